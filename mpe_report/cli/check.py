"""mpe-report check"""

from collections.abc import Sequence
from pathlib import Path

from ..batch.checking import check
from ..batch.result import Status
from ..rules import RULE_SETS
from . import reporting, terminal
from .tables import show_tables


def run(paths: Sequence[Path], *, as_json: bool, strict: bool, tables: bool = False) -> Status:
    result, records, accounts = check(paths, keep_records=as_json)
    if as_json:
        reporting.show_json(result.errors, records)
        return result.status(strict=strict)
    if tables:
        show_tables(accounts)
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
