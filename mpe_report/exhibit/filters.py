"""How templates print a value."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from markupsafe import Markup, escape

from ..equation import plain_number
from ..equation.precision import share
from ..spec.model import Band, Quantity
from .columns import fitted
from .outline import as_subsections, outlined

UNITS = r"dB[id]?|dBm|dBW|[mkMG]?W|mW/cm²|W/m²|V/m|[cm]?m|in|po|ft|min|[kMG]Hz|%|Ω"
_QUANTITY = re.compile(rf"(?<![\w.,#&])[−-]?\d[\d.,]* (?:{UNITS})(?![\w/])|§ \d[\d.]*\d")


def number(value: float | None, digits: int = 9) -> str:
    return "" if value is None else plain_number(value, digits)


def percent(fraction: float) -> str:
    return f"{plain_number(100 * fraction)} %"


def typed(quantity: Quantity | None) -> str:
    """A quantity in the unit that the spec gave it."""
    if quantity is None:
        return ""
    top = f"{plain_number(quantity.number)} {'(numeric)' if quantity.unit == 'numeric' else quantity.unit}"
    if quantity.low is None:
        return top
    return f"{plain_number(quantity.low)}{'–' if quantity.low >= 0 else ' to '}{top}"


def megahertz(band: Band) -> str:
    return "–".join(dict.fromkeys(plain_number(edge, 12) for edge in (band.low, band.high)))


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """Markup stays markup."""
    *most, last = words
    text = Markup if isinstance(last, Markup) else str
    return text(", ").join(most) + f" {conjunction} " + last if most else last


def named(keys: Iterable[str], names: Mapping[str, str]) -> list[str]:
    return [names[key] for key in keys]


def sentence_case(text: str) -> str:
    """An abbreviation such as e.i.r.p. keeps its small letter."""
    return text if text[1:2] == "." else text[:1].upper() + text[1:]


def paragraph(sentences: str) -> Markup:
    """Nothing, if no sentence applied."""
    return Markup("<p>{}</p>\n").format(sentences.strip()) if sentences.strip() else Markup()


def note(sentences: str) -> Markup:
    return Markup('<p class="note">{}</p>\n').format(sentences.strip()) if sentences.strip() else Markup()


def unbroken(text: str) -> Markup:
    """Keeps each number on the line of its unit. A no-break space would do so too, but defeats a search."""
    return Markup(_QUANTITY.sub(r'<span class="q">\g<0></span>', str(escape(text))))


def css_string(text: str) -> Markup:
    """Text as a CSS string that can end neither itself nor the style sheet."""
    # Joining text to markup has escaped it for HTML, which a style sheet would print as it stands.
    typed = text.unescape() if isinstance(text, Markup) else str(text)
    escaped = re.sub(r"[^\w .,:·/()-]", lambda char: f"\\{ord(char[0]):x} ", typed)
    return Markup(f'"{escaped}"')


FILTERS: dict[str, Callable[..., Any]] = {
    each.__name__: each
    for each in (
        *(number, percent, share, typed, megahertz),
        *(listed, named, sentence_case, unbroken, css_string),
        *(paragraph, note, fitted, outlined, as_subsections),
    )
}
