"""What would make a failing evaluation pass. Each remedy is enough alone."""

import math
from dataclasses import dataclass

from ..equation import round_down, round_up
from ..exposure.distance import stated_distance
from ..exposure.gain import array_gain_db
from ..exposure.results import Evaluation, Radio
from ..spec.model import MOBILE_DISTANCE_CM, Spec
from .what_if import at_least_exempt_distance


@dataclass(frozen=True)
class Remedies:
    """`gains_dbi` has the highest gain of each antenna, for each transmitter in every failing group."""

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
    """The highest that passes in every row. A radiated figure does not follow the gain, so none helps it."""
    gains = []
    for row in radio.rows:
        if row.max_gain.highest is None or row.mode.is_radiated:
            return None
        gains.append(row.max_gain.highest.value - array_gain_db(row.mode))
    return round_down(min(gains), 2)


def _less_power(evaluation: Evaluation) -> float | None:
    # These do not fall in step with the power that is written.
    is_stepped = any(row.estimated_sar or row.solved_gain or row.mode.measured for row in evaluation.rows)
    if evaluation.total is None or is_stepped or evaluation.measured:
        return None
    return round_up(10 * math.log10(evaluation.total.value), 2)


def _exempt_distance(spec: Spec, evaluation: Evaluation) -> float | None:
    further = at_least_exempt_distance(spec, evaluation)
    cm = further.distance.value
    return cm if further.complies and evaluation.distance.value < cm < MOBILE_DISTANCE_CM else None
