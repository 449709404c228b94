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
from .antennas import antennas_view
from .calculation import calculation_view
from .changes import changes_view
from .conclusion import conclusions_view
from .cover_sheet import cover_sheet_view
from .dishes import dish_tables
from .limits import limits_view
from .measured import measurements_view
from .modules import modules_view
from .operation import operation_view
from .statements import statements_view
from .summary import summary_view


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
        "summary": summary_view(spec, judged),
        "antennas": antennas_view(spec, inventory),
        "operation": operation_view(spec, inventory),
        "modules": modules_view(assessment),
        "measurements": measurements_view(spec, assessment.evaluations),
        "since_filing": changes_view(assessment),
        "limits": limits_view(spec, [each for each, first in repeats if not first]),
        "calculations": [calculation_view(spec, each, inventory, first) for each, first in repeats],
        "dishes": dish_tables(worked),
        "statements": statements_view(assessment, worked[0].digits),
        "conclusions": conclusions_view(judged),
        "cover_sheets": {
            rules: cover_sheet_view([each for each in judged if each.evaluation.rules is rules])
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
