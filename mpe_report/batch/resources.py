"""The worker pool and the compiled templates: started on first use, and kept between builds."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from .request import Request

if TYPE_CHECKING:
    from ..exhibit.documents import Documents
    from .workers import WorkerPool


class BuildResources:
    def __init__(self) -> None:
        self._pool: WorkerPool | None = None
        self._documents: tuple[str, Documents] | None = None

    def __enter__(self) -> BuildResources:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.close()

    @property
    def pool(self) -> WorkerPool:
        if self._pool is None:
            from .workers import WorkerPool

            self._pool = WorkerPool()
        return self._pool

    def start_workers(self, request: Request, jobs: int) -> None:
        if request.needs_workers:
            engine = request.engine if "pdf" in request.formats else None
            self.pool.grow_to(min(jobs, request.workers), engine)

    def documents(self, templates: Path | None, digest: str) -> Documents:
        """Compiled templates are reused until their `digest` changes."""
        if self._documents is None or self._documents[0] != digest:
            from ..exhibit.documents import Documents

            self._documents = digest, Documents(templates)
        return self._documents[1]
