"""A validated spec. Powers are in mW, gains in dBi, lengths in cm, frequencies in MHz and times in minutes.

Locations are left out of each `repr`, which therefore changes only when the exhibit would.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from .paperwork import Product, Report
from .problems import Doubt, Where
from .quantities.figures import Band as Band
from .quantities.figures import Cable as Cable
from .quantities.figures import Quantity as Quantity
from .quantities.figures import Rating as Rating

Category = Literal["fixed", "mobile", "portable"]
Environment = Literal["uncontrolled", "controlled"]
PowerKind = Literal["power", "power_per_chain", "eirp", "erp", "field_strength"]

POWER_KINDS: tuple[PowerKind, ...] = get_args(PowerKind)
MOBILE_DISTANCE_CM = 20.0  # 47 CFR 2.1091(b); RSS-102 draws the same line
SAME_BAND = 1.1  # channels within this ratio are in one band, and take the same antennas


@dataclass(frozen=True, slots=True)
class Interpretation:
    """One way to read doubtful input: the fields that it changes, and the doubts to raise if it is chosen."""

    changes: Mapping[str, Any]
    doubts: tuple[Doubt, ...] = ()


AS_WRITTEN = Interpretation({})
Choice = tuple[Interpretation, ...]  # `exposure` chooses the worst, and the first of equals


@dataclass(frozen=True, slots=True)
class TalkCycle:
    transmit: float
    receive: float


@dataclass(frozen=True, slots=True)
class TimeSlots:
    used: int
    of: int


@dataclass(frozen=True, slots=True)
class DutyFactor:
    """10 log of the duty cycle, so never positive."""

    db: float


@dataclass(frozen=True, slots=True)
class Pulses:
    width_us: float
    rate_hz: float


@dataclass(frozen=True, slots=True)
class NamedLoss:
    name: str
    loss_db: float
    spread: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Antenna:
    """`written` is the antenna as it was written, where a safer reading of it is evaluated.

    An antenna that may or may not be a dish has its other form in `without_aperture`.
    """

    name: str
    ratings: tuple[Rating, ...]
    where: Mapping[str, Where] = field(repr=False)
    cable: Cable | None = None
    type: str | None = None
    part_number: str | None = None
    manufacturer: str | None = None
    connector: str | None = None
    diameter: Quantity | None = None
    efficiency: float | None = None
    feed_diameter: Quantity | None = None
    integral: bool = False
    written: Antenna | None = None
    without_aperture: Antenna | None = None


@dataclass(frozen=True, slots=True, eq=False)
class AntennaSystem:
    """An antenna or a bare gain, with its cable. `gains` holds one for all chains, or one for each."""

    antenna: Antenna | None
    gains: tuple[Quantity, ...]
    cable: Cable | None
    origin: Literal["stated", "solved", "assumed", "unneeded"] = "stated"
    integral: bool = False
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, eq=False)
class Mode:
    """`where` locates each key that was written, and under "" the mode itself.

    `written` is the mode as it was written, where a safer reading of it is evaluated.
    """

    name: str | None
    frequency: Band
    power_kind: PowerKind
    power: Quantity
    antenna_systems: tuple[AntennaSystem, ...]
    where: Mapping[str, Where] = field(repr=False)
    measured_at: Quantity | None = None
    tolerance: Quantity | None = None
    measured: Quantity | None = None
    duty_cycle: float = 1.0
    duty_stated_as: TimeSlots | DutyFactor | Pulses | None = None
    carriers: int = 1
    losses: tuple[NamedLoss, ...] = ()
    usage: float | TalkCycle = 1.0
    chains: int = 1
    correlated: bool = True
    eirp_limit: Quantity | None = None
    erp_limit: Quantity | None = None
    source: str | None = None
    written: Mode | None = None
    choices: tuple[Choice, ...] = ()

    @property
    def is_radiated(self) -> bool:
        return self.power_kind not in ("power", "power_per_chain")


@dataclass(frozen=True, eq=False)
class MeasuredMode:
    """A mode that is judged on a measured result: SAR, a power density, or one or both fields.

    Values are in W/kg, mW/cm², V/m and A/m. `position` is its place among all the transmitter's modes.
    `stated` holds its power and gain, where those were given too; they are shown, and not judged.
    The result may rest on the `duty_cycle` and the `usage`, which never lower it again.
    """

    name: str | None
    frequency: Band
    source: str
    position: int
    where: Mapping[str, Where] = field(repr=False)
    sar: Quantity | None = None
    density: Quantity | None = None
    electric: Quantity | None = None
    magnetic: Quantity | None = None
    stated: Mode | None = None
    duty_cycle: float = 1.0
    usage: float | TalkCycle = 1.0
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, eq=False)
class Transmitter:
    """It has at least one mode, of either kind. `distance` is its antenna's own separation."""

    name: str
    modes: tuple[Mode, ...]
    measured_modes: tuple[MeasuredMode, ...] = ()
    distance: Quantity | None = None
    integral: bool = False
    bands_together: bool | None = None

    @property
    def modes_with_power(self) -> tuple[Mode, ...]:
        return (*self.modes, *(mode.stated for mode in self.measured_modes if mode.stated))


@dataclass(frozen=True)
class StoredRecord:
    """One exhibit's JSON record, as it was stored. `content` has the record's own shape."""

    name: str
    variant: str | None
    content: Mapping[str, object]


@dataclass(frozen=True, eq=False)
class Spec:
    """One exhibit's input. `groups` covers every transmitter: one that is on alone is a group of one."""

    name: str
    variant: str | None
    file: str = field(repr=False)
    where: Mapping[str, Where] = field(repr=False)
    product: Product
    report: Report
    rules: tuple[str, ...]
    category: Category
    environments: tuple[Environment, ...]
    distances: Mapping[Environment, Quantity]
    reflection: str
    extremity: bool
    antennas: tuple[Antenna, ...]
    transmitters: tuple[Transmitter, ...]
    groups: tuple[tuple[str, ...], ...]
    previous: Spec | StoredRecord | None = None
    regulator_distances: Mapping[str, Mapping[Environment, Quantity]] = field(default_factory=dict)
    implant: bool = False
    antenna_spacing: Quantity | None = None
    doubts: tuple[Doubt, ...] = ()
    files: frozenset[Where] = field(default=frozenset(), repr=False)

    @property
    def is_consumer_device(self) -> bool:
        return self.category != "fixed" and not self.product.occupational_use

    def claimed_distance(self, regulator: str, environment: Environment) -> Quantity | None:
        """None where the distance is to be solved. For a portable device that is `distance: min`."""
        return self.regulator_distances.get(regulator, self.distances).get(environment)
