"""Bands by name: "LTE Band 12", "U-NII-3", "Bluetooth", "Wi-Fi 5 GHz", and lists and spans of them."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import replace

from ..problems import Invalid, quoted
from .cellular import Link, cellular_bands, link_in, unknown_band
from .figures import Band
from .series import Named, Series, in_order
from .technologies import Technology, plain_words, technology_in

BLUETOOTH = Band(2402, 2480, "Bluetooth")
ZIGBEE = Band(2405, 2480, "IEEE 802.15.4")
WIFI_2, WIFI_5, WIFI_6 = WIFI_BANDS = (
    Band(2400, 2500, "2.4 GHz band"),
    Band(5150, 5925, "5 GHz band"),
    Band(5925, 7125, "6 GHz band"),
)
# Names to offer to someone who does not know which are read.
COMMON_BANDS = (
    *("Bluetooth", "Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz", "Wi-Fi 6 GHz", "US915", "EU868", "AU915"),
    *(f"U-NII-{part}" for part in ("1", "2A", "2C", "3", "5", "6", "7", "8")),
    *(f"LTE Band {band}" for band in (1, 2, 3, 4, 5, 7, 8, 12, 13, 14, 20, 25, 26, 28, 41, 48, 66, 71)),
    *("NR n41", "NR n77", "NR n78", "GSM 850", "GSM 1900"),
)
# 47 CFR 15.407(a)
_U_NII = {
    name.lower(): Band(low, high, f"U-NII-{name}")
    for name, low, high in (
        ("1", 5150, 5250),
        ("2", 5250, 5725),
        ("2A", 5250, 5350),
        ("2C", 5470, 5725),
        ("3", 5725, 5850),
        ("4", 5850, 5895),
        ("5", 5925, 6425),
        ("6", 6425, 6525),
        ("7", 6525, 6875),
        ("8", 6875, 7125),
    )
}
_U_NII["2e"] = _U_NII["2c"]
# The trade numbers the 5 GHz bands in its own way. "U-NII Band 3" may be meant in either way.
_TRADE_BANDS = {"1": "1", "2": "2a", "2a": "2a", "2c": "2c", "3": "2c", "4": "3"}
# The regions of LoRaWAN. These are unconfirmed.
_LORAWAN = {
    "us915": Band(902, 928, "US915"),
    "eu868": Band(863, 870, "EU868"),
    "au915": Band(915, 928, "AU915"),
}
# The round figures, in GHz, by which the trade calls these bands.
_ROUND_NAMES = {
    "2.4": WIFI_2,
    "5": WIFI_5,
    "5.0": WIFI_5,
    "6": WIFI_6,
    "5.1": _U_NII["1"],
    "5.2": _U_NII["1"],
    "5.3": _U_NII["2a"],
    "5.5": _U_NII["2c"],
    "5.6": _U_NII["2c"],
    "5.8": _U_NII["3"],
}
_ROUND = r"[256](?:[.,][0-9])?"
_ROUND_FIGURES = re.compile(
    rf"(?<![0-9.,~-])(?<!to )((?:{_ROUND} ?(?:[/&+]|, |and) ?)*{_ROUND}) ?g(?:hz)?\b(?! ?[-~] ?[0-9])"
)
_ROUND_SPAN = r"\b(5\.[1-6]) ?g? ?(?:[-~]|to) ?(5\.[3-8]) ?g\b"
_U_NII_LEAD = r"\bu?-? ?nii[- ]*"
_PART = r"(?:[0-9][a-e]?|(?<=2a/)c)(?![0-9a-z]|\.[0-9]| ?(?:[kmg]hz|g\b|tx))"
_SYSTEM_AND_NUMBER = r"(lte|nr|[ft]dd|iot)[- ]?[0-9]+"
_BARE_CELLULAR = r"(?![bn][248]0$)[bn][0-9][-/,~ bn0-9]*"  # "n20" may be a Wi-Fi width
# Words that change no band: of the technology and its version, of the link, and between names.
_NAME_WORDS = (
    r"bands?|[bn]|[ivx]+|(?:up|down)(?:link)?|link|[ud]l|[ft]dd|g(?:hz)?|ch|channels?|to|and|ieee|class|bc|"
    r"u|u?nii|wi|fi|[abcegnx]{1,4}|le|low|energy|br|edr|classic|nb|iot|cat|m|utra|w|fr|"
    r"or|thr(?:u|ough)|us|eu|au|lora(?:wan)?|ntn|a[dhy]|halow|wigig|"
    r"aws|cbrs|firstnet|hpue|n?sa|dts|dfs|lpi|(?:in|out)door|ext(?:ended)?|incl|[gq][fp]sk|phy|coded"
)
_VERSIONS = (
    r"802\.1[15](?:\.[14]| ?(?:n|a[cx]|be)[0-9]{2,3})?|(?:v?ht|he|eht) ?[0-9]+|wi-? ?fi ?[4-8]e?\b|"
    r"(?:bluetooth|bt|b?le)\W*v?[1-6](?:\.[0-9]|m)?\b|(?<![0-9.])(?:[2-5]g|[0-9]{1,2}m)\b|"
    r"(?:cat|nb|fr|class|pc)[-. ]*(?:m|nb)?[0-9]+|sub-?6|v2x|1xrtt|cdma ?2000|aws-?[1-4]|\bw5[2368]\b|"
    r"\b11(?=[abgn])|\bv[1-9]\b|\b[1-8]?x[1-8]\b|\b[0-9]+[- ]?(?:qam|rb|slots?)\b|\([0-9]\)"
)
_NOMINAL = r"(?<![0-9.])(?:([0-9]{3,4})(?: ?mhz)?|([0-9]{1,2}(?:\.[0-9])?) ?g(?:hz)?)\b"
_MHZ = r"(?<![0-9.a-z])(?<!ch )(?<!channel )[1-9][0-9]{2,3}(?![0-9]| ?[km]bps)"
_CUT_SHORT = r"(?:(?<!\.)[0-9][a-e]? ?(?:[-~+]|to|\.\.+)|\band (?:above|up|higher)|\betc\.?)$"
_LOOSE_NUMBERS = r"(.*(?:bands?|\b[bn]|nii)[- ]*)[0-9]{1,3}[a-e]?((?:[-/, (]+[0-9]{1,2}[a-e]?\)?)+)"
_NUMBER = r"(?<![0-9a-z.])[0-9]+(?:\.[0-9]+)?[a-em]?(?![0-9a-z.]| ?[gm])"
_LISTED_NUMBER = r"[0-9] ?[/,;&+~|]|(?:[/,;&+~|]|\b(?:to|and|or|ch\w*)) ?[0-9]"  # part of a list
_ANY_NAMED = Band(410, 7125)
_NEAR_NOMINAL = 1.12  # Band 13 is called "700 MHz"
BANDWIDTH = r"(?:[0-9]{1,2}|1\.4|[124]00|160|320) ?mhz|[0-9.]+ ?khz"


def is_only_a_name(text: str) -> bool:
    """Any other word, such as a misspelt "downlink", may change which band is meant."""
    words = re.findall(r"[^\W\d]+", plain_words(text))
    return all(re.fullmatch(_NAME_WORDS, word) or technology_in(word) for word in words)


def is_only_a_technology(text: str) -> bool:
    rest = _without_versions(text)
    return is_only_a_name(rest) and not re.search("[0-9]", rest)


def _without_versions(text: str) -> str:
    return re.sub(rf"{_VERSIONS}|(?<![0-9.])(?:{BANDWIDTH})", " ", plain_words(text))


def bands_named(text: str, technology: Technology | None = None, link: Link | None = None) -> list[Band]:
    """The bands that a name or a heading speaks of. `technology` and `link` serve where it gives none."""
    return _named(text, technology, link).bands


def bands_named_whole(text: str, link: Link | None = None) -> list[Band]:
    """The same for text that is nothing but a name. Leftover words are refused, and numbers are noted."""
    bands, rest = _named(text, None, link)

    def unless_nominal(figure: re.Match[str]) -> str:
        mhz = float(figure[1] or 0) or 1000 * float(figure[2] or 0)
        slack = _NEAR_NOMINAL if mhz % 50 == 0 else 1
        near = Band(mhz / slack, mhz * slack)
        return " " if any(each.overlaps(near) for band in bands for each in band.links) else figure[0]

    rest = _without_versions(re.sub(_NOMINAL, unless_nominal, rest))
    is_loose = re.fullmatch(_LOOSE_NUMBERS, plain_words(text))
    numbers = re.findall(_NUMBER, rest)
    if bands and numbers and (is_loose or not (link == "both" or re.search(_LISTED_NUMBER, rest))):
        rest, bands[0] = re.sub(_NUMBER, " ", rest), _with_leftover(bands[0], numbers)
    if bands and not is_only_a_technology(rest):
        raise _not_whole(text, bands)
    refuse_unlisted_bands(text, bands)
    return bands


def _with_leftover(band: Band, numbers: Sequence[str]) -> Band:
    """The 900 of "LTE B2 900" may be a channel or a frequency."""
    figures = (Band(int(each), int(each)) for each in numbers if each.isdigit())
    apart = (each for each in figures if _ANY_NAMED.holds(each) and not any(map(each.overlaps, band.links)))
    return replace(band, beside=(*band.beside, *apart), leftover=" ".join(numbers))


def other_band_in(label: str, bands: Sequence[Band]) -> str:
    """What a table's label lists beside its `bands`, as "ISM 900" in "LTE B2 / ISM 900"."""
    for part in re.split(r"[/&+;]|, |\band\b", label)[1:]:
        rest = _without_versions(part)
        figures = [Band(mhz / _NEAR_NOMINAL, mhz * _NEAR_NOMINAL) for mhz in map(int, re.findall(_MHZ, rest))]
        is_other = any(not any(map(each.overlaps, bands)) for each in figures)
        if is_other or (not figures and re.search(r"\b(?:ism|srd|[uv]hf|sub.?g\w*|others?|more)\b", rest)):
            return part.strip()
    return ""


