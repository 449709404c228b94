"""The columns that a header names, with their cells ready to be read as values."""

import functools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from ... import limits
from ...model import POWER_KINDS
from ...problems import quoted
from ...quantities.numbers import NUMBER, UNSIGNED, decimal_mark_of, tidy
from ...text.nodes import Scalar
from ..cells.grid import Cell, Line
from ..layout.table import Table
from ..schema import NUMERIC_KEYS, Header, Role, TableSchema
from ..words import UNIT, is_given

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ⁽⁾"
_MARK = re.compile(
    rf"(?<!/m)(?<!/cm)(?<![x×]10)[{_RAISED}][{_RAISED},]*|[*†‡※]+[0-9]?\)?(?![0-9.,]|\s*[0-9])|\[[0-9a-z]\]|"
    r"[(\[]? ?(?:see )?notes? ?[0-9][0-9, ]*[)\]]?",
    re.I,
)
_GAIN = re.compile(
    rf"(?:^|(?<=[\s,;:(]))(?:[<≤~≈]=? ?)?[-+]?{UNSIGNED}(?:[-~±]{UNSIGNED})? ?db(?:ic?|d)\b", re.I
)
_TWO_UNITS = re.compile(
    rf"([-+]?{UNSIGNED} ?(db[idmw]|m?w)) ?[/=,;] ?([-+]?{UNSIGNED} ?(db[idmw]|m?w))", re.I
)
# Words beside a gain that may change it.
_CHANGES_GAIN = re.compile(
    r"db|\b(?:min|minimum|avg?|average|mean|each|per|net|plus|add\w*|least|more|over|above|higher|less)\b|"
    r"\b(?:minus|without|excl|array|stack|to ?[0-9])|\b(?:incl|with|after).*(?:loss|cable)|[±+>≥]|"
    r"^\W*[x×] ?[0-9]|[0-9] ?[x×]$|^/ ?[0-9]|[-~] ?$",
    re.I,
)
# A number that counts nothing, as the 7 of "7 elements" does, may be another gain.
_COUNTED = r"[\w%°\"/-]| (?!(?:at|in|on|for|when|with|high|low|max|peak|typ)\b)[^\W\d]"
_LONE_NUMBER = re.compile(rf"(?<![\w./-])-?[0-9]++(?:[.,][0-9]+)?+(?!{_COUNTED})", re.I)
_LOSS_SPREAD = re.compile(r"([0-9]+(?:[.,][0-9]{1,2})?) ?(db)? ?± ?([0-9]+(?:[.,][0-9]{1,2})?) ?(db)?", re.I)
_PAIR = re.compile(rf"({NUMBER}) ?(?:/ ?({NUMBER})|\(({NUMBER})\))")
# Not the "GHz" of "Gain at 2.4/5 GHz (dBi)": there the second figure is another gain.
_LEVEL_UNIT = re.compile(r"db(?:ic?|d|m|w)|.?w|.*watts?|numeric\w*|linear", re.I)


@dataclass(frozen=True, eq=False)
class Column:
    """`values` has one entry for each row: None where the cell is blank or says "not applicable".

    `cells` are those that the values came from. `joined` has the other columns that went into this one.
    """

    index: int
    key: str
    role: Role
    unit: str
    title: str
    left_over: str
    values: list[Scalar | None]
    cells: list[Cell]
    joined: tuple[int, ...] = ()

    def __str__(self) -> str:
        return quoted(self.title)

    @property
    def given(self) -> list[Scalar]:
        return [value for value in self.values if value]

    @property
    def indexes(self) -> tuple[int, ...]:
        return self.index, *self.joined

    def changed(self, change: Callable[[Scalar], Scalar]) -> "Column":
        return replace(self, values=[value and change(value) for value in self.values])


