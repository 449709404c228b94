"""The one check that every cell is used, restates what is used, or cannot bear on exposure."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise, permutations

from ...problems import Finding, Where, quoted, stated_finding
from ...quantities.cellular import link_in
from ...quantities.numbers import tidy
from ...text.spelling import as_name, folded
from ..cells.grid import Cell, Line, Sheet, origins_of
from ..context import Claim
from ..headers.harmless import harmless_kind
from ..layout.labels import is_label
from ..layout.surroundings import NOTE, SUBHEADING
from ..ledger import Fate, Ledger, LedgerColumn
from ..mapping import AmbiguousTable, TableMapping
from ..schema import POWER_KEYS, Role
from ..words import CHAIN, is_given
from .columns import Column
from .levels import ROUNDING_DB, Levels, filled_down, is_above
from .objections import EVALUATED, UNREAD, WITHDRAWN, Objection, Scope, header_objections
from .section import Section
from .statements import figures_in, lower_case, sort_of, units_in

_MOST_NAMED, _OTHER_SHEET, _COMMENT = 20, "another sheet", "a comment"
_BARE = re.compile(r"[<≤~≈±+-]? ?[0-9][0-9.,]*(?: ?[-~/±] ?[0-9][0-9.,]*)?\*?")
_LEVEL = re.compile(r"-?[0-9]{1,2}(?:[.,][0-9]+)?")
_DATE = re.compile(r"[0-9]+ (?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)")
_SAYS_MORE = re.compile(r"(?s)[0-9] ?[dmwW%].*[0-9] ?[dmwW%]|\([A-Za-z .]+\)")
_IS_FIGURE = re.compile(r"\W*[0-9](?:(?![a-z]{4}).)*")
_OTHER_UNIT = re.compile(r"[(\[](?!peak|pk|max|typ|avg|min\b)(?:\S{1,4}|deg\w*|\w+s|\w+/\w+)[)\]]|°")
_CLAIMED = ("gain", "power", "eirp", "tolerance", "duty_cycle", "chains", "link")


class Audit:
    def __init__(self, sections: list[Section], mapping: TableMapping, ledger: Ledger) -> None:
        self._sections, self._mapping, self._ledger = sections, mapping, ledger
        self._all = Scope([(each, row) for each in sections for row in range(len(each.table.rows))])
        self._warnings: dict[object, Finding] = {}

    def warnings(self, sheets: list[Sheet], asides: list[tuple[Line, str]]) -> list[Finding]:
        for section in self._sections:
            scopes, whole = _scopes(section), Scope([each for each in self._all.rows if each[0] is section])
            for index in range(len(section.table.header.cells)):
                self._column(section, index, scopes, whole)
        under = defaultdict(list)
        for section, row in self._all.rows:
            for place in (section.table.rows[row].where, *section.table.rows[row].headings):
                under[place].append((section, row))
        for line, part in asides:
            self._line(line, part, Scope(under[str(line)]) if str(line) in under else self._all)
        where = self._sections[0].table.header.where
        if where.sheet and not self._mapping.skips(where.sheet):
            warning = _unread(where.sheet, where, "the sheet's name", self._mapping.skipping(where.sheet))
            self._object(self._all.to_text(lower_case(where.sheet)), self._all, [Cell(where.sheet)], warning)
        # Whatever no stage has claimed: other sheets, comments, and cells that a layout left behind.
        for sheet in sheets:
            for line in sheet.lines:
                part = "outside the table" if line.where.sheet == where.sheet else _OTHER_SHEET
                self._line(line, part, self._all, sheet.lines[0])
            for line in sheet.comments:
                self._line(line, _COMMENT, Scope(under[line.where]) if line.where in under else self._all)
        return list(self._warnings.values())[:_MOST_NAMED]

    def _column(self, section: Section, index: int, scopes: list[Scope], whole: Scope) -> None:
        top, lines, mapping = section.table.header.at(index), section.table.rows, self._mapping
        used = [column for column in section.columns.values() if index in column.indexes]
        named = next((each for each in (*used, *section.named) if each.index == index), None)
        cells, title = [line.at(index) for line in lines], lower_case(top.text)
        name, where = top.text or f"Column {top.place}", section.table.header.where
        if not (top.origins or any(cell.text for cell in cells)):
            return
        fate, reason = (Fate.USED, "") if used else _fate(section, index, named, mapping)
        uses = [c.key + (f", with {c}" if c.index != index else c.unit and f", in {c.unit}") for c in used]
        use = "; ".join(uses) or f"not read{', ' * bool(reason)}{reason}"
        self._ledger.columns.append(LedgerColumn(top.place, top.text, used[0].key if used else None, use))
        self._ledger.mark(top.origins, Fate.HEADER)
        self._ledger.mark(origins_of(cells), fate)
        if fate is Fate.SKIPPED:
            return
        advice = f"to leave it out on purpose, write {mapping.skipping(name)}"
        message = f"The column {quoted(name)} was not read, but may change the exposure."
        ignored = Finding("ignored-column", where, f"{message} Put it into the figures; or, {advice}")
        if not used:
            self._object([*whole.to_figures(title), *_to_column(section, name, cells)], whole, cells, ignored)
        elif named and named in used and named.role is not Role.NAMED:
            settled = replace(mapping, columns={**mapping.columns, named.key: (named.title,)})
            objections = [*whole.to_figures(re.sub(r"± ?[0-9.,]+", "", title)), *header_objections(named)]
            place = f"a header, with {quoted(named.left_over)} left over" if named.left_over else "a header"
            self._object(objections, whole, [top], _unread(top.text, where, place, settled))
        is_numeric = any(column.key in EVALUATED for column in used)
        unit = "".join(units_in(title)[:1]) or ("dbm" if section.has_modes else "dbi") * is_label(top.text)
        for line, cell, scope in zip(lines, cells, scopes, strict=True):
            # A key's reader takes a whole cell or refuses it. Only a description can hold more.
            if not is_given(cell.text) or (is_numeric and not _SAYS_MORE.search(cell.text)):
                continue
            text, about = lower_case(cell.text), "" if used else title
            if not _BARE.fullmatch(text):
                objections = [*scope.to_figures(text, about), *(() if used else scope.to_units(text))]
                if used and used[0].key == "cable_loss":
                    objections += scope.to_hedges(text)
                elif not used or (not section.has_modes and used[0].key == "name"):
                    objections += scope.to_words(text if cell.is_figure else f"{about} {text}".strip(), about)
            elif used or reason or not re.search("[1-9]", text):
                continue
            else:
                objections = list(scope.to_figures(f"{text.strip('*')} {unit}", title)) if unit else [UNREAD]
            if objections and not mapping.skips(cell.text):
                is_whole = WITHDRAWN in objections or (fate is Fate.RESTATED and _IS_FIGURE.fullmatch(text))
                # To skip a row's first cell would skip the row.
                skipping = None if cell.text == line.first else mapping.skipping(cell.text)
                warning = _unread(cell.text, line.where, f"under {quoted(name)}", skipping)
                self._object(objections, scope, [cell], ignored if is_whole else warning)

    def _line(self, line: Line, part: str, scope: Scope, top: Line | None = None) -> None:
        """`top` is the first line of its sheet, which may be a header."""
        cells = [c for c in line.cells if c.origins and self._ledger.cells[c.origins[-1]].fate is Fate.OPEN]
        if not cells:
            return
        part *= any(is_given(cell.text) for cell in cells)
        text, sheet = " ".join(cell.text for cell in cells), line.where.sheet or ""
        is_skipped = any(map(self._mapping.skips, (text, line.first, sheet * (part == _OTHER_SHEET))))
        self._ledger.mark(origins_of(cells), Fate.SKIPPED if is_skipped else Fate.HARMLESS, part)
        if is_skipped:
            return
        # In "Gain (dBi), 12" the unit stands before its figure.
        words = re.sub(r"[(\[](db[idmw]?|m?w|%)[)\]]\W{1,3}([0-9.]+)\b", r"\2 \1", lower_case(text))
        objections = scope.to_text(words, "comment" * (part == _COMMENT))
        if part in (NOTE, SUBHEADING) and any(each.redefines for each in objections):
            advice = "Make the header and the figures say it, and delete this row."
            message = f"{quoted(text)} may change what a column means. {advice}"
            raise AmbiguousTable(message, line.where, when="it changes nothing", skip=[line.first])
        if part != NOTE and not figures_in(words) and self._has_bare_figure(line, cells, part, top or line):
            objections.append(UNREAD)
        skip = sheet if part == _OTHER_SHEET else text if len(cells) < len(line.filled) else line.first
        place = f"in the sheet {quoted(sheet)}" if part == _OTHER_SHEET else part
        self._object(objections, scope, cells, _unread(text, line.where, place, self._mapping.skipping(skip)))

    def _has_bare_figure(self, line: Line, cells: list[Cell], part: str, top: Line) -> bool:
        """A number that could be a gain or a power needs a harmless label before it or over it."""
        if part == _COMMENT:
            words = ["", *_DATE.sub("", lower_case(line.first)).strip(".").split()]
            return any(_LEVEL.fullmatch(word) and not harmless_kind(label) for label, word in pairwise(words))
        section = self._sections[0]
        # Where a row of the table would have its figure, the cell before it is no label.
        own = [c.index for key, c in section.columns.items() if key in ("gain", *POWER_KEYS)]
        for before, at in pairwise(line.filled):
            is_row = part == _OTHER_SHEET and at in own and len(line.filled) > 2
            labels = (top.at(at).text, "" if is_row else line.at(before).text)
            is_level = line.at(at) in cells and _LEVEL.fullmatch(line.at(at).text)
            if is_level and not any(map(harmless_kind, labels)):
                return True
        return False

    def _object(self, objections: list[Objection], scope: Scope, cells: list[Cell], warning: Finding) -> None:
        """What only the transmitter can answer is left with the rows, as a claim."""
        for key, level, undo, _, is_unread in dict.fromkeys(objections):
            doubt = f"{quoted(' '.join(cell.text for cell in cells))} casts doubt on it"
            is_claimed = key in _CLAIMED and self._sections[0].has_modes
            claims = [_applied(each, level if each == "gain" else 0, doubt, warning.where) for each in undo]
            if is_claimed and key in ("tolerance", "duty_cycle") and warning.code == "unread":
                claims.append(_applied(key, level, doubt, warning.where))
            elif is_claimed:
                claims.append(Claim(key, level, warning, [self._ledger.cells[p] for p in origins_of(cells)]))
            elif is_unread:
                self._ledger.mark(origins_of(cells), Fate.UNREAD)
                # One warning stands for all the lines of a sheet, which one mapping would skip.
                self._warnings.setdefault(warning.message.rpartition(" write ")[2], warning)
            for section, row in scope.rows if claims else ():
                named = [each.key for each in section.columns.values() if each.role is Role.NAMED]
                section.claims[row] += [c for c in claims if not (c.key in undo and c.key in named)]
                for each in undo:
                    section.doubts[each][row] = doubt


def _unread(text: str, where: Where, place: str, settled: TableMapping | None) -> Finding:
    message = f'"{as_name(text)[:200]}" ({place}) says more than was read, and may change the exposure.'
    advice = f"; or, if it does not, write {settled}" if settled else "."
    return Finding("unread", where, f"{message} Put it into the figures{advice}")


def _applied(key: str, level: float, doubt: str, where: Where) -> Claim:
    figure = "100 %" if key == "duty_cycle" else f"{level:.3g} {'dBi' if key == 'gain' else 'dB'}"
    fact = f"The power table's {key.replace('_', ' ')} is evaluated as {figure}, since {doubt}."
    warning = stated_finding("safer-reading", where, fact, "Make the table and the spec agree.")
    return Claim(key, level, warning, is_applied=True)


def _scopes(section: Section) -> list[Scope]:
    """A remark speaks of its own line, and of the other lines of its antenna."""
    names: list[object] = [line.where for line in section.table.rows]
    column = section.columns.get("part_number") or section.columns.get("name")
    if column and not section.has_modes:
        names = filled_down([value and value.text for value in column.values])
    groups = defaultdict(list)
    for row, name in enumerate(names):
        groups[name].append((section, row))
    return list(map({name: Scope(rows) for name, rows in groups.items()}.__getitem__, names))


def _to_column(section: Section, title: str, cells: list[Cell]) -> list[Objection]:
    """One row is on at a time, though the rows may name several radios. A base station sends the downlink."""
    if section.has_modes and link_in(lower_case(title)) == "downlink" and "frequency" in section.columns:
        return [Objection("link")]
    has_radios = folded(title) in ("radio", "transmitter") and len({cell.text for cell in cells} - {""}) > 1
    is_stray = _LEVEL.fullmatch(title) and not any(cell.text for cell in cells)
    return [UNREAD] if is_stray or (section.has_modes and has_radios) else []


def _fate(section: Section, index: int, column: Column | None, mapping: TableMapping) -> tuple[Fate, str]:
    """Of a column that is not read. With no reason given, each bare figure in it is checked."""
    title, key = lower_case(section.table.header.at(index).text), column.key if column else ""
    unit = "".join(units_in(title)[:1])
    if mapping.columns.get(key) == ():
        return Fate.SKIPPED, "as the spec says"
    is_of_chains = re.fullmatch(CHAIN, title) or (section.has_modes and "ports" in title)
    if not is_of_chains and (kind := harmless_kind(title, sort_of(unit))):
        return Fate.HARMLESS, kind
    if key in ("cable_loss", "tolerance", "frequency", "duty_cycle") and key in section.columns:
        return Fate.RESTATED, f"another column gives the {key}"
    if "scal" in title and {"power", "measured"} <= section.columns.keys():
        return Fate.RESTATED, "the power over the measured power"
    role = column.role if column and key not in ("duty_cycle", "power") else None
    if role is Role.LAST_RESORT or (role is Role.UNDERSTATED and unit == "db"):
        return Fate.HARMLESS, "a limit, an estimate or an average"
    is_unknown = not (unit or column)
    if is_unknown and _OTHER_UNIT.search(title) and not re.search("gain|power|loss|fact|db|log|^at ", title):
        return Fate.HARMLESS, "in another unit"
    numbers = list(dict.fromkeys(filter(None, _numbers(section, index))))
    if is_unknown and numbers == (list(range(1, len(numbers) + 1)) if index == 0 else [1]):
        return Fate.HARMLESS, "a count"
    return Fate.RESTATED, "already in the power" if _is_added(section, index) else ""


def _is_added(section: Section, index: int) -> bool:
    """Whether a reading, with all the corrections beside it, comes to no more than a power that is used."""
    titles = enumerate(lower_case(cell.text) for cell in section.table.header.cells)
    units = {at: re.findall(r"\bdb[mu]?", t) for at, t in titles if not harmless_kind(t, "decibels")}
    used = {at: column.key for column in section.columns.values() for at in column.indexes}
    corrections = [at for at in units.keys() - used if units[at] == ["db"]]
    powers = [at for at in units if index in corrections and units[at] in (["dbm"], ["dbu"])]
    for reading, total in permutations(powers, 2):
        rows = zip(*(_numbers(section, at) for at in (reading, *corrections)), strict=True)
        sums = [None if row[0] is None else sum(filter(None, row)) for row in rows]
        if total in used and any(sums) and not is_above(sums, _numbers(section, total), ROUNDING_DB):
            return True
    return False


def _numbers(section: Section, index: int) -> Levels:
    texts = (tidy(line.at(index).text[:20]).replace(",", ".") for line in section.table.rows)
    return [float(found[0]) if (found := re.match(r"-?\d+(?:\.\d+)?", text)) else None for text in texts]
