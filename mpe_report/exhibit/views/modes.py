"""Each mode as the spec gives it, for the table of operating conditions."""

from ...spec.model import Antenna, DutyFactor, Mode, OnTime, Pulses, Spec, TalkCycle, TimeSlots, Transmitter
from ..filters import megahertz, number, percent, typed
from ..inventory import Inventory
from . import phrases
from .antennas import CableLine, cable_line
from .view import view

_MOST_ANTENNA_NAMES = 3


@view
class TimeOnAir:
    """Either a share, or minutes on and off."""

    share: str = ""
    minutes_on: str = ""
    minutes_off: str = ""


@view
class ModeLine:
    """A cell is empty where it would say nothing. `gain` and `cable` are those of an antenna with no name."""

    number: int | None
    transmitter: str
    name: str
    markets: str
    band: str
    frequency: str
    power: str
    power_kind: str
    measured_at: str
    tolerance: str
    measured: str
    chains: int | None
    correlation: str
    carriers: int | None
    duty_cycle: str
    usage: TimeOnAir | None
    antennas: list[str]
    gain: str
    gain_origin: str
    is_integral: bool
    cable: CableLine | None
    losses: list[tuple[str, str]]
    caps: list[str]
    source: str


class ModeLines:
    def __init__(self, spec: Spec, inventory: Inventory) -> None:
        modes = [mode for _, mode in inventory.modes]
        self.has_duty_cycle = any(mode.duty_cycle < 1 for mode in modes)
        self.has_usage = any(mode.usage != 1 for mode in modes)
        self.share_a_source = len({mode.source for mode in modes}) == 1
        self._has_chains = any(mode.chains > 1 for mode in modes)
        self.has_carriers = any(mode.carriers > 1 for mode in modes)
        self._numbers, self._markets = phrases.transmitter_numbers(spec), phrases.markets(spec)
        self._names_antennas = {radio.name for radio in spec.transmitters if _antennas_differ(radio)}

    def of(self, transmitter: str, mode: Mode) -> ModeLine:
        unnamed = next((each for each in mode.antenna_systems if not each.antenna), None)
        antennas = _antennas(mode) if transmitter in self._names_antennas else ()
        return ModeLine(
            number=self._numbers.get(transmitter),
            markets=self._markets.get(mode, ""),
            transmitter=transmitter,
            name=mode.name or "",
            band=phrases.band_name(mode),
            frequency=megahertz(mode.frequency),
            power=typed(mode.power),
            power_kind=mode.power_kind,
            measured_at=typed(mode.measured_at),
            tolerance=("+" if mode.tolerance and mode.tolerance.value else "") + typed(mode.tolerance),
            measured=typed(mode.measured),
            chains=mode.chains if self._has_chains else None,
            correlation=_correlation(mode) if mode.chains > 1 else "",
            carriers=mode.carriers if self.has_carriers else None,
            duty_cycle=_duty_cycle(mode) if self.has_duty_cycle else "",
            usage=time_on_air(mode.usage) if self.has_usage else None,
            antennas=[each.name for each in antennas if len(antennas) <= _MOST_ANTENNA_NAMES],
            gain=phrases.gains(unnamed.gains) if unnamed else "",
            gain_origin=unnamed.origin if unnamed else "stated",
            cable=cable_line(unnamed.cable) if unnamed and unnamed.cable else None,
            is_integral=bool(unnamed and unnamed.integral),
            losses=[(each.name, f"{number(each.loss_db)} dB") for each in mode.losses],
            caps=phrases.caps(mode),
            source="" if self.share_a_source else mode.source or "",
        )


def time_on_air(usage: float | TalkCycle) -> TimeOnAir:
    if isinstance(usage, TalkCycle):
        return TimeOnAir(minutes_on=number(usage.transmit, 6), minutes_off=number(usage.receive, 6))
    return TimeOnAir(share=percent(usage))


def _correlation(mode: Mode) -> str:
    return "CDD" if mode.cdd else "correlated" if mode.correlated else "uncorrelated"


def _duty_cycle(mode: Mode) -> str:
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
