"""The certified modules of a host, with each grant beside the host's use."""

import math

from ...assessment.assessment import Assessment
from ...assessment.grants import GrantUse, grants_of
from ...equation import plain_quantity
from ...spec.model import Module
from ..filters import number, typed
from .view import view

_UNITS = {"max_power": "dBm", "max_gain": "dBi", "min_distance": "cm"}


@view
class UseLine:
    """`key` is the module's key that bounds the use."""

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
    return [HostedModule(name, module, list(map(_line, uses))) for name, module, uses in grants]


def _line(use: GrantUse) -> UseLine:
    unit, granted = _UNITS[use.key], typed(use.granted)
    if use.granted and not use.granted.unit.startswith(unit):
        value = 10 * math.log10(use.granted.value) if unit == "dBm" else use.granted.value
        granted += f" ({number(round(value, 3))} {unit})"
    used = plain_quantity(round(use.used, 3), unit)
    return UseLine(use.key, (use.band.name or str(use.band)) if use.band else "", granted, used, use.is_over)
