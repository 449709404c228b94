"""An HTML table, with its spans worked out, and columns wide enough to break no word or figure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from xml.etree.ElementTree import Element

from ..blocks import (
    TABLE_HEADING,
    TABLE_TEXT,
    Block,
    Cell,
    Font,
    Frame,
    Paragraph,
    Row,
    Sides,
    Table,
    Text,
    keep_with_next,
    paragraphs_in,
)
from ..measure import text_width
from .css import points
from .node import Node
from .place import CellReader, Place, inside_cell

ALIGNS = {"middle": "center", "bottom": "bottom"}
_GROUPS = {"table-header-group": 0, "table-row-group": 1, "table-footer-group": 2}
_MOST_COLUMNS = 63  # Word's limit
_LEAST_PADDING = 2
_SMALLEST_SIZE = 6.5
_LONGEST_WORD = 0.25  # of the table's width; a longer one may break


@dataclass(frozen=True)
class _Slot:
    node: Node
    column: int
    span: int
    rows_below: int = 0
    is_continued: bool = False


def read_table(table: Node, place: Place, read_cell: CellReader) -> list[Block]:
    blocks: list[Block] = []
    if captions := [each for each in table.nodes if each.display == "table-caption"]:
        blocks += read_cell(captions, table, place)
        keep_with_next(blocks[-1])
    return blocks + _read_rows(table, place, read_cell)


def _read_rows(table: Node, place: Place, read_cell: CellReader) -> list[Block]:
    lines = list(_lines(table))
    grid = _grid(lines)
    count = max((slots[-1].column + slots[-1].span for slots in grid if slots), default=0)
    if count > _MOST_COLUMNS:
        return read_cell([line for line, _ in lines], table, place)
    widths = _widths(table, grid, count, place.room)
    rows: list[Row] = []
    for (line, group), slots in zip(lines, grid, strict=True):
        if not slots:
            continue
        is_header = group.display == "table-header-group"
        is_header |= not rows and len(lines) > 1 and all(each.node.tag == "th" for each in slots)
        if missing := count - slots[-1].column - slots[-1].span:
            slots.append(_Slot(replace(slots[-1].node, children=[]), count - missing, missing))
        cells = []
        for slot in slots:
            edges = (line is lines[0][0], slot is slots[0], line is lines[-1][0], slot is slots[-1])
            width = sum(widths[slot.column : slot.column + slot.span])
            cells.append(_cell(slot, width, _frame(slot.node, line, group, table, edges), read_cell))
        height = max(each.style.length("height") for each in (line, *line.nodes))
        if rows and line.style.avoids_break("before"):
            keep_with_next(rows[-1])
        rows.append(Row(cells, is_header, line.style.avoids_break("inside"), height))
        if is_header or line.style.avoids_break("after"):
            keep_with_next(rows[-1])
    if not rows:
        return []
    _fit_columns(made := Table(rows, place.left, name=table.name))
    return [made]


def _cell(slot: _Slot, width: float, frame: Frame, read_cell: CellReader) -> Cell:
    node = slot.node
    role = TABLE_HEADING if node.tag == "th" else TABLE_TEXT
    frame, inner = inside_cell(node, width, frame, role)
    blocks = read_cell([] if slot.is_continued else node.children, node, inner)
    merge = "continue" if slot.is_continued else "restart" if slot.rows_below else ""
    return Cell(blocks, width, frame, ALIGNS.get(node.style["vertical-align"], "top"), merge)


def _lines(table: Node) -> Iterator[tuple[Node, Node]]:
    """Each row, with its group."""
    parts = _boxed(table, "table-row", (*_GROUPS, "table-row", "table-caption", "table-column"))
    for part in sorted(parts, key=lambda each: _GROUPS.get(each.display, 1)):
        if part.display in _GROUPS:
            yield from ((line, part) for line in _boxed(part, "table-row", ("table-row",)))
        elif part.display not in ("table-caption", "table-column"):
            yield part, table


def _boxed(parent: Node, tag: str, expected: tuple[str, ...]) -> list[Node]:
    """The children, with any that is not `expected` wrapped in a row or cell, as CSS does."""
    nodes: list[Node] = []
    for child in parent.children:
        if isinstance(child, Node) and child.display in expected:
            nodes.append(child)
        elif nodes and nodes[-1].tag == tag:
            nodes[-1].children.append(child)
        elif isinstance(child, Node) or child.strip():
            nodes.append(replace(parent, tag=tag, element=Element(tag), children=[child]))
    return nodes


def _grid(lines: list[tuple[Node, Node]]) -> list[list[_Slot]]:
    grid: list[list[_Slot]] = []
    for number, (line, group) in enumerate(lines):
        above = grid[-1] if number and lines[number - 1][1] is group else []
        spanning = [replace(x, rows_below=x.rows_below - 1, is_continued=True) for x in above if x.rows_below]
        waiting, slots, column = _boxed(line, "table-cell", ("table-cell",)), [], 0
        while waiting or spanning:
            if spanning and spanning[0].column <= column:
                slots.append(replace(spanning.pop(0), column=column))
            elif waiting:
                node = waiting.pop(0)
                slots.append(_Slot(node, column, _span(node, "colspan"), _span(node, "rowspan") - 1))
            else:
                slots.append(_Slot(replace(line, children=[]), column, 1))
            column += slots[-1].span
        grid.append(slots)
    return grid


def _span(node: Node, attribute: str) -> int:
    text = node.get(attribute).strip()
    span = max(int(text[:6]), 1) if text.isdecimal() else 1
    return span if attribute == "rowspan" else min(span, _MOST_COLUMNS)


def _widths(table: Node, grid: list[list[_Slot]], count: int, room: float) -> list[float]:
    def stated(node: Node, whole: float) -> float:
        return max(node.style.length("width", whole) or points(node.get("width"), whole=whole) or 0, 0)

    room = min(stated(table, room) or room, room)
    given, most = [0.0] * count, [12.0] * count
    columns = [col for group in table.nodes if group.tag == "colgroup" for col in group.nodes]
    for number, column in enumerate([col for col in columns for _ in range(_span(col, "span"))][:count]):
        given[number] = stated(column, room)
    for number, slots in enumerate(grid):
        for slot in (each for each in slots if each.span == 1):
            style, at = slot.node.style, slot.column
            if number == 0 or table.style["table-layout"] != "fixed":
                given[at] = given[at] or stated(slot.node, room)
            most[at] = max(
                most[at], min(text_width(" ".join(slot.node.text.split()), style.font) + 12, room / 2)
            )
    shares = [1.0] * count if table.style["table-layout"] == "fixed" else most
    unsized = sum(share for share, width in zip(shares, given, strict=True) if not width)
    spare = max(room - sum(given), 24 * given.count(0))
    widths = [max(width or spare * share / unsized, 1) for width, share in zip(given, shares, strict=True)]
    return [width * room / sum(widths) for width in widths]


def _frame(cell: Node, line: Node, group: Node, table: Node, at_edge: tuple[bool, ...]) -> Frame:
    own, row, outer = cell.style.frame, line.style.frame, table.style.frame
    shading = own.shading or row.shading or group.style.frame.shading or outer.shading
    of_row = (True, at_edge[1], True, at_edge[3])
    borders = (
        own.borders[side]
        or (of_row[side] and row.borders[side])
        or (is_outer and outer.borders[side])
        or None
        for side, is_outer in enumerate(at_edge)
    )
    return Frame(Sides(*borders), own.padding, shading)


def _fit_columns(table: Table) -> None:
    """Columns with room to spare give it up. If need be the padding shrinks, and then the text."""
    cells = [cell for row in table.rows for cell in row.cells]
    spans = [
        span
        for row in table.rows
        for span in pairwise(round(edge, 3) for edge in accumulate((x.width for x in row.cells), initial=0.0))
    ]
    edges = sorted({edge for span in spans for edge in span})
    columns, room = list(pairwise(edges)), edges[-1]

    def needs() -> list[float]:
        least = dict.fromkeys(columns, 1.0)
        for cell, span in zip(cells, spans, strict=True):
            if span in least:
                least[span] = max(least[span], _least_width(cell, room))
        return list(least.values())

    least = needs()
    while sum(least) > room and (any([*map(_tighten, cells)]) or any([*map(_shrink, cells)])):
        least = needs()
    spare = [max(end - start - need, 0.01) for (start, end), need in zip(columns, least, strict=True)]
    if sum(least) > room:
        spare = least
    share = (room - sum(least)) / sum(spare)
    widths = (need + extra * share for need, extra in zip(least, spare, strict=True))
    moved = dict(zip(edges, accumulate(widths, initial=0.0), strict=True))
    for cell, (start, end) in zip(cells, spans, strict=True):
        cell.width = moved[end] - moved[start]


def _least_width(cell: Cell, room: float) -> float:
    widest = 0.0
    for block in cell.blocks:
        if not isinstance(block, Paragraph):
            return cell.width
        word = 0.0
        for inline in block.inlines:
            if not isinstance(inline, Text):
                return cell.width  # a picture or an equation was sized for this width
            for number, piece in enumerate(re.split(r"[ \t\n]", inline.text)):
                word = text_width(piece, inline.font) + (0 if number else word)
                widest = max(widest, word + block.format.left)
    return min(widest + 1, _LONGEST_WORD * room) + cell.frame.padding.left + cell.frame.padding.right


def _tighten(cell: Cell) -> bool:
    was = cell.frame.padding
    padding = was._replace(left=min(was.left, _LEAST_PADDING), right=min(was.right, _LEAST_PADDING))
    cell.frame = replace(cell.frame, padding=padding)
    return padding != was


def _shrink(cell: Cell) -> bool:
    is_changed = False
    for paragraph in paragraphs_in(cell.blocks):
        if paragraph.format.font.size > _SMALLEST_SIZE:
            is_changed, paragraph.name = True, "Small"
            paragraph.format = replace(paragraph.format, font=_smaller(paragraph.format.font))
            for inline in paragraph.inlines:
                if isinstance(inline, Text):
                    inline.font = _smaller(inline.font)
    return is_changed


def _smaller(font: Font) -> Font:
    return replace(font, size=max(font.size - 0.5, 1))
