"""The operating conditions: the modes, what a reader must know about them, and what is on together."""

from typing import Literal

from ...spec.model import Spec
from ..inventory import Inventory
from .modes import ModeLine, ModeLines
from .view import view

Together = Literal["alone", "never", "always", "in groups"]


@view
class Operation:
    lines: list[ModeLine]
    count: int
    is_all_conducted: bool
    has_conducted_power: bool
    has_zero_tolerance: bool
    lacks_tolerance: bool
    has_duty_cycle: bool
    has_usage: bool
    has_measured_power: bool
    has_gain_range: bool
    has_gain_per_chain: bool
    has_cdd: bool
    has_assumed_gain: bool
    has_unneeded_gain: bool
    has_carriers: bool
    shared_source: str
    has_several_rows: bool
    has_choice_of_antennas: bool
    together: Together
    groups: list[tuple[str, ...]]


def operation_view(spec: Spec, inventory: Inventory) -> Operation:
    modes, lines = [mode for _, mode in inventory.modes], ModeLines(spec, inventory)
    unnamed = [(mode, system) for mode in modes for system in mode.antenna_systems if not system.antenna]
    return Operation(
        lines=[lines.of(*each) for each in inventory.modes],
        count=inventory.mode_count,
        is_all_conducted=all(mode.power_kind == "power" for mode in modes),
        has_conducted_power=any(not mode.is_radiated for mode in modes),
        has_zero_tolerance=any(mode.tolerance and not mode.tolerance.value for mode in modes),
        lacks_tolerance=any(mode.tolerance is None for mode in modes),
        has_duty_cycle=lines.has_duty_cycle,
        has_usage=lines.has_usage,
        has_measured_power=any(mode.measured for mode in modes),
        has_gain_range=any(gain.low is not None for _, system in unnamed for gain in system.gains),
        has_gain_per_chain=any(mode.chains > 1 and system.gains for mode, system in unnamed),
        has_cdd=any(mode.cdd and mode.chains > 1 for mode in modes),
        has_assumed_gain=any(system.origin == "assumed" for _, system in unnamed),
        has_unneeded_gain=any(
            system.origin == "unneeded" for mode in modes for system in mode.antenna_systems
        ),
        has_carriers=lines.has_carriers,
        shared_source=(modes[0].source or "").rstrip(".") if modes and lines.share_a_source else "",
        has_several_rows=inventory.row_count > sum(bool(radio.modes) for radio in spec.transmitters),
        has_choice_of_antennas=inventory.row_count > sum(len(radio.modes) for radio in spec.transmitters),
        together=_together(spec),
        groups=[group for group in spec.groups if len(group) > 1],
    )


def _together(spec: Spec) -> Together:
    if len(spec.transmitters) == 1:
        return "alone"
    if all(len(group) == 1 for group in spec.groups):
        return "never"
    return "always" if len(spec.groups) == 1 else "in groups"
