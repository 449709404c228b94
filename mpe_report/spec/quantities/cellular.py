"""Cellular bands by name. The ranges are those of 3GPP TS 36.101 and TS 38.101."""

import functools
import re
from collections.abc import Callable, Collection
from typing import Literal

from ..problems import Invalid
from .figures import Band
from .series import BandOf, Named, Series, in_order
from .technologies import Technology, plain_words

Link = Literal["uplink", "downlink", "both"]  # an antenna serves both

_RELEASE = 19
# The uplink and the downlink of bands that `nrarfcn` lacks: vehicles, and satellites. These are unconfirmed.
_OTHER_BANDS = {
    47: ((5855, 5925), (5855, 5925)),
    255: ((1626.5, 1660.5), (1525, 1559)),
    256: ((1980, 2010), (2170, 2200)),
}
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv")
# The older systems share LTE's bands, and are named by a round frequency or a band class.
_GSM = {850: 5, 900: 8, 1800: 3, 1900: 2}
_WCDMA = {850: 5, 900: 8, 1700: 4, 1900: 2, 2100: 1}
_CDMA_CLASSES = {0: 5, 1: 2}
_HIGHEST_WIFI_BAND = 8  # test reports number the U-NII bands "B1" to "B8" too

_END = r"(?![0-9a-z]|\.[0-9]| ?(?:[kmg]hz|m\b|qam|rb|slots?|tx|db))"
_NUMBER = rf"(?:[0-9]{{1,3}}(?:a(?![a-z]))?|{'|'.join(reversed(_ROMAN))}){_END}"
_BAND = r"(?:bands?|b)[-. :#]*n?"
_BAND_LEAD = rf"(?:(?<![a-z0-9])|(?<=lte)|(?<=cdma)){_BAND}"
_SYSTEM_LEAD = r"(?:lte|nr|cdma|umts|[ft]dd|iot)[- ]?"
_NR_LEAD = r"(?<![a-z0-9.])n(?=[0-9])"
_BASE_STATION = r"[eg]-?(?:nb|node ?b)|base[- ]?station"
_LINKS: dict[Link, str] = {"uplink": r"up[- ]?link|ul", "downlink": r"down[- ]?link|dl"}
# A handset is tested with "DL CA" on, and a donor radio sends "to the base station". Both use the uplink.
_NOT_SENT = (
    rf"\b(?:dl|downlink)[- ]?(?:ca\b|carrier agg|mimo)|\bto(?:wards?)? (?:the |an? )?(?:{_BASE_STATION})"
)


def link_in(words: str) -> Link | None:
    """None where the words name neither link, or both."""
    links = _links_in(words)
    return links.pop() if len(links) == 1 else None


def links_of_radio(name: str) -> set[Link]:
    """The links that a transmitter's or a mode's name says that it sends on."""
    words = re.sub(_NOT_SENT, " ", plain_words(name))
    return _links_in(re.sub(rf"\b(?:{_BASE_STATION})s?(?![a-z])", "dl ", words))


def _links_in(words: str) -> set[Link]:
    return {link for link, pattern in _LINKS.items() if re.search(rf"\b(?:{pattern})\b", words)}


def cellular_bands(words: str, technology: Technology | None, link: Link | None) -> Named:
    """The bands that `words` name. "Band 4" is one only if the technology is known to be cellular."""
    if technology is Technology.GSM:
        return _by_figure(words, _GSM, lambda mhz: _band(f"GSM {mhz}", f"B{_GSM[mhz]}", link))
    if technology is Technology.CDMA:
        classes = Series(r"\b(?:bc|band class) ?", "bc ?", rf"[0-9]{{1,2}}{_END}", _numbers_between)
        return classes.read(
            words, lambda _, n: _band(f"CDMA BC{n}", f"B{_CDMA_CLASSES.get(int(n), 0)}", link)
        )
    if technology is Technology.WCDMA:
        return _wcdma(words, link)
    return _lte_and_nr(words, technology, link)


