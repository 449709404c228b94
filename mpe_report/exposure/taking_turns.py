"""Transmitters and modes that are never on together, but each use their own duty cycle in one period."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .results import Evaluation, Row

_NO_TIME = 1e-12


class _Turn(NamedTuple):
    """A mode's ratio while it is on, and the share of the period for which it may be."""

    while_on: float
    duty_cycle: float


@dataclass(frozen=True)
class TakingTurns:
    """The ratio that a schedule reaches, and the transmitters that have a part in it."""

    ratio: float
    transmitters: tuple[str, ...]


def taking_turns(evaluation: Evaluation) -> TakingTurns:
    """The strongest source is on first. That schedule is the worst, unless groups overlap."""
    alone = _turns(evaluation, lambda row: row.severity)
    schedules = [_worst_schedule({name: turns}, [(name,)]) for name, turns in alone.items()]
    groups = [
        group.names for group in evaluation.exemption_sums if not (evaluation.is_portable and group.is_spaced)
    ]
    if groups:
        schedules.append(_worst_schedule(_turns(evaluation, _ratio_in_sum(evaluation)), groups))
    return max(schedules, key=lambda each: each.ratio)


def ratio_at_most(evaluation: Evaluation) -> float:
    """No schedule gives more: every transmitter has the whole period to itself."""
    ratio_in_sum = _ratio_in_sum(evaluation)
    turns = _turns(evaluation, lambda row: max(row.severity, ratio_in_sum(row)), by_mode=True)
    return math.fsum(_worst_schedule({name: each}, [(name,)]).ratio for name, each in turns.items())


def _ratio_in_sum(evaluation: Evaluation) -> Callable[[Row], float]:
    """A row's term, by the way that its transmitter's groups were summed."""
    groups = evaluation.simultaneous_sums

    def term(row: Row) -> float:
        group = groups.get(row.transmitter)
        if group is None or not evaluation.is_portable:
            return row.severity
        if group.sar and row.estimated_sar:
            return row.estimated_sar.sar.value / group.sar.limit.value
        usable = [each.test for each in row.exemptions if each.test.combines != group.counts_as_one]
        best = row.best_of(usable)
        return best.test.weight * best.ratio.value if best else row.severity

    return term


def _turns(
    evaluation: Evaluation, ratio_of: Callable[[Row], float], *, by_mode: bool = False
) -> dict[str, list[_Turn]]:
    """Each transmitter's turns, strongest first."""
    turns: dict[str, dict[object, _Turn]] = defaultdict(dict)
    for row in evaluation.rows:
        mode, own = row.mode, turns[row.transmitter]
        # Modes that inherit one duty cycle, as a radio's channels do, share that time.
        written = mode if by_mode else (id(mode.where.get("duty_cycle")), mode.duty_cycle)
        turn = _Turn(ratio_of(row) / mode.duty_cycle, mode.duty_cycle)
        own[written] = max(turn, own.get(written, turn))
    for measured in evaluation.measured:
        duty_cycle = measured.mode.duty_cycle
        turns[measured.transmitter][measured] = _Turn(measured.ratio.value / duty_cycle, duty_cycle)
    return {name: sorted(each.values(), reverse=True) for name, each in turns.items()}


def _worst_schedule(turns: dict[str, list[_Turn]], groups: Sequence[Sequence[str]]) -> TakingTurns:
    waiting = {name: each[::-1] for name, each in turns.items()}
    total, time_left = 0.0, 1.0
    used: dict[str, None] = {}

    def rate(group: Sequence[str]) -> float:
        return sum(waiting[name][-1].while_on for name in group if waiting[name])

    while time_left > _NO_TIME and (names := [name for name in max(groups, key=rate) if waiting[name]]):
        time = min(time_left, *(waiting[name][-1].duty_cycle for name in names))
        total, time_left = total + rate(names) * time, time_left - time
        for name in names:
            used[name], (while_on, duty_cycle) = None, waiting[name].pop()
            if duty_cycle - time > _NO_TIME:
                waiting[name].append(_Turn(while_on, duty_cycle - time))
    return TakingTurns(total, tuple(name for name in turns if name in used))
