"""What a datasheet adds to a figure: `1.2 dBi (Max.)`, `≤ 3 dBi`, `3 (dBi) @ 2.4 GHz`."""

import re

from ..problems import Invalid, quoted
from ..text.nodes import Scalar
from . import units
from .numbers import UNSIGNED, tidy
from .units import Kind

AT_FREQUENCY = re.compile(
    rf"\(?(?:@|\bat\b|\() ?(?P<band>{UNSIGNED} ?(?:[kmg]hz)?(?: ?[-~] ?{UNSIGNED})? ?[kmg]hz)\)?$", re.I
)
_BARE = re.compile(r"[-+±0-9.]+(?: ?(?:dB[mid]?|[MG]Hz|m?W|%))?")
_CHANNEL = r"(?i)\((?:(?:ch|channel|(?:lte )?band|b|n|u-?nii)[-. ]*[0-9]{1,3}[a-c]?|802\.[0-9.]+[a-z/ ]*)\)"
_NEUTRAL = r"max(?:imum)?|peak|typ(?:ical)?|nom(?:inal)?|approx(?:imately)?|ca"
_FOOTNOTE = r"[*†‡]+$"
_AT_MOST = r"^(?:<=?|≤|≦|up to\b|less than\b)"
_TIME_AVERAGED = r"\b(?:source[- ]based,? )?(?:time|frame)[- ]av(?:g|eraged?)\b\.?"
_AT_LEAST = r"^(?:>=?|≥|≧|at least\b)|\bmin(?:imum)?\b[.:]?"
# A remark that would change what the figure means is never dropped.
_MEANINGFUL = re.compile(
    r"[0-9]|\bmin|\bav|mean|chain|port\b|each|per\b|e\.?i?\.?r\.?p|radiat|db|hz|neg|\bnet\b|\bm?w\b|^[-+%]$",
    re.I,
)
# A line break parts two figures, but not the ends of a range that was wrapped.
_BETWEEN = re.compile(
    r"(?:[;&；，]|(?<![+nN])/|(?<=[^-–~o\s]) *\n\s*(?=[-−+]?[0-9])|(?<=[^0-9]),|, |\band\b)(?![^()]*\))", re.I
)


def split_figures(text: str) -> list[str]:
    """The figures of a cell that may hold several."""
    tidy(text)  # refuses text that is too long
    return [part.strip() for part in _BETWEEN.split(text) if part.strip()]


def is_maximum(cell: Scalar) -> bool:
    """Whether the cell or its column says only how large the figure can be."""
    text = tidy(cell.text)
    if re.search(_AT_LEAST, text, re.I):
        return False
    return bool(re.match(_AT_MOST, text, re.I) or re.search(r"\bmax|[≤≦]", f"{text} {cell.header}", re.I))


def without_remarks(text: str, kind: Kind) -> str:
    """A bound is dropped only where it errs on the safe side: above a gain, or below a length."""
    tidied = tidy(text)
    if _BARE.fullmatch(tidied):
        return tidied
    tidied = re.sub(_CHANNEL if kind is units.FREQUENCY else AT_FREQUENCY, "", tidied)
    if kind is units.LOSS:
        tidied = re.sub(_AT_MOST, "", tidied, flags=re.I)  # `read_loss` asks `is_maximum` about the bound
    if kind.less_is_worse and re.match(_AT_MOST, tidied, re.I):
        raise Invalid(f"{quoted(text)} says only how large it can be. Write the least value.")
    harmless = rf"\b(?:{_NEUTRAL})\b[.:]?|^[≈~]|{_FOOTNOTE}|{_AT_LEAST if kind.less_is_worse else _AT_MOST}"
    if kind in (units.POWER, units.FIELD):
        tidied = re.sub(_TIME_AVERAGED, " ", tidied, flags=re.I)  # `Power.wording` keeps these words
        harmless += r"|(?<![-\w])(?<!time )(?<!frame )(?:avg?|average|rms|pep|conducted)\b\.?"

    def unwrapped(match: re.Match[str]) -> str:
        if kind.unit(match[1]):
            return f" {match[1]}"
        return match[0] if _MEANINGFUL.search(re.sub(harmless, "", match[1], flags=re.I)) else " "

    tidied = re.sub(r"(?<![dD][bB])[(\[]([^()\[\]]*)[)\]]", unwrapped, tidied)
    tidied = re.sub(harmless, " ", tidied.strip(), flags=re.I)
    return " ".join(re.sub(r"\( *\)", "", tidied).split()).rstrip(" ,")
