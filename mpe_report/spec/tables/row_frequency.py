"""The frequency of a row that gives none: from its band's name, its channel, or both."""

import contextlib
import re
from dataclasses import replace

from ..model import Band
from ..problems import Invalid
from ..quantities.band_names import (
    WIFI_2,
    WIFI_5,
    WIFI_BANDS,
    bands_named,
    refuse_unlisted_bands,
    round_bands,
)
from ..quantities.bands import frequencies_among_words
from ..quantities.cellular import Link, link_in
from ..quantities.channels import band_of_channels, channel_numbers, is_wifi_channel
from ..quantities.technologies import Technology, plain_words, technology_in
from .context import RowContext

_TRADE_BAND = r"(?i)^b(?:and)? ?[1-4]\b"
_WIFI_WIDTH = re.compile(r"\bn(?:20|40|80)\b", re.I)  # 802.11n's channel widths, and also bands of NR


def bands_of(row: RowContext, transmitter: str, stated: Band | None) -> list[Band]:
    """One band for each mode that the row stands for. None are given where the `stated` one holds."""
    if row.has_wifi_bands:
        row = replace(row, labels=_in_gigahertz(row.labels), names=_in_gigahertz(row.names))
    texts = (*row.labels, *row.names, transmitter, (stated and stated.name) or "")
    technology = technology_in(*texts)
    link = next(filter(None, (link_in(plain_words(text)) for text in texts)), None)
    if technology in (None, Technology.WIFI) and _is_at_5_ghz(texts, stated):
        row = replace(row, labels=tuple(re.sub(_TRADE_BAND, r"5 GHz \g<0>", each) for each in row.labels))
    try:
        labelled = _first_named(row.labels, technology, link)
        if row.labels:
            refuse_unlisted_bands(row.labels[0], bands_named(row.labels[0], technology, link))
        if stated and labelled and _is_narrower(stated, labelled, row, technology):
            labelled = []
        names = [_WIFI_WIDTH.sub("", name) if technology is not Technology.NR else name for name in row.names]
        bands = labelled or ([] if stated else _first_named(tuple(names), technology, link))
    except Invalid:
        if not stated:
            raise
        bands = []
    if not (numbers := channel_numbers(row.channel)):
        return bands
    within = bands or (list(stated.parts or [stated]) if stated else _bands_in(transmitter, technology, link))
    technology = technology or _wifi_if_plain(row, within)
    try:
        tuned = band_of_channels(numbers, technology, " ".join(texts), within)
    except Invalid:
        if bands or not stated:
            raise
        return _outside(numbers, technology, " ".join(texts))
    if tuned and stated and not bands and tuned.low < stated.low and stated.high < tuned.high:
        return []  # the numbering was in doubt, and the whole band says less than the transmitter does
    return [tuned] if tuned else bands if stated else within


def _is_at_5_ghz(texts: tuple[str, ...], stated: Band | None) -> bool:
    words = " ".join(map(plain_words, texts))
    return WIFI_5.holds(stated) if stated else bool(re.search(r"(?<![0-9.])5 ?ghz|11 ?ac?\b(?!/)", words))


def _in_gigahertz(texts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(text if technology_in(text) else re.sub(r"\b5 ?[gG]\b", "5 GHz", text) for text in texts)


def _first_named(texts: tuple[str, ...], technology: Technology | None, link: Link | None) -> list[Band]:
    """Of "5 GHz" in one place and "U-NII-3" in another, the narrower counts."""
    found = (bands for text in texts if (bands := _bands_in(text, technology, link)))
    first = next(found, [])
    if len(first) == 1 and first[0] in WIFI_BANDS:
        return next((bands for bands in found if all(map(first[0].holds, bands))), first)
    return first


def _bands_in(text: str, technology: Technology | None, link: Link | None) -> list[Band]:
    if technology_in(text) not in (None, technology):
        return []  # a title or a subheading that speaks of another radio
    if exact := frequencies_among_words(text, are_exact=True):
        return exact
    if named := bands_named(text, technology, link):
        return named
    if technology and technology.is_cellular:
        return []
    # With no technology named, "5G" could be the mobile network.
    is_plain = technology or not re.search(r"(?<![0-9.])5 ?g\b", text, re.I)
    return (round_bands(text) if is_plain else []) or frequencies_among_words(text, are_exact=False)


def _is_narrower(stated: Band, named: list[Band], row: RowContext, technology: Technology | None) -> bool:
    """The transmitter's own range holds if it lies inside the band, or may be meant for its downlink."""
    downlinks: list[Band] = []
    with contextlib.suppress(Invalid):
        downlinks = _first_named(row.labels, technology, "downlink")
    ranges = [(band.low, band.high) for band in named]
    is_downlink = any(stated.overlaps(band) for band in downlinks if (band.low, band.high) not in ranges)
    return is_downlink or (len(named) == 1 and named[0].holds(stated))


def _wifi_if_plain(row: RowContext, within: list[Band]) -> Technology | None:
    """Other radios share the 2.4 GHz band, and number their channels in their own ways."""
    is_plain = all(
        (band.name and band.low > WIFI_2.high)
        or (row.has_wifi_numbering and (band == WIFI_2 or all(map(is_wifi_channel, (band.low, band.high)))))
        for band in within
    )
    return Technology.WIFI if within and is_plain else None


def _outside(numbers: list[int], technology: Technology | None, words: str) -> list[Band]:
    """A channel outside the transmitter's range counts if its own row leaves no doubt of it."""
    with contextlib.suppress(Invalid):
        return list(filter(None, [band_of_channels(numbers, technology, words, ())]))
    return []
