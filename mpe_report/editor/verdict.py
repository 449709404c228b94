"""The box above the exhibit."""

import re
from typing import NamedTuple

from ..batch.result import Outcome
from ..rules import RULE_SETS
from .review import Model, Review
from .wording import in_form_words

HEADINGS = {
    "complies": "Complies",
    "exceeds-limit": "Exceeds the limit",
    "needs-evaluation": "Needs further evaluation",
}


class Line(NamedTuple):
    """`percent` is how full the bar is."""

    rules: str
    distance: str
    percent: float
    ratio: str
    passes: bool


class Verdict(NamedTuple):
    heading: str
    passes: bool
    about: str
    lines: list[Line]
    advice: list[str]


def verdict_of(review: Review, variant: str | None) -> Verdict | None:
    """The heading speaks for every model, whichever is shown below it."""
    worst, shown = review.shown(None), review.shown(variant)
    if worst is None or shown is None:
        return None
    heading, about, total = HEADINGS[worst.summary.worst.verdict], "", len(review.models)
    if total > 1:
        failing = sum(not each.summary.complies for each in review.models.values())
        heading += f": {failing} of {total} models" if failing else f": all {total} models"
        about = f"{'Model' if variant in review.models else 'The worst is'} {shown.assessment.spec.variant}"
    lines = [_line(shown, each) for each in shown.summary.outcomes]
    scope = re.compile(rf"^{re.escape(shown.summary.name)} \((.*?, \w+)\) ")
    advice = [in_form_words(scope.sub(r"Under \1, it ", each)) for each in shown.summary.advice]
    return Verdict(heading, worst.summary.complies, about, lines, advice)


def _line(model: Model, outcome: Outcome) -> Line:
    spec, rules = model.assessment.spec, RULE_SETS[outcome.rules].regulator.name
    if spec.environments != ("uncontrolled",):
        rules += f", {outcome.environment}"
    measure = "threshold" if spec.category == "portable" else "limit"
    ratio = outcome.percent if outcome.ratio is None else f"{outcome.percent} of the {measure}"
    percent = 100 if outcome.ratio is None else round(min(100 * outcome.ratio, 100), 1)
    return Line(rules, f"at {outcome.distance}", percent, ratio, outcome.verdict == "complies")
