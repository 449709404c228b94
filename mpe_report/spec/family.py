"""One spec file in, and a spec for each of its exhibits out."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from .keys.device import DeviceReader, TooManyRows
from .keys.exposure import KnownRules
from .layers import Variant, read_layers
from .model import Spec, StoredRecord
from .parse_context import ParseContext
from .problems import Invalid, Problem, Where, listed, quoted
from .reader import Values
from .tables.ledger import Ledger
from .text.files import DISK, Source
from .text.nodes import Node

_FILE_NAME = r"(?!\.)[^\\/:*?\"<>|\x00-\x1f\x7f]{1,100}(?<![. ])"


@dataclass
class Family:
    """`names` has every exhibit that the file describes, sound or not; it is None if they cannot be told."""

    path: Path
    specs: list[Spec] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    names: dict[str, Where] | None = None
    files: set[Path] = field(default_factory=set)
    tables: list[Ledger] = field(default_factory=list)


def read_family(
    path: Path,
    known: Sequence[KnownRules],
    *,
    source: Source = DISK,
    text: str | None = None,
    follow_previous: bool = True,
) -> Family:
    """`text` stands in for the file at `path`. Every other file is read from `source`."""
    family = Family(path, files={path})
    shared = ParseContext(family.problems, family.files, source=source)
    with shared.reporting(Where(str(path))):
        base, variants = read_layers(path, shared, text)
        earlier = _EarlierFilings(known, source, family) if follow_previous else lambda path, variant: None
        reader = DeviceReader(path, frozenset(family.files), known, earlier)
        _read_exhibits(family, base, variants, reader, shared)
    problems = dict.fromkeys(family.problems)
    family.problems = sorted(problems, key=lambda each: (each.file != str(path), each.file, each.line or 0))
    return family


def read_filings(
    path: Path, known: Sequence[KnownRules], source: Source = DISK
) -> tuple[Family, Sequence[Spec | StoredRecord]]:
    """The exhibits of a spec or of a stored JSON record, to compare with."""
    if path.suffix.lower() != ".json":
        family = read_family(path, known, source=source, follow_previous=False)
        return family, family.specs
    from .stored import read_records  # most specs name no record, and start sooner

    family = Family(path, files={path})
    with ParseContext(family.problems).reporting(Where(str(path))):
        return family, read_records(path, source)
    return family, []


def counterpart(filings: Sequence[Spec | StoredRecord], variant: str | None) -> Spec | StoredRecord | None:
    """Families pair up by variant."""
    return next((each for each in filings if each.variant == variant), None)


def _read_exhibits(
    family: Family, base: Node, variants: dict[str, Variant], reader: DeviceReader, shared: ParseContext
) -> None:
    stem, top = family.path.stem, Where(str(family.path), 1)
    exhibits: dict[str | None, Variant] = dict(variants.items()) or {None: Variant(top)}
    names = {variant: stem if variant is None else f"{stem}-{variant}" for variant in exhibits}
    family.names = {names[variant]: each.where for variant, each in exhibits.items()}
    is_file_sound = not family.problems
    variants_by_problem: dict[Problem, list[str]] = defaultdict(list)
    earlier = ParseContext().earlier
    contexts = {
        variant: ParseContext([], family.files, earlier, list(shared.doubts), source=shared.source)
        for variant in exhibits
    }
    keys: dict[str | None, Values] = {}
    try:
        for variant, context in contexts.items():
            with context.reporting(exhibits[variant].where):
                _check_file_name(variant)
                keys[variant] = reader.read_keys(exhibits[variant].laid_over(base, context), context)
    except TooManyRows as error:
        keys.clear()
        family.problems.append(error.problem)
    for variant, context in contexts.items():
        spec = reader.build(keys[variant], names[variant], variant, context) if variant in keys else None
        family.tables += context.tables
        if spec and is_file_sound:
            family.specs.append(spec)
        for problem in dict.fromkeys(context.problems):
            variants_by_problem[problem] += [variant] if variant is not None else []
    for problem, affected in variants_by_problem.items():
        tail = f" (variant{'s' * (len(affected) > 1)} {listed(affected, 'and')})" if affected else ""
        family.problems.append(replace(problem, message=problem.message + tail))


def _check_file_name(variant: str | None) -> None:
    if variant is not None and not re.fullmatch(_FILE_NAME, variant):
        advice = 'Keep it to 100 characters, with none of \\ / : * ? " < > | and no dot at either end.'
        raise Invalid(f"The variant's name {quoted(variant)} becomes part of a file's name. {advice}")


class _EarlierFilings:
    """Reads each file that `report.previous` names once, however many variants name it."""

    def __init__(self, known: Sequence[KnownRules], source: Source, family: Family) -> None:
        self._known, self._source, self._family = known, source, family
        self._read: dict[Path, tuple[Family, Sequence[Spec | StoredRecord]]] = {}

    def __call__(self, path: Path, variant: str | None) -> Spec | StoredRecord:
        if path not in self._read:
            self._read[path] = read_filings(path, self._known, self._source)
        earlier, filings = self._read[path]
        self._family.files |= earlier.files
        if earlier.problems:
            first = earlier.problems[0]
            raise Invalid(first.message, first.where if first.line else None)
        found = filings[0] if len(filings) == 1 else counterpart(filings, variant)
        if found is None:
            advice = (
                'Name the record of the exhibit that it replaces, or set "previous: null" for a new model.'
            )
            raise Invalid(f'"{path}" holds several exhibits, and none is this variant. {advice}')
        return found
