"""Estimates of the room that text takes, and of where the pages break. Only Word knows the true figures."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from .blocks import (
    Block,
    Equation,
    Font,
    Inline,
    Page,
    Paragraph,
    Picture,
    Row,
    Table,
    Term,
    Text,
    paragraphs_of,
    tables_in,
)

SINGLE_SPACING = 1.2  # a line's height, in font sizes
_EQUATION_SIZE = 12  # LibreOffice draws every equation at this size, and cuts off what does not fit
_ARIAL = 1.13
_BREADTHS = {"Calibri": 1, "Cambria": 1, "Times New Roman": 1, "Verdana": 1.3}


@cache
def _ems(character: str) -> float:
    """Roughly, in Calibri."""
    if character in " \N{NO-BREAK SPACE}.,:;'’|!()[]fijlrtI-":
        return 0.28
    if character in "mwMW%" or unicodedata.east_asian_width(character) in "WF":
        return 0.85
    if character in "cksvxyz":
        return 0.43
    return 0.6 if character.isupper() else 0.51


def text_width(text: str, font: Font) -> float:
    scale = (1.04 if font.bold else 1) * (1 if font.shift == "baseline" else 0.65)
    return sum(map(_ems, text)) * font.size * scale * _BREADTHS.get(font.family, _ARIAL)


def term_width(term: Term) -> float:
    widths = [term_width(each) for each in term.terms]
    font = replace(term.font, family="Calibri", size=max(term.font.size, _EQUATION_SIZE), bold=False)
    if term.tag == "mo":
        return 0.95 * font.size
    if term.tag == "mfrac":
        return max(widths, default=0) + 0.4 * font.size
    if term.tag in ("msub", "msup", "msubsup"):
        return sum(widths[:1]) + 0.73 * max(widths[1:], default=0)
    sign = font.size if term.tag in ("msqrt", "mroot") else 0
    return 1.04 * text_width(term.text, font) + sum(widths) + sign


def _term_height(term: Term) -> float:
    heights = [_term_height(each) for each in term.terms]
    if term.tag == "mfrac":
        return sum(heights)
    return max(heights, default=SINGLE_SPACING * term.font.size) + (2 if term.tag == "msqrt" else 0)


def line_widths(inlines: Sequence[Inline]) -> list[float]:
    """The width of each line, if none were wrapped."""
    widths = [0.0]
    for each in inlines:
        if isinstance(each, Text):
            first, *others = (text_width(line, each.font) for line in each.text.split("\n"))
            widths[-1] += first
            widths += others
        else:
            widths[-1] += each.width if isinstance(each, Picture) else sum(map(term_width, each.parts))
    return widths


def height(block: Block | Row, width: float) -> float:
    if isinstance(block, Table):
        return sum(height(row, width) for row in block.rows)
    if isinstance(block, Paragraph):
        return _paragraph_height(block, width)
    heights = [block.height]
    for cell in block.cells:
        padding, total, after = cell.frame.padding, 0.5, 0.0
        for each in cell.blocks:
            total += max(after, each.before) + height(each, cell.width - padding.left - padding.right)
            after = each.after
        heights.append(padding.top + total + after + padding.bottom)
    return max(heights)


def _paragraph_height(paragraph: Paragraph, width: float) -> float:
    look = paragraph.format
    room = max(width - look.left - look.right, 10)
    line = look.font.size * SINGLE_SPACING * look.line_spacing
    tallest = line
    for each in paragraph.inlines:
        if isinstance(each, Equation):
            tallest = max(tallest, *map(_term_height, each.parts))
        elif isinstance(each, Picture) and not each.floats:
            tallest = max(tallest, each.height)
    count = sum(max(1, math.ceil(each / room - 0.01)) for each in line_widths(paragraph.inlines))
    return tallest + (count - 1) * line + look.frame.padding.top + look.frame.padding.bottom


@dataclass
class _Piece:
    """What stays on one page."""

    height: float = 0
    on_new_page: bool = False
    can_split: bool = False
    anchors: tuple[str, ...] = ()


def let_tall_rows_break(blocks: Sequence[Block], page: Page) -> None:
    """Word cuts off a row that may not break and is taller than the page."""
    for table in tables_in(blocks):
        for row in table.rows:
            if height(row, page.text_width) > 0.7 * page.text_height:
                row.keep_whole = row.is_header = False


def estimate_pages(blocks: Sequence[Block], page: Page) -> tuple[dict[str, int], int]:
    """The page of each anchor, and the number of pages. They are shown until Word brings them up to date."""
    room = page.text_height
    pages: dict[str, int] = {}
    number, used = 1, 0.0
    for piece in _pieces(blocks, page.text_width):
        is_moved = used + piece.height > room and piece.height <= room and not piece.can_split
        if used and (piece.on_new_page or is_moved):
            number, used = number + 1, 0
        pages |= dict.fromkeys(piece.anchors, number)
        more, used = divmod(used + piece.height, room)
        number += int(more)
    return pages, number


def _pieces(blocks: Sequence[Block], width: float) -> Iterator[_Piece]:
    piece, after = _Piece(), 0.0
    for block in blocks:
        if block.on_new_page:
            yield piece
            piece = _Piece(on_new_page=True)
        piece.height += max(after, block.before)
        after = block.after
        for part in block.rows if isinstance(block, Table) else [block]:
            paragraphs = [part] if isinstance(part, Paragraph) else list(paragraphs_of(part))
            size = height(part, width)
            piece.can_split = not (piece.anchors or part.keep_whole) and size > 60
            piece.height += size
            piece.anchors += tuple(anchor for each in paragraphs for anchor in each.anchors)
            if not paragraphs[0].keep_with_next:
                yield piece
                piece = _Piece()
    yield piece
