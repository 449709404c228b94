"""The spec as a record stores it. Add to these shapes, and never rename or remove."""

from typing import Any

from ..exposure.gain import loss_of
from ..spec.model import Antenna, MeasuredMode, Mode, Quantity, Spec, TalkCycle, Transmitter
from .plain import Facts, plain


def inputs_of(spec: Spec) -> Facts:
    report = spec.report
    return {
        "product": plain(spec.product),
        "report": {"number": report.number, "revision": report.revision, "date": plain(report.date)},
        "rules": list(spec.rules),
        "category": spec.category,
        "environments": list(spec.environments),
        "distance_cm": {tier: distance.value for tier, distance in spec.distances.items()},
        "regulator_distance_cm": {
            regulator.lower(): {tier: distance.value for tier, distance in distances.items()}
            for regulator, distances in spec.regulator_distances.items()
        },
        "reflection": spec.reflection,
        "extremity": spec.extremity,
        "implant": spec.implant,
        "antenna_spacing_cm": _value(spec.antenna_spacing),
        "antennas": [_antenna(each) for each in spec.antennas],
        "transmitters": [_transmitter(each) for each in spec.transmitters],
        "simultaneous": plain(spec.groups),
    }


def _value(quantity: Quantity | None) -> float | None:
    return quantity.value if quantity else None


def _as_written(written: Facts, evaluated: Facts) -> Facts:
    """The figures stay as they were written, so that a safer reading of them is no change to the device."""
    return written | {
        "evaluated_with": {key: each for key, each in evaluated.items() if each != written.get(key)}
    }


def _antenna(antenna: Antenna) -> Facts:
    facts = _antenna_keys(antenna)
    return _as_written(_antenna_keys(antenna.written) if antenna.written else facts, facts)


def _antenna_keys(antenna: Antenna) -> Facts:
    loss = loss_of(antenna.cable)
    return {
        "name": antenna.name,
        "type": antenna.type,
        "part_number": antenna.part_number,
        "manufacturer": antenna.manufacturer,
        "connector": antenna.connector,
        "gains": [
            {"gain_dbi": each.gain.value, "band_mhz": [each.band.low, each.band.high] if each.band else None}
            for each in antenna.ratings
        ],
        "cable_loss_db": loss.value if loss else None,
        "diameter_cm": _value(antenna.diameter),
        "efficiency": antenna.efficiency,
        "feed_diameter_cm": _value(antenna.feed_diameter),
        "integral": antenna.integral,
    }


def _transmitter(radio: Transmitter) -> Facts:
    modes = [_mode(each) for each in radio.modes]
    for measured in radio.measured_modes:
        modes.insert(measured.position, _measured_mode(measured))
    return {
        "name": radio.name,
        "distance_cm": _value(radio.distance),
        "integral": radio.integral,
        "bands_together": radio.bands_together,
        "modes": modes,
    }


def _measured_mode(mode: MeasuredMode) -> Facts:
    results = {
        "sar_w_kg": mode.sar,
        "density_mw_cm2": mode.density,
        "electric_v_m": mode.electric,
        "magnetic_a_m": mode.magnetic,
    }
    return {
        **(_mode(mode.stated) if mode.stated else {}),
        "name": mode.name,
        "frequency_mhz": [mode.frequency.low, mode.frequency.high],
        "source": mode.source,
        "duty_cycle": mode.duty_cycle,
        "usage": _usage(mode.usage),
        "measured_exposure": {key: result.value for key, result in results.items() if result},
    }


def _usage(usage: float | TalkCycle) -> float | Facts:
    if isinstance(usage, TalkCycle):
        return {"transmit_min": usage.transmit, "receive_min": usage.receive}
    return usage


def _mode(mode: Mode) -> Facts:
    evaluated = _mode_keys(mode)
    facts = _as_written(_mode_keys(mode.written) if mode.written else evaluated, evaluated)
    if "antenna" in mode.where:
        named = mode.antenna_systems[0].antenna
        return facts | {"antenna": named.name if named else None}
    if mode.written:
        was, now = _listed(mode.written), _listed(mode)
        facts["evaluated_with"].pop("antennas", None)
        if safer := {name: figures for name, figures in now.items() if figures != was.get(name)}:
            facts["evaluated_with"]["antennas"] = safer
    return facts | {"antenna": None}


def _listed(mode: Mode) -> Facts:
    """Each listed antenna's own figures, as the mode uses them."""
    return {
        each.antenna.name: {
            "gain_dbi": each.gains[0].value,
            "cable_loss_db": each.cable.total_db if each.cable and each.antenna.cable else None,
            "diameter_cm": _value(each.antenna.diameter),
        }
        for each in mode.antenna_systems
        if each.antenna
    }


def _mode_keys(mode: Mode) -> Facts:
    is_listed = mode.antenna_systems[0].antenna is not None and "antenna" not in mode.where
    tolerance, first = mode.tolerance, mode.antenna_systems[0]
    shared = next(
        (system.cable for system in mode.antenna_systems if not (system.antenna and system.antenna.cable)),
        None,
    )
    loss = loss_of(shared)
    own_gain: Any = "max" if first.origin == "solved" else [gain.value for gain in first.gains] or None
    return {
        "name": mode.name,
        "frequency_mhz": [mode.frequency.low, mode.frequency.high],
        f"{mode.power_kind}_{'v_m' if mode.measured_at else 'mw'}": mode.power.value,
        "measured_at_cm": _value(mode.measured_at),
        "tolerance": {"value": tolerance.number, "unit": tolerance.unit} if tolerance else None,
        "measured_mw": _value(mode.measured),
        "duty_cycle": mode.duty_cycle,
        "usage": _usage(mode.usage),
        "gain_dbi": None if is_listed else own_gain,
        "antennas": [system.antenna.name for system in mode.antenna_systems if is_listed and system.antenna],
        "cable_loss_db": loss.value if loss else None,
        "chains": mode.chains,
        "correlated": mode.correlated,
        "eirp_limit_mw": _value(mode.eirp_limit),
        "erp_limit_mw": _value(mode.erp_limit),
        "source": mode.source,
        "carriers": mode.carriers,
        "losses_db": {each.name: each.loss_db for each in mode.losses},
        "measured_exposure": None,
    }
