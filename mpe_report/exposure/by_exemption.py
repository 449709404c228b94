"""A portable device: each row against the exemption tests, and the least distance at which all are exempt."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from ..equation import Figure, at_most, first_highest, round_up
from ..spec.model import MOBILE_DISTANCE_CM, Spec
from .configurations import Configurations
from .density import Configuration
from .distance import claimed_distance, own_distances
from .exemption_sums import ExemptionSums, severity
from .exemptions import ExemptionTester
from .max_gain import cap_gain, max_gain
from .measured import measured_rows
from .results import Evaluation, Radio, Row, Verdict
from .scenario import Scenario

_CLOSEST_MM = 5  # no test goes closer
_MOBILE_MM = round(10 * MOBILE_DISTANCE_CM)


def by_exemption(spec: Spec, scenario: Scenario) -> Evaluation:
    configurations = Configurations(spec, scenario).of
    claimed, own = claimed_distance(spec, scenario), own_distances(spec, scenario)
    if claimed is None and len(own) == len(spec.transmitters):
        claimed = first_highest(own.values(), lambda each: each.value)

    def at(distance: Figure) -> Evaluation:
        return _at(spec, scenario, configurations, distance, own, is_claimed=claimed is not None)

    if claimed:
        return at(claimed)
    steps = {mm for test in scenario.rules.tests(spec.category, spec.implant) for mm in test.steps_mm}
    mm = _least_exempt_mm(lambda mm: at(_distance(mm)).complies, steps)
    step = 10 * (scenario.distance_step_cm or 0.1)
    stepped = round(round_up(mm / step) * step, 9)
    return at(_distance(stepped if stepped < _MOBILE_MM else mm))


def _distance(mm: float) -> Figure:
    return Figure("least_exempt_distance", "d", mm / 10, "cm")


def _least_exempt_mm(is_exempt: Callable[[int], bool], steps: set[int]) -> int:
    """At and beyond it every distance is exempt. Between two steps, further away is never worse."""
    ends = sorted({_CLOSEST_MM - 1, *steps, _MOBILE_MM - 1})
    for after, last in reversed(list(pairwise(ends))):
        if failing := bisect_left(range(after + 1, last + 1), True, key=is_exempt):
            return after + 1 + failing
    return _CLOSEST_MM


def _at(
    spec: Spec,
    scenario: Scenario,
    configurations: Mapping[str, Sequence[Configuration]],
    distance: Figure,
    own: Mapping[str, Figure],
    *,
    is_claimed: bool,
) -> Evaluation:
    distances = {radio.name: own.get(radio.name, distance) for radio in spec.transmitters}
    tester = ExemptionTester(spec, scenario)

    def row(configuration: Configuration) -> Row:
        name, emission = configuration.transmitter, configuration.emissions[0]
        cap = cap_gain(emission.averaged.tune_up, emission.gain.loss, emission.gain.directional)
        tests = tester.test(name, emission, distances[name])
        estimate = tester.estimated_sar(name, emission, tests)
        return Row(configuration, distances[name], emission, None, max_gain(None, cap), None, tests, estimate)

    rows = {name: tuple(map(row, each)) for name, each in configurations.items()}
    measured = measured_rows(spec, scenario, distances)
    sums = ExemptionSums(spec, scenario, rows, measured).of_groups()
    governing = {name: first_highest(each, lambda row: row.severity) for name, each in rows.items()}
    governing |= {row.transmitter: row for group in sorted(sums, key=severity) for row, _ in group.terms}
    worst = max(sums, key=severity)
    verdict = Verdict.COMPLIES if worst.passes else Verdict.NEEDS_EVALUATION
    if not all(at_most(row.ratio.value, 1) for row in measured):
        verdict = Verdict.EXCEEDS_LIMIT
    return Evaluation(
        scenario=scenario,
        verdict=verdict,
        distance=distance,
        is_claimed=is_claimed,
        own_distances=own,
        radios=tuple(
            Radio(name, scenario.numbers[name], rows[name], governing[name], governing[name]) for name in rows
        ),
        measured=measured,
        sums=(),
        worst=None,
        min_distance=None,
        exemption_sums=sums,
        worst_exemption=worst,
    )
