"""One spec file in, and a spec for each of its exhibits out."""

import functools
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .archives import Archive, archives_of, home_of, is_archive, last_filing, links_for, read_archive
from .keys.device import DeviceReader, TooManyRows
from .keys.exposure import KnownRules
from .layers import Variant, read_layers
from .model import Spec, StoredRecord
from .parse_context import Links, ParseContext
from .places import FILED
from .problems import Finding, Invalid, Problem, Where, naming_variants, quoted
from .reader import Values
from .tables.ledger import Ledger
from .text.files import DISK, NoFiles, Source
from .text.nodes import Node, Pairs

_FILE_NAME = r"(?!\.)[^\\/:*?\"<>|\x00-\x1f\x7f]{1,100}(?<![. ])"
_IDENTIFIERS = {
    ("product", "ised_id"): "ISED number",
    ("product", "hvin"): "HVIN",
    ("report", "number"): "report number",
}


@dataclass
class Family:
    """`names` has every exhibit that the file describes, sound or not; it is None if they cannot be told."""

    path: Path
    specs: list[Spec] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    names: dict[str, Where] | None = None
    files: set[Path] = field(default_factory=set)
    tables: list[Ledger] = field(default_factory=list)
    links: Links = field(default_factory=dict)


def read_family(
    path: Path,
    known: Sequence[KnownRules],
    *,
    source: Source = DISK,
    text: str | None = None,
    follow_previous: bool = True,
    links: Links | None = None,
) -> Family:
    """`text` stands in for the file at `path`. Every other file is read from `source`."""
    family = Family(path, files={path}, links={} if links is None else links)
    shared = ParseContext(family.problems, family.files, source=source, links=family.links)
    with shared.reporting(Where(str(path))):
        family.links |= links_for(path, source) | family.links
        base, variants = read_layers(path, shared, text)
        earlier = _EarlierFilings(known, source, family) if follow_previous else None
        reader = DeviceReader(path, frozenset(family.files), known, earlier or (lambda path, variant: None))
        _read_exhibits(family, base, variants, reader, earlier, shared)
        family.specs = _seen_together(family.specs, base)
        if earlier:
            family.specs = list(map(earlier.with_removed_models, family.specs))
    family.tables[:0] = shared.tables
    problems = dict.fromkeys(family.problems)
    family.problems = sorted(problems, key=lambda each: (each.file != str(path), each.file, each.line or 0))
    return family


def read_filings(
    path: Path, known: Sequence[KnownRules], source: Source = DISK, links: Links | None = None
) -> tuple[Family, Sequence[Spec | StoredRecord]]:
    """The exhibits of a spec, a stored JSON record or an archive, to compare with."""
    if path.suffix.lower() != ".json" and not is_archive(path):
        family = read_family(path, known, source=source, follow_previous=False, links=links)
        return family, family.specs
    from .stored import read_records  # most specs name no record, and start sooner

    family = Family(path, files={path})
    with ParseContext(family.problems).reporting(Where(str(path))):
        files = [path / each for each in read_archive(path, source).records] if is_archive(path) else [path]
        return family, [record for file in files for record in read_records(file, source)]
    return family, []


def counterpart(filings: Sequence[Spec | StoredRecord], variant: str | None) -> Spec | StoredRecord | None:
    """Families pair up by variant."""
    return next((each for each in filings if each.variant == variant), None)


def _read_exhibits(
    family: Family,
    base: Node,
    variants: dict[str, Variant],
    reader: DeviceReader,
    earlier: "_EarlierFilings | None",
    shared: ParseContext,
) -> None:
    stem, top = family.path.stem, Where(str(family.path), 1)
    exhibits: dict[str | None, Variant] = dict(variants.items()) or {None: Variant(top)}
    names = {variant: stem if variant is None else f"{stem}-{variant}" for variant in exhibits}
    family.names = {names[variant]: each.where for variant, each in exhibits.items()}
    is_file_sound = not family.problems
    variants_by_problem: dict[Problem, list[str]] = defaultdict(list)
    contexts = {variant: replace(shared.fresh(), warnings=list(shared.warnings)) for variant in exhibits}
    keys: dict[str | None, Values] = {}
    try:
        for variant, context in contexts.items():
            with context.reporting(exhibits[variant].where):
                _check_file_name(variant)
                keys[variant] = reader.read_keys(exhibits[variant].laid_over(base, context), context)
                if earlier:
                    earlier.resolve(keys[variant], context)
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
        family.problems.append(replace(problem, message=problem.message + naming_variants(affected)))


def _check_file_name(variant: str | None) -> None:
    if variant is not None and not re.fullmatch(_FILE_NAME, variant):
        advice = 'Keep it to 100 characters, with none of \\ / : * ? " < > | and no dot at either end.'
        raise Invalid(f"The variant's name {quoted(variant)} becomes part of a file's name. {advice}")


