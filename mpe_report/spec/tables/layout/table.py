"""One header with the lines above and below it, and how such a table is found among lines."""

import re
from itertools import takewhile
from typing import NamedTuple

from ..cells.grid import HEADER_WITHIN, NAMES_TWO_COLUMNS, Line
from ..schema import TableSchema
from ..words import stem
from .labels import is_label, is_label_row, is_plain_figure, split_label, with_stub_applied
from .stacking import stacked

_LOOK_AHEAD = 4
MOST_HEADER_LINES = 6
_NAMING = ("name", "part_number", "type", "technology", "band", "frequency", "channel")


class Table(NamedTuple):
    """`header` joins the `header_lines` that it was written on."""

    titles: list[Line]
    header: Line
    rows: list[Line]
    header_lines: tuple[Line, ...] = ()


def columns_for(header: Line, keys: tuple[str, ...] | set[str], schema: TableSchema) -> list[int]:
    """The columns of these keys, and those that are headed by a band or a channel alone."""
    headers = schema.headers(header)
    labels = [index for index in header.filled if index not in headers and is_label(header.at(index).text)]
    return sorted([*labels, *(index for index, each in headers.items() if each.key in keys)])


def has_figures(header: Line, below: list[Line], schema: TableSchema) -> bool:
    """Whether the first row, under any subheadings, has a figure where the table needs one."""
    needed = columns_for(header, schema.needs, schema)
    headers = schema.headers(header)
    for line in below[:_LOOK_AHEAD]:
        if any(line.at(at).is_figure if at in headers else is_plain_figure(line, at) for at in needed):
            return True
        if len(line.texts) > 1:
            break
    return False


def header_score(line: Line, schema: TableSchema) -> int:
    """How much a line looks like the header. A title may say "gain" too, but names few other columns."""
    headers = schema.headers(line).values()
    needed = [header for header in headers if header.key in schema.needs]
    keys = {header.key for header in headers}
    if len(line.texts) > 2 and all(text.endswith(":") != at % 2 for at, text in enumerate(line.texts)):
        return 0  # a title block, of labels and their values
    if not needed:
        if not (is_label_row(with_stub_applied(line)) or _starts_named(line, schema)):
            return 0
        keys.add(schema.figures[0])
    return 4 * len(keys) + 2 * (len(line.texts) > 1) + any(header.unit for header in needed)


def upright(lines: list[Line], schema: TableSchema) -> Table | None:
    """The first header with figures under it, so that no row can lie above it unread; else the likeliest."""
    found: list[tuple[int, Table]] = []
    index = 0
    while index < min(len(lines), HEADER_WITHIN):
        if not header_score(lines[index], schema):
            index += 1
            continue
        header, count = stacked(lines[index : index + MOST_HEADER_LINES], schema)
        header = _with_stubs_from(lines[index - 1], header) if index else header
        table = Table(lines[:index], header, lines[index + count :], tuple(lines[index : index + count]))
        is_filled = has_figures(header, table.rows, schema)
        found.append((header_score(header, schema) + 3 * is_filled, table))
        index += count
        if is_filled and len(header.texts) > 1:
            break
    # Of equals the first wins, unless it is a title over another header.
    _, best = max(found, key=lambda each: each[0], default=(0, None))
    return next((table for _, table in found if best and table.header.texts == best.header.texts), None)


def _with_stubs_from(above: Line, header: Line) -> Line:
    """Beside a row of bands, the other columns may have their headers on the line above."""
    if len(above.texts) < 2 or not is_label_row(header):
        return header
    width = max(len(header.cells), len(above.cells))
    return header._replace(cells=[header.at(i) if header.at(i).text else above.at(i) for i in range(width)])


def _starts_named(line: Line, schema: TableSchema) -> bool:
    """The spec may name a header that takes two lines."""
    names = [stem(name) for key, name in schema.named if key in schema.needs]
    starts = filter(None, (stem(cell.text) for cell in line.cells if names))
    return any(name.startswith(start) for start in starts if len(start) > 2 for name in names)


def sections_of(table: Table, schema: TableSchema) -> list[Table]:
    """A header that only repeats, as on each page of a report, starts no section."""
    if not table.header_lines:
        return [table]
    sections, lines, index = [table._replace(rows=[])], table.rows, 0
    labelled = _labelled_columns(table.header)
    while index < len(lines):
        current = sections[-1]
        found = _restart(lines[index : index + 2 * MOST_HEADER_LINES], current, labelled, schema)
        if found is None:
            current.rows.append(lines[index])
            index += 1
            continue
        section, count = found
        index += count
        written = [line.texts for line in section.header_lines]
        if written != [line.texts for line in current.header_lines[: len(written)]]:
            sections.append(section)
            labelled = _labelled_columns(section.header)
    return sections


def _restart(
    lines: list[Line], current: Table, labelled: set[int], schema: TableSchema
) -> tuple[Table, int] | None:
    """The section that starts on the first of `lines`, and how many of them its header takes."""
    if not labelled and any(cell.text.replace(".", "").isdigit() for cell in lines[0].cells):
        return None  # as nearly every row does, and soonest
    first = with_stub_applied(lines[0]) if labelled else lines[0]
    if any(is_plain_figure(first, index) for index in first.filled):
        return None
    kept: list[Line] = []
    is_repeat = lines[0].texts == current.header_lines[0].texts
    if not is_repeat and is_label_row(first._replace(cells=list(map(first.at, sorted(labelled))))):
        kept = list(takewhile(lambda line: not is_label_row(with_stub_applied(line)), current.header_lines))
    elif not is_repeat and (is_label_row(first) or header_score(first, schema) <= NAMES_TWO_COLUMNS):
        return None
    header, count = stacked(kept + lines[:MOST_HEADER_LINES], schema)
    taken = count - len(kept)
    if taken < 1 or not (is_repeat or has_figures(header, lines[taken:], schema)):
        return None
    return Table([], header._replace(where=first.where), [], (*kept, *lines[:taken])), taken


def _labelled_columns(header: Line) -> set[int]:
    """Those that hold a figure for one band or channel, and not a frequency, as "Low (MHz)" does."""
    labelled = {index: split_label(header.at(index).text) for index in header.filled}
    return {at for at, (parts, rest) in labelled.items() if parts and not re.search("(?i)hz|freq", rest)}


def unfolded(table: Table, schema: TableSchema) -> list[Table]:
    """One table for each repeat of the header. The columns before the first belong to all of them."""
    starts = _starts(table.header, schema)
    if not starts:
        return [table]
    blocks = []
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        own = slice(start, end)
        lines = [n for n in table.rows if any(c.text for c in n.cells[own]) or n.filled[-1:] < starts[:1]]
        rows = [_cut(line, starts[0], own) for line in lines]
        blocks.append(table._replace(header=_cut(table.header, starts[0], own), rows=rows))
    return [block for block in blocks if block.rows] or [table]


def _starts(header: Line, schema: TableSchema) -> list[int]:
    """Where a header that names the rows comes again, each time with gains or powers of its own."""
    figures = columns_for(header, tuple(key for key in schema.figures if key != "measured"), schema)
    for first in (index for index in columns_for(header, _NAMING, schema) if index not in figures):
        title = header.at(first).text.casefold()
        starts = [index for index in header.filled if header.at(index).text.casefold() == title]
        blocks = list(map(range, starts, [*starts[1:], len(header.cells)]))
        if len(blocks) > 1 and all(set(block).intersection(figures) for block in blocks):
            return starts
    return []


def _cut(line: Line, shared: int, own: slice) -> Line:
    return line._replace(cells=line.cells[:shared] + line.cells[own])
