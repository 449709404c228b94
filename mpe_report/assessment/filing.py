"""The facts of a filing as plain data: what a record stores, and what two filings are compared on.

These shapes are part of the record's format. Add to them, and never rename or remove.
"""

from collections.abc import Sequence

from ..exposure.markets import under
from ..exposure.results import Evaluation
from ..spec.model import Spec
from .conditions import Conditions
from .conditions.stored import manual_facts
from .inputs import inputs_of
from .plain import Facts


def facts_of(
    written: Spec, spec: Spec, evaluations: Sequence[Evaluation], conditions: Sequence[Conditions] | None
) -> Facts:
    return {
        "name": spec.name,
        "variant": spec.variant,
        "evaluations": [summary_of(each) for each in evaluations],
        "manual": [manual_facts(under(spec, each.rules.name), each) for each in conditions]
        if conditions
        else None,
        "inputs": inputs_of(written),
    }


def summary_of(evaluation: Evaluation) -> Facts:
    least, total = evaluation.min_distance, evaluation.total
    return {
        "rules": evaluation.rules.name,
        "environment": evaluation.environment,
        "verdict": evaluation.verdict.value,
        "distance_cm": evaluation.distance.value,
        "min_distance_cm": least.to("cm").value if least else None,
        "total_ratio": total.value if total else None,
        "exempt": evaluation.is_exempt,
        "sar_sum_w_kg": evaluation.sar_sum.value if evaluation.sar_sum else None,
    }
