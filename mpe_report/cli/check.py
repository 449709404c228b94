"""mpe-report check"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from ..batch.checking import check
from ..batch.result import Status
from ..rules import RULE_SETS
from ..spec.problems import quoted
from ..spec.tables.ledger import Fate, Ledger
from . import reporting, terminal

_MOST_LINES = 40


def run(paths: Sequence[Path], *, as_json: bool, strict: bool, tables: bool = False) -> Status:
    result, records, accounts = check(paths, keep_records=as_json)
    if as_json:
        reporting.show_json(result.errors, records)
        return result.status(strict=strict)
    if tables:
        _show_tables(accounts)
    reporting.show_remarks(result)
    rows = [
        (
            summary.name,
            RULE_SETS[each.rules].title,
            each.environment,
            each.verdict_in_words,
            each.distance,
            each.percent,
        )
        for summary in result.summaries
        for each in summary.outcomes
    ]
    if rows:
        header = ("Exhibit", "Rules", "Environment", "Verdict", "Distance", "Worst ratio")
        terminal.table(header, rows, figures=header[-2:])
    reporting.show_failures(result)
    return result.status(strict=strict)


def _show_tables(ledgers: Sequence[Ledger]) -> None:
    if not ledgers:
        terminal.say("No table was read.", "")
    for ledger in ledgers:
        encoding = f", in {ledger.encoding}" if ledger.encoding else ""
        rows = f"{ledger.rows} row{'s' * (ledger.rows != 1)} read" if ledger.rows else "refused"
        terminal.say(f"{ledger.header or ledger.file}: {ledger.kind}{encoding}, {rows}")
        if ledger.columns:
            columns = sorted(ledger.columns, key=lambda each: (len(each.letter.split(",")[0]), each.letter))
            terminal.table(("Column", "Header", "Taken for"), [(c.letter, c.title, c.use) for c in columns])
        lines = _other_cells(ledger)
        for line in lines[:_MOST_LINES]:
            terminal.say(line)
        if len(lines) > _MOST_LINES:
            terminal.say(f"and {len(lines) - _MOST_LINES} more")
        counts = Counter(cell.fate for cell in ledger.cells.values())
        tally = ", ".join(f"{counts[fate]} {fate.value}" for fate in Fate if counts[fate])
        terminal.say(f"{len(ledger.cells)} cells: {tally}", "")


def _other_cells(ledger: Ledger) -> list[str]:
    """Those that are unread come first, and then those that their column does not account for."""
    own_sheet = ledger.header.sheet if ledger.header else None
    lines = defaultdict(list)
    for position, cell in ledger.cells.items():
        sheet = f" of {quoted(position.sheet)}" if position.sheet and position.sheet != own_sheet else ""
        if cell.fate is Fate.UNREAD:
            lines[False, f"Unread, {position}{sheet}"].append(cell.text)
        elif cell.part:
            lines[True, f"Row {position.row}{sheet}, {cell.part}, {cell.fate.value}"].append(cell.text)
    ordered = sorted(lines.items(), key=lambda each: each[0][0])
    return [f"{place}: {quoted(' '.join(texts))}" for (_, place), texts in ordered]
