"""What the exhibit lists: antennas, modes and rows. Past a size, only the worst."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..assessment.assessment import Assessment
from ..exposure.results import Evaluation, Row
from ..spec.model import Antenna, AntennaSystem, Mode

MOST_ROWS = 500
_LONGEST_NAME = 28


@dataclass(frozen=True)
class AntennaUse:
    transmitter: str
    mode: Mode
    system: AntennaSystem


@dataclass(frozen=True)
class UsedAntenna:
    number: int
    antenna: Antenna
    uses: list[AntennaUse]


def is_abridged(assessment: Assessment) -> bool:
    return sum(len(each.rows) for each in assessment.evaluations) > MOST_ROWS


class Inventory:
    def __init__(self, assessment: Assessment) -> None:
        spec, self._evaluation_count = assessment.spec, len(assessment.evaluations)
        self.is_abridged = is_abridged(assessment)
        self.row_count = sum(len(mode.antenna_systems) for radio in spec.transmitters for mode in radio.modes)
        self.modes = [(radio.name, mode) for radio in spec.transmitters for mode in radio.modes_with_power]
        uses = [
            AntennaUse(name, mode, system) for name, mode in self.modes for system in mode.antenna_systems
        ]
        self.antennas = _used(spec.antennas, uses)
        self.mode_count, self.antenna_count = len(self.modes), len(self.antennas)
        shown = [row for each in assessment.evaluations for row in self.tabulated(each)]
        if self.antenna_count > MOST_ROWS:
            needed = {row.system.antenna for row in shown}
            self.antennas = _used(spec.antennas, (use for use in uses if use.system.antenna in needed))
        if self.mode_count > MOST_ROWS:
            worst = {row.mode for row in shown}
            self.modes = [(name, mode) for name, mode in self.modes if mode in worst]
        names = Counter(each.antenna.name for each in self.antennas)
        self._numbers = {
            each.antenna: each.number
            for each in self.antennas
            if len(each.antenna.name) > _LONGEST_NAME or names[each.antenna.name] > 1
        }
        self.has_numbered_antennas = bool(self._numbers)

    def tabulated(self, evaluation: Evaluation) -> list[Row]:
        rows = evaluation.rows
        if not self.is_abridged:
            return rows
        kept = {row for radio in evaluation.radios for row in (radio.governing, radio.farthest)}
        kept |= {row for group in evaluation.exemption_sums for row, _ in group.terms}
        worst: dict[Mode, Row] = {}
        for row in sorted(rows, key=lambda row: row.severity, reverse=True):
            worst.setdefault(row.mode, row)
        if len(worst) * self._evaluation_count <= MOST_ROWS:
            kept.update(worst.values())
        return [row for row in rows if row in kept]

    def number_of(self, antenna: Antenna) -> int | None:
        """What a row calls an antenna whose name is too long for a column, or is not its own."""
        return self._numbers.get(antenna)


def _used(listed: Sequence[Antenna], uses: Iterable[AntennaUse]) -> list[UsedAntenna]:
    """Listed antennas come first, in their order. One that no mode uses is not evaluated, and left out."""
    served: dict[Antenna, list[AntennaUse]] = defaultdict(list, {antenna: [] for antenna in listed})
    for use in uses:
        if use.system.antenna:
            served[use.system.antenna].append(use)
    used = ((antenna, uses) for antenna, uses in served.items() if uses)
    return [UsedAntenna(number, antenna, uses) for number, (antenna, uses) in enumerate(used, 1)]
