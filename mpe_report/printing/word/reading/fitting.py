"""Making room in a table, so that no word or figure is broken across two lines."""

import re
from dataclasses import replace
from itertools import accumulate, pairwise

from ..blocks import Cell, Font, Paragraph, Table, Text, paragraphs_in
from ..measure import text_width

_LEAST_PADDING = 2
_SMALLEST_SIZE = 6.5
_LONGEST_WORD = 0.25  # of the table's width; a longer one may break


def fit_columns(table: Table) -> None:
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
