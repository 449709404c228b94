"""The points of the exhibit's plots."""

import math
from itertools import chain

from ..equation import Figure
from ..rules import LimitTable, physics
from ..rules.limits import candidates
from .distance import candidates_of, total_at
from .results import Evaluation

Point = tuple[float, float]

_STEPS = 60


def _log_spaced(low: float, high: float, steps: int) -> list[float]:
    """Evenly on a logarithmic axis."""
    return [low * math.pow(high / low, step / steps) for step in range(steps + 1)]


def density_against_distance(evaluation: Evaluation) -> tuple[list[Point], Figure]:
    """The highest density at or beyond each distance in cm, and its limit.

    Where no single limit serves, as for several transmitters, both are in per cent of the limit.
    """
    limit = evaluation.radios[0].governing.emission.averaged.limit
    emissions = [emission for row in evaluation.rows for emission in row.configuration.emissions]
    has_one_limit = len({each.averaged.limit.value for each in emissions}) == 1
    if len(evaluation.radios) > 1 or (any(each.aperture for each in emissions) and not has_one_limit):
        limit = Figure("limit", "S_lim", 100, "%")
    return [(cm, ratio * limit.value) for cm, ratio in _ratio_against_distance(evaluation)], limit


def _ratio_against_distance(evaluation: Evaluation) -> list[Point]:
    assert evaluation.min_distance
    candidates = {
        radio.name: candidates_of([row.configuration for row in radio.rows]) for radio in evaluation.radios
    }
    marks = [evaluation.distance.value, evaluation.min_distance.to("cm").value]
    for configuration in chain(*candidates.values()):
        if dish := configuration.emissions[0].aperture:
            marks += [dish.near_field_end.to("cm").value, dish.far_field_start.to("cm").value]
    marks = [mark for mark in marks if mark]

    def total(cm: float) -> float:
        distance = Figure("distance", "d", cm, "cm")
        groups = ([candidates[name] for name in group.names] for group in evaluation.sums)
        return max(total_at(distance, group, evaluation.scenario) for group in groups)

    return [(cm, total(cm)) for cm in sorted({*_log_spaced(min(marks) / 3, max(marks) * 3, _STEPS), *marks})]


def limit_against_frequency(table: LimitTable, low: float, high: float) -> list[Point]:
    """The corners of the limit from `low` to `high` MHz. Between them it is straight on logarithmic axes."""
    return [
        (mhz, table.limit(band, physics.frequency(mhz)).value)
        for band in table.bands
        if band.low < high and low < band.high
        for mhz in (max(band.low, low), min(band.high, high))
    ]


def limits_within(table: LimitTable, low: float, high: float) -> list[float]:
    frequencies = map(physics.frequency, candidates(low, high, table.edges))
    return [table.limit(table.band_at(frequency), frequency).value for frequency in frequencies]
