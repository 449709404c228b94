"""What a reviewer would query."""

from collections.abc import Sequence

from ...exposure.results import Evaluation
from ...spec.model import Spec
from ...spec.problems import Finding
from .of_bands import of_bands
from .of_claims import of_basis, of_grants, of_justifications
from .of_inputs import of_inputs
from .of_results import of_results


def findings_of(written: Spec, spec: Spec, evaluations: Sequence[Evaluation]) -> tuple[Finding, ...]:
    checks = (of_results, of_bands, of_grants, of_justifications, of_basis)
    found = dict.fromkeys([*of_inputs(written), *(each for of in checks for each in of(spec, evaluations))])
    return tuple(sorted(found, key=lambda each: each.where.line or 0))
