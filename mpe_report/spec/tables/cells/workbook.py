"""The sheets of an xlsx workbook, with merged cells filled in and formulas as their saved values."""

import bisect
import functools
import io
import posixpath
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import from_excel
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from ... import limits
from ...problems import Invalid, Where, quoted, suggestion
from ..ledger import Position
from .grid import BLANK, HEADER_WITHIN, MOST_LINES, Cell, Line, Sheet, Veil
from .number_formats import DATE, changes_meaning
from .styles import as_seen, style_of

_AWAITS_CALCULATION = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)[\"']")
# Strict Open XML is the same markup under other names, which openpyxl does not know.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_VALUE = re.compile(rb"<(?:\w+:)?(?:v>[^<]|is>)")
_LAST_ROW, _LAST_DAY = 1_048_576, 2_958_465
_UNSAVED = "the cell's formula has no saved value. Open the workbook in Excel and save it again."
_UNCALCULATED = "the cell's formula was never calculated. Open the workbook in Excel and save it again."
_CONDITIONAL = "a conditional format can show this cell in another unit. Remove that format."
_Rows = dict[int, dict[int, Cell]]


def read_workbook(data: bytes, file: str, title: str | None) -> list[Sheet]:
    """The sheet that `title` names, or else each visible one."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parts, packed = _parts(data, file), io.BytesIO()
            with zipfile.ZipFile(packed, "w") as archive:
                for name, part in parts.items():
                    archive.writestr(name, part)
            book = openpyxl.load_workbook(packed, read_only=True, keep_links=False, rich_text=True)
            settings = (part for name, part in parts.items() if name.endswith("workbook.xml"))
            awaits_calculation = any(map(_AWAITS_CALCULATION.search, settings))
            named = _named(book.worksheets, file, title) if title else None
            shown = [each for each in book.worksheets if each.sheet_state == "visible" and each is not named]
            sheets = [_sheet(each, parts, file, awaits_calculation) for each in shown]
            if named:
                return [_sheet(named, parts, file, awaits_calculation)._replace(others=sheets)]
            return sheets
    except Invalid:
        raise
    except Exception:  # a damaged workbook can make openpyxl raise anything
        advice = 'Open it in Excel and save it as "Excel Workbook (.xlsx)" or as CSV.'
        raise Invalid(f'"{file}" cannot be read as a workbook. {advice}') from None


def _parts(data: bytes, file: str) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
            most = limits.TABLE_BYTES // limits.MEGABYTE
            raise Invalid(f'"{file}" unpacks to over the limit of {most} MB for a table.')
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        return {name: _STRICT.sub(_USUAL, archive.read(name)) for name in names}


def _named(sheets: list[Any], file: str, title: str) -> Any:
    if named := next((s for s in sheets if s.title.strip().casefold() == title.casefold()), None):
        return named
    hint = suggestion(title, [sheet.title for sheet in sheets])
    raise Invalid(f'"{file}" has no sheet {quoted(title)}. {hint}')


class _Parser(WorkSheetParser):
    """openpyxl's own reader, since its streaming sheets tell nothing of hidden rows, formulas or runs."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        # A formula that gives "" is saved with the type "str"; one that was never calculated has no type.
        cell["is_formula"] = element.find(FORMULA_TAG) is not None and element.get("t") != "str"
        return cell


def _sheet(sheet: Any, parts: dict[str, bytes], file: str, awaits_calculation: bool) -> Sheet:
    """A workbook that a program wrote `awaits_calculation`, and holds 0 for each formula until then."""
    source, attached = parts[sheet._worksheet_path], list(_attached(parts, sheet._worksheet_path))
    # A table style fills its header, and a dark style every row, so white text is seen there.
    filled = [
        (top or 1, (bottom if "Dark" in style.get("name", "") else top) or 1)
        for table in attached
        for style in table.iterfind("{*}tableStyleInfo")
        for _, top, _, bottom in [range_boundaries(table.get("ref", "A1"))]
    ]
    is_too_long = sum(bool(_VALUE.search(row)) for row in source.split(b"row>")) > MOST_LINES
    parser = _Parser(io.BytesIO(source), sheet._shared_strings, data_only=True, rich_text=True)
    styles = functools.cache(functools.partial(style_of, sheet))
    rows: _Rows = defaultdict(dict)
    for _, found in parser.parse():
        if is_too_long and len(rows) > HEADER_WITHIN:
            break
        for each in found:
            number, index, value = each["row"], each["column"] - 1, each["value"]
            if number > _LAST_ROW:
                raise ValueError(number)
            if index > limits.TABLE_COLUMNS or (value is None and not each["is_formula"]):
                continue
            style = styles(each["style_id"] or 0)
            if style.is_white_on_white and any(top <= number <= bottom for top, bottom in filled):
                style = style._replace(is_white_on_white=False)
            cell = as_seen(value, each["data_type"] == "e", style)
            if cell.fault == DATE and isinstance(value, int | float) and 1 <= value <= _LAST_DAY:
                cell = cell._replace(text=str(from_excel(value, sheet.parent.epoch)))  # for a column of dates
            if value is None:
                cell = Cell("=", fault=_UNSAVED)
            elif each["is_formula"] and awaits_calculation and value == 0:
                cell = cell._replace(fault=_UNCALCULATED, veil=Veil.UNCALCULATED)
            if cell.text:
                rows[number][index] = cell._replace(origins=(Position(sheet.title, number, index),))
    numbers = sorted(rows)
    _apply_conditions(rows, numbers, parser.formatting, sheet.parent._differential_styles)
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        _merge(rows, numbers, merged.ref)
    _veil_columns(rows, parser.column_dimensions.values())
    lines = []
    for number in filter(rows.get, numbers):
        cells = [rows[number].get(index, BLANK) for index in range(max(rows[number]) + 1)]
        is_hidden = _is_hidden(parser.row_dimensions.get(str(number), {}), "ht")
        lines.append(Line(Where(file, number, sheet.title), cells, is_hidden))
    return Sheet(lines, is_too_long, _comments(attached, file, sheet.title))


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size, 1)) < 0.5


