"""Conditions as sentences, for one regulator in one language."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from ...assessment.conditions import Condition
from ...assessment.conditions.antennas import FixedAntenna
from ...assessment.conditions.distances import NearField, Separation
from ...assessment.conditions.operation import (
    Installation,
    MarkedArea,
    OccupationalUse,
    SwitchOff,
    Training,
)
from ...assessment.conditions.times import SharedTime
from ...equation import at_most, round_up
from ...exposure.bands_together import written_name
from ...rules import Regulator
from ...spec.model import Spec
from ...spec.model.averaging import OnTime
from ..environment import BUILTIN, Templates
from ..views.operation import duty_as_written
from .language import Language

Role = Literal["title", "heading", "distance", "condition", "text", "table"]

_COMMON, _DECLARATION = "conditions.txt", "declaration.txt"
_RUNNING_TEXT = (Installation, MarkedArea, SwitchOff, OccupationalUse, Training)
_MOST_ANTENNAS_NAMED = 3


@dataclass(frozen=True)
class Paragraph:
    """A table has its `cells`, the header first, and the same as plain `text`."""

    role: Role
    text: str
    cells: Sequence[Sequence[str]] = ()


class Sentences:
    """A condition's sentence is the macro that has the name of its kind. A regulator's own comes first."""

    def __init__(self, spec: Spec, regulator: Regulator, language: Language, templates: Templates) -> None:
        self.language, self._templates = language, templates
        self._radios = {radio.name: radio for radio in spec.transmitters}
        helpers = {
            "gettext": language.gettext,
            "ngettext": language.ngettext,
            "n": language.number,
            "q": language.quantity,
            "listed": language.listed,
            "each_in": lambda values, unit: [language.quantity(each, unit) for each in values],
            "round_up": round_up,
            "written_name": lambda name: written_name(self._radios[name]),
            "declared_duty": self._declared_duty,
            "is_metric": not regulator.is_north_american,
        }
        self._macros: dict[str, Callable[..., str]] = {}
        # A laboratory's copy from an earlier release lacks some of the macros.
        under = [] if templates.path(_COMMON).is_relative_to(BUILTIN) else [f"builtin/{_COMMON}"]
        for name in (*under, _COMMON, _DECLARATION, f"regulators/{regulator.folder}/{_COMMON}"):
            self._macros |= templates.macros(name, **(self._macros | helpers))

    def can_say(self, macro: str) -> bool:
        return macro in self._macros

    def say(self, macro: str, *arguments: object) -> str:
        with self._templates.located(_COMMON):
            lines = self._macros[macro](*arguments).split("\n")
        return " ".join(filter(None, (line.strip(" ") for line in lines)))

    def paragraphs(self, conditions: Iterable[Condition]) -> list[Paragraph]:
        """Conditions for the same radios and modes share a paragraph."""
        sharing: dict[object, tuple[Role, str, list[str]]] = {}
        for index, condition in enumerate(conditions):
            role, scope = _role(condition), self._scope(condition)
            key = (role, scope) if role == "text" or (role == "condition" and scope) else index
            sharing.setdefault(key, (role, scope, []))[2].append(self.say(condition.kind, condition))
        found = (Paragraph(role, self.scoped(scope, " ".join(own))) for role, scope, own in sharing.values())
        return list(dict.fromkeys(found))

    def scoped(self, scope: str, text: str) -> str:
        return self.say("scoped", scope, text) if scope else text

    def _declared_duty(self, radios: Sequence[str], percent: float) -> str:
        """`percent` is rounded down, so a device that is on for 26 ms in 90 ms cannot declare it."""
        modes = (mode for name in radios for mode in self._radios[name].modes)
        mode = max(modes, key=lambda each: each.duty_cycle, default=None)
        is_rounded = mode and mode.duty_stated_as and not at_most(100 * mode.duty_cycle, percent)
        is_uneven = mode and isinstance(mode.duty_stated_as, OnTime) and mode.duty_stated_as.is_uneven
        return (
            duty_as_written(mode)
            if mode and is_rounded and not is_uneven
            else self.language.quantity(percent, "%")
        )

    def _scope(self, condition: Condition) -> str:
        names = condition.transmitters
        if isinstance(condition, Separation):  # each antenna of a booster carries both links
            is_own = names and not condition.may_touch
            return self.say("antenna_of", self._in_short(names), self._few_antennas(names)) if is_own else ""
        if (
            isinstance(condition, NearField)
            or (isinstance(condition, FixedAntenna) and len(names) == len(self._radios) > 1)
            or (isinstance(condition, SharedTime) and len(names) > 1)
        ):
            return ""  # the sentence covers them all
        labels = self.say("mode_labels", condition.labels) if condition.modes else ""
        if len(self._radios) == 1 or not names:
            return labels
        if len(names) > 1:
            return self.say("each_of", self._in_short(names))
        return f"{names[0]} ({labels})" if labels else names[0]

    def _in_short(self, names: Sequence[str]) -> list[str]:
        """A radio that is evaluated band by band has its own name, unless a band is left out."""
        in_part = {written_name(radio) for name, radio in self._radios.items() if name not in names}
        wholes = {name: written_name(self._radios[name]) for name in names}
        return list(dict.fromkeys(name if whole in in_part else whole for name, whole in wholes.items()))

    def _few_antennas(self, radios: Sequence[str]) -> list[str]:
        """Their names, if the list is short and leaves none out."""
        own = [self._radios[name] for name in radios]
        used = [system.antenna for radio in own for mode in radio.modes for system in mode.antenna_systems]
        names = list(dict.fromkeys(each.name for each in used if each))
        is_whole = all(used) and not any(radio.measured_modes for radio in own)
        return names if is_whole and len(names) <= _MOST_ANTENNAS_NAMED else []


def _role(condition: Condition) -> Role:
    if isinstance(condition, Separation):
        return "distance"
    return "text" if isinstance(condition, _RUNNING_TEXT) else "condition"
