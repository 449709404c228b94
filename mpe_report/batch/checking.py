"""Validating and evaluating, with nothing written."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..assessment.assessment import evaluate
from ..spec.tables.ledger import Ledger
from .parts import drop_clashing_parts, name_parts
from .result import Result
from .spec_files import find_specs, read_families, refuse_shared_names
from .summarising import summarise


class Checked(NamedTuple):
    result: Result
    records: list[dict[str, Any]]
    tables: list[Ledger]


def check(paths: Sequence[Path], *, keep_records: bool = False) -> Checked:
    result, records = Result(), []
    families = name_parts(read_families(find_specs(paths, result), result))
    refuse_shared_names(families)
    drop_clashing_parts(families)
    for family in families:
        result.problems += family.problems
        for spec in family.specs:
            with result.catch_errors(family.path):
                assessment = evaluate(spec)
                result.summaries.append(summarise(assessment))
                if keep_records:
                    from ..exhibit.record import record_of  # only --json loads the conditions

                    records.append(record_of(assessment))
    # Variants, and specs with one base, read the same table again.
    tables = {repr(table): table for family in families for table in family.tables}
    return Checked(result, records, list(tables.values()))
