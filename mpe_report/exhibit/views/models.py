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
from ...exposure.results import Evaluation
from ...exposure.scenario import Scenario
from ...spec.model import Product, Report
from ..filters import share
from . import phrases
from .view import view

Paperwork = TypeVar("Paperwork", Product, Report)


@view
class ModelResult:
    model: str
    scenario: Scenario
    separations: list[phrases.Separation]
    ratio: str
    verdict: str
    is_by_exemption: bool
    is_worked: bool


@view
class Difference:
    """Models that differ alike share a line."""

    models: list[str]
    change: Worded


@view
class Models:
    """`product` and `report` are for the title, and name every model. `others` are not worked."""

    names: list[str]
    others: list[str]
    failing: list[str]
    product: Product
    report: Report
    is_worst_by_distance: bool
    has_several_evaluations: bool
    results: list[ModelResult]
    differences: list[Difference]
    notes: dict[str, list[str]]


def models_view(worked: Assessment) -> Models | None:
    models = {each.spec.product.model or "": each for each in worked.models}
    if not models:
        return None
    others = {name: each for name, each in models.items() if name != worked.spec.product.model}
    worked_inputs = _inputs(worked, worked)
    results = [
        _result(name, model, each, name not in others)
        for name, model in models.items()
        for each in model.evaluations
    ]
    return Models(
        names=list(models),
        others=list(others),
        failing=[name for name, each in models.items() if not each.complies],
        product=_joined(
            worked.spec.product, [each.spec.product for each in worked.models], "name", "model", "applicant"
        ),
        report=_joined(
            worked.spec.report, [each.spec.report for each in worked.models], "number", "revision"
        ),
        is_worst_by_distance=is_worst_by_distance(worked.models),
        has_several_evaluations=len({(each.scenario.rules, each.scenario.environment) for each in results})
        > 1,
        results=results,
        differences=_shared(
            (name, in_words(input_changes(worked_inputs, _inputs(each, worked))))
            for name, each in others.items()
        ),
        notes=_notes(worked, others),
    )


def _result(name: str, model: Assessment, evaluation: Evaluation, is_worked: bool) -> ModelResult:
    return ModelResult(
        model=name,
        scenario=evaluation.scenario,
        separations=[] if model.spec.implant else phrases.separations(evaluation),
        ratio=share(shown_ratio(model, evaluation)),
        verdict=evaluation.verdict.value,
        is_by_exemption=rests_on_tests(model.spec, evaluation) and not evaluation.measured,
        is_worked=is_worked,
    )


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
