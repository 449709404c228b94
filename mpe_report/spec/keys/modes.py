"""A transmitter's modes, each checked as a whole and against the antenna list."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ..model import PER_MEGAHERTZ, AntennaSystem, MeasuredMode, Mode, OnTime, Quantity, Transmitter
from ..model.antennas import Gains
from ..model.averaging import Duty
from ..parse_context import ParseContext
from ..reader import Values, build
from .antenna_systems import antenna_systems_of, check_names, resolve_antenna_name
from .band_readings import at_named_link, with_other_bands
from .exposure import check_measured
from .inheritance import ModeValues
from .markets import as_seen_by
from .safer_readings import with_choices
from .unused import Built, account_for

_SHORTER_AVERAGING_FROM_MHZ = 10_000


def build_transmitter(
    name: str, written: Sequence[ModeValues], device: Values, context: ParseContext
) -> Transmitter:
    """A mode that has a problem is reported, and left out."""
    modes, measured_modes = [], []
    built: list[Built] = []
    above: ModeValues | None = None
    antennas, is_fixed = device.valid["antennas"], device.valid.get("category") == "fixed"
    for position, as_written in enumerate(written):
        if "gain" in as_written.own.valid:
            above = as_written
        elif above and "context" in as_written.valid and not (antennas.all or "gain" in as_written):
            # No other gain is on offer, so the table's blank is a merged cell.
            where = as_written.where | {"gain": above.where["gain"]}
            valid = as_written.valid | {"gain": above.valid["gain"]}
            as_written = replace(as_written, where=where, valid=valid)
        values = resolve_antenna_name(as_written, antennas)
        linked = at_named_link(name, values)
        make = partial(_sound_mode, name, position, as_seen_by(values, device))
        if (mode := make(linked, context)) is None:
            continue
        mode = with_other_bands(name, mode, linked, is_fixed, make)
        with_power = mode.stated if isinstance(mode, MeasuredMode) else mode
        if with_power:
            _warn_of_carriers(name, values, context)
        if isinstance(mode, MeasuredMode):
            _warn_of_inherited_result(name, values, device, context)
            measured_modes.append(mode)
        else:
            modes.append(mode)
        built.append((values, with_power))
    if built and not context.problems:
        account_for(name, built, antennas, context)
    own = written[0].transmitter if written else Values({})
    return build(Transmitter, own, name=name, modes=tuple(modes), measured_modes=tuple(measured_modes))


def _sound_mode(
    transmitter: str, position: int, device: Values, values: ModeValues, context: ParseContext
) -> Mode | MeasuredMode | None:
    before = len(context.problems)
    mode = _mode(transmitter, values, device, context)
    if values.is_measured:
        check_measured(device, values, context)
    if not values.is_sound or len(context.problems) > before:
        return None
    if mode and "context" in values.valid and not values.is_measured:
        from .table_modes import checked_against_row  # most specs have no table, and start sooner

        mode = checked_against_row(mode, values.valid["context"], transmitter, context)
    mode = mode and with_choices(transmitter, mode, values, device.valid["antennas"])
    return _measured_mode(values, position, mode) if values.is_measured else mode


def _warn_of_carriers(transmitter: str, values: ModeValues, context: ParseContext) -> None:
    kind = values.power_kind
    if (
        kind
        and "carriers" not in values
        and re.search(r"(per|each|/) ?carrier", values.valid[kind].wording, re.I)
    ):
        message = f'{transmitter}: the power is for each carrier, and one is evaluated. Give "carriers".'
        context.warn("carriers-assumed", values.where[kind], message)


def _warn_of_inherited_result(
    transmitter: str, values: ModeValues, device: Values, context: ParseContext
) -> None:
    """A portable device is left alone: a mode's own gain there is the same antenna in another band."""
    key = next((key for key in ("gain", "antennas") if key in values.own), None)
    if key and "measured_exposure" not in values.own and device.valid.get("category") != "portable":
        fact = f"A mode of {transmitter} has its own antenna, but takes the transmitter's measured result."
        advice = 'Move "measured_exposure" to the modes that were measured, and the rest are calculated.'
        context.warn("unused-value", values.where[key], f"{fact} {advice}", fact)


