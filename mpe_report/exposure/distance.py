"""The least distance for transmitters that are on together, and the distance that is stated."""

import math
from collections.abc import Sequence

from ..equation import Figure, Number, add, at_most, first_highest, greatest, round_up, rounded_up, sqrt
from ..rules import physics
from ..spec.model import MOBILE_DISTANCE_CM, Mode, Spec
from .density import Configuration, least_passing
from .results import Evaluation, Row
from .scenario import Scenario

CM_PER_INCH = 2.54


def farthest(configurations: Sequence[Configuration]) -> Configuration:
    return first_highest(configurations, lambda configuration: configuration.farthest.min_distance.value)


def claimed_distance(spec: Spec, scenario: Scenario) -> Figure | None:
    claim = spec.claimed_distance(scenario.rules.regulator_name, scenario.environment)
    return Figure("distance", "d", claim.value, "cm") if claim else None


def own_distances(spec: Spec, scenario: Scenario) -> dict[str, Figure]:
    return {
        radio.name: Figure("own_distance", scenario.symbol("d", radio.name), radio.distance.value, "cm")
        for radio in spec.transmitters
        if radio.distance
    }


def group_distance(
    candidates: Sequence[Sequence[Configuration]], headroom: Figure | None, scenario: Scenario
) -> Figure:
    """The distance from which these transmitters' highest ratios add up to the `headroom`, or else to 1."""
    alone = [farthest(each).farthest.min_distance for each in candidates]
    unit = scenario.length_unit
    if len(alone) == 1 and headroom is None:
        return alone[0]
    if not any(configuration.is_dish for each in candidates for configuration in each):
        # Each ratio is (R/d)², so the squares of the distances add.
        squares = add(each**2 for each in alone).named("distance_squares", "Q", f"{unit}²")
        return sqrt(squares / headroom if headroom else squares).named("group_distance", "R_min", unit)
    # A dish's ratio is the highest at or beyond a distance, and so never rises.
    allowed = headroom.value if headroom else 1
    reach = least_passing(
        lambda away: total_at(Figure("distance", "d", away, unit), candidates, scenario) / allowed
    )
    return Figure("searched_distance", "R_min", reach, unit)


def candidates_of(configurations: Sequence[Configuration]) -> list[Configuration]:
    """The configurations that can be worst at some distance: each dish, and the farthest of the rest."""
    points = [each for each in configurations if not each.is_dish]
    point = farthest(points) if points else None
    return [each for each in configurations if each.is_dish or each is point]


def total_at(distance: Figure, candidates: Sequence[Sequence[Configuration]], scenario: Scenario) -> float:
    return math.fsum(
        max(configuration.exposure_at(distance, scenario).ratio.value for configuration in configurations)
        for configurations in candidates
    )


def stated_distance(least: Figure, scenario: Scenario) -> Figure:
    floor = Number(MOBILE_DISTANCE_CM, "cm")
    if step := scenario.distance_step_cm:
        formula = rounded_up(greatest(least.to("cm"), floor) / step) * step
        return Figure("stated_distance", "d", round(formula.value, 9), "cm", formula=formula)
    return greatest(rounded_up(least.to("cm")), floor).named("stated_distance", "d", "cm")


def exact_cm(evaluation: Evaluation) -> float:
    """The distance before it is rounded up to be stated. With a step, the inches follow the step."""
    if evaluation.min_distance and not (evaluation.is_claimed or evaluation.scenario.distance_step_cm):
        return max(evaluation.min_distance.to("cm").value, MOBILE_DISTANCE_CM)
    return evaluation.distance.value


def in_inches(exact_cm: float, is_portable: bool) -> float:
    """Inches go up from the exact distance, and not from the centimetres already rounded."""
    return round_up(exact_cm / CM_PER_INCH, 2 if is_portable else 0)


def rise_at_inches(evaluation: Evaluation) -> float:
    """The most that exposure rises at the stated inches, which may be shorter than the centimetres."""
    if not evaluation.rules.regulator.is_north_american:
        return 1.0
    stated_cm = evaluation.distance.value
    inches_cm = CM_PER_INCH * in_inches(exact_cm(evaluation), evaluation.is_portable)
    return 1.0 if at_most(stated_cm, inches_cm) else (stated_cm / inches_cm) ** 2


def near_field_cm(mode: Mode) -> float:
    """λ/2π at the longest wavelength."""
    return physics.wavelength(physics.frequency(mode.frequency.low)).value / (2 * math.pi)


def is_in_near_field(row: Row) -> bool:
    """Whether the row's power density is judged where the far-field formula is only an estimate."""
    return row.exposure is not None and not at_most(near_field_cm(row.mode), row.distance.value)


def near_field_rows(evaluation: Evaluation) -> list[Row]:
    """The rows in the near field, except those that the small-loop bound shows to be within the limit."""
    return [row for row in evaluation.rows if is_in_near_field(row) and not (row.loop and row.loop.passes)]
