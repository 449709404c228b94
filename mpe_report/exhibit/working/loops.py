"""The working of the small-loop bound, for each transmitter's worst row inside λ/2π."""

from ...equation import first_highest
from ...exposure.distance import is_in_near_field
from ...exposure.results import Evaluation
from .lines import Block, LineChooser


def worked_loops(evaluation: Evaluation, chooser: LineChooser) -> list[Block]:
    blocks = []
    for radio in evaluation.radios:
        if bounds := [(row, row.loop) for row in radio.rows if row.loop and is_in_near_field(row)]:
            row, loop = first_highest(bounds, lambda each: each[1].ratio.value)
            lines = chooser.every_step(radio.name, [loop.field, loop.limit, loop.ratio], always=[loop.ratio])
            blocks.append(Block(lines, row, frequency=loop.frequency))
    return blocks
