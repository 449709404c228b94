"""The processes that print. They are spawned, as on Windows, and kept warm between builds.

A worker writes no output file, so it can be ended at any moment.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection
from queue import Empty, SimpleQueue

from .. import printing

_DIED = "The process that was printing it stopped. If memory is short, build again with a lower --jobs."
_OR_CRASHED = " Otherwise the PDF engine crashed on this exhibit: try another with --engine."
_GRACE_SECONDS = 1.0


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
        from ..printing.word import BadReference, write_docx

        try:
            return printing.Printed(write_docx(self.html, self.reference))
        except BadReference as error:
            raise OSError(f"The reference document cannot be used. {error}") from None


Task = PdfTask | WordTask
# A string is the error message for one file.
Answer = printing.Printed | printing.NoPdfEngine | str


class WorkerPool:
    """Each worker has a thread that feeds it, so none waits while the main thread renders."""

    def __init__(self) -> None:
        self._pending, self._start_error = 0, ""
        self._workers: list[_Worker] = []
        self._jobs: SimpleQueue[tuple[str, Task] | None] = SimpleQueue()
        self._answers: SimpleQueue[tuple[str, Answer]] = SimpleQueue()

    def grow_to(self, size: int, engine: str | None) -> None:
        """If the system refuses a process, the pool stays smaller."""
        while len(self._workers) < size:
            try:
                with _ctrl_c_blocked():
                    self._workers.append(new := _Worker(engine))
                    threading.Thread(target=self._feed, args=[new], daemon=True).start()
            except OSError as error:
                self._start_error = f"No process could be started to print it ({error.strerror})."
                return

    def submit(self, name: str, task: Task) -> None:
        self._pending += 1
        if self._workers:
            self._jobs.put((name, task))
        else:
            self._answers.put((name, self._start_error))

    def answers(self, max_pending: int) -> Iterator[tuple[str, Answer]]:
        """The answers that are ready. Waits for more until at most `max_pending` tasks are left."""
        while self._pending > max_pending or not self._answers.empty():
            try:
                answer = self._answers.get(timeout=0.2)  # Windows cannot interrupt a wait that has no end
            except Empty:
                continue
            self._pending -= 1
            yield answer

    def close(self) -> None:
        for each in self._workers:
            each.stop()
            self._jobs.put(None)
        for each in self._workers:
            each.wait()

    def _feed(self, own: _Worker) -> None:
        while job := self._jobs.get():
            name, task = job
            self._answers.put((name, own.print(task)))


class _Worker:
    """If the process dies, its current file fails, and a new process prints the next file."""

    def __init__(self, engine: str | None) -> None:
        self._engine, self._lock, self._is_stopped = engine, threading.Lock(), False
        self._start()

    def print(self, task: Task) -> Answer:
        try:
            with self._lock:
                if not self._is_stopped and not self._process.is_alive():
                    self._start()
            self._pipe.send(task)
            answer: Answer = self._pipe.recv()
        except (EOFError, OSError):
            self.wait()
            return _DIED + _OR_CRASHED if isinstance(task, PdfTask) else _DIED
        return answer

    def stop(self) -> None:
        with self._lock:
            self._is_stopped = True
            self._process.terminate()

    def wait(self) -> None:
        with self._lock:
            self._process.join(_GRACE_SECONDS)
            self._process.kill()
            self._process.join()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=[far_end, self._engine], daemon=True)
        with far_end:
            process.start()
        self._pipe, self._process = pipe, process


@contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """A worker inherits the signal mask, so Ctrl-C during its start-up shows no traceback."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting the tracker unblocks Ctrl-C
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, engine: str | None) -> None:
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
    time.sleep(_GRACE_SECONDS)
    os._exit(1)
