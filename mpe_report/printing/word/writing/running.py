"""The running header and footer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, takewhile

from docx.document import Document
from docx.oxml.ns import qn

from ..blocks import Font, Format, Inline, Paragraph, Running, Text
from ..measure import line_widths
from .markup import Xml, commonest, group, twips, w
from .runs import Runs
from .styles import Styles

# Hidden bookmarks. If an earlier exhibit is made the reference document, its product and verdict must go.
_RUNNING, _WARNING = "_MpeRunning", "_MpeWarning"
_CROSS_REFERENCE = re.compile(r"\s*((?:STYLE|PAGE|NOTE)?REF)\b", re.I)
_CHARACTER, _INSTRUCTION, _TEXT = qn("w:fldChar"), qn("w:instrText"), qn("w:t")


class RunningText:
    def __init__(self, styles: Styles, runs: Runs, width: float, page_count: int) -> None:
        self._styles, self._runs, self._width, self._page_count = styles, runs, width, page_count
        self._bookmark_ids = count(200_001)
        self.warnings: list[str] = []

    def write(self, boxes: Running, first: Running, document: Document) -> None:
        """A reference document's header and footer stay. Only our bold text, a warning, is added."""
        section = document.sections[0]
        theirs = {kind for kind in boxes if _has_content(getattr(section, kind))}
        if first != boxes and not theirs:
            section.different_first_page_header_footer = True
        pages = {"": boxes}
        if section.different_first_page_header_footer:
            pages["first_page_"] = first
        if document.settings.odd_and_even_pages_header_footer:
            pages["even_page_"] = boxes
        for page, kinds in pages.items():
            for kind, parts in kinds.items():
                self._fill(getattr(section, page + kind), kind, parts, is_theirs=kind in theirs)

    def _fill(self, story: Xml, kind: str, boxes: list[list[Inline]], *, is_theirs: bool) -> None:
        if not (is_theirs or _has_content(story)):
            if any(boxes):
                story.is_linked_to_previous = False
                story._element[:] = [self._line(story, kind, boxes, _RUNNING)]
            return
        story.is_linked_to_previous = False
        for start in _marks(story, _WARNING):
            _empty(start)
            _replace(start, None)
        earlier = _marks(story, _RUNNING)
        for start in earlier:
            _empty(start)
        self.warnings += _freeze_cross_references(story._element)
        for start in earlier:
            _replace(start, self._line(story, kind, boxes, _RUNNING))
        if not earlier:
            for warning in filter(_is_warning, boxes):
                story._element.append(self._line(story, kind, [[], warning, []], _WARNING))

    def _line(self, story: Xml, kind: str, boxes: list[list[Inline]], mark: str) -> Xml:
        fonts = [each.font for box in boxes for each in box if isinstance(each, Text)]
        font = replace(commonest(fonts or [Font(size=9)]), bold=False)
        paragraph = Paragraph(kind, Format(font), [])
        self._styles.define([paragraph])
        left, middle, right = (max(line_widths(box)) for box in boxes)
        centre = max(self._width / 2, left + middle / 2 + 6)
        stops = {twips(centre): "center"} if middle else {}
        if right:
            stops[twips(self._width)] = "right"
        inherited = self._styles.sheet.find(kind).xpath("w:pPr/w:tabs/w:tab/@w:pos")
        tabs = [w("tab", val="clear", pos=at) for at in inherited if at not in map(str, stops)]
        tabs += [w("tab", val=side, pos=at) for at, side in stops.items()]
        is_crowded = (centre + middle / 2 if middle else left) + right > self._width
        leads = ("", "\t", "\n" + "\t" * len(stops) if is_crowded else "\t")
        inlines: list[Inline] = []
        for lead, box in zip(leads, boxes, strict=True):
            if box and lead:
                inlines.append(Text(lead, font))
            inlines += map(self._shown, box)
        bookmark = next(self._bookmark_ids)
        return w(
            "p",
            w("pPr", w("pStyle", val=self._styles.of(paragraph).id), group("tabs", *tabs)),
            w("bookmarkStart", id=bookmark, name=f"{mark}{bookmark}"),
            *self._runs.write(inlines, font, story.part),
            w("bookmarkEnd", id=bookmark),
        )

    def _shown(self, inline: Inline) -> Inline:
        if not isinstance(inline, Text):
            return inline
        text = str(self._page_count) if inline.field == "NUMPAGES" else inline.text
        return replace(inline, text=text, name="Warning" if inline.font.bold else "")


