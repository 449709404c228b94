"""Several models in one exhibit. The worst is worked in full, and gives the verdict."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ..exposure.results import Evaluation, Verdict
from .assessment import Assessment
from .basis import rests_on_tests


def combined(name: str, models: Sequence[Assessment]) -> Assessment:
    """The worst model's assessment under the exhibit's name. Only its `models` speak of the others."""
    if len(models) == 1:
        return replace(models[0], spec=replace(models[0].spec, name=name))
    names = _names(models)
    models = [
        replace(each, spec=replace(each.spec, product=replace(each.spec.product, model=names[each])))
        for each in models
    ]
    by_distance = is_worst_by_distance(models)
    worst = max(models, key=lambda each: _severity(each, each.evaluations, by_distance))
    return replace(worst, spec=replace(worst.spec, name=name), models=tuple(models))


def other_models(worst: Assessment) -> dict[Assessment, list[Evaluation]]:
    """Each with the evaluations in which it is the worst. Portable models are ranked among themselves."""
    others = [each for each in worst.models if each.spec.variant != worst.spec.variant]
    by_distance, rivals = is_worst_by_distance(worst.models), defaultdict(list)
    for model in (worst, *others):
        for each in model.evaluations:
            rivals[each.rules, each.environment, model.spec.category == "portable"].append((model, each))
    found = [
        max(pairs, key=lambda pair: _severity(pair[0], [pair[1]], by_distance)) for pairs in rivals.values()
    ]
    return {model: [evaluation for each, evaluation in found if each is model] for model in others}


def is_worst_by_distance(models: Sequence[Assessment]) -> bool:
    """At its own solved distance every model is near the limit, so the distances rank the models."""
    claims = (
        model.spec.claimed_distance(each.rules.regulator_name, each.environment)
        for model in models
        for each in model.evaluations
    )
    return all(each is None for each in claims) and len({_distance(each.evaluations) for each in models}) > 1


def _distance(evaluations: Sequence[Evaluation]) -> float:
    return max(each.distance.value for each in evaluations)


def shown_ratio(model: Assessment, evaluation: Evaluation) -> float | None:
    """To the threshold of exemption or to the limit, whichever the model's own exhibit would state."""
    total = evaluation.worst_exemption.total if rests_on_tests(model.spec, evaluation) else evaluation.total
    return total.value if total else None


def _severity(
    model: Assessment, evaluations: Sequence[Evaluation], by_distance: bool
) -> tuple[int, float, float]:
    ratios = (shown_ratio(model, each) for each in evaluations)
    ratio = max(math.inf if each is None else each for each in ratios)
    verdict = max(list(Verdict).index(each.verdict) for each in evaluations)
    return verdict, _distance(evaluations) if by_distance else 0, ratio


def _names(models: Sequence[Assessment]) -> dict[Assessment, str]:
    """Where the model numbers do not tell the variants apart, the variants' names do."""
    numbers = {each: each.spec.product.model or each.spec.variant or "" for each in models}
    counts = Counter(numbers.values())
    return {
        each: text if counts[text] == 1 else f"{text} ({each.spec.variant})" for each, text in numbers.items()
    }
