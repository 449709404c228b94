"""The installer's table: one row for each highest gain, with the least loss and the highest power."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...assessment.conditions import Condition
from ...assessment.conditions.antennas import (
    AntennaLimit,
    Choice,
    GainLimit,
    PowerLimit,
    SolvedGain,
    StatedAntennas,
)
from .sentences import Paragraph, Sentences

_COLUMNS = ("radio", "band", "antennas", "gain", "loss", "power")
# With more antennas than this in a row, they are named once, under the table.
_MOST_IN_A_ROW = 12
_MOST_NAMED = 500
_CHANNELS_IN_A_ROW = 3  # low, middle and high
_WIDEST_PADDED = 50


class Row(NamedTuple):
    """With `only_named`, no other antenna will do. A `limit` with no gain is for the antenna supplied.

    `lower_channels` are test channels of the same mode, each with its own power.
    """

    choice: Choice | PowerLimit
    limit: AntennaLimit
    antennas: tuple[AntennaLimit, ...] = ()
    only_named: bool = False
    lower_channels: tuple["Row", ...] = ()

    @property
    def has_too_many(self) -> bool:
        return len(self.antennas) > _MOST_IN_A_ROW


def rows_of(conditions: Iterable[Condition]) -> Iterator[Row]:
    for each in conditions:
        if isinstance(each, PowerLimit):
            yield Row(each, AntennaLimit(None, (), 0), tuple(AntennaLimit(n, (), 0) for n in each.antennas))
        elif isinstance(each, SolvedGain):
            yield Row(each, AntennaLimit(None, (each.each_antenna_dbi,), each.loss_db))
        elif isinstance(each, GainLimit):
            # The limits fall in gain and in loss. An antenna goes with the last that allows its gain.
            tops = [max(limit.gains_dbi) for limit in each.limits]
            for limit, top, floor in zip(each.limits, tops, (*tops[1:], -math.inf), strict=True):
                yield Row(each, limit, tuple(one for one in each.listed if floor < max(one.gains_dbi) <= top))
        elif isinstance(each, StatedAntennas):
            yield from (Row(each, one, (one,), only_named=True) for one in each.listed)


def _with_channels_together(rows: Sequence[Row]) -> Iterator[Row]:
    """Test channels that differ only in their power, and in a gain solved from it, share a row."""
    alike: dict[Hashable, list[Row]] = defaultdict(list)
    for index, row in enumerate(rows):
        choice, power = row.choice, row.choice.power
        if not power or any(each.low_mhz < each.high_mhz or each.power for each in choice.labels):
            alike[index].append(row)
            continue
        limit = row.limit.loss_db if isinstance(choice, SolvedGain) else row.limit
        chains = 0 if isinstance(choice, PowerLimit) else choice.chains
        rest = (choice.transmitters, replace(power, value=0), chains, limit, row.antennas)
        for label in choice.labels:
            alike[rest, label.name].append(row._replace(choice=replace(choice, labels=(label,))))
    for own in alike.values():
        own.sort(key=lambda row: row.choice.labels[0].low_mhz)
        for start in range(0, len(own), _CHANNELS_IN_A_ROW):
            *lower, highest = own[start : start + _CHANNELS_IN_A_ROW]
            yield highest._replace(lower_channels=tuple(lower))


def table_of(rows: Sequence[Row], sentences: Sentences, has_several_radios: bool) -> Iterator[Paragraph]:
    """A column that would say nothing is left out."""
    if not rows:
        return
    rows = min(rows, list(_with_channels_together(rows)), key=len)
    is_shown = {
        "radio": has_several_radios,
        "antennas": any(row.antennas and not row.has_too_many for row in rows),
        "gain": any(row.limit.gains_dbi for row in rows),
        "loss": any(row.limit.loss_db for row in rows),
    }
    columns = [each for each in _COLUMNS if is_shown.get(each, True)]
    cells = [
        tuple(sentences.say("column", each) for each in columns),
        *(tuple(sentences.say(f"{each}_cell", row) for each in columns) for row in rows),
    ]
    if is_shown["gain"]:
        yield Paragraph("text", sentences.say("table_opening", len(rows)))
    yield Paragraph("table", _as_text(cells), cells)
    names = dict.fromkeys(each.name for row in rows if row.has_too_many for each in row.antennas)
    if 0 < len(names) <= _MOST_NAMED:
        yield Paragraph("text", sentences.say("all_antennas", list(names)))


def _as_text(cells: Sequence[Sequence[str]]) -> str:
    widths = [min(max(map(len, column)), _WIDEST_PADDED) for column in zip(*cells, strict=True)]
    return "\n".join(" | ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
