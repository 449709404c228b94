"""The HTML's text, properties and page references, for PlutoPrint and the browsers."""

import re
from html import unescape

# Only WeasyPrint has target-counter(). The others print twice, and are given the page as an attribute.
PAGE_OF_TARGET = re.compile(r"target-counter\(\s*attr\(href(?: url)?\)\s*,\s*page\s*\)")
PAGE_ATTRIBUTE = "data-page"

_NOT_TEXT = re.compile(r"<style\b.*?</style>|<[^>]*>", re.S | re.I)
_META = re.compile(r"<meta\b[^>]*>", re.I)
_ATTRIBUTE = re.compile(r"""([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_PROPERTIES = {"author": "/Author", "description": "/Subject", "generator": "/Creator"}


def text_of(html: str) -> str:
    return unescape(_NOT_TEXT.sub("", html))


def properties_of(html: str) -> dict[str, str]:
    """The PDF's properties that the page names. A build recognises its own PDFs by /Creator."""
    properties: dict[str, str] = {}
    for tag in _META.findall(html):
        given = {name.lower(): unescape("".join(value)) for name, *value in _ATTRIBUTE.findall(tag)}
        if key := _PROPERTIES.get(given.get("name", "").lower()):
            properties.setdefault(key, given.get("content", ""))
    return properties
