"""The folder that the editor was started for. The page reads and writes its files through here."""

import os
import re
import threading
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..batch.digests import data_digest
from ..batch.folder.disk import write_atomically
from ..batch.outputs import folded
from ..batch.spec_files import as_on_disk
from ..rules import RULE_SETS
from ..spec import limits
from ..spec.family import Family, read_family
from ..spec.problems import Invalid, quoted
from ..spec.text.files import DISK, decode
from .data import Refused
from .encoding import encoded_like

SPEC_ENDINGS = (".yaml", ".yml")
# What may be dropped on the page, with the limits that the reader has for it.
UPLOADS = {
    **dict.fromkeys((".csv", ".tsv", ".txt", ".xlsx", ".xlsm"), limits.TABLE_BYTES),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".svg"), limits.LOGO_BYTES),
    ".json": limits.RECORD_BYTES,
}
# A name with no folder in it, which Windows allows too.
_BARE_NAME = re.compile(r'(?!\.|(?i:con|prn|aux|nul|com\d|lpt\d)\.)[^\\/:*?"<>|\x00-\x1f]{1,150}')


class OnDisk(NamedTuple):
    """`version` is empty for a file that does not exist. `damage` says why the text is not the whole file."""

    text: str
    version: str
    damage: str = ""


class ChangedOnDisk(Exception):
    """The file is not the version that the page started from."""


class Workspace:
    def __init__(self, folder: Path, spec: str | None = None) -> None:
        """`spec` was named on the command line, so it is opened whatever its name is or links to."""
        self.folder, self.spec = folder, spec and as_on_disk(folder / spec).name
        self._real_folder = _real(folder)
        self._named_files = {_real(folder / spec)} if spec else set()
        self._saved_files: set[Path] = set()
        self._writing = threading.Lock()

    def spec_names(self) -> list[str]:
        names = (each.name for each in self.folder.iterdir() if self.holds(each) and each.is_file())
        return sorted(filter(_is_spec_name, names), key=str.casefold)

    def spec_path(self, name: str) -> Path:
        if name != self.spec and not (_is_spec_name(name) and self.holds(self.folder / name)):
            advice = 'Use none of \\ / : * ? " < > | in its name.'
            raise Refused(f"{quoted(name)} cannot be a spec in this folder. {advice}")
        return as_on_disk(self.folder / name)

    def holds(self, path: Path) -> bool:
        return _real(path).is_relative_to(self._real_folder)

    def read(self, path: Path, most: int, kind: str) -> bytes:
        """As the reader's source of files."""
        if not self.holds(path) and _real(path) not in self._named_files:
            advice = "Copy it into that folder. Or save, and start the editor again."
            raise Invalid(f'"{path}" is outside the folder that the editor was started for. {advice}')
        return DISK.read(path, most, kind)

    def family(self, path: Path, text: str) -> Family:
        return read_family(path, list(RULE_SETS.values()), source=self, text=text)

    def open(self, path: Path) -> OnDisk:
        """What the file names may then be read wherever it is, unless the page itself wrote that name."""
        named = set(map(_real, read_family(path, list(RULE_SETS.values())).files))
        if named.isdisjoint(self._saved_files):
            self._named_files |= named
        return self.on_disk(path)

    def on_disk(self, path: Path) -> OnDisk:
        data = self._spec_bytes(path)
        try:
            return OnDisk(decode(data or b"", path.name), _version(data))
        except Invalid as error:
            if data and b"\0" in data:
                raise Refused(f"{quoted(path.name)} is not a text file, so it is not a spec.") from None
            text = re.sub(r"\r\n?", "\n", (data or b"").decode("utf-8-sig", errors="replace"))
            return OnDisk(text, _version(data), f"{error.where}: {error.message}")

    def save(self, path: Path, text: str, version: str) -> str:
        """The new version. Raises `ChangedOnDisk` unless the file is still at `version`."""
        with self._writing:
            old = self._spec_bytes(path)
            if _version(old) != version:
                raise ChangedOnDisk
            if old is not None and self.on_disk(path) == (text, version, ""):
                return version
            data = encoded_like(text, old or b"")
            _check_size(path.name, len(data), limits.SPEC_BYTES)
            self._saved_files.add(_real(path))
            _write(_real(path), data)
            return _version(data)

    def add_file(self, name: str, data: bytes) -> str:
        """The name that the file was kept under. A different file of that name is never replaced."""
        path = self.folder / name
        if not _BARE_NAME.fullmatch(name) or path.suffix.lower() not in UPLOADS:
            raise Refused(f"{quoted(name)} cannot be used. Give a CSV or xlsx table, a picture or a record.")
        _check_size(name, len(data), UPLOADS[path.suffix.lower()])
        stem = path.stem.replace("#", "-")  # "#" would name a sheet
        with self._writing:
            taken = set(map(folded, os.listdir(self.folder)))  # noqa: PTH208 (only the names)
            for number in count(1):
                path = path.with_stem(stem if number == 1 else f"{stem}-{number}")
                if folded(path.name) not in taken:
                    _write(path, data)
                    break
                with suppress(Invalid):
                    if self.read(path, len(data), "file") == data:
                        break
        return path.name

    def stamp(self, files: Iterable[Path]) -> str:
        """Changes when any of the files does."""
        states = []
        for path in sorted(files):
            with suppress(OSError, ValueError):
                if self.holds(path) or _real(path) in self._named_files:
                    states.append((path, path.stat().st_mtime_ns, path.stat().st_size))
        return data_digest(repr(states).encode(errors="replace"))

    def _spec_bytes(self, path: Path) -> bytes | None:
        try:
            return self.read(path, limits.SPEC_BYTES, "spec") if os.path.lexists(path) else None
        except Invalid as error:
            raise Refused(error.message) from None


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_spec_name(name: str) -> bool:
    return bool(_BARE_NAME.fullmatch(name)) and name.lower().endswith(SPEC_ENDINGS)


def _version(data: bytes | None) -> str:
    return "" if data is None else data_digest(data)


def _check_size(name: str, size: int, most: int) -> None:
    if size > most:
        raise Refused(f"{quoted(name)} is over the limit of {most // limits.MEGABYTE} MB for such a file.")


def _write(path: Path, data: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):
        raise Refused(f"{quoted(path.name)} is read-only, so it was not saved.")
    try:
        write_atomically(path, data, is_original=True)
    except OSError as error:
        advice = "Close it in other programs, check that the disk has room, and try again."
        raise Refused(f"{quoted(path.name)} was not saved ({error.strerror}). {advice}") from None
