"""An expression as MathML elements: its formula in symbols, or the same with numbers put in."""

from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from .precision import Precision, plain_number
from .tree import PI, Converted, Expr, Figure, Number, Operation
from .units import decimal_shift, is_large, si_unit

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"+": "+", "-": "−"}


def formula(expr: Expr, *, inline: bool = False) -> list[Element]:
    """The expression in symbols. `inline` keeps fractions on one line, for a table's cell."""
    return _Writer(None, inline=inline).write(expr)[0]


def substituted(expr: Expr, precision: Precision, *, in_si: bool = False) -> list[Element]:
    return _Writer(precision, in_si=in_si).write(expr)[0]


def has_large_figure(expr: Expr) -> bool:
    if isinstance(expr, Operation):
        return any(map(has_large_figure, expr.operands))
    return isinstance(expr, Figure | Converted) and is_large(expr.value, expr.unit)


def symbol(name: str) -> Element:
    base, _, subscript = name.partition("_")
    letter = token("mi" if len(base) == 1 else "mtext", base)
    return _element("msub", letter, token("mtext", subscript)) if subscript else letter


def quantity(digits: str, unit: str) -> Element:
    return token("mn", f"{digits} {unit}" if unit else digits)


def token(tag: str, text: str) -> Element:
    element = Element(tag, {"separator": "true"} if text == "," else {})
    element.text = text
    return element


def _element(tag: str, *children: Element) -> Element:
    element = Element(tag)
    element.extend(children)
    return element


def _row(elements: list[Element]) -> Element:
    """A root or fraction is wrapped, so that its CSS does not clash with that of a fraction's part."""
    is_plain = len(elements) == 1 and elements[0].tag not in ("msqrt", "mfrac")
    return elements[0] if is_plain else _element("mrow", *elements)


def _bracketed(elements: list[Element]) -> list[Element]:
    return [token("mtext", "("), *elements, token("mtext", ")")]


@dataclass(frozen=True)
class _Writer:
    precision: Precision | None
    inline: bool = False
    units: bool = True
    in_si: bool = False

    def write(self, expr: Expr) -> tuple[list[Element], int]:
        """The elements, and how tightly they bind."""
        if isinstance(expr, Operation):
            return self._operation(expr)
        if isinstance(expr, Number):
            return self._number(expr.text or plain_number(expr.value), expr.unit)
        assert isinstance(expr, Figure | Converted)
        figure, into = (expr, expr.unit) if isinstance(expr, Figure) else (expr.figure, expr.into)
        if self.precision is None:
            return [symbol(figure.symbol)], _ATOM
        unit = si_unit(expr.value, expr.unit) if self.in_si else expr.unit
        return self._number(self.precision.text(figure, decimal_shift(figure.unit, unit or into)), unit)

    def _number(self, digits: str, unit: str) -> tuple[list[Element], int]:
        unit = unit if self.units or unit == "%" else ""
        binding = _SUM if digits.startswith("−") else _POWER if unit or "e" in digits else _ATOM
        return [quantity(digits, unit)], binding

    def _operand(self, expr: Expr, needs: int) -> list[Element]:
        elements, binding = self.write(expr)
        return elements if binding >= needs else _bracketed(elements)

    def _operation(self, expr: Operation) -> tuple[list[Element], int]:
        first, *rest = expr.operands
        match expr.name:
            case "+" | "-":
                elements = self._operand(first, _SUM)
                for term in rest:
                    elements += [token("mo", _SIGNS[expr.name]), *self._operand(term, _PRODUCT)]
                return elements, _SUM
            case "*":
                sign = [] if rest[0] is PI else [token("mo", "·" if self.precision is None else "×")]
                return [*self._operand(first, _PRODUCT), *sign, *self._operand(rest[0], _PRODUCT)], _PRODUCT
            case "/" if self.inline:
                is_sum = isinstance(first, Operation) and first.name in _SIGNS
                over = self._operand(first, _PRODUCT if is_sum else _SUM)
                return [*over, token("mtext", "/"), *self._operand(rest[0], _POWER)], _PRODUCT
            case "/":
                return [_element("mfrac", _row(self.write(first)[0]), _row(self.write(rest[0])[0]))], _POWER
            case "^":
                flat = replace(self, inline=True)
                exponent = replace(flat, units=False).write(rest[0])[0]
                return [_element("msup", _row(flat._operand(first, _ATOM)), _row(exponent))], _POWER
            case "negative":
                return [token("mtext", "−"), *self._operand(first, _PRODUCT)], _SUM
        return self._function(expr), _POWER

    def _function(self, expr: Operation) -> list[Element]:
        first, *rest = expr.operands
        argument = self.write(first)[0]
        match expr.name:
            case "sqrt":
                root = _element("msqrt", _element("mrow", *argument))
                if root.find(".//mfrac") is not None:
                    root.set("class", "tall")
                return [root]
            case "log":
                is_fraction = [each.tag for each in argument] == ["mfrac"]
                return [symbol("log_10"), *(argument if is_fraction else _bracketed(argument))]
        # The second operand of a rounding is its decimal places, which the line's label gives in words.
        for other in [] if expr.name.startswith("round") else rest:
            argument += [token("mo", ","), *self.write(other)[0]]
        return [token("mtext", expr.name), *_bracketed(argument)]
