"""Opening the file that a spec names as a table, and starting its ledger."""

import re
from dataclasses import replace
from pathlib import Path

from .. import limits
from ..parse_context import ParseContext
from .cells.grid import Sheet
from .cells.sheets import read_sheets
from .cells.text import Scorer
from .ledger import Ledger, LedgerCell
from .mapping import TableMapping


def open_table(
    mapping: TableMapping, kind: str, key: str, keys: tuple[str, ...], score: Scorer, context: ParseContext
) -> tuple[Path, list[Sheet], Ledger]:
    """`kind`, `key` and `keys` are the ledger's. `score` says how good a header a line would make."""
    written, title = mapping.table, None
    if picked := re.fullmatch(r"(.*\.xls[xm])\s*#(.+)", written.text, re.I):
        written, title = replace(written, text=picked[1]), picked[2].strip()
    path = context.path(written)
    data = context.source.read(path, limits.TABLE_BYTES, "table")
    sheets, encoding = read_sheets(data, path, title, mapping.encoding, score)
    every = [*sheets, *(other for sheet in sheets for other in sheet.others)]
    cells = [cell for sheet in every for line in (*sheet.lines, *sheet.comments) for cell in line.cells]
    ledger = Ledger(kind, key, keys, written.where, str(path), encoding)
    ledger.cells = {origin: LedgerCell(cell.text) for cell in cells for origin in cell.origins}
    context.tables.append(ledger)
    return path, sheets, ledger
