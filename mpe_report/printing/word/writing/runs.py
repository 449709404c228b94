"""The inside of a paragraph: text, fields, links and pictures."""

import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from io import BytesIO
from itertools import count

from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.parts.story import StoryPart
from docx.shared import Pt

from ..blocks import Font, Inline, Picture, Text
from .equations import inline_equation
from .markup import Xml, element, group, printable, text_element, w
from .styles import Styles, language

_RTL_LETTER = r"[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
# Up to its last letter, or to the left-to-right mark that ends it.
_RTL_PHRASE = rf"({_RTL_LETTER}(?:[^A-Za-z\t\n\u200e]*(?:{_RTL_LETTER}|(?=\u200e)))?)"


class Runs:
    def __init__(self, styles: Styles, own_language: str) -> None:
        self._styles, self._language = styles, own_language
        self._properties: dict[object, Xml] = {}
        self._picture_ids = count(100_001)  # clear of those in a reference document's header

    def write(self, inlines: Sequence[Inline], base: Font, part: StoryPart) -> list[Xml]:
        """`base` is the font of their paragraph, and `part` the body, header or footer that holds it."""
        written = []
        for each in inlines:
            if isinstance(each, Text):
                written += self._text(each, base)
            elif isinstance(each, Picture):
                written.append(self._picture(each, part))
            else:
                written.append(inline_equation(each, base))
        return written

    def _text(self, text: Text, base: Font) -> list[Xml]:
        """Word orders Hebrew or Arabic words from right to left only in a run that says so."""
        pieces = enumerate(re.split(_RTL_PHRASE, text.text))
        runs = [
            w("r", deepcopy(self._properties_of(text, base, is_rtl=at % 2 == 1)), *_characters(piece))
            for at, piece in pieces
            if piece
        ]
        if not text.field:
            return runs
        properties = self._properties_of(text, base, is_rtl=False)
        return [*field_start(text.field, properties), *runs, field_mark("end", properties)]

    def _properties_of(self, text: Text, base: Font, *, is_rtl: bool) -> Xml:
        key = (text.font, text.name, text.language, base, is_rtl)
        if key not in self._properties:
            foreign = text.language != self._language and language(text.language)
            own = self._styles.run_properties(text, base)
            self._properties[key] = group("rPr", *own, is_rtl and w("rtl"), foreign)
        return self._properties[key]

    def _picture(self, picture: Picture, part: StoryPart) -> Xml:
        relationship, _ = part.get_or_add_image(BytesIO(picture.data))
        number, size = next(self._picture_ids), (Pt(picture.width), Pt(picture.height))
        inline = CT_Inline.new_pic_inline(number, relationship, "Picture", *size)
        inline.docPr.set("name", f"Picture {number % 100_000}")
        inline.docPr.set("descr", printable(picture.description))
        for side in "TBLR":
            inline.set(f"dist{side}", "0")
        return w("r", w("drawing", _floating(inline, picture.floats) if picture.floats else inline))


def field_start(instruction: str, properties: Xml = None) -> list[Xml]:
    code = w("r", deepcopy(properties), text_element("w:instrText", f" {instruction} "))
    return [field_mark("begin", properties), code, field_mark("separate", properties)]


def field_mark(kind: str, properties: Xml = None) -> Xml:
    return w("r", deepcopy(properties), w("fldChar", fldCharType=kind))


def _characters(text: str) -> Iterator[Xml]:
    for piece in filter(None, re.split(r"([\n\t])", text)):
        yield w("br") if piece == "\n" else w("tab") if piece == "\t" else text_element("w:t", piece)


def _floating(inline: Xml, side: str) -> Xml:
    switches = {"simplePos": 0, "behindDoc": 0, "locked": 0, "layoutInCell": 1, "allowOverlap": 0}
    return element(
        "wp:anchor",
        element("wp:simplePos", x=0, y=0),
        element("wp:positionH", element("wp:align", side), relativeFrom="column"),
        element("wp:positionV", element("wp:posOffset", "0"), relativeFrom="paragraph"),
        inline.extent,
        element("wp:wrapSquare", wrapText="bothSides"),
        *inline.iterchildren(qn("wp:docPr"), qn("wp:cNvGraphicFramePr"), qn("a:graphic")),
        **switches,
        distT=0,
        distB=0,
        distL=int(Pt(6)),
        distR=int(Pt(6)),
        relativeHeight=1,
    )
