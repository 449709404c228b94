"""A whole spec, evaluated under each of its rule sets and environments.

Conditions and changes are worked out, and imported, on first use. `check` needs neither.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from ..exposure.bands_together import with_bands_added
from ..exposure.evaluation import evaluate_under
from ..exposure.interpretations import worst_interpretation
from ..exposure.markets import north_american, under
from ..exposure.metric import in_metric_units
from ..exposure.results import Evaluation, Verdict
from ..rules import RULE_SETS
from ..spec.model import Spec, StoredRecord
from ..spec.problems import Finding
from .findings import findings_of

if TYPE_CHECKING:
    from .changes import Changes, Filing
    from .conditions import Conditions
    from .plain import Facts


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """`spec` is what was evaluated of `written`, with a transmitter for each band that is on with others."""

    spec: Spec
    written: Spec
    verdict: Verdict
    evaluations: tuple[Evaluation, ...]
    findings: tuple[Finding, ...]
    models: tuple[Assessment, ...] = ()  # of a combined exhibit, in which this is the worst

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def complies(self) -> bool:
        return self.verdict is Verdict.COMPLIES

    @cached_property
    def conditions(self) -> tuple[Conditions, ...] | None:
        """One for each rule set, and only for a device that complies throughout."""
        from .conditions import conditions_of

        by_rules = groupby(self.evaluations, lambda each: each.rules)
        found = (conditions_of(under(self.spec, rules.name), list(each)) for rules, each in by_rules)
        return tuple(found) if self.complies else None

    @cached_property
    def changes(self) -> Changes | None:
        from .changes import compare
        from .changes.markets import filing_shown

        if self.spec.previous is None:
            return None
        filings: list[Filing] = [filing_of(self.spec.previous), self.facts]
        return compare(self.name, *(filing_shown(each, self.spec) for each in filings))

    @property
    def facts(self) -> Facts:
        from .filing import facts_of

        return facts_of(self.written, self.spec, self.evaluations, self.conditions)

    def __repr__(self) -> str:
        return f"<Assessment {self.name}: {self.verdict}>"


def evaluate(spec: Spec) -> Assessment:
    written = worst_interpretation(spec if north_american(spec.rules) else in_metric_units(spec))
    used = under(written, *spec.rules)
    spec = with_bands_added(used)
    evaluations = tuple(
        evaluate_under(spec, RULE_SETS[name], tier) for name in spec.rules for tier in spec.environments
    )
    verdict = max((each.verdict for each in evaluations), key=list(Verdict).index)
    return Assessment(spec, written, verdict, evaluations, findings_of(used, spec, evaluations))


def filing_of(source: Spec | StoredRecord) -> Filing:
    return source.content if isinstance(source, StoredRecord) else evaluate(source).facts
