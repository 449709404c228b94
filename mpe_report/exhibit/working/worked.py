"""Each evaluation with the lines and rows that the exhibit prints for it, and their digits."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal

from ...assessment.assessment import Assessment
from ...assessment.basis import rests_on_tests
from ...equation import Figure, PrintedTogether
from ...exposure.exemption_sums import severity
from ...exposure.results import Evaluation, Row
from ..inventory import Inventory
from ..typesetting import Digits, on_a_line
from . import exemptions, gains, tables
from .densities import DensityWorking, LevelRow, level_rows, worked_levels, worked_loops
from .lines import Block, LineChooser
from .measured import worked_readings
from .tables import TableRow

# The spec asks for a verdict. The others only give a distance that its conditions state.
Purpose = Literal["verdict", "public", "body"]


@dataclass(frozen=True)
class WorkedEvaluation:
    """`is_first` marks the first evaluation, and the first that is shown by its power density."""

    evaluation: Evaluation
    purpose: Purpose
    is_by_exemption: bool
    is_first: bool
    is_implant: bool
    units: Mapping[str, str]
    table: Sequence[TableRow] = ()
    rows: Sequence[Block] = ()
    levels: Sequence[Block] = ()
    level_table: Sequence[LevelRow] = ()
    readings: Sequence[Block] = ()
    sums: Sequence[Block] = ()
    loops: Sequence[Block] = ()
    gains: Sequence[Block] = ()
    gain_table: Sequence[TableRow] = ()
    tests: Sequence[Block] = ()
    test_sums: Sequence[Block] = ()
    shows_every_test: bool = False
    digits: Digits = field(default_factory=Digits)

    @property
    def governing(self) -> list[Row]:
        rows = {radio.name: radio.governing for radio in self.evaluation.radios}
        if self.is_by_exemption and not self.evaluation.is_portable:
            groups = sorted(self.evaluation.exemption_sums, key=severity)
            rows |= {row.transmitter: row for group in groups for row, _ in group.terms}
        return list(rows.values())

    @property
    def total(self) -> Figure | None:
        return self.evaluation.worst_exemption.total if self.is_by_exemption else self.evaluation.total

    @property
    def has_several_transmitters(self) -> bool:
        return len(self.evaluation.scenario.numbers) > 1


def work(assessment: Assessment, inventory: Inventory) -> list[WorkedEvaluation]:
    exhibit = _Exhibit(assessment, inventory)
    worked = [exhibit.work(evaluation, purpose) for evaluation, purpose in _in_order(assessment)]
    digits = Digits([line for each in worked for line in _printed(each)])
    return [replace(each, digits=digits) for each in worked]


def _in_order(assessment: Assessment) -> Iterator[tuple[Evaluation, Purpose]]:
    conditions = {each.rules: each for each in assessment.conditions or () if not assessment.spec.implant}
    for rules, evaluations in groupby(assessment.evaluations, lambda each: each.rules):
        yield from ((each, "verdict") for each in evaluations)
        if stated := conditions.get(rules):
            if stated.public:
                yield stated.public, "public"
            if stated.body:
                yield stated.body, "body"


class _Exhibit:
    def __init__(self, assessment: Assessment, inventory: Inventory) -> None:
        self._spec, self._evaluations, self._inventory = assessment.spec, assessment.evaluations, inventory
        self._style, self._is_full = self._spec.report.style, self._spec.report.detail == "full"
        self._chooser = LineChooser()
        by_density = (each for each in self._evaluations if not rests_on_tests(self._spec, each))
        self._first_by_density = next(by_density, self._evaluations[0])

    def work(self, evaluation: Evaluation, purpose: Purpose) -> WorkedEvaluation:
        is_by_exemption = rests_on_tests(self._spec, evaluation)
        is_first = evaluation in (self._evaluations[0], self._first_by_density)
        units = tables.exemption_units(evaluation) if is_by_exemption else tables.density_units(evaluation)
        worked = WorkedEvaluation(evaluation, purpose, is_by_exemption, is_first, self._spec.implant, units)
        rows = self._inventory.tabulated(evaluation)
        return self._by_exemption(worked, rows) if is_by_exemption else self._by_density(worked, rows)

    def _by_density(self, worked: WorkedEvaluation, rows: Sequence[Row]) -> WorkedEvaluation:
        evaluation = worked.evaluation
        working = DensityWorking(evaluation, self._spec.report, self._chooser, self._first_by_density)
        # A lone row that is worked step by step needs no table, unless the style is built on one.
        is_all_worked = len(evaluation.rows) == 1 and working.is_step_by_step
        if self._style == "table" or not is_all_worked:
            in_fields = self._style == "field-strength"
            worked = replace(worked, table=tables.density_rows(evaluation, rows, in_fields=in_fields))
        level_table = level_rows(evaluation, rows)
        worked = replace(
            worked,
            rows=working.rows(rows if worked.is_first else ()),
            levels=worked_levels(evaluation, level_table, self._chooser),
            level_table=level_table,
            readings=worked_readings(evaluation, self._chooser),
            sums=working.sums(),
            loops=worked_loops(evaluation, self._chooser),
        )
        if worked.purpose != "verdict":
            return worked
        is_omitted = "highest-gain" in self._spec.report.omit
        if evaluation.environment == self._spec.environments[0] and not is_omitted:
            worked = self._with_gains(worked, rows)
        return self._with_tests(worked, exemptions.deciding_rows(evaluation)) if self._is_full else worked

    def _with_gains(self, worked: WorkedEvaluation, rows: Sequence[Row]) -> WorkedEvaluation:
        evaluation, rows = worked.evaluation, [row for row in rows if gains.can_be_chosen(row)]
        is_for_integrators = self._spec.product.installation == "module" or any(
            row.solved_gain or row.max_gain.cap for row in rows
        )
        if not (is_for_integrators or (self._style == "prediction" and not worked.has_several_transmitters)):
            return worked
        environments = [each for each in self._evaluations if each.rules is evaluation.rules]
        strictest = gains.strictest_rows(environments, set(rows))
        is_all_worked = len(evaluation.rows) == len(self._evaluations) == 1 and not evaluation.measured
        return replace(
            worked,
            gains=gains.worked_gains(evaluation, strictest, self._chooser),
            gain_table=() if is_all_worked else gains.gain_rows(strictest.values()),
        )

    def _by_exemption(self, worked: WorkedEvaluation, rows: Sequence[Row]) -> WorkedEvaluation:
        evaluation, deciding = worked.evaluation, exemptions.deciding_rows(worked.evaluation)
        step_by_step = deciding
        if not self._is_full:
            # Each rule set has tests of its own, so each works at least its worst case.
            is_new = worked.purpose == "verdict" and evaluation.environment == self._spec.environments[0]
            ratios = {row: test.ratio.value for row, test in evaluation.worst_exemption.terms if test}
            worst = sorted(deciding, key=lambda row: -ratios.get(row, row.severity))[:1]
            step_by_step = [] if not is_new else deciding if self._style == "worksheet" else worst
        if self._style == "table" or len(evaluation.rows) > len(step_by_step):
            worked = replace(worked, table=tables.exemption_rows(evaluation, rows))
        return replace(
            self._with_tests(worked, step_by_step),
            readings=worked_readings(evaluation, self._chooser),
            # That a device is not exempt rests on every test.
            shows_every_test=self._is_full or not evaluation.complies,
        )

    def _with_tests(self, worked: WorkedEvaluation, step_by_step: Sequence[Row]) -> WorkedEvaluation:
        evaluation = worked.evaluation
        return replace(
            worked,
            tests=list(
                exemptions.worked_tests(evaluation, self._chooser, step_by_step, every_test=self._is_full)
            ),
            test_sums=list(exemptions.worked_sums(evaluation, self._chooser)),
            shows_every_test=self._is_full,
        )


def _printed(worked: WorkedEvaluation) -> Iterator[PrintedTogether]:
    of_density = (worked.rows, worked.levels, worked.readings, worked.sums, worked.loops, worked.gains)
    for blocks in (*of_density, worked.tests, worked.test_sums):
        yield from (
            on_a_line(line, brief=worked.purpose != "verdict") for block in blocks for line in block.lines
        )