def _is_warning(box: list[Inline]) -> bool:
    return bool(box) and all(isinstance(each, Text) and each.font.bold for each in box)


def _has_content(story: Xml) -> bool:
    if story.is_linked_to_previous:
        return False
    return bool(story._element.xpath(".//w:t | .//w:drawing | .//w:pict | .//w:fldChar | .//w:fldSimple"))


def _marks(story: Xml, name: str) -> list[Xml]:
    return list(story._element.xpath(f".//w:p/w:bookmarkStart[starts-with(@w:name, '{name}')]"))


def _empty(start: Xml) -> None:
    """Removes what a bookmark holds, and its end. What a person added before or after it stays."""
    old, number = start.getparent(), start.get(qn("w:id"))
    ends = [each for each in old.getroottree().iter(qn("w:bookmarkEnd")) if each.get(qn("w:id")) == number]
    for each in [*takewhile(lambda each: each not in ends, start.itersiblings()), *ends]:
        each.getparent().remove(each)


def _replace(start: Xml, line: Xml) -> None:
    """Puts `line` in the place of an emptied bookmark."""
    old = start.getparent()
    if line is not None:
        for each in line[1:]:
            start.addprevious(each)
        old.get_or_add_pPr()._remove_tabs()
        for tabs in line.xpath("w:pPr/w:tabs"):
            old.pPr._insert_tabs(tabs)
    old.remove(start)
    if not old.xpath(".//w:r") and old.getprevious() is not None and old.getprevious().tag == old.tag:
        old.getparent().remove(old)


@dataclass
class _Field:
    """`code` has the elements that make it a field, and `text` is the result that Word last showed."""

    code: list[Xml]
    instruction: str = ""
    text: str = ""
    is_at_result: bool = False


def _freeze_cross_references(story: Xml) -> list[str]:
    """A cross-reference points into the laboratory's text, which is left out. So its last result stays."""
    warnings = []
    for each in [*_simple_fields(story), *_complex_fields(story)]:
        if not (kind := _CROSS_REFERENCE.match(each.instruction)):
            continue
        for element in each.code:
            _unwrap(element)
        warnings.append(
            f"A {kind[1].upper()} field in the reference document's header or footer points to text that "
            f'is left out. It was kept as the plain text "{" ".join(each.text.split())}". Check that this is '
            "right for this exhibit, and replace the field with text in the reference document."
        )
    return warnings


def _simple_fields(story: Xml) -> Iterator[_Field]:
    for element in story.iter(qn("w:fldSimple")):
        text = "".join(each.text or "" for each in element.iter(_TEXT))
        yield _Field([element], element.get(qn("w:instr"), ""), text)


def _complex_fields(story: Xml) -> Iterator[_Field]:
    """Such a field is a row of marks: begin, its instruction, separate, its result, and end. Fields nest."""
    unended: list[_Field] = []
    for element in story.iter(_CHARACTER, _INSTRUCTION, _TEXT):
        mark = element.get(qn("w:fldCharType"))
        if mark == "begin":
            unended.append(_Field([]))
        if not unended:
            continue
        innermost = unended[-1]
        if mark or not innermost.is_at_result:
            innermost.code.append(element)
            innermost.instruction += element.text or ""
            innermost.is_at_result = mark == "separate"
        else:
            innermost.text += element.text or ""
        if mark == "end":
            yield unended.pop()


def _unwrap(element: Xml) -> None:
    """Removes an element, and keeps the runs that it holds."""
    for run in element.findall(qn("w:r")):
        element.addprevious(run)
    element.getparent().remove(element)
