"""What differs from the last filing, and starting the next revision."""

import datetime
import re
from pathlib import Path
from typing import NamedTuple

from ..assessment.changes import Outcome
from ..assessment.changes.wording import Worded, in_words
from ..batch.comparing import Comparison, compare_filings
from ..batch.summarising import outcome_of
from ..rules import RULE_SETS
from ..spec.archives import archives_of, revision_name
from ..spec.family import read_filings
from ..spec.problems import Invalid
from .data import Data, as_list, as_mapping, at, with_value
from .review import Review
from .workspace import Workspace


class ExhibitChanges(NamedTuple):
    """`results` has each evaluation's rules, with its old and new result."""

    name: str
    state: str
    inputs: list[Worded]
    results: list[tuple[str, str, str]]
    manual_changed: bool
    warning: str


class SinceFiling(NamedTuple):
    """`next_revision` is offered while the spec still has the revision that was filed."""

    filing: str
    exhibits: list[ExhibitChanges]
    next_revision: str = ""
    problem: str = ""


def changes_since_filing(workspace: Workspace, review: Review) -> SinceFiling | None:
    """The last filing is the newest archive, or else the file that `report.previous` names."""
    specs, filing = review.family.specs, ""
    try:
        archives = archives_of(review.family.path, workspace)
    except Invalid as error:
        return SinceFiling(filing, [], problem=error.message)
    named = next((each.report.previous for each in specs if each.previous), None)
    if not (old := archives[-1].folder if archives else named):
        return None
    filing = f"revision {old.name}" if archives and old.name != revision_name([None]) else "the last filing"
    if review.mistakes:
        return SinceFiling(filing, [], problem="The changes are shown once there is a verdict.")
    earlier, filings = read_filings(Path(old), list(RULE_SETS.values()), workspace)
    if earlier.problems:
        return SinceFiling(filing, [], problem=str(earlier.problems[0]))
    revision, taken = specs[0].report.revision, {name for each in archives for name in each.revisions}
    offered = revision
    while revision_name([offered]) in taken:
        offered = following(offered)
    exhibits = list(map(_in_words, compare_filings(filings, specs, Path(old))))
    return SinceFiling(filing, exhibits, offered if offered and offered != revision else "")


def following(revision: str | None) -> str:
    """B follows A, and 1.10 follows 1.9."""
    if number := re.fullmatch(r"(.*?)([0-9]+)", revision or ""):
        return f"{number[1]}{int(number[2]) + 1:0{len(number[2])}}"
    if letter := re.fullmatch(r"(.*\W)?([A-Ya-y])", revision or "A"):
        return f"{letter[1] or ''}{chr(ord(letter[2]) + 1)}"
    return f"{revision}2"


def with_revision(spec: Data, revision: str) -> Data:
    """The report's date and its history follow, if it has them."""
    report, today = dict(as_mapping(at(spec, ("report",)))), datetime.date.today().isoformat()
    report |= {"revision": revision, "previous": "filed"}
    if "date" in report:
        report["date"] = today
    if "revisions" in report:
        report["revisions"] = [*as_list(report["revisions"]), {"revision": revision, "date": today}]
    return with_value(spec, ("report",), report)


def _in_words(comparison: Comparison) -> ExhibitChanges:
    changes, doubt = comparison
    was, now = (any(getattr(each, side) for each in changes.evaluations) for side in ("old", "new"))
    results = [
        (
            f"{RULE_SETS[each.rules].market if each.rules in RULE_SETS else each.rules}, {each.environment}",
            _result(each.old),
            _result(each.new),
        )
        for each in changes.evaluations
    ]
    state = "" if was and now else "New" if now else "Removed"
    inputs = [] if state else list(in_words(changes.inputs))
    return ExhibitChanges(
        changes.name, state, inputs, results, changes.manual_changed, doubt.message if doubt else ""
    )


def _result(stored: Outcome | None) -> str:
    if stored is None:
        return "not evaluated"
    outcome = outcome_of("", "", stored.verdict, stored.distance_cm, stored.total_ratio)
    return f"{outcome.verdict_in_words} at {outcome.distance}, {outcome.percent}"
