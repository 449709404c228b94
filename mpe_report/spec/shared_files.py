"""Comparisons that cannot show a change: both specs read one file, or the record is the spec's own output."""

import functools
import json
import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from .model import Antenna, Spec, StoredRecord, Transmitter
from .places import MANIFEST, OUT
from .problems import Finding, Where, listed, quoted


def files_of(
    layers: Iterable[Path], antennas: Iterable[Antenna], transmitters: Iterable[Transmitter]
) -> frozenset[Where]:
    """The spec, its bases and its tables. Each sheet of a workbook counts as a file."""
    places = [each.where[""] for each in antennas]
    places += [mode.where[""] for radio in transmitters for mode in radio.all_modes]
    files = {(each.file, each.sheet) for each in places} | {(str(path), None) for path in layers}
    return frozenset(Where(os.path.realpath(file), None, sheet) for file, sheet in files)


def shared_file_finding(
    old: Spec | StoredRecord | None, new: Spec | StoredRecord | None, where: Where
) -> Finding | None:
    if isinstance(old, StoredRecord) and isinstance(new, Spec) and _is_rebuilt(old, Path(new.file)):
        return _own_output_finding(old, where)
    if not (isinstance(old, Spec) and isinstance(new, Spec) and (shared := old.files & new.files)):
        return None
    names = listed(sorted({quoted(Path(each.file).name) for each in shared}), "and")
    statement = f"The last filing's spec and this one both read {names}, so a change made there is not shown."
    advice = "Compare with the JSON record that was stored with the filing."
    # An old spec that extends the new one is written as a list of the changes, on purpose.
    is_deliberate = shared == {Where(os.path.realpath(new.file))}
    return Finding(
        "shared-file", where, f"{statement} {advice}", "note" if is_deliberate else "warning", statement
    )


def as_built_into(out: Path, spec: Spec) -> Spec:
    """A build knows its own record for certain, even after a move has left the manifest behind."""
    old = spec.previous
    if not isinstance(old, StoredRecord) or any(each.code == "shared-file" for each in spec.findings):
        return spec
    if os.path.realpath(old.file) != os.path.realpath(out / f"{spec.name}.json"):
        return spec
    return replace(spec, findings=(*spec.findings, _own_output_finding(old, spec.report.where["previous"])))


def _own_output_finding(record: StoredRecord, where: Where) -> Finding:
    statement = "The record of the last filing may have been rebuilt since, so a change may not be shown."
    message = (
        f'Each build of this spec replaces "{record.file}", so it cannot show what changed. Name a copy of '
        'the record that was filed. At each filing, "mpe-report archive" keeps one.'
    )
    return Finding("shared-file", where, message, statement=statement)


def _is_rebuilt(record: StoredRecord, spec: Path) -> bool:
    """The manifest beside the record says so. Without a manifest, the default output folder is assumed."""
    file = Path(os.path.realpath(record.file))
    folder = file.parent
    if file.stem != record.name:
        return False
    try:
        manifest = _manifest(folder / MANIFEST, (folder / MANIFEST).stat().st_mtime_ns)
        source = folder / manifest["exhibits"][record.name]["source"]
        is_own = os.path.realpath(source) == os.path.realpath(spec)
        return is_own and folder.name == str(manifest.get("folder", folder.name))
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        is_own = f"{record.name}-".startswith(f"{spec.stem}-")
        return is_own and str(folder) in (os.path.realpath(OUT), os.path.realpath(spec.parent / OUT))


@functools.lru_cache(maxsize=1)
def _manifest(path: Path, _saved_at: int) -> Any:
    """Each variant of a family asks for it."""
    return json.loads(path.read_bytes())["content"]
