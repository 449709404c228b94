"""A table of exposure limits. Each cell is one formula, which both computes the limit and prints it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from ..equation import PI, Expr, Figure, Number, first_highest

Cell = float | Callable[[Expr], Expr]
FieldKind = Literal["electric", "magnetic"]
LevelKind = Literal["electric", "magnetic", "flux", "density"]

# S comes first, so that it governs on a tie.
_LEVELS: dict[LevelKind, tuple[str, str]] = {
    "density": ("S_ref", ""),
    "electric": ("E_ref", "V/m"),
    "flux": ("B_ref", "µT"),
    "magnetic": ("H_ref", "A/m"),
}


class Confirmation(StrEnum):
    PRIMARY = "primary"  # read in the regulator's text
    SECONDARY = "secondary"  # read in filings or other people's code that agree with each other
    UNCONFIRMED = "unconfirmed"  # seen in no source, or in only one


def cell_at(cell: Cell, frequency: Figure) -> Expr:
    return cell(frequency.number("MHz")) if callable(cell) else Number(cell)


def figure_at(cell: Cell, frequency: Figure, key: str, symbol: str, unit: str, clause: str) -> Figure:
    """A cell that is a formula is worked. One that is a number is given."""
    level = cell_at(cell, frequency)
    return Figure(key, symbol, level.value, unit, clause, level if callable(cell) else None)


def as_magnetic_field(flux: Figure) -> Expr:
    """H = B/µ₀, where µ₀ is 0.4π µT for each A/m."""
    return flux.number("µT") / (0.4 * PI)


def _as_density(kind: LevelKind, level: Figure) -> Expr:
    """Through the 120π Ω of free space."""
    if kind == "density":
        return level.to("W/m²")
    if kind == "electric":
        return level**2 / (120 * PI)
    return 120 * PI * (as_magnetic_field(level) if kind == "flux" else level) ** 2


def candidates(low: float, high: float, edges: Iterable[float]) -> list[float]:
    """Where a function that only rises or falls between `edges` can be worst in a range, lowest first."""
    return sorted({low, high, *(edge for edge in edges if low < edge < high)})


@dataclass(frozen=True, eq=False)
class LimitBand:
    """From `low` to `high` MHz: E in V/m, H in A/m, S in the table's unit, and the averaging period.

    `flux` is B in µT. Only a band that is no part of its table has its own `clause` and `confirmation`.
    """

    low: float
    high: float
    electric: Cell | None
    magnetic: Cell | None
    density: Cell | None
    minutes: Cell
    is_plane_wave: bool = False
    clause: str | None = None
    confirmation: Confirmation | None = None
    flux: Cell | None = None


@dataclass(frozen=True)
class FieldLevel:
    """A limit on one field where there is none on power density: from `low` to `high` MHz."""

    kind: LevelKind
    low: float
    high: float
    level: Cell
    clause: str
    confirmation: Confirmation


@dataclass(frozen=True, eq=False)
class LimitTable:
    """`bands` are the table as published. Guidance may add an `extension` below its first band.

    A calculation is judged on S alone, unless `every_level_applies`: then on the strictest of E, H, B and S.
    """

    clause: str
    unit: str
    confirmation: Confirmation
    field_confirmation: Confirmation
    bands: tuple[LimitBand, ...]
    extension: LimitBand | None = None
    field_levels: tuple[FieldLevel, ...] = ()
    every_level_applies: bool = False

    @property
    def edges(self) -> list[float]:
        bands = (self.extension, *self.bands) if self.extension else self.bands
        return [bands[0].low, *(band.high for band in bands)]

    def bands_in(self, low: float, high: float) -> list[LimitBand]:
        """The bands that a range reaches into, or touches."""
        extended = [self.extension] if self.extension and low < self.extension.high else []
        return [band for band in (*extended, *self.bands) if band.low <= high and low <= band.high]

    def band_at(self, frequency: Figure, *, looking_up: bool = False) -> LimitBand:
        """No table says which band owns a shared edge, so it is the stricter. `looking_up` settles a tie."""
        bands = self.bands_in(frequency.value, frequency.value)
        if len(bands) == 1:
            return bands[0]
        ordered = reversed(bands) if looking_up else bands
        return first_highest(ordered, lambda band: -self.limit(band, frequency).value)

    def limit(self, band: LimitBand, frequency: Figure) -> Figure:
        kind: LevelKind = "density"
        if self.every_level_applies:
            kind, density = self.strictest(band, frequency)
        if kind != "density":
            return density.named(f"limit_from_{kind}", "S_lim", self.unit)
        assert band.density is not None
        return figure_at(band.density, frequency, "limit", "S_lim", self.unit, band.clause or self.clause)

    def levels(self, band: LimitBand, frequency: Figure) -> dict[LevelKind, Figure]:
        """Each that the band gives."""
        return {
            kind: figure_at(
                cell, frequency, f"{kind}_level", symbol, unit or self.unit, band.clause or self.clause
            )
            for kind, (symbol, unit) in _LEVELS.items()
            if (cell := getattr(band, kind)) is not None
        }

    def strictest(self, band: LimitBand, frequency: Figure) -> tuple[LevelKind, Expr]:
        """The level that a plane wave reaches first, and that wave's power density in W/m²."""
        densities = ((kind, _as_density(kind, each)) for kind, each in self.levels(band, frequency).items())
        return first_highest(densities, lambda each: -each[1].value)

    def period(self, band: LimitBand, frequency: Figure) -> Figure:
        return figure_at(band.minutes, frequency, "averaging_period", "t_avg", "min", self.clause)
