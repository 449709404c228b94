"""The columns that a header names, with their cells ready to be read as values."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from ... import limits
from ...problems import quoted
from ...quantities.numbers import NUMBER, UNSIGNED, decimal_mark_of
from ...text.nodes import Scalar
from ..cells.grid import Cell, Line
from ..layout.table import Table
from ..schema import NUMERIC_KEYS, Role, TableSchema
from ..words import is_given
from .figures import figure_of


@dataclass(frozen=True, eq=False)
class Column:
    """`values` has one entry for each row: None where the cell is blank or says "not applicable".

    `cells` are those that the values came from. `joined` has the other columns that went into this one.
    """

    index: int
    key: str
    role: Role
    unit: str
    title: str
    left_over: str
    values: list[Scalar | None]
    cells: list[Cell]
    joined: tuple[int, ...] = ()

    def __str__(self) -> str:
        return quoted(self.title)

    @property
    def given(self) -> list[Scalar]:
        return [value for value in self.values if value]

    @property
    def indexes(self) -> tuple[int, ...]:
        return self.index, *self.joined

    def changed(self, change: Callable[[Scalar], Scalar]) -> "Column":
        return replace(self, values=[value and change(value) for value in self.values])


def columns_of(table: Table, schema: TableSchema, marks: Sequence[str]) -> list[Column]:
    """`marks` start the table's notes, so that "(1)" after a figure is known for one."""
    headers, rows = schema.headers(table.header), table.rows
    numeric = [index for index, each in headers.items() if each.key in NUMERIC_KEYS]
    decimal_mark, columns = _decimal_mark(rows, numeric), []
    for index, header in headers.items():
        has_units = index in numeric and re.fullmatch(
            r"(\w+ )?unit[sée]?", table.header.at(index + 1).text, re.I
        )
        cells = [line.at(index) for line in rows]
        if veil := table.header.at(index).veil:
            cells = [cell._replace(veil=cell.veil or veil) for cell in cells]
        values: list[Scalar | None] = []
        for line, cell in zip(rows, cells, strict=True):
            value = Scalar(
                figure_of(header, cell.text, marks) if index in numeric else cell.text,
                line.where,
                unit=(has_units and line.at(index + 1).text) or header.unit,
                decimal_mark="." if cell.is_number else decimal_mark,
                fault=cell.fault and f"{cell.fault} It is cell {cell.origins[0]}.",
                header=header.text,
            )
            values.append(value if is_given(value.text) else None)
        title, unit, key, role, left_over, _ = header
        columns.append(
            Column(index, key, role, unit, title, left_over, values, cells, (index + 1,) * bool(has_units))
        )
    return columns


def _decimal_mark(rows: list[Line], numeric: list[int]) -> str:
    """The decimal mark that the figures in use agree on; if they prove none, that of the other figures."""
    in_use = (line.at(index) for line in rows for index in numeric)
    marks = _marks(cell.text for cell in in_use if not cell.is_number)
    if not marks and any("," in line.at(index).text for line in rows for index in numeric):
        others = {cell.text for line in rows for cell in line.cells if not cell.is_number}
        # "802.11" and "1.2" may be a mode or a version, so only a comma proves anything out here.
        marks = _marks(text for text in others if "," in text and re.fullmatch(NUMBER, text[:40]))
    return marks.pop() if len(marks) == 1 else ""


def _marks(texts: Iterable[str]) -> set[str]:
    numbers = (n for text in set(texts) for n in re.findall(UNSIGNED, text[: limits.QUANTITY_CHARACTERS]))
    return set(map(decimal_mark_of, numbers)) - {""}
