"""The working of a fixed or mobile device: each transmitter's worst case, its fields, and the sums."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...equation import Figure, first_highest
from ...exposure.conversions import Levels, levels_of
from ...exposure.density import Emission
from ...exposure.distance import is_in_near_field
from ...exposure.results import Evaluation, Radio, Row
from ...spec.model import Report
from . import styles, tables
from .lines import Block, LineChooser

_GROUP_DISTANCES = ("group_distance", "searched_distance")
_INPUTS = ("power", "gain", "loss")

_GroupResults = tuple[list[Figure], tuple[str, ...]]


class DensityWorking:
    """A brief exhibit works its first evaluation's worst case step by step, and then only new formulas."""

    def __init__(
        self, evaluation: Evaluation, report: Report, chooser: LineChooser, first: Evaluation
    ) -> None:
        is_first = evaluation is first
        self._sets_the_distance = (
            not evaluation.is_claimed and evaluation.distance.value > first.distance.value
        )
        self._evaluation, self._chooser, self._style = evaluation, chooser, report.style
        self._is_full = report.detail == "full"
        self._is_alone = len(evaluation.scenario.numbers) == 1 and not evaluation.measured
        if self._is_full or (is_first and report.style == "worksheet"):
            self._step_by_step = list(evaluation.radios)
        else:
            self._step_by_step = (
                sorted(evaluation.radios, key=lambda radio: -radio.governing.severity)[:1] if is_first else []
            )

    @property
    def is_step_by_step(self) -> bool:
        return bool(self._step_by_step)

    def rows(self, tabulated: Sequence[Row]) -> list[Block]:
        radios = dict.fromkeys([*self._step_by_step, *self._evaluation.radios])
        blocks = [block for radio in radios for block in self._of_radio(radio) if block.lines]
        worked = {block.row: block for block in blocks}
        for other in map(self._of_other_row, tabulated):
            if other.row in worked:
                worked[other.row].lines.extend(other.lines)
            elif other.lines:
                blocks.append(other)
        order = [radio.name for radio in radios]
        return sorted(blocks, key=lambda block: order.index(block.row.transmitter) if block.row else 0)

    def _of_other_row(self, row: Row) -> Block:
        """Any new formula behind a tabulated row's power, gain or loss, or behind a dish's density."""
        figures = tables.density_figures(self._evaluation, row, in_fields=False)
        inputs = [figures["eirp"]] if row.mode.is_radiated else [figures[key] for key in _INPUTS]
        if row.emission.aperture and row.exposure:
            inputs.append(row.exposure.density)
        return Block(self._chooser.new_formulas(row.transmitter, inputs, tabulated=figures.values()), row)

    def _of_radio(self, radio: Radio) -> Iterator[Block]:
        evaluation, row, far = self._evaluation, radio.governing, radio.farthest.configuration.farthest
        assert row.exposure
        reach = [far.min_distance]
        if self._is_alone:
            reach += styles.separation_lines(far.min_distance, evaluation, self._style)
        is_brief_prediction = self._style == "prediction" and not self._is_full
        if is_brief_prediction and row.solved_gain and self._is_alone and len(radio.rows) == 1:
            reach = []  # with a solved gain, the minimum distance only repeats the separation
        before, judged = styles.exposure_lines(row.exposure, row.distance, evaluation, self._style)
        source = [*styles.source_lines(row.emission, self._style), *before]
        # The worksheet takes every separation down to inches and feet.
        always = reach if self._style == "worksheet" and far.min_distance.value else []
        # Among dishes, the beam that reaches farthest need not have the highest ratio.
        if far is not row.emission and far.min_distance.value:
            yield self._block(
                radio, radio.farthest, far, [*styles.source_lines(far, self._style), *reach], always
            )
            yield self._block(radio, row, row.emission, source + judged, [])
        else:
            in_order = judged + reach if evaluation.is_claimed else reach + judged
            yield self._block(radio, row, row.emission, source + in_order, always)

    def _block(
        self, radio: Radio, row: Row, emission: Emission, results: list[Figure | None], always: list[Figure]
    ) -> Block:
        if radio in self._step_by_step:
            always = [*always, emission.averaged.limit]
            lines = self._chooser.every_step(radio.name, results, always=always)
            return Block(lines, row, frequency=emission.averaged.frequency)
        tabulated = tables.density_figures(self._evaluation, row, in_fields=self._style == "field-strength")
        if emission.averaged.usage.formula:  # a talk cycle's share depends on the averaging period
            always = [*always, emission.averaged.average]
        lines = self._chooser.new_formulas(radio.name, results, tabulated=tabulated.values(), always=always)
        return Block(lines, row, frequency=emission.averaged.frequency)

    def sums(self) -> list[Block]:
        """The worst group's sum, and the longest minimum distance. The table has those of every group."""
        if self._is_alone:
            return []
        evaluation = self._evaluation
        totals, distances = self._totals(), self._group_distances()
        blocks = [
            Block(self._chooser.every_step((evaluation, names), results), group=names)
            for results, names in (totals + distances if evaluation.is_claimed else distances + totals)
        ]
        return [block for block in blocks if block.lines]

    def _totals(self) -> list[_GroupResults]:
        # The table does not hold the measured terms of a sum.
        works_all = self._is_full or bool(self._evaluation.measured)
        return [
            ([group.total], group.names)
            for group in self._evaluation.sums
            if len(group.names) > 1 and (works_all or group is self._evaluation.worst)
        ]

    def _group_distances(self) -> list[_GroupResults]:
        evaluation, least = self._evaluation, self._evaluation.min_distance
        if evaluation.is_claimed and (evaluation.measured or evaluation.own_distances):
            return []  # a minimum distance would hold for only some transmitters, and nothing rests on it
        is_worked = self.is_step_by_step or self._sets_the_distance or self._style == "worksheet"
        distances: list[_GroupResults] = [
            ([reach], group.names)
            for group in evaluation.sums
            if (reach := group.min_distance) and reach.key in _GROUP_DISTANCES
            if self._is_full or (reach is least and (is_worked or evaluation.measured))
        ]
        if least and is_worked:
            distances.append((styles.separation_lines(least, evaluation, self._style), ()))
        return distances


