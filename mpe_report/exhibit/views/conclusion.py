"""What each evaluation found, in a few sentences."""

from ...assessment.remedies import obstacles_in
from ...equation import at_most
from ...exposure.results import ExemptionSum
from ..working.exemptions import deciding_rows
from ..working.measured import worst_measured
from ..working.worked import WorkedEvaluation
from . import view
from .summary import Result


@view
class TestResult:
    """`test` is the key of the test's name, and None if no test applies."""

    transmitter: str
    test: str | None
    ratio: str = ""


@view
class FailedSum:
    """`untested` are the transmitters that have no term, and so leave no `total`."""

    names: tuple[str, ...]
    total: str
    untested: list[str]


class ByDensity:
    """`worst_group` is empty for a device with one transmitter."""

    def __init__(self, worked: WorkedEvaluation) -> None:
        worst = worked.evaluation.worst
        self.worst_group = worst.names if worst and worked.has_several_transmitters else ()
        self.has_dish = any(row.emission.aperture for row in worked.governing)


class ByExemption:
    """`measured` pairs each measured transmitter with its ratio, and `sar_sum` is a sum and its limit."""

    def __init__(self, worked: WorkedEvaluation) -> None:
        evaluation, quantity = worked.evaluation, worked.digits.quantity
        groups = [each for each in evaluation.exemption_sums if len(each.names) > 1]
        sar_sums = [(each.sar.total, each.sar.limit) for each in groups if each.sar and each.sar.total]
        highest = max(sar_sums, key=lambda each: each[0].value / each[1].value, default=None)
        self.exempt = _exempt(worked)
        self.measured = [(row.transmitter, quantity(row.ratio)) for row in worst_measured(evaluation)]
        self.is_sum = worked.total is not None and worked.total.key == "exemption_sum"
        self.sar_sum = (quantity(highest[0]), quantity(highest[1])) if highest else None
        self.failed_alone = _failed_alone(worked)
        self.failed_sums = [failed for each in groups if (failed := _failed_sum(each, worked))]
        self.evaluations_needed = evaluation.evaluations_needed
        self.obstacles = obstacles_in(evaluation)


class Conclusion:
    def __init__(self, worked: WorkedEvaluation) -> None:
        self.result = Result(worked)
        self.by_density = None if worked.is_by_exemption else ByDensity(worked)
        self.by_exemption = ByExemption(worked) if worked.is_by_exemption else None


def _exempt(worked: WorkedEvaluation) -> list[TestResult]:
    tests = {row.transmitter: row.best_exemption for row in worked.governing}
    for group in reversed(worked.evaluation.exemption_sums):
        tests |= {row.transmitter: test for row, test in group.terms}
    return [TestResult(name, test.test.wording) for name, test in tests.items() if test]


def _failed_alone(worked: WorkedEvaluation) -> list[TestResult]:
    failed: dict[str, TestResult] = {}
    for row in sorted(deciding_rows(worked.evaluation), key=lambda row: row.severity):
        best = row.best_exemption
        if best is None:
            failed[row.transmitter] = TestResult(row.transmitter, None)
        elif not best.passes:
            failed[row.transmitter] = TestResult(
                row.transmitter, best.test.wording, worked.digits.quantity(best.ratio)
            )
    return list(failed.values())


def _failed_sum(group: ExemptionSum, worked: WorkedEvaluation) -> FailedSum | None:
    """None where the sum passes, even if a transmitter in it fails alone."""
    total = group.sar.ratio if group.sar else (group.weighted or group).total
    if total and at_most(total.value, 1):
        return None
    untested = [row.transmitter for row, test in group.terms if test is None]
    return FailedSum(group.names, worked.digits.quantity(total), untested)