def _measured_mode(values: ModeValues, position: int, stated: Mode | None) -> MeasuredMode:
    results, duty = values.valid["measured_exposure"].highest, values.valid.get("duty_cycle", Duty(1.0))
    return build(MeasuredMode, values, position=position, stated=stated, duty_cycle=duty.share, **results)


def _mode(transmitter: str, values: ModeValues, device: Values, context: ParseContext) -> Mode | None:
    here, name, kind = values.where[""], values.valid.get("name"), values.power_kind
    subject = f"{transmitter}, {name}" if name else transmitter
    if "frequency" not in values:
        advice = "Give one or a range, as in 902-928 MHz."
        context.report(here.lacking("frequency"), f'{subject}: "frequency" is missing. {advice}')
    if kind is None and not values.is_measured:
        others = "or one of power_per_chain, eirp, erp, field_strength and measured_exposure"
        advice = f"Give it, as in 27 dBm, {others}."
        context.report(here.lacking("power"), f'{subject}: "power" is missing. {advice}')
    check_names(values, device, context)
    if values.is_measured and (kind is None or not _can_be_calculated(values, device)):
        return None
    chains = _chains(values, context)
    systems: tuple[AntennaSystem, ...] = ()
    with context.reporting(values.where.get("gain") or values.where.get("antennas") or here, subject):
        systems = antenna_systems_of(values, device.valid["antennas"], _needs_gain(values, device))
    if kind is None or not systems or not values.is_sound or "frequency" not in values.valid:
        return None
    power, duty = values.valid[kind], values.valid.get("duty_cycle", Duty(1.0))
    is_slow = isinstance(duty.stated_as, OnTime) and duty.stated_as.is_over_a_second
    if is_slow and values.valid["frequency"].high > _SHORTER_AVERAGING_FROM_MHZ:
        message = "above 10 GHz, the period is at most 1 s. Give the highest share of any averaging period."
        context.report(values.where["duty_cycle"], f"duty_cycle: {message}")
    return build(
        Mode,
        values,
        power_kind=kind,
        power=_over_the_range(power.level, values, context),
        measured_at=power.measured_at,
        antenna_systems=systems,
        duty_cycle=duty.share,
        duty_stated_as=duty.stated_as,
        chains=chains,
    )


def _over_the_range(level: Quantity, values: ModeValues, context: ParseContext) -> Quantity:
    """A signal that is narrower than 1 MHz has all its power in one megahertz."""
    if level.unit != PER_MEGAHERTZ:
        return level
    band = values.valid["frequency"]
    if band.low == band.high:
        message = "a figure in dBm/MHz needs the range that the signal fills, as in 7737-8237 MHz."
        context.report(values.where["eirp"], f"eirp: {message}")
    return replace(level, value=level.value * max(band.high - band.low, 1))


def _can_be_calculated(values: ModeValues, device: Values) -> bool:
    band = values.valid.get("frequency")
    return not (band and any(rules.gap(band.low, band.high) for rules in device.valid.get("rules", ())))


def _needs_gain(values: ModeValues, device: Values) -> bool:
    if values.is_measured:
        return False
    return device.valid.get("category") != "portable" or any(
        rules.needs_gain for rules in device.valid.get("rules", ())
    )


def _chains(values: Values, context: ParseContext) -> int:
    gains, stated = values.valid.get("gain"), values.valid.get("chains")
    if isinstance(gains, Gains) and gains.is_list:
        if stated not in (None, len(gains.chains)):
            message = (
                f'gain: the list has {len(gains.chains)} gains, but "chains" is {stated}. Give one for each.'
            )
            context.report(values.where["gain"], message)
        return len(gains.chains)
    if "power_per_chain" in values and "chains" not in values and (gains or "gain" not in values):
        context.report(
            values.where["power_per_chain"], 'power_per_chain: give "chains" too, as in chains: 2.'
        )
    return stated or 1
