"""Lines of working, typeset."""

from markupsafe import Markup

from ...equation import Figure
from ...exposure.results import Evaluation, Row
from ...spec.model import MOBILE_DISTANCE_CM, Spec
from .. import typesetting
from ..working.lines import Block
from ..working.worked import WorkedEvaluation
from . import phrases
from .summary import is_closer_than_mobile

_LONGEST_SYMBOL = 9
_HIGHEST_GAINS = ("solved_gain", "allowed_gain")


class Step:
    """`key` selects the label. `bare_units` gives the unit of each symbol that enters as a bare number."""

    def __init__(
        self, spec: Spec, figure: Figure, block: Block, worked: WorkedEvaluation, *, stays_with_next: bool
    ) -> None:
        rules, reflection = worked.evaluation.rules, worked.evaluation.scenario.reflection
        cited = reflection if reflection and figure.key.startswith("reflected_") else figure
        clause = figure.clause or rules.clause(cited.key, spec.category)
        is_in_heading = block.test and clause == block.test.clause
        self.key = _label(figure, block, worked.evaluation)
        self.symbol = typesetting.symbol(figure)
        self.has_wide_symbol = len(figure.symbol) > _LONGEST_SYMBOL
        self.equation = Markup(" ").join(worked.digits.equation(figure))
        self.bare_units = [Markup("{} in {}").format(*each) for each in typesetting.bare_units(figure)]
        self.clause = "" if is_in_heading else clause
        self.stays_with_next = stays_with_next


class Working:
    """A `number` or a `group` is given only where there are several, and a `frequency` only for a range.

    `operands` are the symbols that have no line of their own, by their figure's key.
    """

    def __init__(self, spec: Spec, block: Block, worked: WorkedEvaluation) -> None:
        evaluation, row, lines = worked.evaluation, block.row, block.lines
        # Neither the first line nor the last is left alone on a page.
        leading = {0, len(lines) - 2} - {len(lines) - 1}
        self.steps = [
            Step(spec, each, block, worked, stays_with_next=index in leading)
            for index, each in enumerate(lines)
        ]
        self.operands = _operands(lines)
        self.transmitter = row.transmitter if row else ""
        self.number = (
            evaluation.scenario.numbers[row.transmitter] if row and worked.has_several_transmitters else None
        )
        self.row = phrases.row_name(row) if row else ""
        self.frequency = worked.digits.quantity(block.frequency) if row and phrases.is_range(row.mode) else ""
        self.group = block.group if len(spec.groups) > 1 else ()


def _operands(lines: list[Figure]) -> dict[str, list[Markup]]:
    used = (each for line in lines if line.formula for each in line.formula.figures() if each not in lines)
    symbols: dict[str, list[Markup]] = {}
    for each in sorted({each.symbol: each for each in used}.values(), key=lambda each: each.symbol):
        symbols.setdefault(each.key, []).append(typesetting.symbol(each))
    return symbols


def _label(figure: Figure, block: Block, evaluation: Evaluation) -> str:
    if (
        figure.key == "stated_distance"
        and figure.value == MOBILE_DISTANCE_CM
        and is_closer_than_mobile(evaluation)
    ):
        return "least_separation"
    if figure.key in _HIGHEST_GAINS and isinstance(block.row, Row) and block.row.mode.chains > 1:
        return "highest_directional_gain"
    return figure.key
