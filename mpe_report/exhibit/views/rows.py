"""The tables of an evaluation: its rows with their sums, and the highest gain for each mode."""

from collections.abc import Iterator, Mapping, Sequence

from ...equation import Figure, round_down
from ...exposure.distance import rise_at_inches
from ...exposure.results import Row
from ...spec.model import Spec
from ..filters import megahertz, number
from ..inventory import Inventory
from ..typesetting import cell
from ..working.tables import TableRow
from ..working.worked import WorkedEvaluation
from . import phrases, view

# With this many antennas to a mode, the mode is a heading over its rows and not a column beside them.
_ROWS_PER_HEADING = 15
_DECIBEL_INPUTS = ("peak", "gain", "loss")


@view
class RowLine:
    """`heading` starts a run of one mode's rows. `test` is the key of an exemption test's name."""

    heading: str
    transmitter: str
    mode: str
    antenna: str
    antenna_number: int | None
    is_worst: bool
    test: str | None
    cells: Mapping[str, str]


@view
class SumLine:
    """`is_worst` marks one of several groups."""

    names: tuple[str, ...]
    total: str
    passes: bool
    is_worst: bool
    min_distance: str = ""


class RowTable:
    """`count` is of all the rows, where only some are shown. With no `distance`, each row has its own."""

    def __init__(self, worked: WorkedEvaluation, inventory: Inventory) -> None:
        evaluation, rows = worked.evaluation, [each.row for each in worked.table]
        scenario, lines = evaluation.scenario, _row_lines(worked, inventory)
        tabulated_tests = dict.fromkeys(each.test.test for each in worked.table if each.test)
        is_one_distance = not (evaluation.own_distances or evaluation.measured)
        self.lines = lines
        self.sums = [
            SumLine(
                names=group.names,
                total=cell(group.total),
                passes=group.passes,
                is_worst=group is evaluation.worst and len(evaluation.sums) > 1,
                min_distance=_cell(worked, "min_distance", group.min_distance) if is_one_distance else "",
            )
            for group in evaluation.sums
            if len(group.names) > 1
        ]
        self.count = len(evaluation.rows) if inventory.is_abridged else None
        self.distance = "" if evaluation.own_distances or worked.is_implant else phrases.distance(evaluation)
        self.is_distance_solved = not evaluation.is_claimed
        self.unworked_tests = [
            test for test in tabulated_tests if test not in {block.test for block in worked.tests}
        ]
        self.units = {**worked.units, "density": scenario.table.unit}
        self.reflection = number(scenario.reflection.value) if scenario.reflection else ""
        self.has_shading = any(line.is_worst for line in lines)
        self.has_measured_terms = bool(evaluation.measured)
        self.has_radiated_rows = any(row.mode.is_radiated for row in rows)
        self.has_chains = any(row.mode.chains > 1 for row in rows)
        self.has_dishes = any(row.emission.aperture for row in rows)
        self.has_safe_beam = any(not row.configuration.farthest.min_distance.value for row in rows)


class GainLine:
    def __init__(self, row: Row, cells: Mapping[str, str], worked: WorkedEvaluation) -> None:
        self.transmitter = row.transmitter if worked.has_several_transmitters else ""
        self.mode = phrases.mode_label(row.mode)
        self.caps = phrases.caps(row.mode)
        self.distance = phrases.distance(worked.evaluation, row.distance)
        self.cells = cells


class GainTable:
    def __init__(self, spec: Spec, worked: WorkedEvaluation) -> None:
        evaluation, rows = worked.evaluation, [each.row for each in worked.gain_table]
        self.has_other_environments = len(spec.environments) > 1
        # A distance that is solved for another environment has inches of its own.
        may_be_short_elsewhere = self.has_other_environments and not evaluation.is_claimed
        self.lines = [
            GainLine(each.row, cells, worked)
            for each, cells in zip(worked.gain_table, _cells(worked, worked.gain_table), strict=True)
        ]
        self.units = {**worked.units, "density": evaluation.scenario.table.unit}
        self.has_company = any(len(group.names) > 1 for group in evaluation.sums)
        self.has_stated_gains = not all(row.solved_gain for row in rows)
        self.has_caps = any(row.max_gain.cap for row in rows)
        self.has_chains = any(row.mode.chains > 1 for row in rows)
        self.has_short_inches = rise_at_inches(evaluation) > 1 or (
            may_be_short_elsewhere and evaluation.rules.regulator.is_north_american
        )


def _cell(worked: WorkedEvaluation, column: str, figure: Figure | None, db_places: int = 2) -> str:
    if figure is None:
        return ""
    if column == "min_distance" and not figure.value:
        return "–"
    if column in ("frequency", "distance", "value", "allowed"):  # as given, or as the rule rounds them
        return worked.digits.number(figure, worked.units.get(column))
    if column in ("exposure", "cap"):  # so that neither reads as more than the highest gain
        figure = Figure(figure.key, figure.symbol, round_down(figure.value, 2), figure.unit)
    return cell(figure, worked.units.get(column), db_places)


def _cells(worked: WorkedEvaluation, table: Sequence[TableRow]) -> Iterator[dict[str, str]]:
    """A hundredth of a decibel moves a power's third digit, so a column that it would round gets one more."""
    places = {
        column: 3
        for each in table
        for column in _DECIBEL_INPUTS
        if (figure := each.figures.get(column)) and round(figure.value, 2) != round(figure.value, 3)
    }
    has_loss = any(each.figures.get("loss") for each in table)
    for each in table:
        figures = dict(each.figures)
        if has_loss and figures.get("gain"):
            figures["loss"] = figures["loss"] or Figure("loss", "L", 0, "dB")
        yield {key: _cell(worked, key, figure, places.get(key, 2)) for key, figure in figures.items()}


def _row_lines(worked: WorkedEvaluation, inventory: Inventory) -> list[RowLine]:
    table, governing = worked.table, set(worked.governing)
    has_headings = len(table) >= _ROWS_PER_HEADING * len({each.row.mode for each in table})
    previous: Row | None = None
    lines = []
    for each, cells in zip(table, _cells(worked, table), strict=True):
        row, antenna = each.row, each.row.system.antenna
        starts_mode = has_headings and not (previous and previous.mode is row.mode)
        cells.setdefault("frequency", megahertz(row.mode.frequency))
        lines.append(
            RowLine(
                heading=f"{row.transmitter} · {phrases.mode_name(row.mode)}" if starts_mode else "",
                transmitter=row.transmitter if worked.has_several_transmitters and not has_headings else "",
                mode="" if has_headings else phrases.mode_label(row.mode),
                antenna=antenna.name if antenna else "",
                antenna_number=inventory.number_of(antenna) if antenna else None,
                is_worst=row in governing and len(table) > len(governing),
                test=each.test.test.wording if each.test else None,
                cells=cells,
            )
        )
        previous = row
    return lines