def refuse_unlisted_bands(text: str, bands: Sequence[Band]) -> None:
    """`U-NII-5 and above` and `Wi-Fi 2.4 GHz / LTE` speak of more bands than they name."""
    words = plain_words(text)
    found = {technology_in(str(band.name)) for band in bands}
    lacks_lora = "lora" in words and not set(bands).intersection(_LORAWAN.values())
    lacks_cellular = not any(each and each.is_cellular for each in found) and any(
        each.is_cellular and re.search(rf"(?:^|[/,;&+]|\band) ?(?:{each.value})", words)
        for each in Technology
    )
    if bands and (lacks_lora or lacks_cellular or re.search(_CUT_SHORT, words)):
        raise _not_whole(text, bands)


def _not_whole(text: str, bands: Sequence[Band]) -> Invalid:
    fault = f"{quoted(text)} does not say which band it is, since it holds more than {bands[0].name}."
    return Invalid(f'{fault} Give a range, or put "/" between the bands, as in LTE B2/B4/B12.')


def bands_beside(labels: Sequence[str], context: Sequence[str] = ()) -> tuple[Band, ...]:
    """The bands that the first such label names beyond doubt. "LTE 20" and "B20" may be a bandwidth."""
    technology = technology_in(*labels, *context)
    link = next(filter(None, (link_in(plain_words(text)) for text in (*labels, *context))), None)
    for words in map(plain_words, labels):
        if technology is None and not re.fullmatch(_BARE_CELLULAR, words):
            bands = _lorawan(words).bands
        else:
            bands = bands_if_known(re.sub(_SYSTEM_AND_NUMBER, r"\1", words), technology, link)
        if bands and bands != [BLUETOOTH]:
            return tuple(bands)
    return ()


