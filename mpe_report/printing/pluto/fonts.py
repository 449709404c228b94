"""Naming each embedded font after its @font-face rule, as WeasyPrint does.

The weights of one typeface come with one name, and a PDF viewer may take two fonts of one name for the same.
"""

import re
import struct
from base64 import b64decode, b64encode
from functools import lru_cache
from io import BytesIO

from fontTools.ttLib.sfnt import SFNTReader, SFNTWriter

FONT_FACE = re.compile(r"@font-face\s*\{[^}]*\}", re.I)
_FAMILY = re.compile(r"""font-family\s*:\s*["']?([^"';}]*)""", re.I)
_IS_BOLD = re.compile(r"font-weight\s*:\s*(bold|[6-9]00)", re.I)
_IS_ITALIC = re.compile(r"font-style\s*:\s*(italic|oblique)", re.I)
_DATA = re.compile(r"(?<=;base64,)[A-Za-z0-9+/]*=*")
_POSTSCRIPT_NAME, _MACINTOSH = 6, 1
_NAME_RECORD = struct.Struct(">6H")  # platform, encoding, language, name ID, length and offset


def family_of(rule: str) -> str:
    found = _FAMILY.search(rule)
    return found[1].strip() if found else ""


@lru_cache(maxsize=16)
def with_own_name(rule: str) -> str | None:
    """None if the rule's font is damaged."""
    found = _DATA.search(rule)
    if not found:
        return rule
    descriptors = rule[: found.start()] + rule[found.end() :]
    words = re.findall(r"[A-Za-z0-9]+", family_of(descriptors)) or ["Font"]
    words += ["Bold"] * bool(_IS_BOLD.search(descriptors)) + ["Italic"] * bool(_IS_ITALIC.search(descriptors))
    try:
        data = _renamed(b64decode(found[0]), "-".join(words))
    except Exception:  # a damaged font can make fontTools raise anything
        return None
    return rule[: found.start()] + b64encode(data).decode() + rule[found.end() :]


def _renamed(data: bytes, name: str) -> bytes:
    """The other tables are copied unread, which is several times as fast as a `TTFont`."""
    font, output = SFNTReader(BytesIO(data), fontNumber=0), BytesIO()
    tables = {tag: font[tag] for tag in font.tables}
    if "name" in tables:
        tables["name"] = _with_postscript_name(tables["name"], name)
    writer = SFNTWriter(output, len(tables), font.sfntVersion)
    for tag, table in tables.items():
        writer[tag] = table
    writer.close()
    return output.getvalue()


def _with_postscript_name(table: bytes, name: str) -> bytes:
    """Appends the name and points its records there. fontTools' class for this table is slow to import."""
    _, count, strings_at = struct.unpack_from(">3H", table)
    edited = bytearray(table)
    for at in range(6, 6 + count * _NAME_RECORD.size, _NAME_RECORD.size):
        platform, encoding, language, name_id, _, _ = _NAME_RECORD.unpack_from(table, at)
        if name_id == _POSTSCRIPT_NAME:
            text = name.encode("ascii" if platform == _MACINTOSH else "utf-16-be")
            offset = len(edited) - strings_at
            _NAME_RECORD.pack_into(edited, at, platform, encoding, language, name_id, len(text), offset)
            edited += text
    return bytes(edited)
