"""From the power that was written down to the time-averaged power at each frequency that could be worst."""

import math
from dataclasses import dataclass
from itertools import pairwise

from ..equation import Expr, Figure, Number, at_most, least, log10, rounded_down
from ..rules import LimitBand, LimitTable, physics
from ..rules.limits import candidates
from ..spec.model import PER_MEGAHERTZ, DutyFactor, Mode, OnTime, Pulses, Quantity, TalkCycle, TimeSlots
from ..spec.model.averaging import SHORTEST_AVERAGING_MIN


@dataclass(frozen=True, slots=True, eq=False)
class TuneUpPower:
    """A mode's highest power, tolerance included: conducted, or EIRP where a radiated figure was given.

    Where more than that was measured, `peak` is the measured power, and `declared` what it took the place of.
    """

    mode: Mode
    peak: Figure
    peak_dbm: Figure
    duty_cycle: Figure
    source_based: Figure
    declared: Figure | None


@dataclass(frozen=True, slots=True, eq=False)
class AveragedPower:
    """A tune-up power at one frequency, averaged over the rule's period there."""

    tune_up: TuneUpPower
    frequency: Figure
    band: LimitBand
    limit: Figure
    period: Figure
    usage: Figure
    average: Figure


def tune_up_power(mode: Mode, numeric_gain: Figure | None = None) -> TuneUpPower:
    """`numeric_gain` lets a measured conducted power be compared with a radiated figure."""
    base, kind = ("EIRP", "eirp") if mode.is_radiated else ("P", "power")
    chains = Figure("chains", "N", mode.chains)
    peak, peak_dbm = _with_tolerance(mode, chains, base, kind)
    measured = _measured(mode, numeric_gain)
    declared = None
    if measured and not at_most(measured.to("mW").value, peak.to("mW").value):
        declared, peak, peak_dbm = peak, measured, None
    if mode.carriers > 1:
        composite = Figure("carriers", "N_c", mode.carriers) * peak
        peak, peak_dbm = composite.named(f"composite_{kind}", f"{base}_tot", peak.unit), None
    duty_cycle = _duty_cycle(mode)
    source_based = peak
    if mode.duty_cycle < 1:
        source_based = (peak * duty_cycle).named(f"source_based_{kind}", f"{base}_src", peak.unit)
    return TuneUpPower(mode, peak, peak_dbm or in_dbm(peak), duty_cycle, source_based, declared)


def _with_tolerance(mode: Mode, chains: Figure, base: str, kind: str) -> tuple[Figure, Figure | None]:
    power, dbm = _nominal(mode, chains)
    if not (mode.tolerance and mode.tolerance.value):
        return power, dbm
    tolerance = Figure("tolerance", "T", mode.tolerance.value, mode.tolerance.unit)
    if dbm and tolerance.unit == "dB":
        dbm = (dbm + tolerance).named(f"peak_{kind}", f"{base}_max,dBm", "dBm")
        return (10 ** (dbm / 10)).named("in_milliwatts", f"{base}_max", "mW"), dbm
    raised = power * (10 ** (tolerance / 10) if tolerance.unit == "dB" else 1 + tolerance)
    return raised.named(f"peak_{kind}", f"{base}_max", power.unit), None


def _measured(mode: Mode, numeric_gain: Figure | None) -> Figure | None:
    if mode.measured is None:
        return None
    power, _ = given_power("measured_power", "P_m", mode.measured)
    if not mode.is_radiated:
        return power
    return (power * numeric_gain).named("measured_eirp", "EIRP_m", power.unit) if numeric_gain else None


def _duty_cycle(mode: Mode) -> Figure:
    share: Expr
    match mode.duty_stated_as:
        case TimeSlots(used, of):
            share = Figure("slots_used", "n_on", used) / Figure("slots_in_frame", "n_all", of)
        case OnTime() as times if times.is_uneven:
            share = _worst_share(
                Figure("transmit_time", "t_tx", 60 * times.on.value, "s"),
                Figure("duty_period", "t_per", 60 * times.period.value, "s"),
                Figure("shortest_period", "t_avg", 60 * SHORTEST_AVERAGING_MIN, "s"),
            )
        case OnTime(_, period):
            on = Figure("transmit_time", "t_tx", period.number * mode.duty_cycle, period.unit)
            share = on / Figure("duty_period", "t_per", period.number, period.unit)
        case DutyFactor(db):
            share = 10 ** (Figure("duty_factor", "D_dB", db, "dB") / 10)
        case Pulses(width_us, rate_hz):
            width = Figure("pulse_width", "τ", width_us, "µs")
            rate = Figure("pulse_rate", "PRF", rate_hz, "Hz")
            share = width * rate / Number(1e6, "µs/s", text="1,000,000")
        case None:
            return Figure("duty_cycle", "D", mode.duty_cycle, "%")
    return share.named("duty_cycle", "D", "%")


def in_dbm(power: Figure) -> Figure:
    joint = "," if "_" in power.symbol else "_"
    return (10 * log10(power.number("mW"))).named("in_dbm", f"{power.symbol}{joint}dBm", "dBm")


