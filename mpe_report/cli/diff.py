"""mpe-report diff"""

from dataclasses import asdict
from pathlib import Path

from ..assessment.changes import OutcomeChange
from ..assessment.changes.wording import in_words
from ..batch.comparing import Comparison, compare_files, compare_with_archive
from ..batch.result import Status
from ..batch.summarising import outcome_of
from ..exposure.markets import north_american
from ..exposure.results import Verdict
from ..rules import RULE_SETS
from ..spec.problems import Finding
from . import reporting, terminal

_ANTENNAS = {
    "added": "Antennas added",
    "removed": "Antennas removed",
    "changed": "Antennas changed",
    "new_type": "Of a type not listed before",
    "higher_gain": "Above the highest gain of their type",
}


def run(old: Path | None, new: Path, *, as_json: bool) -> Status:
    result, exhibits = compare_files(old, new) if old else compare_with_archive(new)
    if as_json:
        reporting.show_json(result.errors, list(map(_as_json, exhibits)))
    else:
        reporting.show_remarks(result)
        for comparison in exhibits:
            _show(comparison)
        for finding in dict.fromkeys(each.shared_file for each in exhibits if each.shared_file):
            terminal.remark("warning", f"{finding.where}: {finding.message} [{finding.code}]")
        rules = {each.rules for changes, _ in exhibits for each in changes.evaluations}
        if north_american(list(rules & RULE_SETS.keys())):
            terminal.say(
                "Whether this is a permissive change, and of which class, is for the filer to decide."
            )
        reporting.show_failures(result)
    verdicts = {each.new.verdict for changes, _ in exhibits for each in changes.evaluations if each.new}
    return max(result.status(), Status.FAILS if verdicts - {Verdict.COMPLIES} else Status.COMPLIES)


def _as_json(comparison: Comparison) -> dict[str, object]:
    changes, finding = comparison
    return {
        "name": changes.name,
        "antennas": asdict(changes.antennas),
        "transmitters": asdict(changes.transmitters),
        "evaluations": list(map(asdict, changes.evaluations)),
        "manual_changed": changes.manual_changed,
        "inputs": [{"key": each.key, "old": each.old, "new": each.new} for each in changes.inputs],
        "findings": [_finding(finding)] if finding else [],
    }


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "code": finding.code,
        "severity": "warning",
        "message": finding.message,
        "file": finding.where.file,
        "line": None,
    }


def _show(comparison: Comparison) -> None:
    changes, is_complete = comparison.changes, comparison.shared_file is None
    evaluations = changes.evaluations
    if not any(each.new for each in evaluations):
        terminal.say(f"{changes.name} (removed)")
    else:
        terminal.say(changes.name if any(each.old for each in evaluations) else f"{changes.name} (new)")
    lists = {title: getattr(changes.antennas, key) for key, title in _ANTENNAS.items()}
    lists |= {f"Transmitters {key}": names for key, names in asdict(changes.transmitters).items()}
    for title, names in lists.items():
        if names:
            terminal.say(f"{title}: {', '.join(names)}")
    if is_complete and not any(lists.values()):
        terminal.say("The antennas and transmitters are the same.")
    if is_complete or changes.manual_changed:
        terminal.say(f"The manual's text {'changes' if changes.manual_changed else 'stays the same'}.")
    if any(each.old for each in evaluations) and any(each.new for each in evaluations):
        for subject, old, new in in_words(changes.inputs):
            terminal.say(f"  {subject}: {old} -> {new}")
    header = ("Rules", "Environment", "Filing", "Verdict", "Distance", "Worst ratio")
    terminal.table(header, [row for each in evaluations for row in _rows(each)], figures=header[-2:])
    terminal.say()


def _rows(change: OutcomeChange) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    # Two editions may share a title, and a record may be of rules that this version does not know.
    rules = RULE_SETS[change.rules].edition if change.rules in RULE_SETS else change.rules
    for filing, stored in (("old", change.old), ("new", change.new)):
        cells = ("not evaluated", "", "")
        if stored:
            outcome = outcome_of(
                change.rules, change.environment, stored.verdict, stored.distance_cm, stored.total_ratio
            )
            cells = (outcome.verdict_in_words, outcome.distance, outcome.percent)
        rows.append((rules, change.environment, filing, *cells))
    return rows
