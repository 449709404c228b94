"""The conditions in words, for each place that states them. A device that fails has none."""

from collections.abc import Mapping
from functools import cached_property

from markupsafe import Markup

from ...assessment.assessment import Assessment
from ...assessment.conditions import Conditions
from ...assessment.conditions.operation import RaiseOne
from ...exposure.markets import under
from ..environment import Templates
from .label import label_of
from .language import Language
from .manual import Notice, notices_of
from .sentences import Sentences
from .summary import declaration_of, separations_of, summary_of


class StatedConditions:
    def __init__(self, assessment: Assessment, templates: Templates, variables: Mapping[str, object]) -> None:
        """`variables` are those that a laboratory's label may use."""
        self._spec, self._templates, self._variables = assessment.spec, templates, variables
        self._conditions = assessment.conditions or ()

    @cached_property
    def notices(self) -> list[Notice]:
        """One for each regulator and language."""
        return notices_of(self._spec, self._in_each_language)

    @cached_property
    def label(self) -> Markup | None:
        label = label_of(self._in_each_language)
        if label is None:
            return None
        # A laboratory's copy of an earlier label.svg reads these.
        rule_sets = [each.rules for each in self._conditions]
        return Markup(
            self._templates.render("label.svg", **self._variables, label=label, rule_sets=rule_sets)
        )

    @cached_property
    def summary(self) -> list[str]:
        """For the verdict box."""
        return summary_of(self._in_english)

    @cached_property
    def declaration(self) -> str:
        """The applicant's, for the end of the operating conditions."""
        return declaration_of(self._in_english, self._spec.product.installation == "module")

    @cached_property
    def separations(self) -> list[str]:
        """For the statement of compliance."""
        return separations_of(self._in_english)

    @cached_property
    def raise_one(self) -> str:
        """For a table of highest gains."""
        stated = self._in_english.items()
        return next((say.say(each.kind, each) for one, say in stated for each in one.of(RaiseOne)), "")

    @cached_property
    def _in_each_language(self) -> list[tuple[Conditions, Sentences]]:
        return [
            (
                each,
                Sentences(
                    under(self._spec, each.rules.name),
                    regulator,
                    Language(code, self._templates),
                    self._templates,
                ),
            )
            for each in self._conditions
            for regulator in [each.rules.regulator]
            for code in regulator.languages
        ]

    @property
    def _in_english(self) -> dict[Conditions, Sentences]:
        return {
            each: sentences for each, sentences in self._in_each_language if sentences.language.code == "en"
        }
