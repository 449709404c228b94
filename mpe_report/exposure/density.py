"""One mode on one antenna: its power density at a distance, and the distance at which it meets the limit."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..equation import PI, Figure, at_most, first_highest, sqrt
from ..rules import physics
from ..spec.model import AntennaSystem
from .aperture import Aperture, aperture_of
from .gain import Gain
from .power import AveragedPower, averaged_at
from .scenario import Scenario

_JUST_INSIDE = 1 - 1e-8  # over the limit by more than the slack for float noise


@dataclass(frozen=True, slots=True, eq=False)
class Emission:
    """At one frequency. `power` is conducted and `eirp` radiated, both time-averaged."""

    averaged: AveragedPower
    gain: Gain
    power: Figure
    eirp: Figure
    aperture: Aperture | None
    min_distance: Figure


@dataclass(frozen=True, slots=True, eq=False)
class Exposure:
    emission: Emission
    density: Figure
    ratio: Figure


@dataclass(frozen=True, slots=True, eq=False)
class Configuration:
    """A mode on an antenna, with an emission at each frequency that could be the worst."""

    transmitter: str
    system: AntennaSystem
    emissions: tuple[Emission, ...]

    @property
    def is_dish(self) -> bool:
        return self.emissions[0].aperture is not None

    @property
    def farthest(self) -> Emission:
        return first_highest(self.emissions, lambda emission: emission.min_distance.value)

    def exposures_at(self, distance: Figure, scenario: Scenario) -> list[Exposure]:
        """At each frequency that could be the worst at this distance, lowest first."""
        emissions, first, last = list(self.emissions), self.emissions[0], self.emissions[-1]
        if first.aperture and first is not last:
            emissions += [
                _emission(self.system, first.gain, averaged, scenario, first.min_distance.symbol)
                for mhz in first.aperture.corners(_mhz(first), distance)
                if not (at_most(mhz, _mhz(first)) or at_most(_mhz(last), mhz))
                for averaged in [averaged_at(first.averaged.tune_up, scenario.table, mhz)]
            ]
            emissions.sort(key=_mhz)
        symbol = scenario.symbol("r", self.transmitter)
        return [_exposure(emission, distance, scenario, symbol) for emission in emissions]

    def exposure_at(self, distance: Figure, scenario: Scenario) -> Exposure:
        return first_highest(self.exposures_at(distance, scenario), lambda each: each.ratio.value)


def worst_average(averages: Sequence[AveragedPower]) -> AveragedPower:
    return first_highest(averages, lambda averaged: averaged.average.value / averaged.limit.value)


def configuration_of(
    transmitter: str, system: AntennaSystem, gain: Gain, averages: Sequence[AveragedPower], scenario: Scenario
) -> Configuration:
    """A dish's regions move with the frequency, so its worst frequency depends on the distance."""
    is_dish = system.antenna is not None and system.antenna.diameter is not None
    symbol = scenario.symbol("R", transmitter, alone="R_min")
    chosen = averages if is_dish or len(averages) == 1 else [worst_average(averages)]
    emissions = [_emission(system, gain, averaged, scenario, symbol) for averaged in chosen]
    configuration = Configuration(transmitter, system, tuple(emissions))
    return _with_farthest_emission(configuration, scenario) if len(chosen) > 1 else configuration


def _with_farthest_emission(configuration: Configuration, scenario: Scenario) -> Configuration:
    """A dish's near field lengthens with frequency, so the longest distance may lie inside the band."""

    def exposure_at(distance: float) -> Exposure:
        return configuration.exposure_at(Figure("distance", "d", distance, scenario.length_unit), scenario)

    if at_most(exposure_at(configuration.farthest.min_distance.value).ratio.value, 1):
        return configuration
    reach = least_passing(lambda distance: exposure_at(distance).ratio.value)
    farthest = exposure_at(reach * _JUST_INSIDE).emission
    return replace(configuration, emissions=tuple(sorted((*configuration.emissions, farthest), key=_mhz)))


def least_passing(ratio_at: Callable[[float], float]) -> float:
    """The least distance that passes, by bisection. The ratio must never rise with the distance."""
    near, far = 1e-15, 1.0
    if ratio_at(near) <= 1:
        return 0.0
    while ratio_at(far) > 1:
        near, far = far, far * 16
    while far - near > far * 1e-12:
        middle = math.sqrt(near * far)
        near, far = (near, middle) if ratio_at(middle) <= 1 else (middle, far)
    return far


def _mhz(emission: Emission) -> float:
    return emission.averaged.frequency.value


def _emission(
    system: AntennaSystem, gain: Gain, averaged: AveragedPower, scenario: Scenario, symbol: str
) -> Emission:
    average = averaged.average
    if averaged.tune_up.mode.is_radiated:
        power, eirp = (average / gain.numeric).named("recovered_power", "P_avg", average.unit), average
    else:
        power, eirp = average, (average * gain.numeric).named("eirp", "EIRP", average.unit)
    aperture = distance = None
    if system.antenna and system.antenna.diameter:
        aperture = aperture_of(system.antenna, averaged, gain, power, eirp, scenario)
        distance = aperture.inner_distance(averaged.limit, symbol)
    if distance is None:
        reach = sqrt(scenario.reflected(eirp) / (4 * PI * averaged.limit))
        distance = reach.named(_key("min_distance", scenario), symbol, scenario.length_unit)
    return Emission(averaged, gain, power, eirp, aperture, distance)


def _exposure(emission: Emission, distance: Figure, scenario: Scenario, symbol: str) -> Exposure:
    density = emission.aperture.density_from(distance) if emission.aperture else None
    if density is None:
        spread = scenario.reflected(emission.eirp) / physics.sphere(distance, scenario.length_unit)
        density = spread.named(_key("density", scenario), "S", scenario.table.unit)
    return Exposure(emission, density, (density / emission.averaged.limit).named("ratio", symbol, "%"))


def _key(key: str, scenario: Scenario) -> str:
    return f"reflected_{key}" if scenario.reflection else key
