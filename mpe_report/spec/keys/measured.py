"""A measured result that stands in for the calculation: SAR, a power density, or fields."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model import Band, Quantity
from ..problems import Invalid, quoted
from ..quantities import units
from ..quantities.numbers import NUMBER, tidy
from ..quantities.remarks import without_remarks
from ..quantities.values import UNIT, make
from ..reading import Reading
from ..text.nodes import Node, Scalar
from . import fields
from .exposure import KnownRules, environments_of
from .fields import Field, Values, as_items, as_scalar

_KINDS = {"sar": units.SAR, "density": units.DENSITY, "electric": units.FIELD, "magnetic": units.MAGNETIC}
_MASS = r"\(?(?:over |in )?\b(1|10)[ -]?g\b(?: sar)?\)?"
_ADVICE = "Write it as in 0.35 W/kg, 0.2 mW/cm2, 2 W/m2 or [0.31 A/m, 4.2 V/m]."


class Results(NamedTuple):
    """The highest result of each kind, by the name that `MeasuredMode` gives it."""

    highest: dict[str, Quantity]
    is_over_10_g: bool


def _read_results(node: Node, _: Reading) -> Results:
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
        for name, kind in _KINDS.items():
            if kind.unit(match[2].strip() or cell.unit):
                return name, make(match[1], match[2], kind, cell)
    if match and units.POWER.unit(match[2]):
        raise Invalid(f'{quoted(cell.text)} is a power. A measured power belongs under "measured".')
    raise Invalid(f"{quoted(cell.text)} cannot be read as a measured result. {_ADVICE}")


MEASURED_EXPOSURE = Field(
    _read_results,
    "A measured result in place of the calculation, as in 0.35 W/kg, 2 W/m2 or [0.31 A/m, 4.2 V/m].",
    fields.either({"type": "string"}, fields.list_of({"type": "string"})),
)


def check_measured(device: Values, mode: Values, reading: Reading) -> None:
    """Report a result that cannot clear this device."""
    where = mode.where["measured_exposure"]
    with reading.reporting(where, "measured_exposure"):
        if "source" not in mode:
            raise Invalid('name the report that it comes from, as in "source: SAR report S-1".')
    with reading.reporting(where, "measured_exposure"):
        if mode.valid.get("gain") == "max":
            raise Invalid('a result holds only for the antenna that was measured. Remove "gain: max".')
        if results := mode.valid.get("measured_exposure"):
            _check_kind(results, device, mode.valid.get("frequency"))


def _check_kind(results: Results, device: Values, band: Band | None) -> None:
    category = device.valid.get("category")
    if "sar" in results.highest and category in ("fixed", "mobile"):
        raise Invalid(
            f"SAR is for a portable device. For a {category} one, give a power density, as in 0.2 mW/cm2, "
            "or the power and the gain."
        )
    known: Sequence[KnownRules] = device.valid.get("rules", ())
    if results.is_over_10_g and any(
        rules.sar_grams(bool(device.valid.get("extremity"))) < 10 for rules in known
    ):
        raise Invalid('SAR over 10 g is for a limb. Give the SAR over 1 g, or set "extremity: true".')
    if band is None or category is None:
        return
    gaps = (
        rules.measured_gap(
            results.highest,
            band.low,
            band.high,
            portable=category == "portable",
            environments=environments_of(device),
        )
        for rules in known
    )
    if instead := next(filter(None, gaps), None):
        kinds = " and ".join(_KINDS[kind].name for kind in results.highest)
        raise Invalid(f"{kinds} at {band} cannot be evaluated. {instead}")
