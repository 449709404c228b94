"""The XML that python-docx has no call for. A font's properties hold only what differs from its base."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

from docx.oxml.ns import nsmap, qn
from docx.oxml.parser import oxml_parser

from ..blocks import Border, Font, Format, Frame, Sides

Xml = Any  # python-docx gives each tag a class of its own
T = TypeVar("T", bound=Hashable)

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def element(name: str, /, *children: Xml, **attributes: object) -> Xml:
    """`name` has its prefix. Children and attributes that are None or False are left out."""
    prefix = name.partition(":")[0]
    made = oxml_parser.makeelement(qn(name), nsmap={prefix: nsmap[prefix]})
    for key, value in attributes.items():
        if value is not None:
            made.set(qn(f"{prefix}:{key}") if prefix in ("w", "m") else key, printable(str(value)))
    for child in children:
        if isinstance(child, str):
            made.text = printable(child)
        elif child is not None and child is not False:
            made.append(child)
    return made


def w(tag: str, *children: Xml, **attributes: object) -> Xml:
    return element(f"w:{tag}", *children, **attributes)


def group(tag: str, *children: Xml) -> Xml:
    """None if it would be empty."""
    made = w(tag, *children)
    return made if len(made) else None


def text_element(name: str, text: str) -> Xml:
    made = element(name, text)
    if text != text.strip() or "  " in text:
        made.set(qn("xml:space"), "preserve")
    return made


def printable(text: str) -> str:
    return _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def twips(points: float) -> int:
    return round(points * 20)


def commonest(values: Iterable[T]) -> T:
    return Counter(values).most_common(1)[0][0]


def font_properties(font: Font, base: Font) -> list[Xml]:
    family, size = font.family, round(font.size * 2)
    found = [
        family != base.family and w("rFonts", ascii=family, hAnsi=family, cs=family),
        font.bold != base.bold and _switch("b", font.bold),
        font.bold != base.bold and _switch("bCs", font.bold),
        font.italic != base.italic and _switch("i", font.italic),
        font.capitals != base.capitals and _switch("caps", font.capitals),
        font.strike != base.strike and _switch("strike", font.strike),
        font.color != base.color and w("color", val=font.color),
        font.size != base.size and w("sz", val=size),
        font.size != base.size and w("szCs", val=size),
        font.underline != base.underline and w("u", val="single" if font.underline else "none"),
        font.shading != base.shading and shading(font.shading),
        font.shift != base.shift and w("vertAlign", val=font.shift),
    ]
    return [each for each in found if each is not False]


def paragraph_border(frame: Frame) -> Xml:
    sides = zip(Sides._fields, frame.borders, frame.padding, strict=True)
    # Shading reaches into the padding only as far as a border.
    unseen = Border(0.25, "single", frame.shading) if frame.shading else None
    return group(
        "pBdr", *(border(side, line or unseen, space) for side, line, space in sides if line or unseen)
    )


def indents(look: Format) -> Xml:
    first = {"hanging" if look.first_line < 0 else "firstLine": twips(abs(look.first_line))}
    return w("ind", left=twips(look.left), right=twips(look.right), **first)


def border(side: str, line: Border | None, space: float = 0) -> Xml:
    if line is None:
        return w(side, val="nil")
    eighths = min(max(round(line.width * 8), 2), 96)
    return w(side, val=line.kind, sz=eighths, space=min(max(round(space), 0), 31), color=line.color)


def shading(color: str | None) -> Xml:
    return w("shd", val="clear", color="auto", fill=color or "FFFFFF")


def _switch(tag: str, is_on: bool) -> Xml:
    return w(tag, val=None if is_on else 0)
