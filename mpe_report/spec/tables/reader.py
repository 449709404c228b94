"""A table from its file to its rows, through the four stages."""

import re
from collections.abc import Callable, Sequence

from ..model import POWER_KINDS
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted, suggestion
from .cells.grid import HEADER_WITHIN, NAMES_TWO_COLUMNS, Line, origins_of
from .cells.sheets import open_table
from .headers.classifier import ANTENNA_LIST, GAIN_TABLE
from .headers.harmless import harmless_kind
from .layout.finding import find_table, unheaded
from .layout.surroundings import NOTE
from .layout.table import header_score
from .layout.tidying import tidied
from .ledger import Fate, LedgerColumn
from .mapping import AmbiguousTable, TableMapping
from .schema import Role, TableSchema
from .values.audit import Audit
from .values.certainty import with_certain_figures
from .values.columns import Column, columns_of
from .values.section import Row, Section, rows_of
from .values.statements import figures_in, lower_case, sort_of, units_in
from .words import is_called

Chooser = Callable[[list[Column], Where, ParseContext], dict[str, Column]]
_KINDS = (ANTENNA_LIST, GAIN_TABLE)


def read_table(
    mapping: TableMapping, schemas: Sequence[TableSchema], choose: Chooser, context: ParseContext
) -> list[tuple[Section, list[Row]]]:
    """The first of `schemas` that finds a header counts. `choose` picks the column for each key."""
    named = tuple((key, name) for key, names in mapping.columns.items() for name in names)
    try:
        return _read(mapping, [each._replace(named=named) for each in schemas], choose, context)
    except AmbiguousTable as refusal:
        raise Invalid(refusal.explained(mapping), refusal.where) from None


def _read(
    mapping: TableMapping, schemas: list[TableSchema], choose: Chooser, context: ParseContext
) -> list[tuple[Section, list[Row]]]:
    first = schemas[0]
    path, sheets, ledger = open_table(
        mapping, first.name, first.key, first.keys, lambda line: header_score(line, schemas[-1]), context
    )
    for schema in schemas:
        if found := find_table(sheets, path, schema):
            break
    else:
        raise _no_header(next(sheet.lines for sheet in sheets if sheet.lines)[:HEADER_WITHIN], schema)
    ledger.header = found.header.where
    tables, asides = tidied(found, schema, mapping, ledger, context)
    _check_named([cell.text for table in tables for cell in table.header.cells if cell.text], mapping)
    notes = [str(line) for line, part in asides if part == NOTE]
    starts = (re.match(r"(?i)\W*(?:note ?)?\(?([0-9a-z])\b", note) for note in (*notes, *mapping.skip))
    marks, sections = [each[1] for each in starts if each], []
    for table in tables:
        columns = columns_of(table, schema, marks)
        try:
            chosen = choose(_as_mapped(columns, mapping), table.header.where, context)
        except Invalid as error:
            error.where = error.where or table.header.where
            places = [cell.place for cell in table.header.cells]
            for c in columns:
                ledger.columns.append(LedgerColumn(places[c.index], c.title, None, f"could be {c.key}"))
            raise
        sections.append(Section(table, "power" in schema.keys, columns, chosen, "\n".join(notes)))
    # To name one sheet is to pass over those that hold another table, but not a sheet of notes.
    for other in sheets[0].others:
        if any(header_score(n, k) >= NAMES_TWO_COLUMNS for n in other.lines[:HEADER_WITHIN] for k in _KINDS):
            ledger.mark(origins_of(other.cells), Fate.SKIPPED)
    context.warnings += Audit(sections, mapping, ledger).warnings([*sheets, *sheets[0].others], asides)
    read = []
    for section in sections:
        written, section.columns = section.columns, with_certain_figures(section, schema, context)
        for key, column in written.items():
            figures = zip(column.cells, column.values, section.columns[key].values, strict=True)
            ledger.mark(origins_of(cell for cell, own, used in figures if used is not own), Fate.UNREAD)
        if not (rows := rows_of(section, schema, ledger, context)):
            raise Invalid("there are no rows under the header.", section.table.header.where)
        ledger.rows += len({row.line.where for row in rows}) if section.table.header_lines else len(rows)
        read.append((section, rows))
    return read


def _as_mapped(columns: list[Column], mapping: TableMapping) -> list[Column]:
    """Without the columns that the spec skips or replaces. Naming one kind of power replaces them all."""
    replaced = {*mapping.columns, *(POWER_KINDS if any(map(mapping.columns.get, POWER_KINDS)) else ())}
    kept = (column for column in columns if column.role is Role.NAMED or column.key not in replaced)
    return [column for column in kept if not any(is_called(column.title, name) for name in mapping.skip)]


def _check_named(titles: list[str], mapping: TableMapping) -> None:
    for key, names in mapping.columns.items():
        for name in (name for name in names if not any(is_called(title, name) for title in titles)):
            message = f"columns: {key}: the table has no column {quoted(name)}. {suggestion(name, titles)}"
            raise Invalid(message, mapping.table.where)


def _no_header(lines: list[Line], schema: TableSchema) -> Invalid:
    at = next((at for at, line in enumerate(lines) if any(c.is_figure for c in line.cells[1:])), 0)
    header = lines[at - 1] if at else Line(lines[0].where, [])
    key = schema.figures[0]
    message = f'no row is a header. The {schema.name} needs a column such as "{key.title()} ({schema.unit})".'
    refusal = missing_column(message, key, schema.unit, header, lines[at], schema)
    refusal.where = lines[0].where
    return refusal


def missing_column(text: str, key: str, unit: str, header: Line, row: Line, schema: TableSchema) -> Invalid:
    """It offers only a likely column: one that is not known to be something else, in a unit that fits."""
    titles = {index: header.at(index).text or unheaded(index) for index in row.filled}
    fitting, bare = [], []
    for index, title in titles.items():
        words, cell = lower_case(title), row.at(index)
        is_other = schema.classify(title).key not in ("", "measured") or re.search("loss|reading", words)
        if is_other or harmless_kind(words) or not cell.is_figure:
            continue
        units = units_in(words) or [each.unit for each in figures_in(lower_case(cell.text))]
        if units and sort_of(units[0]) == sort_of(unit.lower()):
            fitting.append(title)
        elif not units and index and not re.search(r"[(\[]", title) and re.fullmatch(r"[-0-9.,]+", cell.text):
            bare.append(f"{title} ({unit})")
    if not fitting and len(bare) != 1:
        choice = f"The columns are {listed(map(quoted, titles.values()), 'and')}."
        return Invalid(f'{text} {choice} If one is the {key}, name it under "columns" in the mapping.')
    title = (fitting or bare)[0]
    key = "eirp" if key == "power" and "radiated" in title.lower() else key
    kind = {"power": "highest conducted power", "eirp": "highest EIRP", "gain": "peak gain"}.get(key, key)
    return AmbiguousTable(text, when=f"{quoted(title)} is the {kind}", columns={key: (title,)})
