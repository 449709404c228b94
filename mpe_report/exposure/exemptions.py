"""Each row against a rule set's exemption tests."""

from collections.abc import Sequence

from ..equation import Figure
from ..rules import EstimatedSar, Exemption, NotApplicable, Powers, Site, Threshold, physics
from ..spec.model import Mode, Spec
from .density import Emission
from .scenario import Scenario


class ExemptionTester:
    """A mode has one distance, so its thresholds serve all its antennas."""

    def __init__(self, spec: Spec, scenario: Scenario) -> None:
        self._spec, self._scenario = spec, scenario
        self._tests = scenario.rules.tests(spec.category, spec.implant)
        self._thresholds: dict[tuple[str, Mode], tuple[Site, list[Threshold | NotApplicable]]] = {}

    def test(
        self, transmitter: str, emission: Emission, distance: Figure
    ) -> tuple[Exemption | NotApplicable, ...]:
        mode = emission.averaged.tune_up.mode
        if (transmitter, mode) not in self._thresholds:
            is_controlled = self._scenario.environment == "controlled"
            site = Site(
                mode.frequency.low, mode.frequency.high, distance, is_controlled, self._spec.extremity
            )
            self._thresholds[transmitter, mode] = site, [test.threshold(site) for test in self._tests]
        site, thresholds = self._thresholds[transmitter, mode]
        powers = powers_of(emission, self._spec.category == "portable")
        symbol = self._scenario.symbol("q", transmitter)
        return tuple(
            test.judge(site, threshold, powers, symbol) if isinstance(threshold, Threshold) else threshold
            for test, threshold in zip(self._tests, thresholds, strict=True)
        )

    def estimated_sar(
        self, transmitter: str, emission: Emission, tests: Sequence[Exemption | NotApplicable]
    ) -> EstimatedSar | None:
        """For a row that `test` gave these `tests` for."""
        site, _ = self._thresholds[transmitter, emission.averaged.tune_up.mode]
        symbol = self._scenario.symbol("SAR", transmitter)
        estimates = (
            each.test.estimated_sar(site, each, symbol) for each in tests if isinstance(each, Exemption)
        )
        return next(filter(None, estimates), None)


def powers_of(emission: Emission, is_portable: bool) -> Powers:
    """Usage never counts toward an exemption. Without any, a power density's own figures serve."""
    tune_up, gain = emission.averaged.tune_up, emission.gain.numeric
    level, unit = tune_up.source_based, tune_up.source_based.unit
    if tune_up.mode.usage == 1 and not is_portable:
        available, eirp = emission.power, emission.eirp
    elif tune_up.mode.is_radiated:
        available, eirp = (level / gain).named("recovered_power", "P_src", unit), level
    else:
        available, eirp = level, (level * gain).named("source_based_eirp", "EIRP_src", unit)
    return Powers(available, eirp, (eirp / physics.DIPOLE_FACTOR).named("erp", "ERP", unit))
