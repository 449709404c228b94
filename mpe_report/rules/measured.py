"""The limits that a measured result is compared with: SAR, power density, and the E and H fields."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ..equation import Expr, Figure, sqrt
from . import physics
from .limits import Confirmation, FieldKind, LimitBand, LimitTable, figure_at

MeasuredKind = Literal["sar", "density", "electric", "magnetic"]

LOWEST_SAR_MHZ = 0.1
LOWEST_FIELD_MHZ = 0.003
# Below this a field also stimulates nerves, in proportion to its strength and not to its square.
LOWEST_SQUARED_MHZ = 10

_FIELDS = {"electric": ("E_lim", "V/m"), "magnetic": ("H_lim", "A/m")}


@dataclass(frozen=True, slots=True)
class Limit:
    """A limit at one frequency. With `is_squared`, a field's ratio to it counts squared."""

    frequency: Figure
    level: Figure
    confirmation: Confirmation
    band: LimitBand | None = None
    is_squared: bool = False


@dataclass(frozen=True, slots=True)
class SarLimit:
    """In W/kg, for one environment, up to `highest_mhz`. A limb's SAR is always averaged over 10 g."""

    body: float
    limb: float
    body_grams: int
    highest_mhz: float
    clause: str
    confirmation: Confirmation = Confirmation.PRIMARY

    def grams(self, is_extremity: bool) -> int:
        return 10 if is_extremity else self.body_grams

    def level(self, is_extremity: bool) -> Figure:
        key = "sar_limit" if self.grams(is_extremity) == 1 else "extremity_sar_limit"
        return Figure(key, "SAR_lim", self.limb if is_extremity else self.body, "W/kg", self.clause)


def density_limits(table: LimitTable, low: float, high: float) -> Iterator[Limit]:
    """At each frequency of the range where the limit could be lowest."""
    for band, frequency in _band_ends(table, low, high):
        yield Limit(frequency, table.limit(band, frequency), band.confirmation or table.confirmation, band)


def field_limits(kind: FieldKind, table: LimitTable, low: float, high: float) -> Iterator[Limit]:
    """At each frequency of the range where the field's ratio could be highest."""
    symbol, unit = _FIELDS[kind]
    for each in table.field_levels:
        if each.kind == kind and each.low <= high and low <= each.high:
            for f in map(physics.frequency, (max(low, each.low), min(high, each.high))):
                level = figure_at(each.level, f, f"{kind}_limit", symbol, unit, each.clause)
                yield from _counted(Limit(f, level, each.confirmation), max(low, each.low))
    for band, f in _band_ends(table, low, high):
        clause, cell = band.clause or table.clause, getattr(band, kind)
        if cell is None:
            level = _plane_wave(kind, table.limit(band, f)).named(f"{kind}_limit", symbol, unit, clause)
        else:
            level = figure_at(cell, f, f"{kind}_limit", symbol, unit, clause)
        confirmation = band.confirmation or table.field_confirmation
        yield from _counted(Limit(f, level, confirmation, band), max(low, band.low))


def _counted(limit: Limit, start: float) -> Iterator[Limit]:
    """At 10 MHz itself it counts both ways, if its range starts below."""
    if start < LOWEST_SQUARED_MHZ and limit.frequency.value <= LOWEST_SQUARED_MHZ:
        yield limit
    if limit.frequency.value >= LOWEST_SQUARED_MHZ:
        yield replace(limit, is_squared=True)


def _band_ends(table: LimitTable, low: float, high: float) -> Iterator[tuple[LimitBand, Figure]]:
    for band in table.bands_in(low, high):
        start, end = max(low, band.low), min(high, band.high)
        inside = [LOWEST_SQUARED_MHZ] if start < LOWEST_SQUARED_MHZ < end else []
        yield from ((band, physics.frequency(mhz)) for mhz in (start, *inside, end))


def _plane_wave(kind: FieldKind, density: Figure) -> Expr:
    """The field that carries this power density, through the 377 Ω of free space."""
    level = density.number("mW/cm²")
    return sqrt(3770 * level if kind == "electric" else level / 37.7)
