"""One build at a time in a folder. The system releases the lock however the process ends."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "win32":
    import msvcrt

    def _open(folder: Path) -> int:
        return os.open(folder / ".mpe-report.lock", os.O_CREAT | os.O_RDWR | os.O_TEMPORARY)

    def _take(handle: int) -> None:
        msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _open(folder: Path) -> int:
        return os.open(folder, os.O_RDONLY)

    def _take(handle: int) -> None:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def folder_lock(folder: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    handle = _open(folder)
    try:
        if _is_held_elsewhere(handle):
            on_wait()
            while _is_held_elsewhere(handle):
                time.sleep(0.1)
        yield
    finally:
        os.close(handle)


def _is_held_elsewhere(handle: int) -> bool:
    try:
        _take(handle)
    except OSError as error:
        # Any other error is a network drive that has no locks, where a build must still work.
        return isinstance(error, BlockingIOError | PermissionError)
    return False
