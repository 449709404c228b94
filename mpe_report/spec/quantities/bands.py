"""A transmitter's band, an antenna's bands and its gain in each: as figures, or by name."""

import contextlib
import re
from collections.abc import Callable
from dataclasses import replace
from typing import NoReturn

from .. import limits
from ..problems import Invalid, Where, listed, quoted
from ..text.nodes import Scalar
from .band_names import WIFI_BANDS, bands_beside, bands_named, is_only_a_name, round_bands
from .channels import band_of_channels, channel_numbers
from .figures import Band, Rating
from .numbers import tidy
from .remarks import AT_FREQUENCY, split_figures
from .technologies import Technology, technology_in
from .values import read_band, read_gain, refuse_date

# No antenna's bands lie this far apart, unless some are written in GHz and some in MHz.
_WIDEST_SPREAD = 400
_WHOLE_RANGE = r"[0-9][0-9.]*+ ?[-–~] ?[0-9][0-9.]*+(?: ?[kKmMgG][hH][zZ])?"
_FIGURE = r"(?<![0-9a-z.,])[0-9][0-9.,]*+"
_FIGURES = re.compile(
    rf"(?:{_FIGURE} ?(?:[kmg]hz)? ?(?:[-~]|to) ?)?(?<![0-9.,])[0-9][0-9.,]*+ ?[kmg]hz", re.I
)
_BARE_RANGE = re.compile(r"(?<![0-9.])[0-9]{3,}[0-9.]*+ ?[-~] ?[0-9]{3,}[0-9.]*+")
_ROUND_FIGURE = re.compile(r"[0-9](?:[.,][0-9])? ?ghz|[0-9]{1,2}[05]0 ?mhz", re.I)
_BANDWIDTH = re.compile(r"(?:[0-9]{1,2}|1\.4|[124]00|160|320) ?mhz|[0-9.]+ ?khz", re.I)
_CHANNEL = re.compile(r"\bch(?:annels?)?[-. #]*[0-9].*", re.I)


def read_frequency(cell: Scalar) -> Band:
    """One frequency, a range, a band's name, a name beside its figures, or a named band's channel."""
    with contextlib.suppress(Invalid):
        return _beside(read_band(cell), cell.text)
    if figures := _figures_beside_name(cell):
        return _beside(read_band(figures), cell.text)
    bands = _by_name(cell.text) if is_only_a_name(cell.text) else []
    if len(bands) > 1:
        names = listed((str(band.name) for band in bands), "and")
        raise Invalid(f"{quoted(cell.text)} names {names}. Give each its own mode.")
    return bands[0] if bands else _refuse(cell, read_band)


def _beside(band: Band, text: str) -> Band:
    named = bands_beside([_FIGURES.sub(" ", tidy(text))])
    return replace(band, beside=named) if named else band


def read_bands(cell: Scalar) -> tuple[Band, ...]:
    """An antenna's bands, as in `2400-2500 / 5150-5850 MHz` or `LTE B2/B4/B12`."""
    with contextlib.suppress(Invalid):
        return _ranges(cell)
    if figures := _figures_beside_name(cell):
        return _ranges(figures)
    bands: list[Band] = []
    for part in split_figures(cell.text) or [cell.text]:
        # Each part must be understood, or the antenna would drop out of a band in silence.
        named = served_bands(part, technology_in(cell.text)) or _later_in_series(part, cell.text)
        bands += named or (_refuse(cell, _ranges),)
    return tuple(dict.fromkeys(bands))


def served_bands(text: str, technology: Technology | None = None) -> list[Band]:
    """An antenna for a cellular band serves both its links, unless the name says which."""
    try:
        bands = bands_named(text, technology)
    except Invalid:
        return bands_named(text, technology, "downlink")  # a band with no uplink; any other fault recurs
    with contextlib.suppress(Invalid):
        ranges = [(band.low, band.high) for band in bands]
        bands += [b for b in bands_named(text, technology, "downlink") if (b.low, b.high) not in ranges]
    return bands


def _later_in_series(part: str, whole: str) -> list[Band]:
    """The "4" of "LTE Band 2/4", or the "B2" of "B2/B12"."""
    number = re.sub(r"^(?:band|b|n) ?", "", part, flags=re.I)
    ending = re.compile(rf"(?<![0-9a-z]){re.escape(number)}\b|n{re.escape(number)}\b", re.I)
    return [band for band in served_bands(whole) if ending.search(str(band.name))]


def frequencies_among_words(text: str, *, are_exact: bool) -> list[Band]:
    """The figures of a heading such as `Band 12 (699-716 MHz)`. A round one, as `2.4 GHz`, is not exact."""
    figures = _figures_in(text[: limits.QUANTITY_CHARACTERS], are_exact)
    return list(dict.fromkeys(read_band(Scalar(each, Where(""))) for each in figures))


def _figures_in(text: str, are_exact: bool) -> list[str]:
    figures = [each for each in _FIGURES.findall(tidy(text)) if not _BANDWIDTH.fullmatch(each)]
    return [] if are_exact and any(map(_ROUND_FIGURE.fullmatch, figures)) else figures


