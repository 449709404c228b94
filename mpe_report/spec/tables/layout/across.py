"""Figures across the columns, one for each band, channel or mode. Each is given a row of its own."""

import re
from collections import Counter
from typing import NamedTuple

from ... import limits
from ...parse_context import ParseContext
from ...problems import quoted
from ...quantities.column_bands import bands_of_columns
from ..cells.grid import BLANK, Cell, Line, origins_of, too_many_rows
from ..mapping import AmbiguousTable
from ..schema import Role, TableSchema
from ..words import UNIT, is_called, is_given, words_and_unit
from .labels import Part, is_plain_figure, split_label
from .table import Table

Label = tuple[Part, ...]
_CHAINS = re.compile(r"ch ?[0-4]", re.I)
_SAYS_NO_QUANTITY = re.compile(r"|channel|peak|pk|max|maximum|avg|av|average|typ|typical")
_OTHER_QUANTITY = re.compile(
    r"(?:tune ?up )?tolerance|(?:antenna |peak |directional )*gain|duty \w+|cable loss|(?:fcc )?limit|margin"
)
_NONE = Cell("-")
_MERGED_DOWN = (Role.TUNE_UP, Role.TUNE_UP_LIMIT, Role.TARGET)


class Source(NamedTuple):
    """A column as written. With no `label` it holds for every band or channel."""

    column: int
    label: Label
    title: str
    key: str


def with_a_row_for_each(table: Table, caption: str, schema: TableSchema, context: ParseContext) -> Table:
    header = table.header
    labelled = [index for index in header.filled if split_label(header.at(index).text).parts]
    if len(labelled) < 2 or not any(is_plain_figure(line, at) for line in table.rows for at in labelled):
        return table
    sources = [_source(table, index, caption, schema) for index in range(len(header.cells))]
    # "GSM 850" gets no row beside "GSM 850 CH 128", and holds for that one.
    found = list(dict.fromkeys(each.label for each in sources if each.label and each.key in schema.figures))
    labels = [label for label in found if not any(set(label) < set(other) for other in found)]
    if len(labels) < 2 or all(_CHAINS.fullmatch(" ".join(part.text for part in each)) for each in labels):
        return table
    sources = [_spread_or_not(each, sources, labels, table) for each in sources]
    if not (names := _label_texts(labels, sources, schema)):
        return table
    slots, lines, rows = _slots(sources), _filled(table.rows, sources, schema), list[Line]()
    if "gain" in schema.figures:
        bands = [[c.column for c in sources if c.label == label and c.key == "gain"] for label in labels]
        _check_blanks(lines, bands, header, context)
    for line in lines:
        if "power" in schema.figures and _OTHER_QUANTITY.fullmatch(words_and_unit(line.first)[0]):
            message = f"the row {quoted(line.first)} holds no powers. Make it a column, or delete it."
            raise AmbiguousTable(message, line.where, when="it does not count", skip=[line.first])
        rows += _rows(line, header, slots, names, schema)
        if len(rows) > limits.EVALUATED_ROWS:
            raise too_many_rows(line.where)
    written = [(slot[0].title, [header.at(each.column) for each in slot]) for slot in slots]
    cells = [Cell(title, origins_of(own), place=", ".join(c.place for c in own)) for title, own in written]
    return table._replace(header=header._replace(cells=cells), rows=rows)


def _source(table: Table, index: int, caption: str, schema: TableSchema) -> Source:
    title = table.header.at(index).text
    label, rest = split_label(title)
    if any(is_called(title, name) for _, name in schema.named):
        label, rest = (), title
    words, unit = words_and_unit(rest)
    is_bare = _SAYS_NO_QUANTITY.fullmatch(words) and "hz" not in unit.lower()
    if label and is_bare and (index > 0 or any(is_plain_figure(line, 0) for line in table.rows)):
        rest = _implied_title(table, rest, caption, schema)
    elif not rest and index == 0 and any(line.at(0).text for line in table.rows):
        label, rest = (), "Name"
    header = schema.header(rest)
    return Source(index, label, rest, header.key if header else "")


def _implied_title(table: Table, rest: str, caption: str, schema: TableSchema) -> str:
    """What stands under a header that is only a label: what the caption says, or what the table is for."""
    words, unit = words_and_unit(rest)
    others = [each for each in schema.headers(table.header).values() if each.key in schema.figures]
    if (words == "channel" and others) or not re.fullmatch(r"|db[idmw]|m?w", unit, re.I):
        return rest
    own = [] if words == "channel" else [words]
    captioned = words_and_unit(caption)[1]
    name = UNIT.sub("", caption).strip(" ()[],") if caption else schema.figures[0].capitalize()
    unit = unit or captioned or next((each.unit for each in others), "")
    return " ".join(filter(None, (name.removesuffix(" in"), *own, unit and f"({unit})")))


