"""Cells that stand under the wrong header, or under none. Such a table has no safe reading."""

import re
from itertools import pairwise

from ...problems import Invalid, quoted
from ..cells.grid import Cell, Line
from ..mapping import AmbiguousTable
from ..schema import NUMERIC_KEYS, TableSchema
from ..words import is_given
from .finding import unheaded
from .table import Table, columns_for

# A gain or a power, as against a year or a report's number.
_PLAIN_FIGURE = re.compile(r"[-−+]?[0-9]{1,2}(?:[.,±~–-][0-9.,]+)? ?[a-zA-Z]{0,3}")
_TITLE_LABEL = re.compile(r"(?i).*:|.*\b(?:rev|revision|version|issue|page|sheet|date|year|count|total)\b.*")


def refuse_rows_above(table: Table, schema: TableSchema) -> None:
    """Sorting a sheet can leave its header among the rows."""
    needed = columns_for(table.header, schema.needs, schema)
    for line in (line for line in table.titles if len(line.texts) >= max(2, len(table.header.texts) / 2)):
        cells = list(map(line.at, needed))
        fits = all(cell.is_figure for cell in cells) and any(_PLAIN_FIGURE.fullmatch(c.text) for c in cells)
        if fits and not any(_TITLE_LABEL.fullmatch(cell.text[:80]) for cell in line.cells):
            message = "this looks like a row of the table, but stands above its header."
            advice = "Move it below the header, or delete it."
            raise AmbiguousTable(f"{message} {advice}", line.where, when="it is a title", skip=[line.first])


def refuse_shifted_cells(table: Table, schema: TableSchema) -> None:
    """In CSV, a separator inside a cell moves each later cell to the right, and a lost cell to the left."""
    header, numeric = table.header, columns_for(table.header, NUMERIC_KEYS, schema)
    # A header that is merged across two columns is saved over the first alone.
    for index in (index + 1 for index in numeric if not header.at(index + 1).text):
        if line := next((line for line in table.rows if line.at(index).is_figure), None):
            figure, title = quoted(line.at(index).text), quoted(header.at(index - 1).text)
            message = f"{figure} stands beside {title}, in a column with no header."
            advice = "Give it a header; or, if a decimal comma split a figure, put the figure in quotes."
            when = "that column does not count"
            raise AmbiguousTable(f"{message} {advice}", line.where, when=when, skip=[unheaded(index)])
    width, is_ragged = len(header.cells), len({len(line.cells) for line in table.rows}) > 1
    full = [line for line in table.rows if len(line.cells) >= width] if is_ragged else []
    shapes = [{_shape(line.at(index)) for line in full} for index in range(width)]
    for line in table.rows if header.where.sheet is None else ():
        if _is_split(line, width, numeric, is_ragged):
            advice = "Put quotes around a cell that holds the separator, such as a decimal comma."
            raise Invalid(f"this row has more cells than the header. {advice}", line.where)
        if full and _is_short(line, shapes):
            message = 'this row lacks a cell, so figures are under wrong headers. Write "-" in each blank.'
            raise Invalid(message, line.where)


def _is_split(line: Line, width: int, numeric: list[int], is_ragged: bool) -> bool:
    extra = line.cells[width:]
    splits_figure = (
        index in numeric and index + 1 not in numeric and cell.text.lstrip("-").isdigit() and after.is_figure
        for index, (cell, after) in enumerate(pairwise(line.cells))
    )
    return any(cell.text for cell in extra) or bool(extra and is_ragged and any(splits_figure))


def _is_short(line: Line, shapes: list[set[str]]) -> bool:
    """Whether a figure is unlike those of its column, and the rest of the row fits further to the right."""
    own, missing = list(enumerate(map(_shape, line.cells))), len(shapes) - len(line.cells)
    odd = [at for at, shape in own if missing > 0 and shapes[at] - {""} and shape not in shapes[at]]
    if not odd or own[odd[0]][1] in ("", "words") or len(own) < 2:
        return False
    return any(all(shape in shapes[at + by + 1] for at, shape in own[odd[0] :]) for by in range(missing))


def _shape(cell: Cell) -> str:
    if not cell.is_figure or re.search(r"[a-z]{4}|^802\.1", cell.text):
        return "words" if is_given(cell.text) else ""
    return "frequency" if re.search(r"(?<![.,0-9])[0-9]{3}|hz", cell.text, re.I) else "level"