def bands_if_known(text: str, technology: Technology | None, link: Link | None) -> list[Band]:
    with contextlib.suppress(Invalid):
        return bands_named(text, technology, link)
    return []


def round_bands(text: str) -> list[Band]:
    """The Wi-Fi bands that "2.4 GHz" or "5G" stand for, where it is known that a band is meant."""
    return _round_bands(plain_words(text)).bands


def _named(text: str, technology: Technology | None, link: Link | None) -> Named:
    bands, words = _lorawan(plain_words(text))
    link = link_in(words) or link
    parts = [_of_one_technology(each, technology, link) for each in _by_technology(words)]
    if not all(each.bands for each in parts):
        parts = [_of_one_technology(words, technology, link)]  # as in "LTE/NR Band 41"
    bands += [band for each in parts for band in each.bands]
    bands = [each for each in dict.fromkeys(bands) if each != BLUETOOTH or WIFI_2 not in bands]
    rest = " ".join(each.rest for each in parts)
    if bands and (loose := re.fullmatch(_LOOSE_NUMBERS, words)) and re.search("[0-9][a-e]?\\W*$", rest):
        # The 20 of "LTE B2 20" may be a bandwidth, a footnote or a band.
        others = [
            band
            for number in re.findall("[0-9]+[a-e]?", loose[2])
            for band in bands_if_known(loose[1] + number, technology, link)
            if not any(a.overlaps(b) for each in bands for a in each.links for b in band.links)
        ]
        bands[0] = replace(bands[0], beside=tuple(others))
    return Named(bands, rest)


