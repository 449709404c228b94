"""The rows under one header, with their cells by key."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...parse_context import ParseContext
from ...text.nodes import Scalar
from ..cells.grid import Line, origins_of
from ..context import Claim
from ..layout.table import Table
from ..ledger import Fate, Ledger
from ..schema import TableSchema
from .columns import Column
from .levels import ROUNDING_DB, is_above, levels

_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|average|mean|count|合[计計]|итого)(?: of .*| ratio| mpe)?:?", re.I
)
_HIGHEST = re.compile(r"(?:max(?:imum|\.)?|worst(?:.case)?):?", re.I)
_TUNING = ("frequency", "band", "channel")


@dataclass(eq=False)
class Section:
    """`named` are all the columns that the header names, and `columns` those that count.

    `doubts` has, by key and row, the words that cast doubt on a figure. `claims` are by row.
    """

    table: Table
    has_modes: bool
    named: list[Column]
    columns: dict[str, Column]
    notes: str
    doubts: dict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    claims: dict[int, list[Claim]] = field(default_factory=lambda: defaultdict(list))


class Row(NamedTuple):
    """`cells` are those that hold a value.

    `merged` keys repeat the row above, `dashed` ones say "none", and `leading` ones are blank with only
    blanks to their left: which is how a merged cell that groups rows is saved as CSV.
    """

    line: Line
    cells: dict[str, Scalar]
    merged: frozenset[str]
    dashed: frozenset[str]
    leading: frozenset[str]
    claims: tuple[Claim, ...]


def rows_of(section: Section, schema: TableSchema, ledger: Ledger, context: ParseContext) -> list[Row]:
    """Without the totals. But a total of powers at one frequency is that of several chains, and is a mode."""
    rows = [_row(section, number) for number in range(len(section.table.rows))]
    is_tuned = section.has_modes and any(key in section.columns for key in _TUNING)
    totals = {at for at, row in enumerate(rows) if _is_total(row, is_tuned)}
    figures = [levels(column) for key, column in section.columns.items() if totals and key in schema.figures]
    kept, group = list[Row](), list[int]()
    for at, row in enumerate(rows):
        if at not in totals:
            group = [*group[-1000:], at] if at - 1 not in totals else [at]
            kept.append(row)
            continue
        given = [[f[n] for n in (*group, at) if f[n] is not None] for f in figures if f[at] is not None]
        is_higher = any(all(is_above([total], [p], ROUNDING_DB) for p in parts) for *parts, total in given)
        tunings = [{key: rows[n].cells[key] for key in _TUNING if key in rows[n].cells} for n in group]
        is_uniform = len({tuple(cell.text for cell in each.values()) for each in tunings if each}) <= 1
        if is_higher and section.has_modes and is_uniform:
            shared = {key: replace(c, where=row.line.where) for each in tunings for key, c in each.items()}
            kept.append(row._replace(cells=shared | row.cells))
            continue
        for cell in map(ledger.cells.__getitem__, origins_of(row.line.cells)):
            cell.fate, cell.part = Fate.UNREAD if is_higher else Fate.RESTATED, "a total"
        if is_higher:
            message = "This total is above each row, and was not evaluated. If the rows are on together,"
            context.warn("unread", row.line.where, f"{message} give each a transmitter.")
    return kept


def _row(section: Section, number: int) -> Row:
    line, columns = section.table.rows[number], section.columns
    cells = {key: value for key, column in columns.items() if (value := column.values[number])}
    first = next(iter(line.filled), 0)
    merged = frozenset(key for key, column in columns.items() if line.at(column.index).is_merged)
    dashed = frozenset(key for key in columns.keys() - cells if line.at(columns[key].index).text)
    leading = frozenset(key for key, column in columns.items() if column.index < first)
    return Row(line, cells, merged, dashed, leading, tuple(section.claims.get(number, ())))


def _is_total(row: Row, is_tuned: bool) -> bool:
    name, texts = row.line.first, {key: cell.text for key, cell in row.cells.items()}
    is_own_row = texts.get("frequency", name) != name or (texts.get("chain") == name and len(texts) > 1)
    return not is_own_row and bool(_TOTAL.fullmatch(name) or (is_tuned and _HIGHEST.fullmatch(name)))
