"""A datasheet's layout: the headers down the first column, and a column for each antenna or mode."""

import re
from itertools import takewhile

from ... import limits
from ...quantities.numbers import NUMBER, tidy
from ..cells.grid import BLANK, HEADER_WITHIN, NAMES_TWO_COLUMNS, Cell, Line, Veil, origins_of
from ..schema import TableSchema
from ..words import is_given, words_and_unit
from .labels import is_label
from .stacking import stacked
from .table import MOST_HEADER_LINES, Table, has_figures, header_score

_BOUNDS = {
    "min": "min(?:imum)?",
    "typ": "typ(?:ical)?|nom(?:inal)?|value",
    "max": "max(?:imum)?",
    "unit": "units?",
}
_FIGURE = re.compile(r"([-+]?\d+(?:[.,]\d+)?) ?([^\d]*)")


def sideways(lines: list[Line], schema: TableSchema) -> Table | None:
    """A report repeats such a block for each mode, under the mode's name."""
    if len(lines) > limits.TABLE_COLUMNS or not _main_line(lines[:HEADER_WITHIN], schema):
        return None
    blocks = _blocks(lines)
    tables = [table for block in blocks if (table := _turned(block, schema))]
    if len(tables) < max(2, len(blocks)) or len({table.header.texts for table in tables}) > 1:
        return _turned(lines, schema)
    rows = [row._replace(headings=tuple(map(str, each.titles[-1:]))) for each in tables for row in each.rows]
    return Table([title for each in tables for title in each.titles[:-1]], tables[0].header, rows)


def _blocks(lines: list[Line]) -> list[list[Line]]:
    """Each starts with its titles, where the first header comes again."""
    first = next(line.first for line in lines if len(line.texts) > 1)
    starts = [at for at, line in enumerate(lines) if line.first == first and len(line.texts) > 1]
    starts = [at - len(_titles(lines[:at][::-1])) for at in starts]
    return [lines[start:end] for start, end in zip(starts, [*starts[1:], len(lines)], strict=True)]


def _turned(lines: list[Line], schema: TableSchema) -> Table | None:
    """Each row is placed at the line that holds its gain or power."""
    main = _main_line(lines, schema)
    if not main:
        return None
    titles = _titles(lines)
    notes = [line for line in lines[len(titles) :] if line.filled == main.filled[:1]]
    body = [line for line in lines[len(titles) :] if line not in notes]
    width = max(len(line.cells) for line in body)
    columns = zip(*(_spread(line, width) for line in body), strict=True)
    turned = [Line(main.where, list(cells)) for cells in columns if any(cell.text for cell in cells)]
    header, count = stacked(turned[:MOST_HEADER_LINES], schema)
    is_plain = header_score(header, schema) >= NAMES_TWO_COLUMNS or len(turned) > count + 1
    if not (is_plain and has_figures(header, turned[count:], schema)):
        return None
    places = (f"row {line.where.line}" for line in body)
    cells = [cell._replace(place=at) for cell, at in zip(header.cells, places, strict=True)]
    return _named(Table(notes + titles, header._replace(cells=cells), turned[count:]), titles, schema)


def _named(table: Table, titles: list[Line], schema: TableSchema) -> Table:
    """With a column for each band and no name, the sheet is that of one antenna."""
    keys = {header.key for header in schema.headers(table.header).values()}
    if "gain" not in schema.figures or keys & {"name", "part_number", "type"} or "frequency" not in keys:
        return table
    name = Cell(str(titles[0]) if titles else "Antenna")
    rows = [r._replace(cells=[name._replace(is_merged=at > 0), *r.cells]) for at, r in enumerate(table.rows)]
    return Table(table.titles, table.header._replace(cells=[Cell("Name"), *table.header.cells]), rows)


def _main_line(lines: list[Line], schema: TableSchema) -> Line | None:
    for line in lines:
        header, values = schema.header(line.first), map(line.at, line.filled[1:])
        has_figure = any(value.is_figure and not is_label(value.text) for value in values)
        if header and header.key in schema.figures and has_figure:
            return line
    return None


def _titles(lines: list[Line]) -> list[Line]:
    return list(takewhile(lambda line: len(line.texts) == 1, lines))


def _spread(line: Line, width: int) -> list[Cell]:
    """Once the table is turned, a cell that is merged across stands for the rows below it."""
    cells: list[Cell] = []
    while len(cells) < width:
        cell = line.at(len(cells))
        plain = cell._replace(is_merged=False, width=1, veil=Veil.HIDDEN if line.is_hidden else cell.veil)
        is_stub = len(cells) <= line.filled[0]
        cells += [plain, *[BLANK if is_stub else plain._replace(is_merged=True)] * (cell.width - 1)]
    return cells[:width]


def with_one_value_each(lines: list[Line], schema: TableSchema) -> list[Line]:
    """Each parameter beside the one figure that counts, which is then a table that runs sideways."""
    for at, line in enumerate(lines[:HEADER_WITHIN]):
        words = {index: words_and_unit(line.at(index).text)[0] for index in line.filled}
        found = {name: i for name, bound in _BOUNDS.items() for i in words if re.fullmatch(bound, words[i])}
        if len(found) > 1 and found.keys() & {"typ", "max"}:
            return lines[:at] + [_parameter(each, found, schema) for each in lines[at + 1 :]]
    return lines


def _parameter(line: Line, columns: dict[str, int], schema: TableSchema) -> Line:
    cells = {name: line.at(index) for name, index in columns.items() if is_given(line.at(index).text)}
    unit = cells.pop("unit", BLANK).text
    start = min(columns.values())
    name = " ".join(cell.text for cell in line.cells[:start] if cell.text)
    if not (cells and name):
        return line
    header = schema.header(name)
    key, title = header.key if header else "", f"{name} ({unit})" if unit else name
    if key == "frequency" and {"min", "max"} <= cells.keys():
        value = cells["min"]._replace(text=f"{cells['min'].text}-{cells['max'].text}")
    else:
        order = ("min", "typ", "max") if key == "cable_loss" else ("max", "typ", "min")
        given = [each for each in order if each in cells]
        value = _safest([cells[each] for each in given], is_loss=key == "cable_loss")
        # A least gain or a greatest loss is no safe figure, and its header must say so.
        if given[0] == order[-1] and key != "frequency":
            title = f"{given[0]} {title}"
    figures = [cell for cell in cells.values() if cell is value or re.fullmatch(NUMBER, tidy(cell.text[:40]))]
    origins = origins_of([*line.cells[:start], line.at(columns.get("unit", 0))])
    return line._replace(cells=[Cell(title, origins), value._replace(origins=origins_of([value, *figures]))])


def _safest(cells: list[Cell], *, is_loss: bool) -> Cell:
    """The first, unless the columns were mixed up and a later one in the same unit gives more exposure."""
    found = [(cell, _FIGURE.fullmatch(tidy(cell.text[:40]))) for cell in cells]
    alike = [(cell, match) for cell, match in found if match and found[0][1] and match[2] == found[0][1][2]]
    levels = {cell: float(match[1].replace(",", ".")) for cell, match in alike}
    return (min if is_loss else max)(levels, key=levels.__getitem__, default=cells[0])
