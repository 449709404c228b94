"""The working of measured results: each transmitter's worst, compared with its limit."""

from ...equation import first_highest
from ...exposure.measured import MeasuredRow, Reading
from ...exposure.results import Evaluation
from .lines import Block, LineChooser


def worst_measured(evaluation: Evaluation) -> list[MeasuredRow]:
    rows: dict[str, list[MeasuredRow]] = {}
    for row in evaluation.measured:
        rows.setdefault(row.transmitter, []).append(row)
    return [first_highest(each, lambda row: row.ratio.value) for each in rows.values()]


def worked_readings(evaluation: Evaluation, chooser: LineChooser) -> list[Block]:
    """A sum of exemptions may take another reading, against the public's limit. That one is worked too."""
    readings = [(row, row.worst) for row in worst_measured(evaluation)]
    if evaluation.is_portable:
        sums = (each for group in evaluation.exemption_sums for each in group.with_weighted)
        readings += [term for each in sums for term in each.measured]
    distinct = {(row, reading.ratio.value): reading for row, reading in readings}
    return [_block(row, reading, chooser) for (row, _), reading in distinct.items()]


def _block(row: MeasuredRow, reading: Reading, chooser: LineChooser) -> Block:
    limit, lines = reading.limit, [reading.limit.level, reading.ratio]
    frequency = limit.frequency if limit.level.formula else None
    return Block(chooser.every_step(row.transmitter, lines, always=lines), row, frequency=frequency)
