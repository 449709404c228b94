"""A PDF as PlutoPrint or a browser printed it: what can be read from it, and its finishing."""

import re
from dataclasses import dataclass
from functools import cached_property
from html import unescape
from io import BytesIO
from typing import Any
from unicodedata import normalize

from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject

# Text is written as glyph numbers of four hex digits. Number 0 is a font's box for what it lacks.
_MISSING_GLYPH = re.compile(rb"<(?:[0-9A-F]{4})*?0000(?:[0-9A-F]{4})*> Tj")
# Only WeasyPrint has target-counter(). The others print twice, and are given the page as an attribute.
PAGE_OF_TARGET = re.compile(r"target-counter\(\s*attr\(href(?: url)?\)\s*,\s*page\s*\)")
PAGE_ATTRIBUTE = "data-page"

_NOT_TEXT = re.compile(r"<style\b.*?</style>|<[^>]*>", re.S | re.I)
_META = re.compile(r"<meta\b[^>]*>", re.I)
_ATTRIBUTE = re.compile(r"""([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_PROPERTIES = {"author": "/Author", "description": "/Subject", "generator": "/Creator"}


@dataclass(frozen=True)
class Place:
    """`page` counts from 1. The lengths are in points, from the bottom left corner."""

    page: int
    left: float
    top: float
    page_height: float


class Draft:
    def __init__(self, data: bytes) -> None:
        self._reader = PdfReader(BytesIO(data))

    @property
    def producer(self) -> str:
        about = self._reader.metadata
        return about.producer or "" if about else ""

    @cached_property
    def places(self) -> dict[str, Place]:
        """Where each `id` stands that a link points to."""
        places = {}
        for name, target in self._reader.named_destinations.items():
            if (index := self._reader.get_destination_page_number(target)) is not None:
                height = self._reader.pages[index].mediabox.height
                place = Place(index + 1, float(target.left or 0), float(target.top or 0), height)
                places[name.removeprefix("/")] = place
        return places

    def undrawn(self, html: str) -> list[str]:
        """The characters of the page that no font had. The PDF shows only that there are some, not which."""
        if not self._shows_missing_glyph():
            return []
        drawn = set().union(*(page.extract_text() for page in self._reader.pages))
        drawn.update(normalize("NFKC", "".join(drawn)))  # an equation's π is drawn as the italic 𝜋
        text = unescape(_NOT_TEXT.sub("", html))
        return [each for each in text if each.isprintable() and not each.isascii() and each not in drawn]

    def finished(self, html: str) -> bytes:
        """The final PDF. Dates and structure tags are removed, since they differ from run to run."""
        self._remove_tags()
        writer = PdfWriter(clone_from=self._reader)
        writer.pdf_header = self._reader.pdf_header
        undated = {key: value for key, value in (writer.metadata or {}).items() if "Date" not in key}
        writer.metadata = undated | _properties_of(html)
        self._complete(writer)
        output = BytesIO()
        writer.write(output)
        return output.getvalue()

    def _shows_missing_glyph(self) -> bool:
        contents = (page.get_contents() for page in self._reader.pages)
        return any(_MISSING_GLYPH.search(content.get_data()) for content in contents if content is not None)

    def _remove_tags(self) -> None:
        root = self._reader.root_object
        root.pop(NameObject("/StructTreeRoot"), None)
        root.pop(NameObject("/MarkInfo"), None)
        outline: list[Any] = [root["/Outlines"]] if "/Outlines" in root else []
        while outline:
            item = outline.pop()
            item.pop("/SE", None)
            outline += [item[link] for link in ("/First", "/Next") if link in item]

    def _complete(self, writer: PdfWriter) -> None:
        """Adds what the engine left out."""


def _properties_of(html: str) -> dict[str, str]:
    """The PDF's properties that the page names. A build recognises its own PDFs by /Creator."""
    properties: dict[str, str] = {}
    for tag in _META.findall(html):
        given = {name.lower(): unescape("".join(value)) for name, *value in _ATTRIBUTE.findall(tag)}
        if key := _PROPERTIES.get(given.get("name", "").lower()):
            properties.setdefault(key, given.get("content", ""))
    return properties
