"""Numbers that Word can keep up to date: of headings, captions, cross-references and the contents."""

import re
from collections import Counter
from dataclasses import replace
from urllib.parse import unquote

from ..blocks import CAPTION, HEADINGS, Block, Paragraph, Text, paragraphs_in
from .node import Node

_LABEL = re.compile(r"([^\W\d_]+)(\s)(\d+)(?=[.:]?(?:\s|$))")


def mark_outline(blocks: list[Block], body: Node) -> None:
    paragraphs = list(paragraphs_in(blocks))
    _number_headings([each for each in paragraphs if each.role in HEADINGS])
    _number_captions([each for each in paragraphs if each.role == CAPTION])
    headings = {anchor: each for each in paragraphs if each.role in HEADINGS for anchor in each.anchors}
    navigation = (each for nav in body.descendants() if nav.tag == "nav" for each in nav.descendants())
    listed = {each.get("href") for each in navigation if each.get("href").startswith("#")}
    for paragraph in paragraphs:
        links = {each.link if isinstance(each, Text) else "" for each in paragraph.inlines}
        if len(links) == 1 and links <= listed and (anchor := unquote(links.pop()[1:])) in headings:
            _make_entry(paragraph, headings[anchor], anchor)


def _texts(paragraph: Paragraph) -> list[Text]:
    return [each for each in paragraph.inlines if isinstance(each, Text)]


def _drop_characters(paragraph: Paragraph, length: int) -> None:
    for text in _texts(paragraph):
        text.text, length = text.text[length:], max(length - len(text.text), 0)
    paragraph.inlines = [each for each in paragraph.inlines if not isinstance(each, Text) or each.text]


def _number_headings(headings: list[Paragraph]) -> None:
    """A number is left to Word only if Word would count the same, and it stands in an element of its own."""
    counts: list[int] = []
    for heading in headings:
        level, texts = HEADINGS.index(heading.role), _texts(heading)
        if level <= len(counts) and len(texts) > 1:
            following = [*counts[:level], counts[level] + 1 if level < len(counts) else 1]
            number = ".".join(map(str, following))
            if texts[0].text.strip() == number and (typed := re.match(r"\S+\s+", heading.text)):
                counts, heading.number = following, number
                _drop_characters(heading, typed.end())


def _number_captions(captions: list[Paragraph]) -> None:
    counts = Counter[str]()
    for caption in captions:
        first = next(iter(caption.inlines), None)
        label = _LABEL.match(caption.text)
        if label and isinstance(first, Text) and label[3] == str(counts[label[1]] + 1):
            counts[label[1]] += 1
            number = replace(first, text=label[3], field=f"SEQ {label[1]} \\* ARABIC")
            word = replace(first, text=label[1] + label[2])
            _drop_characters(caption, label.end())
            caption.inlines[:0] = [word, number]


def _make_entry(entry: Paragraph, heading: Paragraph, anchor: str) -> None:
    entry.role, entry.name = f"toc {HEADINGS.index(heading.role) + 1}", ""
    entry.entry_for, entry.item_of = anchor, None
    entry.format = replace(entry.format, first_line=0)
    texts = _texts(entry)
    if heading.number and (typed := re.match(rf"{re.escape(heading.number)}\s+", entry.text)):
        _drop_characters(entry, typed.end())
        entry.inlines.insert(0, replace(texts[0], text=f"{heading.number}\t"))
