"""The tables of limits, or for a portable device the exemption tests."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...exposure.results import Evaluation
from ...rules import LimitBand, physics
from ...rules.limits import Cell, cell_at
from ...rules.measured import LOWEST_FIELD_MHZ
from ...spec.model import Spec
from ..filters import number
from ..typesetting import inline_formula
from ..working.worked import WorkedEvaluation
from . import plots, view


@view
class LimitLine:
    """A line that is no part of the published table has a `clause` of its own."""

    frequencies: str
    electric: str
    magnetic: str
    density: str = "–"
    minutes: str = "–"
    flux: str = ""
    clause: str = ""
    is_plane_wave: bool = False
    is_used: bool = True


class Table:
    def __init__(self, evaluation: Evaluation, *, is_whole: bool) -> None:
        table, used = evaluation.scenario.table, _used_bands(evaluation)
        extension = [table.extension] if table.extension and table.extension in used else []
        lines = [
            LimitLine(
                frequencies=_range(band.low, band.high),
                electric=_cell(band.electric),
                magnetic=_cell(band.magnetic),
                density=_cell(band.density),
                minutes=_cell(band.minutes),
                flux=_cell(band.flux) if table.every_level_applies else "",
                clause=band.clause or "",
                is_plane_wave=band.is_plane_wave,
                is_used=band in used,
            )
            for band in (*extension, *table.bands)
            if is_whole or band in used
        ]
        self.scenario = evaluation.scenario
        self.lines = [*_field_lines(evaluation), *lines]


class Limits:
    """A brief exhibit with several tables gives only the rows that it uses."""

    def __init__(self, spec: Spec, evaluations: Sequence[WorkedEvaluation]) -> None:
        is_full = spec.report.detail == "full"
        by_exemption = [each for each in evaluations if each.is_by_exemption]
        tested = dict.fromkeys(
            each.evaluation.rules for each in by_exemption if each.shows_every_test and each.governing
        )
        by_density = [each.evaluation for each in evaluations if not each.is_by_exemption]
        self.tables = [Table(each, is_whole=is_full or len(by_density) == 1) for each in by_density]
        judged = (
            each.evaluation for each in evaluations if each.purpose == "verdict" and not each.is_by_exemption
        )
        plotted = judged if is_full and "plots" not in spec.report.omit else ()
        drawn = (
            (rules, plots.against_frequency(list(own)))
            for rules, own in groupby(plotted, lambda each: each.rules)
        )
        self.tests = [(rules, test) for rules in tested for test in rules.tests(spec.category, spec.implant)]
        self.has_unused_lines = not all(line.is_used for table in self.tables for line in table.lines)
        self.has_plane_wave = any(line.is_plane_wave for table in self.tables for line in table.lines)
        self.frequency_plots = [(rules, plot) for rules, plot in drawn if plot]


def _used_bands(evaluation: Evaluation) -> set[LimitBand | None]:
    table, rows = evaluation.scenario.table, evaluation.rows
    ranges = {row.mode.frequency for row in rows} | {row.mode.frequency for row in evaluation.measured}
    return {
        *(row.emission.averaged.band for row in rows),
        *(reading.limit.band for row in evaluation.measured for reading in row.readings),
        *(
            band
            for each in ranges
            for band in table.bands_in(each.low, each.high)
            if each.low < band.high and band.low < each.high
        ),
    }


def _field_lines(evaluation: Evaluation) -> Iterator[LimitLine]:
    """The limits on a measured field, below those on power density."""
    bands = [row.mode.frequency for row in evaluation.measured if row.mode.electric or row.mode.magnetic]
    table = evaluation.scenario.table
    lines: dict[tuple[float, float, str, int], dict[str, Cell]] = {}
    seen: Counter[tuple[object, ...]] = Counter()  # a second level for one field starts a second line
    for each in table.field_levels:
        if any(each.low <= band.high and band.low <= each.high for band in bands):
            place = (each.low, each.high, each.clause)
            seen[place, each.kind] += 1
            lines.setdefault((*place, seen[place, each.kind]), {})[each.kind] = each.level
    for (low, high, clause, _), cells in lines.items():
        yield LimitLine(
            _range(max(low, LOWEST_FIELD_MHZ), high),
            _cell(cells.get("electric")),
            _cell(cells.get("magnetic")),
            flux=_cell(cells.get("flux")) if table.every_level_applies else "",
            clause="" if clause == table.clause else clause,
        )


def _range(low: float, high: float) -> str:
    return f"{low:,g}–{high:,g} MHz"


def _cell(cell: Cell | None) -> str:
    return inline_formula(cell_at(cell, physics.frequency(1))) if callable(cell) else number(cell) or "–"
