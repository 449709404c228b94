"""Powers as labs report them: with a tolerance attached, or as a field strength at a distance."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from ..problems import Invalid, quoted
from ..text.nodes import Scalar
from . import units
from .figures import Quantity
from .numbers import NUMBER, UNSIGNED, read_number, tidy
from .remarks import without_remarks
from .values import UNIT, above_zero, make, read_quantity, read_top

_UPPER = rf"(?P<upper>{UNSIGNED}) ?(?P<unit>{UNIT})"
_LOWER = rf"- ?{UNSIGNED} ?(?P<other>{UNIT})"
_TOLERANCES = (
    rf"[±+] ?{_UPPER}(?P<other>)",
    rf"\+ ?{_UPPER} ?(?:[/,~]|to)? ?{_LOWER}",
    rf"{_LOWER} ?(?:[/,~]|to) ?\+ ?{_UPPER}",
)
_HIGHEST_TOLERANCE = {"dB": units.TOLERANCE.highest, "%": 1000}
_HIGHEST_IN_DBM = 5
_ADVICE = "Write a tolerance in dB or %, as in 1 dB, ±10 % or +2/-1 dB."


class Power(NamedTuple):
    """`wording` is its text and its column's title, which may say that it is already averaged."""

    level: Quantity
    tolerance: Quantity | None = None
    measured_at: Quantity | None = None
    wording: str = ""


def read_level(cell: Scalar) -> Quantity:
    return read_top(cell, units.POWER)


def read_power(cell: Scalar) -> Power:
    """`27 dBm`, `8±1 dBm`, `23 dBm +2.7/-1.7 dB` or `1 W ± 10 %`. The upper tolerance counts."""
    text = re.sub(r"[()]", "", without_remarks(cell.text, units.POWER))
    for pattern in _TOLERANCES if "+" in text or "±" in text else ():
        if match := re.fullmatch(rf"(?P<number>{NUMBER}) ?(?P<own>{UNIT}),? ?{pattern}", text):
            break
    else:
        return Power(read_level(cell))
    written = (match["unit"] or match["other"]).strip()
    spread_unit = units.POWER.unit(written)
    level = make(match["number"], match["own"].strip() or (written if spread_unit else ""), units.POWER, cell)
    upper = read_number(match["upper"], cell.decimal_mark)
    if written and not spread_unit:
        return Power(level, _tolerance(upper, written, cell))
    if level.unit.startswith("dB") and spread_unit in (None, level.unit):
        return Power(level, _tolerance(upper, "dB", cell))
    if spread_unit == level.unit or not (written or match["own"].strip()):
        return Power(level, _tolerance(100 * upper / level.number, "%", cell))
    raise Invalid(f"the tolerance in {quoted(cell.text)} is not clear. {_ADVICE}")


def unlabelled(cell: Scalar, label: str, key_ending: str = "") -> Scalar:
    """`4 W EIRP` without its label, which must be that of its key: "eirp", "erp", or "" for conducted."""
    found = re.search(r"\(?\be\.?(i\.?)?r\.?p\b\.?\)?", cell.text, re.I)
    if not found:
        return cell
    written = "eirp" if found[1] else "erp"
    if written != label:
        advice = f'Change the key to "{written}{key_ending}".'
        raise Invalid(f"{quoted(cell.text)} is an {written.upper()}. {advice}")
    return replace(cell, text=cell.text.replace(found[0], " "))


def read_tolerance(cell: Scalar) -> Quantity:
    text = without_remarks(cell.text, units.TOLERANCE)
    for pattern in (rf"{_UPPER}(?P<other>)", *_TOLERANCES):
        if match := re.fullmatch(pattern, text):
            unit = (match["unit"] or match["other"]).strip() or cell.unit
            number = read_number(match["upper"], cell.decimal_mark)
            if unit.lower() == "dbm" and number > _HIGHEST_IN_DBM:
                raise Invalid(f"{quoted(cell.text)} in dBm reads as a power, not a tolerance. {_ADVICE}")
            return _tolerance(number, unit, cell)
    raise Invalid(f"{quoted(cell.text)} does not say how far the power can rise. {_ADVICE}")


def tolerance_db(tolerance: Quantity) -> float:
    return tolerance.value if tolerance.unit == "dB" else 10 * math.log10(1 + tolerance.value)


def _tolerance(number: float, written: str, cell: Scalar) -> Quantity:
    # Labs head the column "dBm" as often as "dB", and mean the same.
    unit = "dB" if written.lower() in ("db", "dbm") else units.SHARE.unit(written)
    if unit is None:
        raise Invalid(f"the tolerance in {quoted(cell.text)} needs its unit. {_ADVICE}")
    if number > _HIGHEST_TOLERANCE[unit]:
        raise Invalid(f"the tolerance in {quoted(cell.text)} is over {_HIGHEST_TOLERANCE[unit]} {unit}.")
    return Quantity(number / 100 if unit == "%" else number, number, unit)


def read_field_strength(cell: Scalar) -> Power:
    level, distance = _split_at(tidy(cell.text))
    column_unit, column_distance = _split_at(cell.unit)
    if not (distance := distance or column_distance):
        advice = f"Write it as in {units.FIELD.example}."
        raise Invalid(f"{quoted(cell.text)} does not say at what distance it was measured. {advice}")
    at = read_quantity(replace(cell, text=distance, unit=""), units.LENGTH)
    strength = read_quantity(replace(cell, text=level, unit=column_unit), units.FIELD)
    return Power(strength, measured_at=above_zero(at, cell))


def _split_at(text: str) -> tuple[str, str]:
    match = re.fullmatch(r"(.*?),? ?\(?(?:@|\bat) ?(.*?)\)?", text, re.I)
    return (match[1], match[2]) if match else (text, "")
