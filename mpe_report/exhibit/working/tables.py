"""The figures of an evaluation's tables, by column."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...equation import Figure
from ...equation.units import readable_unit
from ...exposure import conversions
from ...exposure.results import Evaluation, ExemptionSum, Row
from ...rules import Exemption, ExemptionTest

_POWER_UNITS = ("mW", "W", "kW", "MW", "GW")

Columns = Mapping[str, Figure | None]


@dataclass(frozen=True)
class TableRow:
    row: Row
    figures: Columns
    test: Exemption | None = None


def exemption_units(evaluation: Evaluation) -> dict[str, str]:
    if evaluation.is_portable:
        return {"power": "mW", "threshold": "mW", "distance": "mm"}
    power = _power_unit([test.threshold.power for row in evaluation.rows for test in row.exemptions], "mW")
    return {"power": power, "threshold": power, "distance": "cm"}


def density_units(evaluation: Evaluation) -> dict[str, str]:
    emissions, least = [row.emission for row in evaluation.rows], evaluation.rules.regulator.power_unit
    farthest = max(evaluation.distances_cm)
    length = "m" if readable_unit(farthest, "cm") == "m" else evaluation.scenario.length_unit
    eirp = _power_unit([each.eirp for each in emissions], least)
    power = _power_unit([each.power for each in emissions], least if eirp == least else "W")
    return {"power": power, "eirp": eirp, "distance": length, "min_distance": length}


def _power_unit(column: Sequence[Figure], least: str) -> str:
    """The smallest in which no figure has more than four digits before the point."""
    highest = max(column, key=lambda each: each.to("mW").value, default=None)
    units = _POWER_UNITS[_POWER_UNITS.index(least) :]
    return next((unit for unit in units if not highest or highest.to(unit).value < 10_000), units[-1])


def density_figures(evaluation: Evaluation, row: Row, *, in_fields: bool) -> Columns:
    emission, exposure, is_radiated = row.emission, row.exposure, row.mode.is_radiated
    assert exposure
    figures: dict[str, Figure | None] = {
        "frequency": emission.averaged.frequency,
        "power": None if is_radiated else emission.power,
        "gain": None if is_radiated else emission.gain.directional,
        "loss": None if is_radiated else emission.gain.loss,
        "eirp": emission.eirp,
        "distance": row.distance if evaluation.own_distances else None,
        "level": exposure.density,
        "limit": emission.averaged.limit,
        "ratio": exposure.ratio,
        "min_distance": row.configuration.farthest.min_distance,
    }
    if in_fields:
        fields = conversions.in_field_strength(exposure, row.distance, evaluation.scenario)
        figures |= {"limit": fields.limit, "level": fields.level, "ratio": fields.ratio}
    return figures


def density_rows(evaluation: Evaluation, rows: Sequence[Row], *, in_fields: bool) -> list[TableRow]:
    return [TableRow(row, density_figures(evaluation, row, in_fields=in_fields)) for row in rows]


def exemption_rows(evaluation: Evaluation, rows: Sequence[Row]) -> list[TableRow]:
    """Each row by the best test that it may use: beside other transmitters, one that their sum takes."""
    sums = evaluation.simultaneous_sums
    tabulated = []
    for row in rows:
        group = sums.get(row.transmitter)
        usable = [each.test for each in row.exemptions if not group or _takes(group, each.test)]
        test, estimate = row.best_of(usable), row.estimated_sar
        figures = {
            **(exemption_figures(test) if test else {}),
            "distance": row.distance if evaluation.own_distances else None,
            "estimated_sar": estimate.sar if estimate and group else None,
        }
        tabulated.append(TableRow(row, figures, test))
    return tabulated


def _takes(group: ExemptionSum, test: ExemptionTest) -> bool:
    return group.sar is not None or test.combines != (group.counts_as_one or group.is_spaced)


def exemption_figures(test: Exemption) -> Columns:
    return {
        "frequency": test.threshold.frequency,
        "power": test.power,
        "threshold": None if test.value else test.threshold.power,
        "value": test.value,
        "allowed": test.allowed_value,
        "ratio": test.ratio,
    }
