"""Finding and reading the specs that a command line names. Their exhibits must fit in one folder."""

from __future__ import annotations

import functools
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..spec.places import CONTENTS, FILED, INPUTS
from ..spec.problems import Invalid, Problem, Where
from .outputs import INDEX, folded
from .result import Result

if TYPE_CHECKING:
    from ..spec.archives import Archive
    from ..spec.family import Family

# Bases, hidden files, and the lock files of Office.
_SKIPPED = ("_", ".", "~$")


def find_specs(paths: Sequence[Path], result: Result) -> list[Path]:
    """Each spec file once, however often it is named. The reader reports a file that does not exist."""
    found: dict[str, Path] = {}
    names_in = functools.cache(os.listdir)
    # specs/* names the archives too.
    for path in [each for each in paths if each.name != FILED or os.path.isfile(each)] or paths:  # noqa: PTH113
        for file in (as_on_disk(each, names_in) for each in _specs_at(path, result)):
            found.setdefault(os.path.normcase(canonical_path(file)), file)
    # specs/*.yaml names the bases too.
    specs = [file for file in found.values() if not file.name.startswith(_SKIPPED)] or list(found.values())
    for file in (each for each in found.values() if each not in specs):
        result.notes.append(f"Skipped {file}, whose name marks it as a base or a hidden file.")
    return specs


def named_archive(path: Path) -> Archive | None:
    """The archive that is this folder, or that holds this spec. The reader reports a damaged archive."""
    folder = path.parent / os.pardir if path.absolute().parent.name == INPUTS else path
    if os.path.lexists(folder / CONTENTS):
        from ..spec.archives import read_archive

        with suppress(Invalid):
            return read_archive(Path(os.path.normpath(folder)))
    return None


def read_families(files: Iterable[Path], result: Result) -> list[Family]:
    from ..rules import RULE_SETS
    from ..spec.family import Family, read_family

    families = []
    for file in files:
        family = Family(file, files={file})
        with result.catch_errors(file):
            family = read_family(file, list(RULE_SETS.values()))
        families.append(family)
    return families


def refuse_shared_names(families: Iterable[Family]) -> None:
    """Drops exhibits that would write the same files, and reports a problem for each."""
    by_name: dict[str, list[tuple[Family, str, Where]]] = defaultdict(list)
    for family in families:
        for name, where in (family.names or {}).items():
            by_name[folded(name)].append((family, name, where))
    for shared, exhibits in by_name.items():
        for number, (family, name, where) in enumerate(exhibits):
            if shared == INDEX:
                message = f'The name "{name}" is kept for the list of exhibits. Rename the file.'
            elif len(exhibits) > 1:
                _, other, place = exhibits[number - 1]
                message = (
                    f'"{name}" would write the same files as "{other}" ({place}). '
                    "Rename one, by more than its letter case."
                )
            else:
                continue
            family.specs = [spec for spec in family.specs if spec.name != name]
            family.problems.append(Problem(where, message))


def canonical_path(file: Path) -> Path:
    """The same for every spelling of a path. A link keeps its own name, which names its exhibits."""
    return Path(os.path.realpath(file.parent), file.name)


def as_on_disk(file: Path, names_in: Callable[[Path], list[str]] | None = None) -> Path:
    """Where letter case is ignored, RADIO.yaml opens radio.yaml, whose exhibits must keep their names."""
    with suppress(OSError, ValueError):
        if file.exists() and file.name not in (names := (names_in or os.listdir)(file.parent)):
            return next((file.with_name(each) for each in names if folded(each) == folded(file.name)), file)
    return file


def _specs_at(path: Path, result: Result) -> list[Path]:
    try:
        if not path.is_dir():
            return [path]
        if kept := named_archive(path):
            return [kept.folder / kept.spec]
        files = sorted(filter(_is_spec, path.iterdir()), key=lambda each: (each.name.casefold(), each.name))
    except OSError as error:
        result.problems.append(Problem(Where(str(path)), f"This cannot be read ({error.strerror})."))
        return []
    if not files:
        advice = 'A spec ends in .yaml or .yml and does not start with "_". "mpe-report new" gives one.'
        result.problems.append(Problem(Where(str(path)), f"This folder holds no spec. {advice}"))
    return files


def _is_spec(file: Path) -> bool:
    return (
        file.suffix.lower() in (".yaml", ".yml") and not file.name.startswith(_SKIPPED) and not file.is_dir()
    )
