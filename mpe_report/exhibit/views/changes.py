"""What differs from the last filing."""

from dataclasses import asdict

from ...assessment.assessment import Assessment
from ...assessment.changes import Changes, Outcome
from ...assessment.changes.wording import in_words
from ...equation import plain_quantity
from ...equation.precision import share
from ...rules import RULE_SETS, RuleSet
from . import view


@view
class Result:
    """All three are empty where that filing has no such evaluation."""

    distance: str = ""
    ratio: str = ""
    verdict: str = ""


@view
class ResultLine:
    rules: RuleSet
    environment: str
    old: Result
    new: Result


class SinceFiling:
    """With the finding `shared-file` the comparison is not complete. Nothing is then called unchanged."""

    def __init__(self, assessment: Assessment, changes: Changes) -> None:
        regulators = {RULE_SETS[name].regulator for name in assessment.spec.rules}
        editions = {name: each for name, each in RULE_SETS.items() if each.regulator in regulators}
        self.old_report = {key: str(value) for key, value in changes.old_report.items() if value}
        self.is_complete = all(each.code != "shared-file" for each in assessment.findings)
        self.inputs = in_words(changes.inputs)
        self.antennas = {
            kind: names for kind, names in asdict(changes.antennas).items() if names and kind != "changed"
        }
        self.is_manual_changed = changes.manual_changed
        self.results = [
            ResultLine(editions[each.rules], each.environment, _result(each.old), _result(each.new))
            for each in changes.evaluations
            if each.rules in editions
        ]


def _result(outcome: Outcome | None) -> Result:
    return (
        Result(plain_quantity(outcome.distance_cm, "cm"), share(outcome.total_ratio), outcome.verdict)
        if outcome
        else Result()
    )
