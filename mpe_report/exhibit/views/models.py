"""The models of a combined exhibit: their results, and how each differs from the model that is worked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ...assessment.assessment import Assessment
from ...assessment.basis import rests_on_tests
from ...assessment.changes.inputs import input_changes
from ...assessment.changes.markets import inputs_shown
from ...assessment.changes.wording import Worded, in_words
from ...assessment.combined import is_worst_by_distance, shown_ratio
from ...assessment.inputs import inputs_of
from ...assessment.plain import Facts
from ...equation.precision import share
from ...exposure.results import Evaluation
from ...spec.model import Product, Report
from . import phrases, view

Paperwork = TypeVar("Paperwork", Product, Report)


class ModelResult:
    def __init__(self, name: str, model: Assessment, evaluation: Evaluation, is_worked: bool) -> None:
        self.model = name
        self.scenario = evaluation.scenario
        self.separations = [] if model.spec.implant else phrases.separations(evaluation)
        self.ratio = share(shown_ratio(model, evaluation))
        self.verdict = evaluation.verdict.value
        self.is_by_exemption = rests_on_tests(model.spec, evaluation) and not evaluation.measured
        self.is_worked = is_worked


@view
class Difference:
    """Models that differ alike share a line."""

    models: list[str]
    change: Worded


class Models:
    """`product` and `report` are for the title, and name every model. `others` are not worked."""

    def __init__(self, worked: Assessment) -> None:
        models = {each.spec.product.model or "": each for each in worked.models}
        others = {name: each for name, each in models.items() if name != worked.spec.product.model}
        worked_inputs = _inputs(worked, worked)
        self.results = [
            ModelResult(name, model, each, name not in others)
            for name, model in models.items()
            for each in model.evaluations
        ]
        products = [each.spec.product for each in worked.models]
        reports = [each.spec.report for each in worked.models]
        scenarios = {(each.scenario.rules, each.scenario.environment) for each in self.results}
        self.names = list(models)
        self.others = list(others)
        self.failing = [name for name, each in models.items() if not each.complies]
        self.product = _joined(worked.spec.product, products, "name", "model", "applicant")
        self.report = _joined(worked.spec.report, reports, "number", "revision")
        self.is_worst_by_distance = is_worst_by_distance(worked.models)
        self.has_several_evaluations = len(scenarios) > 1
        self.differences = _shared(
            (name, in_words(input_changes(worked_inputs, _inputs(each, worked))))
            for name, each in others.items()
        )
        self.notes = _notes(worked, others)


def _inputs(model: Assessment, worked: Assessment) -> Facts:
    """The model's number heads the line. An antenna that only this model uses is a difference."""
    spec, shown = model.written, model.spec.used_antennas | worked.spec.used_antennas
    antennas = tuple(each for each in spec.antennas if each.name in shown)
    inputs = inputs_of(replace(spec, product=replace(spec.product, model=None), antennas=antennas))
    return inputs_shown(inputs, spec)


def _shared(changes: Iterable[tuple[str, Sequence[Worded]]]) -> list[Difference]:
    models: dict[Worded, list[str]] = {}
    for name, own in changes:
        for change in own:
            models.setdefault(change, []).append(name)
    return [Difference(names, change) for change, names in models.items()]


def _notes(worked: Assessment, others: dict[str, Assessment]) -> dict[str, list[str]]:
    """The notes and statements that the worked model's sections do not print, each with its models."""

    def of(model: Assessment) -> list[str]:
        statements = (each.statement for each in model.findings if each.statement)
        return list(dict.fromkeys((*(each.text for each in model.spec.report.notes), *statements)))

    printed, notes = set(of(worked)), dict[str, list[str]]()
    for name, model in others.items():
        for text in (each for each in of(model) if each not in printed):
            notes.setdefault(text, []).append(name)
    return notes


def _joined(own: Paperwork, records: Sequence[Paperwork], *keys: str) -> Paperwork:
    texts: dict[str, Any] = {
        key: ", ".join(dict.fromkeys(filter(None, (getattr(each, key) for each in records)))) or None
        for key in keys
    }
    return replace(own, **texts)
