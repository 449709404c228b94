"""Figures that look like a slip of unit or digit. No ordinary device comes near these bounds."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...equation import plain_number
from ...exposure.power import tune_up_power
from ...rules.physics import LEAST_DISH_EFFICIENCY, implied_efficiency
from ...spec.gains import gain_in
from ...spec.model import AntennaSystem, MeasuredMode, Mode, Quantity, Spec, Transmitter
from ...spec.problems import Finding, Where, listed, quoted
from ...spec.quantities.technologies import Technology, plain_words

Slip = tuple[Where, str]

_HIGHEST_AVERAGE_DBM = {"portable": 50, "mobile": 63, "fixed": 97}
_HIGHEST_GAIN_DBI = {"portable": 18, "mobile": 35, "fixed": 70}
_HIGHEST_LOSS_DB = {"portable": 12, "mobile": 20, "fixed": 35}
_FARTHEST_CM = {"portable": 40, "mobile": 500, "fixed": 10_000}
_GAIN_OF_TYPE_DBI = {
    r"\bchip|ceramic|\bpcb|\bfpc|pifa|trace": (-100, 12),
    r"whip|dipole|monopole|duck|stub": (-100, 16),
    r"omni|coll?inear": (-100, 21),
    r"yagi": (0, 26),
}
_SMALL_ARRAYS_FROM_MHZ = 10_000  # above this, even a chip can hold an array
_LEAST_LIMIT_MW_CM2 = 0.129
_IN_USE = r"(?i)(?<!non-)(?<!non )(?<!no )(?<!without )(?<![a-z])(?:{})(?![a-z]| off)"
_SCHEMES = {"correlated": _IN_USE.format("beam-? ?forming|txbf"), "cdd": _IN_USE.format("cdd|cyclic.delay")}
_NETWORK_SIDE = re.compile(r"down|\bdl\b|boost|repeat|indoor|server|femto|small cell|\bbase", re.I)


class Usual(NamedTuple):
    """What is usual for a technology that a name may speak of. `dbm` is a user device's conducted power."""

    name: str
    pattern: str
    bands_mhz: tuple[tuple[float, float], ...]
    dbm: tuple[float, float]
    is_cellular: bool = False


WIFI = Usual(
    "Wi-Fi", Technology.WIFI.value, ((470, 950), (2300, 2550), (3500, 7200), (42_000, 72_000)), (-5, 37)
)
_KNOWN = (
    WIFI,
    Usual("Bluetooth", Technology.BLUETOOTH.value, ((2300, 2550),), (-35, 33)),
    Usual(
        "Zigbee",
        Technology.ZIGBEE.value + r"|z-?wave",
        ((160, 1000), (2300, 2550), (3000, 10_700)),
        (-45, 36),
    ),
    Usual("LoRa", r"\blora|sigfox", ((130, 1050), (1500, 2550)), (-15, 37)),
    Usual("NFC", r"\bnfc\b", ((12, 15),), (-150, 43)),
    Usual("UWB", r"\buwb\b", ((100, 11_000), (22_000, 29_000)), (-150, 30)),
    Usual("LTE", Technology.LTE.value, ((380, 6000),), (5, 43), True),
    # "5G" alone is as often the 5 GHz band, and "edge", "PCS" and "DCS" have other meanings too.
    Usual("5G NR", r"\bnr\b|\b5g ?nr|^n[0-9]{1,3}$", ((380, 7200), (17_000, 72_000)), (-5, 43), True),
    Usual("a cellular radio", r"cellular|wwan", ((380, 7200), (17_000, 72_000)), (-5, 43), True),
    Usual("GSM or 3G", r"\b(?:e?-?gsm|e?gprs|w?-?cdma|umts|hs[du]?pa)", ((380, 2700),), (5, 43), True),
)


@lru_cache(maxsize=1024)
def named_in(text: str) -> tuple[Usual, ...]:
    return tuple(each for each in _KNOWN if re.search(each.pattern, plain_words(text)))


