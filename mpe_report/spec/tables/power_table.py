"""A table's rows as modes, with what the table says around each of its band, its chain and its name."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..model import POWER_KINDS
from ..parse_context import ParseContext
from ..problems import Problem, Where, stated_finding
from ..quantities.band_names import WIFI_2, round_bands
from ..quantities.channels import channel_numbers, is_wifi_number
from ..text.nodes import Entry, Node, Pairs, Scalar
from ..text.spelling import folded
from .context import ChainRow, Claim, RowContext
from .headers.classifier import GAIN_TABLE, POWER_TABLE
from .layout.labels import Part, as_label, split_label
from .layout.surroundings import Rank, rank_of
from .mapping import AmbiguousTable, TableMapping, read_mapping
from .mode_names import NameParts, band_in_words, full_names
from .reader import missing_column, read_table
from .schema import POWER_KEYS, Role
from .values.levels import RESTATED_DB, level_of, summed
from .values.mode_columns import choose_mode_columns
from .values.section import Row, Section
from .words import CHAIN, ONE_CHAIN, SEVERAL_CHAINS, with_unit

Cells = dict[str, Scalar]
# These tell a row's frequency and name, and are no keys of a mode.
_CONTEXT_KEYS = {"technology", "band", "link", "channel", "chain"}
# What a merged cell may stand for once it is saved as a blank. Nothing that lowers exposure is among them.
_FROM_ABOVE = {"name", "frequency", "tolerance", "gain", "antennas", "chains", "carriers", "source"}
_FROM_ABOVE |= _CONTEXT_KEYS
_BANDWIDTH = re.compile(r"(?:1\.4|[1-58]|[1-4]5|[1-9]0|[124]00|160|320) ?mhz|[0-9.]+ ?khz", re.I)
_CHAIN = re.compile(rf"\b(?:{CHAIN}|main|aux|total|(?<=\()[a-d](?=\)))\b", re.I)
_TOGETHER = rf"{SEVERAL_CHAINS.pattern}|together|both|at once|all (?:chains|antennas)"
_ALL_CHAINS = re.compile(r"total|sum|combined|mimo|.*\+.*", re.I)


class _Mode(NamedTuple):
    cells: Cells
    context: RowContext
    name: NameParts
    chain: str
    text: str
    setting: tuple[str, ...]  # all that the row says, but for its powers


def read_power_table(node: Node, context: ParseContext) -> tuple[Node, ...]:
    mapping = read_mapping(POWER_TABLE.key, node, POWER_TABLE.keys)
    modes: list[_Mode] = []
    for section, rows in read_table(mapping, [POWER_TABLE, GAIN_TABLE], choose_mode_columns, context):
        maker = _ModeMaker(section, rows, mapping)
        modes += [maker.mode(row, cells) for row, cells in _filled_rows(rows, mapping, context)]
    pairs, chains = [], _chain_rows(modes, section.notes)
    for at, (mode, name) in enumerate(zip(modes, full_names([each.name for each in modes]), strict=True)):
        where = mode.context.where
        cells = mode.cells | {"context": replace(mode.context, chain=chains.get(at))}
        if name:
            cells["name"] = replace(cells.get("name") or Scalar("", where), text=name)
        pairs.append(Pairs({key: Entry(where, cell) for key, cell in cells.items()}, where))
    return tuple(pairs)


def _filled_rows(
    rows: list[Row], mapping: TableMapping, context: ParseContext
) -> Iterator[tuple[Row, Cells]]:
    above: Cells = {}
    headings: tuple[str, ...] = ()
    last: Cells = {}
    for row in rows:
        line = row.line
        if not row.cells:
            message = "this row gives no mode. Fill it in, or delete it."
            refusal = AmbiguousTable(message, when="it is no mode", skip=[line.first])
            context.report(line.where, f"modes: {refusal.explained(mapping)}")
            continue
        if line.headings != headings:
            above, last, headings = {}, {}, line.headings
        blanks = (_repeated(row, above) & above.keys()) - row.dashed
        if "band" in row.cells and "band" in above and row.cells["band"].text != above["band"].text:
            blanks -= {"frequency", "channel"} - row.leading
        above = {key: replace(above[key], where=line.where) for key in sorted(blanks)} | row.cells
        unfilled = [key for key in ("gain", "tolerance") if key in last and key not in (*above, *row.dashed)]
        claims = [claim for key in unfilled if (claim := _perhaps_merged(key, last[key], line.where))]
        last |= above
        yield row._replace(claims=(*row.claims, *claims)), above


def _repeated(row: Row, above: Cells) -> set[str]:
    """The keys whose blank cells stand for the row above."""
    if not row.cells.keys() - {"name", "band", "technology"}:
        return set()
    is_same_mode = "name" not in row.dashed and ("name" not in row.cells or "name" in row.merged)
    if not (("name" in above or row.line.headings) and is_same_mode):
        return _FROM_ABOVE & row.leading
    return _FROM_ABOVE if row.cells.keys() & POWER_KINDS else _FROM_ABOVE | set(POWER_KINDS)


def _perhaps_merged(key: str, above: Scalar, where: Where) -> Claim | None:
    """A blank may stand for the transmitter's figure, or for a merged cell. The higher counts."""
    fact = f"A blank {key} in the power table is evaluated as the {with_unit(above)} above it."
    level = level_of(key, above)
    warning = stated_finding("safer-reading", where, fact, "Fill it in.")
    return None if level is None else Claim(key, level, warning, is_applied=True)


