"""mpe-report build and mpe-report archive"""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from ..batch.build import build, warm_up
from ..batch.digests import Inputs
from ..batch.request import Request
from ..batch.resources import BuildResources
from ..batch.result import Result, Status
from . import reporting, terminal

if TYPE_CHECKING:
    from rich.progress import Progress


def run(request: Request, *, watch: bool, strict: bool) -> Status:
    if_stopped = "Stopped." if watch else "Stopped. Every file is whole; build again to finish."
    with _building(if_stopped) as resources:
        if watch:
            _keep_building(request, resources)
        return _build_once(request, resources, Inputs()).status(strict=strict)


@contextmanager
def _building(if_stopped: str) -> Iterator[BuildResources]:
    before = signal.signal(signal.SIGTERM, _stop)
    try:
        with BuildResources() as resources:
            yield resources
    except KeyboardInterrupt:
        terminal.say(if_stopped)
        raise
    finally:
        signal.signal(signal.SIGTERM, before)


def _stop(number: int, _: object) -> NoReturn:
    sys.exit(128 + number)


def _keep_building(request: Request, resources: BuildResources) -> NoReturn:
    from ..batch.watching import Watch

    while True:
        watch = Watch(request)
        exhibits = len(_build_once(request, resources, watch.inputs).summaries) or 1
        warm_up(request, resources, exhibits)
        terminal.say("Watching for changes. Press Ctrl-C to stop.")
        watch.wait()
        terminal.say()
        request = replace(request, force=False)


def _build_once(request: Request, resources: BuildResources, inputs: Inputs) -> Result:
    with _Display() as display:
        result = build(request, resources, display, inputs)
    _show_build(result, request)
    return result


def _show_build(result: Result, request: Request) -> None:
    reporting.show_remarks(result)
    if result.summaries:
        header = ("Exhibit", "Verdict", "Distance", "Worst ratio")
        worst = [(each.name, each.worst) for each in result.summaries]
        rows = [(name, each.verdict_in_words, each.distance, each.percent) for name, each in worst]
        terminal.table(header, rows, figures=header[-2:])
        if not result.errors:
            terminal.say(f"{result.built} built and {len(rows) - result.built} unchanged, in {request.out}")
    reporting.show_failures(result)


class _Display:
    """How a build is going: a bar on a terminal, and plain lines elsewhere."""

    def __init__(self) -> None:
        self._bar: Progress | None = None

    def __enter__(self) -> _Display:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()

    def waiting(self, folder: Path) -> None:
        terminal.say(f"Waiting for another build in {folder} to finish.")

    def planned(self, exhibits: int) -> None:
        if terminal.is_interactive() and exhibits > 1:
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

            self._bar = Progress(
                "Building", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), transient=True
            )
            self._bar.add_task("", total=exhibits)
            self._bar.start()

    def finished(self, written: list[Path]) -> None:
        if self._bar:
            self._bar.advance(self._bar.task_ids[0])
        elif written:
            terminal.say(f"Wrote {', '.join(map(str, sorted(written)))}")


def run_archive(request: Request, *, strict: bool) -> Status:
    from ..batch.archiving import archive  # it loads the spec reader, which a build may not need

    with _building("Stopped. An archive is whole or absent.") as resources, _Display() as display:
        result, folder = archive(request, resources, display, strict=strict)
    _show_build(result, request)
    status = result.status(strict=strict)
    if folder:
        terminal.say(f"Archived in {folder}")
    elif status is Status.FAILS:
        reason = "there is a warning" if result.status() is Status.COMPLIES else "the device does not comply"
        terminal.remark("error", f"Nothing was archived, because {reason}.")
    return status
