"""A run's result, for a reader or as JSON."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ..batch.result import Result, Summary
from ..spec.problems import Finding, Problem, naming_variants
from . import terminal

_JSON_FORMAT = 1


def show_remarks(result: Result) -> None:
    for finding, variants in _each_once(result.summaries):
        tail = naming_variants(list(filter(None, variants)))
        terminal.remark(finding.severity, f"{finding.where}: {finding.message}{tail} [{finding.code}]")
    for warning in result.warnings:
        terminal.remark("warning", str(warning))
    for note in result.notes:
        terminal.remark("note", note)


def _each_once(summaries: Sequence[Summary]) -> Iterable[tuple[Finding, dict[str | None, None]]]:
    """Each finding with its variants. The same words on several variants' rows are one finding."""
    found: dict[object, tuple[Finding, dict[str | None, None]]] = {}
    for summary in summaries:
        repeats = Counter[object]()
        for each in summary.findings:
            key = each.where.file, each.code, each.message
            repeats[key] += 1
            found.setdefault((key, repeats[key]), (each, {}))[1][summary.variant] = None
    return found.values()


def show_failures(result: Result) -> None:
    """These come last, where they are seen."""
    advice = [line for summary in result.summaries for line in summary.advice]
    if advice:
        terminal.say("", *advice)
    for error in result.errors:
        terminal.remark("error", str(error))


def show_json(errors: Sequence[Problem], exhibits: Sequence[object]) -> None:
    terminal.say_json({"format": _JSON_FORMAT, "errors": list(map(_error, errors)), "exhibits": exhibits})


def _error(problem: Problem) -> dict[str, object]:
    sheet = {"sheet": problem.where.sheet} if problem.where.sheet is not None else {}
    return {"file": problem.file, "line": problem.line, **sheet, "message": problem.message}
