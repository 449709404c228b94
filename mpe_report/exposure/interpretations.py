"""Input that reads several ways is evaluated each way, and the worst is kept.

Where the rule sets disagree about which is the worst, each one's worst is kept.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Generic, NamedTuple, TypeVar

from ..equation import Figure, at_most
from ..rules import RULE_SETS, Exemption, physics
from ..spec.gains import gain_in
from ..spec.model import MOBILE_DISTANCE_CM, AntennaSystem, Band, MeasuredMode, Mode, Spec, Transmitter
from ..spec.problems import Finding
from .density import configuration_of
from .exemptions import ExemptionTester
from .gain import gain_of
from .measured import measured_rows
from .power import averaged_powers, tune_up_power
from .scenario import Scenario

Part = TypeVar("Part", Mode, MeasuredMode, AntennaSystem)
# The ratio and the least distance under each rule set. Where those are equal,
# the EIRP decides, and then the conducted power.
Severity = Sequence[Sequence[float]]

_LEAST_DISH_DBI = 10
_PORTABLE_CM = (0.5, 19.9)  # the ends of the range in which `distance: min` is solved


class _Judged(NamedTuple, Generic[Part]):
    part: Part
    findings: tuple[Finding, ...]
    severity: Severity


def worst_interpretation(spec: Spec) -> Spec:
    """The spec with no choice left open, and with the findings of the interpretations that were chosen."""
    judges = [_Judge(spec, radio) for radio in spec.transmitters]
    transmitters = tuple(judge.transmitter() for judge in judges)
    # The rows of a table may each raise the same finding. The first stands for them all.
    findings: dict[str, Finding] = {}
    for finding in (each for judge in judges for each in judge.findings):
        findings.setdefault(finding.message, finding)
    return replace(spec, transmitters=transmitters, findings=(*spec.findings, *findings.values()))


def _sites(spec: Spec, radio: Transmitter) -> Iterator[tuple[Scenario, Figure]]:
    """Each rule set and environment, with a distance to compare at."""
    unclaimed = _PORTABLE_CM if spec.category == "portable" else (MOBILE_DISTANCE_CM,)
    for rules, environment in product(map(RULE_SETS.__getitem__, spec.rules), spec.environments):
        claim = radio.distance or spec.claimed_distance(rules.regulator_name, environment)
        for cm in (claim.value,) if claim else unclaimed:
            yield Scenario.of(spec, rules, environment), Figure("distance", "d", cm, "cm")


class _Judge:
    """Chooses for one transmitter, and gathers the findings of what is chosen."""

    def __init__(self, spec: Spec, radio: Transmitter) -> None:
        self._spec, self._radio = spec, radio
        self._sites = list(_sites(spec, radio))
        self.findings: list[Finding] = []

    def _sites_of(self, mode: Mode | MeasuredMode) -> list[tuple[Scenario, Figure]]:
        return [site for site in self._sites if site[0].rules.is_among(mode.rules)]

    def transmitter(self) -> Transmitter:
        modes = tuple(each for mode in self._radio.modes for each in self._modes(mode))
        measured = tuple(each for mode in self._radio.measured_modes for each in self._measured_modes(mode))
        return replace(self._radio, modes=modes, measured_modes=measured)

    def _modes(self, mode: Mode) -> Iterator[Mode]:
        worst = [mode]
        has_choices = mode.choices or any(system.choices for system in mode.antenna_systems)
        if has_choices and self._sites_of(mode):
            worst = self._kept(self._on_worst_systems(*each) for each in _interpretations(mode))
        for each in worst:
            systems = tuple(
                form for system in each.antenna_systems for form in _dish_forms(system, each.frequency)
            )
            is_same = each is mode and systems == mode.antenna_systems
            yield mode if is_same else replace(each, antenna_systems=systems, written=mode.written or mode)

    def _on_worst_systems(self, mode: Mode, findings: tuple[Finding, ...]) -> _Judged[Mode]:
        systems: list[_Judged[AntennaSystem]] = []
        for system in mode.antenna_systems:
            options = _interpretations(system)
            systems += _worst(_Judged(each, raised, self._severity(mode, each)) for each, raised in options)
        levels = zip(*(each.severity for each in systems), strict=True)
        return _Judged(
            replace(mode, antenna_systems=tuple(each.part for each in systems)),
            (*(finding for each in systems for finding in each.findings), *findings),
            [[max(column) for column in zip(*level, strict=True)] for level in levels],
        )

    def _measured_modes(self, mode: MeasuredMode) -> Iterator[MeasuredMode]:
        worst = [mode]
        if mode.choices and self._sites_of(mode):
            worst = self._kept(_Judged(*one, self._measured(one[0])) for one in _interpretations(mode))
        for each in worst:
            yield replace(each, stated=next(self._modes(each.stated))) if each.stated else each

    def _kept(self, options: Iterable[_Judged[Part]]) -> list[Part]:
        worst = _worst(options)
        self.findings += [finding for each in worst for finding in each.findings]
        return [each.part for each in worst]

    def _severity(self, mode: Mode, system: AntennaSystem) -> Severity:
        name, gain, ratios = self._radio.name, gain_of(system, mode), []
        tune_up = tune_up_power(mode, gain.numeric)
        for scenario, distance in self._sites_of(mode):
            averages = averaged_powers(tune_up, scenario.table)
            configuration = configuration_of(name, system, gain, averages, scenario)
            emission = configuration.farthest
            if self._spec.category == "portable":
                tests = ExemptionTester(self._spec, scenario).test(name, emission, distance)
                applicable = (test.ratio.value for test in tests if isinstance(test, Exemption))
                ratios.append(min(applicable, default=math.inf))
            else:
                exposure = configuration.exposure_at(distance, scenario)
                ratios += [exposure.ratio.value, emission.min_distance.value]
        return ratios, [emission.eirp.to("mW").value], [emission.power.to("mW").value]

    def _measured(self, mode: MeasuredMode) -> Severity:
        radio = replace(self._radio, measured_modes=(replace(mode, stated=None),))
        alone = replace(self._spec, transmitters=(radio,))
        rows = (
            measured_rows(alone, scenario, {radio.name: distance})
            for scenario, distance in self._sites_of(mode)
        )
        return [[row.ratio.value for (row,) in rows]]


def _interpretations(part: Part) -> Iterator[tuple[Part, tuple[Finding, ...]]]:
    for chosen in product(*part.choices):
        changes = {key: value for each in chosen for key, value in each.changes.items()}
        yield (
            replace(part, choices=(), **changes),
            tuple(finding for each in chosen for finding in each.findings),
        )


def _worst(options: Iterable[_Judged[Part]]) -> list[_Judged[Part]]:
    """The options that no other is worse than. Of equals, the first is kept."""
    kept: list[_Judged[Part]] = []
    for option in options:
        if not any(_is_as_severe(each.severity, option.severity) for each in kept):
            kept = [each for each in kept if not _is_as_severe(option.severity, each.severity)]
            kept.append(option)
    return kept


def _is_as_severe(ours: Severity, theirs: Severity) -> bool:
    for our_level, their_level in zip(ours, theirs, strict=True):
        if not all(map(at_most, their_level, our_level)):
            return False
        if not all(map(at_most, our_level, their_level)):
            return True
    return True


def _dish_forms(system: AntennaSystem, band: Band) -> list[AntennaSystem]:
    """What to evaluate in one band, for an antenna that may or may not be a dish."""
    dish = system.antenna
    if not (dish and dish.diameter and dish.without_aperture):
        return [system]
    gain = (gain_in(dish.ratings, band) or system.gains[0]).value
    implied = physics.implied_efficiency(gain, dish.diameter.value, band.high)
    if gain >= _LEAST_DISH_DBI and implied >= physics.LEAST_DISH_EFFICIENCY:
        return [system]
    # The far-field formula gives more than a dish does, unless the dish's efficiency is stated higher.
    far_field = replace(system, antenna=dish.without_aperture)
    return [system, far_field] if dish.efficiency and dish.efficiency > implied else [far_field]
