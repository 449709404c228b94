"""The user manual's notices, written once for both the text file and the exhibit."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...assessment.conditions import Conditions
from ...assessment.conditions.antennas import Choice, PowerLimit
from ...assessment.conditions.bands import BandPower
from ...assessment.conditions.operation import RaiseOne
from ...exposure.markets import under
from ...spec.model import Spec
from .sentences import Paragraph, Sentences
from .table import rows_of, table_of

_LONGEST_ON_ONE_PAGE = 2400


@dataclass(frozen=True)
class Notice:
    language: str
    paragraphs: list[Paragraph]

    @property
    def text(self) -> str:
        lines, previous = [], None
        for each in self.paragraphs:
            is_listed = each.role == "condition"
            lines += [""] * (not is_listed or previous != each.role)
            lines.append(f"- {each.text}" if is_listed else each.text)
            previous = each.role
        return "\n".join(lines[1:]).replace("−", "-") + "\n"

    @property
    def is_short(self) -> bool:
        return len(self.text) < _LONGEST_ON_ONE_PAGE


def notices_of(spec: Spec, stated: Sequence[tuple[Conditions, Sentences]]) -> list[Notice]:
    """Regulators whose wording has a `shared_title` share one notice, if all else in it is the same."""
    alike: dict[object, list[tuple[Notice, Sentences]]] = {}
    for index, (conditions, sentences) in enumerate(stated):
        notice = notice_of(under(spec, conditions.rules.name), conditions, sentences)
        key = (
            tuple(each.text for each in notice.paragraphs[2:]) if sentences.can_say("shared_title") else index
        )
        alike.setdefault(key, []).append((notice, sentences))
    notices = []
    for (notice, sentences), *others in alike.values():
        if others:
            names = [each.say("regulator") for each in (sentences, *(each for _, each in others))]
            notice.paragraphs[:2] = [
                Paragraph("title", sentences.say("shared_title", names)),
                Paragraph("text", sentences.say("shared_opening", names, spec.environments)),
            ]
        notices.append(notice)
    return notices


def notice_of(spec: Spec, conditions: Conditions, sentences: Sentences) -> Notice:
    """The user's conditions, and then the installer's. A module's integrator gets the applicant's too."""
    is_module = spec.product.installation == "module"
    further = [*conditions.read_by("installer"), *(conditions.read_by("applicant") if is_module else ())]
    notes = sentences.paragraphs(
        each for each in further if not isinstance(each, Choice | PowerLimit | RaiseOne)
    )
    # A module's antenna that nobody chooses has the row of its power.
    rows = list(
        rows_of(each for each in further if each.reader == "installer" or isinstance(each, PowerLimit))
    )
    for_installer = [
        *(each for each in notes if each.role == "text"),
        *table_of(rows, sentences, len(spec.transmitters) > 1),
        *(each for each in notes if each.role != "text"),
    ]
    paragraphs = [
        Paragraph("title", sentences.say("title")),
        Paragraph("text", sentences.say("opening", spec.environments)),
        *sentences.paragraphs(each for each in conditions.read_by("user") if not isinstance(each, BandPower)),
    ]
    if bands := conditions.of(BandPower):
        paragraphs.append(Paragraph("text", sentences.say("bands_opening")))
        paragraphs += [Paragraph("condition", sentences.say(each.kind, each)) for each in bands]
    id_key = conditions.rules.regulator.id_key
    identifiers = dict.fromkeys(getattr(radio.module, id_key, None) for radio in spec.transmitters)
    paragraphs += [Paragraph("text", sentences.say("contains", each)) for each in identifiers if each]
    if for_installer:
        paragraphs += [Paragraph("heading", sentences.say("installer_heading", is_module)), *for_installer]
    return Notice(sentences.language.code, paragraphs)
