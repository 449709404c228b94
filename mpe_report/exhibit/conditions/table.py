"""The installer's table: one row for each highest gain, with the least loss and the highest power."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...assessment.conditions import Conditions
from ...assessment.conditions.antennas import AntennaLimit, Choice, GainLimit, SolvedGain
from .sentences import Paragraph, Sentences

_COLUMNS = ("radio", "band", "antennas", "gain", "loss", "power")
# With more antennas than this in a row, they are named once, under the table.
_MOST_IN_A_ROW = 12
_MOST_NAMED = 500
_CHANNELS_IN_A_ROW = 3  # low, middle and high
_WIDEST_PADDED = 50


class Row(NamedTuple):
    """With `only_named`, no other antenna will do, even at a lower gain.

    `lower_channels` are test channels of the same mode, each with its own power.
    """

    choice: Choice
    limit: AntennaLimit
    antennas: Sequence[AntennaLimit] = ()
    only_named: bool = False
    lower_channels: tuple[Choice, ...] = ()

    @property
    def has_too_many(self) -> bool:
        return len(self.antennas) > _MOST_IN_A_ROW


def rows_of(conditions: Conditions) -> list[Row]:
    choices = (each for each in conditions.read_by("installer") if isinstance(each, Choice))
    return [row for each in choices for row in _rows(each)]


def _rows(choice: Choice) -> Iterator[Row]:
    if isinstance(choice, SolvedGain):
        yield Row(choice, AntennaLimit(None, (choice.each_antenna_dbi,), choice.loss_db))
    elif isinstance(choice, GainLimit):
        # The limits fall in gain and in loss. An antenna goes with the last that allows its gain.
        rest = list(choice.listed)
        for limit, lower in zip(choice.limits, (*choice.limits[1:], None), strict=True):
            floor = max(lower.gains_dbi) if lower else -float("inf")
            yield Row(choice, limit, [each for each in rest if max(each.gains_dbi) > floor])
            rest = [each for each in rest if max(each.gains_dbi) <= floor]
    else:
        yield from (Row(choice, each, [each], only_named=True) for each in choice.listed)


def _with_channels_together(rows: Sequence[Row]) -> Iterator[Row]:
    """Test channels that differ only in their power share a row."""
    alike: dict[Hashable, list[Row]] = defaultdict(list)
    for index, row in enumerate(rows):
        choice, power = row.choice, row.choice.power
        if not power or any(each.low_mhz < each.high_mhz or each.power for each in choice.labels):
            alike[index].append(row)
            continue
        rest = replace(choice, modes=(), power=replace(power, value=0))
        for label in choice.labels:
            alike[rest, row.limit, label.name].append(row._replace(choice=replace(choice, labels=(label,))))
    for own in alike.values():
        own.sort(key=lambda row: row.choice.labels[0].low_mhz)
        for start in range(0, len(own), _CHANNELS_IN_A_ROW):
            *lower, highest = own[start : start + _CHANNELS_IN_A_ROW]
            yield highest._replace(lower_channels=tuple(row.choice for row in lower))


def table_of(rows: Sequence[Row], sentences: Sentences, has_several_radios: bool) -> Iterator[Paragraph]:
    """A column that would say nothing is left out."""
    if not rows:
        return
    rows = min(rows, list(_with_channels_together(rows)), key=len)
    is_shown = {
        "radio": has_several_radios,
        "antennas": any(row.antennas and not row.has_too_many for row in rows),
        "loss": any(row.limit.loss_db for row in rows),
    }
    columns = [each for each in _COLUMNS if is_shown.get(each, True)]
    cells = [
        tuple(sentences.say("column", each) for each in columns),
        *(tuple(sentences.say(f"{each}_cell", row) for each in columns) for row in rows),
    ]
    yield Paragraph("text", sentences.say("table_opening", len(rows)))
    yield Paragraph("table", _as_text(cells), cells)
    names = dict.fromkeys(each.name for row in rows if row.has_too_many for each in row.antennas)
    if 0 < len(names) <= _MOST_NAMED:
        yield Paragraph("text", sentences.say("all_antennas", list(names)))


def _as_text(cells: Sequence[Sequence[str]]) -> str:
    widths = [min(max(map(len, column)), _WIDEST_PADDED) for column in zip(*cells, strict=True)]
    return "\n".join(" | ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