def _by_technology(words: str) -> list[str]:
    """Parts "LTE B2/4, WCDMA V" where its technology changes."""
    parts: list[str] = []
    for piece in re.split(r"(?=[/,;&+|]|\band\b| (?:lte|nr|w-?cdma|umts|gsm|wi-? ?fi|wlan|u-?nii))", words):
        if parts and len({technology_in(parts[-1]), technology_in(piece)} - {None}) < 2:
            parts[-1] += piece
        else:
            parts.append(piece)
    return parts


def _of_one_technology(words: str, technology: Technology | None, link: Link | None) -> Named:
    own = technology_in(words)
    technology = own or technology
    if own is Technology.BLUETOOTH:
        return Named([BLUETOOTH], words)
    if technology is Technology.WIFI or (
        technology is None and re.search(r"\b5 ?ghz\W*b(?:and)? ?[1-4]", words)
    ):
        return _wifi_bands(words)
    if technology is None or technology.is_cellular:
        return cellular_bands(words, technology, link)
    return Named([], words)


def _wifi_bands(words: str) -> Named:
    """In "5 GHz U-NII-3", the narrower name counts."""
    prefix = rf"{_U_NII_LEAD}(?:band ?)?|band ?|b"
    parts, rest = Series(rf"{_U_NII_LEAD}(?:band ?)?", prefix, _PART, _parts_between).read(words, _u_nii)
    if re.search(r"(?<![0-9.])5(?:\.[0-9])? ?g(?:hz)?\b", words):
        trade = Series(r"\b(?:bands? ?|b)", "band ?|b", _PART, in_order(*_TRADE_BANDS))
        numbered, rest = trade.read(rest, lambda _, item: _U_NII.get(_TRADE_BANDS.get(item, "")))
        parts += numbered
    wide, rest = _round_bands(rest)
    wide = [band for band in wide if not any(map(band.holds, parts))]
    return Named([*wide, *parts], rest)


def _u_nii(prefix: str, item: str) -> Band:
    if (band := _U_NII.get("2c" if item == "c" else item)) is None:
        raise unknown_band(f"U-NII-{item.upper()}")
    if "b" in prefix and item in ("3", "4"):
        return Band(_U_NII[_TRADE_BANDS[item]].low, band.high, f"U-NII Band {item}")
    return band


def _parts_between(first: str, last: str) -> list[str] | None:
    if not {first, last} <= _U_NII.keys() or (low := _U_NII[first].high) >= (high := _U_NII[last].high):
        return None
    inside = Band(low, min(high, _U_NII[last].low))
    return [name for name, band in _U_NII.items() if inside.holds(band) and name != "2"]


def _round_bands(words: str) -> Named:
    def spelt_out(span: re.Match[str]) -> str:
        return "/".join(each for each in _ROUND_NAMES if span[1] <= each <= span[2]) + "g"

    bands: list[Band] = []

    def take(series: re.Match[str]) -> str:
        figures = [each.replace(",", ".") for each in re.findall(_ROUND, series[1])]
        bands.extend(_ROUND_NAMES[each] for each in figures if each in _ROUND_NAMES)
        return " " if _ROUND_NAMES.keys() >= set(figures) else series[0]

    words = re.sub(r"(?<=[a-z])-(?=[0-9])", " ", re.sub(_ROUND_SPAN, spelt_out, words))
    rest = _ROUND_FIGURES.sub(take, words)
    return Named(list(dict.fromkeys(bands)), rest)


def _lorawan(words: str) -> Named:
    pattern = r"\b(us|eu|au)[- ]?(915|868)\b"
    regions = ["".join(each) for each in re.findall(pattern, words)]
    if not regions or not _LORAWAN.keys() >= set(regions):
        return Named([], words)
    return Named([_LORAWAN[each] for each in regions], re.sub(pattern, " ", words))
