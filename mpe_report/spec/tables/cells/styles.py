"""What a workbook's fonts and formats do to a cell: raise a mark, strike text out, or hide it."""

import datetime
import re
from typing import Any, NamedTuple

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils.escape import unescape

from .grid import Cell, Veil
from .number_formats import DATE, shown_number, shown_text

# Built-in date formats of the Chinese, Japanese, Korean and Thai editions, which openpyxl does not know.
_ASIAN_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
_MARK = re.compile(r"\s*(?:[(\[]?(?:note ?)?(?:[0-9]{1,2}|[a-z]|[*†‡#]+)[)\]]?[,\s]*)+", re.I)
_EXPONENT = "the cell holds a raised exponent. Write the figure out, as in 0.002."
_LIGHT_THEME = 0


class Style(NamedTuple):
    number_format: str
    is_struck: bool
    is_white_on_white: bool


def style_of(sheet: Any, number: int) -> Style:
    cell: Any = ReadOnlyCell(sheet, 1, 1, None, "n", number)
    is_date = cell.style_array.numFmtId in _ASIAN_DATES and cell.number_format == "General"
    colour, is_filled = cell.font.color, getattr(cell.fill, "fill_type", None)
    is_plain = colour and not colour.tint and colour.type not in ("indexed", "auto") and not is_filled
    is_unseen = bool(is_plain and (colour.value == _LIGHT_THEME or str(colour.value)[2:] == "FFFFFF"))
    return Style("yyyy" if is_date else cell.number_format, bool(cell.font.strike), is_unseen)


def as_seen(value: object, is_error: bool, style: Style) -> Cell:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value), fault=DATE)
    if is_error:
        return Cell(str(value), fault=f"the cell holds Excel's error {value}. Fix its formula.")
    is_struck, fault = style.is_struck, ""
    if isinstance(value, CellRichText):
        value, is_struck, fault = _from_runs(value, style)
    if isinstance(value, int | float) and not isinstance(value, bool):
        cell = shown_number(value, style.number_format)
    else:
        text = re.sub(r"\r\n?", "\n", unescape(str(value))).strip()
        cell = shown_text(text, style.number_format) if text else Cell()
    veil = Veil.STRUCK if is_struck else Veil.HIDDEN if style.is_white_on_white else cell.veil
    return cell._replace(veil=veil, fault=fault or cell.fault) if veil or fault else cell


def _from_runs(runs: Any, style: Style) -> tuple[str, bool, str]:
    """The text without what is struck out or raised, whether all of it is struck out, and any fault."""
    kept, whole, fault = "", "", ""
    for run in runs:
        # A run with no font of its own has the cell's.
        text, font = str(run), getattr(run, "font", None)
        position = font.vertAlign if font else None
        if position == "superscript" and re.search(r"[x×*·] ?10$", whole):
            fault = _EXPONENT
        elif position == "superscript" and text.strip() == "2" and re.search(r"/ ?c?m$", whole):
            text = "²"
        elif whole.strip() and _is_mark(text, position, whole):
            text = " " * text[-1].isspace()
        elif position == "superscript" and _MARK.fullmatch(text) and len(runs) > 1:
            text = "* "  # it starts a note
        whole += text
        if not (font.strike if font else style.is_struck):
            kept += text
    has_more = bool(re.search(r"\d" if Cell(whole.strip()).is_figure else r"\w", kept))
    return (kept, False, fault) if has_more or kept == whole else (whole, True, fault)


def _is_mark(text: str, position: str | None, before: str) -> bool:
    """A lowered digit is one only after a digit: "Chain₀" is a name."""
    is_off_line = position == "superscript" or (position == "subscript" and before[-1].isdigit())
    return is_off_line and bool(_MARK.fullmatch(text))