def _spread_or_not(source: Source, sources: list[Source], labels: list[Label], table: Table) -> Source:
    """The columns "Low (MHz)" and "High (MHz)" stay one range unless they match the labels of the powers."""
    is_spread = any(set(source.label) <= set(label) for label in labels)
    if source.key == "frequency":
        is_spread = is_spread and _is_covered(labels, sources, "frequency")
    return source if is_spread else Source(source.column, (), table.header.at(source.column).text, "")


def _is_covered(labels: list[Label], sources: list[Source], key: str) -> bool:
    own = [set(each.label) for each in sources if each.key == key and each.label]
    return all(any(each <= set(label) for each in own) for label in labels)


def _label_texts(labels: list[Label], sources: list[Source], schema: TableSchema) -> dict[Label, str] | None:
    """None where an antenna's gains cannot be told apart by band."""
    texts = [" ".join(part.text for part in label) for label in labels]
    if "gain" not in schema.figures:
        return dict(zip(labels, texts, strict=True))
    overall = (schema.header(each.title) for each in sources if each.key == "gain" and not each.label)
    if any(header and header.role in (Role.NAMED, Role.PEAK, Role.PLAIN) for header in overall):
        return None
    if _is_covered(labels, sources, "frequency"):
        return dict.fromkeys(labels, "")
    bands = bands_of_columns(texts)
    return dict(zip(labels, bands, strict=True)) if bands else None


def _check_blanks(lines: list[Line], bands: list[list[int]], header: Line, context: ParseContext) -> None:
    """A blank means no such band, unless it was forgotten, or was merged with the cell before it."""
    texts = [["".join(line.at(column).text for column in band) for band in bands] for line in lines]
    has_dashes = any(text and not is_given(text) for row in texts for text in row)
    for line, row in zip(lines, texts, strict=True):
        blanks = [at for at, text in enumerate(row) if not text]
        blanks = [at for at in blanks if any(map(is_given, row if has_dashes else row[:at]))]
        if blanks and (has_dashes or line.where.sheet is None):
            title = quoted(header.at(bands[blanks[0]][0]).text)
            message = f"The gain under {title} is blank, so this antenna was not evaluated in that band."
            context.warn("blank-gain", line.where, f'{message} Give it, or write "-" if it has no such band.')


def _slots(sources: list[Source]) -> list[list[Source]]:
    """The new table's columns, each with the ones that fill it."""
    slots: dict[object, list[Source]] = {}
    seen: Counter[object] = Counter()
    for each in sources:
        title = "".join(each.title.casefold().split())
        seen[title, each.label] += 1
        slots.setdefault((title, seen[title, each.label]) if each.label else each.column, []).append(each)
    return list(slots.values())


def _filled(lines: list[Line], sources: list[Source], schema: TableSchema) -> list[Line]:
    """With merged cells written out: across in a workbook, and down a column of tune-up powers in CSV."""
    headers = {each.column: schema.header(each.title) for each in sources if each.label}
    down = [at for at, h in headers.items() if h and (h.key == "tolerance" or h.role in _MERGED_DOWN)]
    filled: list[Line] = []
    for line in lines:
        cells = list(map(line.at, range(len(sources))))
        for index in (index for index in headers if line.at(index).width > 1):
            for covered in headers.keys() & range(index + 1, index + line.at(index).width):
                cells[covered] = line.at(index)
        is_same_mode = filled and filled[-1].headings == line.headings and not line.at(0).text
        for index in down if is_same_mode else ():
            cells[index] = cells[index] if cells[index].text else filled[-1].at(index)
        filled.append(line._replace(cells=cells))
    return filled


def _rows(
    line: Line, header: Line, slots: list[list[Source]], names: dict[Label, str], schema: TableSchema
) -> list[Line]:
    """A row with no figure at all stays, to be refused."""
    rows: list[Line] = []
    for label, name in names.items():
        own = [next((each for each in slot if set(each.label) <= set(label)), None) for slot in slots]
        figures = [each.column for each in own if each and each.label == label and each.key in schema.figures]
        if any(is_given(line.at(index).text) for index in figures):
            cells = [_cell(line, header, each, is_repeat=bool(rows)) for each in own]
            rows.append(line._replace(cells=cells, label=name))
    shared = [BLANK if slot[0].label else line.at(slot[0].column) for slot in slots]
    return rows or [line._replace(cells=shared)]


def _cell(line: Line, header: Line, source: Source | None, is_repeat: bool) -> Cell:
    """A blank in one band's column must not be filled from another's."""
    cell = line.at(source.column) if source else BLANK
    if not (source and cell.text):
        return BLANK if source and not source.label else _NONE
    is_merged = not source.label and (cell.is_merged or is_repeat)
    return cell._replace(is_merged=is_merged, veil=cell.veil or header.at(source.column).veil)
