"""Expressions that are evaluated as they are built, and remember how."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from .rounding import round_down, round_half_up, round_up
from .units import decimal_shift

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "+": lambda *terms: math.fsum(terms),
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negative": operator.neg,
    "sqrt": math.sqrt,
    "log": math.log10,
    "max": max,
    "min": min,
    "round up": round_up,
    "round down": round_down,
    "round": round_half_up,
}


class Expr:
    """A value with its derivation. A failed operation raises: it never yields a number that might pass."""

    __slots__ = ("value",)
    value: float

    def redo(self, value_of: Callable[[Figure], float]) -> float:
        """The value that comes out when each figure is replaced, as by the digits printed for it."""
        return self.value

    def figures(self) -> Iterator[Figure]:
        """The figures that appear in this expression, left to right."""
        return iter(())

    def named(self, key: str, symbol: str, unit: str = "", clause: str = "") -> Figure:
        """This expression as one line of working."""
        return Figure(key, symbol, self.value, unit, clause, self)

    def __add__(self, other: Operand) -> Expr:
        return Operation("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return Operation("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return Operation("-", self, other)

    def __rsub__(self, other: float) -> Expr:
        return Operation("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return Operation("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return Operation("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return Operation("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return Operation("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return Operation("^", self, other)

    def __rpow__(self, other: float) -> Expr:
        return Operation("^", other, self)

    def __neg__(self) -> Expr:
        return Operation("negative", self)


Operand = Expr | float


class Number(Expr):
    """A constant, printed the same in the formula and in its substituted form."""

    __slots__ = ("text", "unit")

    def __init__(self, value: float, unit: str = "", text: str = "") -> None:
        self.value, self.unit, self.text = value, unit, text


class Figure(Expr):
    """A named value: given, or derived by `formula`.

    `key` selects its label in the templates, and `symbol` may hold a subscript, as in `P_avg`.
    A figure whose unit is `%` holds the fraction.
    """

    __slots__ = ("clause", "formula", "key", "symbol", "unit")

    def __init__(
        self,
        key: str,
        symbol: str,
        value: float,
        unit: str = "",
        clause: str = "",
        formula: Expr | None = None,
    ) -> None:
        self.key, self.symbol, self.value, self.unit = key, symbol, value, unit
        self.clause, self.formula = clause, formula

    def redo(self, value_of: Callable[[Figure], float]) -> float:
        return value_of(self)

    def figures(self) -> Iterator[Figure]:
        yield self

    def to(self, unit: str) -> Expr:
        return self if unit == self.unit else Converted(self, unit, shows_unit=True)

    def number(self, unit: str) -> Expr:
        """The bare number of `unit`s, for an empirical formula such as f/1500."""
        return Converted(self, unit, shows_unit=False)


class Converted(Expr):
    """A figure with its decimal point shifted into another unit."""

    __slots__ = ("figure", "into", "shift", "unit")

    def __init__(self, figure: Figure, unit: str, shows_unit: bool) -> None:
        self.figure, self.shift = figure, decimal_shift(figure.unit, unit)
        self.into, self.unit = unit, unit if shows_unit else ""
        self.value = self._shifted(figure.value)

    def _shifted(self, value: float) -> float:
        return value * 10.0**self.shift if self.shift >= 0 else value / 10.0**-self.shift

    def redo(self, value_of: Callable[[Figure], float]) -> float:
        return self._shifted(value_of(self.figure))

    def figures(self) -> Iterator[Figure]:
        yield self.figure


class Operation(Expr):
    __slots__ = ("name", "operands")

    def __init__(self, name: str, *operands: Operand) -> None:
        self.name = name
        self.operands = tuple([each if isinstance(each, Expr) else _constant(each) for each in operands])
        self.value = _FUNCTIONS[name](*[each.value for each in self.operands])

    def redo(self, value_of: Callable[[Figure], float]) -> float:
        return _FUNCTIONS[self.name](*(each.redo(value_of) for each in self.operands))

    def figures(self) -> Iterator[Figure]:
        for operand in self.operands:
            yield from operand.figures()


PI = Number(math.pi, text="π")
# A few constants recur in every row, and would take a third of its memory.
_constant = lru_cache(maxsize=256, typed=True)(Number)


def add(terms: Iterable[Expr]) -> Expr:
    first, *rest = terms
    return Operation("+", first, *rest) if rest else first


def sqrt(radicand: Expr) -> Expr:
    return Operation("sqrt", radicand)


def log10(argument: Expr) -> Expr:
    return Operation("log", argument)


def greatest(first: Expr, *others: Operand) -> Expr:
    return Operation("max", first, *others) if others else first


def least(first: Expr, *others: Operand) -> Expr:
    return Operation("min", first, *others) if others else first


def rounded_up(value: Expr, places: int = 0) -> Expr:
    return Operation("round up", value, places)


def rounded_down(value: Expr, places: int = 0) -> Expr:
    return Operation("round down", value, places)


def rounded(value: Expr, places: int = 0) -> Expr:
    """To the nearest digit; halves go up."""
    return Operation("round", value, places)


def working(results: Iterable[Figure], known: Iterable[Figure] = ()) -> list[Figure]:
    """Every figure that the results rest on, each after those that it uses, leaving out the `known`."""
    seen = set(known)
    lines: list[Figure] = []

    def visit(figure: Figure) -> None:
        if figure in seen:
            return
        seen.add(figure)
        if figure.formula is not None:
            for operand in figure.formula.figures():
                visit(operand)
        lines.append(figure)

    for result in results:
        visit(result)
    return lines
