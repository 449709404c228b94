"""Which column counts, where several could mean the same. Two figures are an error, never a guess."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...problems import listed
from ..cells.grid import Veil
from ..mapping import AmbiguousTable
from ..schema import NUMERIC_KEYS, POWER_KEYS, Role
from ..words import words_and_unit
from .columns import Column
from .levels import ROUNDING_DB, is_above, is_readable, levels, restates

Candidates = dict[str, list[Column]]
# Of one quantity in several units, the one that labs work in is kept.
_USUAL_UNITS = ("dbi", "dbm", "db", "mhz", "dbd", "dbw")
# One antenna's gain in each polarisation, or in each part of its band. The highest is its peak.
_ASPECT = re.compile(r"\b(?:[hv](?: ?pol)?|horizontal|vertical|[rl]hcp|pol\w*|low|mid\w*|high|top|bottom)\b")


def by_key(columns: Sequence[Column]) -> Candidates:
    """Each key's columns, the preferred first. Those that restate another are taken into it."""
    grouped = defaultdict(list)
    for column in sorted(columns, key=lambda each: each.role.value):
        grouped[column.key].append(column)
    candidates = {key: list(filter(_is_filled, each)) or each[:1] for key, each in grouped.items()}
    return {key: _merged(_visible(each)) if len(each) > 1 else each for key, each in candidates.items()}


def choose(candidates: Candidates) -> dict[str, Column]:
    chosen = {key: preferred(columns) for key, columns in candidates.items()}
    if "gain" in chosen:
        _check_gain(chosen["gain"], candidates["gain"])
    return chosen


def preferred(candidates: Sequence[Column]) -> Column:
    equals = [column for column in candidates if column.role is candidates[0].role]
    if len(equals) > 1 and candidates[0].key in NUMERIC_KEYS:
        raise ambiguous(equals)
    return candidates[0]


def ambiguous(candidates: Sequence[Column]) -> AmbiguousTable:
    """It offers the mapping that takes each row's worst figure."""
    key, columns = candidates[0].key, sorted(candidates, key=lambda column: column.index)
    unit = next((f" ({each.unit})" for each in columns if each.unit and key == "gain"), "")
    titles = tuple(dict.fromkeys(each.title + unit * (not each.unit) for each in columns))
    message = f"the columns {listed(map(str, columns), 'and')} could each be the {key.replace('_', ' ')}."
    if len({column.unit.lower() for column in columns} - {""}) > 1 and key != "frequency":
        message += " Their figures disagree."
    worst = {"frequency": f"{columns[0]} counts", "cable_loss": "the least in each row counts"}
    when = worst.get(key, "the highest in each row counts")
    offered = titles[: 1 if key == "frequency" else None]
    return AmbiguousTable(f"{message} Keep the one that counts.", when=when, columns={key: offered})


def _is_filled(column: Column) -> bool:
    """Not one that is empty, or that holds words where figures belong, as "Gain source" does."""
    if column.key not in NUMERIC_KEYS or column.unit:
        return bool(column.given)
    return any(value.fault or re.search("[0-9]", value.text) for value in column.given)


def _visible(candidates: list[Column]) -> list[Column]:
    """A hidden column gives way to one that is shown, unless it would give more exposure."""
    shown = [c for c in candidates if not all(cell.veil is Veil.HIDDEN for cell in c.cells if cell.text)]
    if not shown or candidates[0].key not in ("gain", "tolerance", *POWER_KEYS):
        return shown or candidates
    return [c for c in candidates if c in shown or is_above(levels(c), levels(shown[0]), ROUNDING_DB)]


def _merged(candidates: list[Column]) -> list[Column]:
    if candidates[0].role is Role.NAMED and candidates[0].key != "frequency":
        return [worst_of(candidates)]
    if candidates[0].key not in NUMERIC_KEYS:
        return candidates
    kept: list[Column] = []
    for column in sorted(candidates, key=lambda c: (*_USUAL_UNITS, c.unit.lower()).index(c.unit.lower())):
        for place, other in enumerate(kept):
            # Columns of different roles must fill the same rows, or one could stand in for the other.
            has_own_rows = any(own and not its for own, its in zip(column.values, other.values, strict=True))
            if (column.role is other.role or not has_own_rows) and restates(column, other):
                # A gain that is higher in its other unit is the safer one; a power in mW is only rounded.
                kept[place] = worst_of([other, column], ROUNDING_DB if column.key == "gain" else math.inf)
                if column.key not in POWER_KEYS and column.role.value < other.role.value:
                    kept[place] = replace(kept[place], role=column.role)
                break
            is_twin = column.title == other.title and column.role in (Role.TUNE_UP, Role.TUNE_UP_LIMIT)
            if is_twin or (column.key == "gain" and _differ_in_aspect(column, other)):
                kept[place] = worst_of([other, column])
                break
        else:
            kept.append(column)
    return sorted(kept, key=lambda each: (each.role.value, each.index))


def _differ_in_aspect(*columns: Column) -> bool:
    words = [words_and_unit(column.title)[0] for column in columns]
    rests = {tuple(_ASPECT.sub("", each).split()) for each in words}
    return len(rests) == 1 and all(map(_ASPECT.search, words)) and all(map(is_readable, columns))


def _check_gain(gain: Column, candidates: Sequence[Column]) -> None:
    for added in (each for each in candidates if each.role is Role.ADDED):
        if any(re.search("[1-9]", value.text) for value in added.given) or added is gain:
            advice = 'Give the gain with it added, as "Gain (dBi)", or give "chains", and delete the column.'
            message = f"the column {added} adds to the antenna's gain. {advice}"
            raise AmbiguousTable(message, when="the gain holds it already", skip=[added.title])
    if gain.role is Role.UNDERSTATED:
        advice = 'Exposure is judged at the peak gain: add a column "Peak gain (dBi)".'
        message = f"the column {gain} is not the antenna's peak gain. {advice}"
        raise AmbiguousTable(message, when="it does hold the peak gain", columns={"gain": (gain.title,)})
    # "Directional gain" or "5 GHz (dBi)" may be above the column that is called the peak.
    for other in (each for each in candidates if each.role in (Role.PLAIN, Role.ALTERNATIVE)):
        if other is not gain and is_above(levels(other), levels(gain), ROUNDING_DB):
            raise ambiguous([gain, other])


def worst_of(columns: Sequence[Column], by: float = 0) -> Column:
    """One column, with each row's highest figure or least loss. The first counts unless passed `by` more."""
    first = columns[0]
    sign = -1 if first.key == "cable_loss" else 1
    values, cells, worst = list(first.values), list(first.cells), levels(first)
    for column in columns[1:]:
        for row, (value, level) in enumerate(zip(column.values, levels(column), strict=True)):
            known = worst[row]
            # A cell that cannot be read is kept, to be refused.
            is_worse = known is not None and (level is None or sign * (level - known) > by)
            if value and (is_worse or not values[row]):
                values[row], cells[row], worst[row] = value, column.cells[row], level
    joined = tuple(index for column in columns for index in column.indexes)[1:]
    return replace(first, values=values, cells=cells, joined=joined)
