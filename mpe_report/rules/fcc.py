"""The FCC's limits and exemptions: 47 CFR 1.1307(b)(3) and 1.1310, and KDB 447498 D01 v06."""

from dataclasses import replace

from ..equation import PI, Figure, Number, at_most, greatest, log10, sqrt
from . import physics
from .exemption import ExemptionTest, NotApplicable, Powers, Site, Threshold, lowest
from .kdb_447498 import SarTestExclusion
from .limits import Confirmation, FieldLevel, LimitBand, LimitTable, candidates
from .measured import SarLimit
from .ruleset import Inquiry, Regulator, RuleSet

PRIMARY, SECONDARY = Confirmation.PRIMARY, Confirmation.SECONDARY

_CHARGERS = "KDB 680106"
_BELOW_100_KHZ = 0.099999

FCC = Regulator(
    name="FCC",
    folder="fcc",
    languages=("en",),
    rule_parts=r"\b(?:FCC|CFR|KDB)|^(?:part\b|subpart\b|§|\d{1,3}(?:\.\d|\W*[a-z]{0,2}\W*$))",
    id_key="fcc_id",
    id_pattern=r"(?:[A-Z][A-Z2-9]{2}|[2-9][A-Z2-9]{4})[A-Z0-9-]{1,14}",
    id_form=(
        "An FCC ID is a grantee code (a letter and two more characters, or a digit from 2 to 9 and four "
        "more, never 0 or 1), then up to 14 capitals, digits or hyphens."
    ),
    power_unit="mW",
    length_unit="cm",
    below_limits='Give the measured fields, as in "measured_exposure: [0.31 A/m, 4.2 V/m]".',
    above_limits="There, exposure is evaluated case by case with the FCC.",
    sar={  # up to 6 GHz: § 1.1310(d)
        "uncontrolled": SarLimit(1.6, 4, 1, 6000, "§ 1.1310(b) and (c)"),
        "controlled": SarLimit(8, 20, 1, 6000, "§ 1.1310(b) and (c)"),
    },
    portable_fields_mhz=4,  # KDB 680106
    inquiry=Inquiry(1, 0.5, _CHARGERS),
    is_north_american=True,
)


def _table(*bands: LimitBand) -> LimitTable:
    extension = replace(bands[0], low=0.1, high=0.3, clause=_CHARGERS, confirmation=SECONDARY)
    fields = (
        FieldLevel("electric", 0, _BELOW_100_KHZ, 83, _CHARGERS, SECONDARY),
        FieldLevel("magnetic", 0, _BELOW_100_KHZ, 90, _CHARGERS, SECONDARY),
    )
    return LimitTable("§ 1.1310(e)(1), Table 1", "mW/cm²", PRIMARY, PRIMARY, bands, extension, fields)


_LIMITS = {
    "uncontrolled": _table(
        LimitBand(0.3, 1.34, 614, 1.63, 100, 30, is_plane_wave=True),
        LimitBand(
            1.34, 30, lambda f: 824 / f, lambda f: 2.19 / f, lambda f: 180 / f**2, 30, is_plane_wave=True
        ),
        LimitBand(30, 300, 27.5, 0.073, 0.2, 30),
        LimitBand(300, 1500, None, None, lambda f: f / 1500, 30),
        LimitBand(1500, 100_000, None, None, 1, 30),
    ),
    "controlled": _table(
        LimitBand(0.3, 3, 614, 1.63, 100, 6, is_plane_wave=True),
        LimitBand(3, 30, lambda f: 1842 / f, lambda f: 4.89 / f, lambda f: 900 / f**2, 6, is_plane_wave=True),
        LimitBand(30, 300, 61.4, 0.163, 1, 6),
        LimitBand(300, 1500, None, None, lambda f: f / 300, 6),
        LimitBand(1500, 100_000, None, None, 5, 6),
    ),
}


class OneMilliwatt(ExemptionTest):
    name, wording, clause = "1mw", "one_milliwatt", "§ 1.1307(b)(3)(i)(A)"
    title, compares = "1 mW test", "available power"
    combines = False  # § 1.1307(b)(3)(ii)(A)
    least_spacing_cm: float | None = 2
    confirmation = PRIMARY

    def threshold(self, site: Site) -> Threshold:
        return Threshold(
            physics.frequency(site.low), Figure("threshold", "P_th", 1, "mW", self.clause), self.confirmation
        )

    def compared(self, powers: Powers) -> Figure:
        return powers.available


