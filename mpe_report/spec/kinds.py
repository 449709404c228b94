"""The kinds of value that a key can be declared with."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from .declaration import Kind, Shape, keys_of
from .parse_context import ParseContext
from .problems import Invalid, quoted
from .quantities import units
from .quantities.dates import read_date
from .quantities.values import read_fraction, read_quantity, read_size
from .reader import as_items, as_scalar, build, named_entries, read_choice, read_keys, read_lines, read_text
from .text.nodes import Node, Scalar


def scalar(shape: Shape, read: Callable[[Scalar], Any], **more: Any) -> Kind:
    return Kind(shape, lambda node, _: read(as_scalar(node)), **more)


def quantity(of: units.Kind, read: Callable[[Scalar], Any] | None = None) -> Kind:
    """A figure with its unit. It is read as a `Quantity`, unless `read` gives something else."""
    return scalar(
        "quantity",
        read or (lambda cell: read_quantity(cell, of)),
        units=tuple(of.spellings),
        stored_unit="" if of is units.SHARE else of.base,
    )


def choice(*plain: str, hints: Mapping[str, str] | None = None, **with_other_spellings: str) -> Kind:
    choices = dict.fromkeys(plain, "") | with_other_spellings
    return scalar("choice", lambda cell: read_choice(cell, choices, hints), choices=tuple(choices))


def count(most: int, pattern: str = "([0-9]{1,9})") -> Kind:
    """A whole number from 1, which is the pattern's first group."""

    def read(cell: Scalar) -> int:
        match = re.fullmatch(pattern, cell.text, re.I)
        if not match or not 1 <= int(match[1]) <= most:
            raise Invalid(f"{quoted(cell.text)} is not a whole number from 1 to {most}.")
        return int(match[1])

    return scalar("count", read)


def record(declared_by: type) -> Kind:
    """A mapping with the keys that the class declares. It reads as None once a problem is reported."""

    def read(node: Node, context: ParseContext) -> Any:
        values = read_keys(node, keys_of(declared_by), context)
        return build(declared_by, values) if values.is_sound else None

    is_optional = not any(key.required for key in keys_of(declared_by).values())
    return Kind("record", read, record=declared_by, may_be_blank=is_optional)


def list_of(item: Kind) -> Kind:
    """Reads as a tuple. One value stands for a list of one."""

    def read(node: Node, context: ParseContext) -> tuple[Any, ...]:
        values = []
        for each in as_items(node):
            with context.reporting(each.where, context.key):
                values.append(item.read(each, context))
        return tuple(values)

    return Kind("list", read, item=item, stored_unit=item.stored_unit, may_be_blank=item.may_be_blank)


def named(item: Kind, example: str = "") -> Kind:
    """A mapping of the user's own names. Reads as a tuple of (name, value)."""

    def read(node: Node, context: ParseContext) -> tuple[tuple[str, Any], ...]:
        values = []
        for name, (where, value) in named_entries(node, context, example).items():
            with context.reporting(where, f"{context.key}: {name}"):
                values.append((name, item.read(value, context)))
        return tuple(values)

    return Kind("named", read, item=item, stored_unit=item.stored_unit)


_TRUTH = {"true": "yes, on, y", "false": "no, off, n"}

TEXT = scalar("text", read_text, may_be_blank=True)
LINES = scalar("lines", read_lines, may_be_blank=True)
DATE = scalar("date", read_date, may_be_blank=True)
FLAG = scalar("flag", lambda cell: read_choice(cell, _TRUTH) == "true")
PATH = Kind("path", lambda node, context: context.path(node))
TABLE = Kind("table")
LENGTH = quantity(units.LENGTH)
SIZE = quantity(units.LENGTH, read_size)  # above zero
FRACTION = quantity(units.SHARE, read_fraction)
