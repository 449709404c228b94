"""CSS values. Each is kept as its words, as in ("1pt", "solid", "#111")."""

import re
from contextlib import suppress
from functools import lru_cache

import tinycss2
from tinycss2.color4 import parse_color

Words = tuple[str, ...]

_SIDES = ("top", "right", "bottom", "left")
_POINTS = {"pt": 1, "px": 0.75, "": 0.75, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "rem": 12}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z]*|%)")
_LINES = {"none", "hidden", "solid", "dashed", "dotted", "double", "groove", "ridge", "inset", "outset"}
_FONT = ("font-style", "font-weight", "font-size", "line-height", "font-family")
_LONGEST = 1584  # Word takes no length over 22 inches


def words_of(text: str) -> Words:
    tokens = tinycss2.parse_component_value_list(text, skip_comments=True)
    return tuple(
        each.serialize().lower() if each.type == "dimension" else each.serialize()
        for each in tokens
        if each.type not in ("whitespace", "error")
    )


def unquoted(word: str) -> str:
    return str(tinycss2.parse_one_component_value(word).value) if word.startswith('"') else word


def points(word: str, em: float = 12, whole: float = 0) -> float | None:
    """`whole` is what a percentage is taken of."""
    match = _LENGTH.fullmatch(word)
    scale = match and {**_POINTS, "em": em, "ex": em / 2, "ch": em / 2, "%": whole / 100}.get(match[2])
    if match is None or scale is None:
        return None
    return max(-_LONGEST, min(float(match[1]) * scale, _LONGEST))


@lru_cache(maxsize=256)
def color(word: str) -> str | None:
    """As it looks on white paper. A gradient gives its first colour."""
    if "gradient(" in word:
        return next(filter(None, map(color, words_of(word.partition("(")[2][:-1]))), None)
    parsed = parse_color(word)
    if parsed is not None and not isinstance(parsed, str) and parsed.alpha:
        with suppress(NotImplementedError):
            shares = (1 - parsed.alpha * (1 - (each or 0)) for each in parsed.to("srgb").coordinates)
            return "".join(f"{round(255 * min(max(each, 0), 1)):02X}" for each in shares)
    return None


@lru_cache(maxsize=1024)
def longhands(name: str, text: str) -> dict[str, Words]:
    words = words_of(text)
    if not words:
        return {}
    if name in ("margin", "padding", "border-width", "border-style", "border-color"):
        top, right, bottom, left = (*words, words[1]) if len(words) == 3 else (words * 4)[:4]
        box, dash, part = name.partition("-")
        values = zip(_SIDES, (top, right, bottom, left), strict=True)
        return {f"{box}-{side}{dash}{part}": (value,) for side, value in values}
    if name == "border" or name.removeprefix("border-") in _SIDES:
        return _border(_SIDES if name == "border" else (name.removeprefix("border-"),), words)
    if name == "background":
        return {"background-color": tuple(filter(color, words))}
    if name == "list-style":
        return {"list-style-type": tuple(each for each in words if each not in ("inside", "outside"))}
    return _font(words) if name == "font" else {name: words}


def _border(sides: Words, words: Words) -> dict[str, Words]:
    parts = {"width": "medium", "style": "none", "color": "currentcolor"}
    for word in words:
        is_width = points(word) is not None or word in ("thin", "medium", "thick")
        parts["style" if word in _LINES else "width" if is_width else "color"] = word
    return {f"border-{side}-{part}": (word,) for side in sides for part, word in parts.items()}


def _font(words: Words) -> dict[str, Words]:
    if words == ("inherit",):
        return dict.fromkeys(_FONT, words)
    at = next((at for at, word in enumerate(words) if points(word) is not None and not word.isdigit()), None)
    if at is None:
        return {}
    before, after = words[:at], words[at + 1 :]
    has_height = after[:1] == ("/",)
    values = (
        tuple(each for each in before if each in ("italic", "oblique")),
        tuple(each for each in before if each == "bold" or each.isdigit()),
        (words[at],),
        after[1:2] if has_height else (),
        after[2:] if has_height else after,
    )
    return {name: value or ("normal",) for name, value in zip(_FONT, values, strict=True)}