def _by_figure(words: str, figures: Collection[int], band_at: Callable[[int], Band]) -> Named:
    series = Series(r"(?<![0-9.])(?<!ch )", "[a-z]+ ?", r"[0-9]{3,4}(?![0-9.])", in_order(*map(str, figures)))
    return series.read(words, lambda _, item: band_at(int(item)) if int(item) in figures else None)


def _by_number(words: str, band_of: BandOf) -> Named:
    """In "LTE 10 Band 2" the 10 is a bandwidth, so a number after "LTE" counts only where no band follows."""
    lead = _BAND_LEAD if re.search(_BAND_LEAD + _NUMBER, words) else _SYSTEM_LEAD
    return Series(f"{lead}|{_NR_LEAD}", f"{_BAND}|n", _NUMBER, _numbers_between).read(words, band_of)


def _wcdma(words: str, link: Link | None) -> Named:
    def band(number: int) -> Band:
        name = _ROMAN[number - 1].upper() if 0 < number <= len(_ROMAN) else number
        return _band(f"WCDMA Band {name}", f"B{number}", link)

    def band_of(prefix: str, item: str) -> Band | None:
        return band(number) if (number := _number(item)) <= (99 if "b" in prefix else len(_ROMAN)) else None

    numbered = _by_number(words, band_of)
    return numbered if numbered.bands else _by_figure(words, _WCDMA, lambda mhz: band(_WCDMA[mhz]))


def _lte_and_nr(words: str, technology: Technology | None, link: Link | None) -> Named:
    """Beside an "n77", a "B2" is an LTE band even where only NR is named."""
    is_all_nr = technology is Technology.NR and not re.search(_NR_LEAD, words)

    def band_of(prefix: str, item: str) -> Band | None:
        number = _number(item)
        if is_all_nr or prefix.endswith("n") or prefix.startswith("nr"):
            return _band(f"NR n{number}", f"n{number}", link)
        return _band(f"LTE Band {number}", f"B{number}", link) if is_lte else None

    is_lte = technology is not None or re.search(r"\b[ft]dd\b", words) or _has_high_b_number(words)
    return _by_number(re.sub(r"(\bb(?:and)? ?[0-9]+a?)-(?=n)", r"\1/", words), band_of)


def _has_high_b_number(words: str) -> bool:
    lists = re.findall(rf"\bb[0-9](?:[-~/,&+ b0-9]|and|to)*{_END}", words)
    return any(int(each) > _HIGHEST_WIFI_BAND for each in re.findall("[0-9]+", " ".join(lists)))


def _number(item: str) -> int:
    return _ROMAN.index(item) + 1 if item in _ROMAN else int(item.removesuffix("a"))


def _numbers_between(first: str, last: str) -> list[str] | None:
    if first.endswith("a"):  # "2A-12A" lists the carriers that are on together
        return []
    low, high = _number(first), _number(last)
    return [str(each) for each in range(low + 1, high)] if low < high else None


@functools.cache
def _band(name: str, code: str, link: Link | None) -> Band:
    uplink, downlink = _ranges(name, code)
    down = Band(*downlink, f"{name} downlink") if downlink else None
    if down and (link == "downlink" or (link == "both" and not uplink)):
        return down
    if uplink and link != "downlink":
        return Band(*uplink, name, downlink=down if link != "uplink" and downlink != uplink else None)
    if uplink:
        raise Invalid(f'{name} has no downlink. Write "{name}", or give its range.')
    raise NoUplink(name)


class NoUplink(Invalid):
    def __init__(self, name: str) -> None:
        super().__init__(f'{name} has no uplink. Write "{name} downlink", or give its range.')


def _ranges(name: str, code: str) -> list[tuple[float, float] | None]:
    """The uplink and the downlink."""
    import nrarfcn  # type: ignore[import-untyped]  # few specs name a cellular band

    try:
        ranges = _OTHER_BANDS.get(int(code[1:])) or [
            nrarfcn.get_frequency_range(code, link, _RELEASE) for link in ("ul", "dl")
        ]
    except ValueError:
        raise unknown_band(name) from None
    return [None if isinstance(low, str) else (float(low), float(high)) for low, high in ranges]


def unknown_band(name: str) -> Invalid:
    return Invalid(f"we do not know {name}. Check its number, or give its range, as in 699-716 MHz.")
