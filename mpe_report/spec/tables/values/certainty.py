"""What lowers the exposure must be certain: plainly seen, under a header that is understood, and not doubted.

A hidden or struck figure that raises the exposure still counts. The user is told of both.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...model import POWER_KINDS
from ...parse_context import ParseContext
from ...problems import listed, quoted
from ...text.nodes import Scalar
from ..cells.grid import Line, Veil
from ..mapping import as_yaml
from ..schema import NUMERIC_KEYS, POWER_KEYS, Role, TableSchema
from ..words import words_and_unit
from .columns import Column
from .levels import levels
from .section import Section

# What stands in for a figure that lowers the exposure. A blank would let the transmitter's own do so.
_NEUTRAL = {
    "cable_loss": "0 dB",
    "duty_cycle": "100 %",
    "usage": "100 %",
    "correlated": "true",
    **dict.fromkeys(("diameter", "feed_diameter", "efficiency", "measured_exposure", "integral"), ""),
}
_RETURN_LOSS_DB = 6  # few cables lose as much, and any return loss is more
_STRUCK = "cell {} is struck out. Type the figure that counts, or delete the row."
_ADVICE = "Show what counts plainly, and delete the rest."
_AT_THE_ANTENNA = re.compile(r"\b(?:at|to)\b.*\bant|\bant(?:enna)?\b(?! ?(?:[0-9a-d]\b|port|conn|term))")
_OF_A_TEST = re.compile(r"\b(?:reading|meter|raw|meas\w*|(?<!up )limit|margin|result|verdict|channel)\b")
_UNCORRECTED = re.compile(r"(?:(?:conducted|output|power) )*(?:avg?|average|rms|measured)(?: \w+)*")


def with_certain_figures(section: Section, schema: TableSchema, context: ParseContext) -> dict[str, Column]:
    rows, columns = section.table.rows, dict(section.columns)
    struck = [at for at, line in enumerate(rows) if line.where.sheet and _is_struck(line)]
    hidden = [at for at, line in enumerate(rows) if line.is_hidden]
    for state, found in (("hidden", hidden), ("struck out", struck)):
        if found:
            message = f"{_some('Row', (rows[at].where.line for at in found))} {state}, and still evaluated."
            statement = f"Rows that are {state} in the {schema.name} are evaluated with the others."
            context.warn("safer-reading", rows[found[0]].where, f"{message} {_ADVICE}", statement)
    # An antenna's band keeps it out of all other bands. No gain or loss lowers a radiated power.
    neutral = _NEUTRAL | ({} if section.has_modes else {"frequency": ""})
    lowering = ("duty_cycle", "usage", *(() if columns.keys() & {"eirp", "erp"} else ("gain", "cable_loss")))
    for key, column in columns.items():
        if key in neutral or key in (*NUMERIC_KEYS, "chains", "carriers"):
            columns[key] = column = _seen(column, neutral.get(key), set(struck), context)
        if key in lowering and column.role is not Role.NAMED:
            doubt = _doubt_of_header(column, section)
            doubts = dict.fromkeys(range(len(rows)), doubt) if doubt else section.doubts[key]
            columns[key] = _undoubted(column, doubts, context) if doubts else column
    return columns


def _doubt_of_header(column: Column, section: Section) -> str:
    powers = {c: words_and_unit(c.title)[0] for c in section.named if c.key in POWER_KEYS and c.given}
    title, gain = words_and_unit(column.title)[0], section.columns.get("gain")
    if column.left_over:
        return f"{quoted(column.left_over)} in its header is not understood"
    if column.key == "cable_loss":
        is_high = any(each and each >= _RETURN_LOSS_DB for each in levels(column))
        if (is_high or "atten" in title) and not re.search("cable|coax|feed|line", title):
            return "its header does not say that it is a cable's"
        for each in (each for each in section.columns.values() if each.key in ("gain", *POWER_KEYS)):
            is_net = re.search("(?i)cable|loss", each.title) or _AT_THE_ANTENNA.search(powers.get(each, ""))
            if is_net or each.left_over or each.role is Role.NET:
                return f"{each} may already hold the loss"
        is_result = not gain or all(each.key == "measured" for each in powers)
        if powers and is_result and (is_high or _OF_A_TEST.search(str(section.table.header).lower())):
            return "it may be the loss of the test cable"
    if column.key != "duty_cycle":
        return ""
    has_unit = column.unit or any(re.search("[%/:a-z]", value.text, re.I) for value in column.given)
    if "factor" in title and not has_unit:
        return "a factor with no unit may be a correction in dB"
    in_db = [v.text for c in section.named if c.key == "duty_cycle" and c.unit == "dB" for v in c.given]
    is_corrected = any(re.match(r"\+?[0-9.,]*[1-9]", text) for text in in_db)
    is_lone = is_corrected and len(powers) == 1 and all(map(_UNCORRECTED.fullmatch, powers.values()))
    return "the power may already be averaged over the time off" if is_lone else ""


def _undoubted(column: Column, doubts: dict[int, str], context: ParseContext) -> Column:
    values, key, sign = list(column.values), column.key, -1 if column.key == "cable_loss" else 1
    for row, (value, level) in enumerate(zip(column.values, levels(column), strict=True)):
        lowers = key != "gain" if level is None else sign * level < 0
        if not (value and row in doubts and lowers) or value.fault:
            continue
        if values == column.values:
            fact = f"{'negative ' * (key == 'gain')}figure under {column} is not applied: {doubts[row]}."
            advice = f"If it is certain, add to the mapping columns: {{{key}: {as_yaml((column.title,))}}}"
            context.warn("safer-reading", value.where, f"A {fact} {advice}", f"A table's {fact}")
        # Of a range of gain the top counts, or the bottom where that gives more exposure.
        values[row] = Scalar(f"{level:.2f} to 0 dBi" if key == "gain" else _NEUTRAL[key], value.where)
    return replace(column, values=values)


def _seen(column: Column, neutral: str | None, struck: set[int], context: ParseContext) -> Column:
    """A struck gain or power was to be replaced, perhaps by a higher one, so no reading of it is safe."""
    values, told = list(column.values), []
    for row, (cell, value) in enumerate(zip(column.cells, column.values, strict=True)):
        if not (cell.veil and value) or (neutral is None and (row in struck or value.fault)):
            continue
        if neutral is not None:
            values[row] = Scalar(neutral, value.where) if neutral else None
        elif cell.veil is Veil.STRUCK and column.key in ("gain", *POWER_KINDS):
            values[row] = replace(value, fault=_STRUCK.format(cell.origins[0]))
            continue
        told.append((value.where, cell.origins[0], cell.veil.value))
    if told:
        wheres, places, veils = zip(*told, strict=True)
        state, fate = listed(dict.fromkeys(veils)), "still used" if neutral is None else "not used"
        message = f"Under {column}, {_some('cell', places)} {state}, and {fate}. {_ADVICE}"
        statement = f"A table's figure under {column} is {state}. It is {fate}."
        context.warn("safer-reading", wheres[0], message, statement)
    return replace(column, values=values)


def _is_struck(line: Line) -> bool:
    """Its name or the whole of it is struck out, and not just a figure that was to be replaced."""
    cells = [cell for cell in line.cells if cell.text and not cell.is_merged]
    words = [cell for cell in cells if not cell.is_figure][:1]
    return any(bool(each) and all(cell.veil is Veil.STRUCK for cell in each) for each in (words, cells))


def _some(noun: str, places: Iterable[object]) -> str:
    names = list(dict.fromkeys(map(str, places)))
    return f"{noun}s {listed(names, 'and')} are" if len(names) > 1 else f"{noun} {names[0]} is"
