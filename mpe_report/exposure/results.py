"""What an evaluation finds. Every number is a `Figure`, which still knows its own working."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import StrEnum

from ..equation import Figure, at_most
from ..rules import EstimatedSar, Exemption, ExemptionTest, NotApplicable, RuleSet, physics
from ..spec.model import AntennaSystem, Environment, Mode
from .density import Configuration, Emission, Exposure
from .max_gain import MaxGain
from .measured import MeasuredRow, Reading
from .scenario import Scenario
from .small_loop import LoopBound


class Verdict(StrEnum):
    """From the best to the worst."""

    COMPLIES = "complies"
    NEEDS_EVALUATION = "needs-evaluation"
    EXCEEDS_LIMIT = "exceeds-limit"


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    """One mode on one antenna. A portable device has no `exposure`; only `gain: max` has a `solved_gain`."""

    configuration: Configuration
    distance: Figure
    emission: Emission
    exposure: Exposure | None
    max_gain: MaxGain
    solved_gain: MaxGain | None
    tests: tuple[Exemption | NotApplicable, ...]
    estimated_sar: EstimatedSar | None = None
    loop: LoopBound | None = None

    @property
    def transmitter(self) -> str:
        return self.configuration.transmitter

    @property
    def mode(self) -> Mode:
        return self.emission.averaged.tune_up.mode

    @property
    def system(self) -> AntennaSystem:
        return self.configuration.system

    @property
    def exemptions(self) -> list[Exemption]:
        return [each for each in self.tests if isinstance(each, Exemption)]

    @property
    def best_exemption(self) -> Exemption | None:
        return min(self.exemptions, key=lambda each: each.ratio.value, default=None)

    def best_of(self, tests: Collection[ExemptionTest]) -> Exemption | None:
        usable = (each for each in self.exemptions if each.test in tests)
        return min(usable, key=lambda each: each.ratio.value, default=None)

    @property
    def severity(self) -> float:
        """Its ratio to the limit, or for a portable device to the threshold of its best test."""
        judged = self.exposure or self.best_exemption
        return judged.ratio.value if judged else math.inf

    @property
    def frequency(self) -> Figure:
        """Where the row is judged. For a portable device, where its best test is, else at its lowest."""
        if self.exposure:
            return self.emission.averaged.frequency
        best = self.best_exemption
        return best.threshold.frequency if best else physics.frequency(self.mode.frequency.low)

    @property
    def is_above_cap(self) -> bool:
        cap = self.max_gain.cap
        return cap is not None and not at_most(
            10 ** ((self.emission.gain.directional.value - cap.value) / 10), 1
        )


@dataclass(frozen=True, eq=False)
class Radio:
    """A transmitter's calculated rows. `governing` has the highest ratio; `farthest` reaches farthest."""

    name: str
    number: int
    rows: tuple[Row, ...]
    governing: Row
    farthest: Row


@dataclass(frozen=True, eq=False)
class DensitySum:
    """Transmitters that are on together, each at its highest ratio.

    `min_distance` is for those that are calculated and have no distance of their own. It is None if there
    are none, or if the others leave them no room.
    """

    names: tuple[str, ...]
    total: Figure
    min_distance: Figure | None

    @property
    def passes(self) -> bool:
        return at_most(self.total.value, 1)


@dataclass(frozen=True, eq=False)
class SarSum:
    """Each transmitter's highest SAR, estimated or measured. A measured field's term is its ratio."""

    terms: tuple[Figure, ...]
    total: Figure | None
    limit: Figure
    ratio: Figure


@dataclass(frozen=True, eq=False)
class ExemptionSum:
    """Each transmitter's worst row, with the best test that it may use here. No test means no `total`.

    A transmitter whose worst row was measured is in `measured`, and not in `terms`. The `total` is the sum of
    the ratios. It is the highest where the antennas are spaced, or SAR or `weighted` ratios are summed.
    """

    names: tuple[str, ...]
    terms: tuple[tuple[Row, Exemption | None], ...]
    total: Figure | None
    counts_as_one: bool = False
    measured: tuple[tuple[MeasuredRow, Reading], ...] = ()
    is_spaced: bool = False
    sar: SarSum | None = None
    weighted: "ExemptionSum | None" = None

    @property
    def with_weighted(self) -> "tuple[ExemptionSum, ...]":
        """A transmitter's worst row by weight need not be its worst row alone."""
        return (self, self.weighted) if self.weighted else (self,)

    @property
    def ratios(self) -> list[Figure]:
        """In the order of `names`, leaving out a transmitter that has no test."""
        ratios = {row.transmitter: exemption.ratio for row, exemption in self.terms if exemption}
        ratios |= {row.transmitter: reading.ratio for row, reading in self.measured}
        return [ratios[name] for name in self.names if name in ratios]

    @property
    def passes(self) -> bool:
        return self.total is not None and at_most(self.total.value, 1)


@dataclass(frozen=True, eq=False)
class Evaluation:
    """One rule set in one environment. A portable device has no `sums`, `worst` or `min_distance`.

    `distance` serves every transmitter that has none in `own_distances`. A transmitter whose modes were all
    measured is not among the `radios`.
    """

    scenario: Scenario
    verdict: Verdict
    distance: Figure
    is_claimed: bool
    own_distances: Mapping[str, Figure]
    radios: tuple[Radio, ...]
    measured: tuple[MeasuredRow, ...]
    sums: tuple[DensitySum, ...]
    worst: DensitySum | None
    min_distance: Figure | None
    exemption_sums: tuple[ExemptionSum, ...]
    worst_exemption: ExemptionSum

    @property
    def rules(self) -> RuleSet:
        return self.scenario.rules

    @property
    def environment(self) -> Environment:
        return self.scenario.environment

    @property
    def is_portable(self) -> bool:
        return self.worst is None

    @property
    def rows(self) -> list[Row]:
        return [row for radio in self.radios for row in radio.rows]

    @property
    def own_separations(self) -> dict[str, Figure]:
        """How far people keep from each transmitter for which that is not `distance`."""
        farther = (row for row in self.measured if row.measured_at is not row.distance)
        return {**self.own_distances, **{row.transmitter: row.measured_at for row in farther}}

    @property
    def distances_cm(self) -> list[float]:
        """Those that rows are judged at, shortest first."""
        return sorted(
            {row.distance.value for row in self.rows} | {row.measured_at.value for row in self.measured}
        )

    @property
    def total(self) -> Figure | None:
        return (self.worst or self.worst_exemption).total

    @property
    def simultaneous_sums(self) -> dict[str, ExemptionSum]:
        """The last sum of exemptions of each transmitter that is on with others."""
        return {name: each for each in self.exemption_sums if len(each.names) > 1 for name in each.names}

    @property
    def sar_sum(self) -> Figure | None:
        totals = [group.sar.total for group in self.exemption_sums if group.sar and group.sar.total]
        return max(totals, key=lambda each: each.value, default=None)

    @property
    def evaluations_needed(self) -> list[str]:
        """The kinds of evaluation that the transmitters which are not exempt would need."""
        names = {name for group in self.exemption_sums if not group.passes for name in group.names}
        bands = [row.mode.frequency for row in self.rows if row.transmitter in names]
        kinds = (
            kind
            for band in bands
            for kind in self.rules.evaluations_needed(self.environment, band.low, band.high)
        )
        return sorted(set(kinds), reverse=True)

    @property
    def is_exempt(self) -> bool:
        return bool(self.radios) and self.worst_exemption.passes

    @property
    def complies(self) -> bool:
        return self.verdict is Verdict.COMPLIES
