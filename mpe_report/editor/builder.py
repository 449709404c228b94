"""The command line's build, run in a thread so that the page can follow it and stop it."""

import threading
from dataclasses import dataclass, field
from pathlib import Path

from ..batch.archiving import archive
from ..batch.build import build
from ..batch.digests import Inputs
from ..batch.folder.folder import Folder
from ..batch.outputs import DEFAULT_FORMATS, Output
from ..batch.request import Request
from ..batch.resources import BuildResources
from ..batch.result import Result
from ..printing import default_engine
from .data import Refused
from .wording import in_form_words

OUT = "out"
# What each button makes. The first is the file that was asked for, and the others go with it.
OUTPUTS = {
    "pdf": (Output.PDF, Output.ROWS, Output.LABEL),
    "docx": (Output.WORD, Output.ROWS, Output.LABEL),
    "txt": (Output.MANUAL, Output.LABEL),
}
ARCHIVE = "archive"
_SECONDS_TO_STOP = 3


class _Stopped(BaseException):
    """Like Ctrl-C, it ends the whole build and leaves every file whole."""


@dataclass
class Run:
    """One build of one spec. It is the build's `Progress`."""

    spec: Path
    job: str
    total: int = 0
    done: int = 0
    is_stopping: bool = False
    is_over: bool = False
    note: str = ""
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)

    @property
    def download(self) -> Path | None:
        """The one file that was asked for. A family has many, and the user chooses."""
        wanted = [each for each in self.files if each.name.endswith(OUTPUTS[self.job][0].ending)]
        return wanted[0] if len(wanted) == 1 else None

    def waiting(self, folder: Path) -> None:
        self.note = f"Waiting for another build to finish in {folder}."

    def planned(self, exhibits: int) -> None:
        self.total, self.note = exhibits, ""
        self._stop_if_asked()

    def finished(self, written: list[Path]) -> None:
        self.done += 1
        self._stop_if_asked()

    def carry_out(self) -> None:
        result = Result()
        try:
            with result.catch_errors(self.spec), BuildResources() as resources:
                result = self._archive(resources) if self.job == ARCHIVE else self._build(resources)
            self.errors = list(map(str, result.errors))
            self.warnings = [
                *(in_form_words(line) for each in result.summaries for line in each.advice),
                *map(str, result.warnings),
            ]
        except _Stopped:
            self.note = "Stopped. Every file is whole, and the next build goes on from here."
        finally:
            self.is_over = True

    def _build(self, resources: BuildResources) -> Result:
        # The record and the manual text are kept in step with whichever document is asked for.
        request = self._request((*set(DEFAULT_FORMATS) - {"pdf"}, self.job))
        result = build(request, resources, self, Inputs())
        if not result.errors:
            folder = Folder(request.out)
            source = folder.source_of(self.spec)
            exhibits = [name for name, each in folder.exhibits.items() if each.source == source]
            names = (output.of(name) for output in OUTPUTS[self.job] for name in exhibits)
            self.files = [request.out / name for name in names if folder.has_output(name)]
        is_refused = self.job == "txt" and not all(each.complies for each in result.summaries)
        self.note = "A device that fails has no text for its manual." if is_refused else ""
        return result

    def _archive(self, resources: BuildResources) -> Result:
        result, folder = archive(self._request(DEFAULT_FORMATS), resources, self)
        self.note = f"The filing is kept in {folder.absolute()}." if folder else "Nothing was kept."
        return result

    def _request(self, formats: tuple[str, ...]) -> Request:
        return Request((self.spec,), self.spec.parent / OUT, formats, engine=default_engine())

    def _stop_if_asked(self) -> None:
        if self.is_stopping:
            raise _Stopped


class Builder:
    """It runs one build at a time, and keeps each spec's last."""

    def __init__(self) -> None:
        self.runs: dict[Path, Run] = {}
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()

    def start(self, spec: Path, job: str) -> Run:
        with self._starting:
            if not all(each.is_over for each in self.runs.values()):
                raise Refused("Another build is still running. Try again when it has finished.")
            run = self.runs[spec] = Run(spec, job)
            self._thread = threading.Thread(target=run.carry_out, daemon=True)
            self._thread.start()
        return run

    def close(self) -> None:
        for run in self.runs.values():
            run.is_stopping = True
        if self._thread:
            self._thread.join(_SECONDS_TO_STOP)
