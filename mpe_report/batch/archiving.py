"""Keeping what is filed. An archive is written under another name and then renamed: it is whole or absent."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

from ..rules import RULE_SETS
from ..spec import archives
from ..spec.archives import Archive
from ..spec.family import Family, read_family
from ..spec.model import StoredRecord
from ..spec.places import CONTENTS, INPUTS
from ..spec.problems import Invalid, Problem, SpecError
from ..spec.text.files import DISK
from .build import build
from .digests import Inputs, data_digest, template_files, templates_digest
from .folder.disk import as_fault, rename_patiently
from .folder.folder import Folder
from .folder.lock import folder_lock
from .outputs import Output, folded, outputs_for
from .request import Progress, Request
from .resources import BuildResources
from .result import Fault, Result, Status
from .spec_files import as_on_disk, canonical_path

_UNFINISHED, _OUTSIDE, _TEMPLATES, _REFERENCE = ".unfinished", "_outside", "templates", "reference"

# Each file of an archive, by its path there: the original, and the digest that the build saw.
_Copies = dict[str, tuple[Path, str | None]]


class _NotingSource:
    """Notes each file that a spec reads."""

    def __init__(self) -> None:
        self.digests: dict[Path, str] = {}

    def read(self, path: Path, most: int, kind: str) -> bytes:
        data = DISK.read(path, most, kind)
        self.digests[path] = data_digest(data)
        return data


def archive(
    request: Request, resources: BuildResources, progress: Progress, *, strict: bool = False
) -> tuple[Result, Path | None]:
    """Builds the request's one spec, and gives the archive's folder unless it was refused."""
    [spec], result, source = map(as_on_disk, request.paths), Result(), _NotingSource()
    request = replace(request, formats=(*request.formats, "json"))
    with result.catch_errors(spec):
        family = read_family(spec, list(RULE_SETS.values()), source=source)
        _check_fit_to_keep(family)
    if result.errors:
        return result, None
    templates, inputs = templates_digest(request.templates, request.out), Inputs()
    result = build(request, resources, progress, inputs)
    if result.status(strict=strict) is Status.COMPLIES:
        with result.catch_errors(spec):
            is_saved = any(inputs.digest(path) != content for path, content in source.digests.items())
            if is_saved or templates != templates_digest(request.templates, request.out):
                raise _changed(spec)
            return result, _keep(request, family, source.digests, inputs, progress)
    return result, None


def _check_fit_to_keep(family: Family) -> None:
    if family.problems:
        raise SpecError(family.problems)
    if archives.archive_holding(family.path):
        raise Invalid("This spec is a copy in an archive. Name the spec that you work on.")
    for spec in (each for each in family.specs if isinstance(each.previous, StoredRecord)):
        if finding := next((each for each in spec.findings if each.code == "shared-file"), None):
            raise SpecError([Problem(finding.where, finding.message)])
    _new_folder(family)


def _new_folder(family: Family) -> Path:
    home, report = archives.home_of(family.path), family.specs[0].report
    name = archives.revision_name(each.report.revision for each in family.specs)
    if taken := next((each for each in home.glob("*") if folded(each.name) == folded(name)), None):
        advice = 'For a new filing, give a new "revision" under "report".'
        message = f"{taken} is there already, and an archive is never replaced. {advice}"
        raise Invalid(message, report.where.get("revision"))
    return home / name


def _keep(
    request: Request, family: Family, read: Mapping[Path, str], inputs: Inputs, progress: Progress
) -> Path:
    filed, places = archives.home_of(family.path).parent, _places(family.path, read)
    outputs = dict(_outputs(request, family))
    records = [Output.RECORD.of(each.name) for each in family.specs]
    if missing := next((each for each in records if each not in outputs), None):
        raise _changed(request.out / missing)
    copies = outputs | {f"{INPUTS}/{places[path]}": (path, content) for path, content in read.items()}
    if own := request.templates:
        for file in template_files(own, request.out):
            copies[f"{_TEMPLATES}/{file.relative_to(own).as_posix()}"] = file, None
    if reference := request.reference_doc:
        copies[f"{_REFERENCE}/{reference.name}"] = reference, inputs.digest(reference)
    with as_fault(filed, "Nothing was archived"):
        filed.mkdir(exist_ok=True)
        with folder_lock(filed, lambda: progress.waiting(filed)):
            contents = Archive(
                _new_folder(family),
                number=1 + max((each.number for each in archives.archives_of(family.path)), default=0),
                revisions=sorted({archives.revision_name([each.report.revision]) for each in family.specs}),
                spec=f"{INPUTS}/{places[family.path]}",
                records=records,
                links=list(_links(family, places)),
                templates=_TEMPLATES if any(each.startswith(f"{_TEMPLATES}/") for each in copies) else None,
                reference_doc=f"{_REFERENCE}/{reference.name}" if reference else None,
            )
            _write(contents, copies, filed / _UNFINISHED)
    return contents.folder


def _outputs(request: Request, family: Family) -> Iterator[tuple[str, tuple[Path, str | None]]]:
    folder = Folder(request.out)
    source = folder.source_of(family.path)
    for name in (name for name, exhibit in folder.exhibits.items() if exhibit.source == source):
        for file in filter(folder.has_output, (each.of(name) for each in outputs_for(request.formats))):
            yield file, (folder.path / file, folder.files[file].digest)


def _places(spec: Path, files: Mapping[Path, str]) -> dict[Path, str]:
    """Where each copy goes. A file in the spec's folder keeps its place, and any other folder is numbered."""
    home = canonical_path(spec).parent
    outside: dict[Path, str] = {}
    by_target: dict[str, str] = {}
    for file in files:
        path = file if file.is_relative_to(archives.home_of(spec)) else canonical_path(file)
        top = spec.parent if path is file else home
        if path.is_relative_to(top) and path.relative_to(top).parts[0] != _OUTSIDE:
            place = path.relative_to(top).as_posix()
        else:
            place = outside.setdefault(path.parent, f"{_OUTSIDE}/{len(outside) + 1}") + f"/{path.name}"
        by_target.setdefault(os.path.realpath(file), place)
    return {file: by_target[os.path.realpath(file)] for file in files}


def _links(family: Family, places: Mapping[Path, str]) -> Iterator[list[str]]:
    for (holder, written), path in family.links.items():
        if holder in places and path in places:
            yield [places[holder], written, places[path]]
        elif holder in places and path / CONTENTS in places:
            yield [places[holder], written, str(PurePosixPath(places[path / CONTENTS]).parent)]


def _write(contents: Archive, copies: _Copies, unfinished: Path) -> None:
    shutil.rmtree(unfinished, ignore_errors=True)  # left by a run that was killed
    try:
        unfinished.mkdir()
        for place, (original, content) in copies.items():
            data = original.read_bytes()
            if content not in (None, data_digest(data)):
                raise _changed(original)
            _save(unfinished / place, data)
        _save(unfinished / CONTENTS, contents.as_bytes())
        contents.folder.parent.mkdir(exist_ok=True)
        rename_patiently(unfinished, contents.folder)
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
        with suppress(OSError):
            contents.folder.parent.rmdir()  # only if it is empty


def _save(path: Path, data: bytes) -> None:
    """On the disk before the archive gets its name, so that a power cut leaves no empty file in it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _changed(file: Path) -> Fault:
    return Fault(file, "A file changed during the build, so nothing was archived. Run the command again.")
