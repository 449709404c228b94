"""Pairing the exhibits of two filings, each a spec or a stored record."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..assessment.assessment import filing_of
from ..assessment.changes import NOTHING, Changes, compare
from ..rules import RULE_SETS
from ..spec.archives import archives_of, home_of
from ..spec.family import counterpart, read_filings
from ..spec.model import Spec, StoredRecord
from ..spec.problems import Finding, Invalid, Where
from ..spec.shared_files import shared_file_finding
from .result import Result
from .spec_files import as_on_disk

Filed = Spec | StoredRecord


class Comparison(NamedTuple):
    """`shared_file` warns that a change may not be shown."""

    changes: Changes
    shared_file: Finding | None


def compare_files(old: Path, new: Path) -> tuple[Result, list[Comparison]]:
    """Nothing is compared unless both load whole, or a broken variant would pass for a removed one."""
    result = Result()
    before, after = _read(old, result), _read(new, result)
    if not result.errors:
        with result.catch_errors(new):
            return result, compare_filings(before, after, old)
    return result, []


def compare_filings(before: Sequence[Filed], after: Sequence[Filed], old: Path) -> list[Comparison]:
    """`before` was read from `old`."""
    comparisons = []
    for was, now in _pairs(before, after):
        filings = (filing_of(each) if each else NOTHING for each in (was, now))
        changes = compare(next(each.name for each in (now, was) if each), *filings)
        comparisons.append(Comparison(changes, shared_file_finding(was, now, Where(str(old)))))
    return comparisons


def compare_with_archive(spec: Path) -> tuple[Result, list[Comparison]]:
    """With the newest archive of that spec."""
    result = Result()
    with result.catch_errors(spec):
        if archives := archives_of(spec):
            result, comparisons = compare_files(archives[-1].folder, spec)
            result.notes.append(f"The last filing is {archives[-1].folder}.")
            return result, comparisons
        if _read(spec, result):
            advice = 'Run "mpe-report archive" when you file, or name both: "mpe-report diff OLD NEW".'
            raise Invalid(f"There is no archive in {home_of(spec)} to compare with. {advice}")
    return result, []


def _read(path: Path, result: Result) -> Sequence[Filed]:
    with result.catch_errors(path):
        family, filings = read_filings(as_on_disk(path), list(RULE_SETS.values()))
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