class SarBased(ExemptionTest):
    name, wording, clause = "sar", "sar_based", "§ 1.1307(b)(3)(i)(B)"
    title, compares = "SAR-based test", "the greater of available power and ERP"

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        if outside := self.outside(site, 300, 6000):
            return outside
        if not at_most(site.distance.value, 40):
            return NotApplicable(self, "distance", high=40)
        return lowest(candidates(site.low, site.high, [1500]), lambda f: self._at(f, site.distance))

    def _at(self, f: Figure, distance: Figure) -> Threshold:
        key, symbol = ("threshold", "P_th") if distance.value >= 20 else ("threshold_at_20_cm", "ERP_20")
        power = Figure(key, symbol, 3060, "mW", self.clause)
        if f.value < 1500:
            power = (2040 * f.number("GHz")).named(key, symbol, "mW", self.clause)
        if distance.value < 20:
            if distance.value < 0.5:  # the formula starts at 0.5 cm, which filings use for anything closer
                distance = greatest(distance, Number(0.5, "cm")).named("test_distance", "d_t", "cm")
            exponent = -log10(60 / (power.number("mW") * sqrt(f.number("GHz"))))
            x = exponent.named("exponent", "x", clause=self.clause)
            power = (power * (distance / Number(20, "cm")) ** x).named("threshold", "P_th", "mW", self.clause)
        return Threshold(f, power, SECONDARY)

    def compared(self, powers: Powers) -> Figure:
        return greatest(powers.available.to("mW"), powers.erp.to("mW")).named("greater_power", "P_c", "mW")


class MpeBased(ExemptionTest):
    name, wording, clause = "mpe", "mpe_based", "§ 1.1307(b)(3)(i)(C)"
    title, compares = "MPE-based test", "ERP"
    _EDGES = (0.3, 1.34, 30, 300, 1500, 100_000)

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        if outside := self.outside(site, self._EDGES[0], self._EDGES[-1]):
            return outside
        longest = physics.wavelength(Figure("lowest_frequency", "f_low", site.low, "MHz"))
        least = (longest / (2 * PI)).named("least_valid_distance", "d_min", "cm", self.clause)
        if not at_most(least.value, site.distance.value):
            return NotApplicable(self, "distance", least_distance=least)

        def at(f: Figure) -> Threshold:
            area, mhz = site.distance.number("m") ** 2, f.number("MHz")
            formulas = (1920 * area, 3450 * area / mhz**2, 3.83 * area, 0.0128 * area * mhz, 19.2 * area)
            bands = zip(self._EDGES, self._EDGES[1:], formulas, strict=False)
            watts = min(
                (each for low, high, each in bands if low <= f.value <= high), key=lambda each: each.value
            )
            return Threshold(f, watts.named("erp_threshold", "ERP_th", "W", self.clause), PRIMARY, least)

        return lowest(candidates(site.low, site.high, self._EDGES), at)

    def compared(self, powers: Powers) -> Figure:
        return powers.erp


class ImplantExclusion(OneMilliwatt):
    clause = "KDB 447498, 4.2.4"
    combines, least_spacing_cm = True, None
    confirmation = Confirmation.UNCONFIRMED


_CLAUSES = {
    "on_time": "OET 65, Suppl. B",
    "eirp_from_field": "KDB 412172",
    "directional_gain": "KDB 662911 D01",
    "density": "OET 65, eq. 3",
    "min_distance": "OET 65, eq. 3",
    "exposure_gain": "OET 65, eq. 3",
    "ground_reflection": "OET 65, eq. 7",
    "full_reflection": "OET 65, eq. 6",
    "field_limit": "OET 65, section 2",
    **physics.DISH_CLAUSES,
}
_MOBILE_CLAUSES = dict.fromkeys(("average_power", "average_eirp"), "§ 2.1091(d)(2)")
_TESTS = (OneMilliwatt(), SarBased(), MpeBased())

RULE_SETS = (
    RuleSet(
        name="fcc",
        market="United States (FCC)",
        spellings=("US", "USA", "47 CFR"),
        regulator=FCC,
        title="47 CFR 1.1310",
        edition="47 CFR as of 2026-09-23",
        limits=_LIMITS,
        portable_tests=_TESTS,
        distant_tests=_TESTS,
        implant_tests=_TESTS[:1],
        sums_against_public_limit=True,
        mobile_clauses=_MOBILE_CLAUSES,
        clauses=_CLAUSES | {"exemption_sum": "§ 1.1307(b)(3)(ii)", "highest_alone": "§ 1.1307(b)(3)(ii)(A)"},
    ),
    RuleSet(
        name="fcc-v06",
        market="United States, by the older KDB v06",
        spellings=("v06", "KDB 447498 D01 v06", "KDB 447498 v06"),
        regulator=FCC,
        title="47 CFR 1.1310",
        edition="47 CFR as of 2026-09-23, with KDB 447498 D01 v06",
        limits=_LIMITS,
        portable_tests=(SarTestExclusion(),),
        distant_tests=(),
        implant_tests=(ImplantExclusion(),),
        needs_gain=False,
        sums_against_public_limit=True,
        mobile_clauses=_MOBILE_CLAUSES,
        clauses=_CLAUSES | dict.fromkeys(("sar_sum", "sar_sum_ratio"), "KDB 447498, 4.3.2"),
    ),
)
