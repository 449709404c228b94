"""Units that differ only by a shift of the decimal point, so a change of unit needs no line of working."""

from functools import cache

_DECADES = (
    {"mW": 0, "W": 3, "kW": 6, "MW": 9, "GW": 12},
    {"mm": -1, "cm": 0, "m": 2},
    {"cm²": 0, "m²": 4},
    {"MHz": 0, "GHz": 3},
    {"W/m²": -1, "mW/cm²": 0},
)
# From this number on, a figure is easier to read in the next unit.
_NEXT_UNITS = {
    "mW": (1e5, "W"),
    "W": (1e5, "kW"),
    "kW": (1e3, "MW"),
    "MW": (1e3, "GW"),
    "cm": (1e3, "m"),
    "cm²": (1e4, "m²"),
}
_SI = {"mW": "W", "mm": "m", "cm": "m", "cm²": "m²", "mW/cm²": "W/m²"}


@cache
def decimal_shift(unit: str, to: str) -> int:
    if unit == to:
        return 0
    family = next(family for family in _DECADES if unit in family)
    return family[unit] - family[to]


@cache
def in_base_unit(unit: str) -> tuple[str, int]:
    """The first unit of its family, and how far the decimal point moves right to reach it."""
    base = next((next(iter(family)) for family in _DECADES if unit in family), unit)
    return base, decimal_shift(unit, base)


def is_large(value: float, unit: str) -> bool:
    return unit in _NEXT_UNITS and value >= _NEXT_UNITS[unit][0]


def readable_unit(value: float, unit: str) -> str:
    """The same unit, unless the figure is large."""
    return _converted(value, unit, _NEXT_UNITS[unit][1]) if is_large(value, unit) else unit


def si_unit(value: float, unit: str) -> str:
    """Watts and metres, so that the units of a line cancel. A large power takes a prefix."""
    return _converted(value, unit, _SI.get(unit, unit))


def _converted(value: float, unit: str, to: str) -> str:
    return readable_unit(value * 10.0 ** decimal_shift(unit, to), to)
