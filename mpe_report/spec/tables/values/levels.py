"""A column's figures in decibels, so that columns can be compared whatever their units."""

import contextlib
import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ...problems import Invalid
from ...quantities.numbers import NUMBER, read_number, tidy
from ...quantities.powers import read_power, read_tolerance, tolerance_db
from ...quantities.values import read_band, read_fraction, read_gain, read_loss, read_size
from ...text.nodes import Scalar
from ..schema import POWER_KEYS
from .columns import Column

T = TypeVar("T")
Levels = list[float | None]
ROUNDING_DB = 0.06
RESTATED_DB = 0.25
_FREQUENCY_WEIGHT = 100  # 0.25 dB would be 6 %, which is far too much between two frequencies


def levels(column: Column) -> Levels:
    """None where the cell is blank or cannot be read. A power counts with any tolerance in its cell."""
    return [level_of(column.key, value) if value and not value.fault else None for value in column.values]


def is_above(figures: Sequence[float | None], ceilings: Sequence[float | None], by: float) -> bool:
    """Whether any row's figure is more than `by` above its ceiling."""
    pairs = zip(figures, ceilings, strict=True)
    return any(figure is not None and most is not None and figure > most + by for figure, most in pairs)


def is_readable(column: Column) -> bool:
    return len(column.given) == sum(level is not None for level in levels(column))


def filled_down(values: list[T | None]) -> list[T | None]:
    above: T | None = None
    return [above := above if value is None else value for value in values]


def restates(column: Column, other: Column) -> bool:
    """Whether it says what `other` says in another unit, to the digits that it prints."""
    if column.unit.lower() == other.unit.lower() or not (is_readable(column) and is_readable(other)):
        return False
    rows = zip(column.values, levels(column), levels(other), strict=True)
    return all(
        abs(level - stated) <= RESTATED_DB or _is_rounded(value, stated - level, column.key)
        for value, level, stated in rows
        if value and level is not None and stated is not None
    )


def _is_rounded(value: Scalar, apart_db: float, key: str) -> bool:
    """Whether a linear figure is that far off only for want of digits, as 2 mW is from 3.8 dBm."""
    number = re.match(NUMBER, tidy(value.text))
    if not number or key == "frequency" or "db" in (value.unit + value.text).lower():
        return False
    figure = read_number(number[0], value.decimal_mark)
    last_digit = 10.0 ** -len(f"{figure:.9f}".rstrip("0").partition(".")[2])
    return bool(abs(figure * 10 ** (apart_db / 10) - figure) <= last_digit / 2)


def decibels(value: float) -> float:
    return 10 * math.log10(value) if value > 0 else -math.inf


def summed(row: Iterable[float | None]) -> float:
    return decibels(sum(10 ** (level / 10) for level in row if level is not None))


def level_of(key: str, cell: Scalar) -> float | None:
    """A fault is reported later, if the column is chosen."""
    with contextlib.suppress(Invalid):
        if key in POWER_KEYS:
            power = read_power(cell)
            return decibels(power.level.value) + (tolerance_db(power.tolerance) if power.tolerance else 0)
        if key == "frequency":
            band = read_band(cell)
            return _FREQUENCY_WEIGHT * decibels(band.low * band.high)
        return _READERS[key](cell) if key in _READERS else None
    return None


_READERS: dict[str, Callable[[Scalar], float]] = {
    **dict.fromkeys(("diameter", "feed_diameter"), lambda cell: decibels(read_size(cell).value)),
    **dict.fromkeys(("duty_cycle", "usage", "efficiency"), lambda cell: decibels(read_fraction(cell))),
    "gain": lambda cell: read_gain(cell).value,
    "tolerance": lambda cell: tolerance_db(read_tolerance(cell)),
    "cable_loss": lambda cell: read_loss(cell).loss_db,
}
