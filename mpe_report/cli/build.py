"""mpe-report build"""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NoReturn

from ..batch.build import build, warm_up
from ..batch.digests import Inputs
from ..batch.request import Request
from ..batch.resources import BuildResources
from ..batch.result import Result, Status
from . import reporting, terminal
from .progress import Display


def run(request: Request, *, watch: bool, strict: bool) -> Status:
    with building(
        "Stopped." if watch else "Stopped. Every file is whole; build again to finish."
    ) as resources:
        if watch:
            _keep_building(request, resources)
        return _build_once(request, resources, Inputs()).status(strict=strict)


@contextmanager
def building(if_stopped: str) -> Iterator[BuildResources]:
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
    from ..batch.plan.watching import Watch

    while True:
        watch = Watch(request)
        exhibits = len(_build_once(request, resources, watch.inputs).summaries) or 1
        warm_up(request, resources, exhibits)
        terminal.say("Watching for changes. Press Ctrl-C to stop.")
        watch.wait()
        terminal.say()
        request = replace(request, force=False)


def _build_once(request: Request, resources: BuildResources, inputs: Inputs) -> Result:
    with Display() as display:
        result = build(request, resources, display, inputs)
    show_build(result, request, display.rebuilt)
    return result


def show_build(result: Result, request: Request, rebuilt: int) -> None:
    reporting.show_remarks(result)
    if result.summaries:
        header = ("Exhibit", "Verdict", "Distance", "Worst ratio")
        worst = [(each.name, each.worst) for each in result.summaries]
        rows = [(name, each.verdict_in_words, each.distance, each.percent) for name, each in worst]
        terminal.table(header, rows, figures=header[-2:])
        if not result.errors:
            terminal.say(f"{rebuilt} built and {len(rows) - rebuilt} unchanged, in {request.out}")
    reporting.show_failures(result)
