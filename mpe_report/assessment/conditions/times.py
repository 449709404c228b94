"""Conditions on time: the duty cycle and usage that a verdict rests on, rounded to the safe side."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ...equation import at_most, round_down, round_up
from ...exposure.distance import rise_at_inches
from ...exposure.results import Evaluation
from ...exposure.taking_turns import ratio_at_most
from ...rules import LimitTable, physics
from ...spec.model import Band, Mode, Spec, TalkCycle, Transmitter
from .scope import AnyMode, Condition, few_mode_names

# For a field that is measured below the table of limits.
_USUAL_PERIOD_MIN = 6


@dataclass(frozen=True)
class TimeLimit(Condition):
    """`usage_percent` holds for any `period_min`.

    `duty_percent` holds for any `duty_period_min`. Where there is none, it holds during each transmission.
    """

    duty_percent: float | None
    usage_percent: float | None = None
    period_min: float | None = None
    transmit_min: float | None = None
    receive_min: float | None = None
    duty_period_min: float | None = None

    @property
    def limits_usage(self) -> bool:
        return bool(self.usage_percent or self.transmit_min)

    @property
    def duty_cycle_alone(self) -> "TimeLimit":
        """The part that the device enforces."""
        return TimeLimit(self.duty_percent, duty_period_min=self.duty_period_min)


@dataclass(frozen=True)
class SharedTime(Condition):
    """What takes turns within one averaging period has one allowance of time, and not one each.

    It is shared by the `transmitters`, or by the modes of one, which are named if they are few. If several
    are used within `period_min`, each one's limit applies to their combined time.
    """

    period_min: float
    mode_names: tuple[str, ...] = ()


class SharedDutyCycles(SharedTime):
    """Easier to keep to, where only one is ever on: the parts that they use of their duty cycles add up."""


def time_limit(mode: AnyMode, tables: Sequence[LimitTable], is_portable: bool) -> TimeLimit | None:
    duty = _short(100 * mode.duty_cycle) if mode.duty_cycle < 1 else None
    # A portable device is judged on exemptions, which usage never counts toward.
    usage = 1.0 if is_portable and isinstance(mode, Mode) else mode.usage
    if isinstance(usage, TalkCycle) and usage.receive:
        return TimeLimit(duty, None, None, _short(usage.transmit), _short(usage.receive, round_up))
    if not duty and (isinstance(usage, TalkCycle) or usage == 1):
        return None
    periods = [_periods(table, mode.frequency) for table in tables]
    window = _short(min(shortest for shortest, _ in periods))
    if not isinstance(usage, TalkCycle) and usage < 1:
        share = min(_share_of_window(usage, window, *each) for each in periods)
        return TimeLimit(duty, _short(100 * share), window)
    is_steady = all(shortest == longest and longest % window == 0 for shortest, longest in periods)
    return TimeLimit(duty, duty_period_min=window if is_steady else None)


def shared_times(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[SharedTime]:
    tables = [each.scenario.table for each in evaluations]
    pools = list(_pools_with_limits(spec, tables))
    must_all_share = bool(pools) and not all(map(_passes_unshared, evaluations))
    for pool, limits in pools:
        shared, has_usage = _shared(spec, pool, limits, tables), any(each.limits_usage for each in limits)
        if has_usage:
            yield shared
        # The user cannot see a duty cycle, except within a transmission that the user times.
        if (must_all_share or has_usage) and not all(each.limits_usage for each in limits):
            yield replace(shared, reader="applicant")


def _passes_unshared(evaluation: Evaluation) -> bool:
    return at_most(ratio_at_most(evaluation) * rise_at_inches(evaluation), 1)


def able_to_share(spec: Spec, evaluations: Sequence[Evaluation]) -> list[tuple[str, ...]]:
    """The transmitters that would have to share their time, if there were no margin."""
    pools = _pools_with_limits(spec, [each.scenario.table for each in evaluations])
    return [tuple(radio.name for radio in pool) for pool, _ in pools]


def _pools_with_limits(
    spec: Spec, tables: Sequence[LimitTable]
) -> Iterator[tuple[list[Transmitter], list[TimeLimit]]]:
    """One transmitter with one limit for all its modes shares that already."""
    is_portable = spec.category == "portable"
    for pool in _taking_turns(spec):
        limits = {time_limit(mode, tables, is_portable) for radio in pool for mode in radio.all_modes}
        if any(limits) and (len(pool) > 1 or len(limits) > 1):
            yield pool, list(filter(None, limits))


def _shared(
    spec: Spec, pool: Sequence[Transmitter], limits: Sequence[TimeLimit], tables: Sequence[LimitTable]
) -> SharedTime:
    names = tuple(radio.name for radio in pool)
    modes = few_mode_names(pool[0]) if len(pool) == 1 else ()
    is_one_on = all(len(set(group).intersection(names)) <= 1 for group in spec.groups)
    window, *others = {each.duty_period_min for each in limits}
    if is_one_on and window and not others:
        return SharedDutyCycles(window, modes, transmitters=names)
    bands = {mode.frequency for radio in pool for mode in radio.all_modes}
    longest = max(_periods(table, band)[-1] for table in tables for band in bands)
    return SharedTime(_short(longest, round_up), modes, transmitters=names)


def _taking_turns(spec: Spec) -> list[list[Transmitter]]:
    """A transmitter that is in every group takes turns only with itself. The rest share one pool."""
    groups = [set(group) for group in spec.groups]
    always = set.intersection(*(group for group in groups if not any(group < other for other in groups)))
    others = [radio for radio in spec.transmitters if radio.name not in always]
    return [[radio] for radio in spec.transmitters if radio.name in always] + ([others] if others else [])


def _short(value: float, rounding: Callable[[float, int], float] = round_down) -> float:
    """To four significant digits."""
    return rounding(value, 3 - math.floor(math.log10(value)))


def _periods(table: LimitTable, band: Band) -> list[float]:
    """The shortest and the longest averaging period in a band."""
    ends = map(physics.frequency, (band.low, band.high))
    return sorted(
        table.period(table.band_at(end), end).value
        if table.bands_in(end.value, end.value)
        else _USUAL_PERIOD_MIN
        for end in ends
    )


def _share_of_window(usage: float, window: float, shortest: float, longest: float) -> float:
    """The share of any window that keeps each of these periods within the usage.

    A period that is not a whole number of windows holds part of one more transmission. The worst period ends
    just as the second transmission does.
    """
    period = min(max(2 * window / (2 - usage), shortest), longest)
    whole, rest = divmod(period, window)
    allowed = usage * period
    return max(allowed / (whole + 1), (allowed - rest) / whole) / window
