"""Findings on what a measured result does not show."""

from collections.abc import Iterator, Sequence

from ...equation import plain_number
from ...exposure.results import Evaluation
from ...spec.problems import Finding, stated_finding

# Up to here a source is usually a coil, and its magnetic field the stronger one.
_HIGHEST_COIL_MHZ = 30


def of_measurements(evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    for regulator, row in ((each.rules.regulator, row) for each in evaluations for row in each.measured):
        name, mode, where = row.transmitter, row.mode, row.mode.where["measured_exposure"]
        if row.measured_at is not row.distance:
            fact = (
                f"Several distances are claimed, and {name} has one measured result. It is taken as measured "
                f"at the farthest, {plain_number(row.measured_at.value)} cm, so that is its separation."
            )
            advice = 'Give the transmitter the "distance" at which it was measured.'
            yield stated_finding("safer-reading", where, fact, advice)
        if regulator.lists_bands and not mode.stated:
            message = (
                f"The manual must give each band's highest power, and {name} has a measured result with no "
                'power. Give its "power" or "eirp" too: that is shown, and not judged.'
            )
            yield Finding("manual-power", where, message, "note")
        if mode.electric and not mode.magnetic and mode.frequency.low < _HIGHEST_COIL_MHZ:
            fact = f"Only the electric field of {name} was measured. Its magnetic field is not evaluated."
            advice = "Near a coil that field is usually stronger. Give both, as in [0.31 A/m, 4.2 V/m]."
            yield stated_finding("one-field", where, fact, advice)
