"""Findings on what a filing leans on: a module's grant, a justification or an exemption."""

from collections.abc import Iterator, Sequence

from ...equation import plain_number
from ...exposure.bands_together import written_name
from ...exposure.exemption_sums import justified_sources
from ...exposure.markets import under
from ...exposure.results import Evaluation
from ...spec.model import Spec
from ...spec.problems import Finding, listed, stated_finding
from ..basis import rests_on_tests
from ..grants import GrantUse, grants_of

_USED = {
    "max_power": "a tune-up power of {}",
    "max_gain": "an antenna gain of {}",
    "eirp": "an EIRP of {}",
    "min_distance": "a separation of {}",
}


def of_grants(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    for name, module, uses in grants_of(spec, evaluations):
        for use in (each for each in uses if each.is_over):
            fact = f"{name} goes beyond its module's grant. {_compared(use)}"
            advice = "Keep to the grant, or ask the certification body what filing this needs."
            yield stated_finding(
                "over-grant", module.where["max_power" if use.key == "eirp" else use.key], fact, advice
            )


def _compared(use: GrantUse) -> str:
    used = _USED[use.key].format(use.used_text) + (f" at {use.band}" if use.band else "")
    granted = f"{plain_number(use.granted.number)} {use.granted.unit}" if use.granted else "none"
    return f"The host has {used}, and the grant gives {granted}."


def of_justifications(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    for radio in (each for each in spec.transmitters if each.justification):
        name, where = written_name(radio), radio.where["justification"]
        accepted = [each.rules.title for each in evaluations if radio.name in _justified(spec, each)]
        if not accepted:
            reason = (
                "It counts only in North America, for a portable device's calculated source of at most 1 mW."
            )
            yield Finding("unused-value", where, f"The justification of {name} is not used. {reason}")
        elif any(radio.name in group and len(group) > 1 for group in spec.groups):
            scope = f" under {listed(dict.fromkeys(accepted), 'and')}" * (len(accepted) < len(evaluations))
            fact = (
                f"{name} is within 1 mW, and is left out of the sums of transmitters on together{scope}. "
                f"The applicant's justification: {(radio.justification or '').rstrip('.')}."
            )
            yield stated_finding("justified", where, fact, "A reviewer may ask to see it.")
        else:
            message = f"The justification of {name} is not needed, because it is never on with another."
            yield Finding("unused-value", where, message, "note")


def _justified(spec: Spec, evaluation: Evaluation) -> set[str]:
    rows = {radio.name: radio.rows for radio in evaluation.radios}
    return justified_sources(under(spec, evaluation.rules.name), evaluation.rules, rows)


def of_basis(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    titles = {each.rules.title: None for each in evaluations if not rests_on_tests(spec, each)}
    if spec.report.basis == "exemption" and titles:
        message = f"Under {listed(titles, 'and')} the result rests on power density, so that is worked."
        yield Finding("unused-value", spec.report.where["basis"], message, "note")
