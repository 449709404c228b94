"""A device as one market has it: the transmitters and modes that are evaluated under that market's rules."""

import re
from collections.abc import Collection
from dataclasses import replace

from ..rules import RULE_SETS
from ..spec.model import MeasuredMode, Mode, Spec

_NORTH_AMERICAN_CHANGE = re.compile(r"permissive|\bC[1-4]PC\b|\bclass (?:[1-4]|I+V?)\b", re.I)


def north_american(rules: Collection[str]) -> tuple[str, ...]:
    return tuple(name for name in rules if RULE_SETS[name].regulator.is_north_american)


def rules_of(mode: Mode | MeasuredMode, rules: Collection[str]) -> list[str]:
    """Those of these rule sets that the mode is evaluated under."""
    return [name for name in rules if RULE_SETS[name].is_among(mode.rules)]


def under(spec: Spec, *rules: str) -> Spec:
    """Without the modes that none of these rule sets evaluates, nor the warnings about those modes."""
    left_out = {mode for radio in spec.transmitters for mode in radio.all_modes if not rules_of(mode, rules)}
    if not left_out:
        return spec
    radios = (
        replace(
            radio,
            modes=tuple(mode for mode in radio.modes if mode not in left_out),
            measured_modes=tuple(mode for mode in radio.measured_modes if mode not in left_out),
        )
        for radio in spec.transmitters
    )
    kept = {radio.name: radio for radio in radios if radio.all_modes}
    groups = (tuple(name for name in group if name in kept) for group in spec.groups)
    lines = {where for mode in left_out for where in mode.where.values()}
    lines -= {where for radio in kept.values() for mode in radio.all_modes for where in mode.where.values()}
    return replace(
        spec,
        transmitters=tuple(kept.values()),
        groups=tuple(dict.fromkeys(filter(None, groups))),
        findings=tuple(each for each in spec.findings if not (each.statement and each.where in lines)),
    )


def by_regulator(spec: Spec) -> list[Spec]:
    """The exhibits that `report.split` asks for, in the order of the spec's rules."""
    elsewhere = spec.report
    if _NORTH_AMERICAN_CHANGE.search(elsewhere.change or ""):
        elsewhere = replace(elsewhere, change=None)
    return [
        replace(
            spec,
            name=f"{spec.name}-{RULE_SETS[name].regulator_name.lower()}",
            rules=(name,),
            report=spec.report if north_american([name]) else elsewhere,
        )
        for name in spec.rules
    ]
