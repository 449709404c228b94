"""What lowers the exposure must be certain: plainly seen, under a header that is understood, and not doubted.

A hidden or struck figure that raises the exposure still counts. The user is told of both.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...problems import listed, quoted
from ...reading import Reading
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
_STRUCK = "cell {} is struck out. Type the figure that counts, or delete the row."
_ADVICE = "Show it plainly if it counts, or delete it."
_AT_THE_ANTENNA = re.compile(
    r"\b(?:at|to|into|after)\b.*\b(?:ant|antenna|feed|cable|loss)|\bnet\b|deliver|antenna input"
)
_OF_A_TEST = re.compile(r"\b(?:reading|meter|raw|meas\w*|(?<!up )limit|margin|result|verdict)\b")
_UNCORRECTED = re.compile(r"(?:(?:conducted|output|power) )*(?:avg?|average|rms|measured)(?: \w+)*")


def with_certain_figures(section: Section, schema: TableSchema, reading: Reading) -> dict[str, Column]:
    rows, columns = section.table.rows, dict(section.columns)
    withdrawn = {at for at, line in enumerate(rows) if line.where.sheet and _is_struck(line)}
    for state, lines in (
        ("hidden", [n for n in rows if n.is_hidden]),
        ("struck out", [rows[at] for at in sorted(withdrawn)]),
    ):
        if lines:
            subject = _some("Row", (line.where.line for line in lines))
            message = (
                f"{subject} {state}, and still evaluated. Show what counts plainly, and delete the rest."
            )
            statement = f"Rows that are {state} in the {schema.name} are evaluated with the others."
            reading.doubt("safer-reading", lines[0].where, message, statement)
    # An antenna's band keeps it out of all other bands.
    neutral = _NEUTRAL | ({} if "frequency" in schema.needs else {"frequency": ""})
    for key, column in columns.items():
        if key in neutral or key in (*NUMERIC_KEYS, "chains", "carriers"):
            column = _unveiled(column, neutral.get(key), withdrawn, schema, reading)
        # With a radiated power given, a gain or a loss cannot lower it.
        is_lowering = key in ("duty_cycle", "usage") or (
            key in ("gain", "cable_loss") and not columns.keys() & {"eirp", "erp"}
        )
        if is_lowering and column.role is not Role.NAMED:
            doubt = _doubt_of_header(column, section)
            doubts = dict.fromkeys(range(len(rows)), doubt) if doubt else section.doubts[key]
            column = _without_doubted(column, doubts, schema, reading)
        columns[key] = column
    return columns


def _doubt_of_header(column: Column, section: Section) -> str:
    powers = [each for each in section.named if each.key in POWER_KEYS and each.given]
    words = {each: words_and_unit(each.title)[0] for each in powers}
    if column.left_over:
        return f"{quoted(column.left_over)} in its header is not understood"
    if column.key == "cable_loss" and powers:
        if net := next(
            (each for each in section.columns.values() if _AT_THE_ANTENNA.search(words.get(each, ""))), None
        ):
            return f"{net} may already hold the loss"
        titles = (words_and_unit(cell.text)[0] for cell in section.table.header.cells)
        if "gain" not in section.columns and any(map(_OF_A_TEST.search, titles)):
            return "it may be the loss of the test cable"
    if column.key == "duty_cycle":
        is_bare = not column.unit and not any(
            re.search("[%/:a-z]", value.text, re.I) for value in column.given
        )
        if is_bare and "factor" in column.title.lower():
            return "a factor with no unit may be a correction in dB"
        corrections = (
            each for each in section.named if each.key == "duty_cycle" and each.unit.lower() == "db"
        )
        is_corrected = any(
            re.match(r"\+?[0-9.,]*[1-9]", value.text) for c in corrections for value in c.given
        )
        if is_corrected and len(powers) == 1 and _UNCORRECTED.fullmatch(words[powers[0]]):
            return f"{powers[0]} may already be averaged over the time off"
    return ""


def _without_doubted(column: Column, doubts: dict[int, str], schema: TableSchema, reading: Reading) -> Column:
    values, told = list(column.values), []
    for row, level in enumerate(levels(column) if doubts else ()):
        value = values[row]
        lowers = level is None or level > 0 if column.key == "cable_loss" else (level or 0) < 0
        if (
            value
            and row in doubts
            and not value.fault
            and (lowers or (level is None and column.key != "gain"))
        ):
            # Of a range of gain the top counts, or the bottom where that gives more exposure.
            text = f"{level:.2f} to 0 dBi" if column.key == "gain" else _NEUTRAL[column.key]
            values[row] = Scalar(text, value.where)
            told.append((value.where, doubts[row]))
    if told:
        where, doubt = told[0]
        fact = f"A {'negative ' * (column.key == 'gain')}figure under {column} is not applied: {doubt}."
        advice = (
            f"If it is certain, say so in the mapping: columns: {{{column.key}: {as_yaml((column.title,))}}}"
        )
        reading.doubt("safer-reading", where, f"{fact} {advice}", f"In the {schema.name}, a{fact[1:]}")
    return replace(column, values=values)


def _unveiled(
    column: Column, neutral: str | None, withdrawn: set[int], schema: TableSchema, reading: Reading
) -> Column:
    """A struck gain or power was to be replaced, perhaps by a higher one, so no reading of it is safe."""
    values, told = list(column.values), []
    for row, (cell, value) in enumerate(zip(column.cells, column.values, strict=True)):
        if not (cell.veil and value) or (neutral is None and (row in withdrawn or value.fault)):
            continue
        if neutral is not None:
            values[row] = Scalar(neutral, value.where) if neutral else None
        elif cell.veil is Veil.STRUCK and column.key in schema.figures and column.key != "measured":
            values[row] = replace(value, fault=_STRUCK.format(cell.origins[0]))
            continue
        told.append((value.where, cell.origins[0], cell.veil.value))
    if told:
        wheres, places, veils = zip(*told, strict=True)
        state, fate = listed(dict.fromkeys(veils)), "still used" if neutral is None else "not used"
        message = f"Under {column}, {_some('cell', places)} {state}, and {fate}. {_ADVICE}"
        statement = f"In the {schema.name}, a figure under {column} is {state}. It is {fate}."
        reading.doubt("safer-reading", wheres[0], message, statement)
    return replace(column, values=values)


def _is_struck(line: Line) -> bool:
    """Its name or the whole of it is struck out, and not just a figure that was to be replaced."""
    cells = [cell for cell in line.cells if cell.text and not cell.is_merged]
    words = [cell for cell in cells if not cell.is_figure][:1]
    return any(bool(each) and all(cell.veil is Veil.STRUCK for cell in each) for each in (words, cells))


def _some(noun: str, places: Iterable[object]) -> str:
    names = list(dict.fromkeys(map(str, places)))
    return f"{noun}s {listed(names, 'and')} are" if len(names) > 1 else f"{noun} {names[0]} is"
