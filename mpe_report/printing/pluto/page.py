"""An exhibit's HTML, fitted for PlutoPrint."""

import re
from collections.abc import Mapping
from itertools import count
from urllib.parse import quote, unquote

from cssselect2 import ElementWrapper
from lxml import etree
from lxml.etree import _Element as Element

from ..cascade import Sheets, is_for_print
from ..draft import PAGE_ATTRIBUTE, PAGE_OF_TARGET, Place
from . import fonts, words
from .breaks import PROPERTIES, break_page_before, keep_together, style_of
from .draft import Bookmark

_IN_HEAD = {"title", "meta", "link", "base", "style", "script"}
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
# A run of blocks that starts above this share of the page's height is too tall for any page.
_TOP_OF_PAGE = 0.75


class Page:
    def __init__(self, html: str) -> None:
        self._root = _parsed(html)
        self._numbers = count(1)
        self.broken_fonts: list[str] = []
        css = self._read_sheets()
        links = [each for each in self._root.iter("a") if each.get("href", "").startswith("#")]
        self._numbered_links = links if any(map(PAGE_OF_TARGET.search, css)) else []
        self.number_links({})

        sheets = Sheets(only=PROPERTIES)
        for sheet in css:
            sheets.add(sheet)
        body = next(each for each in ElementWrapper.from_html_root(self._root) if each.local_name == "body")
        # A PDF gives the place of an element only if something links to it.
        self._hidden_links = self._root.makeelement("div", style="display:none !important")
        self.top_anchor = self._anchor(self._root)
        self.bookmarks = self._bookmarks(body, sheets)
        self._unchecked = [
            (run[0], self._anchor(run[0].element), self._anchor(run[-1].element))
            for run in keep_together(body, sheets)
        ]
        words.set_long_words_apart(body.etree_element)
        body.etree_element.append(self._hidden_links)
        etree.SubElement(self._hidden_links, "style").text = words.STYLE

    def html(self) -> str:
        return etree.tostring(self._root, method="html", encoding="unicode", doctype="<!doctype html>")

    def fix_a_break(self, places: Mapping[str, Place]) -> bool:
        """Moves the first run of blocks that a draft has parted. Only the next draft can judge the rest."""
        while self._unchecked:
            block, first, last = self._unchecked.pop(0)
            start, end = places.get(first), places.get(last)
            if start and end and start.page != end.page and start.top < _TOP_OF_PAGE * start.page_height:
                break_page_before(block)
                return True
        return False

    def number_links(self, places: Mapping[str, Place]) -> bool:
        """Tells each link of the contents its page. Gives whether any has changed."""
        before = [link.get(PAGE_ATTRIBUTE) for link in self._numbered_links]
        for link in self._numbered_links:
            place = places.get(unquote(link.get("href", "")[1:]))
            link.set(PAGE_ATTRIBUTE, str(place.page if place else 0))
        return before != [link.get(PAGE_ATTRIBUTE) for link in self._numbered_links]

    def _read_sheets(self) -> list[str]:
        """Fits each style sheet, and gives those for print as they were written, without their fonts."""
        sheets = []
        for element in self._root.iter("style"):
            sheet = element.text or "" if is_for_print(element.get("media", "")) else ""
            sheets.append(fonts.FONT_FACE.sub("", sheet))
            sheet = PAGE_OF_TARGET.sub(f"attr({PAGE_ATTRIBUTE})", sheet)
            element.text = fonts.FONT_FACE.sub(self._named_font, sheet)
        return sheets

    def _named_font(self, rule: re.Match[str]) -> str:
        named = fonts.with_own_name(rule[0])
        if named is None:
            self.broken_fonts.append(fonts.family_of(rule[0]))
        return named or ""

    def _bookmarks(self, node: ElementWrapper, sheets: Sheets) -> list[Bookmark]:
        element = node.etree_element
        if element.tag in _HEADINGS:
            level = style_of(node, sheets).get("bookmark-level", element.tag[1])
            title = " ".join("".join(element.itertext()).split())
            is_shown = title and level.isdecimal() and int(level) > 0
            return [Bookmark(int(level), title, self._anchor(element))] if is_shown else []
        if next(element.iter(*_HEADINGS), None) is None:
            return []
        return [each for child in node.iter_children() for each in self._bookmarks(child, sheets)]

    def _anchor(self, element: Element) -> str:
        anchor = element.get("id") or f"place-{next(self._numbers)}"
        element.set("id", anchor)
        etree.SubElement(self._hidden_links, "a", href=f"#{quote(anchor)}")
        return anchor


def _parsed(html: str) -> Element:
    """lxml is many times as fast as an HTML5 parser in Python."""
    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(html.encode() + b"<body>", parser)
    # With no <body> tag before it, a <section> is left in the head.
    next(root.iter("body"))[:0] = [each for each in root.iterfind("head/*") if each.tag not in _IN_HEAD]
    return root