def given_power(key: str, symbol: str, power: Quantity) -> tuple[Figure, Figure | None]:
    """The power in watts or milliwatts, and in dBm if it was written in decibels."""
    if power.unit.startswith("dB"):
        joint = "," if "_" in symbol else "_"
        dbm = Figure(key, f"{symbol}{joint}dBm", power.number + 30 * (power.unit == "dBW"), "dBm")
        return (10 ** (dbm / 10)).named("in_milliwatts", symbol, "mW"), dbm
    if power.unit in ("W", "kW"):
        return Figure(key, symbol, power.value / 1000, "W"), None
    return Figure(key, symbol, power.value, "mW"), None


def _nominal(mode: Mode, chains: Figure) -> tuple[Figure, Figure | None]:
    match mode.power_kind:
        case "power":
            return given_power("power", "P", mode.power)
        case "eirp" if mode.power.unit == PER_MEGAHERTZ:
            density = Figure("spectral_density", "PSD", mode.power.number, PER_MEGAHERTZ)
            width = Figure("bandwidth", "B", max(mode.frequency.high - mode.frequency.low, 1), "MHz")
            dbm = (density + 10 * log10(width)).named("eirp_over_range", "EIRP_0,dBm", "dBm")
            return (10 ** (dbm / 10)).named("in_milliwatts", "EIRP_0", "mW"), dbm
        case "eirp":
            return given_power("given_eirp", "EIRP_0", mode.power)
        case "power_per_chain":
            each, _ = given_power("power_per_chain", "P_ch", mode.power)
            return (chains * each).named("total_power", "P", each.unit), None
        case "erp":
            erp, _ = given_power("given_erp", "ERP_0", mode.power)
            return (erp * physics.DIPOLE_FACTOR).named("eirp_from_erp", "EIRP_0", erp.unit), None
    assert mode.measured_at
    field = Figure("field_strength", "E_m", mode.power.value, "V/m")
    if mode.power.unit.startswith("dB"):
        level = Figure("field_strength", "E_dB", mode.power.number, mode.power.unit)
        field = (10 ** ((level - 120) / 20)).named("in_volts_per_metre", "E_m", "V/m")
    distance = Figure("measuring_distance", "d_m", mode.measured_at.value / 100, "m")
    return ((field * distance) ** 2 / 30).named("eirp_from_field", "EIRP_0", "W"), None


def averaged_powers(tune_up: TuneUpPower, table: LimitTable) -> list[AveragedPower]:
    """One at each frequency where the mode's range could be worst, lowest first."""
    band = tune_up.mode.frequency
    frequencies = candidates(band.low, band.high, table.edges)
    if isinstance(tune_up.mode.usage, TalkCycle):
        frequencies = candidates(
            band.low, band.high, frequencies + _talk_peaks(tune_up.mode.usage, table, frequencies)
        )
    return [averaged_at(tune_up, table, mhz) for mhz in frequencies]


def averaged_at(tune_up: TuneUpPower, table: LimitTable, mhz: float) -> AveragedPower:
    mode, frequency = tune_up.mode, physics.frequency(mhz)
    band = table.band_at(frequency, looking_up=mhz < mode.frequency.high)
    period = table.period(band, frequency)
    given = mode.usage
    usage = _talk_share(given, period) if isinstance(given, TalkCycle) else Figure("usage", "U", given, "%")
    key, symbol = ("average_eirp", "EIRP") if mode.is_radiated else ("average_power", "P_avg")
    average = (tune_up.peak * tune_up.duty_cycle * usage).named(key, symbol, tune_up.peak.unit)
    return AveragedPower(tune_up, frequency, band, table.limit(band, frequency), period, usage, average)


def _talk_share(cycle: TalkCycle, period: Figure) -> Figure:
    on = Figure("transmit_time", "t_tx", cycle.transmit, "min")
    off = Figure("receive_time", "t_rx", cycle.receive, "min")
    return _worst_share(on, on + off, period).named("usage", "U", "%")


def _worst_share(on: Figure, cycle: Expr, period: Figure) -> Expr:
    """The worst period starts as a transmission does (OET Bulletin 65, Supplement B)."""
    whole = rounded_down(period / cycle).named("whole_cycles", "n")
    rest = (period - whole * cycle).named("time_left", "t_left", period.unit)
    return (whole * on + least(rest, on)).named("on_time", "t_on", period.unit) / period


def _talk_peaks(cycle: TalkCycle, table: LimitTable, frequencies: list[float]) -> list[float]:
    """Where the period shortens with frequency, the share peaks as it just holds one more transmission."""
    peaks = []
    length = cycle.transmit + cycle.receive
    for low, high in pairwise(frequencies):
        band = table.band_at(physics.frequency((low + high) / 2))
        longest, shortest = (table.period(band, physics.frequency(mhz)).value for mhz in (low, high))
        if longest == shortest:
            continue
        first = max(0, math.ceil((shortest - cycle.transmit) / length))
        last = math.floor((longest - cycle.transmit) / length)
        # The peaks change steadily and the limit is flat or rises, so one of the outer two is the worst.
        for cycles in {first, last} if first <= last else ():
            # The period is a power of the frequency.
            along = math.log((cycles * length + cycle.transmit) / longest) / math.log(shortest / longest)
            peaks.append(low * (high / low) ** along)
    return peaks