def named_by(mode: Mode | MeasuredMode) -> tuple[Usual, ...]:
    return named_in(mode.name or "") or named_in(mode.frequency.name or "")


def implausible(spec: Spec) -> Iterator[Finding]:
    """One finding for each line."""
    slips = list(_of_distances(spec))
    for radio in spec.transmitters:
        for measured in radio.measured_modes:
            slips += _of_frequency(radio.name, measured)
        for mode in radio.modes:
            slips += [*_of_frequency(radio.name, mode), *_of_power(spec, radio.name, mode)]
            slips += _of_duty_cycle(radio.name, mode)
            for system in mode.antenna_systems:
                slips += _of_gain(spec, mode, system)
                slips += _of_dish(mode, system)
                slips += _of_loss(spec, mode, system)
    for where, slip in dict.fromkeys(slips):
        yield Finding("implausible", where, f"{slip} Check the figure and its unit.")
    for mode in (mode for radio in spec.transmitters for mode in radio.modes):
        yield from _of_chains(mode)


def _of_chains(mode: Mode) -> Iterator[Finding]:
    """A mode that is named for beamforming or CDD, and evaluated with less gain than that gives."""
    if mode.chains == 1 or mode.is_radiated or not mode.name or (mode.correlated and not mode.cdd):
        return
    key = next((key for key, words in _SCHEMES.items() if re.search(words, mode.name)), None)
    if key and not (mode.cdd and key == "cdd"):
        scheme = "with cyclic delay diversity" if mode.cdd else "as uncorrelated"
        message = f'{quoted(mode.name)} is evaluated {scheme}. Give it "{key}: true" instead.'
        yield Finding("implausible", mode.where["cdd" if mode.cdd else "correlated"], message)


def _typed(quantity: Quantity) -> str:
    return f"{plain_number(quantity.number)} {quantity.unit}"


def _technologies(transmitter: str, mode: Mode | MeasuredMode) -> tuple[Usual, ...]:
    return named_by(mode) or named_in(transmitter)


def _of_frequency(transmitter: str, mode: Mode | MeasuredMode) -> Iterator[Slip]:
    named = _technologies(transmitter, mode)
    bands = [band for each in named for band in each.bands_mhz]
    ends = (mode.frequency.low, mode.frequency.high)
    if named and not all(any(low <= end <= high for low, high in bands) for end in ends):
        names = listed((each.name for each in named), "and")
        yield mode.where["frequency"], f"{mode.frequency} is outside the bands of {names}."


def _of_power(spec: Spec, transmitter: str, mode: Mode) -> Iterator[Slip]:
    dbm, named = tune_up_power(mode).peak_dbm.value, _technologies(transmitter, mode)
    gain = _HIGHEST_GAIN_DBI[spec.category] if mode.is_radiated else 0
    where, power = mode.where[mode.power_kind], _typed(mode.power)
    if dbm + 10 * math.log10(mode.duty_cycle) > _HIGHEST_AVERAGE_DBM[spec.category] + gain:
        yield where, f"{power} is very high for a {spec.category} device."
        return
    is_network = spec.category == "fixed" or _NETWORK_SIDE.search(
        f"{transmitter} {mode.name} {mode.frequency.name}"
    )
    if not named or (is_network and any(each.is_cellular for each in named)):
        return
    # A radiated figure includes the antenna: a usual one adds some gain, and a small one may lose 15 dB.
    above, below = (gain / 2 if spec.category != "fixed" else gain, 15) if mode.is_radiated else (0, 0)
    if dbm > max(each.dbm[1] for each in named) + above:
        yield where, f"{power} is very high for {named[0].name}."
    elif dbm < min(each.dbm[0] for each in named) - below:
        yield where, f"{power} is very low for {named[0].name}."


