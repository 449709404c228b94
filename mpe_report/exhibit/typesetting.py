"""Figures as the digits and MathML that a template prints."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, tostring

from markupsafe import Markup

from ..equation import Expr, Figure, Precision, PrintedTogether, four_digits, is_rounding, notation
from ..equation.tree import Converted, Operation
from ..equation.units import decimal_shift, readable_unit, si_unit

# A side of twice this many characters may break at an operator, into pieces of about this many.
_CHUNK = 18


class Digits:
    """One exhibit's figures, each with the digits that the lines which use it need."""

    def __init__(self, printed: Sequence[PrintedTogether] = ()) -> None:
        self._precision = Precision(printed)

    def number(self, figure: Figure | None, unit: str | None = None) -> str:
        return self._precision.text(figure, decimal_shift(figure.unit, unit or figure.unit)) if figure else ""

    def quantity(self, figure: Figure | None, unit: str | None = None) -> str:
        if figure is None:
            return ""
        unit = unit or readable_unit(figure.value, figure.unit)
        return f"{self.number(figure, unit)} {unit}".rstrip()

    def equation(self, figure: Figure) -> list[Markup]:
        """The formula, the numbers and the result, in pieces that a line may end at.

        A rounding has only its result, since its label says how it was rounded. A line with a large figure is
        worked in watts and metres, and its result is then given in the usual unit too.
        """
        sides, units = [], [readable_unit(figure.value, figure.unit)]
        if (formula := figure.formula) and not is_rounding(formula):
            in_si = notation.has_large_figure(formula) or notation.has_large_figure(figure)
            sides = [notation.formula(formula), notation.substituted(formula, self._precision, in_si=in_si)]
            if in_si and si_unit(figure.value, figure.unit) not in units:
                units.insert(0, si_unit(figure.value, figure.unit))
        *sides, result = sides + [[notation.quantity(self.number(figure, unit), unit)] for unit in units]
        result[0].set("class", "result")
        sides = [side for side in sides if _text(side) != _text(result)]
        return [_math(chunk) for side in (*sides, result) for chunk in _chunks(side)]


def on_a_line(figure: Figure, *, brief: bool = False) -> PrintedTogether:
    return PrintedTogether([*(figure.formula.figures() if figure.formula else ()), figure], brief)


def cell(figure: Figure | None, unit: str | None = None, db_places: int = 2) -> str:
    """For a column whose heading gives the unit."""
    return four_digits(figure, unit or figure.unit, db_places) if figure else ""


def cell_with_unit(figure: Figure | None, unit: str | None = None) -> str:
    if figure is None:
        return ""
    unit = readable_unit(figure.to(unit or figure.unit).value, unit or figure.unit)
    return f"{four_digits(figure, unit)} {unit}".rstrip()


def symbol(figure: Figure) -> Markup:
    return _math([notation.symbol(figure.symbol)])


def bare_units(figure: Figure) -> list[tuple[Markup, str]]:
    """The operands that an empirical formula takes as bare numbers, in a unit other than their own."""
    bare = dict(_bare(figure.formula)) if figure.formula else {}
    return [(symbol(operand), unit) for operand, unit in bare.items()]


def inline_formula(expr: Expr) -> Markup:
    return _math(notation.formula(expr, inline=True))


def _bare(expr: Expr) -> Iterator[tuple[Figure, str]]:
    if isinstance(expr, Converted) and expr.shift and not expr.unit:
        yield expr.figure, expr.into
    for operand in expr.operands if isinstance(expr, Operation) else ():
        yield from _bare(operand)


def _text(elements: list[Element]) -> str:
    return "".join(text for element in elements for text in element.itertext())


def _chunks(side: list[Element]) -> list[list[Element]]:
    chunks = [[notation.token("mo", "=")]]
    is_long = len(_text(side)) > 2 * _CHUNK
    for element in side:
        if is_long and element.tag == "mo" and element.text != "," and len(_text(chunks[-1])) > _CHUNK:
            chunks.append([])
        chunks[-1].append(element)
    return chunks


def _math(elements: list[Element]) -> Markup:
    math = Element("math")
    math.extend(elements)
    return Markup(tostring(math, encoding="unicode"))
