"""The certified modules of a host, with each grant beside the host's use."""

import math
from collections.abc import Iterator

from ...assessment.assessment import Assessment
from ...assessment.grants import UNITS, Grant, GrantUse, grants_of
from ...spec.model import Band, Module, Quantity
from ..filters import number, typed
from . import view


@view
class UseLine:
    """`key` is the module's key that bounds the use. `used` is empty where the spec does not give it."""

    key: str
    band: str
    granted: str
    used: str
    is_over: bool


@view
class HostedModule:
    transmitter: str
    module: Module
    lines: list[UseLine]


def modules_view(assessment: Assessment) -> list[HostedModule]:
    grants = grants_of(assessment.spec, assessment.evaluations)
    return [HostedModule(each.transmitter, each.module, list(_lines(each))) for each in grants]


def _lines(grant: Grant) -> Iterator[UseLine]:
    """A radiated or measured figure may come with no gain or power to set beside the grant's."""
    module = grant.module
    granted: dict[str, list[tuple[Band | None, Quantity | None]]] = {
        "max_power": [(None, module.max_power)],
        "max_gain": [(each.band, each.gain) for each in module.max_gain],
    }
    for key in UNITS:
        uses = [each for each in grant.uses if each.key == key]
        yield from (
            map(_line, uses)
            if uses
            else (
                UseLine(key, _name(band), typed(figure), "", False)
                for band, figure in granted.get(key, ())
                if figure
            )
        )


def _name(band: Band | None) -> str:
    return (band.name or str(band)) if band else ""


def _line(use: GrantUse) -> UseLine:
    unit, granted = UNITS[use.key], typed(use.granted)
    if use.granted and not use.granted.unit.startswith(unit):
        value = 10 * math.log10(use.granted.value) if unit == "dBm" else use.granted.value
        granted += f" ({number(round(value, 3))} {unit})"
    return UseLine(use.key, _name(use.band), granted, use.used_text, use.is_over)
