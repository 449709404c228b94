"""Process-wide settings that printing changes, each put back afterwards."""

import gc
import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryFile

LIBRARIES = ("weasyprint", "fontTools", "PIL", "pypdf")


class _LogCollector(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.records: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        # While it draws an SVG, WeasyPrint logs even Ctrl-C and goes on without the picture.
        error = record.exc_info[1] if record.exc_info else None
        if error is not None and not isinstance(error, Exception):
            raise error
        if record.levelno >= logging.WARNING:
            self.records.append(record)


@contextmanager
def library_logs() -> Iterator[list[logging.LogRecord]]:
    """Keeps the libraries' logs and Python warnings off the terminal, and yields what they log."""
    collector = _LogCollector()
    before = [(log, log.level, log.propagate) for log in map(logging.getLogger, LIBRARIES)]
    for log, _, _ in before:
        log.setLevel(logging.DEBUG if log.name == "weasyprint" else logging.WARNING)
        log.propagate = False
        log.addHandler(collector)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield collector.records
    finally:
        for log, level, propagate in before:
            log.removeHandler(collector)
            log.setLevel(level)
            log.propagate = propagate


@contextmanager
def stderr_captured() -> Iterator[bytearray]:
    """Captures what a C library writes to standard error. The bytes are filled in when the block ends."""
    written = bytearray()
    with TemporaryFile() as file:
        with ExitStack() as restore:
            with suppress(OSError):  # a program with no console may have no such stream
                before = os.dup(2)
                restore.callback(os.close, before)
                restore.callback(os.dup2, before, 2)
                os.dup2(file.fileno(), 2)
            yield written
        file.seek(0)
        written += file.read()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Layout makes many objects and frees few, so one collection at the end does the work of hundreds."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)  # all that was made since the pause began is still in the youngest generation
        if was_enabled:
            gc.enable()


@contextmanager
def environment_variable(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before
