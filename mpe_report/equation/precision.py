"""How many digits each figure prints, so that every line can be redone from the digits printed on it."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from .rounding import at_most
from .tree import Expr, Figure, Number, Operation
from .units import decimal_shift, in_base_unit, is_large, readable_unit

# How far a line redone on a calculator may land from its printed result, in units of the last digit.
_TOLERANCE = 0.75
_FLOAT_DIGITS = 13
_TYPED_DIGITS = 9
_WIDE = Context(prec=80, rounding=ROUND_HALF_UP)

_Quantity = tuple[Decimal, str]


def plain_number(value: float, digits: int = _TYPED_DIGITS) -> str:
    """A value as someone would type it: no trailing zeros, and a true minus sign."""
    return _text(Decimal(f"{value:.{digits}g}").normalize())


def plain_quantity(value: float, unit: str, digits: int = _TYPED_DIGITS) -> str:
    """The same with its unit, which is a larger one if the value is large."""
    shown = readable_unit(value, unit)
    return f"{plain_number(value * 10.0 ** decimal_shift(unit, shown), digits)} {shown}"


def four_digits(figure: Figure, unit: str, db_places: int = 2) -> str:
    """For a table: four significant digits, with their zeros. Decibels go by their decimals."""
    value = _decimal(figure).scaleb(decimal_shift(figure.unit, unit))
    places = db_places if unit.startswith("dB") else 3 - Decimal(f"{value:.4g}").adjusted() if value else 0
    return _text(_WIDE.quantize(value, Decimal(1).scaleb(-_clear_of_limit(figure, places))))


@dataclass(frozen=True)
class PrintedTogether:
    """The figures of one line, which a reader checks against each other. `brief` starts a digit shorter."""

    figures: Collection[Figure]
    brief: bool = False


class Precision:
    """Decimal places belong to a quantity, so it has the same digits wherever it is printed."""

    def __init__(self, lines: Sequence[PrintedTogether]) -> None:
        self._quantities: dict[Figure, _Quantity] = {}
        self._places: dict[_Quantity, int] = {}
        for line in lines:
            for figure in line.figures:
                self._require_places(figure, _usual_places(figure, line.brief))
        checks = [(figure, set(line.figures)) for line in lines for figure in line.figures if figure.formula]
        while any([self._add_digit(*each) for each in reversed(checks)]):  # noqa: C419 (a whole pass each time)
            pass

    def text(self, figure: Figure, shift: int = 0) -> str:
        """The figure's digits, with the point moved right by `shift`. Exact values lose their zeros."""
        if self._quantity(figure) not in self._places:
            self._require_places(figure, _usual_places(figure, brief=False))
        printed = self._printed(figure).scaleb(shift)
        return _text(printed.normalize() if self._is_exact(figure) else printed)

    def _quantity(self, figure: Figure) -> _Quantity:
        """In the base unit of its kind, as its places are, so that 64.2 mW and 0.0642 W go together."""
        if figure not in self._quantities:
            unit, shift = in_base_unit(figure.unit)
            self._quantities[figure] = _decimal(figure).scaleb(shift), unit
        return self._quantities[figure]

    def _require_places(self, figure: Figure, places: int) -> None:
        quantity, wanted = self._quantity(figure), places - in_base_unit(figure.unit)[1]
        self._places[quantity] = max(wanted, self._places.get(quantity, wanted))

    def _places_of(self, figure: Figure) -> int:
        places = self._places[self._quantity(figure)] + in_base_unit(figure.unit)[1]
        return places if is_large(figure.value, figure.unit) else max(0, places)

    def _printed(self, figure: Figure) -> Decimal:
        return _WIDE.quantize(_decimal(figure), Decimal(1).scaleb(-self._places_of(figure)))

    def _is_exact(self, figure: Figure) -> bool:
        return self._printed(figure) == _decimal(figure)

    def _redo_error(self, figure: Figure, formula: Expr, on_line: set[Figure]) -> float:
        def as_read(operand: Figure) -> float:
            if operand in on_line:
                return float(self._printed(operand)) / _scale(operand)
            return operand.value if operand.formula is None else operand.formula.redo(as_read)

        try:
            # A formula with a rounded constant differs from its figure by an amount that no digit can mend.
            redone = (formula.redo(as_read) + (figure.value - formula.value)) * _scale(figure)
        except (ArithmeticError, ValueError):
            return math.inf
        return abs(redone - float(self._printed(figure))) * 10.0 ** self._places_of(figure)

    def _add_digit(self, figure: Figure, on_line: set[Figure]) -> bool:
        """Add a digit to the operand that helps most. False if the line needs none, or none can help."""
        formula = figure.formula
        if formula is None or self._redo_error(figure, formula, on_line) <= _TOLERANCE:
            return False
        inexact = [
            self._quantity(each) for each in _operands_among(formula, on_line) if not self._is_exact(each)
        ]
        if not inexact:
            return False

        def error_if_exact(operand: _Quantity) -> tuple[float, int]:
            places = self._places[operand]
            self._places[operand] += _FLOAT_DIGITS
            error = self._redo_error(figure, formula, on_line)
            self._places[operand] = places
            return error, places + operand[0].adjusted()

        self._places[min(dict.fromkeys(inexact), key=error_if_exact)] += 1
        return True


