"""The elements of a page or a cell, one below the other, as paragraphs and tables."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ..blocks import Block, Cell, Frame, Paragraph, Picture, Row, Table, keep_with_next, paragraphs_in
from .columns import read_columns
from .node import Node
from .paragraphs import ROLES, list_of, make_item, read_paragraphs
from .pictures import Pictures
from .place import Place
from .tables import read_table


class Flow:
    def __init__(self, pictures: Pictures) -> None:
        self._pictures = pictures
        self._is_page_ended = False

    def contents(
        self, children: Sequence[Node | str], node: Node, place: Place, frame: Frame | None = None
    ) -> list[Block]:
        blocks: list[Block] = []
        for is_block, group in groupby(children, lambda each: isinstance(each, Node) and each.is_block):
            if is_block:
                for child in group:
                    assert isinstance(child, Node)
                    _append(blocks, self._block(child, place))
            else:
                found = read_paragraphs(list(group), node, place, self._pictures, frame or Frame())
                if found and self._take_page_break():
                    found[0].on_new_page = True
                _append(blocks, found)
        return blocks

    def cell(self, children: Sequence[Node | str], node: Node, place: Place) -> list[Block]:
        """Word wants a paragraph in every cell."""
        return self.contents(children, node, place) or [_empty(node, place, Frame())]

    def _take_page_break(self) -> bool:
        is_ended, self._is_page_ended = self._is_page_ended, False
        return is_ended

    def _block(self, node: Node, outer: Place) -> list[Block]:
        style = node.style
        margin = style.sides("margin", outer.room)
        on_new_page = self._take_page_break() or style.breaks_page("before")
        place = replace(
            outer,
            role=ROLES.get(node.tag, outer.role),
            left=outer.left + margin.left,
            right=outer.right + margin.right,
            list=list_of(node, outer.list) if node.tag in ("ul", "ol") else outer.list,
        )
        blocks = self._inside(node, place)
        self._is_page_ended |= style.breaks_page("after") or (on_new_page and not blocks)
        if not blocks:
            return []
        first, last = blocks[0], blocks[-1]
        first.before, last.after = max(first.before, margin.top), max(last.after, margin.bottom)
        first.on_new_page |= on_new_page
        first.keep_with_previous |= style.avoids_break("before")
        if node.get("id"):
            next(paragraphs_in(blocks)).anchors.append(node.get("id"))
        if node.display == "list-item" and isinstance(first, Paragraph) and not first.item_of:
            make_item(first, place.list or list_of(node, None))
        if style.avoids_break("inside"):
            _keep_together(blocks)
        if style.avoids_break("after"):
            keep_with_next(last)
        return blocks

    def _inside(self, node: Node, place: Place) -> list[Block]:
        frame = node.style.frame
        padding = frame.padding
        if node.tag in ("img", "svg", "math"):
            return list(read_paragraphs([node], node, place, self._pictures, Frame()))
        if node.display in ("table", "inline-table"):
            return read_table(node, place, self.cell)
        if table := read_columns(node, place, self.cell):
            return [table]
        if frame.is_visible and node.has_blocks and (frame.shading or frame.borders.left):
            return [self._box(node, place, frame)]
        place = replace(place, left=place.left + padding.left, right=place.right + padding.right)
        if frame.is_visible and not node.has_blocks:
            return self.contents(node.children, node, place, frame) or [_empty(node, place, frame)]
        blocks = self.contents(node.children, node, place)
        if blocks:
            blocks[0].before += padding.top
            blocks[-1].after += padding.bottom
            _add_border(blocks[0], "top", frame)
            _add_border(blocks[-1], "bottom", frame)
        return blocks

    def _box(self, node: Node, place: Place, frame: Frame) -> Table:
        """A table of one cell, since Word frames several paragraphs only if all have the same indents."""
        inner = Place(place.room - frame.padding.left - frame.padding.right, place.role)
        cell = Cell(self.cell(node.children, node, inner), place.room, frame)
        if node.style.avoids_break("inside"):  # or Word would keep the box with what follows
            for paragraph in paragraphs_in(cell.blocks):
                paragraph.keep_with_next = False
        return Table([Row([cell], keep_whole=False)], place.left, name=node.name)


def _empty(node: Node, place: Place, frame: Frame) -> Paragraph:
    return Paragraph(place.role, place.format_of(node, frame), [], name=node.name)


def _append(blocks: list[Block], more: Sequence[Block]) -> None:
    if blocks and more:
        last, first = blocks[-1], more[0]
        if first.keep_with_previous:
            keep_with_next(last)
        if isinstance(last, Table) and isinstance(first, Table) and _is_continued(last, first):
            last.rows += first.rows
            last.after, more = first.after, more[1:]
        elif isinstance(last, Paragraph) and isinstance(first, Paragraph) and _only_floats(last):
            first.inlines[:0] = last.inlines
            first.on_new_page |= blocks.pop().on_new_page
    blocks += more


def _is_continued(table: Table, by: Table) -> bool:
    is_touching = not (table.after or by.before or by.on_new_page)
    return table.is_layout and by.is_layout and is_touching and table.left == by.left


def _only_floats(paragraph: Paragraph) -> bool:
    return bool(paragraph.inlines) and all(isinstance(x, Picture) and x.floats for x in paragraph.inlines)


def _keep_together(blocks: Sequence[Block]) -> None:
    parts: list[Paragraph | Row] = []
    for block in blocks:
        parts += block.rows if isinstance(block, Table) else [block]
    for part in parts:
        part.keep_whole = True
    for part in parts[:-1]:
        keep_with_next(part)


def _add_border(block: Block, side: str, frame: Frame) -> None:
    """A box's top border goes on its first block, and its bottom border on its last."""
    if border := getattr(frame.borders, side):
        if isinstance(block, Paragraph):
            own = block.format.frame
            ruled = replace(own, borders=own.borders._replace(**{side: border}))
            block.format = replace(block.format, frame=ruled)
        else:
            for cell in block.rows[0 if side == "top" else -1].cells:
                cell.frame = replace(cell.frame, borders=cell.frame.borders._replace(**{side: border}))