def _veil_columns(rows: _Rows, columns: Iterable[dict[str, str]]) -> None:
    spans = [(int(c["min"]) - 1, int(c.get("max", c["min"]))) for c in columns if _is_hidden(c, "width")]
    hidden = {index for start, end in spans for index in range(start, min(end, limits.TABLE_COLUMNS))}
    for cells in rows.values():
        for index in hidden.intersection(cells):
            if hidden.issuperset(range(index, index + cells[index].width)):
                cells[index] = cells[index]._replace(veil=Veil.HIDDEN)


def _apply_conditions(rows: _Rows, numbers: list[int], formats: list[Any], styles: Any) -> None:
    """Whether a condition holds is not saved, so any cell under one is in doubt."""
    for each in formats:
        effects = [styles[rule.dxfId] for rule in each.rules if rule.dxfId is not None]
        may_strike = any(effect.font and effect.font.strike for effect in effects)
        may_change = any(effect.numFmt and changes_meaning(effect.numFmt.formatCode) for effect in effects)
        for area in each.sqref.ranges if may_strike or may_change else ():
            for cells, index in _within(rows, numbers, area.coord):
                if may_change and cells[index].is_number:
                    cells[index] = cells[index]._replace(fault=_CONDITIONAL)
                elif may_strike and not cells[index].veil:
                    cells[index] = cells[index]._replace(veil=Veil.CONDITIONAL)


def _merge(rows: _Rows, numbers: list[int], area: str) -> None:
    """Only the first cell is seen. It stands for the rows below it."""
    left, top, right, bottom = (edge or 1 for edge in range_boundaries(area))
    first = rows.get(top, {}).get(left - 1)
    for cells, index in _within(rows, numbers, area):
        del cells[index]
    if first and not first.is_merged:
        rows[top][left - 1] = first = first._replace(width=right - left + 1)
        for number in numbers[bisect.bisect(numbers, top) : bisect.bisect(numbers, bottom)]:
            if rows[number]:
                rows[number][left - 1] = first._replace(is_merged=True)


def _within(rows: _Rows, numbers: list[int], area: str) -> Iterator[tuple[dict[int, Cell], int]]:
    left, top, right, bottom = (edge or 1 for edge in range_boundaries(area))
    for number in numbers[bisect.bisect_left(numbers, top) : bisect.bisect(numbers, bottom)]:
        yield from [(rows[number], index) for index in rows[number] if left <= index + 1 <= right]


def _attached(parts: dict[str, bytes], sheet: str) -> Iterator[ElementTree.Element]:
    """A sheet's comments, drawings and table styles, which are saved apart from its cells."""
    folder, name = posixpath.split(sheet)
    for link in ElementTree.fromstring(parts.get(f"{folder}/_rels/{name}.rels", b"<none/>")):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if target in parts and link.get("Type", "").endswith(("/comments", "/drawing", "/table")):
            yield ElementTree.fromstring(parts[target])


def _comments(attached: list[ElementTree.Element], file: str, title: str) -> list[Line]:
    """A text box counts as a comment on the cell at its corner."""
    texts: dict[Position, str] = defaultdict(str)
    for part in attached:
        for each in part.iterfind(".//{*}comment") if part.tag.endswith("comments") else part:
            column, row, *_ = range_boundaries(each.get("ref", "A1"))
            row = (row or 1) + int(each.findtext("{*}from/{*}row", "0"))
            column = (column or 1) - 1 + int(each.findtext("{*}from/{*}col", "0"))
            if text := "".join(run.text or "" for run in each.iterfind(".//{*}t")).strip():
                texts[Position(title, row, column, is_comment=True)] += f"{text}\n"
    return [Line(Where(file, at.row, title), [Cell(text.strip(), (at,))]) for at, text in texts.items()]
