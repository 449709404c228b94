"""Each certified module's grant, beside what the host does with the module."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..equation import at_most, plain_number, plain_quantity
from ..exposure.bands_together import written_name
from ..exposure.density import Emission
from ..exposure.gain import array_gain_db
from ..exposure.results import Evaluation
from ..spec.gains import gain_in, ratings_inside
from ..spec.model import MOBILE_DISTANCE_CM, AntennaSystem, Band, Module, Quantity, Spec

UNITS = {"eirp": "dBm", "max_power": "dBm", "max_gain": "dBi", "min_distance": "cm"}
_Rated = tuple[Band | None, Quantity | None]


class GrantUse(NamedTuple):
    """`key` is the module's key that bounds the use, or `eirp`. `used` is in dBm, dBi or cm.

    A gain has a `band` if the grant gives gains by band. Nothing is `granted` in a band that it leaves out.
    """

    key: str
    granted: Quantity | None
    used: float
    is_over: bool
    band: Band | None = None

    @property
    def used_text(self) -> str:
        """A portable device's separation is in millimetres, as in the rest of its exhibit."""
        if self.key == "min_distance" and self.used < MOBILE_DISTANCE_CM:
            return f"{plain_number(round(10 * self.used, 2))} mm"
        return plain_quantity(round(self.used, 3), UNITS[self.key])


class Grant(NamedTuple):
    transmitter: str
    module: Module
    uses: list[GrantUse]


def grants_of(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Grant]:
    for name, module in {written_name(radio): radio.module for radio in spec.transmitters}.items():
        if module:
            parts = {radio.name for radio in spec.transmitters if written_name(radio) == name}
            own = [each for each in evaluations if parts & each.scenario.numbers.keys()]
            if module.fcc_id or module.ised_id:  # such a grant says nothing of a market with no certification
                own = [each for each in own if each.rules.regulator.id_key]
            if own:
                yield Grant(name, module, list(_uses(module, parts, own)))


def _uses(module: Module, names: set[str], evaluations: Sequence[Evaluation]) -> Iterator[GrantUse]:
    rows = [row for each in evaluations for row in each.rows if row.transmitter in names]
    measured = [row for each in evaluations for row in each.measured if row.transmitter in names]
    emissions = [(row.emission, row.system) for row in rows]
    for row in measured:
        if row.emission and row.mode.stated:
            emissions += [(row.emission, system) for system in row.mode.stated.antenna_systems]
    if powers := [_conducted_mw(emission) for emission, system in emissions if system.origin != "assumed"]:
        mw, granted = max(powers), module.max_power
        is_over = granted is not None and not at_most(mw, granted.value)
        yield GrantUse("max_power", granted, 10 * math.log10(mw), is_over)
    yield from _gains(module, emissions)
    yield from _eirps(module, [emission for emission, system in emissions if system.origin == "assumed"])
    cm = min([*(row.distance.value for row in rows), *(row.measured_at.value for row in measured)])
    least = module.min_distance
    yield GrantUse("min_distance", least, cm, least is not None and not at_most(least.value, cm))


def _conducted_mw(emission: Emission) -> float:
    tune_up = emission.averaged.tune_up
    return tune_up.peak.to("mW").value / (emission.gain.numeric.value if tune_up.mode.is_radiated else 1)


def _eirps(module: Module, emissions: Sequence[Emission]) -> list[GrantUse]:
    """A radiated power with no gain can be set only beside the grant's power and gain together."""
    highest: dict[float, float] = {}
    for tune_up in (each.averaged.tune_up for each in emissions):
        if module.max_power and (gain := gain_in(module.max_gain, tune_up.mode.frequency)):
            dbm = 10 * math.log10(module.max_power.value) + gain.value + array_gain_db(tune_up.mode)
            highest[dbm] = max(tune_up.peak.to("mW").value, highest.get(dbm, 0))
    caps = {Quantity(10 ** (dbm / 10), round(dbm, 3), "dBm"): mw for dbm, mw in highest.items()}
    return [
        GrantUse("eirp", cap, 10 * math.log10(mw), not at_most(mw, cap.value)) for cap, mw in caps.items()
    ]


def _gains(module: Module, emissions: Sequence[tuple[Emission, AntennaSystem]]) -> Iterator[GrantUse]:
    """Each antenna's own gain, with no cable loss taken off. A mode must keep to each band that it is in."""
    highest: dict[_Rated, float] = {}
    for emission, system in emissions:
        mode = emission.averaged.tune_up.mode
        gains = [gain.value for gain in system.gains]
        if system.origin == "solved":
            gains = [emission.gain.directional.value - array_gain_db(mode)]
        if not gains:
            continue
        inside = ratings_inside(module.max_gain, mode.frequency)
        is_by_chain = {each.chain for each in inside} == set(range(len(gains)))
        used: list[tuple[_Rated, float]] = [
            ((each.band, each.gain), gains[each.chain or 0] if is_by_chain else max(gains)) for each in inside
        ]
        for rated, dbi in used or [((mode.frequency if module.max_gain else None, None), max(gains))]:
            highest[rated] = max(dbi, highest.get(rated, -math.inf))
    for (band, granted), dbi in highest.items():
        is_over = not at_most(10 ** ((dbi - granted.value) / 10), 1) if granted else band is not None
        yield GrantUse("max_gain", granted, dbi, is_over, band)
