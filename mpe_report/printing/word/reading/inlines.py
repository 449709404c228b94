"""The text, pictures and equations of one paragraph."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..blocks import Equation, Inline, Picture, Term, Text
from .formulas import as_text, read_term
from .generated import FIELD
from .node import Node
from .pictures import Pictures, description

_SHIFTS = {"sub": "subscript", "sup": "superscript", "super": "superscript"}


class Line:
    """Collects inlines, and collapses white space as a browser does."""

    def __init__(self, pictures: Pictures, room: float) -> None:
        self._pictures, self._room = pictures, room
        self.inlines: list[Inline] = []
        self.anchors: list[str] = []

    def read(self, children: Sequence[Node | str], parent: Node) -> None:
        link = parent.get("href") if parent.tag == "a" else ""
        like = Text("", parent.style.font, parent.language, link=link)
        self._add_all(children, parent, like)
        self._trim(" \n")
        for at, each in reversed(list(enumerate(self.inlines))):
            if isinstance(each, Equation) and (texts := as_text(each, like)):
                self.inlines[at : at + 1] = texts

    def _add_all(self, children: Sequence[Node | str], parent: Node, like: Text) -> None:
        for child in children:
            if isinstance(child, str):
                self._add_text(child, parent.style["white-space"], like)
            else:
                self._add_node(child, like)

    def _add_node(self, node: Node, outer: Text) -> None:
        shift = _SHIFTS.get(node.tag) or _SHIFTS.get(node.style["vertical-align"]) or outer.font.shift
        font = replace(node.style.font, shift=shift, shading=node.style.frame.shading or outer.font.shading)
        if shift != "baseline":  # Word makes it smaller itself
            font = replace(font, size=outer.font.size)
        link = node.get("href") if node.tag == "a" else outer.link
        like = Text("", font, node.language, node.name if node.style.classes else outer.name, link)
        if node.get("id"):
            self.anchors.append(node.get("id"))
        if node.tag == "br":
            self._add_text("\n", "pre-line", like)
        elif node.tag == FIELD:
            self.inlines.append(
                replace(outer, text=" ".join(node.text.split()), field=node.get("instruction"))
            )
        elif node.tag == "math":
            self._add_equation(read_term(node))
        elif node.tag in ("img", "svg"):
            if picture := self._pictures.read(node, self._room):
                self.inlines.append(picture)
            else:
                self._add_text(f"[{description(node) or '?'}]", "", like)
        elif node.tag == "input":
            is_box, is_ticked = node.get("type") in ("checkbox", "radio"), "checked" in node.element.attrib
            self._add_text("☐☒"[is_ticked] if is_box else node.get("value"), "", like)
        else:
            self._add_box(node, outer, like)

    def _add_box(self, node: Node, outer: Text, like: Text) -> None:
        """Where CSS sets a box apart, a space does, so that two figures never run together."""
        is_box = node.display != "inline" or node.style.floats
        if is_box or node.style.length("margin-left") + node.style.length("padding-left") > 1:
            self._add_text(" ", "", outer)
        self._add_all(node.children, node, like)
        if is_box or node.style.length("margin-right") + node.style.length("padding-right") > 1:
            self._add_text(" ", "", outer)

    def _add_text(self, text: str, white_space: str, like: Text) -> None:
        if white_space not in ("pre", "pre-wrap", "break-spaces"):
            if white_space == "pre-line":
                text = re.sub(r" ?\n ?", "\n", re.sub(r"[ \t\r\f]+", " ", text))
            else:
                text = re.sub(r"[ \t\r\f\n]+", " ", text)
            if text.startswith("\n"):
                self._trim(" ")
            if self._is_after_space():
                text = text.lstrip(" ")
            if white_space == "nowrap":
                text = re.sub(r"(?<=.) (?=.)", "\N{NO-BREAK SPACE}", text)
        if text:
            self.inlines.append(replace(like, text=text))

    def _add_equation(self, term: Term) -> None:
        """Formulas with only a space between them are one equation, if a sign joins them."""
        match self.inlines[-2:], term.terms[:1]:
            case (([Equation() as last, Text(text=" ")] | [*_, Equation() as last]), [Term(tag="mo")]):
                self._trim(" ")
                last.parts.append(term)
            case _:
                self.inlines.append(Equation([term]))

    def _is_after_space(self) -> bool:
        for each in reversed(self.inlines):
            if not (isinstance(each, Picture) and each.floats):
                return isinstance(each, Text) and each.text.endswith((" ", "\n"))
        return True

    def _trim(self, characters: str) -> None:
        while self.inlines and isinstance(last := self.inlines[-1], Text):
            last.text = last.text.rstrip(characters)
            if last.text:
                break
            self.inlines.pop()
