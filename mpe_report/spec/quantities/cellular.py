"""Cellular bands by name. The ranges are those of 3GPP TS 36.101 and TS 38.101."""

import contextlib
import functools
import re
from dataclasses import replace
from typing import Literal

from ..problems import Invalid
from .figures import Band
from .technologies import Technology, plain_words

Link = Literal["uplink", "downlink"]

_RELEASE = 19
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv")
# The older systems share LTE's bands, and are named by a round frequency or a band class.
_GSM = {850: 5, 900: 8, 1800: 3, 1900: 2}
_WCDMA = {850: 5, 900: 8, 1700: 4, 1900: 2, 2100: 1}
_CDMA_CLASSES = {0: 5, 1: 2}
_HIGHEST_WIFI_BAND = 8  # test reports number the U-NII bands "B1" to "B8" too

_END = r"(?![0-9a-z]|\.[0-9]| ?(?:[kmg]hz|m\b|qam|rb|slots?|tx|db))"
_NUMBER = rf"(?:[0-9]{{1,3}}(?:a(?![a-z]))?|{'|'.join(reversed(_ROMAN))}){_END}"
_BAND = r"(?:bands?|b)[-. :#]*"
_SERIES = rf"{_NUMBER}(?: ?(?:[/,&+]|and) ?(?:{_BAND}|n)?{_NUMBER})*"
_AFTER_BAND = re.compile(rf"(?:(?<![a-z0-9])|(?<=lte)|(?<=cdma)){_BAND}n?({_SERIES})")
_AFTER_SYSTEM = re.compile(rf"(?:lte|nr|cdma|umts|[ft]dd|iot)[- ]?({_SERIES})")
_NR = re.compile(rf"(?<![a-z0-9.])n(?=[0-9])({_SERIES})")
_BASE_STATION = r"[eg]-?(?:nb|node ?b)|base[- ]?station"
_SENDERS: dict[Link, str] = {
    "uplink": r"\b(?:up[- ]?link|ul)\b",
    "downlink": rf"\b(?:down[- ]?link|dl|{_BASE_STATION})s?\b",
}
# A handset is tested with "DL CA" on, and a donor radio sends "to the base station". Both use the uplink.
_NOT_SENT = re.compile(
    rf"\b(?:dl|downlink)[- ]?(?:ca|carrier agg|mimo)|\bto(?:wards?)? (?:the |an? )?(?:{_BASE_STATION})"
)


def link_in(words: str) -> Link | None:
    """None where the words name neither link, or both."""
    is_up, is_down = (bool(re.search(rf"\b(?:{way}[- ]?link|{way[0]}l)\b", words)) for way in ("up", "down"))
    return None if is_up == is_down else "uplink" if is_up else "downlink"


def links_of_radio(name: str) -> set[Link]:
    """The links that a transmitter's or a mode's name says that it sends on."""
    words = _NOT_SENT.sub(" ", plain_words(name))
    return {link for link, pattern in _SENDERS.items() if re.search(pattern, words)}


def cellular_bands(words: str, technology: Technology | None, link: Link | None) -> list[Band]:
    """The bands that `words` name. "Band 4" is one only if the technology is known to be cellular."""
    if technology and not technology.is_cellular:
        return []
    bands = [_band(name, code, link) for name, code in _names(words, technology)]
    return list(dict.fromkeys(bands))


def _names(words: str, technology: Technology | None) -> list[tuple[str, str]]:
    """Each band's name, and its code in the 3GPP tables."""
    figures = [int(each) for each in re.findall(r"(?<![0-9.])(?<!ch )[0-9]{3,4}(?![0-9.])", words)]
    if technology is Technology.GSM:
        return [(f"GSM {each}", f"B{_GSM[each]}") for each in figures if each in _GSM]
    if technology is Technology.CDMA:
        classes = map(int, re.findall(r"\b(?:bc|band class) ?([01])\b", words))
        return [(f"CDMA BC{each}", f"B{_CDMA_CLASSES[each]}") for each in classes]
    numbered = _numbers(_AFTER_BAND, words) or _numbers(_AFTER_SYSTEM, words)
    if technology is Technology.WCDMA:
        known = [each for each in numbered if 0 < each <= len(_ROMAN)]
        known = known or [_WCDMA[each] for each in figures if each in _WCDMA]
        return [(f"WCDMA Band {_ROMAN[each - 1].upper()}", f"B{each}") for each in known]
    new_radio = _numbers(_NR, words)
    if technology is Technology.NR:
        new_radio, numbered = new_radio or numbered, []
    elif technology is None:
        is_plain = re.search(r"\bb[0-9]", words) and max(numbered, default=0) > _HIGHEST_WIFI_BAND
        numbered = numbered if is_plain or re.search(r"\b[ft]dd\b", words) else []
    lte = [(f"LTE Band {each}", f"B{each}") for each in numbered if each not in new_radio or "b" in words]
    return lte + [(f"NR n{each}", f"n{each}") for each in new_radio]


def _numbers(pattern: re.Pattern[str], words: str) -> list[int]:
    found = (each for series in pattern.findall(words) for each in re.findall(r"[0-9]+|[ivx]+", series))
    return [int(each) if each.isdigit() else _ROMAN.index(each) + 1 for each in found]


@functools.cache
def _band(name: str, code: str, link: Link | None) -> Band:
    import nrarfcn  # type: ignore[import-untyped]  # few specs name a cellular band

    try:
        low, high = nrarfcn.get_frequency_range(code, "dl" if link == "downlink" else "ul", _RELEASE)
    except ValueError:
        raise Invalid(f"{name} is not in the 3GPP tables. Check its number, or give its range.") from None
    if isinstance(low, str):
        other = "" if link == "downlink" else " downlink"
        raise Invalid(f'{name} has no {link or "uplink"}. Write "{name}{other}", or give its range.')
    band = Band(float(low), float(high), f"{name} downlink" if link == "downlink" else name)
    with contextlib.suppress(Invalid):
        if link is None and (downlink := _band(name, code, "downlink")).low != band.low:
            return replace(band, downlink=downlink)
    return band
