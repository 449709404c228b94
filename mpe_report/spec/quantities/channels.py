"""The frequency of a channel number, where its band is plain."""

import re
from collections.abc import Sequence

from ..problems import Invalid, listed
from .band_names import BLUETOOTH, WIFI_2, WIFI_5, WIFI_6, WIFI_BANDS, ZIGBEE
from .figures import Band
from .technologies import Technology, plain_words

# IEEE 802.11: channel n lies at the band's starting frequency + 5n MHz. Wide ones fall between the others.
_WIFI_CHANNELS = {
    WIFI_2: {n: 2407 + 5 * n for n in range(1, 14)} | {14: 2484},
    WIFI_5: {n: 5000 + 5 * n for n in (*range(32, 69, 2), *range(96, 145, 2), *range(149, 178, 2))},
    WIFI_6: {n: 5950 + 5 * n for n in range(1, 234, 2)} | {2: 5935},
}
_WIFI_STANDARDS = (
    (r"11 ?(?:ax|be)|\b(?:he|eht) ?[0-9]", WIFI_BANDS),
    (r"11 ?(?:n|ac)(?![a-z])|\bv?ht ?[0-9]|11 ?[abg/]*(?:a/?b|/?n)", (WIFI_2, WIFI_5)),
    (r"11 ?[bg](?![a-z])", (WIFI_2,)),
    (r"11 ?a(?![a-z])", (WIFI_5,)),
)
# Channel n of these lies at a start + n steps, in MHz. 802.11ah is as it is in the US.
_OTHER_WIFI = {
    r"11 ?ah(?![a-z])|halow|s1g": (902, 0.5, range(1, 52)),
    r"11 ?a[dy](?![a-z])|wigig": (56_160, 2160, range(1, 9)),
}
# These have many channel plans, or share their numbers with other frequencies.
_UNKNOWN_PLANS = r"11 ?(?:a[fj]|bd|[py])(?![a-z])|15\.4[a-df-z]|wi-? ?sun|sub[- ]?1? ?g"
_SUB_GIGAHERTZ = 1000
_SHORT_WIFI_MODE = r"(?<!band )\b11(?:[abgn]|a[cx]|be)(?![a-z])"
_LOW_ENERGY = r"\b(?:b|bt)?le(?![a-z])|low energy"
_CLASSIC = r"\b(?:br|bdr|edr|classic)\b|dq?psk|dh[135]"
_LAST_LOW_ENERGY, _LAST_CLASSIC = 39, 78
# Low Energy has two numberings. They differ by up to 4 MHz, but by the whole band for these channels.
_ADVERTISING = (37, 38)


def channel_numbers(text: str) -> list[int]:
    """The channels of "CH 6", "1-11" or "36, 40, 48". There are none in "Low"."""
    words = re.sub(
        r"\bch(?:an(?:nels?)?)?(?![a-z])|\b(?:low|mid|middle|high|to|and)\b", " ", plain_words(text)
    )
    is_plain = re.fullmatch(r"[-~0-9 ,/&;.:#()]*", words) and not re.search(r"[0-9]\.[0-9]", words)
    return [int(number) for number in re.findall("[0-9]+", words)] if is_plain else []


def is_wifi_channel(frequency: float) -> bool:
    return any(frequency in channels.values() for channels in _WIFI_CHANNELS.values())


def is_wifi_number(number: int) -> bool:
    """Whether the 2.4 GHz or the 5 GHz band has a channel of this number."""
    return number in _WIFI_CHANNELS[WIFI_2] or number in _WIFI_CHANNELS[WIFI_5]


