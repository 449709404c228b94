"""Every mode on every antenna that serves it. `gain: max` is solved here."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..equation import Figure, first_highest, rounded_down
from ..spec.model import MOBILE_DISTANCE_CM, AntennaSystem, Mode, Spec
from .density import Configuration, Exposure, configuration_of, worst_average
from .gain import Gain, array_gain_db, gain_of, system_loss, with_loss
from .max_gain import MaxGain, cap_gain, exposure_gain, max_gain, shares_of_solvers
from .power import AveragedPower, averaged_powers, tune_up_power
from .scenario import Scenario


class _Unsolved(NamedTuple):
    transmitter: str
    system: AntennaSystem
    averaged: AveragedPower


class Configurations:
    """`of` lists them by transmitter, in the spec's order, for transmitters with a calculated mode."""

    def __init__(self, spec: Spec, scenario: Scenario) -> None:
        self._spec, self._scenario = spec, scenario
        self._exposures: dict[tuple[Configuration, Figure], Exposure] = {}
        self._all = [
            each
            for radio in spec.transmitters
            for mode in radio.modes
            for each in self._of_mode(radio.name, mode)
        ]
        self.solved_gains: dict[Configuration, MaxGain] = {}

    @property
    def of(self) -> dict[str, list[Configuration]]:
        by_name: dict[str, list[Configuration]] = {}
        for each in self._all:
            if isinstance(each, Configuration):
                by_name.setdefault(each.transmitter, []).append(each)
        return by_name

    def exposure(self, configuration: Configuration, distance: Figure) -> Exposure:
        """Worked once, so that a sum's terms are the rows' own figures."""
        key = (configuration, distance)
        if key not in self._exposures:
            self._exposures[key] = configuration.exposure_at(distance, self._scenario)
        return self._exposures[key]

    def highest_ratios(
        self, distances: Mapping[str, Figure], measured: Mapping[str, Figure]
    ) -> dict[str, Figure]:
        """The highest ratio, calculated or measured, of each transmitter that has a distance."""
        ratios = {
            name: [self.exposure(each, distances[name]).ratio for each in configurations]
            for name, configurations in self.of.items()
            if name in distances
        }
        for name, ratio in measured.items():
            ratios.setdefault(name, []).append(ratio)
        return {name: first_highest(each, lambda ratio: ratio.value) for name, each in ratios.items()}

    def solve_gains(self, claimed: Mapping[str, Figure], measured: Mapping[str, Figure]) -> None:
        """`gain: max` takes what the stated gains and the measured results leave."""
        solvers = {each.transmitter for each in self._all if isinstance(each, _Unsolved)}
        if not solvers:
            return
        # A transmitter with no claimed distance is counted at 20 cm, the least that may be stated.
        closest = dict.fromkeys(self._scenario.numbers, Figure("distance", "d", MOBILE_DISTANCE_CM, "cm"))
        stated = self.highest_ratios(closest | dict(claimed), measured)
        shares = shares_of_solvers(solvers, self._spec.groups, stated)
        self._all = [
            self._solved(each, shares.get(each.transmitter), claimed[each.transmitter])
            if isinstance(each, _Unsolved)
            else each
            for each in self._all
        ]

    def _of_mode(self, transmitter: str, mode: Mode) -> Iterator[Configuration | _Unsolved]:
        shared = averaged_powers(tune_up_power(mode), self._scenario.table)
        for system in mode.antenna_systems:
            if system.origin == "solved":
                yield _Unsolved(transmitter, system, worst_average(shared))
                continue
            gain = gain_of(system, mode)
            yield configuration_of(
                transmitter, system, gain, self._with_measured_eirp(gain, shared), self._scenario
            )

    def _with_measured_eirp(self, gain: Gain, averages: list[AveragedPower]) -> list[AveragedPower]:
        """A measured conducted power may come to more than a radiated figure, on some antennas."""
        mode = averages[0].tune_up.mode
        if mode.is_radiated and mode.measured:
            return averaged_powers(tune_up_power(mode, gain.numeric), self._scenario.table)
        return averages

    def _solved(self, unsolved: _Unsolved, share: Figure | None, distance: Figure) -> Configuration:
        transmitter, system, averaged = unsolved
        loss = system_loss(system, averaged.tune_up.mode)
        exposure = exposure_gain(averaged, averaged.average, loss, share, distance, self._scenario)
        solved = max_gain(exposure, cap_gain(averaged.tune_up, loss, None))
        symbol = "G_dir" if array_gain_db(averaged.tune_up.mode) else "G_ant"
        gain = Figure("unsolved_gain", symbol, 0.0, "dBi")
        if solved.highest:
            gain = rounded_down(solved.highest, 2).named("solved_gain", symbol, "dBi")
        configuration = configuration_of(
            transmitter, system, with_loss(gain, loss), [averaged], self._scenario
        )
        self.solved_gains[configuration] = solved
        return configuration
