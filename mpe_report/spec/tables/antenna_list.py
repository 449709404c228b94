"""A table's rows as antennas. One antenna may take a row for each band."""

from typing import NamedTuple

from ..parse_context import ParseContext
from ..problems import Invalid, Where
from ..text.nodes import Entry, Node, Pairs, Scalar
from ..text.spelling import folded
from .headers.classifier import ANTENNA_LIST
from .mapping import AmbiguousTable, TableMapping, read_mapping
from .reader import read_table
from .schema import Role
from .values.choosing import by_key, choose
from .values.columns import Column
from .values.frequencies import with_bands_joined, with_header_bands, with_ranges_joined, with_round_bands
from .values.section import Row
from .words import UNIT

_IDENTITY = ("part_number", "name")
# What a merged cell may stand for once it is saved as a blank. A loss is never assumed from above.
_GROUPING = ("type", "manufacturer", "connector")
_OF_ONE_ANTENNA = (*_IDENTITY, *_GROUPING, "diameter", "feed_diameter", "efficiency", "integral")
_ANSWERS = {"true", "yes", "y", "false", "no", "n"}
Gain = tuple[Scalar, Scalar | None]  # its cell, and that of its band


class AntennaEntry(NamedTuple):
    """`description` is all that tells what kind of antenna it is."""

    name: Scalar
    details: Pairs
    gains: list[Gain]
    description: str


def read_antenna_list(node: Node, context: ParseContext) -> list[AntennaEntry]:
    mapping = read_mapping(ANTENNA_LIST.key, node, ANTENNA_LIST.keys)
    sections = read_table(mapping, [ANTENNA_LIST], _choose, context)
    return [entry for section, rows in sections for entry in _entries(rows, section.columns, mapping)]


def _entries(rows: list[Row], columns: dict[str, Column], mapping: TableMapping) -> list[AntennaEntry]:
    identity = _IDENTITY if any(key in row.cells for row in rows for key in _IDENTITY) else ("type",)
    entries: list[AntennaEntry] = []
    above: dict[str, Scalar] = {}
    headings: tuple[str, ...] = ()
    for row in rows:
        cells = dict(row.cells)
        band = cells.pop("frequency", None)
        band = Scalar(row.line.label, row.line.where) if row.line.label else band
        gain = cells.pop("gain", None) or _no_gain(row, mapping), band
        own = (set(cells) | row.dashed) - row.merged
        if row.line.headings != headings:
            above, headings = {}, row.line.headings
            if not (own | row.merged).intersection(identity):
                cells["name"] = Scalar(headings[-1], row.line.where)  # the name has a line to itself
                own, identity = own | {"name"}, _IDENTITY
        is_same_line = bool(row.line.label and entries and entries[-1].details.where == row.line.where)
        continues = (is_same_line or any(key in above for key in identity)) and not own.intersection(identity)
        repeated = _OF_ONE_ANTENNA if continues else [key for key in _GROUPING if key in row.leading]
        cells = {key: above[key] for key in repeated if key in above and key not in row.dashed} | cells
        is_alike = {k: c.text for k, c in cells.items()} == {k: c.text for k, c in above.items()}
        if continues and gain[1] and is_alike:
            entries[-1].gains.append(gain)
            continue
        above = cells
        entries.append(_entry(row, cells, gain, columns))
    return entries


def _no_gain(row: Row, mapping: TableMapping) -> Scalar:
    if len(row.cells) != 1 or row.dashed:
        return Scalar("", row.line.where)
    (cell,) = row.cells.values()
    message = "this row has no gain. Give one, or delete the row."
    refusal = AmbiguousTable(message, when="it is no antenna", skip=[row.line.first])
    return Scalar(cell.text, row.line.where, fault=refusal.explained(mapping))


def _entry(row: Row, cells: dict[str, Scalar], gain: Gain, columns: dict[str, Column]) -> AntennaEntry:
    where = row.line.where
    names = [cells[key] for key in (*_IDENTITY, "type") if key in cells]
    details = {key: Entry(where, cell) for key, cell in cells.items() if key != "name"}
    if "name" in cells and "part_number" in cells and columns["name"].role is not Role.LAST_RESORT:
        details.setdefault("type", Entry(where, cells["name"]))
    if "diameter" not in details:
        details.pop("feed_diameter", None)
    header = [columns["diameter"].title] if "diameter" in columns else []
    heading = row.line.headings[-1:] if "type" not in details else ()
    description = " ".join([*(each.text for each in names), *header, *heading])
    name = names[0] if names else Scalar(f"Row {where.line}", where)
    return AntennaEntry(name, Pairs(details, where), [gain], description)


def _choose(columns: list[Column], where: Where, context: ParseContext) -> dict[str, Column]:
    unclear = [c for c in columns if c.key == "integral" and {folded(v.text) for v in c.given} - _ANSWERS]
    columns = [each for each in columns if each not in unclear or each.role is Role.NAMED]
    chosen = choose(by_key(with_bands_joined(with_ranges_joined(columns))))
    if "gain" not in chosen:
        raise Invalid('the antenna list has no gain column. Head one "Gain (dBi)" or "Gain (dBd)".')
    gain = chosen["gain"]
    gains = [cell for cell in gain.given if not cell.fault]
    has_unit = any(cell.unit.lower() not in ("", "db") or any(map(str.isalpha, cell.text)) for cell in gains)
    if gains and not has_unit:
        # One message for a whole column of bare numbers.
        message = f'the column {gain} does not give the gain\'s unit. Head it "Gain (dBi)" or "Gain (dBd)".'
        title = UNIT.sub("", gain.title).strip(" ()[]/") + " (dBi)"
        raise AmbiguousTable(message, gains[0].where, when="it is in dBi", columns={"gain": (title,)})
    if "frequency" in chosen:
        return chosen | {"frequency": with_round_bands(chosen["frequency"])}
    return chosen | {"gain": with_header_bands(gain)}
