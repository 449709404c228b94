"""One paragraph: its role, its format, and its marker if it has one."""

from collections.abc import Sequence
from dataclasses import replace

from ..blocks import (
    BODY,
    CAPTION,
    EQUATION,
    FIGURE,
    HEADINGS,
    TABLE_TEXT,
    Equation,
    Frame,
    List,
    Paragraph,
    Picture,
    Text,
)
from .css import unquoted
from .formulas import RUN_ON, split_into_lines, with_result_as_text
from .inlines import Line
from .node import Node
from .pictures import Pictures
from .place import Place

ROLES = {"h1": "Title", "figcaption": CAPTION, "caption": CAPTION, "blockquote": "Quote"}
ROLES |= {f"h{level}": role for level, role in enumerate(HEADINGS, 2)}
_COUNTED = {
    "decimal": "decimal",
    "decimal-leading-zero": "decimalZero",
    "lower-alpha": "lowerLetter",
    "lower-latin": "lowerLetter",
    "upper-alpha": "upperLetter",
    "upper-latin": "upperLetter",
    "lower-roman": "lowerRoman",
    "upper-roman": "upperRoman",
}


def read_paragraphs(
    children: Sequence[Node | str], node: Node, place: Place, pictures: Pictures, frame: Frame
) -> list[Paragraph]:
    """One paragraph, or none if there is nothing to show, or one for each line of a long equation."""
    line = Line(pictures, place.room)
    line.read(children, node)
    if not line.inlines:
        return []
    indent = node.style.length("text-indent", place.room)
    look = place.format_of(node, frame, indent)
    paragraph = Paragraph(place.role, look, line.inlines, name=node.name, anchors=line.anchors)
    match line.inlines:
        case [Equation() as equation] if place.role in (BODY, TABLE_TEXT):
            return _displayed(paragraph, equation, place, node.language)
        case [Picture(floats="")] if place.role == BODY:
            paragraph.role, paragraph.name = FIGURE, ""
            paragraph.format = replace(look, line_spacing=1, align=_picture_align(children, look.align))
        case [Text() as first, *_] if indent < 0 and first.text[:2] in ("– ", "• ", "- "):
            # A dash that hangs in the margin is a list in all but name.
            bullet, first.text = first.text[0], first.text[2:]
            make_item(paragraph, List("bullet", bullet))
    return [paragraph]


def list_of(node: Node, outer: List | None) -> List:
    kind, level = node.style["list-style-type"], min(outer.level + 1, 8) if outer else 0
    if kind in _COUNTED:
        start = node.get("start")
        return List(_COUNTED[kind], level=level, start=int(start[:9]) if start.isdecimal() else 1)
    bullet = unquoted(kind).strip() if kind.startswith('"') else "" if kind == "none" else "•"
    return List("bullet", bullet, level)


def make_item(paragraph: Paragraph, of: List) -> None:
    if of.kind == "bullet" and not of.bullet:
        return
    look = paragraph.format
    hanging = max(-look.first_line, look.font.size * (1 if of.kind == "bullet" else 1.8))
    paragraph.format = replace(look, left=max(look.left, hanging), first_line=-hanging)
    paragraph.item_of = of
    if paragraph.role == BODY:
        role = "List Bullet" if of.kind == "bullet" else "List Number"
        paragraph.role = f"{role} {min(of.level + 1, 5)}" if of.level else role


def _picture_align(children: Sequence[Node | str], otherwise: str) -> str:
    for each in children:
        if isinstance(each, Node) and each.style["margin-left"] == "auto":
            return "center" if each.style["margin-right"] == "auto" else "right"
    return otherwise


def _displayed(paragraph: Paragraph, equation: Equation, place: Place, language: str) -> list[Paragraph]:
    look = paragraph.format
    left = max(look.left + min(look.first_line, 0), 0)
    lines = split_into_lines(equation, place.width - place.right - left)
    return [
        replace(
            paragraph,
            role=EQUATION,
            name="Continued" if number else "",
            format=replace(look, left=left + (RUN_ON if number else 0), first_line=0, line_spacing=1),
            inlines=with_result_as_text(parts, Text("", look.font, language)),
            anchors=[] if number else paragraph.anchors,
        )
        for number, parts in enumerate(lines)
    ]
