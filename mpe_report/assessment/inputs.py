"""The spec as a record stores it. Add to these shapes, and never rename or remove.

A field that is declared with `key` is stored with no code here. Only the fields built from several keys, and
those whose released shape is their own, are written out.
"""

import functools
from dataclasses import is_dataclass
from typing import Any

from ..exposure.gain import loss_of
from ..spec.declaration import Key, Kind, every_key, fields_of
from ..spec.model import Antenna, Band, Cable, MeasuredMode, Mode, Quantity, Rating, Spec, Transmitter
from .plain import Facts, plain


def inputs_of(spec: Spec) -> Facts:
    by_regulator = {name.lower(): _stored(each) for name, each in spec.regulator_distances.items()}
    return _facts(
        spec,
        report={"report": {key: plain(getattr(spec.report, key)) for key in ("number", "revision", "date")}},
        rules={"rules": list(spec.rules)},
        environments={"environments": list(spec.environments)},
        distances={"distance_cm": _stored(spec.distances), "regulator_distance_cm": by_regulator},
        antennas={"antennas": [_antenna(each) for each in spec.antennas]},
        transmitters={"transmitters": [_transmitter(each) for each in spec.transmitters]},
        groups={"simultaneous": _stored(spec.groups)},
    )


@functools.cache
def stored_keys() -> dict[str, Key]:
    """Each declared key, by its name in a record. Keys of one name must share their label and default."""
    return {key.stored_name: key for key in reversed(list(every_key(Spec)))}


def stored_default(name: str) -> Any:
    key = stored_keys().get(name)
    return key and _stored(key.default, key.kind)


def _facts(record: object, declared_by: type | None = None, /, **built: Facts) -> Facts:
    """Each declared field under its stored name, but with `built` in place of the fields that it names."""
    facts: Facts = {}
    for field, key in fields_of(declared_by or type(record)).items():
        if field in built:
            facts |= built[field]
        elif key and hasattr(record, field):
            facts[key.stored_name] = _stored(getattr(record, field), key.kind)
    return facts


def _stored(value: Any, kind: Kind | None = None) -> Any:
    match value:
        case None | str() | int() | float():
            return value
        case Quantity():
            return value.value
        case Band():
            return [value.low, value.high]
        case Rating():
            return {"gain_dbi": value.gain.value, "band_mhz": _stored(value.band)}
        case Cable():
            loss = loss_of(value)
            return loss and loss.value
        case tuple() if not (kind and kind.shape == "named"):
            return [_stored(each) for each in value]
        case tuple() | dict():
            return {name: _stored(each) for name, each in dict(value).items()}
    return _facts(value) if is_dataclass(value) else plain(value)


def _as_written(written: Facts, evaluated: Facts) -> Facts:
    """The written figures are stored, so that `diff` does not report a safer reading as a change."""
    safer = {key: each for key, each in evaluated.items() if each != written.get(key)}
    return written | {"evaluated_with": safer}


def _antenna(antenna: Antenna) -> Facts:
    def facts(form: Antenna) -> Facts:
        gains, loss = _stored(form.ratings), _stored(form.cable)
        return _facts(form, name={"name": form.name}, ratings={"gains": gains}, cable={"cable_loss_db": loss})

    return _as_written(facts(antenna.written or antenna), facts(antenna))


def _transmitter(radio: Transmitter) -> Facts:
    modes = [_mode(each) if isinstance(each, Mode) else _measured_mode(each) for each in radio.all_modes]
    return _facts(radio, name={"name": radio.name}, modes={"modes": modes})


def _measured_mode(mode: MeasuredMode) -> Facts:
    results = {
        "sar_w_kg": mode.sar,
        "density_mw_cm2": mode.density,
        "electric_v_m": mode.electric,
        "magnetic_a_m": mode.magnetic,
    }
    measured = {"measured_exposure": {key: result.value for key, result in results.items() if result}}
    return (_mode(mode.stated) if mode.stated else {}) | _facts(mode, Mode, measured_exposure=measured)


def _mode(mode: Mode) -> Facts:
    evaluated = _mode_keys(mode)
    facts = _as_written(_mode_keys(mode.written) if mode.written else evaluated, evaluated)
    if "antenna" in mode.where:  # a table's row that names its gain
        named = mode.antenna_systems[0].antenna
        return facts | {"antenna": named.name if named else None}
    if mode.written:
        was, now = _listed_antennas(mode.written), _listed_antennas(mode)
        facts["evaluated_with"].pop("antennas", None)
        if safer := {name: figures for name, figures in now.items() if figures != was.get(name)}:
            facts["evaluated_with"]["antennas"] = safer
    return facts | {"antenna": None}


def _listed_antennas(mode: Mode) -> Facts:
    """Each listed antenna's own figures, as the mode uses them."""
    return {
        each.antenna.name: {
            "gain_dbi": each.gains[0].value,
            "cable_loss_db": each.cable.total_db if each.cable and each.antenna.cable else None,
            "diameter_cm": _stored(each.antenna.diameter),
        }
        for each in mode.antenna_systems
        if each.antenna
    }


def _mode_keys(mode: Mode) -> Facts:
    systems, first, tolerance = mode.antenna_systems, mode.antenna_systems[0], mode.tolerance
    is_listed = first.antenna is not None and "antenna" not in mode.where
    own_gain = "max" if first.origin == "solved" else _stored(first.gains) or None
    shared_cables = (each.cable for each in systems if not (each.antenna and each.antenna.cable))
    return _facts(
        mode,
        power={f"{mode.power_kind}_{'v_m' if mode.measured_at else 'mw'}": mode.power.value},
        measured_at={"measured_at_cm": _stored(mode.measured_at)},
        tolerance={"tolerance": tolerance and {"value": tolerance.number, "unit": tolerance.unit}},
        antenna_systems={
            "gain_dbi": None if is_listed else own_gain,
            "antennas": [each.antenna.name for each in systems if is_listed and each.antenna],
            "cable_loss_db": _stored(next(shared_cables, None)),
        },
        losses={"losses_db": {each.name: each.loss_db for each in mode.losses}},
        measured_exposure={"measured_exposure": None},
    )
