"""A table of models. Each row becomes the overlay of one variant, and is then read as any variant is."""

import functools
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from ..parse_context import ParseContext
from ..problems import Finding, Invalid, Where, listed, nearest, quoted
from ..tables.cells.grid import HEADER_WITHIN, Line, Sheet, Veil, origins_of, too_many_rows
from ..tables.cells.sheets import open_table
from ..tables.ledger import Fate, LedgerColumn, column_letter
from ..tables.mapping import AmbiguousTable, TableMapping, read_mapping
from ..tables.values.columns import _decimal_mark
from ..tables.words import UNIT, is_called, is_given, words_and_unit
from ..text.nodes import Node, Pairs
from ..text.spelling import as_name, file_name
from .headers import MODEL, VARIANT, Target, headers_for, target_of
from .rows import Column, is_text, overlay_of

# A cell alone in its row is a model that changes nothing, unless it reads as a note.
_NOTE = re.compile(r"[*#†`]|\W+$|(?:notes?|remarks?|end of) |.*[:.]$|.*: |(?:\S+ ){5}", re.I | re.S)
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?|sum|average", re.I)
_FIGURE = re.compile(r"[0-9] ?(?:db|m?w\b|[kmg]hz|[cm]?m\b|%)", re.I)
_KEYS = ("variant", "model", "fcc_id", "ised_id", "hvin", "pmn", "report.number", "category", "distance")


class ModelRow(NamedTuple):
    """`absent` are the transmitters that the row says "no" to. `warnings` are of this model alone."""

    name: str
    overlay: Pairs
    absent: frozenset[str]
    warnings: list[Finding]


def read_model_table(node: Node, base: Pairs, context: ParseContext) -> list[ModelRow]:
    written = node.entries.get("columns") if isinstance(node, Pairs) else None
    keys = written.value.entries if written and isinstance(written.value, Pairs) else ()
    mapping = read_mapping("variants", node, keys)
    try:
        return _ModelTable(mapping, base, context).rows()
    except AmbiguousTable as refusal:
        raise Invalid(refusal.explained(mapping), refusal.where) from None


