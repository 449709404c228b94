"""All that the rest of the product may know about a set of rules."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from .exemption import ExemptionTest
from .limits import LimitTable
from .measured import LOWEST_FIELD_MHZ, LOWEST_SAR_MHZ, SarLimit


@dataclass(frozen=True)
class Inquiry:
    """The regulator is asked first about a field below `mhz`: if portable, or over `ratio` of its limit."""

    mhz: float
    ratio: float
    clause: str


@dataclass(frozen=True, eq=False)
class Regulator:
    """`folder` holds its wording in the templates.

    `rule_parts` is a pattern that finds its own among a product's. `sar` is by environment. A portable device
    may show compliance by its measured fields only up to `portable_fields_mhz`. `id_key` is the product's key
    for its certification number, if it has one.
    """

    name: str
    folder: str
    languages: tuple[str, ...]
    rule_parts: str
    power_unit: str
    length_unit: str
    below_limits: str
    above_limits: str
    sar: Mapping[str, SarLimit]
    portable_fields_mhz: float
    id_key: str = ""
    id_pattern: str = ""
    id_form: str = ""
    name_keys: tuple[str, ...] = ()  # the product's keys that only this regulator asks for
    inquiry: Inquiry | None = None
    above_sar_caveat: str = ""  # why a portable device that fails above the range of SAR may yet comply
    lists_bands: bool = False  # its manual gives each band and its highest power
    # It follows the FCC's guidance on inquiries. Its documents add inches, on Letter paper.
    is_north_american: bool = False

    def owns(self, rule_part: str) -> bool:
        return re.search(self.rule_parts, rule_part, re.I) is not None


@dataclass(frozen=True, eq=False)
class RuleSet:
    """`clauses` cites a source for the lines of working that `exposure` writes, by their keys.

    With `sums_against_public_limit`, a measured result that joins a sum of exemptions counts against the
    general population's limit in either environment.
    """

    name: str
    market: str  # where it applies, for someone who does not know its name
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
    figures_of: str = ""  # the rule set whose limits and tests it shares
    needs_gain: bool = True
    sums_against_public_limit: bool = False

    @property
    def regulator_name(self) -> str:
        return self.regulator.name

    def is_among(self, names: Collection[str] | None) -> bool:
        """Whether a mode with these `rules` is evaluated here. A regulator's name covers all its editions."""
        return not names or self.name in names or self.regulator_name.lower() in names

    def tests(self, category: str, is_implant: bool = False) -> tuple[ExemptionTest, ...]:
        if is_implant:
            return self.implant_tests
        return self.portable_tests if category == "portable" else self.distant_tests

    def clause(self, key: str, category: str) -> str:
        return (category == "mobile" and self.mobile_clauses.get(key)) or self.clauses.get(key, "")

    def evaluations_needed(self, environment: str, low: float, high: float) -> list[str]:
        """What a portable device needs in this range if it is not exempt."""
        highest = self.regulator.sar[environment].highest_mhz
        return ["sar"] * (low <= highest) + ["density"] * (high > highest)

    def sar_grams(self, is_extremity: bool) -> int:
        return self.regulator.sar["uncontrolled"].grams(is_extremity)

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
        self,
        kinds: Collection[str],
        low: float,
        high: float,
        *,
        portable: bool = False,
        environments: Collection[str] = ("uncontrolled", "controlled"),
    ) -> str | None:
        """What the rules ask for instead, if these kinds of measured result cannot clear this range."""
        ends = [self.regulator.sar[each].highest_mhz for each in environments]
        needs_sar, is_above_sar = portable and low < max(ends), high > min(ends)
        has_fields = "electric" in kinds or "magnetic" in kinds
        if needs_sar and is_above_sar and not {"sar", "density"}.issubset(kinds):
            return (
                f"Under {self.name}, a portable device is judged on SAR up to {max(ends) / 1000:g} GHz, and "
                f"on power density above {min(ends) / 1000:g} GHz. Give both, as in [0.35 W/kg, 2 W/m2]."
            )
        if "sar" in kinds:
            if low < LOWEST_SAR_MHZ or (is_above_sar and "density" not in kinds):
                return (
                    f"SAR applies from 100 kHz to {min(ends) / 1000:g} GHz. Above that give a power density, "
                    "as in 2 W/m2. Below it give the fields, as in [0.31 A/m, 4.2 V/m]."
                )
            return self.gap(low, high) if "density" in kinds else None
        if has_fields and low < LOWEST_FIELD_MHZ:
            return f"{self.name} has no limit below 3 kHz."
        first = self.limits["uncontrolled"].edges[0]
        if gap := self.gap(max(low, first) if has_fields else low, high):
            return gap
        if needs_sar and not (has_fields and high <= self.regulator.portable_fields_mhz):
            return (
                f"Under {self.name}, a portable device is judged on SAR here. Give its measured SAR, as in "
                "0.35 W/kg, or give its power so that the exemptions are tried."
            )
        return None
