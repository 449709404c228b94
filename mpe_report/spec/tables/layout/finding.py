"""Finding the table among a file's sheets, whichever way it is laid out."""

import re
from pathlib import Path

from ... import limits
from ...problems import Invalid, listed, quoted
from ..cells.grid import NAMES_TWO_COLUMNS, Cell, Line, Sheet, too_many_rows
from ..ledger import column_letter
from ..schema import TableSchema
from ..words import is_called
from .sideways import sideways, with_one_value_each
from .table import Table, has_figures, header_score, upright

_GAIN = re.compile(r"[0-9] ?db[id]", re.I)
_DITTO = re.compile(r"[\"”“〃″↑]|''|-\"-|ditto|do\.|idem|(?:same )?as above|同上", re.I)


def find_table(sheets: list[Sheet], path: Path, schema: TableSchema) -> Table | None:
    if not (sheets := [each._replace(lines=_without_dittos(each.lines)) for each in sheets if each.lines]):
        raise Invalid(f'"{path}" is empty, or its sheets are hidden.')
    # A cover sheet may say "gain" too, and must not outbid a sheet with a table of the usual kind.
    headed = [(sheet, table) for sheet in sheets if (table := upright(sheet.lines, schema))]
    if len(sheets) == 1 or not any(has_figures(table.header, table.rows, schema) for _, table in headed):
        headed = [(sheet, table) for sheet in sheets if (table := _in_any_layout(sheet.lines, schema))]
    named = [table for _, table in headed if header_score(table.header, schema) >= NAMES_TWO_COLUMNS]
    tables = [(sheet, t) for sheet, t in headed if t in named or has_figures(t.header, t.rows, schema)]
    if len(tables) > 1:
        titles = [str(table.header.where.sheet) for _, table in tables]
        names, advice = listed(map(quoted, titles), "and"), f"Say which, as in {path.name}#{titles[0]}."
        raise Invalid(f'the sheets {names} of "{path}" could each be the {schema.name}. {advice}')
    if not headed:
        return None
    sheet, table = (tables or headed)[0]
    if sheet.is_too_long:
        raise too_many_rows(table.header.where)
    if wide := next((line for line in sheet.lines if len(line.cells) > limits.TABLE_COLUMNS), None):
        raise Invalid(f"the table is over the limit of {limits.TABLE_COLUMNS} columns.", wide.where)
    return table


def _without_dittos(lines: list[Line]) -> list[Line]:
    filled = lines[:1]
    for line in lines[1:]:
        cells = list(line.cells)
        for index, cell in enumerate(cells):
            if _DITTO.fullmatch(cell.text) and (above := filled[-1].at(index)).text:
                cells[index] = above._replace(is_merged=True, origins=(above.origins[0], *cell.origins))
        filled.append(line._replace(cells=cells))
    return filled


def _in_any_layout(lines: list[Line], schema: TableSchema) -> Table | None:
    """Another layout is tried only where the usual one finds no column of gains or powers."""
    usual = upright(lines, schema)
    is_filled = bool(usual and has_figures(usual.header, usual.rows, schema))
    if usual and is_filled and any(h.key in schema.figures for h in schema.headers(usual.header).values()):
        return usual
    unheaded_list = None if is_filled else _headerless(lines, schema)
    return unheaded_list or sideways(with_one_value_each(lines, schema), schema) or usual


def unheaded(index: int) -> str:
    return f"Column {column_letter(index)}"


def _headerless(lines: list[Line], schema: TableSchema) -> Table | None:
    """The spec names its columns as "Column A" and so on, or else each gain has its unit."""
    titles = [unheaded(index) for index in range(max(len(line.cells) for line in lines))]
    names = [name for key, name in schema.named if key in schema.needs]
    needed = [index for index, title in enumerate(titles) if any(is_called(title, name) for name in names)]
    full = [at for at, line in enumerate(lines) if len(line.texts) > 1]
    start = next((at for at, line in enumerate(lines) if any(line.at(i).is_figure for i in needed)), None)
    if full and "gain" in schema.figures and not schema.named:
        first = lines[start := full[0]]
        figures = [(at, c) for line in lines[start:] for at, c in enumerate(line.cells) if c.is_figure]
        gains = [at for at, cell in figures if _GAIN.search(cell.text)]
        if len(set(gains)) != 1 or not _GAIN.search(first.at(gains[0]).text) or 2 * len(gains) <= len(full):
            return None
        titles[gains[0]], titles[next(index for index in first.filled if index != gains[0])] = "Gain", "Name"
    if start is None:
        return None
    # One line above the rows may be a header that nothing understands. Any more could be rows.
    start = min([start, *full[1:2]])
    return Table(lines[:start], Line(lines[start].where, list(map(Cell, titles))), lines[start:])
