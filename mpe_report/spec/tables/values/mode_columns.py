"""Which of a power table's columns count. Of two readings, the one with more exposure is taken, and told."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import reduce

from ...parse_context import ParseContext
from ...problems import Where
from ...quantities.band_names import is_only_a_name, round_bands
from ...quantities.technologies import technology_in
from ..schema import POWER_KEYS, Role
from ..words import METER, stem, with_unit, words_and_unit
from .choosing import by_key, choose
from .columns import Column
from .frequencies import joined, with_ranges_joined, with_uplink_only, without_channels
from .levels import ROUNDING_DB, filled_down, is_above, is_readable, levels
from .powers import DECLARED, settle_powers

_WITH_TOLERANCE = re.compile(r"[0-9] ?(dbm?|m?w|%)? ?\(?(±|\+ ?/? ?[-−]|\+ ?[0-9])", re.I)
_LEVEL_FIRST = re.compile(r"[-−]?[0-9.,]+ ?(dbm)? ?\(?[±+]", re.I)
_HIGHEST_TOLERANCE_DB = 5
Say = Callable[[str, str], None]  # what was done, and how to settle it
_METER = re.compile(rf"\b(?:{METER})\b", re.I)


def choose_mode_columns(columns: list[Column], where: Where, context: ParseContext) -> dict[str, Column]:
    def say(done: str, advice: str) -> None:
        context.warn("safer-reading", where, f"The column {done} {advice}", f"The table's column {done}")

    columns = with_uplink_only(with_ranges_joined(list(map(without_channels, columns))))
    columns = _with_test_cable(_with_units_lent(columns, say), say)
    columns = [found for column in columns for found in _by_content(column, columns)]
    results = [each for each in columns if each.key == "measured_exposure" and each.given]
    candidates = by_key([each for each in columns if each.key != "measured_exposure"])
    settle_powers(candidates)
    chosen = choose(candidates)
    if results:  # in one cell, of which the key's reader keeps the highest
        chosen["measured_exposure"] = reduce(joined, results)
    eirp = chosen.get("eirp")
    if eirp and eirp.role is not Role.NAMED and "erp" in eirp.left_over.split() and "erp" not in chosen:
        say(f"{eirp} may hold an ERP or an EIRP, and is evaluated as an ERP.", "Keep one word in its header.")
        chosen["erp"] = replace(chosen.pop("eirp"), key="erp", left_over="")
    return chosen


def _with_units_lent(columns: list[Column], say: Say) -> list[Column]:
    """A tune-up power or tolerance of bare numbers takes the unit of the power beside it."""
    powers = [each for each in columns if each.key in POWER_KEYS and each.unit and each.given]
    # A bare 20 is more as dBm than as mW.
    lender = min(powers, key=lambda each: not each.unit.lower().startswith("db"), default=None)
    kept = []
    for column in columns:
        is_bare = column.given and not any(v.unit or re.search("[a-z%]", v.text, re.I) for v in column.given)
        if not (lender and is_bare and column.key in ("tolerance", *POWER_KEYS)) or column.role is Role.NAMED:
            kept.append(column)
            continue
        power = _in_unit(column, lender.unit)
        rise = _in_unit(replace(column, key="tolerance", role=Role.PLAIN), "dB")
        # Under a bare "Tune-up", a 1 beside 18 dBm is how far the power can rise.
        is_small = is_readable(rise) and max(each or 0 for each in levels(rise)) <= _HIGHEST_TOLERANCE_DB
        is_higher = is_above(levels(power), levels(lender), 0)
        is_rise = stem(column.title) == "tuneup" and is_small and not is_higher
        has_levels = any(re.match(r"[-−]?[0-9.,]+ ?[±+]", value.text) for value in column.given)
        taken = power if has_levels or (column.key == "power" and not is_rise) else rise
        is_declared = column.key == "power" and column.role in (*DECLARED, Role.PEAK) and is_readable(taken)
        if column.key == "tolerance" or is_declared:  # any other, such as a "Power level", is not read
            kind = f"a power in {lender.unit}" if taken is power else "a tolerance in dB"
            say(f"{column} has no unit, and is evaluated as {kind}.", f'Add "({taken.unit})" to its header.')
            kept.append(taken)
    return kept


def _in_unit(column: Column, unit: str) -> Column:
    return replace(column.changed(lambda value: replace(value, unit=unit)), unit=unit)


def _with_test_cable(columns: list[Column], say: Say) -> list[Column]:
    """A loss beside a meter's reading is the test cable's. It adds to the reading."""
    loss = next((each for each in columns if each.key == "cable_loss" and each.role is not Role.NAMED), None)
    powers = [each for each in columns if each.key in POWER_KEYS and each.given and is_readable(each)]
    has_gain = any(each.key == "gain" for each in columns)
    meters = [c for c in powers if _METER.search(c.title) or (c.key == "measured" and not has_gain)]
    if not (loss and meters and any(levels(loss))):
        return columns
    meter, others = meters[0], [each for each in powers if each is not meters[0]]
    pairs = zip(levels(meter), filled_down(levels(loss)), strict=True)
    sums = [None if level is None else level + (rise or 0) for level, rise in pairs]
    rest = [each for each in columns if each is not loss and each is not meter]
    if not others:
        advice = 'If it is the product\'s own, name it under "columns" in the mapping.'
        say(f"{loss} is taken for the test cable's loss, and is added to {meter}.", advice)
        rows = zip(meter.values, sums, strict=True)
        values = [value and replace(value, text=f"{dbm:.3f} dBm", decimal_mark=".") for value, dbm in rows]
        role = Role.PLAIN if meter.role is Role.UNDERSTATED else meter.role
        return [*rest, replace(meter, values=values, role=role, left_over="", joined=loss.indexes)]
    total = next((each for each in others if not is_above(sums, levels(each), ROUNDING_DB)), None)
    if total and _METER.search(meter.title):
        if is_above(levels(total), sums, ROUNDING_DB):
            say(f"{loss} is taken for the test cable's, and is not subtracted.", 'Head it "Offset (dB)".')
        return [replace(c, joined=(*c.joined, loss.index, meter.index)) if c is total else c for c in rest]
    return columns


def _by_content(column: Column, columns: list[Column]) -> list[Column]:
    """What a column holds, where labs use one header for two things."""
    texts = [value.text for value in column.given]
    if column.key == "frequency" and _holds_names(column, columns):
        column = replace(column, key="band")
    if stem(column.title) in ("output", "rfoutput") and not any(cell.is_figure for cell in column.cells):
        return [replace(column, key="chain")]
    if column.key in ("band", "technology"):
        is_named = any(each.key == "name" and each.role is Role.NAMED for each in columns)
        return [column] if is_named else [column, replace(column, key="name", role=Role.ALTERNATIVE)]
    if column.key in ("power", "tolerance") and texts and all(map(_WITH_TOLERANCE.search, texts)):
        is_level = column.key == "power" or all(map(_LEVEL_FIRST.match, texts))
        if is_level and column.role not in (Role.NAMED, Role.ONE_CHAIN, Role.UNDERSTATED):
            return [replace(column, key="power", role=Role.WITH_TOLERANCE)]
    return [column] if _is_usable(column, texts, columns) else []


def _holds_names(column: Column, columns: list[Column]) -> bool:
    """ "Band" may hold ranges, or names such as "LTE 12" and "5 GHz"."""
    texts = {with_unit(value) for value in column.given}
    if column.role is Role.NAMED:
        return not any(re.search("hz|[0-9]{3}", text, re.I) for text in texts)
    if column.role is not Role.ALTERNATIVE:
        # As a band, "LTE B2/B4" names its modes too.
        are_names = (technology_in(t) and is_only_a_name(t) and "hz" not in t.lower() for t in texts)
        return any("/" in text for text in texts) and all(are_names)
    has_frequency = any(each.key == "frequency" and each.role is Role.PLAIN for each in columns)
    has_hertz = any("hz" in text.lower() for text in texts)
    return has_frequency or not has_hertz or any(technology_in(text) or round_bands(text) for text in texts)


def _is_usable(column: Column, texts: list[str], columns: list[Column]) -> bool:
    if column.role is Role.NAMED:
        return True
    if column.key == "carriers":
        return all(re.fullmatch("[1-9][0-9]{0,2}", text) for text in texts)
    if column.key == "duty_cycle" and column.role is Role.LAST_RESORT:
        # A positive factor corrects a measured power, and 20 log is that of a field strength.
        is_negative = all(re.match(r"[-−–]|0(?:[.,]0*)?$", text) for text in texts)
        return is_negative and "20" not in words_and_unit(column.title)[0]
    # Beside a power, a SAR may be an estimate, and a "Result" may be anything.
    is_spare = column.key in ("measured_exposure", "power") and column.role is Role.LAST_RESORT
    return not (is_spare and any(each.key in POWER_KEYS and each is not column for each in columns))
