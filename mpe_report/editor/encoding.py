"""New text in the encoding and with the line ends of the file that it replaces."""

import re
from collections import Counter
from contextlib import suppress
from difflib import SequenceMatcher

from ..spec.problems import Invalid
from ..spec.text.files import decode, encoding_of

_LINE = re.compile(r"([^\r\n]*)(\r{0,2}\n|\r|\Z)")
_BYTE_ORDER_MARK = "\ufeff"


def encoded_like(text: str, original: bytes) -> bytes:
    """UTF-8 serves if the file's own encoding lacks a character, or would be taken for another."""
    try:
        codec = _exact_codec(original)
        old = original.decode(codec)
    except (Invalid, UnicodeError):
        codec, old = "utf-8", original.decode(errors="replace")
    mark = _BYTE_ORDER_MARK * old.startswith(_BYTE_ORDER_MARK)
    new = mark + _with_line_ends(text, old.removeprefix(mark))
    with suppress(UnicodeError, Invalid):
        if decode(data := new.encode(codec), "") == text:
            return data
    return new.encode(errors="replace")


def _exact_codec(data: bytes) -> str:
    """A codec that leaves the byte-order mark in the text, and keeps the byte order."""
    encoding = encoding_of(data, "")
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if data.startswith(b"\xff") else "-be")
    return encoding.removesuffix("-sig")


def _with_line_ends(text: str, old: str) -> str:
    """A line that was kept keeps its own end. The others take the file's commonest."""
    before = _LINE.findall(old)
    ends = Counter(end for _, end in before if end)
    usual = ends.most_common(1)[0][0] if ends else "\n"
    if len(ends) <= 1:
        return text.replace("\n", usual)
    *lines, last = text.split("\n")
    written = [line + usual for line in lines]
    for was, now, size in SequenceMatcher(None, [line for line, _ in before], lines).get_matching_blocks():
        written[now : now + size] = [line + (end or usual) for line, end in before[was : was + size]]
    return "".join(written) + last
