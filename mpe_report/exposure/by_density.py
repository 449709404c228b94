"""A fixed or mobile device: each transmitter's ratio to the limit, summed over those that are on together."""

from collections.abc import Mapping, Sequence

from ..equation import Figure, add, first_highest
from ..spec.model import Spec
from .configurations import Configurations
from .density import Configuration
from .distance import (
    candidates_of,
    claimed_distance,
    farthest,
    group_distance,
    own_distances,
    stated_distance,
    total_at,
)
from .exemption_sums import ExemptionSums, severity
from .exemptions import ExemptionTester
from .max_gain import WHOLE, cap_gain, highest_gain, is_used_up, max_gain
from .measured import measured_rows
from .results import DensitySum, Evaluation, Radio, Row, Verdict
from .scenario import Scenario
from .small_loop import loop_bound


def by_density(spec: Spec, scenario: Scenario) -> Evaluation:
    names = [each.name for each in spec.transmitters]
    claimed, own = claimed_distance(spec, scenario), own_distances(spec, scenario)
    known_distances = (dict.fromkeys(names, claimed) if claimed else {}) | own
    measured = measured_rows(spec, scenario, known_distances)
    measured_ratios = {
        row.transmitter: row.ratio for row in sorted(measured, key=lambda row: row.ratio.value)
    }
    configurations = Configurations(spec, scenario)
    configurations.solve_gains(known_distances, measured_ratios)
    candidates = {name: candidates_of(each) for name, each in configurations.of.items()}

    # A measured result, or a transmitter with its own distance, does not change with the separation.
    fixed_ratios = configurations.highest_ratios(own, measured_ratios)
    at_separation = {name: each for name, each in candidates.items() if name not in own}
    group_distances = [_least_distance(group, at_separation, fixed_ratios, scenario) for group in spec.groups]
    distance = claimed or _solved_distance(group_distances, at_separation, own, scenario)
    distances = dict.fromkeys(names, distance) | own
    ratios = configurations.highest_ratios(distances, measured_ratios)
    sums = tuple(
        DensitySum(group, _total([ratios[name] for name in group]), least)
        for group, least in zip(spec.groups, group_distances, strict=True)
    )
    headroom, tester = _headroom(sums, ratios), ExemptionTester(spec, scenario)

    def row(configuration: Configuration) -> Row:
        name = configuration.transmitter
        exposure = configurations.exposure(configuration, distances[name])
        emission = exposure.emission
        gain = highest_gain(configuration, exposure, headroom.get(name), distances[name], scenario)
        cap = cap_gain(emission.averaged.tune_up, emission.gain.loss, emission.gain.directional)
        tests = tester.test(name, emission, distances[name])
        solved = configurations.solved_gains.get(configuration)
        loop = loop_bound(emission.averaged.tune_up, distances[name], scenario.table)
        highest = max_gain(gain, cap)
        return Row(configuration, distances[name], emission, exposure, highest, solved, tests, loop=loop)

    def radio(name: str, own_configurations: Sequence[Configuration]) -> Radio:
        rows = {each: row(each) for each in own_configurations}
        governing = first_highest(rows.values(), lambda row: row.severity)
        return Radio(
            name, scenario.numbers[name], tuple(rows.values()), governing, rows[farthest(candidates[name])]
        )

    radios = tuple(radio(name, each) for name, each in configurations.of.items())
    exempt = ExemptionSums(spec, scenario, {each.name: each.rows for each in radios}, measured).of_groups()
    has_distance = all(each.min_distance or each.passes for each in sums)
    return Evaluation(
        scenario=scenario,
        verdict=Verdict.COMPLIES if all(each.passes for each in sums) else Verdict.EXCEEDS_LIMIT,
        distance=distance,
        is_claimed=bool(claimed) or not at_separation,
        own_distances=own,
        radios=radios,
        measured=measured,
        sums=sums,
        worst=first_highest(sums, lambda each: each.total.value),
        min_distance=_longest(group_distances) if has_distance else None,
        exemption_sums=exempt,
        worst_exemption=max(exempt, key=severity),
    )


def _least_distance(
    group: Sequence[str],
    at_separation: Mapping[str, Sequence[Configuration]],
    fixed_ratios: Mapping[str, Figure],
    scenario: Scenario,
) -> Figure | None:
    """The least separation for a group. None if no member depends on it, or if no distance is enough."""
    members = [name for name in group if name in at_separation]
    fixed = [name for name in group if name in fixed_ratios and name not in at_separation]
    while members:
        headroom = (
            (WHOLE - add(fixed_ratios[name] for name in fixed)).named("room", "h", "%") if fixed else None
        )
        if is_used_up(headroom):
            return None
        least = group_distance([at_separation[name] for name in members], headroom, scenario)
        # If a transmitter's measured ratio is the higher at this distance, solve again with that ratio.
        measured = [
            name
            for name in members
            if name in fixed_ratios
            and fixed_ratios[name].value > total_at(least, [at_separation[name]], scenario)
        ]
        if not measured:
            return least
        members, fixed = [name for name in members if name not in measured], fixed + measured
    return None


def _solved_distance(
    group_distances: Sequence[Figure | None],
    at_separation: Mapping[str, Sequence[Configuration]],
    own: Mapping[str, Figure],
    scenario: Scenario,
) -> Figure:
    """If no distance is enough for a group, it fails at the longest that any transmitter needs alone."""
    alone = [group_distance([each], None, scenario) for each in at_separation.values()]
    if least := _longest([*group_distances, *alone]):
        return stated_distance(least, scenario)
    return first_highest(own.values(), lambda each: each.value)


def _longest(group_distances: Sequence[Figure | None]) -> Figure | None:
    found = [each for each in group_distances if each]
    return first_highest(found, lambda least: least.value) if found else None


def _total(ratios: Sequence[Figure]) -> Figure:
    return add(ratios).named("ratio_sum", "r_sum", "%") if len(ratios) > 1 else ratios[0]


def _headroom(sums: Sequence[DensitySum], ratios: Mapping[str, Figure]) -> dict[str, Figure]:
    """For each transmitter that is on with others, the share of the limit that its worst group leaves."""
    worst: dict[str, DensitySum] = {}
    for group in sorted((each for each in sums if len(each.names) > 1), key=lambda each: each.total.value):
        worst |= dict.fromkeys(group.names, group)
    return {
        name: (WHOLE - (group.total - ratios[name])).named("room", "h", "%") for name, group in worst.items()
    }
