"""How much of the time a transmitter is on: the duty cycle that is built in, and its usage."""

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..declaration import key
from ..kinds import quantity, record
from ..parse_context import ParseContext
from ..problems import Invalid, quoted
from ..quantities import units
from ..quantities.figures import Quantity
from ..quantities.numbers import NUMBER, UNSIGNED, read_number
from ..quantities.remarks import without_remarks
from ..quantities.values import above_zero, read_fraction, read_quantity, read_share, refuse_date
from ..reader import as_scalar
from ..text.nodes import Node, Pairs, Scalar

_SLOTS = rf"({UNSIGNED}) ?(?:/|:|of|in) ?({UNSIGNED})(?: ?(?:time ?)?slots?)?"
_TWO_TIMES = rf"({UNSIGNED} ?[^\W\d]+) ?(?:/|\b(?:in|every|per)\b) ?({UNSIGNED} ?[^\W\d]+)"
# Up to 10 GHz, each rule averages over this time or a multiple of it.
SHORTEST_AVERAGING_MIN = 6


def _read_microseconds(cell: Scalar) -> float:
    width = read_quantity(cell, units.TIME)
    return units.convert(width.number, width.unit, "µs")


class TimeSlots(NamedTuple):
    used: int
    of: int


class OnTime(NamedTuple):
    on: Quantity
    period: Quantity

    @property
    def is_over_a_second(self) -> bool:
        return round(60 * self.period.value, 9) > 1

    @property
    def is_uneven(self) -> bool:
        """Whether some averaging periods hold more than the long-run share."""
        periods = SHORTEST_AVERAGING_MIN / self.period.value
        return (
            self.is_over_a_second
            and self.on.value < self.period.value
            and not math.isclose(periods, round(periods))
        )

    @property
    def share(self) -> float:
        """Of the worst averaging period, which starts as a transmission does."""
        if not self.is_uneven:
            return self.on.value / self.period.value
        whole, rest = divmod(SHORTEST_AVERAGING_MIN, self.period.value)
        return (whole * self.on.value + min(rest, self.on.value)) / SHORTEST_AVERAGING_MIN


class DutyFactor(NamedTuple):
    """10 log of the duty cycle, so never positive."""

    db: float


# fmt: off
@dataclass(frozen=True)
class Pulses:
    width_us: float = key(
        quantity(units.TIME, _read_microseconds), "Pulse width", "The longest pulse.", "0.8 us",
        name="pulse", required=True, worse="higher", also_called="width, on time")
    # Slower pulses could fill more of an averaging period than their duty cycle says.
    rate_hz: float = key(
        quantity(units.PULSE_RATE, lambda cell: read_quantity(cell, units.PULSE_RATE).value), "Pulse rate",
        "The highest rate of that pulse. It is at least 1 Hz.", "2100 Hz",
        name="rate", required=True, worse="higher", also_called="prf, prr, frequency, period")


@dataclass(frozen=True)
class TalkCycle:
    transmit: float = key(
        quantity(units.TIME, lambda cell: above_zero(read_quantity(cell, units.TIME), cell).value),
        "Transmit", "The longest time on.", "2 min", required=True, worse="higher")
    receive: float = key(
        quantity(units.TIME, lambda cell: read_quantity(cell, units.TIME).value),
        "Receive", "The shortest time off that follows.", "3 min", required=True, worse="lower")
# fmt: on


class Duty(NamedTuple):
    share: float
    stated_as: TimeSlots | DutyFactor | OnTime | Pulses | None = None


def _read_duty(node: Node, context: ParseContext) -> Duty | None:
    if not isinstance(node, Pairs):
        duty = _stated_duty(as_scalar(node))
    elif pulses := _PULSES.read(node, context):
        duty = Duty(float(f"{pulses.width_us * pulses.rate_hz / 1e6:.14g}"), pulses)
    else:
        return None
    if not units.SHARE.lowest <= duty.share <= 1:
        raise Invalid(
            f"it comes to {100 * duty.share:.4g} % of the time, and must be {units.SHARE.range_text}. "
            "Check the figures and their units."
        )
    return duty


def _stated_duty(cell: Scalar) -> Duty:
    refuse_date(cell)
    text = without_remarks(cell.text, units.SHARE)
    if slots := re.fullmatch(_SLOTS, text, re.I):
        used, of = (read_number(each, cell.decimal_mark) for each in slots.groups())
        if not 0 < used <= of:
            raise Invalid(f"{quoted(cell.text)} is no share of the time slots. Write it as in 1/8.")
        return Duty(
            used / of, TimeSlots(int(used), int(of)) if used.is_integer() and of.is_integer() else None
        )
    if times := re.fullmatch(_TWO_TIMES, text, re.I):
        return _of_two_times(*(replace(cell, text=each, unit="") for each in times.groups()))
    factor = re.fullmatch(rf"({NUMBER}) ?(db)?", text, re.I)
    if not (factor and (factor[2] or cell.unit.lower() == "db")):
        return Duty(read_fraction(cell))
    db = read_number(factor[1], cell.decimal_mark)
    if db > 0:
        raise Invalid(
            f"{quoted(cell.text)} could raise the power or lower it. Write -{db:g} dB for a duty cycle of "
            f"{100 * 10 ** (-db / 10):.3g} %, with the power while it transmits."
        )
    if re.search(r"20\W*log", cell.header, re.I):
        raise Invalid("a factor in dB is 10 log of the duty cycle, and this column is 20 log. Give it in %.")
    return Duty(10 ** (db / 10), DutyFactor(db))


def _of_two_times(*cells: Scalar) -> Duty:
    times = OnTime(*(above_zero(read_quantity(each, units.TIME), each) for each in cells))
    return Duty(float(f"{times.share:.12g}"), times)


def _read_usage(node: Node, context: ParseContext) -> float | TalkCycle | None:
    return _TALK_CYCLE.read(node, context) if isinstance(node, Pairs) else read_share(as_scalar(node))


_PULSES = record(Pulses)._replace(offer="As pulses")
_TALK_CYCLE = record(TalkCycle)._replace(offer="As times on and off")
DUTY_CYCLE = quantity(units.SHARE)._replace(read=_read_duty, also=(_PULSES,))
USAGE = quantity(units.SHARE)._replace(read=_read_usage, also=(_TALK_CYCLE,))
