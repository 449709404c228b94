"""ISED Canada's limits and exemptions: RSS-102, Issues 6 and 5."""

from bisect import bisect_left
from dataclasses import dataclass

from ..equation import Expr, Figure, at_most, greatest
from . import physics
from .exemption import ExemptionTest, NotApplicable, Powers, Site, Threshold, lowest
from .limits import Cell, Confirmation, FieldLevel, LimitBand, LimitTable, candidates, figure_at
from .measured import SarLimit
from .ruleset import Regulator, RuleSet

PRIMARY, SECONDARY, UNCONFIRMED = Confirmation.PRIMARY, Confirmation.SECONDARY, Confirmation.UNCONFIRMED

ISED = Regulator(
    name="ISED",
    folder="ised",
    languages=("en", "fr"),
    rule_parts=r"\b(?:RSS|CNR|ICES|ISED)",
    id_key="ised_id",
    id_pattern=r"[A-Z0-9]{1,6}-[A-Z0-9]{1,11}",
    id_form=(
        "An ISED number is a company number of up to 6 characters, a hyphen, then up to 11 capitals or "
        "digits."
    ),
    name_keys=("pmn", "hvin", "fvin", "hmn"),
    power_unit="W",
    length_unit="m",
    below_limits=(
        "There, RSS-102 asks for the E and H fields, nerve stimulation included. Give them, as in "
        '"measured_exposure: [0.31 A/m, 4.2 V/m]".'
    ),
    above_limits="RSS-102 ends there, so ask ISED how to proceed.",
    sar={
        "uncontrolled": SarLimit(1.6, 4, 1, 6000, "RSS-102"),
        "controlled": SarLimit(8, 20, 1, 6000, "RSS-102"),
    },
    portable_fields_mhz=10,
    above_sar_caveat=(
        "ISED's limit on local exposure there is about twice the 10 W/m² that is applied, and Issue 6 may "
        "have exemptions of its own."
    ),
    is_north_american=True,
)


def _shortened(f: Expr) -> Expr:
    return 616_000 / f**1.2


_UNCONTROLLED = (
    LimitBand(10, 20, 27.46, 0.0728, 2, 6),
    LimitBand(20, 48, lambda f: 58.07 / f**0.25, lambda f: 0.1540 / f**0.25, lambda f: 8.944 / f**0.5, 6),
    LimitBand(48, 300, 22.06, 0.05852, 1.291, 6),
    LimitBand(
        300,
        6000,
        lambda f: 3.142 * f**0.3417,
        lambda f: 0.008335 * f**0.3417,
        lambda f: 0.02619 * f**0.6834,
        6,
    ),
    LimitBand(6000, 15_000, 61.4, 0.163, 10, 6),
    LimitBand(15_000, 150_000, 61.4, 0.163, 10, _shortened),
    LimitBand(
        150_000,
        300_000,
        lambda f: 0.158 * f**0.5,
        lambda f: 4.21e-4 * f**0.5,
        lambda f: 6.67e-5 * f,
        _shortened,
    ),
)
_CONTROLLED = (
    LimitBand(10, 20, 61.4, 0.163, 10, 6),
    LimitBand(20, 48, lambda f: 129.8 / f**0.25, lambda f: 0.3444 / f**0.25, lambda f: 44.72 / f**0.5, 6),
    LimitBand(48, 100, 49.33, 0.1309, 6.455, 6),
    LimitBand(
        100, 6000, lambda f: 15.60 * f**0.25, lambda f: 0.04138 * f**0.25, lambda f: 0.6455 * f**0.5, 6
    ),
    LimitBand(6000, 15_000, 137, 0.364, 50, 6),
    LimitBand(15_000, 150_000, 137, 0.364, 50, _shortened),
    LimitBand(
        150_000,
        300_000,
        lambda f: 0.354 * f**0.5,
        lambda f: 9.40e-4 * f**0.5,
        lambda f: 3.33e-4 * f,
        _shortened,
    ),
)


