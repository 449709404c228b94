"""Finding what was filed: the archives in filed/NAME/REVISION/ beside a spec."""

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from . import limits
from .parse_context import Links
from .places import CONTENTS, FILED, INPUTS
from .problems import Invalid, Where
from .text.files import DISK, Source
from .text.spelling import file_name


class Archive(NamedTuple):
    """The copies are never edited, so `links` leads each path in them to its copy, wherever it pointed.

    `number` counts the spec's archives, because copying a folder loses its dates.
    Every path is written from `folder`, but for those of `links`, which are written from its inputs.
    """

    folder: Path
    number: int
    revisions: list[str]
    spec: str
    records: list[str]
    links: list[list[str]]
    templates: str | None
    reference_doc: str | None

    def as_bytes(self) -> bytes:
        contents = {key: value for key, value in self._asdict().items() if key != "folder"}
        return f"{json.dumps(contents, indent=2)}\n".encode()


def home_of(spec: Path) -> Path:
    return spec.parent / FILED / spec.stem.rstrip(". ")


def revision_name(revisions: Iterable[str | None]) -> str:
    """The variants of one spec may be at several revisions."""
    return file_name("+".join(sorted({each or "first" for each in revisions})))


def is_archive(folder: Path) -> bool:
    return os.path.isfile(folder / CONTENTS)  # noqa: PTH113 (never raises)


def read_archive(folder: Path, source: Source = DISK) -> Archive:
    data = source.read(folder / CONTENTS, limits.RECORD_BYTES, "file")
    try:
        stored = json.loads(data)
        archive = Archive(folder, *(stored[key] for key in Archive._fields[1:]))
        texts = [archive.spec, *archive.revisions, *archive.records, archive.templates or ""]
        texts += [archive.reference_doc or "", *(each for a, b, c in archive.links for each in (a, b, c))]
        if type(archive.number) is int and archive.records and "\0" not in "".join(texts):
            return archive
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise Invalid("This file is damaged. Restore it from a backup.", Where(str(folder / CONTENTS), 1))


def archives_of(spec: Path, source: Source = DISK) -> list[Archive]:
    """The oldest is first."""
    found = (read_archive(each.parent, source) for each in sorted(home_of(spec).glob(f"*/{CONTENTS}")))
    return sorted(found, key=lambda each: each.number)


def last_filing(archives: Sequence[Archive], revision: str | None, spec: Path) -> Path:
    """The newest archive of another revision, so that a filing is never compared with itself."""
    own = revision_name([revision]).casefold()
    for archive in reversed(archives):
        if own not in map(str.casefold, archive.revisions):
            return archive.folder
    if archives:
        raise Invalid(f'{archives[-1].folder} is this revision itself. Give a new "revision" under "report".')
    advice = 'Remove this line for a first filing, and run "mpe-report archive" when you file.'
    raise Invalid(f"there is no archive in {home_of(spec)}. {advice}")


def archive_holding(spec: Path) -> Path | None:
    """The archive's folder, if this spec is a copy in one."""
    folder = Path(os.path.normpath(spec.parent / os.pardir))
    return folder if spec.absolute().parent.name == INPUTS and is_archive(folder) else None


def links_for(spec: Path, source: Source) -> Links:
    folder, inputs = archive_holding(spec), spec.parent
    links = read_archive(folder, source).links if folder else []
    return {(inputs / holder, written): inputs / copy for holder, written, copy in links}
