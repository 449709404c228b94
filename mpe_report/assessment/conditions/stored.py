"""The conditions as a record stores them. Add to these shapes, and never rename or remove."""

from collections.abc import Iterable, Sequence

from ...spec.model import Spec
from ..plain import Facts, plain
from . import Conditions
from .antennas import SolvedGain, StatedAntennas
from .distances import DishOverLimit, Separation
from .scope import Condition
from .times import TimeLimit


def manual_facts(spec: Spec, conditions: Conditions) -> Facts:
    """`conditions` has them all. The keys before it give the commonest kinds by themselves."""
    hot = (each.dish for each in conditions.of(DishOverLimit) if "surface" in each.regions)
    return {
        "rules": conditions.rules.name,
        "category": spec.category,
        "installation": spec.product.installation,
        "occupational_use": spec.product.occupational_use,
        "extremity": spec.extremity,
        "separations": plain(conditions.of(Separation)),
        "antennas": _entries(conditions.of(StatedAntennas)),
        "solved": list(map(_solved, _entries(conditions.of(SolvedGain)))),
        "times": _entries(_whole(conditions.of(TimeLimit))),
        "transmitters": [radio.name for radio in spec.transmitters],
        "groups": [list(group) for group in spec.groups if len(group) > 1],
        "hot_surfaces": list(hot),
        "conditions": [{"kind": each.kind} | plain(each) for each in conditions.all],
    }


def _entries(conditions: Iterable[Condition]) -> list[Facts]:
    return [
        {"transmitters": facts.pop("transmitters"), "modes": facts.pop("modes"), "condition": facts}
        for facts in map(plain, conditions)
    ]


def _whole(times: Sequence[TimeLimit]) -> list[TimeLimit]:
    """A limit on usage holds its mode's duty cycle too, so the device's part is not listed again."""
    within = {(each.duty_cycle_alone, each.transmitters, each.modes) for each in times if each.limits_usage}
    return [
        each
        for each in times
        if each.limits_usage or (each.duty_cycle_alone, each.transmitters, each.modes) not in within
    ]


def _solved(entry: Facts) -> Facts:
    """Here a gain for each antenna is given only where it is under the directional gain."""
    condition = entry["condition"]
    if condition["each_antenna_dbi"] == condition["gain_dbi"]:
        condition["each_antenna_dbi"] = None
    return entry
