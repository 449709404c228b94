"""What the readers of quantities give. Gains are in dBi, lengths in cm and frequencies in MHz."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Quantity:
    """`value` is in the base unit; `number` and `unit` are as typed. For 3–10 dBi, `low` is 3."""

    value: float
    number: float
    unit: str
    low: float | None = None


@dataclass(frozen=True, slots=True)
class Band:
    """`name` is what the range was taken from, such as "LTE Band 12".

    A cellular band whose name gave no link is its uplink, and has its `downlink` too.
    `beside` has the bands that were named beside these figures.
    A list or a span of bands reaches from the lowest of its `parts` to the highest.
    `leftover` has the loose numbers of its name. `lacks_uplink` marks a downlink whose name gave no link.
    """

    low: float
    high: float
    name: str | None = None
    downlink: Band | None = field(default=None, compare=False)
    beside: tuple[Band, ...] = field(default=(), compare=False)
    parts: tuple[Band, ...] = field(default=(), compare=False)
    leftover: str = field(default="", compare=False)
    lacks_uplink: bool = field(default=False, compare=False)

    @property
    def links(self) -> tuple[Band, ...]:
        return (self, self.downlink) if self.downlink else (self,)

    def holds(self, other: Band) -> bool:
        return self.low <= other.low and other.high <= self.high

    def overlaps(self, other: Band) -> bool:
        return self.low <= other.high and other.low <= self.high

    def touches(self, other: Band) -> bool:
        """Whether two ranges share only an edge."""
        return (
            self.low < self.high == other.low < other.high or other.low < other.high == self.low < self.high
        )

    def __str__(self) -> str:
        return f"{self.low:.10g} MHz" if self.low == self.high else f"{self.low:.10g}–{self.high:.10g} MHz"


@dataclass(frozen=True, slots=True)
class Rating:
    """An antenna's gain in a band, or in every band. A net gain already holds the cable's loss."""

    gain: Quantity
    band: Band | None = None
    is_net: bool = False
    chain: int | None = None  # its place in a grant's list of gains


@dataclass(frozen=True, slots=True)
class Cable:
    """`loss_db` is the whole loss, or the loss over each `per` of its `length`.

    `spread` is its least and its greatest, where a range or a maximum was written.
    """

    loss_db: float
    per: Quantity | None = None
    length: Quantity | None = None
    type: str | None = None
    spread: tuple[float, float] | None = None

    @property
    def total_db(self) -> float:
        return self.loss_db * (self.length.value / self.per.value if self.per and self.length else 1)
