"""What would make a failing evaluation pass, and which transmitters keep a device from being exempt."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..equation import plain_number, round_down, round_up
from ..exposure.distance import stated_distance
from ..exposure.gain import array_gain_db
from ..exposure.results import Evaluation, ExemptionSum, Radio
from ..spec.model import MOBILE_DISTANCE_CM, Spec
from ..spec.problems import listed
from .what_if import at_least_exempt_distance


@dataclass(frozen=True)
class Remedies:
    """Each is enough alone. `gains_dbi` is for each transmitter that is in every failing group."""

    distance_cm: float | None
    gains_dbi: dict[str, float]
    less_power_db: float | None


def remedies_for(spec: Spec, evaluation: Evaluation) -> Remedies:
    if evaluation.is_portable:
        return Remedies(_exempt_distance(spec, evaluation), {}, _less_power(evaluation))
    failing = [set(group.names) for group in evaluation.sums if not group.passes]
    measured = {row.transmitter for row in evaluation.measured}
    gains = {
        radio.name: gain
        for radio in evaluation.radios
        if radio.name not in measured
        and all(radio.name in group for group in failing)
        and (gain := _antenna_gain(radio)) is not None
    }
    least = evaluation.min_distance
    return Remedies(
        stated_distance(least, evaluation.scenario).value if least else None, gains, _less_power(evaluation)
    )


def _antenna_gain(radio: Radio) -> float | None:
    """The highest gain that passes in every row. None for a radiated figure, which no gain lowers."""
    gains = []
    for row in radio.rows:
        if row.max_gain.highest is None or row.mode.is_radiated:
            return None
        gains.append(row.max_gain.highest.value - array_gain_db(row.mode))
    return round_down(min(gains), 2)


def _less_power(evaluation: Evaluation) -> float | None:
    # An estimated SAR, a solved gain and a measured power are not in proportion to the written power.
    is_stepped = any(row.estimated_sar or row.solved_gain or row.mode.measured for row in evaluation.rows)
    if evaluation.total is None or is_stepped or evaluation.measured:
        return None
    return round_up(10 * math.log10(evaluation.total.value), 2)


def _exempt_distance(spec: Spec, evaluation: Evaluation) -> float | None:
    further = at_least_exempt_distance(spec, evaluation)
    cm = further.distance.value
    return cm if further.complies and evaluation.distance.value < cm < MOBILE_DISTANCE_CM else None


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
    """The transmitters that fail alone; else any that cannot be summed; else the sum's greatest term."""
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
