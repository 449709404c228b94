"""Which power counts in a lab's table, where one figure is often restated in several columns.

A column is passed over only if the one that counts comes to at least as much in every row.
"""

import re
from dataclasses import replace
from itertools import combinations

from ....dipole import DIPOLE_DBI
from ...model import POWER_KINDS
from ...problems import listed
from ..mapping import AmbiguousTable
from ..schema import Role
from ..words import CHAIN
from .choosing import Candidates, ambiguous, preferred, worst_of
from .columns import Column
from .levels import RESTATED_DB, ROUNDING_DB, Levels, filled_down, is_above, is_readable, levels, summed

DECLARED = (Role.WITH_TOLERANCE, Role.TUNE_UP, Role.TARGET, Role.TUNE_UP_LIMIT)
_EXACT_DB = 1e-6


def settle_powers(candidates: Candidates) -> None:
    """Leave one column for each kind of power, and none that the others already give."""
    _drop_summed_chains(candidates)
    if [each.role for each in candidates.get("power", ())] == [Role.ONE_CHAIN]:
        (chain,) = candidates.pop("power")
        candidates.setdefault("power_per_chain", []).append(replace(chain, key="power_per_chain"))
    if "power" in candidates:
        candidates["power"] = [_conducted(candidates)]
    if {"power", "gain"} <= candidates.keys():
        power = candidates["power"][0]
        highest = _tops(power, candidates.get("tolerance", [None])[0])
        rows = zip(power.values, highest, filled_down(levels(candidates["gain"][0])), strict=True)
        eirp = [top + g if own and top is not None and g is not None else None for own, top, g in rows]
        _drop_derived(candidates, "eirp", eirp, 0)
        _drop_derived(candidates, "erp", eirp, DIPOLE_DBI)
    if "eirp" in candidates:
        _drop_derived(candidates, "erp", levels(preferred(candidates["eirp"])), DIPOLE_DBI)
    for first, *others in (candidates[key] for key in ("eirp", "erp") if key in candidates):
        for average in (each for each in others if each.role is not first.role):
            if not _is_within(average, levels(first), ROUNDING_DB):
                raise ambiguous([first, average])
    powers = [preferred(candidates[key]) for key in POWER_KINDS if key in candidates]
    for one, other in combinations(powers, 2):
        if any(map(all, zip(one.values, other.values, strict=True))):
            message = f"the columns {one} and {other} are two kinds of power. Keep the one that counts."
            raise AmbiguousTable(message, when=f"{one} counts", columns={other.key: ()})


def _drop_derived(candidates: Candidates, key: str, eirp: Levels, below_db: float) -> None:
    """An EIRP or ERP that the lab worked out from the columns beside it."""
    if all(_is_within(each, eirp, RESTATED_DB - below_db) for each in candidates.get(key, ())):
        candidates.pop(key, None)


def _is_within(column: Column, ceilings: Levels, by: float) -> bool:
    has_own_rows = any(value and most is None for value, most in zip(column.values, ceilings, strict=True))
    return not (has_own_rows or is_above(levels(column), ceilings, by))


def _drop_summed_chains(candidates: Candidates) -> None:
    """The figures show which column is the total, whatever it is called: "MIMO", or "Ant 1+2"."""
    columns = [each for key in ("power", "measured") for each in candidates.get(key, ())]
    chains = [c for c in columns if re.search(rf"\b{CHAIN}\b", c.title, re.I) and "+" not in c.title]
    if len(chains) < 2 or not all(map(is_readable, chains)):
        return
    sums = list(map(summed, zip(*map(levels, chains), strict=True)))
    # A tune-up power beside measured chains may be that of each, and equal their sum by chance.
    totals = [c for c in columns if c not in chains and (c.role not in DECLARED or c.role is chains[0].role)]
    for total in (each for each in totals if each.given and all(cell.text for cell in each.cells)):
        if not (is_above(sums, levels(total), ROUNDING_DB) or is_above(levels(total), sums, ROUNDING_DB)):
            # A dash for the total says that the row's chains take turns, so the highest counts.
            kept = [worst_of([c, *chains], 1) if c is total else c for c in columns if c not in chains]
            for key in {each.key for each in chains}:
                del candidates[key]
            candidates |= {c.key: [each for each in kept if each.key == c.key] for c in kept}
            return


