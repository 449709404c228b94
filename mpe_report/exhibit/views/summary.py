"""The verdict box, and the table of results under it."""

from collections.abc import Sequence

from ...exposure.results import Evaluation
from ...spec.model import MOBILE_DISTANCE_CM, Spec
from ..typesetting import cell_with_unit
from ..working.worked import WorkedEvaluation
from . import phrases


class Result:
    """`min_distance` is empty where it would tell nothing, as when a gain was solved for the separation.

    Each `_cell` is the same figure, as a table prints it.
    """

    def __init__(self, worked: WorkedEvaluation) -> None:
        evaluation = worked.evaluation
        is_solved = all(row.solved_gain for row in worked.governing)
        has_no_minimum = (
            worked.is_by_exemption or evaluation.own_distances or evaluation.measured or is_solved
        )
        least = None if has_no_minimum else evaluation.min_distance
        cm = least.to("cm").value if least else None
        unit = "m" if cm and cm >= phrases.LONG_CM else "cm"
        self.scenario = evaluation.scenario
        self.verdict = evaluation.verdict.value
        self.separations = phrases.separations(evaluation)
        self.is_implant = worked.is_implant
        self.is_by_exemption = worked.is_by_exemption
        self.rests_on_exemption = worked.is_by_exemption and not evaluation.measured
        self.min_distance = worked.digits.quantity(least, unit) if cm else ""
        self.has_safe_beam = cm == 0
        self.is_closer_than_mobile = least is not None and is_closer_than_mobile(evaluation)
        self.ratio = worked.digits.quantity(worked.total)
        self.min_distance_cell = cell_with_unit(least, unit) if cm else ""
        self.ratio_cell = cell_with_unit(worked.total)


class Summary:
    """`only` is the result of a single evaluation. `table` is empty where the box is enough."""

    def __init__(self, spec: Spec, evaluations: Sequence[WorkedEvaluation]) -> None:
        results, first = [Result(each) for each in evaluations], evaluations[0].evaluation
        self.only = results[0] if len(results) == 1 else None
        self.is_portable = first.is_portable
        self.rests_on_exemption = all(each.rests_on_exemption for each in results)
        self.failures = [each for each in results if each.verdict != "complies"]
        self.table = results if spec.report.cover or not self.only else []
        self.is_closer_than_mobile = any(each.is_closer_than_mobile for each in results)
        self.has_safe_beam = any(each.has_safe_beam for each in results)
        self.solves_each_environment = len(spec.environments) > 1 and any(
            row.solved_gain for row in first.rows
        )


def is_closer_than_mobile(evaluation: Evaluation) -> bool:
    least = evaluation.min_distance
    return least is not None and least.to("cm").value < MOBILE_DISTANCE_CM
