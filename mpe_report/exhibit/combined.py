"""A combined exhibit prints a template again for each further model, with that model's own variables."""

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from ..assessment.assessment import Assessment
from ..assessment.combined import other_models
from .environment import Templates
from .filters import listed
from .views.models import Models

Variables = dict[str, Any]


class SharedText(NamedTuple):
    """What a template gives for each of `names`."""

    names: list[str]
    text: Markup
    is_as_for_the_worst: bool


def combined_variables(
    worst: Assessment, templates: Templates, variables_of: Callable[[Assessment], Variables]
) -> Variables:
    """An exhibit that fails says no more of a model that complies than its line in the table."""
    own: Variables = variables_of(worst) | {"worst_in": [], "is_other_model": True}
    others = {
        model.spec.product.model or "": variables_of(model)
        | {"worst_in": [each.scenario for each in worst_in], "is_other_model": True}
        for model, worst_in in other_models(worst).items()
        if model.complies == worst.complies
    }

    def for_other_models(template: str, **more: object) -> list[SharedText]:
        def text_of(variables: Variables, of_model: str = "") -> Markup:
            return Markup(templates.render(template, **variables | more | {"of_model": of_model}))

        alike: dict[Markup, list[str]] = {}
        for name, variables in others.items():
            alike.setdefault(text_of(variables), []).append(name)
        return [
            SharedText(names, text_of(others[names[0]], _of_model(names)), text == text_of(own))
            for text, names in alike.items()
        ]

    return {
        "models": Models(worst),
        "of_model": _of_model([worst.spec.product.model or ""]),
        "for_other_models": for_other_models,
    }


def _of_model(names: list[str]) -> str:
    """For the end of a heading."""
    return f": {'model' if len(names) == 1 else 'models'} {listed(names)}"
