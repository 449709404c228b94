"""The same results worked in other terms: inches, dBm and fields. None of them sets a verdict."""

from dataclasses import dataclass

from ..equation import PI, Expr, Figure, Number, log10, rounded_down, sqrt
from ..equation.units import is_large
from ..rules.limits import LevelKind
from ..spec.model import Mode
from .density import Emission, Exposure
from .distance import CM_PER_INCH
from .gain import array_gain
from .scenario import Scenario

# The impedance of free space, 377 Ω, with the factor that each unit of density needs.
_IMPEDANCE = {"mW/cm²": 3770, "W/m²": 377}


def in_imperial(distance: Figure) -> list[Figure]:
    """Inches and feet, or for a long distance feet alone."""
    if is_large(distance.to("cm").value, "cm"):
        return [(distance.to("m") / Number(0.3048, "m/ft")).named("in_feet", "R_ft", "ft")]
    inches = (distance.to("cm") / Number(CM_PER_INCH, "cm/in")).named("in_inches", "R_in", "in")
    return [inches, (inches / Number(12, "in/ft")).named("in_feet", "R_ft", "ft")]


def on_time(emission: Emission) -> Figure:
    """The minutes on the air in one averaging period. A talk cycle has worked that out already."""
    averaged = emission.averaged
    if averaged.usage.formula:
        return averaged.usage
    return (averaged.usage * averaged.period).named("time_on_air", "t_on", "min")


def peak_to_average(emission: Emission) -> Figure:
    """The time-averaged power in dBm, as the peak less a correction."""
    averaged, tune_up = emission.averaged, emission.averaged.tune_up
    if tune_up.duty_cycle.value == averaged.usage.value == 1:
        return tune_up.peak_dbm
    share = tune_up.duty_cycle if averaged.usage.value == 1 else tune_up.duty_cycle * averaged.usage
    correction = (10 * log10(1 / share)).named("duty_correction", "C", "dB")
    symbol = "EIRP_avg,dBm" if tune_up.mode.is_radiated else "P_avg,dBm"
    return (tune_up.peak_dbm - correction).named("average_in_dbm", symbol, "dBm")


def stated(gain: Figure) -> Figure:
    return rounded_down(gain, 2).named("allowed_gain", "G_allow", "dBi")


def of_each_antenna(directional: Figure, mode: Mode) -> Figure | None:
    """The gain to fit to each chain, where the array makes it less than the directional gain."""
    added = array_gain(mode)
    return rounded_down(directional - added, 2).named("each_antenna_gain", "G_ant", "dBi") if added else None


@dataclass(frozen=True)
class Fields:
    """The limit as a field, the distance at which it is met, and the field and ratio at the separation."""

    limit: Figure
    distance: Figure | None
    level: Figure
    ratio: Figure


def _as_field(density: Figure) -> Expr:
    return sqrt(_IMPEDANCE[density.unit] * density.number(density.unit))


def _field_at_a_metre(emission: Emission, scenario: Scenario) -> Expr | None:
    """None for a dish, whose field does not fall as 1/d and is taken from the density."""
    if emission.aperture:
        return None
    watts = emission.eirp.to("W")
    return sqrt(30 * scenario.reflection * watts if scenario.reflection else 30 * watts)


def in_field_strength(exposure: Exposure, distance: Figure, scenario: Scenario) -> Fields:
    emission = exposure.emission
    limit = _as_field(emission.averaged.limit).named("field_limit", "E_lim", "V/m")
    level, reach = _as_field(exposure.density), None
    if strength := _field_at_a_metre(emission, scenario):
        level, reach = strength / distance.to("m"), (strength / limit).named("field_distance", "R_E", "m")
    field = level.named("field", "E", "V/m")
    # The value is the record's. The formula differs from it only by the rounding of the impedance.
    ratio = Figure("ratio", exposure.ratio.symbol, exposure.ratio.value, "%", formula=(field / limit) ** 2)
    return Fields(limit, reach, field, ratio)


@dataclass(frozen=True, eq=False)
class Levels:
    """`fields` has E, H, B and S at the separation, and `allowed` each level that the table gives."""

    fields: dict[LevelKind, Figure]
    allowed: dict[LevelKind, Figure]
    strictest: LevelKind


def electric_field(density: Figure) -> Figure:
    return sqrt(120 * PI * density.number("W/m²")).named("field", "E", "V/m")


def levels_of(exposure: Exposure, distance: Figure, scenario: Scenario) -> Levels:
    """For rules under which each field has a level of its own to meet."""
    emission, table = exposure.emission, scenario.table
    electric = electric_field(exposure.density)
    if strength := _field_at_a_metre(emission, scenario):
        electric = (strength / distance.to("m")).named("field", "E", "V/m")
    magnetic = (electric / (120 * PI)).named("magnetic_field", "H", "A/m")
    flux = (0.4 * PI * magnetic.number("A/m")).named("flux_density", "B", "µT")
    band, frequency = emission.averaged.band, emission.averaged.frequency
    return Levels(
        {"electric": electric, "magnetic": magnetic, "flux": flux, "density": exposure.density},
        table.levels(band, frequency),
        table.strictest(band, frequency)[0],
    )
