"""Conditions on what is fitted and set: antennas, cables, chains, carriers and power."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from ...equation import Figure, round_down, round_up
from ...exposure.gain import array_gain_db, loss_of
from ...exposure.results import Row
from ...spec.model import Mode, NamedLoss
from .scope import AnyMode, Condition, Setting


@dataclass(frozen=True)
class AntennaLimit:
    """The highest gain of each antenna, or of each chain's, with the least cable loss that goes with it."""

    name: str | None
    gains_dbi: tuple[float, ...]
    loss_db: float
    diameter_cm: float | None = None
    unit: str = field(default="dBi", repr=False, compare=False)  # or dBic, which counts as the same


@dataclass(frozen=True)
class StatedAntennas(Condition):
    """`listed` are the antennas that were evaluated, and `limits` the gains that no other covers.

    With a `power`, it is a row of the installer's table.
    """

    chains: int
    limits: tuple[AntennaLimit, ...]
    listed: tuple[AntennaLimit, ...]
    eirp_dbm: float | None = None
    power: Setting | None = None

    @property
    def stated_for_each(self) -> Literal["transmitter"] | None:
        return "transmitter" if self.power else None


class GainLimit(StatedAntennas):
    """Any antenna within the `limits` will do."""


class ListedAntennas(StatedAntennas):
    """Dishes have no `limits`: a smaller one has a lower gain, but a stronger near field."""


class SuppliedAntenna(StatedAntennas):
    """A radiated figure holds for the antenna that it was found with."""


@dataclass(frozen=True)
class SolvedGain(Condition):
    """`each_antenna_dbi` is the gain to fit. The others are directional gains, of all chains together."""

    exposure_dbi: float
    cap_dbi: float | None
    gain_dbi: float
    each_antenna_dbi: float
    loss_db: float
    chains: int = 1
    power: Setting | None = None

    @property
    def stated_for_each(self) -> Literal["mode"]:
        return "mode"


Choice = StatedAntennas | SolvedGain


@dataclass(frozen=True)
class PowerLimit(Condition):
    """`antennas` are the integral ones that go with this power."""

    power: Setting
    antennas: tuple[str, ...] = ()


@dataclass(frozen=True)
class FixedAntenna(Condition):
    """An antenna that nobody may choose or alter. The installer's table may allow others beside it."""

    is_the_only_one: bool = True


class Uncorrelated(Condition):
    pass


class NoBeamforming(Condition):
    """For chains that use cyclic delay diversity."""


@dataclass(frozen=True)
class EqualSplit(Condition):
    chains: int


@dataclass(frozen=True)
class RadiatedPowerCap(Condition):
    """Stated where an evaluated antenna would break it."""

    eirp_dbm: float | None
    erp_dbm: float | None


@dataclass(frozen=True)
class KeptLosses(Condition):
    losses: tuple[NamedLoss, ...]


def antenna_limit(rows: Sequence[Row]) -> Choice | None:
    """From one mode's rows in every environment. A fixed antenna has none."""
    return _solved(rows) or _stated(rows)


def setting_of(rows: Sequence[Row]) -> Setting:
    """A radiated power is stated as the EIRP of all carriers, however it was written."""
    if not rows[0].mode.is_radiated:
        return Setting.of(rows[0].mode)
    eirp_dbm = round_down(min(row.emission.averaged.tune_up.peak_dbm.value for row in rows), 2)
    return Setting(eirp_dbm, "dBm", "eirp", is_total=False, includes_tolerance=True)


def stated_gain(gain: Figure | None) -> float | None:
    return round_down(gain.value, 2) if gain else None


def _cable_loss(row: Row) -> float:
    loss = loss_of(row.system.cable)
    return round_up(loss.value, 2) if loss else 0.0


def is_fixed(row: Row) -> bool:
    return row.system.integral or row.system.origin == "unneeded"


def _limit(row: Row) -> AntennaLimit:
    antenna = row.system.antenna
    gains = tuple(round_down(gain.value, 2) for gain in row.system.gains)
    diameter = antenna.diameter.value if antenna and antenna.diameter else None
    unit = "dBic" if {gain.unit for gain in row.system.gains} == {"dBic"} else "dBi"
    return AntennaLimit(antenna.name if antenna else None, gains, _cable_loss(row), diameter, unit)


def _stated(rows: Sequence[Row]) -> StatedAntennas | None:
    mode, rows = rows[0].mode, [row for row in rows if not is_fixed(row)]
    if not rows:
        return None
    each = dict.fromkeys(_limit(row) for row in rows if row.system.gains)
    # An antenna that may or may not be a dish is evaluated both ways, and named once.
    dishes = {limit.name for limit in each if limit.diameter_cm}
    listed = tuple(limit for limit in each if limit.name and (limit.diameter_cm or limit.name not in dishes))
    has_dish = any(row.emission.aperture for row in rows)
    limits: list[AntennaLimit] = []
    for limit in () if has_dish else sorted(each, key=lambda limit: (-max(limit.gains_dbi), limit.loss_db)):
        if not limits or limit.loss_db < limits[-1].loss_db:
            limits.append(replace(limit, name=None, diameter_cm=None))
    if mode.is_radiated:
        return SuppliedAntenna(mode.chains, tuple(limits), listed, setting_of(rows).value)
    return (ListedAntennas if has_dish else GainLimit)(mode.chains, tuple(limits), listed)


def _solved(rows: Sequence[Row]) -> SolvedGain | None:
    mode, solved = rows[0].mode, [row.solved_gain for row in rows if row.solved_gain]
    exposures = [each.exposure.value for each in solved if each.exposure]
    if not exposures:
        return None
    gain = min(row.emission.gain.directional.value for row in rows)
    each_antenna = round_down(gain - array_gain_db(mode), 2)
    exposure, cap = round_down(min(exposures), 2), stated_gain(solved[0].cap)
    return SolvedGain(exposure, cap, gain, each_antenna, _cable_loss(rows[0]), mode.chains)


def chain_conditions(mode: AnyMode) -> list[Condition]:
    """A radiated or measured figure holds whatever the chains do."""
    if not isinstance(mode, Mode) or mode.chains == 1 or mode.is_radiated:
        return []
    if mode.cdd:
        return [NoBeamforming()]
    found: list[Condition] = [] if mode.correlated else [Uncorrelated()]
    gains_differ = any(len({gain.value for gain in each.gains}) > 1 for each in mode.antenna_systems)
    return [*found, EqualSplit(mode.chains)] if gains_differ else found


def feed_conditions(rows: Sequence[Row]) -> Iterator[Condition]:
    """From one mode's rows: what goes with its antenna, besides the gain and the cable."""
    if rows and (losses := rows[0].mode.losses):
        yield KeptLosses(tuple(replace(each, loss_db=round_up(each.loss_db, 2)) for each in losses))
    if any(row.is_above_cap for row in rows):
        caps = (rows[0].mode.eirp_limit, rows[0].mode.erp_limit)
        yield RadiatedPowerCap(*(round_down(10 * math.log10(cap.value), 2) if cap else None for cap in caps))
