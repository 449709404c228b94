"""The "rules" of a transmitter or a mode, which keep it to some of the spec's markets."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..parse_context import ParseContext
from ..problems import listed
from ..reader import Values
from .exposure import KnownRules, named_rules
from .inheritance import ModeValues

Written = Mapping[str, Sequence[ModeValues]]


def with_rule_names(transmitters: Written, known: Sequence[KnownRules], context: ParseContext) -> Written:
    """Each mode's "rules" as names. The modes are copied, since variants share the originals."""

    def named(mode: ModeValues) -> ModeValues:
        if "rules" not in mode.valid:
            return mode
        names: tuple[str, ...] = ()
        with context.reporting(mode.where["rules"], "rules"):
            found = named_rules(known, mode.valid["rules"], context)
            names = tuple(dict.fromkeys(each.name for each, _ in found))
        return replace(mode, valid=mode.valid | {"rules": names or None})

    return {name: list(map(named, modes)) for name, modes in transmitters.items()}


def as_seen_by(mode: Values, device: Values) -> Values:
    """The device's keys, with only the rule sets that evaluate this mode."""
    if not (names := mode.valid.get("rules")):
        return device
    rules = tuple(each for each in device.valid.get("rules", ()) if each.is_among(names))
    return replace(device, valid=device.valid | {"rules": rules})


def check_markets(device: Values, known: Sequence[KnownRules], context: ParseContext) -> None:
    """Each rule set needs a transmitter, and a mode that no rule set evaluates is named."""
    transmitters: Written = device.valid.get("transmitters", {})
    rules: Sequence[KnownRules] = device.valid.get("rules", ())
    if not (rules and transmitters and all(transmitters.values())):
        return
    modes = [(name, mode) for name, own in transmitters.items() for mode in own]
    for each in rules:
        if not any(each.is_among(mode.valid.get("rules")) for _, mode in modes):
            advice = (
                f'Add {each.name} to the "rules" of a transmitter or a mode, or remove it from the spec\'s.'
            )
            where = device.where.get("rules") or modes[0][1].where["rules"]
            context.report(where, f"rules: no transmitter is evaluated under {each.name}. {advice}")
    regulators = {each.regulator_name for each in rules}
    for name, mode in modes:
        if not as_seen_by(mode, device).valid["rules"]:
            subject = f"A mode of {name}" if "rules" in mode.own else name
            names = mode.valid["rules"]
            message = (
                f'{subject} is not evaluated: it is for {listed(names, "and")}, which "rules" does not list.'
            )
            # Variants of one base often differ by market. Another edition of a regulator's rules is a slip.
            is_slip = any(each.name in names and each.regulator_name in regulators for each in known)
            report = context.warn if is_slip else context.note
            report("unused-value", mode.where["rules"], message)
