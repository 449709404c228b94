"""The `sheets` that a laboratory's copy of an earlier conclusion.html reads. No built-in file does."""

from types import SimpleNamespace

from .views.summary import Result
from .working.exemptions import deciding_rows
from .working.worked import WorkedEvaluation


def sheet_of(worked: WorkedEvaluation) -> SimpleNamespace:
    evaluation, result = worked.evaluation, Result(worked)
    return SimpleNamespace(
        evaluation=evaluation,
        digits=worked.digits,
        separations=result.separations,
        is_closer_than_mobile=result.is_closer_than_mobile,
        above_cap=any(row.is_above_cap for row in evaluation.rows),
        # With no `densities` the copy names no highest gain. It would call a directional gain an antenna's.
        workings=SimpleNamespace(densities=[], examined_rows=deciding_rows(evaluation)),
    )
