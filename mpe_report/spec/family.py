"""A spec file with its bases and variants: one file in, one spec for each exhibit out."""

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from . import limits
from .keys.device import DeviceReader, TooManyRows
from .keys.exposure import KnownRules
from .model import Spec, StoredRecord
from .problems import Invalid, Problem, Where, listed, quoted
from .reader import Values, named_entries, not_a_mapping
from .reading import Reading
from .tables.account import TableAccount
from .text import yaml_tree
from .text.files import DISK, Source, decode, within_limit
from .text.nodes import Node, Pairs, blank_removals, is_left_blank, is_null, overlay

_FILE_NAME = re.compile(r"(?!\.)[^\\/:*?\"<>|\x00-\x1f\x7f]{1,100}(?<![. ])")


@dataclass
class Family:
    """`names` has every exhibit that the file describes, sound or not; it is None if they cannot be told."""

    path: Path
    specs: list[Spec] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    names: dict[str, Where] | None = None
    files: set[Path] = field(default_factory=set)
    tables: list[TableAccount] = field(default_factory=list)


class _Variant(NamedTuple):
    where: Where
    patches: tuple[Node, ...]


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
    shared = Reading(family.problems, family.files, source=source)
    with shared.reporting(Where(str(path))):
        base, variants = _layers(path, shared, (), text)
        earlier = _EarlierFilings(known, source, family) if follow_previous else lambda path, variant: None
        reader = DeviceReader(path, frozenset(family.files), known, earlier)
        _read_exhibits(family, base, variants, reader, shared)
    in_order = sorted(
        dict.fromkeys(family.problems), key=lambda p: (p.file != str(path), p.file, p.line or 0)
    )
    family.problems = in_order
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
    with Reading(family.problems).reporting(Where(str(path))):
        return family, read_records(path, source)
    return family, []


def counterpart(filings: Sequence[Spec | StoredRecord], variant: str | None) -> Spec | StoredRecord | None:
    """Families pair up by variant."""
    return next((each for each in filings if each.variant == variant), None)


def _layers(
    path: Path, reading: Reading, trail: tuple[str, ...], text: str | None = None
) -> tuple[Node, dict[str, _Variant]]:
    """The file laid over its bases, and its variants. A variant's patches stay apart, to keep their nulls."""
    if text is None:
        data = reading.source.read(path, limits.SPEC_BYTES, "spec")
    else:
        data = within_limit(text.encode("utf-8-sig", "surrogatepass"), path, limits.SPEC_BYTES, "spec")
    root = yaml_tree.parse(decode(data, str(path)), str(path), reading.problems)
    if not isinstance(root, Pairs):
        message = 'This is not a spec, which has keys such as "product" and "transmitters".'
        raise Invalid(f'{message} "mpe-report new" gives one to start from.', root.where)
    entries = dict(root.entries)
    extends, written = entries.pop("extends", None), entries.pop("variants", None)
    node: Node = replace(root, entries=entries)
    variants: dict[str, _Variant] = {}
    if extends:
        try:
            base, trail = reading.path(extends.value), (*trail, os.path.realpath(path))
            if os.path.realpath(base) in trail:
                raise Invalid(f'"{base.name}" leads back to "{path.name}". A file cannot extend itself.')
            if len(trail) > limits.NESTING:
                raise Invalid(f"the nesting of bases is over the limit of {limits.NESTING}.")
            under, variants = _layers(base, reading, trail)
        except Invalid as error:
            raise (error if error.where else Invalid(f"extends: {error.message}", extends.where)) from None
        node = _overlaid(under, node, reading)
    if written and is_null(written.value):
        if variants and is_left_blank(written.value):
            _doubt_blank(("variants",), written.where, reading)
        return node, {}
    if written:
        try:
            named = named_entries(written.value, reading, '"lite: {}"')
        except Invalid as error:
            raise Invalid(f"variants: {error.message}", written.where) from None
        for name, (where, patch) in named.items():
            if not is_null(patch):
                variants[name] = _Variant(
                    where, (*(variants[name].patches if name in variants else ()), patch)
                )
            elif variants.pop(name, None) is None:
                variants[name] = _Variant(where, ())
            elif is_left_blank(patch):
                _doubt_blank(("variants", name), where, reading)
    return node, variants


def _overlaid(base: Node, patch: Node, reading: Reading) -> Node:
    for path, where in blank_removals(base, patch):
        _doubt_blank(path, where, reading)
    return overlay(base, patch)


def _doubt_blank(path: tuple[str, ...], where: Where, reading: Reading) -> None:
    advice = 'Write "null" if you mean that. To keep it as the base has it, delete the line.'
    reading.doubt("blank-removal", where, f'"{": ".join(path)}" is left blank, which removes it. {advice}')


def _read_exhibits(
    family: Family, base: Node, variants: dict[str, _Variant], reader: DeviceReader, shared: Reading
) -> None:
    stem, top = family.path.stem, Where(str(family.path), 1)
    exhibits: dict[str | None, _Variant] = dict(variants.items()) or {None: _Variant(top, ())}
    names = {variant: stem if variant is None else f"{stem}-{variant}" for variant in exhibits}
    family.names = {names[variant]: each.where for variant, each in exhibits.items()}
    is_file_sound = not family.problems
    suffering: dict[Problem, list[str]] = defaultdict(list)
    earlier = Reading().earlier
    readings = {
        variant: Reading([], family.files, earlier, list(shared.doubts), source=shared.source)
        for variant in exhibits
    }
    keys: dict[str | None, Values] = {}
    try:
        for variant, (where, patches) in exhibits.items():
            with readings[variant].reporting(where):
                node = _patched(base, variant, patches, readings[variant])
                keys[variant] = reader.read_keys(node, readings[variant])
    except TooManyRows as error:
        keys.clear()
        family.problems.append(error.problem)
    for variant, reading in readings.items():
        spec = reader.build(keys[variant], names[variant], variant, reading) if variant in keys else None
        family.tables += reading.tables
        if spec and is_file_sound:
            family.specs.append(spec)
        for problem in dict.fromkeys(reading.problems):
            suffering[problem] += [variant] if variant is not None else []
    for problem, sufferers in suffering.items():
        tail = f" (variant{'s' * (len(sufferers) > 1)} {listed(sufferers, 'and')})" if sufferers else ""
        family.problems.append(replace(problem, message=problem.message + tail))


def _patched(base: Node, variant: str | None, patches: tuple[Node, ...], reading: Reading) -> Node:
    if variant is not None and not _FILE_NAME.fullmatch(variant):
        advice = 'Keep it to 100 characters, with none of \\ / : * ? " < > | and no dot at either end.'
        raise Invalid(f"The variant's name {quoted(variant)} becomes part of a file's name. {advice}")
    for patch in patches:
        if not isinstance(patch, Pairs):
            raise not_a_mapping(patch, "the keys that this variant changes, or {}")
        base = _overlaid(base, patch, reading)
    return base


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
