"""One row of a table of models, as an overlay."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..declaration import Key, alternatives, keys_of
from ..model import Antenna, Transmitter
from ..parse_context import ParseContext
from ..problems import Invalid, Where, quoted
from ..tables.cells.grid import Cell, Line, Veil
from ..tables.cells.number_formats import DATE
from ..tables.reference import names_a_table
from ..tables.words import is_given
from ..text.nodes import Entry, Items, Node, Pairs, Scalar, is_null
from .headers import MODEL, VARIANT, Target

_YES = re.compile(r"y(?:es)?|true|1|x|[✓✔√●]|oui|ja|s[ií]|wahr|vrai", re.I)
_NO = re.compile(r"no?|false|0|none|n/?a|non|nein|falsch|faux", re.I)
_DASH = re.compile(r"[-–—−]+")
_ISO_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_ALTERNATIVES = {
    "transmitters": alternatives(keys_of(Transmitter)),
    "antennas": alternatives(keys_of(Antenna)),
}
# Each of these lowers the exposure, so "none" in its cell must not leave the base's figure standing.
_LOWERING = (
    *("cable", "cable_loss", "losses", "duty_cycle", "usage"),
    *("measured_exposure", "extremity", "occupational_use"),
)


class Column(NamedTuple):
    at: int
    title: str
    target: Target
    decimal_mark: str


def overlay_of(
    line: Line, columns: Sequence[Column], base: Pairs, context: ParseContext
) -> tuple[Pairs, frozenset[str]]:
    """With the transmitters that the row says "no" to. A blank cell inherits."""
    overlay, absent = Pairs({}, line.where), set()
    filled = [(each, line.at(each.at)) for each in columns if line.at(each.at).text]
    is_withdrawn = any(
        cell.veil is Veil.STRUCK for each, cell in filled if each.target.path in (VARIANT, MODEL)
    )
    for column, cell in sorted(filled, key=lambda each: each[0].target.key is not None):
        (path, key, _), where = column.target, replace(line.where, header=column.title)
        with context.reporting(where):
            if path == VARIANT:
                continue
            if key and key.kind.shape == "date" and cell.fault == DATE and _ISO_DAY.match(cell.text):
                cell = cell._replace(text=cell.text[:10], fault="")
            _check_seen(cell, key, is_withdrawn)
            if key is None:
                if _DASH.fullmatch(cell.text):
                    _warn(cell, where, f"The model is evaluated with {path[1]}", "Write yes or no.", context)
                elif not _says_yes(cell):
                    absent.add(path[1])
                    _put(overlay, path, _null(where))
            elif path[0] == "transmitters" and path[1] in absent:
                if is_given(cell.text):
                    raise Invalid(f"this model has no {path[1]}. Clear this cell, or change that to yes.")
            else:
                _set_key(overlay, base, column, cell, where, context)
    return overlay, frozenset(absent)


def _set_key(
    overlay: Pairs, base: Pairs, column: Column, cell: Cell, where: Where, context: ParseContext
) -> None:
    path, key, _ = column.target
    assert key
    if key.kind.shape == "flag" and not _DASH.fullmatch(cell.text):
        _lay(overlay, base, path, key, Scalar(str(_says_yes(cell)).lower(), where))
    elif _is_value(cell.text, key):
        _lay(overlay, base, path, key, _value(cell, column, key, where))
    elif key.kind.shape in ("text", "lines", "path") and not key.required:
        _remove(overlay, base, path, key, where)
    elif _at(base, path):
        if key.name in _LOWERING:
            _remove(overlay, base, path, key, where)
        outcome = "is left out" if key.name in _LOWERING else "is kept"
        advice = "Write this model's own value, or clear the cell."
        _warn(cell, where, f'The spec\'s "{key.name}" {outcome}', advice, context)


def is_text(text: str) -> bool:
    """A model may be named "X", or "NA" for North America. Among figures, each would mean none."""
    return is_given(text) or text.upper() in ("X", "NA")


def _is_value(text: str, key: Key) -> bool:
    return is_text(text) if key.name == "model" else is_given(text) or text.lower() in key.kind.choices


def _warn(cell: Cell, where: Where, outcome: str, advice: str, context: ParseContext) -> None:
    doubt = f'{quoted(cell.text)} under {quoted(where.header or "")} may mean "none" or "as in the spec"'
    context.warn("safer-reading", where, f"{doubt}. {outcome}. {advice}")


def _check_seen(cell: Cell, key: Key | None, is_withdrawn: bool) -> None:
    """Any cell may lower the exposure, so it must be what a person in Excel sees."""
    if cell.fault:
        raise Invalid(cell.fault)
    is_hidden = cell.veil is Veil.HIDDEN and not (key and key.kind.shape in ("text", "lines"))
    if is_hidden or (cell.veil is Veil.STRUCK and not is_withdrawn):
        assert cell.veil
        advice = 'Show it plainly if it counts. If not, clear it, or name its column under "skip".'
        raise Invalid(f"cell {cell.origins[0]} is {cell.veil.value}. {advice}")


def _says_yes(cell: Cell) -> bool:
    if not (_YES.fullmatch(cell.text) or _NO.fullmatch(cell.text)):
        raise Invalid(f"{quoted(cell.text)} is neither yes nor no. Write yes or no.")
    return bool(_YES.fullmatch(cell.text))


def _value(cell: Cell, column: Column, key: Key, where: Where) -> Node:
    mark = "." if cell.is_number else column.decimal_mark
    value = Scalar(cell.text, where, unit=column.target.unit, decimal_mark=mark, header=column.title)
    parts = [each.strip() for each in re.split(r"[;\n]", cell.text) if each.strip()]
    takes_list = any(kind.shape in ("list", "rules") for kind in (key.kind, *key.kind.also))
    if takes_list and len(parts) > 1:
        return Items(tuple(replace(value, text=each) for each in parts), where)
    return replace(value, text=parts[0]) if takes_list and parts else value


def _lay(overlay: Pairs, base: Pairs, path: tuple[str, ...], key: Key, value: Node) -> None:
    for depth in range(1, len(path)):
        above = _at(base, path[:depth])
        if above and not is_null(above) and (not isinstance(above, Pairs) or names_a_table(above)):
            advice = "Make this change in the spec, as a variant of a spec that extends this one."
            raise Invalid(f'"{path[depth - 1]}" has no keys for a column to change. {advice}')
    if key.one_of:
        _remove(overlay, base, path, key, value.where)
    _put(overlay, path, value)


def _remove(overlay: Pairs, base: Pairs, path: tuple[str, ...], key: Key, where: Where) -> None:
    """The base's key, or its alternative: a row cannot write `power: null` beside its EIRP."""
    for name in _ALTERNATIVES.get(path[0], {}).get(key.one_of, [path[-1]]):
        other = (*path[:-1], name)
        if _at(base, other) and not _at(overlay, other):
            _put(overlay, other, _null(where))


def _null(where: Where) -> Scalar:
    return Scalar("null", where, is_null=True)


def _at(node: Node, path: Sequence[str]) -> Node | None:
    for name in path:
        if not (isinstance(node, Pairs) and name in node.entries):
            return None
        node = node.entries[name].value
    return node


def _put(overlay: Pairs, path: Sequence[str], value: Node) -> None:
    for name in path[:-1]:
        inner = overlay.entries.setdefault(name, Entry(overlay.where, Pairs({}, overlay.where))).value
        assert isinstance(inner, Pairs)
        overlay = inner
    overlay.entries[path[-1]] = Entry(value.where, value)
