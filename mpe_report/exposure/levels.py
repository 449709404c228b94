"""A row's electric and magnetic fields, for rules under which each has a level of its own to meet."""

from dataclasses import dataclass

from ..equation import PI, Figure, sqrt
from ..rules.limits import LevelKind
from .density import Exposure
from .scenario import Scenario


@dataclass(frozen=True, eq=False)
class Levels:
    """`fields` has E, H, B and S at the separation, and `allowed` each level that the table gives."""

    fields: dict[LevelKind, Figure]
    allowed: dict[LevelKind, Figure]
    strictest: LevelKind


def electric_field(density: Figure) -> Figure:
    return sqrt(120 * PI * density.number("W/m²")).named("field", "E", "V/m")


def levels_of(exposure: Exposure, distance: Figure, scenario: Scenario) -> Levels:
    """A dish's field does not fall as 1/d, so it is taken from the density."""
    emission, table = exposure.emission, scenario.table
    electric = electric_field(exposure.density)
    if not emission.aperture:
        watts = emission.eirp.to("W")
        strength = sqrt(30 * scenario.reflection * watts if scenario.reflection else 30 * watts)
        electric = (strength / distance.to("m")).named("field", "E", "V/m")
    magnetic = (electric / (120 * PI)).named("magnetic_field", "H", "A/m")
    flux = (0.4 * PI * magnetic.number("A/m")).named("flux_density", "B", "µT")
    band, frequency = emission.averaged.band, emission.averaged.frequency
    return Levels(
        {"electric": electric, "magnetic": magnetic, "flux": flux, "density": exposure.density},
        table.levels(band, frequency),
        table.strictest(band, frequency)[0],
    )
