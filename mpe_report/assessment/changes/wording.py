"""The inputs that differ, in words, for the terminal and the exhibit alike."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...equation import plain_number, plain_quantity
from ...rules import REGULATORS, RULE_SETS
from ..inputs import stored_default, stored_keys
from .inputs import InputChange, Path, holds_users_names

_UNITS = {
    "_mw_cm2": "mW/cm²",
    "_w_kg": "W/kg",
    "_v_m": "V/m",
    "_a_m": "A/m",
    "_mhz": "MHz",
    "_dbi": "dBi",
    "_db": "dB",
    "_cm": "cm",
    "_mw": "mW",
    "_min": "min",
}
_CAPITALS = (*(each.name.lower() for each in REGULATORS), "sar")
# Labels for the record's fields that are not keys of the spec.
_LABELS = {
    "gains": "gain",
    "regulator_distance_cm": "distance",
    "evaluated_with": "as evaluated",
    "electric_v_m": "electric field",
    "magnetic_a_m": "magnetic field",
    "density_mw_cm2": "power density",
}
_IF_LEFT_OUT = {"distance_cm": "not given", "regulator_distance_cm": "not given", "rules": "all"}
_MOST_NAMES = 4


class Worded(NamedTuple):
    subject: str
    old: str
    new: str


def in_words(changes: Sequence[InputChange]) -> list[Worded]:
    """Modes of one transmitter that changed alike share a line."""
    modes: dict[tuple[str, str, str, str], list[str]] = {}
    for change in changes:
        owner, mode, keys = _split(change.path)
        labels = (_label(key, keys[:index]) for index, key in enumerate(keys) if isinstance(key, str))
        label = ", ".join(dict.fromkeys(labels))
        if change.band:
            label += f" at {_value(('band_mhz',), change.band)}"
        old, new = (_value(keys, each) for each in _shortened(keys, change.old, change.new))
        if change.path == ("rules",):
            old, new = _editions(change.old), _editions(change.new)
        names = modes.setdefault((owner, label, old, new), [])
        if mode is not None and not (change.is_of_sole_mode and label):
            names.append(f"mode {mode + 1}" if isinstance(mode, int) else mode)
    return [
        Worded(_subject(owner, ", ".join(names), label), old, new)
        for (owner, label, old, new), names in modes.items()
    ]


def _editions(rules: Sequence[str] | None) -> str:
    return "; ".join(RULE_SETS[name].edition if name in RULE_SETS else name for name in rules or ()) or "none"


def _split(path: Path) -> tuple[str, str | int | None, Path]:
    """Whose input it is, its mode, and the keys that are left."""
    match path:
        case ("transmitters", radio, "modes", mode, *keys):
            return str(radio), mode, tuple(keys)
        case ("transmitters", radio, *keys):
            return str(radio) if keys else f"Transmitter {radio}", None, tuple(keys)
        case ("antennas", antenna, *keys):
            return f"Antenna {antenna}", None, tuple(keys)
    return "", None, path


def _shortened(keys: Path, old: Any, new: Any) -> tuple[Any, Any]:
    """Shortens two long lists of a mode's antennas to the names that differ."""
    if keys != ("antennas",) or not (old and new) or len(kept := set(old) & set(new)) <= _MOST_NAMES:
        return old, new
    removed, added = ([name for name in names if name not in kept] for names in (old, new))
    rest = f"{len(kept)} others" if removed else f"{len(kept)} antennas"
    return [*removed, rest], [f"the same {len(kept)}", *added]


def _subject(owner: str, modes: str, label: str) -> str:
    if not owner:
        return label[:1].upper() + label[1:]
    return owner + (f" ({modes})" if modes else "") + (f", {label}" if label else "")


def _label(key: str, above: Path) -> str:
    if above and holds_users_names(above[-1]):
        return key
    if declared := stored_keys().get(key):
        first_word = declared.label.split()[0]
        return declared.label if first_word.isupper() else declared.label[0].lower() + declared.label[1:]
    words = _LABELS.get(key) or key.removesuffix(_ending(key))
    return " ".join(word.upper() if word in _CAPITALS else word for word in words.split("_"))


def _ending(key: str) -> str:
    return next((ending for ending in _UNITS if key.endswith(ending)), "")


def _value(keys: Path, value: Any) -> str:
    key = next((each for each in keys if isinstance(each, str) and _ending(each)), keys[-1] if keys else "")
    match value:
        case None:
            return "as written" if "evaluated_with" in keys else _IF_LEFT_OUT.get(str(key), "none")
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return _figure(str(key), value)
        case list():
            return _list(keys, str(key), value)
        case {"value": number, "unit": unit}:
            return f"{_value((), number)} {unit}"
        case {"gain_dbi": gain, "band_mhz": band}:
            return _value(("gain_dbi",), gain) + (f" at {_value(('band_mhz',), band)}" if band else "")
        case dict():
            return _entry(keys, value)
    return " ".join(str(value).split())


def _list(keys: Path, key: str, values: list[Any]) -> str:
    match values:
        case []:
            return "none"
        case [float(low), float(high)] if key.endswith("_mhz"):
            return "–".join(dict.fromkeys(plain_number(each, 10) for each in (low, high))) + " MHz"
    if key == "simultaneous":
        return "; ".join(map(_group, values))
    return ("; " if isinstance(values[0], dict) else ", ").join(_value(keys, each) for each in values)


def _group(names: Any) -> str:
    if not isinstance(names, list):
        return str(names)
    return " + ".join(map(str, names)) + " alone" * (len(names) == 1)


def _figure(key: str, number: float) -> str:
    if key in stored_keys() and stored_keys()[key].kind.units == ("%",):
        return f"{plain_number(100 * number, 6)} %"
    figure = plain_quantity(number, _UNITS.get(_ending(key), ""), 6).rstrip()
    if _ending(key) == "_mw" and number > 0:
        return f"{figure} ({plain_number(round(10 * math.log10(number), 2))} dBm)"
    return figure


def _entry(keys: Path, entry: dict[str, Any]) -> str:
    """Describes a whole antenna, transmitter or mode by the values that are not defaults."""
    parts = []
    for key, value in entry.items():
        is_default = value in (None, [], {}, stored_default(key))
        if is_default or key == "evaluated_with" or (key == "name" and not keys):
            continue
        text = _value((*keys[-1:], key), value)
        parts.append(text if key in ("name", "modes", "frequency_mhz") else f"{_label(key, keys)} {text}")
    return ", ".join(parts) or "none"
