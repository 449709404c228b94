"""How the device is judged: its rules, category and environment, and whether those can evaluate each mode."""

import re
from collections.abc import Collection, Sequence
from typing import Protocol

from ..model import Band, Environment
from ..model.measured import RESULT_KINDS, Results
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted
from ..reader import Values, as_items, as_scalar, read_choice
from ..text.nodes import Node, Scalar

_EN_STANDARD = re.compile(r" *(?:(?:BS|EN|IEC)\W*)+(?:62311|62479|5066[35]|5038[35])", re.I)
_RULE_PART = re.compile(r"\bpart ?[0-9]|\b[0-9]{2,3}\.[0-9]{3}|\brss.?(?!102)(gen|[0-9]{3})", re.I)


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

    def is_among(self, names: Collection[str] | None) -> bool:
        """Whether a mode with these "rules" is evaluated under it."""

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


def read_rules(known: Sequence[KnownRules], node: Node, context: ParseContext) -> tuple[KnownRules, ...]:
    chosen: dict[str, KnownRules] = {}
    for rules, where in named_rules(known, node, context):
        if (other := chosen.setdefault(rules.regulator_name, rules)) is not rules:
            message = f"{other.name} and {rules.name} are both {rules.regulator_name} rules"
            context.report(where, f"rules: {message}, and a filing may not mix them. Keep one.")
    return tuple(chosen.values())


def named_rules(
    known: Sequence[KnownRules], node: Node, context: ParseContext
) -> list[tuple[KnownRules, Where]]:
    items = as_items(node)
    if isinstance(node, Scalar):
        items = tuple(Scalar(part, node.where) for part in re.split(r",|&|\+|\band\b", node.text))
    if not items:
        raise Invalid("name at least one rule set.")
    found = []
    for item in items:
        with context.reporting(item.where, "rules"):
            found.append((_rule_set(as_scalar(item), known), item.where))
    return found


def _rule_set(cell: Scalar, known: Sequence[KnownRules]) -> KnownRules:
    by_name = {each.name: each for each in known}
    try:
        return by_name[read_choice(cell, {each.name: ",".join(each.spellings) for each in known})]
    except Invalid:
        if _EN_STANDARD.match(cell.text):
            advice = "Write eu or uk, whose exhibits cite EN IEC 62311 and EN 62479."
            raise Invalid(f"{quoted(cell.text)} is a standard, and not a market's rules. {advice}") from None
        if not _RULE_PART.search(cell.text):
            raise
    advice = f'Give it under "product", as "rule_parts". Here, write {listed(by_name)}.'
    raise Invalid(f"{quoted(cell.text)} is a rule part, and not a set of exposure rules. {advice}")


def environments_of(values: Values) -> tuple[Environment, ...]:
    chosen = values.valid.get("environment", "both" if "environment" in values else "uncontrolled")
    return ("uncontrolled", "controlled") if chosen == "both" else (chosen,)


def check_portable_keys(values: Values, context: ParseContext) -> None:
    for key in ("extremity", "implant"):
        if values.valid.get(key) and values.valid.get("category") in ("fixed", "mobile"):
            context.report(values.where[key], f"{key}: it applies to a portable device only. Remove it.")
    if values.valid.get("implant") and values.valid.get("extremity"):
        message = "extremity: an implant has one test, wherever in the body it is. Remove this key."
        context.report(values.where["extremity"], message)


def check_coverage(device: Values, mode: Values, context: ParseContext) -> None:
    band: Band | None = mode.valid.get("frequency")
    rules: Sequence[KnownRules] = device.valid.get("rules", ())
    for each in rules:
        if band and "measured_exposure" not in mode and (instead := each.gap(band.low, band.high)):
            context.report(mode.where["frequency"], f"frequency: {band} cannot be evaluated. {instead}")


def check_measured(device: Values, mode: Values, context: ParseContext) -> None:
    """Report a result that cannot clear this device."""
    where = mode.where["measured_exposure"]
    with context.reporting(where, "measured_exposure"):
        if "source" not in mode:
            raise Invalid('name the report that it comes from, as in "source: SAR report S-1".')
    with context.reporting(where, "measured_exposure"):
        if mode.valid.get("gain") == "max":
            raise Invalid('a result holds only for the antenna that was measured. Remove "gain: max".')
        if results := mode.valid.get("measured_exposure"):
            _check_kind(results, device, mode.valid.get("frequency"))


def _check_kind(results: Results, device: Values, band: Band | None) -> None:
    category = device.valid.get("category")
    if "sar" in results.highest and category in ("fixed", "mobile"):
        raise Invalid(
            f"SAR is for a portable device. For a {category} one, give a power density, as in 0.2 mW/cm2, "
            "or the power and the gain."
        )
    known: Sequence[KnownRules] = device.valid.get("rules", ())
    if results.is_over_10_g and any(
        rules.sar_grams(bool(device.valid.get("extremity"))) < 10 for rules in known
    ):
        raise Invalid('SAR over 10 g is for a limb. Give the SAR over 1 g, or set "extremity: true".')
    if band is None or category is None:
        return
    gaps = (
        rules.measured_gap(
            results.highest,
            band.low,
            band.high,
            portable=category == "portable",
            environments=environments_of(device),
        )
        for rules in known
    )
    if instead := next(filter(None, gaps), None):
        kinds = " and ".join(RESULT_KINDS[kind].name for kind in results.highest)
        raise Invalid(f"{kinds} at {band} cannot be evaluated. {instead}")
