"""Tables. What most cells of a kind of table share is in its style, and a cell states only the rest."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ..blocks import Block, Cell, Frame, Row, Sides, Table, tables_in
from .markup import Xml, border, commonest, group, shading, twips, w
from .styles import StyleSheet

BlockWriter = Callable[[Sequence[Block]], list[Xml]]


@dataclass(frozen=True)
class _TableStyle:
    id: str
    body: Frame
    header: Frame


class Tables:
    def __init__(self, blocks: Sequence[Block], sheet: StyleSheet) -> None:
        kinds: dict[str, list[Row]] = defaultdict(list)
        for table in tables_in(blocks):
            kinds[table.name] += table.rows
        self._styles = {name: _define(name, rows, sheet) for name, rows in kinds.items()}

    def write(self, table: Table, write_blocks: BlockWriter) -> Xml:
        style = self._styles[table.name]
        edges = sorted({0, *(edge for row in table.rows for edge in _edges(row))})
        has_header = table.rows[0].is_header
        properties = w(
            "tblPr",
            w("tblStyle", val=style.id),
            w("tblW", w=edges[-1], type="dxa"),
            w("tblInd", w=twips(table.left), type="dxa") if table.left else None,
            w("tblLayout", type="fixed") if table.is_layout else None,
            w("tblLook", val="0620" if has_header else "0600"),  # no bands; the first row is a header or not
        )
        grid = w("tblGrid", *(w("gridCol", w=b - a) for a, b in pairwise(edges)))
        written = w("tbl", properties, grid)
        for number, row in enumerate(table.rows):
            usual = style.header if has_header and number == 0 else style.body
            line, start = w("tr", _row_properties(row)), 0
            for cell, end in zip(row.cells, _edges(row), strict=True):
                span = edges.index(end) - edges.index(start)
                line.append(
                    w("tc", _cell_properties(cell, end - start, span, usual), *write_blocks(cell.blocks))
                )
                start = end
            written.append(line)
        return written


def _edges(row: Row) -> list[int]:
    return [twips(round(edge, 4)) for edge in accumulate(max(cell.width, 1) for cell in row.cells)]


def _commonest_frame(rows: Sequence[Row]) -> Frame:
    frames = [cell.frame for row in rows for cell in row.cells]
    return Frame(
        Sides(*(commonest(each.borders[side] for each in frames) for side in range(4))),
        Sides(*(commonest(each.padding[side] for each in frames) for side in range(4))),
        commonest(each.shading for each in frames),
    )


def _define(name: str, rows: list[Row], sheet: StyleSheet) -> _TableStyle:
    body = _commonest_frame([each for each in rows if not each.is_header] or rows)
    header = _commonest_frame([each for each in rows if each.is_header] or rows)
    header = Frame(header.borders, body.padding, header.shading)
    top, left, bottom, right = body.borders
    lines = {**body.borders._asdict(), "insideH": bottom or top, "insideV": left and right}
    style_id = sheet.ensure(
        f"{name[:60] or 'Exhibit'} Table",
        "table",
        w(
            "tblPr",
            group("tblBorders", *(border(side, line) for side, line in lines.items() if line)),
            _margins("tblCellMar", body.padding),
        ),
        w("tcPr", shading(body.shading)) if body.shading else None,
        header != body and w("tblStylePr", w("tcPr", *_frame(header, body)), type="firstRow"),
    )
    return _TableStyle(style_id, body, header)


def _row_properties(row: Row) -> Xml:
    return group(
        "trPr",
        row.keep_whole and w("cantSplit"),
        row.height > 0 and w("trHeight", val=twips(row.height)),
        row.is_header and w("tblHeader"),
    )


def _cell_properties(cell: Cell, width: int, span: int, usual: Frame) -> Xml:
    return w(
        "tcPr",
        w("tcW", w=width, type="dxa"),
        span > 1 and w("gridSpan", val=span),
        w("vMerge", val=cell.merge) if cell.merge else None,
        *_frame(cell.frame, usual),
        cell.align != "top" and w("vAlign", val=cell.align),
    )


def _frame(frame: Frame, usual: Frame) -> list[Xml]:
    if frame == usual:
        return []
    sides = zip(Sides._fields, frame.borders, usual.borders, strict=True)
    return [
        group("tcBorders", *(border(side, own) for side, own, other in sides if own != other)),
        frame.shading != usual.shading and shading(frame.shading),
        frame.padding != usual.padding and _margins("tcMar", frame.padding),
    ]


def _margins(tag: str, padding: Sides[float]) -> Xml:
    return w(tag, *(w(side, w=twips(max(size, 0)), type="dxa") for side, size in padding._asdict().items()))
