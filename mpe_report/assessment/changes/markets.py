"""A filing as one regulator has it, for an exhibit that goes to that regulator alone."""

from ...rules import REGULATORS, RULE_SETS, Regulator, rule_parts_for
from ..plain import Facts
from . import Filing


def for_regulator(filing: Filing, regulator: Regulator) -> Filing:
    inputs = dict(filing["inputs"])
    own = {name for name, each in RULE_SETS.items() if each.regulator is regulator}
    rules = [RULE_SETS[name] for name in inputs.get("rules") or () if name in own]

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
    product = inputs.get("product", {})
    inputs |= {
        "rules": [each.name for each in rules],
        "product": product
        | {each.id_key: None for each in REGULATORS if each.id_key and each is not regulator}
        | {"rule_parts": rule_parts_for([regulator], product.get("rule_parts") or ())},
        "distance_cm": distances.get(regulator.name.lower(), inputs.get("distance_cm")),
        "regulator_distance_cm": {},
        "antennas": [each for each in inputs["antennas"] if each["name"] in antennas],
        "transmitters": list(radios.values()),
        "simultaneous": [list(group) for group in dict.fromkeys(groups) if group],
    }
    return {
        "inputs": inputs,
        "evaluations": [each for each in filing["evaluations"] if each["rules"] in own],
        "manual": [each for each in filing["manual"] or () if each["rules"] in own] or None,
    }