def columns_of(table: Table, schema: TableSchema, marks: Sequence[str]) -> list[Column]:
    """`marks` start the table's notes, so that "(1)" after a figure is known for one."""
    top, headers, rows = table.header, schema.headers(table.header), table.rows
    numeric = [index for index, each in headers.items() if each.key in NUMERIC_KEYS]
    decimal_mark, columns = _decimal_mark(rows, numeric), []
    for index, header in headers.items():
        has_units = index in numeric and re.fullmatch(r"(?i)(\w+ )?unit[sée]?", top.at(index + 1).text)
        cells = [line.at(index) for line in rows]
        if veil := table.header.at(index).veil:
            cells = [cell._replace(veil=cell.veil or veil) for cell in cells]
        values: list[Scalar | None] = []
        for line, cell in zip(rows, cells, strict=True):
            value = Scalar(
                _without_marks(header, cell.text, marks) if index in numeric else cell.text,
                line.where,
                unit=(has_units and line.at(index + 1).text) or header.unit,
                decimal_mark="." if cell.is_number else decimal_mark,
                fault=cell.fault and f"{cell.fault} It is cell {cell.origins[0]}.",
                header=header.text,
            )
            values.append(value if is_given(value.text) else None)
        title, unit, key, role, left_over, _ = header
        joined = (index + 1,) if has_units else ()
        columns.append(Column(index, key, role, unit, title, left_over, values, cells, joined))
    return columns


def _decimal_mark(rows: list[Line], numeric: list[int]) -> str:
    """The decimal mark that the figures in use agree on; if they prove none, that of the other figures."""
    in_use = (line.at(index) for line in rows for index in numeric)
    marks = _marks(cell.text for cell in in_use if not cell.is_number)
    if not marks and any("," in line.at(index).text for line in rows for index in numeric):
        others = {cell.text for line in rows for cell in line.cells if not cell.is_number}
        # "802.11" and "1.2" may be a mode or a version, so only a comma proves anything out here.
        marks = _marks(text for text in others if "," in text and re.fullmatch(NUMBER, text[:40]))
    return marks.pop() if len(marks) == 1 else ""


def _marks(texts: Iterable[str]) -> set[str]:
    numbers = (n for text in set(texts) for n in re.findall(UNSIGNED, text[: limits.QUANTITY_CHARACTERS]))
    return set(map(decimal_mark_of, numbers)) - {""}


def _without_marks(header: Header, text: str, marks: Sequence[str]) -> str:
    """Text that is not understood is left as it is, for the key's own reader to refuse."""
    if header.key == "cable_loss" and header.tolerance and text[-1:].isdigit():
        text += header.tolerance
    if not text.replace(".", "").isdigit() or not text.isascii():
        if len(text) > limits.QUANTITY_CHARACTERS:
            return text
        for mark in marks:
            text = re.sub(rf"(?<=\S) ?\({re.escape(mark)}\)$|(?<=[0-9]) {re.escape(mark)}\)$", "", text)
        text = _figure(header, text)
    takes_tolerance = header.tolerance and header.key in ("gain", *POWER_KINDS) and is_given(text)
    return f"{text} {header.tolerance}" if takes_tolerance and not re.search("[±+]", text[1:]) else text


@functools.lru_cache(maxsize=1024)
def _figure(header: Header, text: str) -> str:
    units = list(filter(_LEVEL_UNIT.fullmatch, UNIT.findall(header.text)))
    if len(units) == 2 and (pair := _PAIR.fullmatch(tidy(text))):  # "11 / 8.85" under "Gain (dBi/dBd)"
        return f"{pair[1]} {units[0]} ({pair[2] or pair[3]} {units[1]})"
    unmarked = _MARK.sub("", text).strip()
    text = unmarked if re.search("[0-9]", unmarked) or (unmarked and not is_given(unmarked)) else text
    if (both := _TWO_UNITS.fullmatch(tidy(text))) and both[2].lower() != both[4].lower():
        return f"{both[1]} ({both[3]})"
    if header.key == "cable_loss" and (found := _LOSS_SPREAD.fullmatch(tidy(text))):
        middle, spread = (float(each.replace(",", ".")) for each in (found[1], found[3]))
        return f"{max(0, middle - spread):.2f}-{middle + spread:.2f} {found[2] or found[4] or ''}".strip()
    return _without_description(text) if header.key == "gain" else text


def _without_description(text: str) -> str:
    """`11 dBi, 7 elements, N female`"""
    tidied = tidy(text)
    gain = _GAIN.search(tidied)
    if not gain:
        return text
    before, after = tidied[: gain.start()].strip(), tidied[gain.end() :].strip()
    is_described = re.search(r"[^\W\d]{2}", before + after)
    is_changed = any(each.search(side) for each in (_CHANGES_GAIN, _LONE_NUMBER) for side in (before, after))
    return gain[0] if is_described and not is_changed else text
