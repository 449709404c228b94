"""Opening the file that a spec names as a table, whatever its format, and starting its ledger."""

import re
from dataclasses import replace
from pathlib import Path

from ... import limits
from ...parse_context import ParseContext
from ...problems import Invalid
from ...text.files import UnknownEncoding, decode, encoding_of, marked_encoding
from ..ledger import Ledger, LedgerCell
from ..mapping import AmbiguousTable, TableMapping
from .grid import Sheet
from .text import Scorer, read_text


def open_table(
    mapping: TableMapping, kind: str, key: str, keys: tuple[str, ...], score: Scorer, context: ParseContext
) -> tuple[Path, list[Sheet], Ledger]:
    """`kind`, `key` and `keys` are the ledger's. `score` says how good a header a line would make."""
    written, title = mapping.table, None
    if picked := re.fullmatch(r"(.*\.xls[xm])\s*#(.+)", written.text, re.I):
        written, title = replace(written, text=picked[1]), picked[2].strip()
    path = context.path(written)
    data = context.source.read(path, limits.TABLE_BYTES, "table")
    sheets, encoding = _sheets(data, path, title, mapping.encoding, score)
    ledger = Ledger(kind, key, keys, written.where, str(path), encoding)
    cells = (cell for sheet in sheets for each in (sheet, *sheet.others) for cell in each.cells)
    ledger.cells = {origin: LedgerCell(cell.text) for cell in cells for origin in cell.origins}
    context.tables.append(ledger)
    return path, sheets, ledger


def _sheets(
    data: bytes, path: Path, title: str | None, encoding: str | None, header_score: Scorer
) -> tuple[list[Sheet], str]:
    """With the encoding of a text file."""
    if data.startswith(b"PK\x03\x04"):
        from .workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(data, str(path), title), ""
    # Some instruments save tab-separated text as .xls, which is read; and some a web page, which is not.
    suffix = path.suffix.lower()
    is_unreadable = suffix == ".xls" and (b"<" in data[:10] or b"\0\0" in data[:100])
    if is_unreadable or suffix in (".xlsx", ".xlsm") or data.startswith(b"\xd0\xcf\x11\xe0"):
        advice = 'Open it in Excel and save it, with no password, as "Excel Workbook (.xlsx)" or as CSV.'
        raise Invalid(f'"{path}" is an old .xls, or a protected or damaged workbook. {advice}')
    try:
        # A file that was saved again as "CSV UTF-8" says so itself, and the spec is out of date.
        encoding = marked_encoding(data) or encoding or encoding_of(data, str(path))
    except UnknownEncoding as error:
        when = "you know its encoding, and put that in place of cp1250"
        raise AmbiguousTable(error.message, error.where, when=when, encoding="cp1250") from None
    return [read_text(decode(data, str(path), encoding), str(path), header_score)], encoding
