"""A number with its unit, or a range of them."""

import math
import re
from dataclasses import replace

from ..problems import Invalid, quoted
from ..text.nodes import Scalar
from . import units
from .figures import Band, Cable, Quantity
from .numbers import NUMBER, UNSIGNED, read_number
from .remarks import is_maximum, split_figures, without_remarks
from .units import Kind

UNIT = r"[^0-9+±~,@-]*?"
# Patterns are compiled when first needed, since compiling them all would slow every start.
_ONE = rf"({NUMBER}) ?({UNIT})"
_RANGE = rf"{_ONE} ?(?:-|~|[tT][oO]|\.\.\.?|à) ?{_ONE}"
_PLUS_MINUS = rf"{_ONE} ?± ?({UNSIGNED}) ?({UNIT})"
_MONTH = r"(?:jan|f[eé][bv]|m[aä]r|mrz|a[pv]r|ma[iy]|ju[nli]|au?g|aoû|sep|o[ck]t|nov|d[eé][cz])\w{0,2}\.?"
_DATE = re.compile(
    rf"\d\d?[-. ]+{_MONTH}|{_MONTH}[- ]+\d+|\d\d?月\d\d?日|"
    r"(?:(?:19|20)\d\d([-/])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:19|20)\d\d)(?: .*:.*)?",
    re.I,
)
_TWO_FREQUENCIES = re.compile(r"(?<![0-9.])(?:[0-9]{4},[1-9][0-9]{3}|[0-9]{3},[1-9][0-9]00)(?![0-9])")
_ALL_KINDS = (units.POWER, units.GAIN, units.FREQUENCY, units.LENGTH, units.TIME, units.FIELD)


def refuse_date(cell: Scalar) -> None:
    if _DATE.fullmatch(cell.text):
        advice = "Format the column as text and type the figure again."
        raise Invalid(f"{quoted(cell.text)} looks like a number that Excel turned into a date. {advice}")


def make(number: str, written_unit: str, kind: Kind, cell: Scalar) -> Quantity:
    """The quantity of a number and a unit that were found in `cell`."""
    refuse_date(cell)
    value = read_number(number, cell.decimal_mark)
    written_unit = written_unit.strip() or cell.unit
    if not written_unit:
        raise Invalid(f"{quoted(cell.text)} has no unit. {kind.advice}")
    unit = kind.unit(written_unit)
    if unit is None:
        other = next((each for each in _ALL_KINDS if each.unit(written_unit)), None)
        fault = f"is {other.name}, not {kind.name}" if other else f"has the unit {quoted(written_unit)}"
        raise Invalid(f"{quoted(cell.text)} {fault}. {kind.advice}")
    try:
        base = units.convert(value, unit, kind.base)
    except (OverflowError, ValueError):
        base = math.inf
    if not kind.lowest <= base <= kind.highest:
        raise Invalid(f"{quoted(cell.text)} is out of range: {kind.name} is {kind.range_text}.")
    return Quantity(base, value, unit)


def unreadable(cell: Scalar, kind: Kind) -> Invalid:
    refuse_date(cell)
    return Invalid(f"{quoted(cell.text)} cannot be read as {kind.name}. {kind.advice}")


def read_quantity(cell: Scalar, kind: Kind) -> Quantity:
    match = re.fullmatch(_ONE, without_remarks(cell.text, kind))
    if not match:
        raise unreadable(cell, kind)
    return make(match[1], match[2], kind, cell)


def read_range(text: str, kind: Kind, cell: Scalar) -> tuple[Quantity, Quantity]:
    """The two ends of a range, which are the same for a single figure."""
    if match := re.fullmatch(_ONE, text):
        only = make(match[1], match[2], kind, cell)
        return only, only
    if match := re.fullmatch(_RANGE, text):
        low, high = (
            make(match[1], match[2] or match[4], kind, cell),
            make(match[3], match[4] or match[2], kind, cell),
        )
        if low.value > high.value:
            raise Invalid(f"{quoted(cell.text)} runs backwards. Write the lower figure first.")
        return low, high
    raise unreadable(cell, kind)


