"""The steps from the table as it was found to plain tables, each with one header over its rows."""

from collections.abc import Sequence

from ... import limits
from ...parse_context import ParseContext
from ...problems import Invalid
from ..cells.grid import BLANK, Cell, Line, origins_of, too_many_rows
from ..ledger import Fate, Ledger, LedgerColumn, column_letter
from ..mapping import TableMapping
from ..schema import TableSchema
from ..words import is_called
from .across import with_a_row_for_each
from .finding import unheaded
from .labels import split_label
from .misplaced import refuse_rows_above, refuse_shifted_cells
from .surroundings import REPEAT, sort_lines
from .table import Table, sections_of, unfolded


def tidied(
    found: Table, schema: TableSchema, mapping: TableMapping, ledger: Ledger, context: ParseContext
) -> tuple[list[Table], list[tuple[Line, str]]]:
    """With the titles, subheadings and notes, and what each is."""
    titles, rows = (_without_skipped(lines, mapping, ledger) for lines in (found.titles, found.rows))
    found = found._replace(titles=titles, rows=rows)
    refuse_rows_above(found, schema)
    sections = sections_of(found, schema)
    repeats = {line.texts for table in sections for line in (*table.titles, *table.header_lines)}
    for line in (line for line in rows if line.texts in repeats):
        ledger.mark(origins_of(line.cells), Fate.RESTATED, REPEAT)
    tables, others, caption = [], [(line, "a title") for line in titles], ""
    for section in sections:
        blocks = unfolded(_with_columns_placed(section, mapping, ledger), schema)
        for table in blocks:
            is_last = section is sections[-1] or len(blocks) > 1
            rows, asides, left_over = sort_lines(table, repeats, schema, is_last)
            if len(rows) > limits.TABLE_ROWS:
                raise too_many_rows(rows[limits.TABLE_ROWS].where)
            if not rows:
                raise Invalid("there are no rows under the header.", table.header.where)
            rows = [_with_ranges_joined(line, table.header) for line in rows]
            table, caption = table._replace(titles=titles, rows=rows), _caption(titles, schema) or caption
            refuse_shifted_cells(table, schema)
            table = with_a_row_for_each(table, caption, schema, context)
            tables.append(_with_unit(table, caption, schema))
            others += asides
            titles = left_over
    return tables, others


def _without_skipped(lines: list[Line], mapping: TableMapping, ledger: Ledger) -> list[Line]:
    """A row is named by its whole first cell, so that no row that is added later is skipped by chance."""
    for line in (line for line in lines if mapping.skips(line.first)):
        ledger.mark(origins_of(line.cells), Fate.SKIPPED, "a row")
    return [line for line in lines if not mapping.skips(line.first)]


def _with_columns_placed(table: Table, mapping: TableMapping, ledger: Ledger) -> Table:
    """Each header with its column's letter. The columns that the spec skips are emptied."""
    names = [name for headers in mapping.columns.values() for name in headers]
    cells, rows = [], table.rows
    for index in range(max(len(line.cells) for line in (table.header, *rows))):
        cell, by_letter = table.header.at(index), unheaded(index)
        text = next((name for name in names if is_called(by_letter, name)), cell.text)
        cell = cell._replace(text=text, place=cell.place or column_letter(index))
        if any(is_called(title, name) for name in mapping.skip for title in (text, by_letter)):
            ledger.columns.append(LedgerColumn(cell.place, text, None, "not read, as the spec says"))
            ledger.mark(origins_of([cell, *(line.at(index) for line in rows)]), Fate.SKIPPED)
            rows = [_without(line, index) for line in rows]
            cell = cell._replace(text=by_letter, origins=())
        cells.append(cell)
    while len(cells) > len(table.header.cells) and not cells[-1].text:
        cells.pop()
    return table._replace(header=table.header._replace(cells=cells), rows=rows)


def _with_ranges_joined(line: Line, header: Line) -> Line:
    """A range in three cells under one header: "5190", "to", "5795"."""
    cells = list(line.cells)
    for at in range(len(cells) - 2):
        low, _, high = three = cells[at : at + 3]
        is_under_one = header.at(at).text and not (header.at(at + 1).text or header.at(at + 2).text)
        if is_under_one and low.is_figure and high.is_figure and three[1].text in ("to", "-", "–", "~"):
            cells[at : at + 3] = Cell(f"{low.text} to {high.text}", origins_of(three)), BLANK, BLANK
    return line._replace(cells=cells)


def _caption(titles: Sequence[Line], schema: TableSchema) -> str:
    """The nearest title that names a gain or a power. One that gives the unit too is preferred."""
    texts = [split_label(cell.text).rest for line in reversed(titles) for cell in line.cells if cell.text]
    named = [each for text in texts if (each := schema.header(text)) and each.key in schema.figures]
    return next((each.text for each in sorted(named, key=lambda each: not each.unit)), "")


def _with_unit(table: Table, caption: str, schema: TableSchema) -> Table:
    """The title "Conducted power (dBm)" gives its unit to a header that has none."""
    given, cells = schema.classify(caption), list(table.header.cells)
    for index, header in schema.headers(table.header).items():
        if given.unit and header.key == given.key and not header.unit and "db" not in header.text.lower():
            cells[index] = cells[index]._replace(text=f"{header.text} ({given.unit})")
    return table._replace(header=table.header._replace(cells=cells))


def _without(line: Line, index: int) -> Line:
    return line._replace(cells=[BLANK if at == index else cell for at, cell in enumerate(line.cells)])
