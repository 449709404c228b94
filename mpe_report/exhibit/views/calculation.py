"""The calculation under one rule set in one environment."""

from ...exposure.results import Row
from ...exposure.scenario import Scenario
from ...spec.model import Spec
from ..filters import typed
from ..inventory import Inventory
from ..working.worked import WorkedEvaluation
from . import phrases, plots
from .exemptions import Exemptions, unused_exemption
from .levels import LevelTable
from .measured import Readings
from .rows import GainTable, RowTable
from .steps import Working


class Prediction:
    """A radiated figure has an `eirp` in place of a power and a gain."""

    def __init__(self, row: Row, worked: WorkedEvaluation) -> None:
        assert row.exposure
        emission, quantity, is_radiated = row.emission, worked.digits.quantity, row.mode.is_radiated
        gain = "" if is_radiated else quantity(emission.gain.directional)
        self.transmitter = row.transmitter
        self.frequency = quantity(row.frequency)
        self.power = "" if is_radiated else quantity(emission.power)
        self.antenna_gain = gain if row.mode.chains == 1 else ""
        self.directional_gain = gain if row.mode.chains > 1 else ""
        self.eirp = quantity(emission.eirp) if is_radiated else ""
        self.distance = phrases.distance(worked.evaluation, row.distance)
        self.density = quantity(row.exposure.density)
        self.limit = quantity(emission.averaged.limit)


class Calculation:
    """`solved_separation` is given where the rows use it before it is worked.

    A calculation that is the `same_as` an earlier one is not printed again.
    """

    def __init__(
        self, spec: Spec, worked: WorkedEvaluation, inventory: Inventory, same_as: Scenario | None
    ) -> None:
        evaluation, report, digits = worked.evaluation, spec.report, worked.digits
        is_first, is_full = worked.is_first, report.detail == "full"
        is_by_density, has_plots = not worked.is_by_exemption, "plots" not in report.omit
        has_dishes = any(row.emission.aperture for row in evaluation.rows)
        lists_predictions = report.style == "prediction" and is_by_density and (is_full or not worked.table)
        # No table shows how exposure falls with distance. A dish needs that, and a long report has room.
        plots_distance = has_plots and (is_full or (is_first and (has_dishes or report.cover)))
        is_solved_later = is_by_density and worked.has_several_transmitters and not evaluation.is_claimed
        names_average = bool(
            evaluation.worst and worked.rows and (worked.table or report.style == "prediction")
        )
        summed = {line.key for block in worked.sums for line in block.lines}
        group = evaluation.worst if evaluation.worst and is_by_density else evaluation.worst_exemption
        self.scenario = evaluation.scenario
        self.same_as = same_as
        self.purpose = worked.purpose
        self.is_first = is_first
        self.is_by_exemption = worked.is_by_exemption
        self.leads_with_table = report.style == "table"
        self.leads_with_formula = report.style in ("prediction", "field-strength") and is_by_density
        self.has_company = any(len(block.group) > 1 for block in worked.sums)
        self.adds_squares = "group_distance" in summed
        self.has_room = "room" in summed
        self.has_own_distances = bool(evaluation.own_distances)
        self.reflection = spec.reflection if evaluation.radios and is_by_density else None
        self.is_never_averaged = names_average and all(
            row.mode.duty_cycle == row.mode.usage == 1 for row in evaluation.rows
        )
        self.solved_separation = phrases.distance(evaluation) if is_solved_later else ""
        self.least_exempt_distance = (
            phrases.distance(evaluation) if evaluation.is_portable and not evaluation.is_claimed else ""
        )
        self.distance_step = "" if evaluation.is_claimed else typed(spec.distance_step)
        self.readings = Readings(spec, worked) if evaluation.measured else None
        self.table = RowTable(worked, inventory) if worked.table else None
        self.levels = LevelTable(spec, worked) if worked.level_table else None
        self.worked_rows = [Working(spec, block, worked) for block in worked.rows]
        self.predictions = [Prediction(row, worked) for row in worked.governing if lists_predictions]
        self.worked_sums = [Working(spec, block, worked) for block in worked.sums]
        self.worked_loops = [Working(spec, block, worked) for block in worked.loops]
        self.worked_gains = [Working(spec, block, worked) for block in worked.gains]
        self.gain_table = GainTable(spec, worked) if worked.gain_table else None
        self.exemptions = Exemptions(spec, worked) if worked.tests or worked.is_by_exemption else None
        self.unused_exemption = unused_exemption(spec, worked)
        self.distance_plot = plots.against_distance(evaluation, digits) if plots_distance else None
        self.shares_plot = plots.shares(group, digits) if is_full and has_plots else None
