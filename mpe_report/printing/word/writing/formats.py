"""Word's properties for a font or a format, as far as it differs from the one that it is based on."""

from ..blocks import Border, Font, Format, Frame, Sides
from .markup import Xml, group, twips, w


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
