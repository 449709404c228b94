"""Writing the stale files of the specs that were read. This process renders and writes; the pool prints."""

import functools
import os
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..assessment.assessment import Assessment
from ..exhibit.record import as_json, record_of
from ..printing import NoPdfEngine
from ..source_digest import code_digest
from ..spec.family import Family
from ..spec.limits import MEGABYTE
from ..spec.model import Spec
from ..spec.problems import Invalid, Problem, Where
from ..spec.text.files import DISK
from .digests import digest, spec_digest
from .folder.manifest import Exhibit, Fingerprints
from .outputs import PRINTED, SAFETY_NOTICES, Output, outputs_for
from .parts import Part, parts_of
from .plan import Plan
from .request import Progress
from .resources import BuildResources
from .result import Fault, Result
from .summarising import summarise
from .workers import Answer, PdfTask, WordTask

_SECONDS_BETWEEN_SAVES = 2
_SHARE_FOR_SAVES = 0.01  # of the time, since the manifest grows with the family
_LARGEST_REFERENCE = 100 * MEGABYTE
# Files that may wait for each worker: enough to keep it busy, and few enough to keep memory flat.
_BACKLOG = 4


@dataclass
class _Job:
    """One part on its way to the folder. `exhibit` is its entry in the manifest."""

    part: Part
    exhibit: Exhibit
    written: list[Path] = field(default_factory=list)
    files_in_pool: int = 0

    @property
    def spec(self) -> Spec:
        return self.part.spec


