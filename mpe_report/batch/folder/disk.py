"""Atomic writes, and advice for a write that fails."""

import errno
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..result import Fault

_TEMPORARY = ".mpe-report-{}.tmp"
# On Windows, a virus scanner or the search index holds a new file for a moment.
_PAUSES = (0.05, 0.2, 0.75)


def write_atomically(path: Path, data: bytes, *, is_original: bool = False) -> None:
    """An original cannot be built again, so it must survive a power cut, and keep its permissions."""
    temporary = path.with_name(_TEMPORARY.format(os.getpid()))
    try:
        temporary.write_bytes(data)
        if is_original:
            with temporary.open("ab") as file:
                os.fsync(file.fileno())
            with suppress(OSError):
                temporary.chmod(path.stat().st_mode)
        rename_patiently(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def rename_patiently(old: Path, new: Path) -> None:
    """Windows renames neither a file that is open, nor a folder that holds one."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            old.replace(new)
            return
        time.sleep(pause)
    old.replace(new)


def remove_leftovers(folder: Path) -> None:
    """Removes the temporary files of a build that was killed."""
    for leftover in folder.glob(_TEMPORARY.format("*")):
        with suppress(OSError):
            leftover.unlink()


@contextmanager
def as_fault(path: Path, what: str) -> Iterator[None]:
    """Turns an `OSError` into a `Fault` that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            advice = "Make room on the disk"
        elif isinstance(error, PermissionError):
            advice = "Close it in any program that has it open, check its permissions"
        elif error.errno == errno.ENAMETOOLONG:
            advice = "Shorten the name of the spec or its variant"
        else:
            advice = "Check the output folder"
        raise Fault(path, f"{what} ({error.strerror or error}). {advice}, and build again.") from None
