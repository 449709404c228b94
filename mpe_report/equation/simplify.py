"""A figure's working without the steps that change nothing. No value is ever changed."""

import math
from collections.abc import Collection, Hashable

from .tree import Converted, Expr, Figure, Number, Operation

# A root or a fraction cannot break across lines, so only a short formula goes inside another.
_MOST_INLINED = 4


class Simplifier:
    """Simplifies each figure once. A figure whose key is in `inlined` gets no line of its own."""

    def __init__(self, inlined: Collection[str] = ()) -> None:
        self._inlined = inlined
        self._done: dict[Figure, Figure] = {}

    def __call__(self, figure: Figure) -> Figure:
        """The figure with a plainer formula, or the earlier figure that it only repeats."""
        if figure.formula is None:
            return figure
        if figure not in self._done:
            formula = _with_rounding_split(figure, self._expression(figure.formula))
            plainer = Figure(figure.key, figure.symbol, figure.value, figure.unit, figure.clause, formula)
            self._done[figure] = _earlier_equal(plainer) or plainer
        return self._done[figure]

    def _expression(self, expr: Expr) -> Expr:
        if isinstance(expr, Converted):
            return Converted(self(expr.figure), expr.into, shows_unit=bool(expr.unit))
        if isinstance(expr, Figure):
            figure = self(expr)
            if figure.key in self._inlined and figure.formula and len(_operands(figure)) <= _MOST_INLINED:
                return figure.formula
            return figure
        if not isinstance(expr, Operation):
            return expr
        first, *rest = operands = [self._expression(each) for each in expr.operands]
        if expr.name in ("+", "-") and all(_is_neutral(each, 0) for each in rest):
            return first
        if (
            expr.name == "*"
            and (factors := [each for each in operands if not _is_neutral(each, 1)]) != operands
        ):
            return factors[0] if factors else first
        return Operation(expr.name, *operands)


def _is_neutral(expr: Expr, neutral: float) -> bool:
    """Whether `expr` is a neutral term or factor that comes only from a given 100 % or 0 dB."""
    given = {(each.formula, each.value, each.unit) for each in expr.figures()}
    return expr.value == neutral and bool(given) and given <= {(None, 1, "%"), (None, 0, "dB")}


def _operands(figure: Figure) -> list[Figure]:
    return list(dict.fromkeys(figure.formula.figures())) if figure.formula else []


def _earlier_equal(figure: Figure) -> Figure | None:
    """The figure that this one copies, or comes back to, as a numeric gain does by way of decibels."""
    earlier = figure
    while len(operands := _operands(earlier)) == 1:
        earlier = operands[0]
        if earlier.unit == figure.unit and math.isclose(earlier.value, figure.value, rel_tol=1e-12):
            return earlier
    return None


def _with_rounding_split(figure: Figure, formula: Expr) -> Expr:
    """Arithmetic that is then rounded gets a line of its own, whose key ends in `_unrounded`."""
    if isinstance(formula, Operation) and formula.name.startswith("round"):
        inner, places = formula.operands
        if isinstance(inner, Operation):
            exact = inner.named(f"{figure.key}_unrounded", figure.symbol, figure.unit, figure.clause)
            return Operation(formula.name, exact, places)
    return formula


def is_rounding(expr: Expr | None) -> bool:
    return isinstance(expr, Operation) and (
        expr.name.startswith("round") or any(map(is_rounding, expr.operands))
    )


def shape_of(expr: Expr) -> Hashable:
    """Equal for two uses of one formula, whatever figures were put into it, and however many were added."""
    if isinstance(expr, Operation):
        shapes = map(shape_of, expr.operands)
        return expr.name, *(dict.fromkeys(shapes) if expr.name == "+" else shapes)
    return expr.value if isinstance(expr, Number) else None