_NERVES, _HEATING = "RSS-102, nerve stimulation", "RSS-102, SAR-based level"
_UNCONTROLLED_FIELDS = (
    FieldLevel("electric", 0, 10, 83, _NERVES, UNCONFIRMED),
    FieldLevel("magnetic", 0, 10, 90, _NERVES, UNCONFIRMED),
    FieldLevel("electric", 1.1, 10, lambda f: 87 / f**0.5, _HEATING, UNCONFIRMED),
    FieldLevel("magnetic", 0.1, 10, lambda f: 0.73 / f, _HEATING, UNCONFIRMED),
)
_CONTROLLED_FIELDS = (
    FieldLevel("electric", 0, 10, 170, _NERVES, UNCONFIRMED),
    FieldLevel("magnetic", 0, 10, 180, _NERVES, UNCONFIRMED),
    FieldLevel("electric", 1.29, 10, lambda f: 193 / f**0.5, _HEATING, UNCONFIRMED),
    FieldLevel("magnetic", 0.1, 10, lambda f: 1.6 / f, _HEATING, UNCONFIRMED),
)


def _limits(uncontrolled: str, controlled: str) -> dict[str, LimitTable]:
    return {
        "uncontrolled": LimitTable(
            uncontrolled, "W/m²", SECONDARY, UNCONFIRMED, _UNCONTROLLED, field_levels=_UNCONTROLLED_FIELDS
        ),
        "controlled": LimitTable(
            controlled, "W/m²", SECONDARY, UNCONFIRMED, _CONTROLLED, field_levels=_CONTROLLED_FIELDS
        ),
    }


def _output_power(powers: Powers) -> Figure:
    return greatest(powers.available.to("mW"), powers.eirp.to("mW")).named("greater_power", "P_c", "mW")


# Each threshold, in watts, holds from its frequency up to but not including the next.
_EIRP_THRESHOLDS: dict[float, Cell] = {
    0: 1,
    20: lambda f: 4.49 / f**0.5,
    48: 0.6,
    300: lambda f: 0.0131 * f**0.6834,
    6000: 5,
}


@dataclass(eq=False)
class EirpExemption(ExemptionTest):
    clause: str
    name, wording, compares = "eirp", "eirp", "e.i.r.p."
    title = "e.i.r.p. exemption"

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        if not at_most(20, site.distance.value):
            return NotApplicable(self, "distance", low=20)
        return lowest(candidates(site.low, site.high, _EIRP_THRESHOLDS), self._at)

    def _at(self, f: Figure) -> Threshold:
        cell = _EIRP_THRESHOLDS[max(start for start in _EIRP_THRESHOLDS if start <= f.value)]
        return Threshold(f, figure_at(cell, f, "eirp_threshold", "EIRP_th", "W", self.clause), SECONDARY)

    def compared(self, powers: Powers) -> Figure:
        return powers.eirp


_COLUMNS_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)


@dataclass(eq=False)
class SarExemption(ExemptionTest):
    """`table` is in mW, by MHz and then by column. The first `confirmed` cells of a row are secondary."""

    clause: str
    table: dict[int, tuple[int, ...]]
    confirmed: dict[int, int]
    last_column_holds_at_50: bool
    name, wording, compares = "sar", "sar_table", "the greater of conducted power and e.i.r.p."
    title = "SAR exemption"
    weight = 0.25  # Notice 2016-DRS001: the table stands for 0.4 W/kg

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        if site.high > 6000:
            return NotApplicable(self, "frequency", high=6000)
        if not at_most(site.distance.value, 20):
            return NotApplicable(self, "distance", high=20)
        return lowest(candidates(site.low, site.high, self.table), lambda f: self._at(f, site))

    def _column(self, mm: float) -> int:
        """The next smaller distance's."""
        column = max(0, sum(at_most(start, mm) for start in _COLUMNS_MM) - 1)
        return (
            column
            if self.last_column_holds_at_50 or not at_most(mm, 50)
            else min(column, len(_COLUMNS_MM) - 2)
        )

    def _at(self, f: Figure, site: Site) -> Threshold:
        column = self._column(site.distance.to("mm").value)
        factor = None  # the two never multiply
        if site.is_controlled:
            factor = Figure("controlled_factor", "k", 5, clause=self.clause)
        elif site.is_extremity:
            factor = Figure("limb_factor", "k", 2.5, clause=self.clause)
        key, symbol = ("table_threshold", "P_t") if factor else ("threshold", "P_th")
        listed = list(self.table)
        # Above the last row, its slope continues.
        above = min(bisect_left(listed, f.value), len(listed) - 1)
        if above == 0 or f.value == listed[above]:
            rows = [listed[above]]
            power = Figure(key, symbol, self.table[rows[0]][column], "mW", self.clause)
        else:
            rows = listed[above - 1 : above + 1]
            f1, f2 = (Figure("table_frequency", f"f_{n}", row, "MHz") for n, row in enumerate(rows, 1))
            p1, p2 = (
                Figure("table_cell", f"P_{n}", self.table[row][column], "mW") for n, row in enumerate(rows, 1)
            )
            along = (f.number("MHz") - f1.number("MHz")) / (f2.number("MHz") - f1.number("MHz"))
            power = (p1 + along * (p2 - p1)).named(key, symbol, "mW", self.clause)
        if factor:
            power = (factor * power).named("threshold", "P_th", "mW", self.clause)
        is_confirmed = not factor and all(column < self.confirmed.get(row, 0) for row in rows)
        used = Figure("table_column", "d_t", _COLUMNS_MM[column], "mm", self.clause)
        return Threshold(f, power, SECONDARY if is_confirmed else UNCONFIRMED, used)

    def compared(self, powers: Powers) -> Figure:
        return _output_power(powers)


