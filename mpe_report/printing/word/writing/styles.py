"""A named style for each look that paragraphs and text have. The reference document's own styles stay."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from docx.oxml.ns import qn

from ..blocks import BODY, HEADINGS, TABLE_HEADING, TABLE_TEXT, Font, Format, Paragraph, Text
from .markup import Xml, commonest, font_properties, group, indents, paragraph_border, shading, twips, w

NORMAL = "Normal"
BUILT_IN = re.compile(
    r"Normal( Table)?|Body Text|Title|Quote|Strong|Emphasis|Hyperlink|caption|header|footer"
    r"|(heading|toc) \d|List (Bullet|Number)( \d)?",
    re.IGNORECASE,
)
_ALIGNED = {"left": "Left", "center": "Centred", "right": "Right", "both": "Justified"}
_LANGUAGES = {"en": "en-US", "fr": "fr-CA"}  # Word checks spelling only for a language with its region


class StyleSheet:
    def __init__(self, root: Xml) -> None:
        self._root = root
        styles = [each for each in root.findall(qn("w:style")) if each.get(qn("w:styleId"))]
        self._ids = {each.get(qn("w:styleId")).casefold() for each in styles}
        # Word stores a built-in style under its English name, and translates only the id.
        self._named = {(each.name_val or "").casefold(): each for each in styles}
        for style in styles:
            if _kind(style) == "paragraph" and (role := _role(style)):
                self._named.setdefault(role.casefold(), style)

    def find(self, name: str) -> Xml:
        return self._named.get(name.casefold())

    def ensure(self, name: str, kind: str, *properties: Xml, base: str = "", following: str = "") -> str:
        """The id of the style, which is added unless it is there. `base` and `following` are ids."""
        while (found := self.find(name)) is not None and _kind(found) != kind:
            name += " (Exhibit)"
        if found is not None:
            return str(found.get(qn("w:styleId")))
        style_id = re.sub(r"[^A-Za-z0-9]", "", name.title()) or "Style"
        while style_id.casefold() in self._ids:
            style_id += "0"
        style = w(
            "style",
            w("name", val=name),
            w("basedOn", val=base) if base else None,
            w("next", val=following) if following else None,
            w("qFormat") if kind != "table" else None,
            *properties,
            type=kind,
            default=1 if name in (NORMAL, "Normal Table") else None,
            customStyle=None if BUILT_IN.fullmatch(name) else 1,
            styleId=style_id,
        )
        self._root.append(style)
        self._ids.add(style_id.casefold())
        self._named[name.casefold()] = style
        return style_id


def _kind(style: Xml) -> str:
    return str(style.get(qn("w:type"), "paragraph"))


def _role(style: Xml) -> str:
    """Other programs translate the name too, so a style is also known by what it does."""
    if style.get(qn("w:default")) in ("1", "true", "on"):
        return NORMAL
    level = "".join(style.xpath("w:pPr/w:outlineLvl/@w:val"))
    is_heading = level in ("0", "1", "2", "3", "4") and (style.name_val or "").endswith(str(int(level) + 1))
    return HEADINGS[int(level)] if is_heading else ""


@dataclass(frozen=True)
class ParagraphStyle:
    id: str
    format: Format
    before: float = 0
    after: float = 0
    keeps_with_next: bool = False
    is_theirs: bool = False


def language(tag: str) -> Xml:
    return w("lang", val=_LANGUAGES.get(tag, tag[:35])) if tag else None


class Styles:
    def __init__(self, sheet: StyleSheet, body: Font, width: float, *, has_reference: bool) -> None:
        """`body` is the font of the HTML's body, and `width` that of the text on the page."""
        self.sheet, self._width, self._has_reference = sheet, width, has_reference
        self._normal = ParagraphStyle(sheet.ensure(NORMAL, "paragraph"), Format(body))
        self._styles: dict[tuple[str, Format], ParagraphStyle] = {}
        self._roles: dict[str, ParagraphStyle] = {}
        self._names: dict[str, object] = {}

    def define(self, paragraphs: Sequence[Paragraph]) -> None:
        """A role's usual look is its own style. Each other look is a style based on that one."""
        looks: dict[str, dict[Format, list[Paragraph]]] = defaultdict(lambda: defaultdict(list))
        for paragraph in paragraphs:
            looks[paragraph.role][paragraph.format].append(paragraph)
        self._names |= dict.fromkeys(map(str.casefold, looks))
        for role in sorted(looks, key=lambda each: each != BODY):
            ranked = sorted(looks[role].values(), key=_plainness, reverse=True)
            base = self._roles[role] = self._add(role, ranked[0], self._normal)
            for alike in ranked[1:]:
                self._add(self._free_name(_variant_name(alike, base.format), alike[0].format), alike, base)

    def of(self, paragraph: Paragraph) -> ParagraphStyle:
        return self._styles[paragraph.role, paragraph.format]

    def gap(self) -> str:
        """For the empty paragraph that keeps two tables apart."""
        spacing = w("spacing", before=0, after=0, line=20, lineRule="exact")
        return self.sheet.ensure("Table Gap", "paragraph", w("pPr", spacing), base=self._normal.id)

    def run_properties(self, text: Text, base: Font) -> list[Xml]:
        """A character style, and direct formatting for what a style cannot safely set.

        In Word, a bold character style turns bold off in a paragraph whose style is bold, as a reference
        document's may be. The same holds for italic. So those two are set directly unless it is safe.
        """
        font, is_safe = text.font, not self._has_reference
        direct = replace(
            base,
            bold=font.bold and (base.bold or not is_safe),
            italic=font.italic and (base.italic or not is_safe),
            shift=font.shift,
        )
        styled = replace(
            font,
            bold=base.bold or (font.bold and is_safe),
            italic=base.italic or (font.italic and is_safe),
            shift=base.shift,
        )
        properties = font_properties(direct, base)
        if own := font_properties(styled, base):
            key = tuple((each.tag, *each.attrib.values()) for each in own)
            plain = {replace(base, bold=True): "Strong", replace(base, italic=True): "Emphasis"}
            name = plain.get(styled) or self._free_name(f"{text.name or 'Marked'} Characters", key)
            properties.insert(0, w("rStyle", val=self.sheet.ensure(name, "character", w("rPr", *own))))
        return properties

    def _free_name(self, name: str, look: object) -> str:
        numbered, number = name, 1
        while self._names.setdefault(numbered.casefold(), look) != look:
            number += 1
            numbered = f"{name} ({number})"
        return numbered

    def _add(self, name: str, alike: list[Paragraph], base: ParagraphStyle) -> ParagraphStyle:
        role, look, was = alike[0].role, alike[0].format, base.format
        before, after = commonest((each.before, each.after) for each in alike)
        keeps = not role.startswith("Table") and all(each.keep_with_next for each in alike)
        is_role, is_new = name == role, self.sheet.find(name) is None
        spacing = {"before": twips(max(before, 0)), "after": twips(max(after, 0))}
        properties = group(
            "pPr",
            keeps != base.keeps_with_next and w("keepNext", val=None if keeps else 0),
            look.frame != was.frame and paragraph_border(look.frame),
            look.frame.shading != was.frame.shading and shading(look.frame.shading),
            is_role and self.tabs(role, look),
            (is_role or (before, after, look.line_spacing) != (base.before, base.after, was.line_spacing))
            and w("spacing", **spacing, line=round(240 * look.line_spacing), lineRule="auto"),
            (is_role or _indents(look) != _indents(was)) and role not in HEADINGS and indents(look),
            (look.align != was.align or role.startswith("Table")) and w("jc", val=look.align),
            is_role and role in HEADINGS and w("outlineLvl", val=HEADINGS.index(role)),
        )
        following = self._roles.get(BODY, self._normal).id if role in (*HEADINGS, "Title") else ""
        font = group("rPr", *font_properties(look.font, was.font))
        style_id = self.sheet.ensure(name, "paragraph", properties, font, base=base.id, following=following)
        style = self._styles[role, look] = ParagraphStyle(
            style_id, look, before, after, keeps and is_new, not is_new
        )
        return style

    def tabs(self, role: str, look: Format) -> Xml:
        """The tab stops of a line of the contents."""
        if not role.startswith("toc"):
            return None
        after_number = look.left + look.font.size * (1.2 + 0.7 * int(role[-1]))
        return w(
            "tabs",
            w("tab", val="left", pos=twips(after_number)),
            w("tab", val="right", leader="dot", pos=twips(self._width)),
        )


def _indents(look: Format) -> tuple[float, float, float]:
    return look.left, look.right, look.first_line


def _plainness(alike: list[Paragraph]) -> tuple[bool, bool, int]:
    unnamed = sum(not each.name for each in alike)
    return unnamed > 0, alike[0].format.align == "left", unnamed or len(alike)


def _variant_name(alike: list[Paragraph], base: Format) -> str:
    role, look = alike[0].role, alike[0].format
    name = commonest(each.name for each in alike)[:60]
    stem = role.upper() if role.startswith("toc") else role.title()
    if role not in (TABLE_TEXT, TABLE_HEADING):
        is_free = role == BODY and name and not BUILT_IN.fullmatch(name)
        return name if is_free else f"{stem} {name.removesuffix(stem)}".strip()
    is_alike = replace(look, align=base.align, font=replace(look.font, bold=base.font.bold)) == base
    words = (
        stem,
        "" if is_alike else name,
        "" if look.font.bold == base.font.bold else "Bold" if look.font.bold else "Regular",
        "" if look.align == base.align else _ALIGNED[look.align],
    )
    return " ".join(filter(None, words))
