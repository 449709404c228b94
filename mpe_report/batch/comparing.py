"""Pairing the exhibits of two filings, each a spec or a stored record."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..assessment.assessment import filing_of
from ..assessment.changes import NOTHING, Changes, compare
from ..rules import RULE_SETS
from ..spec.family import counterpart, read_filings
from ..spec.model import Spec, StoredRecord
from ..spec.problems import Doubt, Where
from ..spec.shared_files import shared_file_doubt
from .result import Result

Filed = Spec | StoredRecord


class Comparison(NamedTuple):
    """`shared_file` warns that both sides are specs that read one file."""

    changes: Changes
    shared_file: Doubt | None


def compare_files(old: Path, new: Path) -> tuple[Result, list[Comparison]]:
    """Nothing is compared unless both load whole, or a broken variant would pass for a removed one."""
    result, comparisons = Result(), []
    before, after = _read(old, result), _read(new, result)
    if not result.errors:
        for was, now in _pairs(before, after):
            with result.catch_errors(new):
                filings = (filing_of(each) if each else NOTHING for each in (was, now))
                changes = compare(next(each.name for each in (now, was) if each), *filings)
                comparisons.append(Comparison(changes, shared_file_doubt(was, now, Where(str(old)))))
    return result, comparisons


def _read(path: Path, result: Result) -> Sequence[Filed]:
    with result.catch_errors(path):
        family, filings = read_filings(path, list(RULE_SETS.values()))
        result.problems += family.problems
        return filings
    return ()


def _pairs(before: Sequence[Filed], after: Sequence[Filed]) -> Iterator[tuple[Filed | None, Filed | None]]:
    """Single exhibits pair up whatever their names, and families by variant."""
    if len(before) == len(after) == 1:
        yield before[0], after[0]
        return
    unpaired = list(before)
    for now in after:
        # A saved check of a folder holds several families, whose variants may share their names.
        candidates = [each for each in unpaired if each.variant == now.variant]
        is_plain = len(candidates) == 1 == sum(each.variant == now.variant for each in after)
        was = counterpart(
            candidates if is_plain else [each for each in candidates if each.name == now.name], now.variant
        )
        unpaired = [each for each in unpaired if each is not was]
        yield was, now
    yield from ((was, None) for was in unpaired)