def read_top(cell: Scalar, kind: Kind) -> Quantity:
    """A gain or a power. For 3–10 dBi it is 10 dBi, and for `50 (17 dBi)` it is 17 dBi."""
    text = without_remarks(cell.text, kind)
    if "(" in text and (restated := re.fullmatch(rf"{_ONE} ?\({_ONE}\)", text)):
        return _restated(restated, kind, cell)
    low, high = read_range(text, kind, cell)
    return (
        replace(high, low=units.convert(low.number, low.unit, high.unit)) if low.value < high.value else high
    )


def _restated(match: re.Match[str], kind: Kind, cell: Scalar) -> Quantity:
    if not match[4].strip():
        raise unreadable(cell, kind)
    inside = make(match[3], match[4], kind, cell)
    is_bare_gain = kind is units.GAIN and not match[2].strip() and kind.unit(cell.unit) in (None, inside.unit)
    outside = make(match[1], "numeric" if is_bare_gain else match[2], kind, cell)
    apart_db = (
        outside.value - inside.value if kind is units.GAIN else 10 * math.log10(outside.value / inside.value)
    )
    if abs(apart_db) > 0.25:
        raise Invalid(f"{quoted(cell.text)} gives two figures that disagree. Keep the one that counts.")
    return inside if is_bare_gain or inside.value > outside.value else outside


def read_gain(cell: Scalar) -> Quantity:
    text = without_remarks(cell.text, units.GAIN)
    match = "±" in text and re.fullmatch(_PLUS_MINUS, text)
    if not match:
        return read_top(cell, units.GAIN)
    spread_unit = "" if units.LOSS.unit(match[4]) else match[4]
    middle = make(match[1], match[2] or spread_unit, units.GAIN, cell)
    if middle.unit == "numeric" or (spread_unit and units.GAIN.unit(spread_unit) != middle.unit):
        raise unreadable(cell, units.GAIN)
    spread = make(match[3], "dB", units.TOLERANCE, cell).value
    top, low = round(middle.number + spread, 12), round(middle.number - spread, 12)
    return Quantity(round(middle.value + spread, 12), top, middle.unit, low)


def read_band(cell: Scalar) -> Band:
    text = without_remarks(cell.text, units.FREQUENCY)
    refuse_date(cell)
    if sum(part[0].isdigit() for part in split_figures(cell.text)) > 1 or _TWO_FREQUENCIES.search(text):
        advice = "Write one range, as in 2412-2462 MHz, or give each its own entry."
        raise Invalid(f"{quoted(cell.text)} reads as several frequencies. {advice}")
    low, high = read_range(text, units.FREQUENCY, cell)
    return Band(low.value, high.value)


def read_share(cell: Scalar) -> float:
    return read_quantity(cell, units.SHARE).value


def read_fraction(cell: Scalar) -> float:
    """A percentage, or a bare number from 0 to 1."""
    text = without_remarks(cell.text, units.SHARE)
    if cell.unit or not re.fullmatch(NUMBER, text):
        return read_share(cell)
    value = read_number(text, cell.decimal_mark)
    if not units.SHARE.lowest <= value <= 1:
        advice = "Write a percentage up to 100 %, as in 50 %, or a fraction above 0 and up to 1."
        raise Invalid(f"{quoted(cell.text)} is not a fraction. {advice}")
    return value


def read_loss(cell: Scalar) -> Cable:
    """One loss, a range of it, or a maximum."""
    text = without_remarks(cell.text, units.LOSS)
    least, greatest = (each.value for each in read_range(text, units.LOSS, cell))
    if least < greatest:
        return Cable(least, spread=(least, greatest))
    return Cable(least, spread=(0, least) if least and is_maximum(cell) else None)


def read_cable_rate(cell: Scalar) -> Cable:
    """`3.3 dB/100 ft`, or a whole loss."""
    match = re.fullmatch(
        rf"(.*?) ?(?:/|\bper\b) ?({UNSIGNED})? ?({UNIT})", without_remarks(cell.text, units.LOSS)
    )
    if not match:
        return read_loss(cell)
    loss = read_loss(replace(cell, text=match[1] + " max" * is_maximum(cell)))
    return replace(loss, per=above_zero(make(match[2] or "1", match[3], units.LENGTH, cell), cell))


def read_size(cell: Scalar) -> Quantity:
    return above_zero(read_quantity(cell, units.LENGTH), cell)


def above_zero(quantity: Quantity, cell: Scalar) -> Quantity:
    if quantity.value < 1e-6:
        raise Invalid(f"{quoted(cell.text)} must be above zero.")
    return quantity
