"""The calculation under one rule set in one environment."""

from ...exposure.results import Row
from ...exposure.scenario import Scenario
from ...spec.model import Spec
from ..filters import typed
from ..inventory import Inventory
from ..working.worked import Purpose, WorkedEvaluation
from . import phrases, plots
from .exemptions import Exemptions, UnusedExemption, exemptions_view, unused_exemption
from .levels import LevelTable, level_table
from .measured import Readings, readings_view
from .rows import GainTable, RowTable, gain_table, row_table
from .steps import Working, working_view
from .view import view


@view
class Prediction:
    """A radiated figure has an `eirp` in place of a power and a gain."""

    transmitter: str
    frequency: str
    power: str
    antenna_gain: str
    directional_gain: str
    eirp: str
    distance: str
    density: str
    limit: str


@view
class Calculation:
    """`solved_separation` is given where the rows use it before it is worked.

    A calculation that is the `same_as` an earlier one is not printed again.
    """

    scenario: Scenario
    same_as: Scenario | None
    purpose: Purpose
    is_first: bool
    is_by_exemption: bool
    leads_with_table: bool
    leads_with_formula: bool
    has_company: bool
    adds_squares: bool
    has_room: bool
    has_own_distances: bool
    reflection: str | None
    is_never_averaged: bool
    solved_separation: str
    least_exempt_distance: str
    distance_step: str
    readings: Readings | None
    table: RowTable | None
    levels: LevelTable | None
    worked_rows: list[Working]
    predictions: list[Prediction]
    worked_sums: list[Working]
    worked_loops: list[Working]
    worked_gains: list[Working]
    gain_table: GainTable | None
    exemptions: Exemptions | None
    unused_exemption: UnusedExemption | None
    distance_plot: plots.DistancePlot | None
    shares_plot: plots.Shares | None


def calculation_view(
    spec: Spec, worked: WorkedEvaluation, inventory: Inventory, same_as: Scenario | None
) -> Calculation:
    evaluation, report, digits = worked.evaluation, spec.report, worked.digits
    is_first, is_full = worked.is_first, report.detail == "full"
    is_by_density, has_plots = not worked.is_by_exemption, "plots" not in report.omit
    has_dishes = any(row.emission.aperture for row in evaluation.rows)
    lists_predictions = report.style == "prediction" and is_by_density and (is_full or not worked.table)
    # No table shows how exposure falls with distance. A dish needs that, and a report with a cover has room.
    plots_distance = has_plots and (is_full or (is_first and (has_dishes or report.cover)))
    is_solved_later = is_by_density and worked.has_several_transmitters and not evaluation.is_claimed
    names_average = bool(evaluation.worst and worked.rows and (worked.table or report.style == "prediction"))
    summed = {line.key for block in worked.sums for line in block.lines}
    group = evaluation.worst if evaluation.worst and is_by_density else evaluation.worst_exemption
    return Calculation(
        scenario=evaluation.scenario,
        same_as=same_as,
        purpose=worked.purpose,
        is_first=is_first,
        is_by_exemption=worked.is_by_exemption,
        leads_with_table=report.style == "table",
        leads_with_formula=report.style in ("prediction", "field-strength") and is_by_density,
        has_company=any(len(block.group) > 1 for block in worked.sums),
        adds_squares="group_distance" in summed,
        has_room="room" in summed,
        has_own_distances=bool(evaluation.own_distances),
        reflection=spec.reflection if evaluation.radios and is_by_density else None,
        is_never_averaged=names_average
        and all(row.mode.duty_cycle == row.mode.usage == 1 for row in evaluation.rows),
        solved_separation=phrases.distance(evaluation) if is_solved_later else "",
        least_exempt_distance=phrases.distance(evaluation)
        if evaluation.is_portable and not evaluation.is_claimed
        else "",
        distance_step="" if evaluation.is_claimed else typed(spec.distance_step),
        readings=readings_view(spec, worked),
        table=row_table(worked, inventory),
        levels=level_table(spec, worked),
        worked_rows=[working_view(spec, block, worked) for block in worked.rows],
        predictions=[_prediction(row, worked) for row in worked.governing if lists_predictions],
        worked_sums=[working_view(spec, block, worked) for block in worked.sums],
        worked_loops=[working_view(spec, block, worked) for block in worked.loops],
        worked_gains=[working_view(spec, block, worked) for block in worked.gains],
        gain_table=gain_table(spec, worked),
        exemptions=exemptions_view(spec, worked),
        unused_exemption=unused_exemption(spec, worked),
        distance_plot=plots.against_distance(evaluation, digits) if plots_distance else None,
        shares_plot=plots.shares(group, digits) if is_full and has_plots else None,
    )


def _prediction(row: Row, worked: WorkedEvaluation) -> Prediction:
    assert row.exposure
    emission, quantity, is_radiated = row.emission, worked.digits.quantity, row.mode.is_radiated
    gain = "" if is_radiated else quantity(emission.gain.directional)
    return Prediction(
        transmitter=row.transmitter,
        frequency=quantity(row.frequency),
        power="" if is_radiated else quantity(emission.power),
        antenna_gain=gain if row.mode.chains == 1 else "",
        directional_gain=gain if row.mode.chains > 1 else "",
        eirp=quantity(emission.eirp) if is_radiated else "",
        distance=phrases.distance(worked.evaluation, row.distance),
        density=quantity(row.exposure.density),
        limit=quantity(emission.averaged.limit),
    )
