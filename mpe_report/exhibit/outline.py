"""Numbers the headings of a finished body, so that the contents follow whatever the templates wrote."""

import re
from dataclasses import dataclass

from markupsafe import Markup

_HEADING = re.compile(r"<h([23])([^>]*)>(.*?)</h\1>", re.S)


@dataclass(frozen=True)
class Heading:
    level: int
    number: str
    title: Markup

    @property
    def anchor(self) -> str:
        return f"section-{self.number}"


@dataclass(frozen=True)
class Outline:
    body: Markup
    headings: list[Heading]


def as_subsections(body: Markup) -> Markup:
    return Markup(re.sub(r"(</?h)([23])\b", lambda tag: f"{tag[1]}{int(tag[2]) + 1}", body))


def outlined(body: Markup, chapter: int | None = None) -> Outline:
    headings: list[Heading] = []
    section = subsection = 0

    def numbered(match: re.Match[str]) -> str:
        nonlocal section, subsection
        level, attributes, title = match.groups()
        section, subsection = (section + 1, 0) if level == "2" else (section, subsection + 1)
        parts = filter(None, (chapter, section, subsection)) if section else (chapter or 0, subsection)
        heading = Heading(int(level), ".".join(map(str, parts)), Markup(title))
        headings.append(heading)
        number = f'<span class="number" id="{heading.anchor}">{heading.number}</span>'
        return f"<h{level}{attributes}>{number} {title}</h{level}>"

    return Outline(Markup(_HEADING.sub(numbered, body)), headings)
