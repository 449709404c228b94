"""One rule set in one environment, from the spec's transmitters to the verdict."""

from ..rules import RuleSet
from ..spec.model import Environment, Spec
from .by_density import by_density
from .by_exemption import by_exemption
from .markets import under
from .results import Evaluation
from .scenario import Scenario


def evaluate_under(spec: Spec, rules: RuleSet, environment: Environment) -> Evaluation:
    """Power density never clears a portable device: 47 CFR 1.1310(d)(2)."""
    spec = under(spec, rules.name)
    judge = by_exemption if spec.category == "portable" else by_density
    return judge(spec, Scenario.of(spec, rules, environment))
