"""The conditions in the verdict box and the conclusion, in the manual's own sentences."""

from collections.abc import Callable, Iterable, Mapping

from ...assessment.conditions import Condition, Conditions, antennas, distances, operation, times
from .sentences import Sentences

# These are the same in most exhibits, and tell a reviewer nothing about this device.
_LEFT_OUT = (
    antennas.FixedAntenna,
    operation.EveryModeApplies,
    operation.Installation,
    operation.MarkedArea,
    operation.NoCoLocation,
    operation.OneAntennaAtATime,
    operation.OneModeAtATime,
    operation.OnlyAsListed,
    operation.RaiseOne,
    operation.SwitchOff,
    operation.Training,
    operation.UnlistedChannels,
)
_WHERE = (
    distances.DishOverLimit,
    distances.FeedAccess,
    distances.FromTheHousing,
    distances.LimbOnly,
    distances.PublicKeptAway,
    distances.Separation,
)
_MOST_BY_MODE = 3
_MOST_SOLVED = 6


def summary_of(stated: Mapping[Conditions, Sentences]) -> list[str]:
    """Where each mode has conditions of its own, they are too many for the box, and it points to them."""

    def lines(conditions: Conditions, sentences: Sentences) -> Iterable[str]:
        shown = [each for each in conditions.all if not isinstance(each, _LEFT_OUT)]
        by_mode = [each for each in shown if _is_by_mode(each)]
        most = _MOST_SOLVED if conditions.of(antennas.SolvedGain) else _MOST_BY_MODE
        if len({(each.transmitters, each.modes) for each in by_mode}) <= most:
            return (each.text for each in sentences.paragraphs(shown, in_full=False))
        rest = sentences.paragraphs((each for each in shown if not _is_by_mode(each)), in_full=False)
        return [*(each.text for each in rest), sentences.say("see_the_manual")]

    return _merged(stated, lines)


def separations_of(stated: Mapping[Conditions, Sentences]) -> list[str]:
    def lines(conditions: Conditions, sentences: Sentences) -> Iterable[str]:
        shown = [*for_people_nearby(conditions), *conditions.of(operation.OccupationalUse)]
        return (each.text for each in sentences.paragraphs(shown, in_full=False))

    return _merged(stated, lines)


def for_people_nearby(conditions: Conditions) -> list[Condition]:
    """Where they may be, with the user's time on air if one limit covers the whole device."""
    limits = conditions.of(times.TimeLimit)
    usage = [each for each in limits if each.limits_usage and len(limits) == 1]
    found: list[Condition] = [each for each in conditions.all if isinstance(each, _WHERE)]
    return found if conditions.of(times.SharedTime) else [*found, *usage]


def _is_by_mode(condition: Condition) -> bool:
    return type(condition).__module__ == antennas.__name__ or isinstance(condition, times.TimeLimit)


def _merged(
    stated: Mapping[Conditions, Sentences], lines_of: Callable[[Conditions, Sentences], Iterable[str]]
) -> list[str]:
    """A line that only some regulators need has their name. The separation stays first."""
    lines = {
        conditions: dict.fromkeys(lines_of(conditions, sentences)) for conditions, sentences in stated.items()
    }
    common = [line for line in next(iter(lines.values()), ()) if all(line in each for each in lines.values())]
    own = [
        stated[conditions].scoped(conditions.rules.regulator_name, [line])
        for conditions, each in lines.items()
        for line in each
        if line not in common
    ]
    shared_first = common[:1] if all(list(each)[:1] == common[:1] for each in lines.values()) else []
    return shared_first + own + common[len(shared_first) :]
