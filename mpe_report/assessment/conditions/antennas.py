"""Conditions on what is fitted and set: antennas, cables, chains, carriers and power."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...equation import Figure, round_down, round_up
from ...exposure.gain import array_gain_db, loss_of
from ...exposure.results import Row
from ...spec.model import Mode, NamedLoss
from .scope import Condition, Setting


@dataclass(frozen=True)
class AntennaLimit:
    """The highest gain of each antenna, or of each chain's, with the least cable loss that goes with it."""

    name: str | None
    gains_dbi: tuple[float, ...]
    loss_db: float
    diameter_cm: float | None = None


@dataclass(frozen=True)
class StatedAntennas(Condition):
    """`listed` are the antennas that were evaluated, and `limits` the gains that no other covers.

    There is a `power` where the radio could be set to another.
    """

    chains: int
    limits: tuple[AntennaLimit, ...]
    listed: tuple[AntennaLimit, ...]
    eirp_dbm: float | None = None
    power: Setting | None = None


class GainLimit(StatedAntennas):
    """Any antenna within the `limits` will do."""

    @property
    def names_antennas_at_power(self) -> bool:
        """Under several limits, each antenna must be listed with its own gain and loss."""
        return bool(self.power) and len(self.limits) == 1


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

    is_by_mode = True


@dataclass(frozen=True)
class PowerLimit(Condition):
    """For a mode that could be set to the power of another in its band.

    `antennas` are named where they are fixed, and so have no condition of their own to name them.
    """

    power: Setting
    antennas: tuple[str, ...] = ()


@dataclass(frozen=True)
class FixedAntenna(Condition):
    """An integral antenna, or one whose gain the result does not know. Others may be allowed beside it."""

    is_the_only_one: bool = True


class AntennaForEachMode(Condition):
    """The antennas are fixed, but they differ from mode to mode, and so does the power or the result."""


class Uncorrelated(Condition):
    pass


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


@dataclass(frozen=True)
class CarrierLimit(Condition):
    carriers: int
    power: Setting


def antenna_limit(rows: Sequence[Row]) -> StatedAntennas | SolvedGain | None:
    """From one mode's rows in every environment. A fixed antenna has none."""
    return _solved(rows) or _stated(rows)


def stated_eirp_dbm(rows: Sequence[Row]) -> float:
    return round_down(min(row.emission.averaged.tune_up.peak_dbm.value for row in rows), 2)


def stated_gain(gain: Figure | None) -> float | None:
    return round_down(gain.value, 2) if gain else None


def _cable_loss(row: Row) -> float:
    loss = loss_of(row.system.cable)
    return round_up(loss.value, 2) if loss else 0.0


def _is_fixed(row: Row) -> bool:
    return row.system.integral or row.system.origin == "unneeded"


def _limit(row: Row) -> AntennaLimit:
    antenna = row.system.antenna
    gains = tuple(round_down(gain.value, 2) for gain in row.system.gains)
    diameter = antenna.diameter.value if antenna and antenna.diameter else None
    return AntennaLimit(antenna.name if antenna else None, gains, _cable_loss(row), diameter)


def _stated(rows: Sequence[Row]) -> StatedAntennas | None:
    mode, rows = rows[0].mode, [row for row in rows if not _is_fixed(row)]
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
            limits.append(AntennaLimit(None, limit.gains_dbi, limit.loss_db))
    if mode.is_radiated:
        return SuppliedAntenna(mode.chains, tuple(limits), listed, stated_eirp_dbm(rows))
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


def other_conditions(mode: Mode, rows: Sequence[Row], counts_carriers: bool) -> Iterator[Condition]:
    if any(map(_is_fixed, rows)):
        yield FixedAntenna(all(map(_is_fixed, rows)))
    # A radiated figure is stated as it is, whatever the chains do.
    if mode.chains > 1 and not mode.is_radiated:
        if not mode.correlated:
            yield Uncorrelated()
        if any(len({gain.value for gain in each.gains}) > 1 for each in mode.antenna_systems):
            yield EqualSplit(mode.chains)
    if mode.losses:
        yield KeptLosses(tuple(replace(each, loss_db=round_up(each.loss_db, 2)) for each in mode.losses))
    if counts_carriers:
        yield CarrierLimit(mode.carriers, Setting.of(mode))
    if any(row.is_above_cap for row in rows):
        caps = (mode.eirp_limit, mode.erp_limit)
        yield RadiatedPowerCap(*(round_down(10 * math.log10(cap.value), 2) if cap else None for cap in caps))
