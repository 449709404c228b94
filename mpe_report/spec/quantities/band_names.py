"""Bands by name: "LTE Band 12", "U-NII-3", "Bluetooth", "Wi-Fi 5 GHz"."""

import contextlib
import re
from collections.abc import Sequence

from ..problems import Invalid
from .cellular import Link, cellular_bands, link_in
from .figures import Band
from .technologies import Technology, plain_words, technology_in

BLUETOOTH = Band(2402, 2480, "Bluetooth")
ZIGBEE = Band(2405, 2480, "IEEE 802.15.4")
WIFI_2, WIFI_5, WIFI_6 = WIFI_BANDS = (
    Band(2400, 2500, "2.4 GHz band"),
    Band(5150, 5925, "5 GHz band"),
    Band(5925, 7125, "6 GHz band"),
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
    rf"(?<![0-9.,~-])(?<!to )((?:{_ROUND} ?[/&+] ?)*{_ROUND}) ?g(?:hz)?\b(?! ?[-~] ?[0-9])"
)
_PART = r"(?:2[ace]|[1-8])(?![0-9a-z]|\.[0-9])"
_U_NII_NAMES = re.compile(rf"\bu?-? ?nii[- ]*(?:band ?)?({_PART}(?: ?[/,&+] ?-?{_PART})*)")
_SYSTEM_AND_NUMBER = re.compile(r"(lte|nr|[ft]dd|iot)[- ]?[0-9]+")
_NAME_WORDS = re.compile(
    r"bands?|[bn]|[ivx]+|(?:up|down)(?:link)?|link|[ud]l|[ft]dd|g(?:hz)?|ch|channels?|to|and|ieee|class|bc|"
    r"u|u?nii|wi|fi|[abcegnx]{1,4}|le|low|energy|br|edr|classic|nb|iot|cat|m|utra|w|fr"
)


def is_only_a_name(text: str) -> bool:
    """Any other word, such as a misspelt "downlink", may change which band is meant."""
    words = re.findall(r"[^\W\d]+", plain_words(text))
    return all(_NAME_WORDS.fullmatch(word) or technology_in(word) for word in words)


def bands_named(text: str, technology: Technology | None = None, link: Link | None = None) -> list[Band]:
    """The bands that a name or a heading speaks of. `technology` and `link` serve where it gives none."""
    words, own = plain_words(text), technology_in(text)
    technology = own or technology
    if parts := [part for series in _U_NII_NAMES.findall(words) for part in re.findall(_PART, series)]:
        return [_U_NII[part] for part in dict.fromkeys(parts)]
    if own is Technology.BLUETOOTH:
        return [BLUETOOTH]
    if technology is Technology.WIFI:
        return round_bands(text)
    return cellular_bands(words, technology, link_in(words) or link)


def bands_beside(labels: Sequence[str], context: Sequence[str] = ()) -> tuple[Band, ...]:
    """The bands that the first such label names beyond doubt. "LTE 20" and "B20" may be a bandwidth."""
    technology = technology_in(*labels, *context)
    if technology in (None, Technology.BLUETOOTH):
        return ()
    link = next(filter(None, (link_in(plain_words(text)) for text in (*labels, *context))), None)
    for label in labels:
        with contextlib.suppress(Invalid):
            if bands := bands_named(_SYSTEM_AND_NUMBER.sub(r"\1", plain_words(label)), technology, link):
                return tuple(bands)
    return ()


def round_bands(text: str) -> list[Band]:
    """The Wi-Fi bands that "2.4 GHz" or "5G" stand for, where it is known that a band is meant."""
    series = _ROUND_FIGURES.findall(re.sub(r"(?<=[a-z])-", " ", plain_words(text)))
    figures = [figure.replace(",", ".") for each in series for figure in re.findall(_ROUND, each)]
    return list(dict.fromkeys(_ROUND_NAMES[figure] for figure in figures if figure in _ROUND_NAMES))
