"""The low-power exclusion: a source that cannot reach the limit on SAR even if a body absorbs it all."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..equation import Figure, first_highest
from . import physics
from .exemption import ExemptionTest, NotApplicable, Powers, Site, Threshold
from .limits import Confirmation


class Level(NamedTuple):
    """In mW, from `low` to `high` MHz."""

    low: float
    high: float
    milliwatts: float
    confirmation: Confirmation


@dataclass(eq=False)
class LowPower(ExemptionTest):
    """`levels` are by environment. `limb_levels` take their place for an extremity, if there are any."""

    clause: str
    levels: Mapping[str, tuple[Level, ...]]
    limb_levels: Mapping[str, tuple[Level, ...]] | None = None
    name, wording, title, compares = "low-power", "low_power", "low-power exclusion", "conducted power"
    sum_confirmation = Confirmation.UNCONFIRMED

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        tiers = self.limb_levels if site.is_extremity and self.limb_levels else self.levels
        levels = tiers["controlled" if site.is_controlled else "uncontrolled"]
        if outside := self.outside(site, levels[0].low, levels[-1].high):
            return outside
        touched = (each for each in levels if each.low <= site.high and site.low <= each.high)
        lowest = first_highest(touched, lambda each: -each.milliwatts)
        power = Figure("threshold", "P_th", lowest.milliwatts, "mW", self.clause)
        return Threshold(physics.frequency(max(site.low, lowest.low)), power, lowest.confirmation)

    def compared(self, powers: Powers) -> Figure:
        return powers.available
