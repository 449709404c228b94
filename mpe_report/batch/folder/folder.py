"""The output folder. Only a file that the manifest lists is ever replaced or removed."""

import os
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ...spec.places import MANIFEST
from ...spec.problems import Problem, SpecError, Where
from ..digests import data_digest, file_digest
from ..result import Fault
from ..spec_files import canonical_path
from .disk import as_fault, write_atomically
from .manifest import File, Manifest

_LARGEST = 200_000_000
_MARKS = {
    ".html": rb'<meta name="generator" content="mpe-report ',
    ".json": rb'\A\{\s*"format": .*"versions": \{\s*"mpe_report": ',
    ".csv": rb'\A\xef\xbb\xbf"(rules","environment|exhibit",[^\n]*"verdict)","distance_cm",',
    ".svg": rb"<!-- mpe-report -->",
    ".pdf": rb"/Creator ?\(mpe(-|\\055)report ",
}
_PACKED_OBJECTS = re.compile(rb"/ObjStm.{0,200}?stream\r?\n", re.S)


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._real_path = Path(os.path.realpath(path))
        try:
            self._saved = (path / MANIFEST).read_bytes()
        except OSError:
            self._saved = Manifest(folder=self._real_path.name).as_bytes()
        self._manifest = Manifest.from_bytes(self._saved)
        self._manifest.folder = self._real_path.name
        self.exhibits, self.files = self._manifest.exhibits, self._manifest.files
        self._claimed: set[str] = set()
        self._has_unsaved_claims = False
        self._inputs: set[str] = set()

    def source_of(self, spec_file: Path) -> str:
        """A spec's path from here, which holds when a project is moved as a whole."""
        try:
            return Path(os.path.relpath(canonical_path(spec_file), self._real_path)).as_posix()
        except ValueError:  # on another Windows drive
            return canonical_path(spec_file).as_posix()

    def spec_file(self, source: str) -> Path:
        return Path(os.path.normpath(self._real_path / source))

    def protect(self, inputs: Iterable[Path]) -> None:
        """An output that is also an input, such as `report.previous`, is never replaced or removed."""
        places = (canonical_path(each) for each in inputs)
        self._inputs |= {each.name.casefold() for each in places if each.parent == self._real_path}

    def has_output(self, name: str) -> bool:
        return self._is_ours(name) and os.path.lexists(self.path / name)

    def is_fresh(self, name: str, fingerprint: str, settings: str = "") -> bool:
        file = self.files.get(name)
        if file is None or (file.fingerprint, file.settings) != (fingerprint, settings):
            return False
        return file.digest == file_digest(self.path / name) if file.is_needed else not self.has_output(name)

    def is_altered(self, name: str) -> bool:
        if not self.has_output(name) or self.files[name].is_claimed:
            return False
        return self.files[name].digest not in ("", file_digest(self.path / name))

    def adopt(self, names: Iterable[str]) -> None:
        """Lists our files again if the manifest lost them. Manual text has no mark, so goes by the rest."""
        present = [name for name in names if name not in self.files and os.path.lexists(self.path / name)]
        marked = [name for name in present if is_marked(self.path / name)]
        for name in present:
            if name in marked or (marked and name.endswith(".txt")):
                self.files[name] = File()

    def claim(self, name: str) -> None:
        """Lists a file in the manifest before it is written, so that it is ours even after a crash."""
        if name not in self._claimed and (self._is_ours(name) or not os.path.lexists(self.path / name)):
            self.files[name] = replace(self.files.get(name, File()), is_claimed=True)
            self._claimed.add(name)
            self._has_unsaved_claims = True

    def write(
        self, name: str, data: bytes, fingerprint: str, settings: str = "", warnings: tuple[str, ...] = ()
    ) -> None:
        path, content = self.path / name, data_digest(data)
        if name.casefold() in self._inputs and file_digest(path) != content:
            advice = "Keep a copy outside the output folder, and name that instead."
            message = f"This build reads this file, so it was not replaced. {advice}"
            raise SpecError([Problem(Where(str(path)), message)])
        self.claim(name)
        if not self._is_ours(name) and file_digest(path) != content:
            advice = "Move it away, or choose another folder with -o."
            raise Fault(path, f"mpe-report did not write this file, so it was not replaced. {advice}")
        with as_fault(path, "This file cannot be written"):
            if self._has_unsaved_claims:
                self._save()
            write_atomically(path, data)
        self.files[name] = File(fingerprint, content, warnings=warnings, settings=settings)

    def remove(self, name: str) -> bool:
        """Whether there was a file of ours to remove."""
        is_removed = self.has_output(name) and name.casefold() not in self._inputs
        if is_removed:
            with as_fault(self.path / name, "This file is out of date and cannot be removed"):
                (self.path / name).unlink()
        self.files.pop(name, None)
        return is_removed

    def mark_not_needed(self, name: str, fingerprint: str) -> None:
        """Notes that an exhibit has no such file, as a consumer device has no label."""
        self.remove(name)
        self.files[name] = File(fingerprint, is_needed=False)

    def save(self) -> None:
        with as_fault(self.path / MANIFEST, "This file cannot be written"):
            self._save()

    def release_claims(self) -> None:
        for name in self._claimed & self.files.keys():
            file, is_there = replace(self.files[name], is_claimed=False), self.has_output(name)
            if not file.fingerprint and not is_there:
                del self.files[name]
            elif file.is_needed or not is_there:
                self.files[name] = file

    def _save(self) -> None:
        data = self._manifest.as_bytes()
        if data != self._saved:
            write_atomically(self.path / MANIFEST, data)
        self._saved, self._has_unsaved_claims = data, False

    def _is_ours(self, name: str) -> bool:
        file = self.files.get(name)
        return file is not None and (file.is_needed or file.is_claimed)


def is_marked(path: Path) -> bool:
    """Whether a file is ours by its content, for a folder whose manifest is lost."""
    mark = _MARKS.get(path.suffix)
    try:
        if (mark is None and path.suffix != ".docx") or not path.is_file():
            return False
        with path.open("rb") as file:
            data = file.read(_LARGEST)
    except OSError:
        return False
    if mark is None:
        from ...printing.word import is_ours

        return is_ours(data)
    return any(re.search(mark, part, re.S) for part in _parts(data))


def _parts(data: bytes) -> Iterator[bytes]:
    """A PDF may keep its properties in a compressed stream."""
    yield data
    for stream in _PACKED_OBJECTS.finditer(data):
        with suppress(zlib.error):
            yield zlib.decompressobj().decompress(memoryview(data)[stream.end() :], _LARGEST)
