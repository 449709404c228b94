"""Figures quoted in free text, so that they can be checked against what was evaluated."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..problems import Invalid
from . import units
from .numbers import read_number

_KINDS: dict[Literal["gain", "power", "distance", "frequency"], units.Kind] = {
    "gain": units.GAIN,
    "power": units.POWER,
    "distance": units.LENGTH,
    "frequency": units.FREQUENCY,
}
_DIGITS = r"[0-9]{1,9}(?:[.,][0-9]{1,9}){0,3}"
# "in" counts as inches only where it cannot be the preposition.
_QUOTE = re.compile(
    rf"(?<![\w.,])(?:(?P<low>[-−]?{_DIGITS}) ?(?:[-–~]|to) ?)?(?P<number>[-−]?{_DIGITS})\s?"
    r"(?P<unit>in(?=\s*(?:$|[).,;]|from\b|away\b|or\b))|(?!in\b)[a-zµ]{1,12})(?![\w/²])",
    re.I,
)


class Quote(NamedTuple):
    """A figure in free text: anything from `low` to `high`, in the base unit, would be written this way."""

    kind: Literal["gain", "power", "distance", "frequency"]
    text: str
    low: float
    high: float


def find_quotes(text: str) -> tuple[Quote, ...]:
    return tuple(quote for match in _QUOTE.finditer(text) for quote in _quotes(match))


def _quotes(match: re.Match[str]) -> Iterator[Quote]:
    for name, kind in _KINDS.items():
        for digits in filter(None, (match["low"], match["number"])):
            try:
                if unit := kind.unit(match["unit"]):
                    number = read_number(digits.replace("−", "-"), "." if "," in digits else "")
                    leeway = _leeway(digits, number, unit, kind)
                    low, high = (units.convert(number + side, unit, kind.base) for side in (-leeway, leeway))
                    yield Quote(name, match[0], low, high)
            except (Invalid, OverflowError, ValueError):
                continue


def _leeway(digits: str, number: float, unit: str, kind: units.Kind) -> float:
    """How far the true figure may lie from one that was rounded to these digits."""
    decimals = re.search(r"[.,]([0-9]+)$", digits)
    half_digit = 0.5 * 10.0 ** -len(decimals[1]) if decimals else 0.5
    if unit.startswith("dB"):
        return min(half_digit, 0.05) + 1e-9
    if kind is units.FREQUENCY:
        # "The 900 MHz band" and "5 GHz" name a band by a round figure.
        return 50 if number % 100 == 0 and unit == "MHz" else half_digit * (2 if unit == "GHz" else 1)
    return min(half_digit, 0.05 * abs(number))