class ExhibitWriter:
    def __init__(self, plan: Plan, resources: BuildResources, progress: Progress, result: Result) -> None:
        self._plan, self._resources, self._progress, self._result = plan, resources, progress, result
        self._folder, self._request = plan.folder, plan.request
        self._printing: dict[str, tuple[_Job, Output]] = {}
        self._unavailable: set[Output] = set()
        self._reference: bytes | None = None
        self._reference_warnings: tuple[str, ...] = ()
        self._next_save = time.monotonic() + _SECONDS_BETWEEN_SAVES

    def run(self, families: Sequence[Family]) -> None:
        jobs = [job for family in families for job in self._jobs_of(family)]
        stale = (
            job.part.outputs.intersection(self._plan.stale(job.spec.name, job.exhibit.fingerprints))
            for job in jobs
        )
        to_print = sum(output in PRINTED for outputs in stale for output in outputs)
        self._resources.start_workers(self._request, to_print)
        if reference := self._request.reference_doc:
            with self._result.catch_errors(reference):
                self._read_reference(reference)
        self._progress.planned(len(jobs))
        for job in jobs:
            with self._result.catch_errors(job.spec.file):
                self._build(job)
            if not job.files_in_pool:
                self._finish(job)
            self._collect(max_pending=_BACKLOG * self._request.workers)
        self._collect(max_pending=0)

    def _read_reference(self, path: Path) -> None:
        from ..printing.word import BadReference, check_reference

        try:
            self._reference = DISK.read(path, _LARGEST_REFERENCE, "Word file")
            self._reference_warnings = check_reference(self._reference)
        except (Invalid, BadReference) as error:
            self._unavailable.add(Output.WORD)
            self._result.problems.append(Problem(Where(str(path)), str(error)))

    def _jobs_of(self, family: Family) -> Iterator[_Job]:
        plan, folder = self._plan, self._folder
        source, inputs = folder.source_of(family.path), plan.inputs_of(family)
        family_digest = "" if family.problems else plan.family_digest(family.path, family.names or ())
        for place, part in enumerate(parts_of(family)):
            spec = part.spec
            if (earlier := folder.exhibits.get(spec.name)) is None:
                folder.adopt(output.of(spec.name) for output in Output)
            elif earlier.source != source and os.path.lexists(other := folder.spec_file(earlier.source)):
                self._result.notes.append(f"{spec.name} replaces the exhibit that was built from {other}.")
            folder.exhibits[spec.name] = Exhibit(source)
            for output in outputs_for(self._request.formats):
                folder.claim(output.of(spec.name))
            content = digest(code_digest(), spec_digest((spec, part.models, part.outputs)))
            fingerprints = Fingerprints(digest(content, plan.templates), content)
            yield _Job(part, Exhibit(source, inputs, family_digest, fingerprints, place))

    def _build(self, job: _Job) -> None:
        name, assessment = job.spec.name, job.part.assess()
        if not assessment.complies:
            self._remove_safety_notices(name)
        record = record_of(assessment)
        # Line numbers reach the record with each finding, and the exhibit by the order of its statements.
        models = assessment.models or [assessment]
        statements = (each.statement for model in models for each in model.findings if each.statement)
        fingerprints = Fingerprints(
            digest(job.exhibit.fingerprints.documents, *statements),
            digest(job.exhibit.fingerprints.record, repr(record["findings"])),
        )
        summary = summarise(assessment)
        if not job.part.has_record:
            summary = replace(summary, findings=(), advice=())
        job.exhibit = replace(job.exhibit, fingerprints=fingerprints, summary=summary)
        self._folder.exhibits[name] = job.exhibit
        self._result.built += bool(self._plan.stale(name, fingerprints))
        for output in (each for each in Output if each not in job.part.outputs):
            with self._result.catch_errors(job.spec.file):
                self._write(job, output, None)
        stale = [each for each in self._plan.stale(name, fingerprints) if each in job.part.outputs]
        render = self._renderer(assessment)
        for output in (each for each in PRINTED if each in stale and each not in self._unavailable):
            with self._result.catch_errors(job.spec.file):
                self._submit(job, output, render(Output.HTML) or b"")
        for output in (each for each in stale if each not in PRINTED):
            with self._result.catch_errors(job.spec.file):
                self._write(job, output, as_json(record) if output is Output.RECORD else render(output))

    def _submit(self, job: _Job, output: Output, html: bytes) -> None:
        file, engine = output.of(job.spec.name), self._request.engine
        task = PdfTask(html, engine) if output is Output.PDF else WordTask(html, self._reference)
        self._resources.pool.submit(file, task)
        self._printing[file] = job, output
        job.files_in_pool += 1

    def _remove_safety_notices(self, name: str) -> None:
        """A failing device loses its manual and label first, whichever formats were asked for."""
        for file in (output.of(name) for output in SAFETY_NOTICES):
            with self._result.catch_errors(file):
                if self._folder.has_output(file) and self._folder.remove(file):
                    self._result.notes.append(f"Removed {self._folder.path / file}, since {name} now fails.")

    def _renderer(self, assessment: Assessment) -> Callable[[Output], bytes | None]:
        @functools.cache
        def render(output: Output) -> bytes | None:
            documents = self._resources.documents(self._request.templates, self._plan.templates)
            others = {
                Output.MANUAL: documents.manual,
                Output.LABEL: documents.label,
                Output.ROWS: documents.rows,
            }
            return others.get(output, documents.html)(assessment)

        return render

    def _write(self, job: _Job, output: Output, data: bytes | None, warnings: tuple[str, ...] = ()) -> None:
        file, fingerprint = output.of(job.spec.name), job.exhibit.fingerprints.of(output)
        if data is None:
            self._folder.mark_not_needed(file, fingerprint)
        else:
            self._folder.write(file, data, fingerprint, self._plan.settings(output), warnings)
            job.written.append(self._folder.path / file)

    def _collect(self, max_pending: int) -> None:
        for file, answer in self._resources.pool.answers(max_pending) if self._printing else ():
            job, output = self._printing.pop(file)
            with self._result.catch_errors(job.spec.file):
                self._write_printed(job, output, answer)
            job.files_in_pool -= 1
            if not job.files_in_pool:
                self._finish(job)

    def _write_printed(self, job: _Job, output: Output, answer: Answer) -> None:
        if isinstance(answer, NoPdfEngine):
            self._unavailable.add(output)
            raise Fault(self._folder.path, str(answer))
        if isinstance(answer, str):
            raise Fault(self._folder.path / output.of(job.spec.name), f"This was not printed. {answer}")
        if answer.notice and answer.notice not in self._result.notes:
            self._result.notes.append(answer.notice)
        warnings = self._reference_warnings if output is Output.WORD else answer.warnings
        self._write(job, output, answer.data, warnings)

    def _finish(self, job: _Job) -> None:
        self._progress.finished(job.written)
        if (start := time.monotonic()) > self._next_save:
            with self._result.catch_errors(self._folder.path):
                self._folder.save()
            end = time.monotonic()
            self._next_save = end + max(_SECONDS_BETWEEN_SAVES, (end - start) / _SHARE_FOR_SAVES)
