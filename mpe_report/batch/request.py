"""The options of a build, and the interface for reporting its progress."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ..printing import AUTO
from .outputs import DEFAULT_FORMATS

_MOST_JOBS = 60  # each takes about 100 MB


@dataclass(frozen=True)
class Request:
    paths: tuple[Path, ...]
    out: Path
    formats: tuple[str, ...] = DEFAULT_FORMATS
    jobs: int | None = None
    force: bool = False
    templates: Path | None = None
    engine: str = AUTO
    reference_doc: Path | None = None

    @property
    def needs_workers(self) -> bool:
        return "pdf" in self.formats or "docx" in self.formats

    @property
    def workers(self) -> int:
        """The most worker processes to start."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return self.jobs or min(cores or 1, _MOST_JOBS)


class Progress(Protocol):
    def waiting(self, folder: Path) -> None:
        """Another build has the folder."""

    def planned(self, exhibits: int) -> None: ...

    def finished(self, written: list[Path]) -> None:
        """One of the planned exhibits is done."""