def _figures_beside_name(cell: Scalar) -> Scalar | None:
    """Of `LTE Band 12 (699-716 MHz)` the figures count, and not the name."""
    text = tidy(cell.text)
    figures = _figures_in(text, are_exact=True) or (_BARE_RANGE.findall(text) if cell.unit else [])
    is_named = technology_in(text) or re.search(r"\b(?:band|ch|channel|low|mid|high|ism)", text, re.I)
    rest = _BARE_RANGE.sub(" ", _FIGURES.sub(" ", text))
    if not (figures and is_named) or re.search(
        r"\bbw\b|width|±|[/,;&] ?[0-9]{3}|[0-9]{3} ?[/,;&]", rest, re.I
    ):
        return None
    return replace(cell, text="; ".join(figures))


def _by_name(text: str) -> list[Band]:
    name, numbers = text, []
    if channel := _CHANNEL.search(text):
        name, numbers = text[: channel.start()], channel_numbers(channel[0])
    bands = bands_named(name)
    tuned = band_of_channels(numbers, technology_in(name), name, bands) if numbers else None
    return [tuned] if tuned else bands


def _refuse(cell: Scalar, read: Callable[[Scalar], object]) -> NoReturn:
    if not (technology_in(cell.text) or re.match(r"band|b ?[0-9]|ch", cell.text, re.I)):
        read(cell)  # says what is wrong with its figures
    advice = (
        "Give a range, as in 699-716 MHz, or a full name, as in LTE Band 12, n77, U-NII-3 or Wi-Fi channel 6."
    )
    raise Invalid(f"{quoted(cell.text)} does not say which band it is. {advice}")


def _ranges(cell: Scalar) -> tuple[Band, ...]:
    refuse_date(cell)
    parts = [band for part in split_figures(cell.text) for band in _side_by_side(part)] or [cell.text]
    last = re.search(r"[kmg]hz$", parts[-1], re.I)
    bands = tuple(read_band(replace(cell, text=part, unit=last[0] if last else cell.unit)) for part in parts)
    is_spread = max(band.low for band in bands) > _WIDEST_SPREAD * min(band.high for band in bands)
    if is_spread and not all("hz" in part.lower() for part in parts):
        raise Invalid(f"{quoted(cell.text)} seems to mix MHz and GHz. Give each band its unit.")
    return bands


def _side_by_side(text: str) -> list[str]:
    """Whole ranges may stand with only a space or a comma between them."""
    is_series = re.fullmatch(rf"{_WHOLE_RANGE}(?:[ ,]{_WHOLE_RANGE})+", text)
    return re.findall(_WHOLE_RANGE, text) if is_series else [text]


def read_rated_gains(cell: Scalar, bands: tuple[Band, ...] = ()) -> tuple[Rating, ...]:
    """One gain for all the `bands`; one for each, as in `2.1 / 4.6 dBi`; or each with its own band."""
    refuse_date(cell)
    parts = split_figures(cell.text)
    if sum(bool(re.search("[0-9]", part)) for part in parts) < 2:
        gain = read_gain(cell)
        return tuple(Rating(gain, band) for band in bands or (None,))
    labelled = [_labelled(part) for part in parts]
    last = re.search(r"db[id]$", labelled[-1][0], re.I)
    cells = [replace(cell, text=gain, unit=last[0] if last else cell.unit) for gain, _ in labelled]
    if len(bands) == len(cells) and not any(label for _, label in labelled):
        return tuple(Rating(read_gain(each), band) for each, band in zip(cells, bands, strict=True))
    if not all(label for _, label in labelled):
        advice = (
            "Give each its band, as in 2 dBi @ 2400-2500 MHz; 4 dBi @ 5150-5850 MHz, or keep the highest."
        )
        raise Invalid(f"{quoted(cell.text)} reads as several gains. {advice}")
    own_bands = _widened([read_band(replace(cell, text=label, unit="")) for _, label in labelled])
    return tuple(Rating(read_gain(each), band) for each, band in zip(cells, own_bands, strict=True))


def _widened(bands: list[Band]) -> list[Band]:
    """Side by side, "2.4 GHz" and "5 GHz" are those bands. Each still holds the figure that was written."""
    named = [round_bands(f"{band.low / 1000:g} GHz") if band.low == band.high else [] for band in bands]
    if not all(each and each[0] in WIFI_BANDS for each in named):
        return bands
    return [Band(min(band.low, whole.low), whole.high) for band, (whole,) in zip(bands, named, strict=True)]


def _labelled(part: str) -> tuple[str, str]:
    """`2400-2500 MHz: 2 dBi` or `2 dBi @ 2400-2500 MHz` as the gain and its band."""
    text = tidy(part)
    if before := re.fullmatch(r"(.*hz) ?: ?(.+)", text, re.I):
        return before[2], before[1]
    after = AT_FREQUENCY.search(text)
    return (text[: after.start()].strip(), after["band"]) if after else (text, "")
