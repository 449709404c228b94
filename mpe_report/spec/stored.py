"""A JSON record that was stored with a filing, checked for what a comparison reads from it."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from . import limits
from .model import FORMAT, StoredRecord
from .problems import Invalid, Where
from .text.files import Source, decode

# A shape is a test of one value, a list of one shape, or a mapping. A key that ends in "?" may be left out.
Test = Callable[[Any], bool]


def _of_type(*types: type) -> Test:
    return lambda value: type(value) in types


def _from_zero_to(highest: float) -> Test:
    return lambda value: _NUMBER(value) and 0 <= value <= highest


def _list_of(item: Test, length: int | None = None) -> Test:
    return lambda value: type(value) is list and all(map(item, value)) and length in (None, len(value))


def _or_null(test: Test) -> Test:
    return lambda value: value is None or test(value)


_TEXT, _NUMBER, _MAPPING = _of_type(str), _of_type(int, float), _of_type(dict)
_RATING = {"gain_dbi": _NUMBER, "band_mhz": _or_null(_list_of(_NUMBER, 2))}
_ANTENNA = {"name": _TEXT, "type": _or_null(_TEXT), "gains": [_RATING], "gains?": bool}  # not empty
_TRANSMITTER = {"name": _TEXT, "modes?": [{"name?": _or_null(_TEXT), "antennas?": [_TEXT]}]}
_EVALUATION = {
    "rules": _TEXT,
    "environment": ("uncontrolled", "controlled").__contains__,
    "verdict": ("complies", "exceeds-limit", "needs-evaluation").__contains__,
    "distance_cm": _from_zero_to(1e30),
    "total_ratio": _or_null(_from_zero_to(1e50)),
}
_EXHIBIT = {
    "name": _TEXT,
    "variant": _or_null(_TEXT),
    "inputs": {"report": _MAPPING, "antennas": [_ANTENNA], "transmitters": [_TRANSMITTER]},
    "evaluations": [_EVALUATION],
    "manual": _or_null(_list_of(_MAPPING)),
}


def _damaged(value: Any, shape: Any, path: str) -> Iterator[str]:
    """The dotted path of each part that does not have its shape."""
    if isinstance(shape, dict) and isinstance(value, dict):
        for written, inner in shape.items():
            if (key := written.rstrip("?")) in value:
                yield from _damaged(value[key], inner, f"{path}.{key}")
            elif key == written:
                yield f"{path}.{key}"
    elif isinstance(shape, list) and isinstance(value, list):
        for position, item in enumerate(value):
            yield from _damaged(item, shape[0], f"{path}.{position}")
    elif not (callable(shape) and shape(value)):
        yield path


def _check_printable(value: Any, depth: int = 0) -> None:
    """Raises ValueError for nesting that would overflow the stack, or for half of a surrogate pair."""
    if depth > limits.NESTING:
        raise ValueError(depth)
    if isinstance(value, str):
        value.encode()
    elif isinstance(value, dict | list):
        for each in (*value, *value.values()) if isinstance(value, dict) else value:
            _check_printable(each, depth + 1)


def _finite(text: str) -> float:
    if not abs(number := float(text)) < 1e100:
        raise ValueError(text)
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


def read_records(path: Path, source: Source) -> list[StoredRecord]:
    """The one exhibit of a NAME.json, or all those in the saved output of `check --json`."""
    text = decode(source.read(path, limits.RECORD_BYTES, "record"), str(path))
    advice = "Name a NAME.json that mpe-report wrote, or a spec."
    try:
        stored = json.loads(text, parse_float=_finite, parse_int=_whole, parse_constant=_finite)
        _check_printable(stored)
    except (ValueError, RecursionError) as error:
        raise Invalid(f"This is not JSON. {advice}", Where(str(path), getattr(error, "lineno", 1))) from None
    top = Where(str(path), 1)
    if not isinstance(stored, dict) or "format" not in stored:
        raise Invalid(f"This is not a record. {advice}", top)
    if stored["format"] != FORMAT:
        raise Invalid(f"The record is not in format {FORMAT}. A newer release may read it.", top)
    entries = stored.get("exhibits", [stored])
    if not isinstance(entries, list) or not entries:
        raise Invalid(f"The record holds no exhibit. {advice}", top)
    for entry in entries:
        if (place := next(_damaged(entry, _EXHIBIT, ""), None)) is not None:
            raise Invalid(f'The record\'s "{place[1:] or "exhibits"}" is missing or damaged. {advice}', top)
    return [StoredRecord(entry["name"], entry["variant"], entry, str(path)) for entry in entries]
