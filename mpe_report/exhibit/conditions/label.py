"""The label of a device for occupational use, 47 CFR 2.1091(d)(3). Lengths are in millimetres."""

import textwrap
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...assessment.conditions import Conditions
from ...assessment.conditions.distances import LimbOnly, PublicKeptAway, Separation
from ...assessment.conditions.operation import OccupationalUse
from .sentences import Sentences
from .summary import talk_time

_Stated = Sequence[tuple[Conditions, Sentences]]

_FIRST_LINE, _LINE, _GAP, _TALLEST = 15.5, 3.8, 1.8, 60
_CHARACTERS = 62


@dataclass(frozen=True)
class Line:
    text: str
    y: float
    is_bold: bool


@dataclass(frozen=True)
class Label:
    title: str
    lines: list[Line]
    height: float


def label_of(stated: _Stated) -> Label | None:
    """It gives the greatest distance and points to the manual. It gives the talk time if there is room."""
    if not any(conditions.of(OccupationalUse) for conditions, _ in stated):
        return None
    label = _laid_out(stated, has_talk_time=True)
    return label if label.height <= _TALLEST else _laid_out(stated, has_talk_time=False)


def _laid_out(stated: _Stated, *, has_talk_time: bool) -> Label:
    """One block for each language, which serves all regulators."""
    regulators: dict[str, list[Sentences]] = defaultdict(list)
    for _, sentences in stated:
        regulators[sentences.language.code].append(sentences)
    lines: list[Line] = []
    y = _FIRST_LINE
    for own in regulators.values():
        body = _body([conditions for conditions, _ in stated], own, has_talk_time)
        texts = [
            own[0].say("occupational_use", None),
            *textwrap.wrap(body, _CHARACTERS, break_on_hyphens=False),
        ]
        lines += (Line(text, round(y + index * _LINE, 1), not index) for index, text in enumerate(texts))
        y += len(texts) * _LINE + _GAP
    titles = (own[0].say("caution" if len(regulators) > 1 else "label_title") for own in regulators.values())
    return Label(" / ".join(titles), lines, round(y - _GAP, 1))


def _body(everywhere: Sequence[Conditions], regulators: Sequence[Sentences], has_talk_time: bool) -> str:
    sentences, texts = regulators[0], []
    separations = [
        each for one in everywhere for each in one.of(Separation) if each.cm and not each.may_touch
    ]
    if limbs := [each.body_mm for one in everywhere for each in one.of(LimbOnly)]:
        known = [mm for mm in (*limbs, *(each.mm for each in separations)) if mm is not None]
        texts.append(sentences.say("label_limb", None if None in limbs else max(known)))
    elif separations:
        greatest = max(separations, key=lambda each: (each.cm, each.inches))
        texts.append(
            sentences.say("label_distance", greatest, any(each.cm < greatest.cm for each in separations))
        )
    if any(each.of(PublicKeptAway) for each in everywhere):
        texts.append(sentences.say("label_public"))
    times = {tuple(each.text for each in sentences.paragraphs(talk_time(one))) for one in everywhere}
    if has_talk_time and len(times) == 1:
        texts += times.pop()
    names = dict.fromkeys(each.say("regulator") for each in regulators)
    return " ".join([*texts, sentences.say("label_pointer", list(names))])
