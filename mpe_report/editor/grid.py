"""A table as it was read: what each column was taken for, and what became of each cell."""

import re
from collections import defaultdict
from typing import NamedTuple

from ..spec.declaration import find_key, keys_of
from ..spec.model import Mode, Spec
from ..spec.tables.ledger import Fate, Ledger, LedgerCell, LedgerColumn, column_letter
from .controls import Option
from .data import Data, KeyPath, as_list, as_mapping, at, dotted
from .edits import Edit

_FIRST_ROWS = 30
_MOST_ROWS = 2000
_MOST_UNITS = 3


class Chooser(NamedTuple):
    """Says what a column was taken for, and changes it."""

    label: str
    options: list[Option]
    edit: Edit
    is_used: bool


class Sheet(NamedTuple):
    name: str | None
    choosers: list[Chooser | None]
    rows: dict[int, list[LedgerCell | None]]
    comments: list[tuple[str, LedgerCell]]


class Grid(NamedTuple):
    """`other_choosers` are for headers that run down the side."""

    sheets: list[Sheet]
    other_choosers: list[Chooser]
    rows_read: int
    rows_hidden: int
    has_unread: bool


def grid_of(ledger: Ledger, path: KeyPath, spec: Data, is_whole: bool) -> Grid:
    """A long table shows its first rows, and every row with a cell that was not read."""
    cells: dict[str | None, dict[int, dict[int, LedgerCell]]] = defaultdict(lambda: defaultdict(dict))
    for at_cell, cell in ledger.cells.items():
        if not at_cell.is_comment:
            cells[at_cell.sheet][at_cell.row][at_cell.column] = cell
    choosers = {
        letter: _chooser(ledger, column, path, spec)
        for column in reversed(ledger.columns or _likely_columns(next(iter(cells.values()), {})))
        for letter in column.letter.split(", ")
    }
    sheets, hidden = [], 0
    for name, rows in cells.items():
        numbers = sorted(rows)
        unread = [n for n in numbers if any(cell.fate is Fate.UNREAD for cell in rows[n].values())]
        most = _MOST_ROWS if is_whole else _FIRST_ROWS
        shown = sorted({*numbers[:most], *unread[:most]})
        columns = sorted({column for row in rows.values() for column in row})
        is_read = name == (ledger.header.sheet if ledger.header else next(iter(cells)))
        heads = [choosers.pop(column_letter(column), None) if is_read else None for column in columns]
        comments = [(str(p), cell) for p, cell in ledger.cells.items() if p.is_comment and p.sheet == name]
        sheets.append(Sheet(name, heads, {n: [rows[n].get(c) for c in columns] for n in shown}, comments))
        hidden += len(numbers) - len(shown)
    has_unread = any(cell.fate is Fate.UNREAD for cell in ledger.cells.values())
    return Grid(sheets, list(reversed(choosers.values())), ledger.rows, hidden, has_unread)


def _likely_columns(rows: dict[int, dict[int, LedgerCell]]) -> list[LedgerColumn]:
    """With no header found, the first of the widest rows stands for it, so that its columns can be named."""
    header = max((rows[number] for number in sorted(rows)), key=len, default={})
    return [LedgerColumn(column_letter(at), cell.text, None, "not read") for at, cell in header.items()]


def _chooser(ledger: Ledger, column: LedgerColumn, path: KeyPath, spec: Data) -> Chooser:
    """Each use is "key" or "key|unit", and is written into the mapping as the header with that unit."""
    title, written = column.title or f"Column {column.letter}", at(spec, path)
    uses, headers, chosen = {}, {}, "skip" * (title in as_list(at(written, ("skip",))))
    for name in _keys_to_offer(ledger, spec):
        label, units = _described(name, path)
        has_unit = re.search(r"[(\[].*[)\]]", title)
        for unit in ("", *(() if has_unit else units[:_MOST_UNITS])):
            use = f"{name}|{unit}" if unit else name
            uses[use], headers[use] = (f"{label}, {unit}", f"{title} ({unit})") if unit else (label, title)
            if headers[use] in as_list(at(written, ("columns", name))):
                chosen = use
    found = column.use.partition(",")[0].replace("_", " ").capitalize()
    if column.key:
        found = column.use.replace(column.key, _described(column.key, path)[0], 1).replace(", in ", ", ")
    words = {"": "Decide for me" if chosen else found, **uses, "skip": "Not needed"}
    options = [Option(value, label, value == chosen) for value, label in words.items()]
    edit = Edit("column", path, names=tuple(dict.fromkeys((title, *headers.values()))))
    return Chooser(f"What {title} holds", options, edit, bool(column.key))


def _keys_to_offer(ledger: Ledger, spec: Data) -> list[str]:
    """A table of models can also say whether each has a radio, and give that radio's common keys."""
    radios = as_mapping(at(spec, ("transmitters",))) if ledger.key == "variants" else {}
    keys = ["", *(f".{name}" for name, key in keys_of(Mode).items() if key.common and key.inherited)]
    return [*ledger.keys, *(f"transmitters.{radio}{key}" for radio in radios for key in keys)]


def _described(name: str, table: KeyPath) -> tuple[str, tuple[str, ...]]:
    """The label and the units of a column's key."""
    places = (dotted((*table, 0, name)), f"product.{name}")
    key = next(filter(None, (find_key(Spec, each) for each in places)), None)
    section, _, rest = name.partition(".")
    if section == "transmitters":
        return (f"{rest.rpartition('.')[0]} · {key.label}", key.kind.units) if key else (f"Has {rest}", ())
    return (key.label, key.kind.units) if key else (name.replace("_", " ").capitalize(), ())
