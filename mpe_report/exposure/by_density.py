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
    names = [radio.name for radio in spec.transmitters]
    claimed, own = claimed_distance(spec, scenario), own_distances(spec, scenario)
    known = (dict.fromkeys(names, claimed) if claimed else {}) | own
    measured = measured_rows(spec, scenario, known)
    measured_ratios = {
        row.transmitter: row.ratio for row in sorted(measured, key=lambda row: row.ratio.value)
    }
    configurations = Configurations(spec, scenario)
    configurations.solve_gains(known, measured_ratios)
    candidates = {name: candidates_of(each) for name, each in configurations.of.items()}

    # What does not fall as people keep further from the other antennas.
    constant = configurations.highest_ratios(own, measured_ratios)
    movable = {name: each for name, each in candidates.items() if name not in own}
    reaches = [_reach(group, movable, constant, scenario) for group in spec.groups]
    distance = claimed or _solved_distance(reaches, movable, own, scenario)
    distances = dict.fromkeys(names, distance) | own
    ratios = configurations.highest_ratios(distances, measured_ratios)
    sums = tuple(
        DensitySum(group, _total([ratios[name] for name in group]), reach)
        for group, reach in zip(spec.groups, reaches, strict=True)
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

    radios = []
    for name, each in configurations.of.items():
        rows = {configuration: row(configuration) for configuration in each}
        governing = first_highest(rows.values(), lambda row: row.severity)
        radios.append(
            Radio(
                name,
                scenario.numbers[name],
                tuple(rows.values()),
                governing,
                rows[farthest(candidates[name])],
            )
        )
    exempt = ExemptionSums(spec, scenario, {radio.name: radio.rows for radio in radios}, measured).of_groups()
    has_distance = all(each.min_distance or each.passes for each in sums)
    return Evaluation(
        scenario=scenario,
        verdict=Verdict.COMPLIES if all(each.passes for each in sums) else Verdict.EXCEEDS_LIMIT,
        distance=distance,
        is_claimed=bool(claimed) or not movable,
        own_distances=own,
        radios=tuple(radios),
        measured=measured,
        sums=sums,
        worst=first_highest(sums, lambda each: each.total.value),
        min_distance=_longest(reaches) if has_distance else None,
        exemption_sums=exempt,
        worst_exemption=max(exempt, key=severity),
    )


def _reach(
    group: Sequence[str],
    movable: Mapping[str, Sequence[Configuration]],
    constant: Mapping[str, Figure],
    scenario: Scenario,
) -> Figure | None:
    """The least distance from the group's movable transmitters. None if it has none, or none is enough."""
    members = [name for name in group if name in movable]
    fixed = [name for name in group if name in constant and name not in movable]
    while members:
        headroom = (WHOLE - add(constant[name] for name in fixed)).named("room", "h", "%") if fixed else None
        if is_used_up(headroom):
            return None
        reach = group_distance([movable[name] for name in members], headroom, scenario)
        # A transmitter's measured mode counts in place of its calculated ones, where it is higher there.
        measured = [
            name
            for name in members
            if name in constant and constant[name].value > total_at(reach, [movable[name]], scenario)
        ]
        if not measured:
            return reach
        members, fixed = [name for name in members if name not in measured], fixed + measured
    return None


def _solved_distance(
    reaches: Sequence[Figure | None],
    movable: Mapping[str, Sequence[Configuration]],
    own: Mapping[str, Figure],
    scenario: Scenario,
) -> Figure:
    """Where no distance is enough, the failure is shown at the one that each transmitter needs alone."""
    alone = [group_distance([each], None, scenario) for each in movable.values()]
    if least := _longest([*reaches, *alone]):
        return stated_distance(least)
    return first_highest(own.values(), lambda each: each.value)


def _longest(reaches: Sequence[Figure | None]) -> Figure | None:
    found = [each for each in reaches if each]
    return first_highest(found, lambda reach: reach.value) if found else None


def _total(ratios: Sequence[Figure]) -> Figure:
    return add(ratios).named("ratio_sum", "r_sum", "%") if len(ratios) > 1 else ratios[0]


def _headroom(sums: Sequence[DensitySum], ratios: Mapping[str, Figure]) -> dict[str, Figure]:
    """The share of the limit that the rest of its worst group leaves to each transmitter that has company."""
    worst: dict[str, DensitySum] = {}
    for group in sorted((each for each in sums if len(each.names) > 1), key=lambda each: each.total.value):
        worst |= dict.fromkeys(group.names, group)
    return {
        name: (WHOLE - (group.total - ratios[name])).named("room", "h", "%") for name, group in worst.items()
    }
