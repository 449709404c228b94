"""Transmitters as written: their keys, and what each mode inherits."""

from dataclasses import replace

from ..declaration import Key, Keys, keys_of, with_readers
from ..hints import misspelt_addition
from ..kinds import scalar
from ..model import POWER_KINDS, Mode, Transmitter
from ..parse_context import ParseContext
from ..problems import Invalid
from ..reader import Values, as_items, named_entries, read_keys, read_text
from ..tables.reference import names_a_table
from ..text.nodes import Entry, Items, Node, Pairs
from .inheritance import ModeValues, inherit
from .table_rows import ROW_KEYS, modes_of_entry

# A table's row may name one antenna: a listed one, or a name for the row's own gain. Only the list can tell.
_ROW = {
    **keys_of(Mode),
    **ROW_KEYS,
    "antenna": Key(scalar("text", read_text), "Antenna", "Name the antenna."),
}


def read_transmitters(node: Node, context: ParseContext) -> dict[str, list[ModeValues]]:
    """Each transmitter's modes, with all that they inherit."""
    entries = named_entries(node, context, '"Radio: {frequency: 915 MHz, power: 1 W, gain: 2 dBi}"')
    if not entries:
        raise Invalid("there are none. Give at least one.")
    for name, (where, value) in entries.items():
        if name in _TRANSMITTER and not isinstance(value, Pairs):
            advice = 'Put a name such as "Radio:" above it, and indent it under that.'
            raise Invalid(f'"{name}" stands where a transmitter\'s name belongs. {advice}', where)
    transmitters: dict[str, list[ModeValues]] = {}
    for name, (where, value) in entries.items():
        transmitters[name] = []
        is_incomplete = isinstance(value, Pairs) and not value.entries.keys() & {"frequency", "modes"}
        if is_incomplete and (message := misspelt_addition(node, name, context)):
            context.report(where, message)
            continue
        with context.reporting(where, name):
            modes = context.once(_read_transmitter, value)
            transmitters[name] = [each for mode in modes for each in modes_of_entry(name, mode, context)]
    return transmitters


def _read_transmitter(node: Node, context: ParseContext) -> list[ModeValues]:
    own = _read_with_tolerance(node, _TRANSMITTER, context)
    modes = own.valid.pop("modes", [])
    return [inherit(own, mode) for mode in (modes if "modes" in own else [Values({})])]


def _read_modes(node: Node, context: ParseContext) -> list[Values]:
    keys = keys_of(Mode)
    if names_a_table(node):
        from ..tables.power_table import read_power_table  # most specs have no table, and start sooner

        keys, items = _ROW, tuple(map(_with_sole_antenna, read_power_table(node, context)))
    elif not isinstance(node, Items):
        raise Invalid('expected a list. Start each mode with a dash, as in "- {name: A, power: 20 dBm}".')
    elif not (items := node.items):
        raise Invalid("the list is empty. Give a mode, or remove the key.")
    modes = []
    for item in items:
        with context.reporting(item.where, "modes"):
            modes.append(_read_with_tolerance(item, keys, context))
    return modes


def _with_sole_antenna(row: Node) -> Node:
    if not (isinstance(row, Pairs) and "antennas" in row.entries):
        return row
    entries = dict(row.entries)
    where, names = entries.pop("antennas")
    if len(set(map(repr, as_items(names)))) != 1:
        return row
    return replace(row, entries=entries | {"antenna": Entry(where, as_items(names)[0])})


def _read_with_tolerance(node: Node, keys: Keys, context: ParseContext) -> Values:
    """A tolerance that is written with the power, as in 8±1 dBm, becomes the "tolerance" key."""
    values = read_keys(node, keys, context)
    for key in POWER_KINDS:
        attached = values.valid[key].tolerance if key in values.valid else None
        if attached is None:
            continue
        if values.valid.setdefault("tolerance", attached) != attached:
            message = f'tolerance: "{key}" already holds a different tolerance. Give it once.'
            context.report(values.where["tolerance"], message)
        values.where.setdefault("tolerance", values.where[key])
    return values


_TRANSMITTER = with_readers(keys_of(Transmitter), modes=lambda node, context: context.once(_read_modes, node))
