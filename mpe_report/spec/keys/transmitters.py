"""Transmitters as written: their keys, and what each mode inherits."""

import re
from collections.abc import Callable
from typing import Literal

from .. import limits
from ..model import POWER_KINDS
from ..problems import Invalid, Where, quoted
from ..quantities import units
from ..quantities.bands import read_frequency
from ..quantities.powers import Power, read_field_strength, read_level, read_power, read_tolerance, unlabelled
from ..quantities.values import read_quantity
from ..reading import Reading
from ..tables.reference import TABLE_SCHEMA, names_a_table
from ..text.nodes import Entry, Items, Node, Pairs, Scalar
from . import fields
from .antennas import INTEGRAL, RATINGS_SCHEMA, Gains, read_ratings
from .averaging import DUTY_CYCLE, USAGE
from .fields import Field, Values, as_items, only_one, read_fields
from .hints import misspelt_addition
from .inheritance import ALTERNATIVES, ModeValues, inherit
from .losses import CABLE_FIELDS, NAMED_LOSSES
from .measured import MEASURED_EXPOSURE
from .table_rows import ROW_FIELDS, completed


def _read_gains(node: Node, reading: Reading) -> Gains | Literal["max"]:
    if isinstance(node, Scalar) and node.text.strip().casefold() in ("max", "maximum"):
        return "max"
    items = as_items(node)
    if not 1 <= len(items) <= limits.CHAINS:
        raise Invalid(f"a list holds one gain for each chain, from 1 to {limits.CHAINS}.")
    if any(isinstance(item, Scalar) and re.fullmatch(r"[-−+]?\d+", item.text) for item in items[:-1]):
        raise Invalid(
            "each gain in a list needs its unit, and a decimal point: a comma starts the next gain."
        )
    return Gains(tuple(read_ratings(item, reading) for item in items), isinstance(node, Items))


def _read_names(node: Node, _: Reading) -> dict[str, Where]:
    if not as_items(node):
        raise Invalid("name at least one antenna.")
    return {fields.read_text(item): item.where for item in as_items(node)}


def _read_chains(cell: Scalar) -> int:
    """A count, or MIMO shorthand that leaves no doubt of it: 2x2, 2T3R."""
    match = re.fullmatch(r"([0-9]{1,4})(?: ?[x×] ?\1|t[0-9]r)?", cell.text, re.I)
    if not match or not 1 <= int(match[1]) <= limits.CHAINS:
        raise Invalid(f"{quoted(cell.text)} is not a whole number from 1 to {limits.CHAINS}.")
    return int(match[1])


def _read_carriers(cell: Scalar) -> int:
    if not re.fullmatch(r"[0-9]{1,5}", cell.text) or not 1 <= int(cell.text) <= limits.CARRIERS:
        raise Invalid(f"{quoted(cell.text)} is not a whole number from 1 to {limits.CARRIERS}.")
    return int(cell.text)


def _power(read: Callable[[Scalar], Power], label: str, help: str) -> Field:
    return fields.scalar(
        lambda cell: read(unlabelled(cell, label))._replace(wording=f"{cell.header} {cell.text}"), help
    )


def _level(label: str, help: str) -> Field:
    return fields.scalar(lambda cell: read_level(unlabelled(cell, label)), help)


_SHARED = {
    "frequency": fields.scalar(
        read_frequency, "One frequency, a range or a band's name, as in 902-928 MHz or LTE Band 12."
    ),
    "power": _power(read_power, "", "Conducted power of all chains together, as in 27 dBm."),
    "gain": Field(
        _read_gains,
        'The antenna gain, as in 2 dBi; a list of one for each chain; or "max" to solve for it.',
        fields.either(RATINGS_SCHEMA, fields.list_of(RATINGS_SCHEMA)),
    ),
    "power_per_chain": _power(read_power, "", "Conducted power of each chain."),
    "eirp": _power(read_power, "eirp", "Radiated power, relative to an isotropic antenna."),
    "erp": _power(read_power, "erp", "Radiated power, relative to a half-wave dipole."),
    "field_strength": _power(read_field_strength, "", "A measured field, as in 96.7 dBuV/m at 3 m."),
    "tolerance": fields.scalar(read_tolerance, "The tune-up tolerance, as in 1 dB or 10 %."),
    "measured": _level("", "Measured conducted power. It is evaluated only if above the tune-up power."),
    "measured_exposure": MEASURED_EXPOSURE,
    "duty_cycle": DUTY_CYCLE,
    "usage": USAGE,
    "antennas": Field(
        _read_names,
        "Names from the antenna list.",
        fields.either(fields.TEXT_SCHEMA, fields.list_of(fields.TEXT_SCHEMA)),
    ),
    **CABLE_FIELDS,
    "losses": NAMED_LOSSES,
    "carriers": fields.scalar(
        _read_carriers, "The number of carriers, each of the stated power.", {"type": "integer"}
    ),
    "chains": fields.scalar(_read_chains, "The number of MIMO transmit chains.", {"type": "integer"}),
    "correlated": fields.flag("Whether the chains' signals are correlated. True unless given."),
    "eirp_limit": _level("eirp", "The service rule's cap on EIRP, before duty cycle."),
    "erp_limit": _level("erp", "The service rule's cap on ERP, before duty cycle."),
    "source": fields.text("Where the figures came from, such as a test report's number."),
}
MODE = {"name": fields.text("The mode's name, as in 802.11b."), **_SHARED}