class _ModelTable:
    def __init__(self, mapping: TableMapping, base: Pairs, context: ParseContext) -> None:
        self._mapping, self._base, self._context = mapping, base, context
        radios = base.entries.get("transmitters")
        self._transmitters = list(radios.value.entries) if radios and isinstance(radios.value, Pairs) else []
        self._target = functools.cache(self._target_of)
        self._named = [(self._mapped(key), name) for key, names in mapping.columns.items() for name in names]
        opened = open_table(mapping, "table of models", mapping.key, _KEYS, self._score, context)
        self._path, self._sheets, self._ledger = opened

    def rows(self) -> list[ModelRow]:
        sheet, at = self._find_header(self._path)
        header, lines = sheet.lines[at], sheet.lines[at + 1 :]
        self._ledger.header = header.where
        self._ledger.mark(origins_of(header.cells), Fate.HEADER)
        if lines and self._is_units(lines[0], header):
            header, lines = self._with_units(header, lines[0]), lines[1:]
        lines = [line for line in lines if self._is_model(line, header)]
        if not lines:
            raise Invalid("there are no rows under the header.", header.where)
        columns, rows = list(self._columns(header, lines)), dict[str, ModelRow]()
        for line in lines:
            with self._context.reporting(line.where, "variants"):
                own = replace(self._context, warnings=[])
                name = self._name(line, columns, own)
                if name in rows:
                    advice = 'Give each row its own name, as in a column "Variant".'
                    raise Invalid(f"{quoted(name)} is also at {rows[name].overlay.where}. {advice}")
                rows[name] = ModelRow(name, *overlay_of(line, columns, self._base, own), own.warnings)
            self._ledger.mark(origins_of(line.cells), Fate.USED)
        self._ledger.rows = len(rows)
        self._account_for_the_rest([*sheet.lines[:at], *sheet.comments])
        self._ledger.mark(self._ledger.cells, Fate.HARMLESS)  # the other sheets
        return list(rows.values())

    def _mapped(self, key: str) -> Target:
        if target := target_of(key, self._transmitters):
            return target
        advice = "Use variant, model, or a path such as transmitters.LoRa.power."
        raise Invalid(f"columns: {quoted(key)} is not a key here. {advice}", self._mapping.table.where)

    def _target_of(self, title: str) -> Target | None:
        for target, name in self._named:
            if is_called(title, name):
                return target._replace(unit=words_and_unit(name)[1] or words_and_unit(title)[1])
        return None if self._is_skipped(title) else target_of(title, self._transmitters)

    def _is_skipped(self, title: str) -> bool:
        return self._mapping.skips(title) or any(is_called(title, name) for name in self._mapping.skip)

    def _score(self, line: Line) -> int:
        """How many headers are understood, if one of them names the variant."""
        paths = [target.path for cell in line.cells if cell.text and (target := self._target(cell.text))]
        return len(paths) if VARIANT in paths or MODEL in paths else 0

    def _find_header(self, path: Path) -> tuple[Sheet, int]:
        found = []
        for sheet in self._sheets:
            scores = [self._score(line) for line in sheet.lines[:HEADER_WITHIN]]
            found += [(max(scores), sheet, scores.index(max(scores)))] if any(scores) else []
        if not found:
            first = next((sheet.lines[0].where for sheet in self._sheets if sheet.lines), Where(str(path), 1))
            advice = 'Or name its header in the mapping, as in columns: {model: "SKU"}.'
            raise Invalid(
                f'no row is a header. A table of models needs a column "Model" or "Variant". {advice}', first
            )
        found.sort(key=lambda each: -each[0])
        best, sheet, at = found[0]
        for score, other, place in found[1:]:
            if score in (best, len(other.lines[place].filled)):
                titles = [quoted(str(each.lines[0].where.sheet)) for each in (sheet, other)]
                advice = f"Say which, as in {path.name}#{sheet.lines[0].where.sheet}."
                raise Invalid(
                    f"the sheets {' and '.join(titles)} could each be the table of models. {advice}"
                )
        if sheet.is_too_long:
            raise too_many_rows(sheet.lines[at].where)
        return sheet, at

    def _is_units(self, line: Line, header: Line) -> bool:
        """A row that names a model is no row of units, even if the name is "W"."""
        targets = {at: self._target(header.at(at).text) for at in header.filled}
        names = (line.at(at).text for at, each in targets.items() if each and each.path in (VARIANT, MODEL))
        units = (each.text.strip("()[]") for each in line.cells if is_given(each.text))
        return not any(map(is_text, names)) and all(map(UNIT.fullmatch, units))

    def _with_units(self, header: Line, units: Line) -> Line:
        self._ledger.mark(origins_of(units.cells), Fate.HEADER)
        cells = list(header.cells)
        for at in (at for at in units.filled if at < len(cells) and is_given(units.at(at).text)):
            cells[at] = cells[at]._replace(text=f"{cells[at].text} ({units.at(at).text.strip('()[]')})")
        return header._replace(cells=cells)

    def _is_model(self, line: Line, header: Line) -> bool:
        cells = [cell for cell in line.cells if cell.text]
        if self._mapping.skips(line.first):
            self._ledger.mark(origins_of(cells), Fate.SKIPPED, "a row")
        elif _TOTAL.fullmatch(line.first):
            self._ledger.mark(origins_of(cells), Fate.RESTATED, "a total")
        elif line.texts == header.texts:
            self._ledger.mark(origins_of(cells), Fate.RESTATED, "the header again")
        elif len(cells) == 1 < len(header.filled) and (cells[0].width > 1 or _NOTE.match(line.first)):
            self._account_for_the_rest([line])
        else:
            return True
        return False

    def _columns(self, header: Line, lines: Sequence[Line]) -> Iterator[Column]:
        targets, unknown = dict[int, Target](), []
        for index in range(max(len(line.cells) for line in (header, *lines))):
            letter, cells = column_letter(index), [line.at(index) for line in lines]
            title = header.at(index).text or f"Column {letter}"
            target = self._target(title)
            is_replaced = target and any(
                target.path == each.path and not is_called(title, name) for each, name in self._named
            )
            if self._is_skipped(title) or is_replaced:
                self._ledger.mark(origins_of(cells), Fate.SKIPPED)
                self._ledger.columns.append(LedgerColumn(letter, title, None, "not read, as the spec says"))
            elif target:
                targets[index] = target
                self._ledger.columns.append(LedgerColumn(letter, title, str(target), str(target)))
            elif header.at(index).text or any(cell.text for cell in cells):
                self._ledger.columns.append(LedgerColumn(letter, title, None, "not understood"))
                unknown.append(title)
        titles = {index: header.at(index).text or f"Column {column_letter(index)}" for index in targets}
        self._check_headers(header.where, unknown, [(titles[at], each) for at, each in targets.items()])
        figures = [at for at, each in targets.items() if each.key and each.key.kind.shape != "text"]
        mark = _decimal_mark(list(lines), figures)
        return (Column(index, titles[index], target, mark) for index, target in targets.items())

    def _check_headers(self, where: Where, unknown: list[str], known: list[tuple[str, Target]]) -> None:
        if unknown:
            close = nearest(words_and_unit(unknown[0])[0], headers_for(self._transmitters), cutoff=0.75)
            example = f"{next(iter(self._transmitters), 'Radio')} power (dBm)"
            hint = f'Did you mean "{close}"?' if close else f'Name a key, as in "FCC ID" or "{example}".'
            verb = "columns {} set" if len(unknown) > 1 else "column {} sets"
            message = f"the {verb.format(listed(map(quoted, unknown), 'and'))} no key. {hint}"
            raise AmbiguousTable(message, where, when="that has no bearing on exposure", skip=unknown)
        for _, name in self._named:
            if not any(is_called(title, name) for title, _ in known):
                raise Invalid(f"columns: the table has no column {quoted(name)}.", self._mapping.table.where)
        for (title, target), (other, later) in combinations(known, 2):
            shorter, longer = sorted((target.path, later.path), key=len)
            if shorter == longer or (longer[: len(shorter)] == shorter and target.key and later.key):
                message = f"the columns {quoted(title)} and {quoted(other)} set the same key. Remove one."
                if title == other:
                    raise Invalid(message, where)
                raise AmbiguousTable(message, where, when="the first counts", skip=[other])

    def _name(self, line: Line, columns: Sequence[Column], context: ParseContext) -> str:
        cells = {each.target.path: line.at(each.at) for each in columns}
        names = {path: cells[path].text for path in (VARIANT, MODEL) if path in cells}
        given = [path for path, text in names.items() if is_text(text)]
        if not given:
            raise Invalid('this row names no model. Fill in its "Model" or "Variant", or delete the row.')
        cell = cells[given[0]]
        if cell.fault:
            raise Invalid(cell.fault)
        if line.is_hidden or cell.veil is Veil.STRUCK:
            message = 'A row that is hidden or struck out is still built. Delete it, or name it under "skip".'
            context.warn("safer-reading", line.where, message)
        return as_name(cell.text) if given[0] == VARIANT else file_name(as_name(cell.text))

    def _account_for_the_rest(self, lines: Sequence[Line]) -> None:
        """Titles, notes and comments set nothing, so a figure in one is named."""
        for line in lines:
            is_unread = bool(_FIGURE.search(str(line))) and not self._mapping.skips(line.first)
            self._ledger.mark(origins_of(line.cells), Fate.UNREAD if is_unread else Fate.HARMLESS, "a note")
            if is_unread:
                advice = "Put the figure in a model's row if it counts, or else delete it."
                self._context.warn("unread", line.where, f"{quoted(str(line))} was not read. {advice}")
