"""An assessment in a few words and figures, with what to do about a failure."""

import math
from dataclasses import replace

from ..assessment.assessment import Assessment
from ..assessment.remedies import obstacles_in, remedies_for
from ..equation import at_most, plain_number, plain_quantity
from ..equation.precision import share
from ..exposure.results import Evaluation, Verdict
from ..spec.model import Spec
from ..spec.problems import listed
from .result import Outcome, Summary

_EVALUATIONS = {"sar": "a SAR evaluation", "density": "a near-field power-density evaluation"}


def summarise(assessment: Assessment) -> Summary:
    spec = assessment.spec
    models = assessment.models or [assessment]
    outcomes = tuple(_outcome(each) for model in models for each in model.evaluations)
    farthest = max(outcomes, key=lambda each: each.distance_cm)
    worst = replace(
        max(outcomes, key=lambda each: math.inf if each.ratio is None else each.ratio),
        verdict=assessment.verdict.value,
        distance_cm=farthest.distance_cm,
        distance=farthest.distance,
    )
    return Summary(
        name=spec.name,
        product=spec.product.name,
        model=", ".join(filter(None, (each.spec.product.model for each in models))) or None,
        variant=spec.variant,
        worst=worst,
        outcomes=outcomes,
        findings=assessment.findings,
        advice=tuple(_advice(spec, each) for each in assessment.evaluations if not each.complies),
    )


def outcome_of(
    rules: str, environment: str, verdict: str, distance_cm: float, ratio: float | None
) -> Outcome:
    percent = share(ratio) or "no test applies"
    return Outcome(rules, environment, verdict, distance_cm, ratio, _length(distance_cm), percent)


def _outcome(evaluation: Evaluation) -> Outcome:
    outcome = outcome_of(
        evaluation.rules.name,
        evaluation.environment,
        evaluation.verdict.value,
        evaluation.distance.value,
        evaluation.total.value if evaluation.total else None,
    )
    return replace(outcome, distance=_distances(evaluation))


def _distances(evaluation: Evaluation) -> str:
    """A range, where transmitters have distances of their own."""
    lengths = evaluation.distances_cm
    nearest, farthest = _length(lengths[0]), _length(lengths[-1])
    if len(lengths) == 1:
        return nearest
    return f"{nearest.removesuffix(' ' + farthest.split()[-1])} to {farthest}"


def _length(cm: float) -> str:
    return plain_quantity(cm, "cm")


def _advice(spec: Spec, evaluation: Evaluation) -> str:
    scope = f"{spec.name} ({evaluation.rules.title}, {evaluation.environment})"
    distance = _distances(evaluation)
    if over := {row.transmitter: None for row in evaluation.measured if not at_most(row.ratio.value, 1)}:
        return f"{scope} measured over the limit on {listed(over, 'and')}. Lower the power and measure again."
    if evaluation.verdict is Verdict.NEEDS_EVALUATION:
        needed = listed([_EVALUATIONS[kind] for kind in evaluation.evaluations_needed], "and")
        failure = f"{scope} is not exempt at {distance}, so it needs {needed}."
        failure += _obstacles(evaluation)
        goal = "be exempt"
    else:
        failure, goal = f"{scope} exceeds the limit at {distance}.", "pass"
    remedies = remedies_for(spec, evaluation)
    ways = [f"a distance of {_length(remedies.distance_cm)}"] if remedies.distance_cm else []
    ways += [f"at most {plain_number(gain)} dBi on {name}" for name, gain in remedies.gains_dbi.items()]
    if remedies.less_power_db:
        each = " from every transmitter" if len(spec.transmitters) > 1 else ""
        ways.append(f"{plain_number(remedies.less_power_db)} dB less power{each}")
    return f"{failure} It would {goal} with {', or with '.join(ways)}." if ways else failure


def _obstacles(evaluation: Evaluation) -> str:
    text = ""
    for name, reason, options in obstacles_in(evaluation):
        choices = listed((f'{each.text} ("{each.key}")' for each in options), "or")
        text += f" {name} is in the way: {reason}. You can {choices}."
    is_controlled = evaluation.environment == "controlled"
    if evaluation.measured and is_controlled and evaluation.rules.sums_against_public_limit:
        text += " Beside an exempt source, a measured result counts against the public's limit."
    return text
