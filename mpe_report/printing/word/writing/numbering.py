"""The numbers of headings, and the markers of lists."""

from collections.abc import Iterable
from functools import cached_property

from docx.oxml.ns import qn

from ..blocks import HEADINGS, Paragraph
from .markup import Xml, twips, w
from .styles import StyleSheet


class Numbering:
    def __init__(self, root: Xml) -> None:
        self._root = root
        self._lists: dict[object, int] = {}
        self._numbered_roles: set[str] = set()

    def number_headings(self, paragraphs: Iterable[Paragraph], sheet: StyleSheet) -> None:
        """Number the heading styles. The reference document's own numbering is used if it has one."""
        self._numbered_roles = {each.role for each in paragraphs if each.number}
        styles = [sheet.find(role) for role in HEADINGS if role in self._numbered_roles]
        if not styles:
            return
        theirs = self._list_of(styles[0])
        ids = [each.get(qn("w:styleId")) for each in styles]
        number = theirs or self._add(_heading_level(level, style) for level, style in enumerate(ids))
        for level, style in enumerate(styles):
            if not (theirs and self._list_of(style)):
                numbering = style.get_or_add_pPr().get_or_add_numPr()
                numbering[:] = _reference(number, level)[:]

    def of(self, paragraph: Paragraph) -> Xml:
        if paragraph.role in self._numbered_roles and not paragraph.number:
            return _reference(self._unnumbered, 0)
        of, look = paragraph.item_of, paragraph.format
        if of is None:
            return None
        key = (of.bullet, of.level, look.left, look.first_line) if of.bullet else of
        if key not in self._lists:
            indent = (look.left, -look.first_line)
            self._lists[key] = self._add(
                _level(level, of.kind, of.bullet or f"%{level + 1}.", indent, start=of.start)
                for level in range(of.level + 1)
            )
        return _reference(self._lists[key], of.level)

    @cached_property
    def _unnumbered(self) -> int:
        level = _level(0, "none", "", (0, 0))
        level.insert(2, w("suff", val="nothing"))
        return self._add([level])

    def _list_of(self, style: Xml) -> int:
        number = "".join(style.xpath("w:pPr/w:numPr/w:numId/@w:val"))
        return int(number) if number in self._root.xpath("w:num/@w:numId") else 0

    def _add(self, levels: Iterable[Xml]) -> int:
        abstract = max(map(int, self._root.xpath("w:abstractNum/@w:abstractNumId")), default=0) + 1
        number = max(map(int, self._root.xpath("w:num/@w:numId")), default=0) + 1
        definition = w("abstractNum", w("multiLevelType", val="multilevel"), *levels, abstractNumId=abstract)
        self._root.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
        instance = w("num", w("abstractNumId", val=abstract), numId=number)
        self._root.insert_element_before(instance, "w:numIdMacAtCleanup")
        return number


def _reference(number: int, level: int) -> Xml:
    return w("numPr", w("ilvl", val=level), w("numId", val=number))


def _heading_level(level: int, style: str) -> Xml:
    pattern = ".".join(f"%{each + 1}" for each in range(level + 1))
    indent = 22 + 6 * level
    return _level(level, "decimal", pattern, (indent, indent), style=style)


def _level(
    level: int, kind: str, pattern: str, indent: tuple[float, float], start: int = 1, style: str = ""
) -> Xml:
    return w(
        "lvl",
        w("start", val=start),
        w("numFmt", val=kind),
        w("pStyle", val=style) if style else None,
        w("lvlText", val=pattern),
        w("lvlJc", val="left"),
        w("pPr", w("ind", left=twips(indent[0]), hanging=twips(indent[1]))),
        ilvl=level,
    )
