"""The CSS that holds for one element, in Word's terms."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...cascade import AVOIDED_BREAKS, FORCED_BREAKS, Rule, cascaded
from ..blocks import Border, Font, Frame, Sides
from ..measure import SINGLE_SPACING
from .css import Words, color, longhands, points, unquoted

_INHERITED = (
    *("--", "color", "font-family", "font-style", "font-weight", "line-height", "list-style-type"),
    *("text-align", "text-decoration", "text-indent", "text-transform", "white-space"),
)
# An embedded font holds too few characters to edit with, so the text gets fonts that come with Word.
_GENERIC = {"serif": "Cambria", "sans-serif": "Calibri", "system-ui": "Calibri", "monospace": "Consolas"}
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_BORDER_WIDTHS = {"thin": "1px", "medium": "3px", "thick": "5px"}


@dataclass(frozen=True)
class Typefaces:
    embedded: frozenset[str]  # those that the HTML itself holds
    imposed: str | None  # a reference document's, for all text

    def choose(self, families: Words) -> str:
        if self.imposed is not None:
            return self.imposed
        for listed in " ".join(map(unquoted, families)).split(","):
            if (name := listed.strip()) and name not in self.embedded:
                return _GENERIC.get(name, name[:31])
        return _GENERIC["serif"]


class Style:
    def __init__(self, rules: Sequence[Rule], parent: "Style | None", typefaces: Typefaces) -> None:
        self._typefaces = typefaces
        self.classes = list(filter(None, map(_classes, reversed(rules))))  # strongest rule first
        inherited = parent.values if parent else {}
        self.values: dict[str, Words] = {k: v for k, v in inherited.items() if k.startswith(_INHERITED)}
        self.declared: dict[str, Words] = {}
        for name, text, _ in cascaded(rules):
            for longhand, words in longhands(name, _VARIABLE.sub(self._variable, text)).items():
                value = inherited.get(longhand, ()) if words == ("inherit",) else words
                self.values[longhand] = self.declared[longhand] = value
        outer = parent.size if parent else 12
        self.size: float = max(points(self["font-size"], outer, outer) or outer, 1)

    def anonymous(self) -> "Style":
        """The style of a child that no rule matches."""
        return Style([], self, self._typefaces)

    def _variable(self, match: re.Match[str]) -> str:
        return " ".join(self.values.get(match[1].lower(), ())) or match[2] or ""

    def __getitem__(self, name: str) -> str:
        words = self.values.get(name)
        return words[0] if words else ""

    def length(self, name: str, whole: float = 0) -> float:
        return points(self[name], self.size, whole) or 0

    def sides(self, name: str, whole: float = 0) -> Sides[float]:
        return Sides(*(self.length(f"{name}-{side}", whole) for side in Sides._fields))

    @cached_property
    def font(self) -> Font:
        weight = self["font-weight"]
        lines = self.values.get("text-decoration", ()) + self.values.get("text-decoration-line", ())
        return Font(
            family=self._typefaces.choose(self.values.get("font-family", ())),
            size=round(self.size * 2) / 2,
            color=_ink(color(self["color"])),
            bold=int(weight) >= 600 if weight.isdigit() else weight in ("bold", "bolder"),
            italic=self["font-style"] in ("italic", "oblique"),
            capitals=self["text-transform"] == "uppercase",
            underline="underline" in lines,
            strike="line-through" in lines,
        )

    @cached_property
    def frame(self) -> Frame:
        borders = Sides(*map(self._border, Sides._fields))
        return Frame(borders, self.sides("padding"), color(self["background-color"]))

    @property
    def align(self) -> str:
        named = {"center": "center", "right": "right", "end": "right", "justify": "both"}
        return named.get(self["text-align"], "left")

    @property
    def line_spacing(self) -> float:
        word = self["line-height"]
        height = points(word + "em" if word[-1:].isdigit() else word, self.size, self.size) or 0
        return max(1, round(height / self.size / SINGLE_SPACING * 20) / 20)

    @property
    def floats(self) -> str:
        return self["float"] if self["float"] in ("left", "right") else ""

    def avoids_break(self, where: str) -> bool:
        return self[f"break-{where}"] in AVOIDED_BREAKS

    def breaks_page(self, where: str) -> bool:
        return self[f"break-{where}"] in FORCED_BREAKS

    def _border(self, side: str) -> Border | None:
        kind, word = self[f"border-{side}-style"], self[f"border-{side}-width"] or "medium"
        width = points(_BORDER_WIDTHS.get(word, word), self.size)
        ink = self[f"border-{side}-color"]
        if kind in ("", "none", "hidden") or not width or ink == "transparent":
            return None
        kind = kind if kind in ("dashed", "dotted", "double") else "single"
        return Border(width, kind, color(ink) or self.font.color)


def _classes(rule: Rule) -> list[str]:
    """The CSS classes that the rule gives a look to, after which a Word style is named."""
    gives_look = any("break" not in name and name != "white-space" for name, *_ in rule.declarations)
    return re.findall(r"\.([A-Za-z][\w-]{2,})", re.sub(r"\(.*?\)", "", rule.selector)) if gives_look else []


def _ink(shade: str | None) -> str:
    """Text that is all but black is left in Word's automatic colour."""
    return shade if shade and max(bytes.fromhex(shade)) > 0x20 else Font().color