def _of_duty_cycle(transmitter: str, mode: Mode) -> Iterator[Slip]:
    if _technologies(transmitter, mode) == (WIFI,) and mode.duty_cycle <= 0.01 and not mode.duty_stated_as:
        typed, meant = (plain_number(scale * mode.duty_cycle) for scale in (100, 10_000))
        yield mode.where["duty_cycle"], f"A duty cycle of {typed} % is very low for Wi-Fi. Is it {meant} %?"


def _of_gain(spec: Spec, mode: Mode, system: AntennaSystem) -> Iterator[Slip]:
    gain, antenna = max(system.gains, key=lambda each: each.value, default=None), system.antenna
    if gain is None or mode.frequency.high > _SMALL_ARRAYS_FROM_MHZ:
        return
    where = mode.where.get("gain") or (antenna.where[""] if antenna else mode.where[""])
    kind = (antenna.type or antenna.name) if antenna else ""
    ranges = [each for words, each in _GAIN_OF_TYPE_DBI.items() if re.search(words, kind, re.I)]
    is_plain = ranges and not re.search(r"array|panel|sector|dish|reflector|grid|stack|bay", kind, re.I)
    if is_plain and not any(low <= gain.value <= high for low, high in ranges):
        yield where, f"{_typed(gain)} is far from the usual gain of {quoted(kind)}."
    elif gain.value > _HIGHEST_GAIN_DBI[spec.category] and not (antenna and antenna.diameter):
        yield where, f"{_typed(gain)} is a very high gain for a {spec.category} device."


def _of_dish(mode: Mode, system: AntennaSystem) -> Iterator[Slip]:
    antenna, band = system.antenna, mode.frequency
    if not (antenna and antenna.diameter and (gain := gain_in(antenna.ratings, band))):
        return
    highest, lowest = (
        implied_efficiency(gain.value, antenna.diameter.value, mhz) for mhz in (band.low, band.high)
    )
    if highest < LEAST_DISH_EFFICIENCY or lowest > 1.2:
        dish = f"{_typed(gain)} from a dish of {_typed(antenna.diameter)}"
        efficiency = plain_number(100 * (lowest if lowest > 1 else highest), 2)
        yield antenna.where["diameter"], f"{dish} at {band} implies an efficiency of {efficiency} %."


def _of_loss(spec: Spec, mode: Mode, system: AntennaSystem) -> Iterator[Slip]:
    if system.cable and system.cable.total_db > _HIGHEST_LOSS_DB[spec.category]:
        where = system.antenna.where if system.antenna and system.antenna.cable else mode.where
        loss = plain_number(system.cable.total_db, 4)
        yield where.get("cable") or where["cable_loss"], f"{loss} dB is a very high loss for a cable."


def _of_distances(spec: Spec) -> Iterator[Slip]:
    claims = [
        (spec.where["distance"], each)
        for distances in (spec.distances, *spec.regulator_distances.values())
        for each in distances.values()
        if "distance" in spec.where
    ]
    claims += [(_where_distance(radio), radio.distance) for radio in spec.transmitters if radio.distance]
    for where, distance in claims:
        is_far = distance.value > _FARTHEST_CM[spec.category]
        if is_far and (spec.category == "portable" or distance.value > 5 * _rough_reach_cm(spec)):
            yield where, f"{_typed(distance)} is a very long distance for this {spec.category} device."


def _where_distance(radio: Transmitter) -> Where:
    return (radio.modes or radio.measured_modes)[0].where["distance"]


def _rough_reach_cm(spec: Spec) -> float:
    """An upper bound on the distance that any rule set could require."""
    eirp = sum(max(map(_eirp_mw, radio.modes), default=0) for radio in spec.transmitters)
    return math.sqrt(eirp / (4 * math.pi * _LEAST_LIMIT_MW_CM2))


def _eirp_mw(mode: Mode) -> float:
    gain = max((each.value for system in mode.antenna_systems for each in system.gains), default=0)
    average = tune_up_power(mode).source_based.to("mW").value
    return average * (1 if mode.is_radiated else mode.chains * math.pow(10, gain / 10))
