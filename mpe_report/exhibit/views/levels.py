"""E, H, B and S, each beside its level."""

from ...rules.limits import LevelKind
from ...spec.model import Spec
from ..typesetting import cell
from ..working.worked import WorkedEvaluation
from . import phrases
from .steps import Working, working_view
from .view import view


@view
class LevelLine:
    """`cells` has each quantity's value and its level. A level that the rules do not give is empty."""

    transmitter: str
    mode: str
    frequency: str
    cells: dict[LevelKind, tuple[str, str]]
    strictest: LevelKind
    ratio: str


@view
class LevelTable:
    worked: list[Working]
    lines: list[LevelLine]
    distance: str
    has_other_antennas: bool


def level_table(spec: Spec, worked: WorkedEvaluation) -> LevelTable | None:
    evaluation = worked.evaluation
    lines = [
        LevelLine(
            transmitter=row.transmitter if worked.has_several_transmitters else "",
            mode=phrases.mode_label(row.mode),
            frequency=worked.digits.number(row.frequency),
            cells={
                kind: (cell(each), cell(levels.allowed.get(kind))) for kind, each in levels.fields.items()
            },
            strictest=levels.strictest,
            ratio=cell(row.exposure.ratio),
        )
        for row, levels in worked.level_table
        if row.exposure
    ]
    if not lines:
        return None
    return LevelTable(
        worked=[working_view(spec, block, worked) for block in worked.levels],
        lines=lines,
        distance="" if evaluation.own_distances else phrases.distance(evaluation),
        has_other_antennas=len(evaluation.rows) > len(lines),
    )
