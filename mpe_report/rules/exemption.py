"""What an exemption test is: a threshold for a place and frequency, and a power to compare with it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from ..equation import Figure, at_most, first_highest
from . import physics
from .limits import Confirmation


@dataclass(frozen=True, slots=True)
class Site:
    """A frequency range in MHz, and who is exposed to it from how far."""

    low: float
    high: float
    distance: Figure
    is_controlled: bool = False
    is_extremity: bool = False


@dataclass(frozen=True, slots=True)
class Powers:
    """Each includes the tune-up tolerance and the source-based duty cycle, and never the usage."""

    available: Figure
    eirp: Figure
    erp: Figure


@dataclass(frozen=True, slots=True)
class Threshold:
    """`basis` is a figure that the threshold depends on but does not hold, such as the table's column."""

    frequency: Figure
    power: Figure
    confirmation: Confirmation
    basis: Figure | None = None


@dataclass(frozen=True, slots=True)
class NotApplicable:
    """The test holds only for a `quantity` from `low` to `high`, in MHz or cm."""

    test: "ExemptionTest"
    quantity: Literal["frequency", "distance"]
    low: float | None = None
    high: float | None = None
    least_distance: Figure | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Exemption:
    """A test that is valid here. One that judges a `value` of its own compares it with `allowed_value`."""

    test: "ExemptionTest"
    threshold: Threshold
    power: Figure
    ratio: Figure
    value: Figure | None = None
    allowed_value: Figure | None = None

    @property
    def passes(self) -> bool:
        return at_most(self.ratio.value, 1)


@dataclass(frozen=True, slots=True)
class EstimatedSar:
    sar: Figure
    confirmation: Confirmation


class ExemptionTest(ABC):
    """`name` is the test's key in the record, and `wording` the key of its `title` in the templates."""

    name: str
    wording: str
    title: str
    clause: str
    compares: str
    # A test that does not combine has no term in a sum. Its sources may only count as one source.
    combines = True
    # Such sources may also each pass alone, if their antennas are this far apart.
    least_spacing_cm: float | None = None
    # The share of the limit that a source at the threshold stands for, in a sum.
    weight: float = 1
    sum_confirmation = Confirmation.PRIMARY
    has_value = False
    estimates_sar = False
    # Whole millimetres after which the method changes, so that a device may be exempt closer but not here.
    steps_mm: tuple[int, ...] = ()

    @abstractmethod
    def threshold(self, site: Site) -> Threshold | NotApplicable:
        """The threshold at the worst frequency of the site's range."""

    @abstractmethod
    def compared(self, powers: Powers) -> Figure:
        """The power that is compared with the threshold."""

    def judge(self, site: Site, threshold: Threshold, powers: Powers, symbol: str) -> Exemption:
        power = self.compared(powers)
        ratio = (power.to(threshold.power.unit) / threshold.power).named("exemption_ratio", symbol, "%")
        return Exemption(self, threshold, power, ratio)

    def estimated_sar(self, site: Site, exemption: Exemption, symbol: str) -> EstimatedSar | None:
        """Where sources that are on together add their SAR, in place of their ratios."""
        return None

    def outside(self, site: Site, low: float, high: float) -> NotApplicable | None:
        return None if low <= site.low and site.high <= high else NotApplicable(self, "frequency", low, high)


def lowest(frequencies: Iterable[float], threshold_at: Callable[[Figure], Threshold]) -> Threshold:
    """The strictest threshold; on a tie, that of the lowest frequency."""
    thresholds = (threshold_at(physics.frequency(mhz)) for mhz in frequencies)
    return first_highest(thresholds, lambda threshold: -threshold.power.value)
