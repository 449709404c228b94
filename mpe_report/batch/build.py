"""One build, from the paths to the result."""

import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from ..spec.places import CONTENTS
from ..spec.problems import Problem, Where, listed
from .digests import Inputs, templates_digest
from .folder.disk import as_fault, remove_leftovers
from .folder.folder import Folder
from .folder.index import listing_of, write_index
from .folder.lock import folder_lock
from .folder.manifest import Exhibit
from .outputs import outputs_for
from .parts import parts_of
from .plan import Plan, obsolete_exhibits, remove_exhibit
from .request import Progress, Request
from .resources import BuildResources
from .result import Result
from .spec_files import find_specs


def build(request: Request, resources: BuildResources, progress: Progress, inputs: Inputs) -> Result:
    """Records in `inputs` every file that the build reads."""
    result, out = Result(), request.out
    if os.path.lexists(out / CONTENTS):
        message = "This is an archive, which is never changed. Choose another folder with -o."
        return Result(problems=[Problem(Where(str(out)), message)])
    files = find_specs(request.paths, result)
    for file in files:
        inputs.digest(file)
    with result.catch_errors(out), ExitStack() as stack:
        with as_fault(out, "This folder cannot be used"):
            if not out.is_dir():
                out.mkdir(parents=True, exist_ok=True)
                stack.callback(_remove_if_empty, out)
            stack.enter_context(folder_lock(out, lambda: progress.waiting(out)))
        remove_leftovers(out)
        plan = Plan(request, Folder(out), templates_digest(request.templates, out), inputs)
        _build_changed(plan, files, resources, progress, result)
    return result


def warm_up(request: Request, resources: BuildResources, exhibits: int) -> None:
    """Starts the workers and imports the modules that a rebuild needs, while `--watch` is idle."""
    resources.start_workers(request, exhibits)
    from ..exhibit import documents  # noqa: F401
    from ..spec import family  # noqa: F401
    from . import exhibit_writer  # noqa: F401


def _build_changed(
    plan: Plan, files: list[Path], resources: BuildResources, progress: Progress, result: Result
) -> None:
    request, folder = plan.request, plan.folder
    plan.find_changed(files)
    if plan.changed:
        # The workers load their engine while this process reads the specs.
        resources.start_workers(request, len(plan.changed))
    families = plan.read(result)
    for family in families:
        from ..spec.shared_files import as_built_into  # a build with nothing to do loads no spec's code

        family.specs = [as_built_into(request.out, each) for each in family.specs]
    result.problems += [problem for family in families for problem in family.problems]
    loaded = plan.unchanged | {
        family.path: [part.spec.name for part in parts_of(family)] for family in families
    }
    names = [name for file in files for name in loaded[file]]
    for name in obsolete_exhibits(folder, request.paths, files, families):
        remove_exhibit(folder, name, result)
    unloaded = _mark_unloaded(folder, files, set(names))
    try:
        if any(family.specs for family in families):
            from .exhibit_writer import ExhibitWriter

            ExhibitWriter(plan, resources, progress, result).run(families)
    finally:
        _index_and_report(plan, names, unloaded, resources, result)
        folder.release_claims()
        with result.catch_errors(folder.path):
            folder.save()


def _index_and_report(
    plan: Plan, loaded: Sequence[str], unloaded: Sequence[str], resources: BuildResources, result: Result
) -> None:
    """The index covers the whole folder, and the result only what was asked for."""
    folder, current, inputs = plan.folder, set(loaded), Inputs()
    listings = {
        name: listing_of(
            folder, name, name in current or each.inputs_unchanged(folder.spec_file(each.source), inputs)
        )
        for name, each in sorted(folder.exhibits.items(), key=lambda each: each[0].casefold())
    }

    def render(template: str, **variables: object) -> bytes:
        return resources.documents(plan.request.templates, plan.templates).page(template, **variables)

    write_index(folder, listings.values(), render, result, templates=plan.templates, force=plan.request.force)
    requested = [listings[name] for name in loaded if name in listings]
    result.summaries += [each.summary for each in requested if each.summary]
    reasons = {
        "they were not rebuilt": requested,
        "their spec no longer loads": [listings[name] for name in unloaded],
    }
    for reason, exhibits in reasons.items():
        if files := [file for each in exhibits for file in each.out_of_date]:
            result.notes.append(
                f"Files in {folder.path} are out of date, as {reason}: {listed(files, 'and')}."
            )
    for file in (output.of(name) for name in loaded for output in outputs_for(plan.request.formats)):
        warnings = folder.files[file].warnings if file in folder.files else ()
        result.warnings += [Problem(Where(str(folder.path / file)), each) for each in warnings]


def _mark_unloaded(folder: Folder, files: Sequence[Path], loaded: set[str]) -> list[str]:
    sources = set(map(folder.source_of, files))
    names = [name for name, each in folder.exhibits.items() if each.source in sources and name not in loaded]
    for name in names:
        folder.exhibits[name] = Exhibit(folder.exhibits[name].source)
    return names


def _remove_if_empty(folder: Path) -> None:
    """A run that wrote no file leaves no new folder behind."""
    with suppress(OSError):
        folder.rmdir()
