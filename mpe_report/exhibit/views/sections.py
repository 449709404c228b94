"""Every section's view, under the name that its template knows it by."""

from collections.abc import Iterator, Sequence

from ...assessment.assessment import Assessment
from ...exposure.markets import under
from ...exposure.scenario import Scenario
from ...rules import rule_parts_for
from ...spec.model import MOBILE_DISTANCE_CM, Spec
from .. import legacy
from ..inventory import Inventory
from ..working.worked import WorkedEvaluation, work
from .antennas import Antennas
from .calculation import Calculation
from .changes import SinceFiling
from .conclusion import Conclusion
from .cover_sheet import FormColumn
from .dishes import dish_tables
from .limits import Limits
from .measured import measurements_view
from .modules import modules_view
from .operation import Operation
from .statements import Statements
from .summary import Summary


def views_of(assessment: Assessment) -> dict[str, object]:
    spec, inventory = assessment.spec, Inventory(assessment)
    worked = work(assessment, inventory)
    judged = [each for each in worked if each.purpose == "verdict"]
    repeats = list(zip(worked, _repeats(spec, worked), strict=True))
    rule_sets = list(dict.fromkeys(each.rules for each in assessment.evaluations))
    return {
        "spec": spec,
        "by_rules": rule_sets,
        "rule_parts": rule_parts_for([each.regulator for each in rule_sets], spec.product.rule_parts),
        "specs": {rules: under(spec, rules.name) for rules in rule_sets},
        "exempt_under": [
            rules
            for rules in rule_sets
            if all(each.is_by_exemption for each in worked if each.evaluation.rules is rules)
        ],
        "mobile_cm": MOBILE_DISTANCE_CM,
        "summary": Summary(spec, judged),
        "antennas": Antennas(spec, inventory),
        "operation": Operation(spec, inventory),
        "modules": modules_view(assessment),
        "measurements": measurements_view(spec, assessment.evaluations),
        "since_filing": assessment.changes and SinceFiling(assessment, assessment.changes),
        "limits": Limits(spec, [each for each, first in repeats if not first]),
        "calculations": [Calculation(spec, each, inventory, first) for each, first in repeats],
        "dishes": dish_tables(worked),
        "statements": Statements(assessment, worked[0].digits),
        "conclusions": [Conclusion(each) for each in judged],
        "cover_sheets": {
            rules: [FormColumn(each) for each in judged if each.evaluation.rules is rules]
            for rules in rule_sets
        },
        "sheets": [legacy.sheet_of(each) for each in judged],
    }


def _repeats(spec: Spec, worked: Sequence[WorkedEvaluation]) -> Iterator[Scenario | None]:
    """For each, the earlier evaluation of the same modes, at the same distance, against the same figures."""
    firsts: dict[object, Scenario] = {}
    for each in worked:
        evaluation, rules = each.evaluation, each.evaluation.rules
        radios = under(spec, rules.name).transmitters
        key = (
            (rules.figures_of or rules.name, evaluation.environment, each.purpose, each.is_by_exemption),
            (evaluation.distance.value, evaluation.is_claimed),
            tuple((radio.modes, radio.measured_modes) for radio in radios),
        )
        yield firsts.get(key)
        firsts.setdefault(key, evaluation.scenario)
