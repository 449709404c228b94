"""Which specs and outputs have changed, found from the manifest, and which exhibits are gone."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..printing import engine_fingerprint
from ..source_digest import code_digest
from .digests import Inputs, digest
from .folder.folder import Folder
from .folder.manifest import Exhibit, Fingerprints
from .outputs import SAFETY_NOTICES, Output, folded, outputs_for
from .parts import drop_clashing_parts, name_parts, parts_of
from .request import Request
from .result import Result
from .spec_files import canonical_path, read_families, refuse_shared_names

if TYPE_CHECKING:
    from ..spec.family import Family


@dataclass
class Plan:
    """`unchanged` has the exhibit names of each spec file that is up to date. The `changed` are read."""

    request: Request
    folder: Folder
    templates: str
    inputs: Inputs
    unchanged: dict[Path, list[str]] = field(default_factory=dict)
    changed: list[Path] = field(default_factory=list)

    def find_changed(self, files: list[Path]) -> None:
        by_source = defaultdict(list)
        for name, exhibit in sorted(self.folder.exhibits.items(), key=lambda each: each[1].place):
            by_source[exhibit.source].append(name)
        for file in files:
            names = by_source[self.folder.source_of(file)]
            if names and not self.request.force and self._is_up_to_date(file, names):
                self.unchanged[file] = names
            else:
                self.changed.append(file)

    def read(self, result: Result) -> list[Family]:
        """Reads the changed specs, and any unchanged spec that shares an exhibit name with them."""
        families = self._read(result) if self.changed else []
        read = {file for family in families for file in family.files}
        for file, names in self.unchanged.items():
            read |= {file.parent / path for path in self.folder.exhibits[names[0]].inputs}
        if self.request.reference_doc:
            read.add(self.request.reference_doc)
        for file in read:
            self.inputs.digest(file)
        self.folder.protect(read)
        return families

    def _read(self, result: Result) -> list[Family]:
        families = name_parts(read_families(self.changed, result))
        taken = {folded(name) for family in families for name in family.names or ()}
        clashing = [file for file, names in self.unchanged.items() if taken & set(map(folded, names))]
        for file in clashing:
            del self.unchanged[file]
        families += name_parts(read_families(clashing, result))
        refuse_shared_names(families)
        drop_clashing_parts(families)
        return families

    def family_digest(self, file: Path, names: Collection[str]) -> str:
        """The path counts as it was typed, because findings are located by it."""
        return digest(code_digest(), self.templates, str(file), *sorted(names))

    def inputs_of(self, family: Family) -> dict[str, str]:
        home = family.path.parent
        paths = {each: each.relative_to(home) if each.is_relative_to(home) else each for each in family.files}
        return {path.as_posix(): self.inputs.digest(file) for file, path in paths.items()}

    def stale(self, name: str, fingerprints: Fingerprints) -> list[Output]:
        return [
            output
            for output in outputs_for(self.request.formats)
            if self.request.force
            or not self.folder.is_fresh(output.of(name), fingerprints.of(output), self.settings(output))
        ]

    def settings(self, output: Output) -> str:
        if output is Output.PDF:
            return engine_fingerprint(self.request.engine)
        if output is Output.WORD and self.request.reference_doc:
            return self.inputs.digest(self.request.reference_doc)
        return ""

    def _is_up_to_date(self, file: Path, names: list[str]) -> bool:
        family = self.family_digest(file, names)
        return all(
            exhibit.family == family
            and exhibit.inputs_unchanged(file, self.inputs)
            and not self.stale(name, exhibit.fingerprints)
            and not self._has_false_notice(name, exhibit)
            for name, exhibit in ((name, self.folder.exhibits[name]) for name in names)
        )

    def _has_false_notice(self, name: str, exhibit: Exhibit) -> bool:
        """A failing device's manual or label is still there if it was locked during the last build."""
        complies = exhibit.summary and exhibit.summary.complies
        return not complies and any(self.folder.has_output(output.of(name)) for output in SAFETY_NOTICES)


def obsolete_exhibits(
    folder: Folder, paths: Sequence[Path], files: Sequence[Path], families: Sequence[Family]
) -> list[str]:
    """Removed variants, specs removed from a folder that is being built, and names in a new letter case.

    A spec or folder that gives no exhibit at all may only have a mistake, so its exhibits are kept.
    """
    built = {Path(os.path.realpath(path)) for path in paths} & {canonical_path(file).parent for file in files}
    described = {folder.source_of(each.path): each.names or {} for each in families if _is_described(each)}
    spelling = {folded(part.spec.name): part.spec.name for family in families for part in parts_of(family)}
    # A variant that has a mistake keeps its parts, whose names start with its own.
    unloaded = tuple(
        f"{name}-" for family in families for name in family.names or () if folded(name) not in spelling
    )

    def is_gone(name: str, source: str) -> bool:
        if folded(name) in spelling:
            return spelling[folded(name)] != name
        if source in described:
            return name not in described[source] and not name.startswith(unloaded)
        file = folder.spec_file(source)
        return file.parent in built and not os.path.lexists(file)

    return [name for name, exhibit in folder.exhibits.items() if is_gone(name, exhibit.source)]


def _is_described(family: Family) -> bool:
    """While a variant has a mistake, nothing tells which combined exhibits there are."""
    return bool(family.specs) and not (family.problems and any(each.report.combine for each in family.specs))


def remove_exhibit(folder: Folder, name: str, result: Result) -> None:
    """A file that someone has altered, as by signing it, is kept: a build could not restore it."""
    for file in (output.of(name) for output in Output):
        with result.catch_errors(folder.path / file):
            if folder.is_altered(file):
                del folder.files[file]
                result.notes.append(f"{folder.path / file} is out of date. It was altered, so it was kept.")
            elif folder.remove(file):
                result.notes.append(f"Removed {folder.path / file}, since {name} no longer exists.")
    if not any(output.of(name) in folder.files for output in Output):
        del folder.exhibits[name]
