"""The fields of each mode's worst row, where the rules give each field a level."""

from collections.abc import Sequence
from typing import NamedTuple

from ...exposure.levels import Levels, levels_of
from ...exposure.results import Evaluation, Row
from .lines import Block, LineChooser
from .tables import density_figures


class LevelRow(NamedTuple):
    row: Row
    levels: Levels


def level_rows(evaluation: Evaluation, rows: Sequence[Row]) -> list[LevelRow]:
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
    tabulated = density_figures(evaluation, row, in_fields=False).values()
    lines = chooser.new_formulas(row.transmitter, fields, tabulated=tabulated)
    return [Block(lines, row, frequency=row.frequency)] if lines else []
