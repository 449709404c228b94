"""The figures and units in any text: a title, a note, a remark or a comment."""

import functools
import re
from typing import NamedTuple

from ....dipole import DIPOLE_DBI
from ...quantities.technologies import plain_words
from ..headers.harmless import harmless_kind
from ..words import LONGEST, spelt
from .levels import decibels

_NUMBER = r"[0-9]+(?:[.,][0-9]+)*"
# Each unit's sort, and what takes a figure in it to dBi, dBm or MHz.
UNITS: dict[str, tuple[str, float]] = {
    **dict.fromkeys(("dbuv", "dbuv/m", "v/m", "a/m", "w/kg", "w/m2", "mw/cm2"), ("field", 0)),
    "dbi": ("gain", 0), "dbd": ("gain", DIPOLE_DBI), "db": ("decibels", 0), "%": ("share", -20),
    "dbm": ("power", 0), "mw": ("power", 0), "dbw": ("power", 30), "w": ("power", 30), "kw": ("power", 60),
    "khz": ("frequency", 1e-3), "mhz": ("frequency", 1), "ghz": ("frequency", 1e3),
}  # fmt: skip
_UNIT = rf"(?:{'|'.join(sorted(UNITS, key=len, reverse=True))})(?![a-z0-9]|/[0-9]* ?[kmg]?hz|/[a-z]?m|/o)"
_FIGURE = re.compile(
    rf"((?:(?<!\w)[-+]|± ?)?(?<![0-9.])(?!802\.11){_NUMBER}(?: ?(?:[-~/±&]|to|and) ?[-+]?{_NUMBER}){{0,20}})"
    rf"[- ]?[(\[]?({_UNIT})"
)
# A number with no unit, which a word points at and which counts nothing: "peak 11.5 at boresight".
_NO_UNIT = re.compile(
    r"(?:\b(gain|power|eirp|tolerance|add|plus)\b([a-z ]{0,30}?)|(?:^|\()(?=[0-9.]+ (?:at|with|when) )|"
    r"\b(?:(?<![0-9] )to|about|approx\.?|peak|max\.?|maximum|reach\w*|now|actual\w*|be|is|was|gives?))"
    rf"[ :=]*(?<![a-z])±?{_NUMBER}(?=[ .)]*$|[,;] | (?:at|in|on|for|when|with|if|max|peak)\b)"
)
_BREAK = re.compile(r"[;.,] |\((?:db\w?|v|%)\) ")
_AFTER = re.compile(r"\)?((?: (?!when|if|with)[a-z]+){0,2})(?![a-z]| ?[:=(]? ?[-+±]?[0-9])")
_UNIT_OF = {"gain": "dbi", "power": "dbm", "eirp": "dbm", "tolerance": "db", "add": "db", "plus": "db"}


class Figure(NamedTuple):
    """`low` and `high` are in MHz or in decibels. `context` has the words next to it."""

    sort: str
    low: float
    high: float
    unit: str
    context: str


@functools.lru_cache(maxsize=4096)
def lower_case(text: str) -> str:
    """`plain_words` of a text of any length."""
    text, step = text if text.isascii() or len(text) > LONGEST else spelt(text), LONGEST - 2
    words = "".join(plain_words(f"|{text[at : at + step]}|")[1:-1] for at in range(0, len(text[:5000]), step))
    words = re.sub(r"db ?[μu]v", "dbuv", words).replace("dbic", "dbi").replace("milliwatt", "mwatt")
    return re.sub(r"watts?\b", "w", re.sub(r"\be\.(i?)\.?r\.p\b\.?", r"e\1rp", words))


def sort_of(unit: str) -> str:
    return UNITS.get(unit, ("", 0))[0]


@functools.lru_cache(maxsize=1024)
def units_in(words: str) -> list[str]:
    """Those that stand with no figure, as in "gains are in dBd"."""
    return re.findall(rf"(?<![a-z0-9/]){_UNIT}", _FIGURE.sub(" ", words))


@functools.lru_cache(maxsize=1024)
def figures_in(words: str, usual_unit: str = "") -> tuple[Figure, ...]:
    """A number with no unit is in that of the word before it, or else in the `usual_unit`."""

    def with_unit(found: re.Match[str]) -> str:
        before = re.split(r"[;.,:] ", words[: found.start()])[-1]
        about = " ".join(found[2].split()[:2]) if found[1] else before
        return found[0] if harmless_kind(about) else f"{found[0]} {_UNIT_OF.get(found[1], usual_unit)}"

    if not _FIGURE.search(words := _NO_UNIT.sub(with_unit, words)):
        return ()
    words = re.sub(rf" ?(db[imd]) ?\(?± ?({_NUMBER}) ?db\b", r"±\2 \1", words)  # "23 dBm ±2 dB" is one figure
    figures, end, context = [], 0, ""
    for found in _FIGURE.finditer(words):
        before, end = words[end : found.start()], found.end()
        # In "the limit is 1 W (30 dBm)", the second figure belongs to the words of the first.
        if not (context and re.fullmatch(r"\)? ?(?:[(/=~-]|or|to|and) ?", before)):
            after = _AFTER.match(words, end)
            context = f"{_BREAK.split(before)[-1]}{after[1] if after else ''}"
        sort, scale = UNITS[found[2]]
        for part in re.split("[/&]|and", found[1]):
            numbers = list(map(_number, re.findall(rf"(?<![0-9])(?<![0-9] )-?{_NUMBER}", part)))
            numbers = [sum(numbers)] if "±" in part else numbers
            if sort == "frequency":
                numbers = [each * scale for each in numbers]
            else:
                numbers = [scale + (each if "db" in found[2] else decibels(each)) for each in numbers]
            if sort == "power" and (times := re.search(r"\b([0-9]{1,3}) ?[x×] ?$", before)):  # "4 x 20 dBm"
                numbers = [each + decibels(int(times[1])) for each in numbers]
            about = f"{context} tolerance" if part.startswith("±") else context
            figures.append(Figure(sort, min(numbers), max(numbers), found[2], about))
    return tuple(figures)


def _number(text: str) -> float:
    """Of 1.5 and 1500, "1,500" is taken for the higher."""
    text = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text) if not text.startswith("0") else text
    return float(".".join(re.split("[.,]", text)[:2]))