def settle(figures: Iterable[Figure], *, brief: bool = False) -> Precision:
    """The digits of figures that are printed with no others."""
    return Precision([PrintedTogether(list(figures), brief)])


def share(ratio: float | None) -> str:
    """A ratio to a limit. A ratio that fails never prints as 100 %."""
    if ratio is None:
        return ""
    figure = Figure("ratio", "r", ratio, "%", formula=Number(ratio))  # a given figure would print as typed
    return f"{settle([figure]).text(figure)} %"


def _operands_among(formula: Expr, printed: set[Figure]) -> list[Figure]:
    found: list[Figure] = []
    for operand in formula.figures():
        if operand in printed:
            found.append(operand)
        elif operand.formula is not None:
            found += _operands_among(operand.formula, printed)
    return found


def _usual_places(figure: Figure, brief: bool) -> int:
    value = _decimal(figure)
    magnitude = value.adjusted() if value else 0
    shape = value.normalize().as_tuple()
    is_rounded = isinstance(figure.formula, Operation) and figure.formula.name.startswith("round")
    if is_rounded or (figure.formula is None and len(shape.digits) <= _TYPED_DIGITS):
        return max(0, -int(shape.exponent))
    if figure.unit == "%":
        return _clear_of_limit(figure, max(2, 2 - magnitude) if magnitude < 2 else max(0, 3 - magnitude))
    if figure.unit.startswith("dB"):
        return 2 if brief else 3
    if figure.unit == "cm" and not brief and magnitude == 2:
        return 3
    places = (3 if brief or figure.unit == "ft" else 4) - magnitude
    return places if is_large(figure.value, figure.unit) else max(0, places)


def _clear_of_limit(figure: Figure, places: int) -> int:
    """Only a ratio that is at the limit prints as 100 %."""
    if figure.unit == "%" and not (at_most(figure.value, 1) and at_most(1, figure.value)):
        while round(_decimal(figure), places) == 100:
            places += 1
    return places


def _scale(figure: Figure) -> int:
    return 100 if figure.unit == "%" else 1


def _decimal(figure: Figure) -> Decimal:
    value = figure.value * _scale(figure)
    if figure.unit.startswith("dB"):
        value = round(value, _FLOAT_DIGITS - 2)
    return Decimal(f"{value:.{_FLOAT_DIGITS}g}")


def _text(number: Decimal) -> str:
    if not number:
        number = abs(number)
    is_tiny = bool(number) and number.adjusted() < -9
    return f"{number:{'e' if is_tiny else 'f'}}".replace("-", "−")
