"""The working of the exemption tests, for the rows that decide them."""

from collections.abc import Iterator, Sequence

from ...equation import Figure
from ...exposure.results import Evaluation, Row
from ...rules import Exemption, NotApplicable
from . import styles
from .lines import Block, Figures, LineChooser
from .tables import exemption_figures

_SUMS = ("exemption_sum", "highest_alone", "sar_sum", "sar_sum_ratio", "weighted_sum", "highest_ratio")


def deciding_rows(evaluation: Evaluation) -> list[Row]:
    """The rows whose ratio or estimated SAR enters a sum, in the transmitters' order."""
    rows = {
        row for group in evaluation.exemption_sums for each in group.with_weighted for row, _ in each.terms
    }
    estimates = summed_estimates(evaluation)
    return [
        row
        for row in evaluation.rows
        if row.tests and (row in rows or (row.estimated_sar and row.estimated_sar.sar in estimates))
    ]


def deciding_tests(evaluation: Evaluation) -> set[Exemption]:
    sums = (each for group in evaluation.exemption_sums for each in group.with_weighted)
    return {test for each in sums for _, test in each.terms if test}


def summed_estimates(evaluation: Evaluation) -> set[Figure]:
    sums = (group.sar for group in evaluation.exemption_sums if group.sar and len(group.names) > 1)
    return {term for each in sums for term in each.terms}


def worked_tests(
    evaluation: Evaluation, chooser: LineChooser, step_by_step: Sequence[Row], *, every_test: bool
) -> Iterator[Block]:
    """The other rows are tabulated, and add only the formulas that are new."""
    deciding, estimates = deciding_tests(evaluation), summed_estimates(evaluation)
    for row in dict.fromkeys([*step_by_step, *deciding_rows(evaluation)]):
        estimate = row.estimated_sar.sar if row.estimated_sar and row.estimated_sar.sar in estimates else None
        results = [each for each in row.tests if every_test or estimate or each in deciding]
        power, *tests = _of_row(row, results, estimate, chooser, is_step_by_step=row in step_by_step)
        if any(block.lines for block in (power, *tests)) or row in step_by_step:
            yield power
            yield from (block for block in tests if block.lines)


def _of_row(
    row: Row,
    results: Sequence[Exemption | NotApplicable],
    estimate: Figure | None,
    chooser: LineChooser,
    *,
    is_step_by_step: bool,
) -> Iterator[Block]:
    """First the power that its tests share, then each test."""

    def lines(figures: Figures, test: Exemption | None = None) -> list[Figure]:
        if is_step_by_step:
            return chooser.every_step(row.transmitter, figures, always=[test.ratio] if test else [])
        tabulated = exemption_figures(test).values() if test else ()
        return chooser.new_formulas(row.transmitter, figures, tabulated=tabulated)

    yield Block(lines([*styles.peak_lines(row.emission), row.emission.averaged.tune_up.source_based]), row)
    for each in results:
        if isinstance(each, NotApplicable):
            yield Block(lines([each.least_distance]), row, each.test)
        else:
            allowed = each.allowed_value or each.threshold.power
            figures = [each.power, each.value, each.threshold.basis, allowed, each.ratio, estimate]
            yield Block(lines(figures, each), row, each.test, each.threshold.frequency)


def worked_sums(evaluation: Evaluation, chooser: LineChooser) -> Iterator[Block]:
    for group in evaluation.exemption_sums:
        if group.total and len(group.names) > 1:
            sums = [*([group.sar.total, group.sar.ratio] if group.sar else []), group.total]
            own = [each for each in sums if each and each.key in _SUMS]
            yield Block(chooser.every_step(evaluation, own, always=own), group=group.names)
