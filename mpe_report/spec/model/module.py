"""The keys of a certified module in a host."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..declaration import key
from ..kinds import LENGTH, TEXT, quantity
from ..problems import Where
from ..quantities import units
from ..quantities.figures import Quantity, Rating
from ..quantities.powers import read_level, unlabelled
from .antennas import GRANTED_GAIN

_CONDUCTED = quantity(units.POWER, lambda cell: read_level(unlabelled(cell, "")))


# fmt: off
@dataclass(frozen=True, kw_only=True)
class Module:
    where: Mapping[str, Where] = field(repr=False)
    model: str | None = key(TEXT, "Model", "The module's model number.", common=True, also_called="name")
    fcc_id: str | None = key(TEXT, "FCC ID", "The module's FCC ID.", "2AXYZ-LTE4", common=True)
    ised_id: str | None = key(
        TEXT, "ISED ID", "The module's ISED certification number.", "12345-LTE4", also_called="ic, ic id")
    max_power: Quantity | None = key(
        _CONDUCTED, "Granted power", "The highest conducted power in the grant, of all chains together.",
        "25 dBm", also_called="power")
    max_gain: tuple[Rating, ...] = key(
        GRANTED_GAIN, "Granted gain",
        "The highest antenna gain in the grant. It may be given for each band or chain.",
        "3 dBi", default=(), also_called="gain", see="#gains")
    min_distance: Quantity | None = key(
        LENGTH, "Granted distance", "The least separation in the grant.", "20 cm", also_called="distance")
