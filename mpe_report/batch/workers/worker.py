"""A process that turns HTML into PDF or Word. It writes no output, so it can be ended at any moment."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from dataclasses import dataclass
from multiprocessing.connection import Connection

from ... import printing

GRACE_SECONDS = 1.0


@dataclass(frozen=True)
class PdfTask:
    html: bytes
    engine: str

    def run(self) -> printing.Printed:
        return printing.print_pdf(self.html, self.engine)


@dataclass(frozen=True)
class WordTask:
    html: bytes
    reference: bytes | None

    def run(self) -> printing.Printed:
        from ...printing.word import BadReference, write_docx

        try:
            return printing.Printed(write_docx(self.html, self.reference))
        except BadReference as error:
            raise OSError(f"The reference document cannot be used. {error}") from None


Task = PdfTask | WordTask
# A string is the error message for one file.
Answer = printing.Printed | printing.NoPdfEngine | str


def serve(pipe: Connection, engine: str | None) -> None:
    """Loads `engine`, and then answers each task."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    signal.signal(signal.SIGTERM, _stop)
    _discard_output()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        if engine:
            printing.warm_up(engine)
        while True:
            pipe.send(_answer(pipe.recv()))
    finally:
        os._exit(0)  # there is nothing to save, and WeasyPrint is slow to unload


def _answer(task: Task) -> Answer:
    try:
        return task.run()
    except printing.NoPdfEngine as error:
        return error
    except MemoryError:
        return "The machine ran out of memory."
    except OSError as error:
        return error.strerror or str(error)
    except Exception as error:
        return f"mpe-report failed on it. Please report that, quoting: {error!r:.300}"


def _discard_output() -> None:
    """The engines' libraries write straight to the terminal."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nowhere, stream)


def _stop(*_: object) -> None:
    """Unwinds, so that printing removes its temporary files."""
    sys.exit()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(GRACE_SECONDS)
    os._exit(1)