class LevelRow(NamedTuple):
    row: Row
    levels: Levels


def level_rows(evaluation: Evaluation, rows: Sequence[Row]) -> list[LevelRow]:
    """Each mode's worst row, where the rules give each field a level."""
    if not evaluation.scenario.table.every_level_applies:
        return []
    ranked = sorted(rows, key=lambda row: row.severity, reverse=True)
    worst = {(row.transmitter, row.mode): row for row in reversed(ranked)}
    return [
        LevelRow(row, levels_of(row.exposure, row.distance, evaluation.scenario))
        for row in rows
        if row.exposure and worst[row.transmitter, row.mode] is row
    ]


def worked_levels(evaluation: Evaluation, rows: Sequence[LevelRow], chooser: LineChooser) -> list[Block]:
    """The worst row's, if the formulas are new to the exhibit."""
    if not rows:
        return []
    row, levels = max(rows, key=lambda each: each.row.severity)
    fields = [levels.fields["electric"], levels.fields["magnetic"], levels.fields["flux"]]
    tabulated = tables.density_figures(evaluation, row, in_fields=False).values()
    lines = chooser.new_formulas(row.transmitter, fields, tabulated=tabulated)
    return [Block(lines, row, frequency=row.frequency)] if lines else []


def worked_loops(evaluation: Evaluation, chooser: LineChooser) -> list[Block]:
    """The small-loop bound, for each transmitter's worst row inside λ/2π."""
    blocks = []
    for radio in evaluation.radios:
        if bounds := [(row, row.loop) for row in radio.rows if row.loop and is_in_near_field(row)]:
            row, loop = first_highest(bounds, lambda each: each[1].ratio.value)
            lines = chooser.every_step(radio.name, [loop.field, loop.limit, loop.ratio], always=[loop.ratio])
            blocks.append(Block(lines, row, frequency=loop.frequency))
    return blocks
