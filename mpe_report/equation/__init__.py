"""One expression tree gives each value, its formula and its substituted form."""

from .precision import Precision, PrintedTogether, four_digits, plain_number, plain_quantity, settle
from .rounding import at_most, first_highest, round_down, round_half_up, round_up
from .simplify import Simplifier, is_rounding, shape_of
from .tree import (
    PI,
    Expr,
    Figure,
    Number,
    add,
    greatest,
    least,
    log10,
    rounded,
    rounded_down,
    rounded_up,
    sqrt,
    working,
)

__all__ = [
    "PI",
    "Expr",
    "Figure",
    "Number",
    "Precision",
    "PrintedTogether",
    "Simplifier",
    "add",
    "at_most",
    "first_highest",
    "four_digits",
    "greatest",
    "is_rounding",
    "least",
    "log10",
    "plain_number",
    "plain_quantity",
    "round_down",
    "round_half_up",
    "round_up",
    "rounded",
    "rounded_down",
    "rounded_up",
    "settle",
    "shape_of",
    "sqrt",
    "working",
]
