"""Whether an exhibit shows an evaluation by its exemption tests, or by its power density."""

from ..exposure.results import Evaluation
from ..spec.model import Spec


def rests_on_tests(spec: Spec, evaluation: Evaluation) -> bool:
    """A solved gain, a dish's regions and a measured result each need the limits, and so the density."""
    if evaluation.is_portable:
        return True
    is_asked = spec.report.basis == "exemption" and evaluation.complies and evaluation.is_exempt
    return is_asked and not (
        evaluation.measured or any(row.solved_gain or row.emission.aperture for row in evaluation.rows)
    )