class _ModeMaker:
    """For the rows under one header."""

    def __init__(self, section: Section, rows: list[Row], mapping: TableMapping) -> None:
        table, columns = section.table, section.columns
        labels = {row.line.label for row in rows}
        parts = [part for label in labels for part in split_label(label).parts]
        self._has_only_bandwidths = all(_BANDWIDTH.fullmatch(p.text) for p in parts if p.kind == "frequency")
        texts = {k: {r.cells[k].text for r in rows if k in r.cells} for k in ("name", *_CONTEXT_KEYS)}
        channels = {part.text for part in parts if part.kind == "channel"} | texts["channel"]
        bands = labels | texts["band"] | texts["name"] | {each for row in rows for each in row.line.headings}
        self._titles = [columns["band"].title] if "band" in columns else []
        self._titles += map(str, reversed(table.titles))
        self._context = RowContext(
            "",
            table.header.where,
            has_wifi_bands=any(WIFI_2 in round_bands(text) for text in bands if re.search("2[.,]4", text)),
            has_wifi_numbering=all(is_wifi_number(n) for text in channels for n in channel_numbers(text)),
            shows_chains=bool(re.search(rf"\bmimo\b|(?:\b{CHAIN}\b.*){{2}}", str(table.header), re.I)),
            holds_tolerance="power" in columns and columns["power"].role is Role.TUNE_UP_LIMIT,
            lone_chain=next((str(each) for each in columns.values() if each.role is Role.ONE_CHAIN), ""),
            if_missing=_missing_columns(section, rows, mapping),
        )

    def mode(self, row: Row, filled: Cells) -> _Mode:
        """`filled` has the row's cells, with those that its blanks stand for."""
        line, cells = row.line, {key: cell for key, cell in filled.items() if key not in _CONTEXT_KEYS}
        texts = defaultdict(str, {key: cell.text for key, cell in filled.items()})
        name, technology, link, chain = texts["name"], texts["technology"], texts["link"], texts["chain"]
        band = band_in_words(with_unit(filled["band"])) if "band" in filled else ""
        parts = split_label(line.label).parts
        channel = next((part.text for part in parts if part.kind == "channel"), texts["channel"])
        figure = self._frequency(parts)
        words = [part.text for part in parts if part.kind != "channel" and part is not figure]
        if channel and not (figure or "frequency" in cells):
            own = split_label(as_label(channel, True)).parts
            figure = next((part for part in own if part.kind == "frequency"), None)
        if figure:
            cells["frequency"] = Scalar(figure.text, line.where, unit="MHz")
        label = " ".join(word for word in words if not _BANDWIDTH.fullmatch(word))
        # A subheading may start another radio than the title names.
        titles = self._titles if all(rank_of(each) is Rank.MODE for each in line.headings) else []
        labels = tuple(filter(None, (label, band, *reversed(line.headings))))
        names = tuple(filter(None, (name, technology, link, *titles)))
        context = replace(self._context, where=line.where, labels=labels, names=names, channel=channel)
        antenna = texts["antennas"]
        is_chain = len(antenna) == 1 or _CHAIN.fullmatch(antenna) or _ALL_CHAINS.fullmatch(antenna)
        found = _CHAIN.search(" ".join((name, *line.headings, *titles[:1])))
        chain = f"{filled['chain'].header} {chain}" if chain and not _ALL_CHAINS.fullmatch(chain) else chain
        chain = chain or (antenna if is_chain else found[0] if found else "")
        groups = tuple(filter(None, (technology, band, link)))
        named = NameParts(name, line.headings, groups, " ".join(words), "frequency" in filled)
        read = {cell.text for cell in filled.values()}
        setting = [cell.text for key, cell in sorted(filled.items()) if key not in POWER_KEYS]
        setting += [str(self._context.where), *(c.text for c in line.cells if c.text and c.text not in read)]
        return _Mode(cells, replace(context, claims=row.claims), named, chain, str(line), tuple(setting))

    def _frequency(self, parts: tuple[Part, ...]) -> Part | None:
        """Not a bandwidth, as in "20 MHz" beside "40 MHz", and not a band's round name, as "2.4 GHz" is."""
        figures = [part for part in parts if part.kind == "frequency" and not round_bands(part.text)]
        plain = [part for part in figures if not _BANDWIDTH.fullmatch(part.text)]
        has_band = any(part.kind == "band" or round_bands(part.text) for part in parts)
        return next(iter(plain or ([] if self._has_only_bandwidths or has_band else figures)), None)


