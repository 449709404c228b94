"""Unsaved work, which is offered to the next page if its own page closes or crashes."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..batch.folder.disk import write_atomically
from ..spec import limits
from ..spec.problems import Invalid
from .data import Refused
from .workspace import Workspace


class Draft(NamedTuple):
    """`version` is that of the file when `tab` began to edit it."""

    tab: str
    text: str
    version: str


class Drafts:
    """Each spec's newest draft."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._drafts: dict[Path, Draft | None] = {}
        self._written: dict[Path, Draft | None] = {}

    def of(self, spec: Path) -> Draft | None:
        if spec not in self._drafts:
            self._drafts[spec] = self._written[spec] = self._read(spec)
        return self._drafts[spec]

    def keep(self, spec: Path, draft: Draft) -> None:
        """A text that the file already holds is no draft."""
        with suppress(Refused):
            if draft.text == self._workspace.on_disk(spec).text:
                self.forget(spec, draft.tab)
                return
        self._drafts[spec] = draft

    def forget(self, spec: Path, tab: str) -> None:
        """Another tab's draft stays."""
        if (draft := self.of(spec)) and draft.tab == tab:
            self._drafts[spec] = None
            self._write(spec, None)

    def write(self) -> None:
        """For an editor that ends with its last page, so that the next editor has the drafts."""
        for spec, draft in self._drafts.copy().items():
            self._write(spec, draft)

    def _write(self, spec: Path, draft: Draft | None) -> None:
        if draft == self._written.get(spec):
            return
        self._written[spec] = draft
        with suppress(OSError):  # Save reports a folder that cannot be written
            if draft:
                write_atomically(_file_of(spec), json.dumps(draft).encode())
            else:
                _file_of(spec).unlink()

    def _read(self, spec: Path) -> Draft | None:
        with suppress(Invalid, ValueError, TypeError):
            data = self._workspace.read(_file_of(spec), 2 * limits.SPEC_BYTES, "draft")
            return Draft(*map(str, json.loads(data)))
        return None


def _file_of(spec: Path) -> Path:
    return spec.with_name(f".{spec.name}.unsaved")