def _conducted(candidates: Candidates) -> Column:
    powers = candidates["power"]
    tolerance = preferred(candidates["tolerance"]) if "tolerance" in candidates else None
    if tolerance and len(powers) > 1 and any(each.role is Role.TUNE_UP_LIMIT for each in powers):
        # The maximum will prove, or disprove, that a blank tolerance is a merged cell.
        tolerance = replace(tolerance, values=filled_down(tolerance.values))
        candidates["tolerance"] = [tolerance]
    _refuse_parts(powers)
    powers = _without_measured(candidates, tolerance)
    for column in powers:
        others = [each for each in powers if each is not column]
        if not any(is_above(levels(other), _tops(column, tolerance), ROUNDING_DB) for other in others):
            break
    else:
        raise ambiguous(powers)
    if tolerance and tolerance.given and column.role is Role.TUNE_UP_LIMIT:
        return _summed_from_measured(candidates, tolerance, column)
    return preferred([each for each in powers if each.role is column.role])


def _refuse_parts(powers: list[Column]) -> None:
    chains = [each for each in powers if each.role is Role.ONE_CHAIN]
    if len(chains) > 1 and not any(each.role is Role.TOTAL for each in powers):
        advice = 'Add a column "Total power (dBm)", or keep one "Power per chain (dBm)" and give "chains".'
        message = f"the columns {listed(map(str, chains), 'and')} each hold one chain's power. {advice}"
        titles = tuple(each.title for each in chains)
        when = 'the transmitter gives "chains", and each may have the highest of these powers'
        raise AmbiguousTable(message, when=when, columns={"power_per_chain": titles})
    if powers[0].role is Role.UNDERSTATED:
        message = f'the column {powers[0]} is not the highest power. Add a column "Max power (dBm)".'
        raise AmbiguousTable(message, when="it is the highest", columns={"power": (powers[0].title,)})


def _without_measured(candidates: Candidates, tolerance: Column | None) -> list[Column]:
    """Beside a declared power, a plain "Output power" is what the lab measured, unless it is the target."""
    powers = candidates["power"]
    plain = [each for each in powers if each.role is Role.PLAIN]
    others = [each for each in powers if each.role is not Role.PLAIN]
    if len(plain) != 1 or powers[0].role not in DECLARED:
        return powers
    sums, most = _tops(plain[0], tolerance), levels(powers[0])
    differ = is_above(sums, most, ROUNDING_DB) or is_above(most, sums, ROUNDING_DB)
    if tolerance and powers[0].role is Role.TUNE_UP_LIMIT and not differ:
        return plain + others
    if "measured" in candidates or not is_readable(plain[0]):
        return powers
    candidates["measured"] = [replace(plain[0], key="measured")]
    return others


def _summed_from_measured(candidates: Candidates, tolerance: Column, maximum: Column) -> Column:
    """A maximum holds the tolerance beside it if it is that much above the measured power, or more."""
    measured = candidates.get("measured", [None])[0]
    sums = _tops(measured, tolerance) if measured and measured.given and is_readable(measured) else None
    if not measured or not sums or is_above(sums, levels(maximum), ROUNDING_DB):
        advice = "Keep the maximum alone, or give a target that adds up to it with the tolerance."
        message = f"the column {maximum} may already hold {tolerance}. {advice}"
        raise AmbiguousTable(message, when="it does hold it", columns={"tolerance": ()})
    if all(measured.values) and not is_above(levels(maximum), sums, _EXACT_DB):
        return replace(measured, key="power", joined=maximum.indexes)
    del candidates["tolerance"]
    return maximum


def _tops(power: Column, tolerance: Column | None) -> Levels:
    """Each row's highest power, in dBm."""
    if tolerance is None or power.role in (Role.WITH_TOLERANCE, Role.TUNE_UP_LIMIT):
        return filled_down(levels(power))
    pairs = zip(levels(power), levels(tolerance), strict=True)
    return filled_down([None if level is None else level + (rise or 0) for level, rise in pairs])
