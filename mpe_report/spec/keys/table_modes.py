"""A power table's mode, checked against what the file says around its row."""

import math
from dataclasses import replace

from ...dipole import DIPOLE_DBI
from ..model import Mode, Quantity
from ..parse_context import ParseContext
from ..quantities.cellular import links_of_radio
from ..quantities.powers import tolerance_db
from ..tables.context import Claim, RowContext
from ..tables.ledger import Fate
from ..tables.values.levels import ROUNDING_DB, decibels
from ..tables.words import SEVERAL_CHAINS


def checked_against_row(mode: Mode, row: RowContext, transmitter: str, context: ParseContext) -> Mode | None:
    """None for a chain whose power went into another row's sum."""
    if row.holds_tolerance and mode.tolerance is None:
        mode = replace(mode, tolerance=Quantity(0, 0, "dB"))
    if row.chain and (row.chain.are_on_together or mode.chains > 1 or SEVERAL_CHAINS.search(transmitter)):
        if row.chain.rise_db is None:
            return None
        if not row.chain.is_named:
            fact = f"{transmitter}: rows of the power table that differ only in power are added as chains."
            advice = 'Add a "Chain" column if they are chains, or else keep only the highest row.'
            context.warn("safer-reading", replace(row.where, line=None), f"{fact} {advice}", fact)
        dbm = round(decibels(mode.power.value) + row.chain.rise_db, 4)
        mode = replace(mode, power=Quantity(10 ** (dbm / 10), dbm, "dBm"))
    elif row.chain and row.chain.is_unclear and "chains" not in mode.where:
        message = 'The rows of the table\'s chains were not added. Give the transmitter its "chains".'
        context.warn("unread", replace(row.where, line=None), message)
    for claim in row.claims:
        if _levels(mode, transmitter)[claim.key] < claim.level - ROUNDING_DB:
            context.warnings.append(claim.warning)
            mode = _raised(mode, claim) if claim.is_applied else mode
            for cell in claim.cells:
                cell.fate = Fate.UNREAD
    return mode


def _levels(mode: Mode, transmitter: str) -> dict[str, float]:
    """A stated gain or loss does not lower a radiated power, so no claim about them matters to one."""
    systems = () if mode.is_radiated else mode.antenna_systems
    tolerance = tolerance_db(mode.tolerance) if mode.tolerance else 0
    gain = max((each.value for system in systems for each in system.gains), default=math.inf)
    loss = min((system.cable.total_db if system.cable else 0 for system in systems), default=0)
    chains = mode.chains if mode.power_kind == "power_per_chain" else 1
    power = decibels(mode.power.value * chains) + tolerance
    return {
        "gain": gain,
        "cable_loss": -loss,
        "tolerance": tolerance,
        "duty_cycle": decibels(mode.duty_cycle),
        "chains": decibels(mode.chains),
        "link": -("downlink" in links_of_radio(transmitter)),
        "power": power,
        "eirp": power + (DIPOLE_DBI * (mode.power_kind == "erp") if mode.is_radiated else gain - loss),
    }


def _raised(mode: Mode, claim: Claim) -> Mode:
    if claim.key == "tolerance":
        return replace(mode, tolerance=Quantity(claim.level, claim.level, "dB"))
    if claim.key == "duty_cycle":
        return replace(mode, duty_cycle=1.0, duty_stated_as=None)
    least = Quantity(claim.level, claim.level, "dBi")
    systems = (
        replace(each, gains=tuple(gain if gain.value > least.value else least for gain in each.gains))
        if claim.key == "gain"
        else replace(each, cable=None)
        for each in mode.antenna_systems
    )
    return replace(mode, antenna_systems=tuple(systems))
