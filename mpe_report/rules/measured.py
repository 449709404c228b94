"""The limits that a measured result is compared with: SAR, power density, and the E and H fields."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ..equation import Expr, Figure, sqrt
from . import physics
from .limits import (
    Cell,
    Confirmation,
    FieldKind,
    LevelKind,
    LimitBand,
    LimitTable,
    as_magnetic_field,
    candidates,
    figure_at,
)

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
    kinds: tuple[LevelKind, ...] = ("magnetic", "flux") if kind == "magnetic" else (kind,)
    for each in table.field_levels:
        if each.kind in kinds and each.low <= high and low <= each.high:
            for f in _ends(max(low, each.low), min(high, each.high)):
                level = _field_limit(each.kind, each.level, f, each.clause)
                yield from _counted(Limit(f, level, each.confirmation), max(low, each.low))
    for band, f in _band_ends(table, low, high):
        clause, cells = band.clause or table.clause, {each: getattr(band, each) for each in kinds}
        levels = [_field_limit(each, cell, f, clause) for each, cell in cells.items() if cell is not None]
        if not levels:
            levels = [_plane_wave(kind, table.limit(band, f)).named(f"{kind}_limit", *_FIELDS[kind], clause)]
        for level in levels:
            limit = Limit(f, level, band.confirmation or table.field_confirmation, band)
            yield from _counted(limit, max(low, band.low))


def _field_limit(kind: LevelKind, cell: Cell, f: Figure, clause: str) -> Figure:
    """A level of B is a limit on H too."""
    if kind == "flux":
        flux = figure_at(cell, f, "flux_level", "B_ref", "µT", clause)
        return as_magnetic_field(flux).named("magnetic_limit", *_FIELDS["magnetic"], clause)
    return figure_at(cell, f, f"{kind}_limit", *_FIELDS[kind], clause)


def _counted(limit: Limit, start: float) -> Iterator[Limit]:
    """At 10 MHz itself it counts both ways, if its range starts below."""
    if start < LOWEST_SQUARED_MHZ and limit.frequency.value <= LOWEST_SQUARED_MHZ:
        yield limit
    if limit.frequency.value >= LOWEST_SQUARED_MHZ:
        yield replace(limit, is_squared=True)


def _band_ends(table: LimitTable, low: float, high: float) -> Iterator[tuple[LimitBand, Figure]]:
    for band in table.bands_in(low, high):
        yield from ((band, f) for f in _ends(max(low, band.low), min(high, band.high)))


def _ends(low: float, high: float) -> Iterator[Figure]:
    return map(physics.frequency, candidates(low, high, [LOWEST_SQUARED_MHZ]))


def _plane_wave(kind: FieldKind, density: Figure) -> Expr:
    """The field that carries this power density, through the 377 Ω of free space."""
    level = density.number("mW/cm²")
    return sqrt(3770 * level if kind == "electric" else level / 37.7)
