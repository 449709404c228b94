"""The highest gain of each mode, from whichever of a rule set's environments allows less."""

import math
from collections.abc import Collection, Sequence

from ...equation import Figure
from ...exposure import conversions
from ...exposure.max_gain import MaxGain
from ...exposure.results import Evaluation, Row
from .lines import Block, LineChooser
from .tables import Columns, TableRow


def can_be_chosen(row: Row) -> bool:
    """Nobody fits another antenna in place of an integral one, or of one that a radiated figure includes."""
    return not (row.system.integral or row.mode.is_radiated)


def strictest_rows(environments: Sequence[Evaluation], shown: Collection[Row]) -> dict[Row, Row]:
    """For each row shown in the first environment, the same row in the environment that allows least gain."""
    alike = zip(*(each.rows for each in environments), strict=True)
    strictest = {rows[0]: min(rows, key=_highest_dbi) for rows in alike if rows[0] in shown}
    if any(each.environment == "uncontrolled" for each in environments):
        return strictest
    # The public's distance was worked for the gains that were evaluated, and holds for no higher gain.
    return {first: row for first, row in strictest.items() if row.solved_gain}


def worked_gains(evaluation: Evaluation, strictest: dict[Row, Row], chooser: LineChooser) -> list[Block]:
    """Each transmitter's worst case, and its first row with a cap. Each formula is worked once."""
    blocks = []
    for radio in evaluation.radios:
        shown = [row for row in (radio.governing, *radio.rows) if row in strictest]
        capped = [row for row in shown if row.max_gain.cap]
        for row in (strictest[first] for first in dict.fromkeys(shown[:1] + capped[:1])):
            gain, figures = _max_gain(row), _figures(row)
            results = [gain.exposure, gain.cap, gain.highest, figures["highest"], figures["each_antenna"]]
            tabulated = [figures[each] for each in ("peak", "power", "loss", "limit", "exposure", "highest")]
            blocks.append(Block(chooser.new_formulas(radio.name, results, tabulated=tabulated), row))
    return [block for block in blocks if block.lines]


def gain_rows(rows: Collection[Row]) -> list[TableRow]:
    """A row for each mode and cable. The highest gain is the same whichever antenna was evaluated."""
    distinct: dict[object, Row] = {}
    for row in rows:
        distinct.setdefault((row.mode, row.system.cable, row.emission.aperture), row)
    return [TableRow(row, _figures(row)) for row in distinct.values()]


def _max_gain(row: Row) -> MaxGain:
    return row.solved_gain or row.max_gain


def _highest_dbi(row: Row) -> float:
    highest = _max_gain(row).highest
    return highest.value if highest else -math.inf


def _figures(row: Row) -> Columns:
    gain, emission = _max_gain(row), row.emission
    highest: Figure | None = None
    if gain.highest:
        highest = emission.gain.directional if row.solved_gain else conversions.stated(gain.highest)
    return {
        "frequency": emission.averaged.frequency,
        "peak": emission.averaged.tune_up.peak_dbm,
        "power": emission.power,
        "loss": emission.gain.loss,
        "limit": emission.averaged.limit,
        "exposure": gain.exposure,
        "cap": gain.cap,
        "highest": highest,
        "each_antenna": conversions.of_each_antenna(highest, row.mode) if highest else None,
    }
