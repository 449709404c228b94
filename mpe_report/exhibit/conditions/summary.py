"""The conditions in the exhibit's own text: the verdict box, the declaration and the conclusion."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

from ...assessment.conditions import Condition, Conditions, antennas, distances, operation, times
from ...assessment.conditions.bands import BandPower
from .sentences import Sentences
from .table import rows_of

_Stated = Mapping[Conditions, Sentences]

_WHERE = (
    distances.DishOverLimit,
    distances.FeedAccess,
    distances.FromTheHousing,
    distances.LimbOnly,
    distances.PublicKeptAway,
    distances.Separation,
)
# Most devices have the other kinds, which tell a reviewer nothing about this verdict.
_ASSUMPTIONS = (
    antennas.NoBeamforming,
    antennas.Uncorrelated,
    operation.AntennaSpacing,
    operation.OneRadioAtATime,
    operation.OnlyInGroups,
    times.SharedTime,
    times.TimeLimit,
)
_MOST_FOR_SOME_MODES = 3
_MOST_SOLVED = 6


def summary_of(stated: _Stated) -> list[str]:
    """The user's conditions, and in one line what else the verdict turns on."""
    assumed = [each for each in _declared(stated) if isinstance(each, _ASSUMPTIONS)]

    def lines(conditions: Conditions, sentences: Sentences) -> Iterable[str]:
        shown = [
            each
            for each in conditions.read_by("user")
            if not isinstance(each, operation.Training | BandPower)
        ]
        has_many = sum(bool(each.modes) for each in shown) > _MOST_FOR_SOME_MODES
        if has_many:
            shown = [each for each in shown if not each.modes]
        texts = [each.text for each in sentences.paragraphs(shown)]
        texts += [sentences.say("see_the_manual")] * has_many
        return [*texts, *filter(None, [_assumptions(conditions, assumed, sentences)])]

    return _merged(stated, lines)


def _assumptions(conditions: Conditions, assumed: Iterable[Condition], sentences: Sentences) -> str:
    rows = list(rows_of(conditions.read_by("installer")))
    is_solved = all(isinstance(row.choice, antennas.SolvedGain) for row in rows)
    is_short = len(rows) <= (_MOST_SOLVED if is_solved else 1) and not conditions.of(antennas.KeptLosses)
    gains = [sentences.say("that_gains" if is_short else "that_table", rows)] if rows else []
    clauses = [*gains, *_clauses(assumed, sentences)]
    return sentences.say("assumptions", clauses) if clauses else ""


def declaration_of(stated: _Stated, is_module: bool) -> str:
    """One for all regulators. It points to the operating conditions, and adds what they do not show."""
    if not stated:
        return ""
    sentences = next(iter(stated.values()))
    return sentences.say("declaration", _clauses(_declared(stated), sentences), is_module)


def _declared(stated: _Stated) -> list[Condition]:
    return [each for conditions in stated for each in conditions.read_by("applicant")]


def _clauses(conditions: Iterable[Condition], sentences: Sentences) -> list[str]:
    by_kind: dict[str, list[Condition]] = defaultdict(list)
    for each in conditions:
        by_kind[f"that_{each.kind}"].append(each)
    return [sentences.say(macro, each) for macro, each in by_kind.items() if sentences.can_say(macro)]


def separations_of(stated: _Stated) -> list[str]:
    def lines(conditions: Conditions, sentences: Sentences) -> Iterable[str]:
        where = [each for each in conditions.all if isinstance(each, _WHERE)]
        shown = [*where, *talk_time(conditions), *conditions.of(operation.OccupationalUse)]
        return (each.text for each in sentences.paragraphs(shown))

    return _merged(stated, lines)


def talk_time(conditions: Conditions) -> list[Condition]:
    """The user's limit on the time on air, if there is only one."""
    limits = [
        each for each in conditions.read_by("user") if isinstance(each, times.TimeLimit | times.SharedTime)
    ]
    return list(limits) if len(limits) == 1 else []


def _merged(stated: _Stated, lines_of: Callable[[Conditions, Sentences], Iterable[str]]) -> list[str]:
    """A line that only some regulators need has their name. Each keeps its place in its regulator's list."""
    lines = {conditions: list(lines_of(conditions, sentences)) for conditions, sentences in stated.items()}
    said = {line for own in lines.values() for line in own}

    def strictest(line: str) -> str:
        """ISED's "more than" serves a regulator that asks for "at least" the same distance."""
        return stricter if (stricter := line.replace("Keep at least", "Keep more than")) in said else line

    lines = {conditions: list(map(strictest, own)) for conditions, own in lines.items()}

    def named(line: str, sentences: Sentences) -> str:
        names = [each.rules.regulator_name for each, own in lines.items() if line in own]
        return line if len(names) == len(lines) else sentences.scoped(sentences.language.listed(names), line)

    placed = [
        (place, named(line, stated[each])) for each, own in lines.items() for place, line in enumerate(own)
    ]
    return list(dict.fromkeys(line for _, line in sorted(placed, key=lambda each: each[0])))
