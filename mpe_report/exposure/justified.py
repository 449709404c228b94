"""The sources that a justification takes out of their groups' sums. Each must still be exempt alone."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..equation import at_most
from ..rules import RuleSet
from ..spec.model import Spec
from .bands_together import written_name
from .exemptions import powers_of
from .results import Row


def justified_sources(spec: Spec, rules: RuleSet, rows: Mapping[str, Sequence[Row]]) -> set[str]:
    """The bands of a transmitter that are on together must be within 1 mW in all."""
    if spec.category != "portable" or spec.implant or not rules.regulator.is_north_american:
        return set()
    radios = [radio for radio in spec.transmitters if radio.justification]
    milliwatts: dict[str, float] = defaultdict(float)
    for radio in radios:
        highest = math.inf if radio.measured_modes else max(map(_power_mw, rows[radio.name]))
        milliwatts[written_name(radio)] += highest
    return {radio.name for radio in radios if at_most(milliwatts[written_name(radio)], 1)}


def summed_groups(spec: Spec, rules: RuleSet, rows: Mapping[str, Sequence[Row]]) -> Sequence[tuple[str, ...]]:
    if not (justified := justified_sources(spec, rules, rows)):
        return spec.groups
    rests = (tuple(name for name in group if name not in justified) for group in spec.groups)
    return [*dict.fromkeys(filter(None, rests)), *((name,) for name in rows if name in justified)]


def _power_mw(row: Row) -> float:
    """What the rules' own 1 mW test compares. Without that test, the greater of conducted power and EIRP."""
    powers = powers_of(row.emission, is_portable=True)
    compared = [each.power for each in row.exemptions if each.test.name == "1mw"]
    return max(each.to("mW").value for each in compared or [powers.available, powers.eirp])
