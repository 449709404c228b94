"""A spec with no length in feet or inches, for the markets that use only metric units."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from ..spec.model import Quantity, Spec

_METRIC = {"in": ("cm", 1), "ft": ("m", 100)}


def in_metric_units(spec: Spec) -> Spec:
    """Only how a length is written changes. It is found wherever it is, so a new key needs no code here."""
    done: dict[int, Any] = {}  # modes share their antennas, and must still do so

    def converted(value: Any) -> Any:
        if isinstance(value, str | float | int | None):
            return value
        if id(value) not in done:
            done[id(value)] = rebuilt(value)
        return done[id(value)]

    def changes(parts: dict[Any, Any]) -> dict[Any, Any]:
        return {key: new for key, old in parts.items() if (new := converted(old)) is not old}

    def rebuilt(value: Any) -> Any:
        if isinstance(value, Quantity):
            return _metric(value)
        if type(value) is tuple:
            return tuple(map(converted, value)) if changes(dict(enumerate(value))) else value
        if type(value) is dict:
            return value | new if (new := changes(value)) else value
        if is_dataclass(value) and not isinstance(value, type):
            new = changes({each.name: getattr(value, each.name) for each in fields(value)})
            return replace(value, **new) if new else value
        return value

    metric: Spec = converted(spec)
    return metric


def _metric(quantity: Quantity) -> Quantity:
    if quantity.unit not in _METRIC:
        return quantity
    unit, cm = _METRIC[quantity.unit]
    return Quantity(quantity.value, round(quantity.value / cm, 12), unit)
