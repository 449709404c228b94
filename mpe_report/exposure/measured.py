"""A measured result compared with its limit. It stands in for the calculation."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..equation import Figure, first_highest
from ..rules import RULE_SETS, RuleSet, physics
from ..rules.measured import Limit, density_limits, field_limits
from ..spec.model import Environment, MeasuredMode, Spec, Transmitter
from .density import Emission, configuration_of
from .gain import gain_of
from .markets import rules_of
from .power import averaged_powers, tune_up_power
from .scenario import Scenario


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """One measured quantity, at the frequency of its range where it is nearest to the limit."""

    level: Figure
    limit: Limit
    ratio: Figure


@dataclass(frozen=True, slots=True, eq=False)
class MeasuredRow:
    """`worst` is the reading that counts. `worst_for_public` is the same, against the public's limit.

    `emission` holds the power and gain, where those were given too. They are not judged. A result that
    serves several claimed distances is taken as `measured_at` the farthest, and says nothing of the others.
    """

    transmitter: str
    mode: MeasuredMode
    distance: Figure
    measured_at: Figure
    readings: tuple[Reading, ...]
    worst: Reading
    worst_for_public: Reading
    emission: Emission | None

    @property
    def ratio(self) -> Figure:
        return self.worst.ratio


def measured_rows(spec: Spec, scenario: Scenario, distances: Mapping[str, Figure]) -> tuple[MeasuredRow, ...]:
    return tuple(
        _row(spec, scenario, radio, mode, distances[radio.name])
        for radio in spec.transmitters
        for mode in radio.measured_modes
    )


def _row(
    spec: Spec, scenario: Scenario, radio: Transmitter, mode: MeasuredMode, distance: Figure
) -> MeasuredRow:
    transmitter = radio.name
    measured_at = distance if radio.distance else _farthest_claim(spec, mode, distance)
    symbol = scenario.symbol("q" if spec.category == "portable" else "r", transmitter)

    def readings_in(environment: Environment) -> tuple[Reading, ...]:
        return tuple(_readings(mode, scenario.rules, environment, spec.extremity, symbol))

    readings = readings_in(scenario.environment)
    public = readings if scenario.environment == "uncontrolled" else readings_in("uncontrolled")
    emission = _stated_emission(scenario, transmitter, mode)
    return MeasuredRow(
        transmitter, mode, distance, measured_at, readings, _highest(readings), _highest(public), emission
    )


def _farthest_claim(spec: Spec, mode: MeasuredMode, distance: Figure) -> Figure:
    served = {RULE_SETS[name].regulator_name for name in rules_of(mode, RULE_SETS)}
    by_regulator = (each for regulator, each in spec.regulator_distances.items() if regulator in served)
    claims = (cm for each in (spec.distances, *by_regulator) for cm in each.values())
    farthest = max((each.value for each in claims), default=0)
    is_farther = farthest > distance.value and not spec.implant
    return Figure("distance", "d", farthest, "cm") if is_farther else distance


def _readings(
    mode: MeasuredMode, rules: RuleSet, environment: Environment, is_extremity: bool, symbol: str
) -> Iterator[Reading]:
    table, low, high = rules.limits[environment], mode.frequency.low, mode.frequency.high
    sar = rules.regulator.sar[environment]

    def reading(level: Figure, limits: Iterable[Limit]) -> Reading:
        return _highest(_compared(level, limit, symbol) for limit in limits)

    if mode.sar:
        limits = [Limit(physics.frequency(low), sar.level(is_extremity), sar.confirmation)]
        yield reading(Figure("measured_sar", "SAR_m", mode.sar.value, "W/kg"), limits)
    if mode.density:
        density = Figure("measured_density", "S_m", mode.density.value, "mW/cm²")
        in_unit = Figure(density.key, density.symbol, density.to(table.unit).value, table.unit)
        start = sar.highest_mhz if mode.sar and low < sar.highest_mhz < high else low
        yield reading(in_unit, density_limits(table, start, high))
    if mode.electric:
        electric = Figure("measured_electric", "E_m", mode.electric.value, "V/m")
        yield reading(electric, field_limits("electric", table, low, high))
    if mode.magnetic:
        magnetic = Figure("measured_magnetic", "H_m", mode.magnetic.value, "A/m")
        yield reading(magnetic, field_limits("magnetic", table, low, high))


def _compared(level: Figure, limit: Limit, symbol: str) -> Reading:
    ratio = (level / limit.level) ** 2 if limit.is_squared else level / limit.level
    return Reading(level, limit, ratio.named("measured_ratio", symbol, "%"))


def _highest(readings: Iterable[Reading]) -> Reading:
    return first_highest(readings, lambda each: each.ratio.value)


def _stated_emission(scenario: Scenario, transmitter: str, mode: MeasuredMode) -> Emission | None:
    if mode.stated is None:
        return None
    tune_up = tune_up_power(mode.stated)
    averages = averaged_powers(tune_up, scenario.table)
    emissions = (
        configuration_of(transmitter, system, gain_of(system, mode.stated), averages, scenario).emissions[0]
        for system in mode.stated.antenna_systems
    )
    return first_highest(emissions, lambda each: each.eirp.value)
