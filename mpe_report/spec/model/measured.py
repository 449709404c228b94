"""A measured result that stands in for the calculation: SAR, a power density, or fields."""

import re
from dataclasses import replace
from typing import NamedTuple

from ..declaration import Kind
from ..kinds import list_of
from ..parse_context import ParseContext
from ..problems import Invalid, quoted
from ..quantities import units
from ..quantities.figures import Quantity
from ..quantities.numbers import NUMBER, tidy
from ..quantities.remarks import without_remarks
from ..quantities.values import UNIT, make
from ..reader import as_items, as_scalar
from ..text.nodes import Node, Scalar

RESULT_KINDS = {
    "sar": units.SAR,
    "density": units.DENSITY,
    "electric": units.FIELD,
    "magnetic": units.MAGNETIC,
}
_MASS = r"\(?(?:over |in )?\b(1|10)[ -]?g\b(?: sar)?\)?"
_ADVICE = "Write it as in 0.35 W/kg, 0.2 mW/cm2, 2 W/m2 or [0.31 A/m, 4.2 V/m]."


class Results(NamedTuple):
    """The highest result of each kind, by the name that `MeasuredMode` gives it."""

    highest: dict[str, Quantity]
    is_over_10_g: bool


def _read_results(node: Node, _: ParseContext) -> Results:
    cells = [
        replace(cell, text=part)
        for cell in map(as_scalar, as_items(node))
        for part in re.split(r"; ?|, | and ", tidy(cell.text))
    ]
    highest = dict(sorted(map(_read_result, cells), key=lambda result: result[1].value))
    if not highest:
        raise Invalid(f"the list is empty. {_ADVICE}")
    if len(highest) > 1 and highest.keys() not in ({"electric", "magnetic"}, {"sar", "density"}):
        raise Invalid("fields cannot be in a mix with SAR or a power density. Keep the result that counts.")
    masses = [found[1] for cell in cells if (found := re.search(_MASS, cell.text, re.I))]
    return Results(highest, "10" in masses)


def _read_result(cell: Scalar) -> tuple[str, Quantity]:
    if re.search(r"(?:@|\bat\b) ?[0-9.,]+ ?[cm]?m\b", cell.text, re.I):
        advice = (
            'Give it under "distance". A field that was measured far away belongs under "field_strength".'
        )
        raise Invalid(f"{quoted(cell.text)} holds a distance. {advice}")
    text = re.sub(r"(?<=[mM])\^?2\b", "²", re.sub(_MASS, "", cell.text, flags=re.I))
    if match := re.fullmatch(rf"({NUMBER}) ?({UNIT})", without_remarks(text, units.SAR)):
        for name, kind in RESULT_KINDS.items():
            if kind.unit(match[2].strip() or cell.unit):
                return name, make(match[1], match[2], kind, cell)
    if match and units.POWER.unit(match[2]):
        raise Invalid(f'{quoted(cell.text)} is a power. A measured power belongs under "measured".')
    raise Invalid(f"{quoted(cell.text)} cannot be read as a measured result. {_ADVICE}")


_ONE = Kind("quantity", units=tuple(unit for kind in RESULT_KINDS.values() for unit in kind.spellings))
_SEVERAL = list_of(_ONE)._replace(offer="Several results", noun="result")
MEASURED_RESULT = _ONE._replace(read=_read_results, also=(_SEVERAL,))