class _EarlierFilings:
    """Reads each file that `report.previous` names once, however many variants name it."""

    def __init__(self, known: Sequence[KnownRules], source: Source, family: Family) -> None:
        self._known, self._source, self._family = known, source, family
        self._read: dict[Path, tuple[Family, Sequence[Spec | StoredRecord]]] = {}
        self._removed = functools.cache(self._without_successor)

    def resolve(self, values: Values, context: ParseContext) -> None:
        """Turns `previous: filed` into the folder of an archive. A file named "filed" stays a file."""
        report = values.valid.get("report")
        if not (report and report.previous) or isinstance(self._source, NoFiles):
            return
        if os.path.isfile(report.previous):  # noqa: PTH113 (never raises)
            return
        if report.previous == Path((where := report.where["previous"]).file).parent / FILED:
            self._family.files.discard(report.previous)
            values.valid["report"] = replace(report, previous=None)
            with context.reporting(where, "previous"):
                folder = last_filing(self._archives, report.revision, self._family.path)
                values.valid["report"] = replace(report, previous=folder)

    def __call__(self, path: Path, variant: str | None) -> Spec | StoredRecord | None:
        """None for a model that is new since an archive."""
        if path not in self._read:
            self._read[path] = read_filings(path, self._known, self._source, self._family.links)
            self._family.files |= self._read[path][0].files
        earlier, filings = self._read[path]
        if earlier.problems:
            first = earlier.problems[0]
            raise Invalid(first.message, first.where if first.line else None)
        is_by_variant = bool(variant and is_archive(path) and filings[0].variant)
        found = filings[0] if len(filings) == 1 and not is_by_variant else counterpart(filings, variant)
        if found is None and not is_by_variant:
            advice = (
                'Name the record of the exhibit that it replaces, or set "previous: null" for a new model.'
            )
            raise Invalid(f'"{path}" holds several exhibits, and none is this variant. {advice}')
        return found

    def with_removed_models(self, spec: Spec) -> Spec:
        """A combined exhibit names the models that were filed under its identifiers, and are gone."""
        if not (spec.report.combine and spec.report.previous in self._read):
            return spec
        own, removed = _product_of(spec)[1:], self._removed(spec.report.previous)
        return replace(spec, removed_models=tuple(each[0] for each in removed if each[1:] == own))

    def _without_successor(self, path: Path) -> list[tuple[str, ...]]:
        kept = {each.previous.variant for each in self._family.specs if each.previous}
        kept |= {None, *(each.variant for each in self._family.specs)}
        return [_product_of(each) for each in self._read[path][1] if each.variant not in kept]

    @functools.cached_property
    def _archives(self) -> list[Archive]:
        self._family.files.add(home_of(self._family.path))
        return archives_of(self._family.path, self._source)


def _product_of(filing: Spec | StoredRecord) -> tuple[str, ...]:
    """Its model, and then its identifiers."""
    inputs: Any = filing.content["inputs"] if isinstance(filing, StoredRecord) else None
    product = inputs.get("product", {}) if isinstance(filing, StoredRecord) else vars(filing.product)
    model, *identifiers = (product.get(key) or "" for key in ("model", "fcc_id", "ised_id"))
    return model or filing.variant or "", *identifiers


def _seen_together(specs: Sequence[Spec], base: Node) -> list[Spec]:
    """Adds what shows only when the variants are seen side by side."""
    used = frozenset[str]().union(*(each.used_antennas for each in specs))
    warnings = defaultdict(list)
    for spec, warning in _inherited_identifiers(specs, base):
        warnings[spec].append(warning)
    return [
        replace(
            spec,
            findings=(*spec.findings, *warnings[spec]),
            siblings_antennas=used.intersection(each.name for each in spec.antennas) - spec.used_antennas,
        )
        for spec in specs
    ]


def _inherited_identifiers(specs: Sequence[Spec], base: Node) -> Iterator[tuple[Spec, Finding]]:
    """A message names no other variant, so that a new variant leaves the others' records as they are."""
    for (section, key), label in _IDENTIFIERS.items():
        parent = base.entries.get(section) if isinstance(base, Pairs) else None
        written = parent.value.entries.get(key) if parent and isinstance(parent.value, Pairs) else None
        records = {spec: getattr(spec, section) for spec in specs if written and spec.product.fcc_id}
        heirs = [spec for spec, each in records.items() if written and each.where.get(key) is written.where]
        value = getattr(records[heirs[0]], key) if heirs else None
        fcc_ids = {spec.product.fcc_id for spec, each in records.items() if getattr(each, key) == value}
        for spec in heirs if value and len(fcc_ids) > 1 else ():
            message = (
                f"Variants with different FCC IDs inherit the {label} {quoted(value or '')}. "
                "Give each its own, or write it in each variant if they do share it."
            )
            yield spec, Finding("identifier", records[spec].where[key], message)
