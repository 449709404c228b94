"""A transmitter's band, an antenna's bands and its gain in each: as figures, or by name."""

import contextlib
import functools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NoReturn

from .. import limits
from ..parse_context import ParseContext
from ..problems import Invalid, Where, quoted
from ..text.nodes import Scalar
from .band_names import (
    BANDWIDTH,
    WIFI_BANDS,
    bands_beside,
    bands_if_known,
    bands_named,
    bands_named_whole,
    is_only_a_technology,
    round_bands,
)
from .cellular import Link, NoUplink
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
_NAME = r"(?i)(?![kmg]?hz)\b[a-z]"
_CHANNEL = (
    r"(?i)\bch(?:annels?)?[-. #]*[0-9](?:[-~0-9 ,/&;.:#()]|\b(?:ch|low|mid|middle|high|to|and)(?![a-z]))*"
)
_ANTENNA_WORDS = (
    r"(?i)\b(?:ant(?:enna)?(?: ?[0-9](?![.,0-9]| ?g))?|"
    r"main|aux|primary|div(?:ersity)?|mimo|[tr]x|only|dual|tri|quad|multi)\b"
)


def read_frequency(cell: Scalar) -> Band:
    """One frequency, a range, a named band's channel, or bands by name. A name may stand beside figures."""
    if figures := _with_names_apart(cell, lambda each: (read_band(each),)):
        (band,), apart = figures
        return replace(band, beside=apart)
    try:
        bands = _by_name(cell.text) or _refuse(cell, read_band)
    except NoUplink:  # the transmitter's name may yet give the link
        one_way = bands_named(cell.text, link="both")
        named = _by_name(cell.text, "downlink")
        bands = [
            replace(each, lacks_uplink=each in one_way and "downlink" in str(each.name)) for each in named
        ]
    if len(bands) == 1:
        return bands[0]
    return Band(min(each.low for each in bands), max(each.high for each in bands), parts=tuple(bands))


def read_antenna_bands(cell: Scalar, context: ParseContext) -> tuple[Band, ...]:
    """No bands, and so every band, for a name that is only partly understood."""
    try:
        return _known_bands(replace(cell, where=Where("", None)))
    except Invalid:
        if cell.fault or not bands_if_known(cell.text, None, "both"):
            raise
    fact = (
        f"The band {quoted(cell.text)} is not understood in full, so its antenna is evaluated in every band."
    )
    advice = 'Give a range, or only the names of the bands with "/" between them, as in LTE B2/B4/B12.'
    context.warn("safer-reading", cell.where, f"{fact} {advice}", fact)
    return ()


def read_bands(cell: Scalar) -> tuple[Band, ...]:
    """An antenna's bands, as in `2400-2500 / 5150-5850 MHz` or `LTE B2/B4/B12`."""
    if figures := _with_names_apart(cell, _ranges):
        ranges, apart = figures
        return (*ranges, *_both_links(apart))
    text = re.sub(_ANTENNA_WORDS, " ", re.sub(r"\s*\n\s*(?=[0-9])", "/", cell.text))
    return tuple(_both_links(_by_name(text, "both"))) or _refuse(cell, _ranges)


_known_bands = functools.lru_cache(maxsize=256)(read_bands)  # a long list repeats a few bands


def served_bands(text: str, technology: Technology | None = None) -> list[Band]:
    """The bands of an antenna that a heading speaks of."""
    return _both_links(bands_named(text, technology, "both"))


def _both_links(bands: Iterable[Band]) -> list[Band]:
    """An antenna for a cellular band serves both its links, unless the name says which."""
    return list(dict.fromkeys(each for band in bands for one in (band, *band.beside) for each in one.links))


def _with_names_apart(
    cell: Scalar, read: Callable[[Scalar], tuple[Band, ...]]
) -> tuple[tuple[Band, ...], tuple[Band, ...]] | None:
    """The cell's figures, and the bands that it names which none of the figures is in."""
    named = bands_beside([_FIGURES.sub(" ", tidy(cell.text))]) if re.search(_NAME, cell.text) else ()
    try:
        ranges = read(cell)
    except Invalid:
        if (figures := _figures_beside_name(cell, named)) is None:
            return None
        ranges = read(figures)
    apart = (band for band in named if not any(a.overlaps(b) for a in band.links for b in ranges))
    return ranges, tuple(apart)


def frequencies_among_words(text: str, *, are_exact: bool) -> list[Band]:
    """The figures of a heading such as `Band 12 (699-716 MHz)`. A round one, as `2.4 GHz`, is not exact."""
    figures = _figures_in(text[: limits.QUANTITY_CHARACTERS], are_exact)
    return list(dict.fromkeys(read_band(Scalar(each, Where(""))) for each in figures))


def _figures_in(text: str, are_exact: bool) -> list[str]:
    figures = [each for each in _FIGURES.findall(tidy(text)) if not re.fullmatch(BANDWIDTH, each, re.I)]
    return [] if are_exact and any(map(_ROUND_FIGURE.fullmatch, figures)) else figures


def _figures_beside_name(cell: Scalar, named: Sequence[Band]) -> Scalar | None:
    """`LTE Band 12 (704-716 MHz)` is read by its figures, and `LTE Band 12 (700 MHz)` by its name."""
    text = tidy(cell.text)
    are_exact = not named
    with contextlib.suppress(Invalid):
        are_exact = are_exact or bool(bands_named_whole(re.sub(_ANTENNA_WORDS, " ", text), "both"))
    figures = _figures_in(text, are_exact)
    figures = figures or (_BARE_RANGE.findall(text) if cell.unit else [])
    is_named = (
        named or technology_in(text) or re.search(r"\b(?:band|ch|channel|low|mid|high|ism)", text, re.I)
    )
    rest = _BARE_RANGE.sub(" ", _FIGURES.sub(" ", text))
    has_other_figures = re.search(r"\bbw\b|width|±|[/,;&] ?[0-9]{3}|(?<![a-z])[0-9]{3} ?[/,;&]", rest, re.I)
    return replace(cell, text="; ".join(figures)) if figures and is_named and not has_other_figures else None


def _by_name(text: str, link: Link | None = None) -> list[Band]:
    channel = re.search(_CHANNEL, tidy(text))
    if not (channel and (numbers := channel_numbers(channel[0]))):
        return bands_named_whole(text, link=link)
    name = tidy(text).replace(channel[0], " ", 1)
    bands = bands_named_whole(name, link=link)
    if bands and link == "both":  # an antenna serves the whole band
        return bands
    if not (bands or is_only_a_technology(re.sub(r"(?i)2\.4 ?g(?:hz)?", " ", name))):
        return []
    tuned = band_of_channels(numbers, technology_in(name), name, bands)
    return [replace(tuned, leftover=bands[0].leftover if bands else "")] if tuned else bands


def _refuse(cell: Scalar, read: Callable[[Scalar], object]) -> NoReturn:
    if not (technology_in(cell.text) or re.match(r"band|b ?[0-9]|ch|wi-?sun|lora", cell.text, re.I)):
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
