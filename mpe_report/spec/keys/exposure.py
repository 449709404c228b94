"""The keys that say how the device is judged: rules, category and environment."""

import re
from collections.abc import Collection, Sequence
from typing import Protocol

from ..model import Band, Environment
from ..problems import Invalid
from ..reading import Reading
from ..text.nodes import Node, Scalar
from . import fields
from .fields import Field, Values, as_items


class KnownRules(Protocol):
    """What validation needs to know of a rule set."""

    @property
    def name(self) -> str: ...
    @property
    def spellings(self) -> tuple[str, ...]: ...
    @property
    def regulator_name(self) -> str: ...
    @property
    def needs_gain(self) -> bool:
        """Whether its tests for a portable device use the antenna's gain."""

    def sar_grams(self, is_extremity: bool) -> int:
        """The mass that its SAR limit is averaged over."""

    def gap(self, low: float, high: float) -> str | None:
        """What the rules ask for instead, if they have no limit somewhere in this range."""

    def measured_gap(
        self,
        kinds: Collection[str],
        low: float,
        high: float,
        *,
        portable: bool,
        environments: Collection[str],
    ) -> str | None:
        """The same for measured results: any of "sar", "density", "electric" and "magnetic"."""


ENVIRONMENTS: dict[str, tuple[str, ...]] = {
    "uncontrolled": (
        "general population",
        "general public",
        "general",
        "public",
        "general population/uncontrolled",
        "general public/uncontrolled",
        "uncontrolled/general population",
        "uncontrolled environment",
    ),
    "controlled": (
        "occupational",
        "occupational/controlled",
        "controlled/occupational",
        "controlled use",
        "controlled environment",
    ),
}
CATEGORY = fields.choice({"fixed": (), "mobile": (), "portable": ()}, "The kind of device")
ENVIRONMENT = fields.choice({**ENVIRONMENTS, "both": ()}, "Who is exposed")
REFLECTION = fields.choice({"none": ("no",), "ground": (), "full": ()}, "The reflection allowed for")


def rules_field(known: Sequence[KnownRules]) -> Field:
    by_name = {each.name: each for each in known}
    choices = {each.name: each.spellings for each in known}

    def read(node: Node, reading: Reading) -> tuple[KnownRules, ...]:
        items = as_items(node)
        if isinstance(node, Scalar):
            items = tuple(Scalar(part, node.where) for part in re.split(r",|&|\+|\band\b", node.text))
        if not items:
            raise Invalid("name at least one rule set.")
        chosen: dict[str, KnownRules] = {}
        for item in items:
            with reading.reporting(item.where, "rules"):
                rules = by_name[fields.read_choice(item, choices)]
                if (other := chosen.setdefault(rules.regulator_name, rules)) is not rules:
                    message = f"{other.name} and {rules.name} are both {rules.regulator_name} rules"
                    raise Invalid(f"{message}, and a filing may not mix them. Keep one.")
        return tuple(chosen.values())

    one = fields.choice(choices, "The rule sets, one for each regulator")
    return Field(read, one.help, fields.either(one.schema, fields.list_of(one.schema)))


def environments_of(values: Values) -> tuple[Environment, ...]:
    chosen = values.valid.get("environment", "both" if "environment" in values else "uncontrolled")
    return ("uncontrolled", "controlled") if chosen == "both" else (chosen,)


def check_portable_keys(values: Values, reading: Reading) -> None:
    for key in ("extremity", "implant"):
        if values.valid.get(key) and values.valid.get("category") in ("fixed", "mobile"):
            reading.report(values.where[key], f"{key}: it applies to a portable device only. Remove it.")
    if values.valid.get("implant") and values.valid.get("extremity"):
        message = "extremity: an implant has one test, wherever in the body it is. Remove this key."
        reading.report(values.where["extremity"], message)


def check_coverage(rules: Sequence[KnownRules], modes: Sequence[Values], reading: Reading) -> None:
    for mode in modes:
        band: Band | None = mode.valid.get("frequency")
        for each in rules:
            if band and "measured_exposure" not in mode and (instead := each.gap(band.low, band.high)):
                reading.report(mode.where["frequency"], f"frequency: {band} cannot be evaluated. {instead}")
