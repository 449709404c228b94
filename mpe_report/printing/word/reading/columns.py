"""Boxes that CSS sets side by side. Word can do that only with a table."""

from dataclasses import dataclass, replace

from ..blocks import BODY, TABLE_TEXT, Cell, Frame, Row, Sides, Table
from .node import Node
from .place import CellReader, Place, inside_cell
from .tables import ALIGNS


@dataclass
class _Box:
    node: Node
    children: list[Node | str]
    width: float
    is_own: bool = True  # False for loose text beside a box, where `node` is the parent


def read_columns(node: Node, place: Place, read_cell: CellReader) -> Table | None:
    lines = _lines(node, place.room)
    if not lines:
        return None
    role = TABLE_TEXT if place.role == BODY else place.role
    rows = []
    for line in lines:
        line[-1].width += place.room - sum(box.width for box in line)
        cells = []
        for box in line:
            frame, inner = inside_cell(box.node, box.width, _frame(box, node, line, lines), role)
            align = ALIGNS.get(box.node.style["vertical-align"], "top")
            cells.append(Cell(read_cell(box.children, box.node, inner), box.width, frame, align))
        rows.append(Row(cells, keep_whole=node.style.avoids_break("inside")))
    return Table(rows, place.left, is_layout=True, name="Layout")


def _lines(node: Node, room: float) -> list[list[_Box]]:
    lines: list[list[_Box]] = []
    used = room
    for box in _boxes(node, room):
        box.width = box.width or (room - used if room - used > 12 else room)
        if used + box.width > room + 1:
            lines.append([])
            used = 0
        used += box.width
        inner = _lines(box.node, box.width) if box.is_own else []
        if len(inner) == 1:
            inner[0][-1].width += box.width - sum(each.width for each in inner[0])
        lines[-1] += inner[0] if len(inner) == 1 else [box]
    return lines if any(len(line) > 1 for line in lines) else []


def _boxes(node: Node, room: float) -> list[_Box]:
    shown = [each for each in node.children if isinstance(each, Node) or each.strip()]
    if node.display in ("flex", "grid") and not node.style["flex-direction"].startswith("column"):
        return _flex_or_grid_boxes(node, shown, room)
    if not (shown and isinstance(shown[0], Node) and _column_width(shown[0], room)):
        return []
    boxes: list[_Box] = []
    for child in node.children:
        if isinstance(child, Node) and (width := _column_width(child, room)):
            boxes.append(_Box(child, child.children, width))
        elif boxes and not boxes[-1].is_own:
            boxes[-1].children.append(child)
        elif isinstance(child, Node) or child.strip():
            boxes.append(_Box(node, [child], 0, is_own=False))
    return boxes


def _column_width(node: Node, room: float) -> float:
    """The width of a box that is meant as a column, and otherwise 0."""
    is_beside = node.display == "inline-block" or node.style["float"] == "left"
    is_column = is_beside and node.style["width"].endswith("%") and not _is_atom(node)
    return min(max(node.style.length("width", room), 0), room) if is_column else 0


def _flex_or_grid_boxes(node: Node, items: list[Node | str], room: float) -> list[_Box]:
    boxes = [
        _Box(each, each.children, min(max(each.style.length("width", room), 0), room))
        if isinstance(each, Node) and not _is_atom(each)
        else _Box(node, [each], 0, is_own=False)
        for each in items
    ]
    tracks = node.style.values.get("grid-template-columns", ())
    count = len(tracks) if node.display == "grid" else len(boxes)
    if count < 2 or count > 12:
        return []
    unsized = [box for box in boxes[:count] if not box.width]
    spare = max((room - sum(box.width for box in boxes[:count])) / max(len(unsized), 1), room / 12)
    return [replace(box, width=box.width or spare) for box in boxes]


def _is_atom(node: Node) -> bool:
    return node.tag in ("img", "svg", "math", "table", "ul", "ol", "input", "h1", "h2", "h3")


def _frame(box: _Box, parent: Node, line: list[_Box], lines: list[list[_Box]]) -> Frame:
    """A cell at the edge draws that part of the parent's frame."""
    own, outer = box.node.style.frame if box.is_own else Frame(), parent.style.frame
    at_edge = (line is lines[0], box is line[0], line is lines[-1], box is line[-1])
    borders = (
        a or (b if edge else None) for a, b, edge in zip(own.borders, outer.borders, at_edge, strict=True)
    )
    padding = (a + b * edge for a, b, edge in zip(own.padding, outer.padding, at_edge, strict=True))
    return Frame(Sides(*borders), Sides(*padding), own.shading or outer.shading)
