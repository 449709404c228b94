"""Which transmitters keep a portable device from being exempt, and what can be done about each."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..equation import plain_number
from ..exposure.results import Evaluation, ExemptionSum
from ..spec.problems import listed


class Option(NamedTuple):
    """`key` is what to write in the spec."""

    text: str
    key: str


class Obstacle(NamedTuple):
    transmitter: str
    reason: str
    options: list[Option]


def obstacles_in(evaluation: Evaluation) -> list[Obstacle]:
    """One for each transmitter, from the first group in which it is in the way."""
    found: dict[str, Obstacle] = {}
    for group in (each for each in evaluation.exemption_sums if not each.passes):
        for obstacle in _of_group(group):
            found.setdefault(obstacle.transmitter, obstacle)
    return list(found.values())


def _of_group(group: ExemptionSum) -> Iterator[Obstacle]:
    """Those that fail alone; else those that cannot be summed; else the greatest term of the sum."""
    failing = [row for row, _ in group.terms if not (row.best_exemption and row.best_exemption.passes)]
    for row in failing:
        name = row.transmitter
        if math.isinf(row.severity):
            yield Obstacle(name, "no test applies to it", [_measure(name)])
        else:
            duty_cycle = Option("state any duty cycle that is built into it", "duty_cycle")
            reason = f"alone it is at {plain_number(100 * row.severity, 4)} % of its threshold"
            yield Obstacle(name, reason, [_measure(name), duty_cycle])
    if failing or len(group.names) == 1:
        return
    unsummed = [row.transmitter for row, test in group.terms if test is None]
    ratios = {row.transmitter: test.ratio.value for row, test in group.terms if test}
    for name in unsummed or sorted(ratios, key=ratios.__getitem__)[-1:]:
        others = listed((each for each in group.names if each != name), "and")
        options = [_measure(name), Option(f"keep it from transmitting with {others}", "simultaneous")]
        if unsummed:
            options.append(Option("justify leaving it out of the sum, as by a KDB inquiry", "justification"))
            yield Obstacle(name, f"the test that it passes alone cannot be summed with {others}", options)
        else:
            yield Obstacle(name, f"it has the highest calculated ratio in its sum with {others}", options)


def _measure(transmitter: str) -> Option:
    return Option(f"give a measured result for {transmitter}", "measured_exposure")
