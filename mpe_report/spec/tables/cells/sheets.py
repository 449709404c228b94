"""A file's sheets, whatever its format."""

from pathlib import Path

from ...problems import Invalid
from ...text.files import UnknownEncoding, decode, encoding_of, marked_encoding
from ..mapping import AmbiguousTable
from .grid import Sheet
from .text import Scorer, read_text


def read_sheets(
    data: bytes, path: Path, title: str | None, encoding: str | None, header_score: Scorer
) -> tuple[list[Sheet], str]:
    """Those that hold anything, and the encoding of a text file."""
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