class OneMilliwatt(ExemptionTest):
    name, wording, clause = "1mw", "one_milliwatt", "Notice 2021-DRS0005"
    title, compares = "1 mW test", "the greater of conducted power and e.i.r.p."
    weight = 0.1

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        power = Figure("threshold", "P_th", 1, "mW", self.clause)
        return self.outside(site, 6000, 30_000) or Threshold(physics.frequency(site.low), power, PRIMARY)

    def compared(self, powers: Powers) -> Figure:
        return _output_power(powers)


class ImplantExemption(OneMilliwatt):
    clause = "RSS-102, implants"
    weight = 1

    def threshold(self, site: Site) -> Threshold:
        power = Figure("threshold", "P_th", 1, "mW", self.clause)
        return Threshold(physics.frequency(site.low), power, UNCONFIRMED)


_CLAUSES = physics.DISH_CLAUSES | {"weighted_sum": "Notices 2016-DRS001, 2021-DRS0005"}
_ISSUE_6_SAR = SarExemption(
    "RSS-102, 6.3, Table 11",
    {
        300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
        450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
        835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
        1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
        2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
        3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
        5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
    },
    confirmed={2450: 5, 5800: 5},
    last_column_holds_at_50=False,  # it is headed "> 50 mm"
)
_ISSUE_5_SAR = SarExemption(
    "RSS-102, 2.5.1, Table 1",
    {
        300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
        450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
        835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
        1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
        2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
        3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
        5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
    },
    confirmed=dict.fromkeys((300, 450, 835, 1900, 2450, 3500, 5800), len(_COLUMNS_MM)),
    last_column_holds_at_50=True,  # it is headed "≥ 50 mm"
)

RULE_SETS = (
    RuleSet(
        name="ised",
        market="Canada (ISED)",
        spellings=("IC", "Canada", "RSS-102", "RSS-102 Issue 6", "ised-6", "ISED Canada", "Industry Canada"),
        regulator=ISED,
        title="RSS-102 Issue 6",
        edition="RSS-102 Issue 6",
        limits=_limits("RSS-102, 5.3.2", "RSS-102, 5.3.2"),
        portable_tests=(_ISSUE_6_SAR, OneMilliwatt()),
        distant_tests=(EirpExemption("RSS-102, 6.6"),),
        implant_tests=(ImplantExemption(),),
        clauses=_CLAUSES,
    ),
    RuleSet(
        name="ised-5",
        market="Canada, by the older Issue 5",
        spellings=("RSS-102 Issue 5", "IC-5"),
        regulator=ISED,
        title="RSS-102 Issue 5",
        edition="RSS-102 Issue 5",
        limits=_limits("RSS-102, Table 4", "RSS-102, Table 6"),
        portable_tests=(_ISSUE_5_SAR, OneMilliwatt()),
        distant_tests=(EirpExemption("RSS-102, 2.5.2"),),
        implant_tests=(ImplantExemption(),),
        clauses=_CLAUSES,
        superseded='RSS-102 Issue 6 has been mandatory since 2024-12-15. Use "ised" for a new filing.',
    ),
)
