"""What the regulators published: cited limit tables and exemption tests, one module for each regulator."""

from collections.abc import Sequence

from . import australia, europe, fcc, ised
from .exemption import EstimatedSar, Exemption, ExemptionTest, NotApplicable, Powers, Site, Threshold
from .limits import Confirmation, LimitBand, LimitTable
from .ruleset import Regulator, RuleSet

# The first is the default.
RULE_SETS: dict[str, RuleSet] = {
    each.name: each for each in (*fcc.RULE_SETS, *ised.RULE_SETS, *europe.RULE_SETS, *australia.RULE_SETS)
}
REGULATORS: tuple[Regulator, ...] = tuple(dict.fromkeys(each.regulator for each in RULE_SETS.values()))
TEST_TITLES = {
    test.wording: test.title
    for each in RULE_SETS.values()
    for test in (*each.portable_tests, *each.distant_tests, *each.implant_tests)
}


def rule_parts_for(regulators: Sequence[Regulator], parts: Sequence[str]) -> list[str]:
    """Each regulator's own in turn, and then the parts that are no regulator's."""
    own = [part for regulator in regulators for part in parts if regulator.owns(part)]
    common = [part for part in parts if not any(each.owns(part) for each in REGULATORS)]
    return list(dict.fromkeys(own + common))


__all__ = [
    "REGULATORS",
    "RULE_SETS",
    "TEST_TITLES",
    "Confirmation",
    "EstimatedSar",
    "Exemption",
    "ExemptionTest",
    "LimitBand",
    "LimitTable",
    "NotApplicable",
    "Powers",
    "Regulator",
    "RuleSet",
    "Site",
    "Threshold",
    "rule_parts_for",
]
