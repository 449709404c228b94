"""The band that each of an antenna list's gain columns stands for.

A round or single figure stands for all up to its neighbours, so that no frequency falls between two columns.
"""

import re
from collections.abc import Sequence

from ..problems import Invalid
from .band_names import WIFI_BANDS, round_bands
from .bands import frequencies_among_words, served_bands
from .figures import Band
from .technologies import Technology, technology_in

_NEIGHBOURS_WITHIN = 1.3


def bands_of_columns(labels: Sequence[str]) -> list[str] | None:
    """As text for `read_bands`. None unless every label names a band."""
    try:
        found = [_bands(label, _technology(labels)) for label in labels]
    except Invalid:
        return None
    if not all(bands for bands, _ in found):
        return None
    cores = [band for bands, _ in found for band in bands]
    widened = [
        [each for band in bands for each in _widened(band, cores)] if is_round else bands
        for bands, is_round in found
    ]
    return ["; ".join(f"{band.low:.10g}-{band.high:.10g} MHz" for band in bands) for bands in widened]


def _technology(labels: Sequence[str]) -> Technology | None:
    """Beside "B12" or "LTE B5", a "B2" is cellular too."""
    cellular = (each for label in labels if (each := technology_in(label)) and each.is_cellular)
    is_lte = any(re.fullmatch(r"(?:b|band) ?[0-9]{2}", label, re.I) for label in labels)
    return next(cellular, Technology.LTE if is_lte else None)


def _bands(label: str, technology: Technology | None) -> tuple[list[Band], bool]:
    """The bands, and whether the label leaves their edges open."""
    if re.search(r"[0-9] ?[-~] ?[0-9]", label):
        label = re.sub(r"([0-9]{3}(?:\.[0-9]+)?)$", r"\1 MHz", label)
    label = "6 GHz" if label.lower() == "6e" else label
    figures = frequencies_among_words(label, are_exact=False) or _low_frequencies(label)
    if any(band.low < band.high for band in figures):
        return figures, False
    if named := served_bands(label, technology):
        return named, named[0].name is not None and named[0].name.startswith("U-NII")
    return round_bands(label) or figures, True


def _low_frequencies(label: str) -> list[Band]:
    """Among words, "27 MHz" is taken for a bandwidth. Over a column of gains it is none."""
    found = re.fullmatch(r"([0-9]{1,3}) ?mhz", label, re.I)
    return [Band(float(found[1]), float(found[1]))] if found else []


def _widened(band: Band, cores: Sequence[Band]) -> list[Band]:
    """An outermost figure also stays as it is, so that a mode just beyond it is refused and not dropped."""
    whole = next((each for each in WIFI_BANDS if each.holds(band)), None)
    if whole:
        others = [each for each in cores if each != band and whole.holds(each)]
    else:
        near = Band(band.low / _NEIGHBOURS_WITHIN, band.high * _NEIGHBOURS_WITHIN)
        others = [each for each in cores if each != band and each.overlaps(near)]
    low = max((each.high for each in others if each.high <= band.low), default=(whole or band).low)
    high = min((each.low for each in others if each.low >= band.high), default=(whole or band).high)
    is_outermost = not whole and band.low == band.high and band.low in (low, high)
    return list(dict.fromkeys([Band(low, high), *[band] * is_outermost]))
