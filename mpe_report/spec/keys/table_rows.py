"""A power table's row, completed from its transmitter and from what stands around it in the table."""

from dataclasses import replace

from ..declaration import Key, Kind
from ..model import POWER_KINDS, Band
from ..model.antennas import Gains
from ..parse_context import ParseContext
from ..problems import Invalid, quoted
from ..quantities.band_names import bands_beside, other_band_in
from ..quantities.powers import Power
from ..reader import Values
from ..tables.context import RowContext
from ..tables.words import ONE_CHAIN
from .band_readings import check_band_name
from .inheritance import ModeValues

# Only a table's reader writes this key.
ROW_KEYS = {"context": Key(Kind("table"), "", "")}


def modes_of_entry(transmitter: str, mode: ModeValues, context: ParseContext) -> list[ModeValues]:
    """The modes that one entry stands for: one for each band that it names."""
    modes = []
    check_band_name(transmitter, mode, context)
    for each in _of_row(transmitter, mode, context) if "context" in mode else [mode]:
        parts = each.valid["frequency"].parts if "frequency" in each.valid else ()
        modes += [replace(each, valid=each.valid | {"frequency": band}) for band in parts] or [each]
    return modes


def _of_row(transmitter: str, mode: ModeValues, context: ParseContext) -> list[ModeValues]:
    mode = replace(mode, where=dict(mode.where), valid=dict(mode.valid))  # the variants share the original
    row: RowContext = mode.valid["context"]  # kept, to check the mode against once it is built
    del mode.where["context"]
    _settle_measured(mode, row, context)
    if not ("measured_exposure" in mode or any(key in mode for key in POWER_KINDS)):
        _report_missing("power", mode, row, context)
    if band := mode.own.valid.get("frequency"):
        beside = band.beside or bands_beside(row.labels, (*row.names, transmitter))
        mode.valid["frequency"] = replace(band, beside=beside)
    bands = [] if "frequency" in mode.own else _bands(transmitter, mode, row, context)
    if not bands and "frequency" not in mode:
        _report_missing("frequency", mode, row, context)
    if row.lone_chain and "chains" not in mode and "power_per_chain" in mode.valid:
        _take_as_only_chain(transmitter, mode, row, context)
    if row.shows_chains:
        _warn_of_chains(transmitter, mode, row, context)
    if bands:  # they replace the transmitter's range, which must then be accounted for
        mode = replace(mode, own=replace(mode.own, where=mode.own.where | {"frequency": row.where}))
    where = mode.where | {"frequency": row.where}
    return [replace(mode, where=where, valid=mode.valid | {"frequency": band}) for band in bands] or [mode]


def _take_as_only_chain(transmitter: str, mode: ModeValues, row: RowContext, context: ParseContext) -> None:
    mode.valid["power"], mode.where["power"] = (
        mode.valid.pop("power_per_chain"),
        mode.where.pop("power_per_chain"),
    )
    if not ONE_CHAIN.search(" ".join((transmitter, *row.labels, *row.names))):
        message = (
            f'The column {row.lone_chain} is evaluated as the only chain. Give the transmitter its "chains".'
        )
        context.warn("unread", replace(row.where, line=None), message)


def _warn_of_chains(transmitter: str, mode: ModeValues, row: RowContext, context: ParseContext) -> None:
    """A note, since the gain is often the directional one already."""
    gains = mode.valid.get("gain")
    if "chains" not in mode and not mode.is_radiated and not (isinstance(gains, Gains) and gains.is_list):
        message = (
            f"{transmitter}: the table shows several chains, and no array gain is added. "
            'Unless the gain is the directional gain, give "chains".'
        )
        context.note("chains-assumed", replace(row.where, line=None), message)


def _bands(transmitter: str, mode: Values, row: RowContext, context: ParseContext) -> list[Band]:
    if not (row.labels or row.names or row.channel):
        return []
    from ..tables.row_frequency import bands_of  # most specs have no table, and start sooner

    with context.reporting(row.where, "frequency"):
        bands = bands_of(row, transmitter, mode.valid.get("frequency"))
        if bands and row.labels and (rest := other_band_in(row.labels[0], bands)):
            message = f"{quoted(row.labels[0])} says more than was read: {quoted(rest)} may be another band."
            context.warn("unread", row.where, f"{message} Give each band a row, with its frequency.")
        if bands or "frequency" in mode or not (row.labels or row.channel):
            return bands
        said = f"channel {quoted(row.channel)}" if row.channel else quoted(row.labels[0])
        advice = 'Give the frequency, or name the band in full, as in "LTE Band 4" or "Wi-Fi 5 GHz".'
        raise Invalid(f"it is missing, and {said} does not say which band this is. {advice}")
    mode.where["frequency"], mode.is_sound = row.where, False
    return []


def _settle_measured(mode: Values, row: RowContext, context: ParseContext) -> None:
    has_power = any(key in mode for key in POWER_KINDS)
    if not has_power and "measured" in mode.valid and "tolerance" in mode:
        mode.valid["power"], mode.where["power"] = Power(mode.valid["measured"]), mode.where["measured"]
    if has_power and "source" not in mode and mode.where.get("measured_exposure") == row.where:
        mode.valid.pop("measured_exposure", None)
        del mode.where["measured_exposure"]
        message = (
            "The table's measured results were left out, and the power was evaluated. "
            'To use them, name their report, as in "source: SAR report S-1".'
        )
        context.warn("ignored-column", replace(row.where, line=None), message)


def _report_missing(key: str, mode: Values, row: RowContext, context: ParseContext) -> None:
    """One refusal for the whole table, in place of one for each row."""
    if problem := row.if_missing.get(key):
        context.report(problem.where, problem.message)
        mode.where[key], mode.is_sound = row.where, False