def band_of_channels(
    numbers: Sequence[int], technology: Technology | None, words: str, within: Sequence[Band]
) -> Band | None:
    """None where the technology's channels are not known. `within` holds the bands that they may lie in."""
    words = plain_words(words)
    if _are_megahertz(numbers, technology, words):
        return Band(float(min(numbers)), float(max(numbers)))
    plan = _nearest_plan(words)
    if plan in _OTHER_WIFI:
        found = _other_wifi(numbers, plan, within)
    elif plan == _UNKNOWN_PLANS or (within and all(each.high < _SUB_GIGAHERTZ for each in within)):
        return None
    elif technology is Technology.BLUETOOTH:
        if not (found := _bluetooth(numbers, words)):
            return BLUETOOTH
    elif technology is Technology.ZIGBEE:
        found = [ZIGBEE.low + 5 * (n - 11) for n in numbers] if all(11 <= n <= 26 for n in numbers) else []
    else:
        found = _wifi(numbers, words, within) if technology is Technology.WIFI else []
    if not found:
        return None
    name = f"channel {numbers[0]}" if len(numbers) == 1 else f"channels {min(numbers)} to {max(numbers)}"
    return Band(float(min(found)), float(max(found)), name)


def _nearest_plan(words: str) -> str:
    """The nearest words come first, so a row's "802.11b" counts before a transmitter's "Wi-Fi and HaLow"."""
    plans = (*_OTHER_WIFI, _UNKNOWN_PLANS, *(pattern for pattern, _ in _WIFI_STANDARDS))
    starts = {plan: match.start() for plan in plans if (match := re.search(plan, words))}
    return min(starts, key=starts.__getitem__, default="")


def _other_wifi(numbers: Sequence[int], plan: str, within: Sequence[Band]) -> list[float]:
    """Nothing if the channels lie outside the stated band, since another region's numbering may be meant."""
    start, step, known = _OTHER_WIFI[plan]
    found = [start + step * number for number in numbers]
    is_inside = not within or any(_holds(each, found) for each in within)
    return found if is_inside and set(numbers) <= set(known) else []


def _are_megahertz(numbers: Sequence[int], technology: Technology | None, words: str) -> bool:
    """Test systems write the frequency under "Channel". Only cellular channels have numbers that high."""
    is_local = not technology.is_cellular if technology else re.search(_SHORT_WIFI_MODE, words)
    return bool(is_local) and any(_holds(band, numbers) for band in WIFI_BANDS)


def _wifi(numbers: Sequence[int], words: str, within: Sequence[Band]) -> list[float]:
    readings = {
        band: [float(channels[number]) for number in numbers]
        for band, channels in _WIFI_CHANNELS.items()
        if all(number in channels for number in numbers)
    }
    stated = [band for band, found in readings.items() if any(_holds(each, found) for each in within)]
    usual = next((bands for pattern, bands in _WIFI_STANDARDS if re.search(pattern, words)), WIFI_BANDS)
    possible = stated if within else list(readings)
    if len(possible) > 1 or not within:
        possible = [band for band in possible if band in usual]
    channel = f"channel {listed(map(str, numbers), 'and')}"
    if not possible:
        place = listed(map(str, within)) if within else f"the {listed(str(band.name) for band in usual)}"
        raise Invalid(f"Wi-Fi has no {channel} in {place}. Check the number, or give the frequency.")
    if len(possible) > 1:
        bands = listed(f"the {band.name}" for band in possible)
        raise Invalid(
            f'{channel} could be in {bands}. Name the band, as in "2.4 GHz", or give the frequency.'
        )
    return readings[possible[0]]


def _holds(band: Band, frequencies: Sequence[float]) -> bool:
    return all(band.low <= each <= band.high for each in frequencies)


def _bluetooth(numbers: Sequence[int], words: str) -> list[float]:
    """Nothing where the numbering is in doubt, so that the whole band is taken."""
    is_low_energy, is_classic = bool(re.search(_LOW_ENERGY, words)), bool(re.search(_CLASSIC, words))
    if is_low_energy and not is_classic:
        is_plain = all(number <= _LAST_LOW_ENERGY and number not in _ADVERTISING for number in numbers)
        return [BLUETOOTH.low + 2 * number for number in numbers] if is_plain else []
    is_plain = (is_classic and not is_low_energy) or all(n == 0 or n > _LAST_LOW_ENERGY for n in numbers)
    return (
        [BLUETOOTH.low + number for number in numbers] if is_plain and max(numbers) <= _LAST_CLASSIC else []
    )
