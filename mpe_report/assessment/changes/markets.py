"""A filing as an exhibit may show it: without what belongs only to markets that the exhibit is not for."""

from collections.abc import Collection

from ...exposure.markets import north_american
from ...rules import REGULATORS, RULE_SETS, Regulator, rule_parts_for
from ...spec.model import Spec
from ..plain import Facts
from . import Filing

_PEOPLE = {"uncontrolled": "general public", "controlled": "workers"}


def filing_shown(filing: Filing, spec: Spec) -> Filing:
    shown = {**filing, "inputs": inputs_shown(filing["inputs"], spec)}
    if not _is_one_of_several(spec):
        return shown
    own = _editions(RULE_SETS[spec.rules[0]].regulator)
    return shown | {
        "evaluations": [each for each in filing["evaluations"] if each["rules"] in own],
        "manual": [each for each in filing["manual"] or () if each["rules"] in own] or None,
    }


def inputs_shown(inputs: Facts, spec: Spec) -> Facts:
    regulators = [RULE_SETS[name].regulator for name in spec.rules]
    if _is_one_of_several(spec):
        inputs = _in_market(inputs, regulators[0])
    elif north_american(spec.rules):
        return inputs
    if not north_american(spec.rules):
        inputs = inputs | {
            "environments": [_PEOPLE.get(each, each) for each in inputs.get("environments", ())]
        }
    others = (each for each in REGULATORS if each not in regulators)
    foreign = {key: None for each in others for key in (each.id_key, *each.name_keys) if key}
    product = inputs.get("product", {})
    rule_parts = rule_parts_for(regulators, product.get("rule_parts") or ())
    return inputs | {
        "product": product | foreign | {"rule_parts": rule_parts},
        "transmitters": [_radio_shown(radio, foreign, spec) for radio in inputs["transmitters"]],
    }


def _is_one_of_several(spec: Spec) -> bool:
    return spec.report.split and len(spec.rules) == 1


def _editions(regulator: Regulator) -> set[str]:
    return {name for name, each in RULE_SETS.items() if each.regulator is regulator}


def _radio_shown(radio: Facts, foreign: Collection[str], spec: Spec) -> Facts:
    module = radio.get("module") or {}
    own = {key: None if key in foreign else value for key, value in module.items()} or None
    if north_american(spec.rules):
        return radio | {"module": own}
    is_certified_there = any(module.get(key) for key in foreign)
    return radio | {"module": None if is_certified_there else own, "justification": None}


def _in_market(inputs: Facts, regulator: Regulator) -> Facts:
    rules = [RULE_SETS[name] for name in inputs.get("rules") or () if name in _editions(regulator)]

    def modes_of(radio: Facts) -> list[Facts]:
        kept = (
            mode for mode in radio.get("modes", ()) if any(each.is_among(mode.get("rules")) for each in rules)
        )
        return [mode | {"rules": None} for mode in kept]

    radios = {
        radio["name"]: radio | {"modes": modes}
        for radio in inputs["transmitters"]
        if (modes := modes_of(radio))
    }
    antennas = {
        name for radio in radios.values() for mode in radio["modes"] for name in mode.get("antennas", ())
    }
    groups = (tuple(name for name in group if name in radios) for group in inputs.get("simultaneous", ()))
    distances = inputs.get("regulator_distance_cm") or {}
    return inputs | {
        "rules": [each.name for each in rules],
        "distance_cm": distances.get(regulator.name.lower(), inputs.get("distance_cm")),
        "regulator_distance_cm": {},
        "antennas": [each for each in inputs["antennas"] if each["name"] in antennas],
        "transmitters": list(radios.values()),
        "simultaneous": [list(group) for group in dict.fromkeys(groups) if group],
    }
