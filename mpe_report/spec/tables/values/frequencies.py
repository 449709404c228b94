"""Frequencies that take several columns, or that a cell gives only roundly."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import reduce

from ...quantities.band_names import WIFI_BANDS, round_bands
from ...quantities.cellular import link_in
from ...quantities.column_bands import bands_of_columns
from ...quantities.technologies import plain_words
from ...text.nodes import Scalar
from ..mapping import AmbiguousTable
from ..schema import Role
from ..words import with_unit
from .columns import Column

_ENDS = (Role.LOW_END, Role.HIGH_END)
_BOTH_LINKS = re.compile(r"(?:ul|uplink|tx) ?:? ?([0-9].*?)[\s,;/]+(?:dl|downlink|rx) ?:? ?([0-9].*)", re.I)
_CHANNEL, _FOUR_DIGITS = r"(?:ch\.? ?)?[0-9]{1,3}", r"([0-9]{4}(?:[.,][0-9]+)? ?(?:mhz)?)"
_WITH_CHANNEL = re.compile(rf"{_CHANNEL} ?[/(] ?{_FOUR_DIGITS}\)?|{_FOUR_DIGITS} ?[/(] ?{_CHANNEL}\)?", re.I)
_ROUND = r"[256](?:[.,][0-9])?"
_ONE_GAIN = re.compile(r"[-−+]?[0-9.,]+ ?(?:db[id])?", re.I)


def without_channels(column: Column) -> Column:
    """`6/2437` or `2437 (6)`, under a header that says it holds a channel too."""
    has_channel = re.search(r"\bch", column.title, re.I)
    return _rewritten(column, _WITH_CHANNEL, lambda found: found[1] or found[2]) if has_channel else column


def with_uplink_only(columns: list[Column]) -> list[Column]:
    """A device transmits on the uplink. A base station's spec names the other column."""
    downlinks = [each for each in columns if _link(each) == "downlink" and each.role is not Role.NAMED]
    has_uplink = any(_link(each) == "uplink" for each in columns)
    kept = [each for each in columns if not (has_uplink and each in downlinks)]
    return [_rewritten(each, _BOTH_LINKS, lambda found: found[1]) for each in kept]


def with_ranges_joined(columns: list[Column]) -> list[Column]:
    """The two columns "Start (MHz)" and "Stop (MHz)" as one of ranges."""
    named = [each for each in columns if each.key == "frequency" and each.role is Role.NAMED]
    if len(named) == 2 and not any(re.search("[-–~/;]", v.text) for each in named for v in each.given):
        return [*(each for each in columns if each not in named), joined(named[0], named[1], " to ")]
    ends = [each for each in columns if each.role in _ENDS]
    others = [each for each in columns if each not in ends]
    pairs = list(zip(ends[::2], ends[1::2], strict=False))
    is_paired = 2 * len(pairs) == len(ends) and all((low.role, high.role) == _ENDS for low, high in pairs)
    if is_paired and len({_link(low) for low, _ in pairs}) == len(pairs):
        return others + [replace(joined(low, high, " to "), role=Role.PLAIN) for low, high in pairs]
    if not any(each.key == "frequency" for each in others):
        advice = 'Give a "Low (MHz)" and then a "High (MHz)" column, or ranges under "Frequency (MHz)".'
        message = f"the column {ends[0]} is not one end of a single range. {advice}"
        raise AmbiguousTable(message, when="the table need not give a frequency", columns={"frequency": ()})
    return others


def with_bands_joined(columns: list[Column]) -> list[Column]:
    """An antenna serves the bands of both links, and of every column of frequencies."""
    columns = [_rewritten(each, _BOTH_LINKS, lambda found: f"{found[1]}; {found[2]}") for each in columns]
    plain = [c for c in columns if c.key == "frequency" and (c.role in (Role.NAMED, Role.PLAIN) or _link(c))]
    bands = [each for each in plain if any(re.search("[0-9]", value.text) for value in each.given)]
    if len(bands) < 2:
        return columns
    return [*(each for each in columns if each not in bands), reduce(joined, bands)]


def _link(column: Column) -> str | None:
    return link_in(plain_words(column.title)) if column.key == "frequency" else None


def joined(first: Column, second: Column, between: str = "; ") -> Column:
    values = [_pair(one, other, between) for one, other in zip(first.values, second.values, strict=True)]
    cells = [one if one.veil else other for one, other in zip(first.cells, second.cells, strict=True)]
    title = f"{first.title} to {second.title}"
    return replace(first, title=title, values=values, cells=cells, joined=first.joined + second.indexes)


def _pair(low: Scalar | None, high: Scalar | None, between: str) -> Scalar | None:
    if not (low and high):
        half = low or high
        is_range = between == " to "
        return replace(half, fault="the range has only one end. Give both.") if half and is_range else half
    text = between.join(with_unit(end) for end in (low, high))
    mark = low.decimal_mark if low.decimal_mark == high.decimal_mark else ""
    return replace(low, text=text, unit="", decimal_mark=mark, fault=low.fault or high.fault)


def _rewritten(column: Column, pattern: re.Pattern[str], rewrite: Callable[[re.Match[str]], str]) -> Column:
    def rewritten(value: Scalar) -> Scalar:
        found = pattern.fullmatch(value.text[:200])
        return replace(value, text=rewrite(found)) if found else value

    return column.changed(rewritten) if column.key == "frequency" else column


def with_round_bands(column: Column) -> Column:
    """Where "2.4 GHz" and "5 GHz" stand in one column, they are those bands and not two frequencies."""
    labels = {value.text: _round_labels(value) for value in column.given}
    distinct = list(dict.fromkeys(label for found in labels.values() for label in found))
    named = [band for label in distinct for band in round_bands(label)]
    if sum(any(whole.holds(band) for band in named) for whole in WIFI_BANDS) < 2:
        return column
    texts = dict(zip(distinct, bands_of_columns(distinct) or distinct, strict=True))
    ranges = {text: "; ".join(map(texts.__getitem__, found)) for text, found in labels.items() if found}
    return column.changed(lambda v: Scalar(ranges[v.text], v.where) if labels[v.text] else v)


def with_header_bands(gain: Column) -> Column:
    """Under "Gain 2.4/5 GHz (dBi)", each figure of "3/5" is given its band."""
    bands = round_bands(gain.title)
    if len(bands) < 2 or not set(bands) <= set(WIFI_BANDS):
        return gain

    def labelled(value: Scalar) -> Scalar:
        figures = [each.strip() for each in value.text.split("/")]
        if len(figures) != len(bands) or not all(map(_ONE_GAIN.fullmatch, figures)):
            return value
        pairs = zip(figures, bands, strict=True)
        return replace(value, text="; ".join(f"{each} @ {b.low:g}-{b.high:g} MHz" for each, b in pairs))

    return gain.changed(labelled)


def _round_labels(cell: Scalar) -> list[str]:
    """The "2.4 GHz" and "5 GHz" of "2.4/5 GHz". There are none unless the cell holds nothing else."""
    text = with_unit(cell)
    if not re.fullmatch(rf"(?:{_ROUND} ?(?:g|ghz)?\s*[/&+;\n]\s*)*{_ROUND} ?g(?:hz)?(?: band)?", text, re.I):
        return []
    labels = [f"{figure} GHz" for figure in re.findall(_ROUND, text)]
    return labels if all(map(round_bands, labels)) else []
