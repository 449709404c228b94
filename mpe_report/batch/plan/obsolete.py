"""Removing the files of exhibits that no longer exist."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..folder.folder import Folder
from ..outputs import Output, folded
from ..parts import parts_of
from ..result import Result
from ..spec_files import canonical_path

if TYPE_CHECKING:
    from ...spec.family import Family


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
