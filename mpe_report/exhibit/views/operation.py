"""The operating conditions: each mode as the spec gives it, and what is on together."""

from typing import Literal

from ...spec.model import Antenna, DutyFactor, Mode, OnTime, Pulses, Spec, TalkCycle, TimeSlots, Transmitter
from ..filters import megahertz, number, percent, typed
from ..inventory import Inventory
from . import phrases, view
from .antennas import cable_line

_MOST_ANTENNA_NAMES = 3
Together = Literal["alone", "never", "always", "in groups"]


@view
class TimeOnAir:
    """Either a share, or minutes on and off."""

    share: str = ""
    minutes_on: str = ""
    minutes_off: str = ""


class ModeLine:
    """A cell is empty where it would say nothing. `gain` and `cable` are those of an antenna with no name."""

    def __init__(self, transmitter: str, mode: Mode, table: "Operation") -> None:
        unnamed = next((each for each in mode.antenna_systems if not each.antenna), None)
        antennas = _antennas(mode) if transmitter in table.names_antennas else ()
        self.number = table.numbers.get(transmitter)
        self.markets = table.markets.get(mode, "")
        self.transmitter = transmitter
        self.name = mode.name or ""
        self.band = phrases.band_name(mode)
        self.frequency = megahertz(mode.frequency)
        self.power = typed(mode.power)
        self.power_kind = mode.power_kind
        self.measured_at = typed(mode.measured_at)
        self.tolerance = ("+" if mode.tolerance and mode.tolerance.value else "") + typed(mode.tolerance)
        self.measured = typed(mode.measured)
        self.chains = mode.chains if table.has_chains else None
        self.correlation = _correlation(mode) if mode.chains > 1 else ""
        self.carriers = mode.carriers if table.has_carriers else None
        self.duty_cycle = duty_as_written(mode) if table.has_duty_cycle else ""
        self.usage = time_on_air(mode.usage) if table.has_usage else None
        self.antennas = [each.name for each in antennas if len(antennas) <= _MOST_ANTENNA_NAMES]
        self.gain = phrases.gains(unnamed.gains) if unnamed else ""
        self.gain_origin = unnamed.origin if unnamed else "stated"
        self.cable = cable_line(unnamed.cable) if unnamed and unnamed.cable else None
        self.is_integral = bool(unnamed and unnamed.integral)
        self.losses = [(each.name, f"{number(each.loss_db)} dB") for each in mode.losses]
        self.caps = phrases.caps(mode)
        self.source = "" if table.share_a_source else mode.source or ""


def time_on_air(usage: float | TalkCycle) -> TimeOnAir:
    if isinstance(usage, TalkCycle):
        return TimeOnAir(minutes_on=number(usage.transmit, 6), minutes_off=number(usage.receive, 6))
    return TimeOnAir(share=percent(usage))


def _correlation(mode: Mode) -> str:
    return "CDD" if mode.cdd else "correlated" if mode.correlated else "uncorrelated"


def duty_as_written(mode: Mode) -> str:
    match mode.duty_stated_as:
        case TimeSlots(used, of):
            return f"{used}/{of}"
        case OnTime(on, period):
            return f"{typed(on)} / {typed(period)}"
        case DutyFactor(db):
            return f"{number(db)} dB"
        case Pulses(width_us, rate_hz):
            return f"{number(width_us)} µs × {number(rate_hz)} Hz"
        case None:
            return percent(mode.duty_cycle)


def _antennas(mode: Mode) -> tuple[Antenna, ...]:
    return tuple(dict.fromkeys(each.antenna for each in mode.antenna_systems if each.antenna))


def _antennas_differ(radio: Transmitter) -> bool:
    return len({_antennas(mode) for mode in radio.modes}) > 1


class Operation:
    def __init__(self, spec: Spec, inventory: Inventory) -> None:
        modes = [mode for _, mode in inventory.modes]
        unnamed = [(mode, system) for mode in modes for system in mode.antenna_systems if not system.antenna]
        self.has_duty_cycle = any(mode.duty_cycle < 1 for mode in modes)
        self.has_usage = any(mode.usage != 1 for mode in modes)
        self.share_a_source = len({mode.source for mode in modes}) == 1
        self.has_chains = any(mode.chains > 1 for mode in modes)
        self.has_carriers = any(mode.carriers > 1 for mode in modes)
        self.numbers, self.markets = phrases.transmitter_numbers(spec), phrases.markets(spec)
        self.names_antennas = {radio.name for radio in spec.transmitters if _antennas_differ(radio)}
        self.lines = [ModeLine(name, mode, self) for name, mode in inventory.modes]
        self.count = inventory.mode_count
        self.is_all_conducted = all(mode.power_kind == "power" for mode in modes)
        self.has_conducted_power = any(not mode.is_radiated for mode in modes)
        self.has_zero_tolerance = any(mode.tolerance and not mode.tolerance.value for mode in modes)
        self.lacks_tolerance = any(mode.tolerance is None for mode in modes)
        self.has_measured_power = any(mode.measured for mode in modes)
        self.has_gain_range = any(gain.low is not None for _, system in unnamed for gain in system.gains)
        self.has_gain_per_chain = any(mode.chains > 1 and system.gains for mode, system in unnamed)
        self.has_cdd = any(mode.cdd and mode.chains > 1 for mode in modes)
        self.has_assumed_gain = any(system.origin == "assumed" for _, system in unnamed)
        self.has_unneeded_gain = any(
            system.origin == "unneeded" for mode in modes for system in mode.antenna_systems
        )
        self.shared_source = (modes[0].source or "").rstrip(".") if modes and self.share_a_source else ""
        self.has_several_rows = inventory.row_count > sum(bool(radio.modes) for radio in spec.transmitters)
        self.has_choice_of_antennas = inventory.row_count > sum(
            len(radio.modes) for radio in spec.transmitters
        )
        self.together = _together(spec)
        self.groups = [group for group in spec.groups if len(group) > 1]


def _together(spec: Spec) -> Together:
    if len(spec.transmitters) == 1:
        return "alone"
    if all(len(group) == 1 for group in spec.groups):
        return "never"
    return "always" if len(spec.groups) == 1 else "in groups"