def _read_keys(node: Node, table: dict[str, Field], reading: Reading, is_table_row: bool = False) -> Values:
    values = read_fields(node, table, reading)
    if is_table_row and len(values.valid.get("antennas", ())) == 1:
        # It may name a listed antenna, or be the name for a gain. Only the antenna list can tell.
        (values.valid["antenna"],) = values.valid.pop("antennas")
        values.where["antenna"] = values.where.pop("antennas")
    for keys in ALTERNATIVES:
        only_one(values, keys, reading)
    for key in POWER_KINDS:
        attached = values.valid[key].tolerance if key in values.valid else None
        if attached is None:
            continue
        if values.valid.setdefault("tolerance", attached) != attached:
            message = f'tolerance: "{key}" already holds a different tolerance. Give it once.'
            reading.report(values.where["tolerance"], message)
        values.where.setdefault("tolerance", values.where[key])
    return values


def _read_modes(node: Node, reading: Reading) -> list[Values]:
    if names_a_table(node):
        from ..tables.power_table import read_power_table  # most specs have no table, and start sooner

        items = read_power_table(node, reading)
    elif not isinstance(node, Items):
        raise Invalid('expected a list. Start each mode with a dash, as in "- {name: A, power: 20 dBm}".')
    elif not (items := node.items):
        raise Invalid("the list is empty. Give a mode, or remove the key.")
    modes = []
    is_table = names_a_table(node)
    keys = MODE | ROW_FIELDS if is_table else MODE
    for item in items:
        with reading.reporting(item.where, "modes"):
            modes.append(_read_keys(item, keys, reading, is_table))
    return modes


TRANSMITTER = {
    **_SHARED,
    "distance": fields.scalar(
        lambda cell: read_quantity(cell, units.LENGTH),
        "The separation from this transmitter's own antenna, as in 1 m.",
    ),
    "integral": INTEGRAL,
    "bands_together": fields.flag("Whether its modes in separate bands can be on at once, as in a booster."),
    "modes": Field(
        lambda node, reading: reading.once(_read_modes, node),
        "A list of modes, or the path of a CSV or xlsx power table. Each inherits the transmitter's keys.",
        fields.either(TABLE_SCHEMA, fields.list_of(fields.object_schema(MODE))),
    ),
}


def read_transmitters(node: Node, reading: Reading) -> dict[str, list[ModeValues]]:
    """Each transmitter's modes, with all that they inherit."""
    entries = fields.named_entries(node, reading, '"Radio: {frequency: 915 MHz, power: 1 W, gain: 2 dBi}"')
    if not entries:
        raise Invalid("there are none. Give at least one.")
    if misplaced := next((key for key, entry in entries.items() if _is_misplaced(key, entry)), None):
        advice = 'Put a name such as "Radio:" above it, and indent it under that.'
        raise Invalid(
            f'"{misplaced}" stands where a transmitter\'s name belongs. {advice}', entries[misplaced].where
        )
    transmitters: dict[str, list[ModeValues]] = {}
    for name, (where, value) in entries.items():
        transmitters[name] = []
        is_incomplete = isinstance(value, Pairs) and not value.entries.keys() & {"frequency", "modes"}
        if is_incomplete and (message := misspelt_addition(node, name, reading)):
            reading.report(where, message)
            continue
        with reading.reporting(where, name):
            modes = reading.once(_read_transmitter, value)
            transmitters[name] = [each for mode in modes for each in completed(name, mode, reading)]
    return transmitters


def _read_transmitter(node: Node, reading: Reading) -> list[ModeValues]:
    own = _read_keys(node, TRANSMITTER, reading)
    modes = own.valid.pop("modes", [])
    return [inherit(own, mode) for mode in (modes if "modes" in own else [Values({})])]


def _is_misplaced(key: str, entry: Entry) -> bool:
    return key in TRANSMITTER and not isinstance(entry.value, Pairs)