def _chain_rows(modes: list[_Mode], notes: str) -> dict[int, ChainRow]:
    """By their places, the rows that each give one chain of a mode, with no total beside them.

    Rows that name no chain are taken for chains if they differ in nothing but their power.
    """
    groups: dict[object, dict[int, float]] = defaultdict(dict)
    for at, (cells, context, name, chain, _, setting) in enumerate(modes):
        key = next((key for key in ("power", "eirp", "erp", "measured") if key in cells), None)
        if key and (level := level_of(key, cells[key])) is not None:
            words = folded(_CHAIN.sub("", " ".join((*context.labels, name.name, *name.groups, name.label))))
            tuned = (cell := cells.get("frequency")) and (level_of("frequency", cell) or cell.text)
            groups[words, context.channel, tuned, () if chain else setting][at] = level
    rows, is_hinted = {}, bool(re.search(rf"(?im)^(?!.*\bnot?\b).*(?:{_TOGETHER})", notes))
    for group in groups.values():
        single = {at: level for at, level in group.items() if not _ALL_CHAINS.fullmatch(modes[at].chain)}
        highest = {modes[at].chain or at: single[at] for at in sorted(single, key=single.__getitem__)}
        total, first = summed(highest.values()), max(group, key=group.__getitem__)
        if len(highest) < 2 or (first not in single and group[first] > total - RESTATED_DB):
            continue
        context = modes[first].context
        texts = " ".join((*context.labels, *context.names, *(modes[at].text for at in group)))
        are_on_together = bool(SEVERAL_CHAINS.search(texts)) and "siso" not in modes[first].name.name.lower()
        is_unclear = (is_hinted or "chain" in modes[first].chain.lower()) and not ONE_CHAIN.search(texts)
        is_named = bool(modes[first].chain)
        for at, level in group.items():
            own, its = ({k: c.text for k, c in modes[n].cells.items()} for n in (at, first))
            is_spare = at != first and all(own.get(k) == its.get(k) for k in {*own, *its} - {*POWER_KEYS})
            rows[at] = ChainRow(None if is_spare else total - level, are_on_together, is_unclear, is_named)
    return rows


def _missing_columns(section: Section, rows: list[Row], mapping: TableMapping) -> dict[str, Problem]:
    """Each is refused only if the transmitter does not give the key either."""
    header, keys, problems = section.table.header, section.columns.keys(), {}
    is_tuned = keys & {"frequency", "band", "channel"} or any(r.line.label or r.line.headings for r in rows)
    for key, unit, is_there in (("power", "dBm", keys & {*POWER_KINDS}), ("frequency", "MHz", is_tuned)):
        if not (is_there or (key == "power" and "measured_exposure" in keys)):
            message = f'"{key}" is missing. Add a column "{key.title()} ({unit})", or give it in the spec.'
            refusal = missing_column(message, key, unit, header, rows[0].line, POWER_TABLE)
            text = refusal.explained(mapping) if isinstance(refusal, AmbiguousTable) else refusal.message
            problems[key] = Problem(header.where, f"modes: {text}")
    return problems
