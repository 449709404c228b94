"""All that the rest of the product may know about a set of rules."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from .exemption import ExemptionTest
from .limits import LimitTable
from .measured import HIGHEST_SAR_MHZ, LOWEST_FIELD_MHZ, LOWEST_SAR_MHZ


@dataclass(frozen=True)
class Inquiry:
    """The regulator is asked first about a field below `mhz`: if portable, or over `ratio` of its limit."""

    mhz: float
    ratio: float
    clause: str


@dataclass(frozen=True, eq=False)
class Regulator:
    """`folder` holds its wording in the templates. `id_key` is the product's key for its certification ID.

    A portable device may show compliance by its measured fields only up to `portable_fields_mhz`.
    """

    name: str
    folder: str
    languages: tuple[str, ...]
    id_key: str
    id_pattern: str
    id_form: str
    power_unit: str
    length_unit: str
    below_limits: str
    above_limits: str
    sar_clause: str
    portable_fields_mhz: float
    inquiry: Inquiry | None = None


@dataclass(frozen=True, eq=False)
class RuleSet:
    """`clauses` cites a source for the lines of working that `exposure` writes, by their keys.

    With `sums_against_public_limit`, a measured result that joins a sum of exemptions counts against the
    general population's limit in either environment.
    """

    name: str
    spellings: tuple[str, ...]
    regulator: Regulator
    title: str
    edition: str
    limits: Mapping[str, LimitTable]
    portable_tests: tuple[ExemptionTest, ...]
    distant_tests: tuple[ExemptionTest, ...]
    implant_tests: tuple[ExemptionTest, ...]
    clauses: Mapping[str, str]
    superseded: str | None = None
    mobile_clauses: Mapping[str, str] = field(default_factory=dict)
    needs_gain: bool = True
    sums_against_public_limit: bool = False

    @property
    def regulator_name(self) -> str:
        return self.regulator.name

    def tests(self, category: str, is_implant: bool = False) -> tuple[ExemptionTest, ...]:
        if is_implant:
            return self.implant_tests
        return self.portable_tests if category == "portable" else self.distant_tests

    def clause(self, key: str, category: str) -> str:
        return (category == "mobile" and self.mobile_clauses.get(key)) or self.clauses.get(key, "")

    def evaluations_needed(self, low: float, high: float) -> list[str]:
        """What a portable device needs in this range if it is not exempt."""
        return ["sar"] * (low <= HIGHEST_SAR_MHZ) + ["density"] * (high > HIGHEST_SAR_MHZ)

    def gap(self, low: float, high: float) -> str | None:
        """What the rules ask for instead, if they have no limit somewhere in this range."""
        first, *_, last = self.limits["uncontrolled"].edges
        if low < first:
            return (
                f"{self.name} has no power-density limit below {first:g} MHz. {self.regulator.below_limits}"
            )
        if high > last:
            return f"{self.name} has no limit above {last / 1000:g} GHz. {self.regulator.above_limits}"
        return None

    def measured_gap(
        self, kinds: Collection[str], low: float, high: float, *, portable: bool = False
    ) -> str | None:
        """What the rules ask for instead, if these kinds of measured result cannot clear this range."""
        has_fields = "electric" in kinds or "magnetic" in kinds
        if portable and low < HIGHEST_SAR_MHZ < high and not {"sar", "density"}.issubset(kinds):
            return (
                "A portable device is judged on SAR up to 6 GHz, and on power density above. Give both, "
                "as in [0.35 W/kg, 2 W/m2]."
            )
        if "sar" in kinds:
            if low < LOWEST_SAR_MHZ or (high > HIGHEST_SAR_MHZ and "density" not in kinds):
                return (
                    "SAR applies from 100 kHz to 6 GHz. Above that give a power density, as in 2 W/m2. "
                    "Below it give the fields, as in [0.31 A/m, 4.2 V/m]."
                )
            return self.gap(low, high) if "density" in kinds else None
        if has_fields and low < LOWEST_FIELD_MHZ:
            return f"{self.name} has no limit below 3 kHz."
        if gap := self.gap(max(low, self.limits["uncontrolled"].edges[0]) if has_fields else low, high):
            return gap
        if (
            portable
            and low < HIGHEST_SAR_MHZ
            and not (has_fields and high <= self.regulator.portable_fields_mhz)
        ):
            return (
                f"Under {self.name}, a portable device is judged on SAR here. Give its measured SAR, as in "
                "0.35 W/kg, or give its power so that the exemptions are tried."
            )
        return None
