"""If the old and the new spec read the same file, a change to that file is in both, and no diff shows it."""

import os
from collections.abc import Iterable
from pathlib import Path

from .model import Antenna, Spec, StoredRecord, Transmitter
from .problems import Doubt, Where, listed, quoted


def files_of(
    layers: Iterable[Path], antennas: Iterable[Antenna], transmitters: Iterable[Transmitter]
) -> frozenset[Where]:
    """The spec, its bases and its tables. Each sheet of a workbook counts as a file."""
    places = [each.where[""] for each in antennas]
    places += [mode.where[""] for radio in transmitters for mode in radio.modes]
    places += [mode.where[""] for radio in transmitters for mode in radio.measured_modes]
    files = {(each.file, each.sheet) for each in places} | {(str(path), None) for path in layers}
    return frozenset(Where(os.path.realpath(file), None, sheet) for file, sheet in files)


def shared_file_doubt(
    old: Spec | StoredRecord | None, new: Spec | StoredRecord | None, where: Where
) -> Doubt | None:
    if not (isinstance(old, Spec) and isinstance(new, Spec) and (shared := old.files & new.files)):
        return None
    names = listed(sorted({quoted(Path(each.file).name) for each in shared}), "and")
    statement = f"The last filing's spec and this one both read {names}, so a change made there is not shown."
    advice = "Compare with the JSON record that was stored with the filing."
    # An old spec that extends the new one is written as a list of the changes, on purpose.
    is_deliberate = shared == {Where(os.path.realpath(new.file))}
    return Doubt("shared-file", where, f"{statement} {advice}", statement, is_note=is_deliberate)
