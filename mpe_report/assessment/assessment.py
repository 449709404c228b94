"""A whole spec, evaluated under each of its rule sets and environments."""

from dataclasses import dataclass, replace

from ..exposure.bands_together import with_bands_added
from ..exposure.evaluation import evaluate_under
from ..exposure.interpretations import worst_interpretation
from ..exposure.results import Evaluation, Verdict
from ..rules import RULE_SETS
from ..spec.model import Spec, StoredRecord
from .changes import Changes, Filing, compare
from .conditions import Conditions, conditions_of
from .filing import facts_of
from .findings import Finding, findings_of
from .plain import Facts


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """Only a device that complies throughout has `conditions`, one for each rule set.

    `spec` is `written`, but with a transmitter for each of the bands that are on together.
    """

    spec: Spec
    written: Spec
    verdict: Verdict
    evaluations: tuple[Evaluation, ...]
    findings: tuple[Finding, ...]
    conditions: tuple[Conditions, ...] | None
    changes: Changes | None = None

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def complies(self) -> bool:
        return self.verdict is Verdict.COMPLIES

    @property
    def facts(self) -> Facts:
        return facts_of(self.written, self.spec, self.evaluations, self.conditions)

    def __repr__(self) -> str:
        return f"<Assessment {self.name}: {self.verdict}>"


def evaluate(spec: Spec) -> Assessment:
    spec = worst_interpretation(spec)
    written, spec = spec, with_bands_added(spec)
    by_rules = [
        [evaluate_under(spec, RULE_SETS[name], tier) for tier in spec.environments] for name in spec.rules
    ]
    evaluations = tuple(evaluation for each in by_rules for evaluation in each)
    verdict = max((each.verdict for each in evaluations), key=list(Verdict).index)
    conditions = (
        tuple(conditions_of(spec, each) for each in by_rules) if verdict is Verdict.COMPLIES else None
    )
    findings = findings_of(written, spec, evaluations)
    assessment = Assessment(spec, written, verdict, evaluations, findings, conditions)
    if spec.previous is None:
        return assessment
    return replace(assessment, changes=compare(spec.name, filing_of(spec.previous), assessment.facts))


def filing_of(source: Spec | StoredRecord) -> Filing:
    return source.content if isinstance(source, StoredRecord) else evaluate(source).facts
