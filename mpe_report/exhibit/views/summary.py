"""The verdict box, and the table of results under it."""

from collections.abc import Sequence

from ...exposure.results import Evaluation
from ...exposure.scenario import Scenario
from ...spec.model import MOBILE_DISTANCE_CM, Spec
from ..typesetting import cell_with_unit
from ..working.worked import WorkedEvaluation
from . import phrases
from .view import view


@view
class Result:
    """`min_distance` is empty where it would tell nothing, as when a gain was solved for the separation.

    Each `_cell` is the same figure, as a table prints it.
    """

    scenario: Scenario
    verdict: str
    separations: list[phrases.Separation]
    is_implant: bool
    is_by_exemption: bool
    rests_on_exemption: bool
    min_distance: str
    has_safe_beam: bool
    is_closer_than_mobile: bool
    ratio: str
    min_distance_cell: str
    ratio_cell: str


@view
class Summary:
    """`only` is the result of a single evaluation. `table` is empty where the box is enough."""

    is_portable: bool
    rests_on_exemption: bool
    only: Result | None
    failures: list[Result]
    table: list[Result]
    is_closer_than_mobile: bool
    has_safe_beam: bool
    solves_each_environment: bool


def summary_view(spec: Spec, evaluations: Sequence[WorkedEvaluation]) -> Summary:
    results, first = [result_of(each) for each in evaluations], evaluations[0].evaluation
    only = results[0] if len(results) == 1 else None
    return Summary(
        is_portable=first.is_portable,
        rests_on_exemption=all(each.rests_on_exemption for each in results),
        only=only,
        failures=[each for each in results if each.verdict != "complies"],
        table=results if spec.report.cover or not only else [],
        is_closer_than_mobile=any(each.is_closer_than_mobile for each in results),
        has_safe_beam=any(each.has_safe_beam for each in results),
        solves_each_environment=len(spec.environments) > 1 and any(row.solved_gain for row in first.rows),
    )


def result_of(worked: WorkedEvaluation) -> Result:
    evaluation = worked.evaluation
    is_solved = all(row.solved_gain for row in worked.governing)
    has_no_minimum = worked.is_by_exemption or evaluation.own_distances or evaluation.measured or is_solved
    least = None if has_no_minimum else evaluation.min_distance
    cm = least.to("cm").value if least else None
    unit = "m" if cm and cm >= phrases.LONG_CM else "cm"
    return Result(
        scenario=evaluation.scenario,
        verdict=evaluation.verdict.value,
        separations=phrases.separations(evaluation),
        is_implant=worked.is_implant,
        is_by_exemption=worked.is_by_exemption,
        rests_on_exemption=worked.is_by_exemption and not evaluation.measured,
        min_distance=worked.digits.quantity(least, unit) if cm else "",
        has_safe_beam=cm == 0,
        is_closer_than_mobile=least is not None and is_closer_than_mobile(evaluation),
        ratio=worked.digits.quantity(worked.total),
        min_distance_cell=cell_with_unit(least, unit) if cm else "",
        ratio_cell=cell_with_unit(worked.total),
    )


def is_closer_than_mobile(evaluation: Evaluation) -> bool:
    least = evaluation.min_distance
    return least is not None and least.to("cm").value < MOBILE_DISTANCE_CM
