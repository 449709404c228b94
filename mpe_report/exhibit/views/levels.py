"""E, H, B and S, each beside its level."""

from ...exposure.conversions import Levels
from ...exposure.results import Row
from ...spec.model import Spec
from ..typesetting import cell
from ..working.worked import WorkedEvaluation
from . import phrases
from .steps import Working


class LevelLine:
    """`cells` has each quantity's value and its level. A level that the rules do not give is empty."""

    def __init__(self, row: Row, levels: Levels, worked: WorkedEvaluation) -> None:
        assert row.exposure
        self.transmitter = row.transmitter if worked.has_several_transmitters else ""
        self.mode = phrases.mode_label(row.mode)
        self.frequency = worked.digits.number(row.frequency)
        self.cells = {
            kind: (cell(each), cell(levels.allowed.get(kind))) for kind, each in levels.fields.items()
        }
        self.strictest = levels.strictest
        self.ratio = cell(row.exposure.ratio)


class LevelTable:
    def __init__(self, spec: Spec, worked: WorkedEvaluation) -> None:
        evaluation = worked.evaluation
        self.lines = [LevelLine(*each, worked) for each in worked.level_table]
        self.worked = [Working(spec, block, worked) for block in worked.levels]
        self.distance = "" if evaluation.own_distances else phrases.distance(evaluation)
        self.has_other_antennas = len(evaluation.rows) > len(self.lines)
