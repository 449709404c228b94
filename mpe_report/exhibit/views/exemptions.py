"""The exemption tests of the rows that decide, and the sums of their ratios."""

import math
from collections.abc import Sequence
from typing import Literal

from ...equation import working
from ...exposure.results import ExemptionSum, Row
from ...rules import Exemption, ExemptionTest, NotApplicable
from ...spec.model import Spec
from ..filters import number, typed
from ..typesetting import cell_with_unit
from ..working.exemptions import deciding_rows, deciding_tests
from ..working.worked import WorkedEvaluation
from . import view
from .rows import SumLine
from .steps import Working

Method = Literal["sum of ratios", "sum of SAR", "weighted sum", "one source", "spaced"]


@view
class WorkedTest:
    """With no `test`, it is the power that the row's tests share."""

    test: ExemptionTest | None
    working: Working


@view
class Validity:
    """Where a test holds, for a row that lies outside."""

    low: str
    high: str
    unit: str
    near_field: str


@view
class TestLine:
    transmitter: str
    test: ExemptionTest
    validity: Validity | None = None
    frequency: str = ""
    compared: str = ""
    threshold: str = ""
    ratio: str = ""
    passes: bool = False
    counts: bool = False


class Exemptions:
    def __init__(self, spec: Spec, worked: WorkedEvaluation) -> None:
        evaluation, groups = worked.evaluation, worked.evaluation.exemption_sums
        self.has_company = any(len(group.names) > 1 for group in groups)
        is_one_worked_sum = len(groups) == len(worked.test_sums) == 1
        rows = deciding_rows(evaluation) if worked.shows_every_test else []
        self.passes = evaluation.worst_exemption.passes
        self.worked = [WorkedTest(block.test, Working(spec, block, worked)) for block in worked.tests]
        self.lines = [
            _line(row, each, worked, is_first=each is row.tests[0]) for row in rows for each in row.tests
        ]
        self.methods = {
            _method(group, evaluation.rules.tests(spec.category, spec.implant))
            for group in groups
            if len(group.names) > 1
        }
        self.has_measured_terms = bool(evaluation.measured)
        self.is_controlled = evaluation.environment == "controlled"
        self.antenna_spacing = typed(spec.antenna_spacing)
        self.worked_sums = [Working(spec, block, worked) for block in worked.test_sums]
        self.sums = [
            SumLine(
                names=group.names,
                total=cell_with_unit(group.total),
                passes=group.passes,
                is_worst=group is evaluation.worst_exemption and len(groups) > 1,
            )
            for group in groups
            if self.has_company and not is_one_worked_sum
        ]


@view
class UnusedExemption:
    """Tests that pass, though the verdict does not rest on them. Only a group has a `total`."""

    clauses: list[str]
    worst: TestLine
    total: str
    is_erp: bool


def _method(group: ExemptionSum, tests: Sequence[ExemptionTest]) -> Method:
    if any(test.estimates_sar for test in tests):
        return "sum of SAR"
    if any(test.weight != 1 for test in tests):
        return "weighted sum"
    return "spaced" if group.is_spaced else "one source" if group.counts_as_one else "sum of ratios"


def unused_exemption(spec: Spec, worked: WorkedEvaluation) -> UnusedExemption | None:
    """Said once for each rule set that has such tests."""
    evaluation = worked.evaluation
    is_first = worked.purpose == "verdict" and evaluation.environment == spec.environments[0]
    if (
        worked.tests
        or worked.is_by_exemption
        or evaluation.measured
        or not (is_first and evaluation.is_exempt)
    ):
        return None
    terms = [(row, test) for group in evaluation.exemption_sums for row, test in group.terms if test]
    row, test = max(terms, key=lambda term: term[1].ratio.value)
    groups = (group for group in evaluation.exemption_sums if len(group.names) > 1)
    total = max(filter(None, (group.total for group in groups)), key=lambda each: each.value, default=None)
    clauses = sorted({test.test.clause for _, test in terms})
    erps = (each.to(test.power.unit) for each in working([test.power]) if each.key == "erp")
    is_erp = any(math.isclose(each.value, test.power.value) for each in erps)
    line = _line(row, test, worked, is_first=True)
    return UnusedExemption(clauses, line, worked.digits.quantity(total), is_erp)


def _line(
    row: Row, result: Exemption | NotApplicable, worked: WorkedEvaluation, *, is_first: bool
) -> TestLine:
    digits = worked.digits
    transmitter = row.transmitter if is_first and worked.has_several_transmitters else ""
    if isinstance(result, NotApplicable):
        unit = "MHz" if result.quantity == "frequency" else "cm"
        validity = Validity(
            number(result.low), number(result.high), unit, digits.quantity(result.least_distance)
        )
        return TestLine(transmitter, result.test, validity)
    return TestLine(
        transmitter,
        result.test,
        frequency=digits.number(result.threshold.frequency),
        compared=digits.quantity(result.value) or cell_with_unit(result.power, result.threshold.power.unit),
        threshold=digits.quantity(result.allowed_value) or cell_with_unit(result.threshold.power),
        ratio=cell_with_unit(result.ratio),
        passes=result.passes,
        counts=len(row.tests) > 1 and result in deciding_tests(worked.evaluation),
    )
