"""Digests of content. A file's time never says that it is unchanged."""

import dataclasses
import hashlib
import importlib.util
import os
import time
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..spec.places import FILED
from ..spec.problems import Where

UNREADABLE = "unreadable"
_UNSETTLED = "saved during the build"


def digest(*parts: bytes | str) -> str:
    whole = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="backslashreplace") if isinstance(part, str) else part
        whole.update(b"%d:" % len(data))
        whole.update(data)
    return whole.hexdigest()


def file_digest(path: Path) -> str:
    """Of a folder, such as the archives of a spec, it covers the names inside."""
    try:
        if path.is_dir():
            return digest(*sorted(each.name for each in path.iterdir()))
        if not path.is_file():
            return UNREADABLE
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return UNREADABLE


def data_digest(data: bytes) -> str:
    """What `file_digest` gives for a file that holds `data`."""
    return hashlib.sha256(data).hexdigest()


def spec_digest(spec: object) -> str:
    """Covers every field of every record in a spec, so that a new field cannot be left out.

    Only file names and line numbers do not count. Which keys were written, and which share a place, do.
    """
    places: dict[int, int] = {}
    records: dict[int, str] = {}

    def text_of(value: object) -> str:
        if value is None or isinstance(value, str | int | float):
            return repr(value)
        if isinstance(value, Where | Path):
            return f"place {places.setdefault(id(value), len(places))}"
        if dataclasses.is_dataclass(value):
            if id(value) not in records:  # many modes share one antenna
                names = (each.name for each in dataclasses.fields(value) if each.name != "file")
                records[id(value)] = digest(
                    type(value).__name__, *(text_of(getattr(value, n)) for n in names)
                )
            return records[id(value)]
        if isinstance(value, Mapping):
            return text_of(list(value.items()))
        if isinstance(value, frozenset | set):
            return str(sorted(map(text_of, value)))
        if isinstance(value, tuple | list):
            return f"{type(value).__name__}({','.join(map(text_of, value))})"
        return repr(value)

    return digest(text_of(spec))


class Inputs:
    """Each input as one build first saw it."""

    def __init__(self) -> None:
        self.seen: dict[Path, str] = {}
        self._started = time.time_ns()

    def digest(self, path: Path) -> str:
        if path not in self.seen:
            content = file_digest(path)
            # What was read before such a save is not what was digested after it, so it must match nothing.
            self.seen[path] = _UNSETTLED if self._is_saved_since_start(path) else content
        return self.seen[path]

    def _is_saved_since_start(self, path: Path) -> bool:
        try:
            return self._started < path.stat().st_mtime_ns <= time.time_ns()
        except (OSError, ValueError):
            return False


def template_folders(own: Path | None) -> list[Path]:
    # Found without importing the exhibit's environment, and with it Jinja2.
    package = importlib.util.find_spec("mpe_report.templates")
    assert package and package.origin
    return [Path(package.origin).parent, *([own] if own else [])]


def template_files(folder: Path, out: Path) -> list[Path]:
    """All but hidden files, editors' backups, archives, and the output folder if it lies inside."""
    files, skipped = [], {os.path.realpath(out)}
    for parent, folders, names in os.walk(folder, followlinks=True):
        skipped.add(os.path.realpath(parent))
        folders[:] = [
            name
            for name in folders
            if not name.startswith((".", "__"))
            and name != FILED
            and os.path.realpath(Path(parent, name)) not in skipped
        ]
        files += [Path(parent, name) for name in names if not name.startswith(".") and name[-1] != "~"]
    return sorted(files)


def templates_digest(own: Path | None, out: Path) -> str:
    return digest(*(_tree_digest(folder, template_files(folder, out)) for folder in template_folders(own)))


def _tree_digest(root: Path, files: Iterable[Path]) -> str:
    return digest(*(f"{file.relative_to(root).as_posix()} {file_digest(file)}" for file in files))
