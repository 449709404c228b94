"""Opening the user's files, in whatever encoding they were saved."""

import codecs
import re
from pathlib import Path
from typing import Protocol

from ..limits import MEGABYTE
from ..problems import Invalid, Where, nearest
from .code_pages import likeliest_code_page

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# Western text has no long run of accented letters, and leaves five bytes unused.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]")
# Japanese kana, a Chinese "±", "～" or "天線", and a short Russian word.
_HARDLY_WESTERN = re.compile(
    rb"\x83[\x40-\x96]|\xa1[\xc0\xab]|\xa4\xd1\xbd|\xe4\xc1|(?<![a-zA-Z])[\xc0-\xff]{3}"
)
# "Ã©" is UTF-8 mixed into another encoding.
_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\x9f\xa1-\xbf]|\xe2\x80[\x80-\xbf]")
_UTF8_AMONG_ASCII = re.compile(rb"(?<=[a-zA-Z0-9])(?:\xc3[\xa0-\xbf][a-z]|\xe2\x80[\x80-\xbf])")
_SAVE_AS_UTF8 = 'Save it as UTF-8 (in Excel, as "CSV UTF-8").'


class Source(Protocol):
    """Where a spec's files come from: the spec itself, its bases, tables, logo and last filing."""

    def read(self, path: Path, most: int, kind: str) -> bytes:
        """At most `most` bytes, or else `Invalid`. `kind` names the file in a message, as in "table"."""


class Disk:
    def read(self, path: Path, most: int, kind: str) -> bytes:
        try:
            if path.is_dir():
                raise Invalid(f'"{path}" is a folder. Name the {kind} inside it.')
            if not path.is_file():
                raise Invalid(f'"{path}" does not exist. {_nearby(path)}')
            with path.open("rb") as file:
                return within_limit(file.read(most + 1), path, most, kind)
        except OSError as error:
            advice = "Close it in any program that has it open, and check its permissions."
            raise Invalid(f'"{path}" cannot be read ({error.strerror}). {advice}') from None


class NoFiles:
    def read(self, path: Path, most: int, kind: str) -> bytes:
        raise Invalid(f'"{path}" is not opened, because this spec was given as text with no folder.')


DISK = Disk()


def within_limit(data: bytes, path: Path, most: int, kind: str) -> bytes:
    if len(data) > most:
        raise Invalid(f'"{path}" is over the limit of {most // MEGABYTE} MB for a {kind}.')
    return data


def _nearby(path: Path) -> str:
    names = [each.name for each in path.parent.iterdir()] if path.parent.is_dir() else []
    close = nearest(path.name, names, cutoff=0.8)
    return f'Did you mean "{close}"?' if close else "Check the name and its folder."


class UnknownEncoding(Invalid):
    """A table's `encoding` would settle it."""


def decode(data: bytes, file: str, encoding: str | None = None) -> str:
    """The text, with every line ending made a line feed."""
    encoding = encoding or encoding_of(data, file)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        message = f"The text is damaged, or is not in the encoding {encoding}. {_SAVE_AS_UTF8}"
        raise Invalid(message, _at(data, getattr(error, "start", 0), file)) from None
    text = re.sub(r"\r{0,2}\n|\r", "\n", text).rstrip("\x1a\x00").replace("\ufeff", "")
    if control := _CONTROL.search(text):
        where = Where(file, text.count("\n", 0, control.start()) + 1)
        raise Invalid("This is not a text file, or this line holds a control character: retype it.", where)
    return text


def encoding_of(data: bytes, file: str) -> str:
    """Unicode, or else the code page in which Windows saved the file."""
    if marked := marked_encoding(data) or _unmarked_utf16(data):
        return marked
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(data, file)
    return "utf-8"


def marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes and high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None


def _code_page(data: bytes, file: str) -> str:
    if b"\0" in data or data.startswith((b"%PDF", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8")):
        raise Invalid("This is not a text file. Check that the right file was named.", Where(file, 1))
    foreign, unlikely = _NOT_WESTERN.search(data), _HARDLY_WESTERN.search(data)
    if (foreign or unlikely) and not _UTF8_AMONG_ASCII.search(data) and (page := likeliest_code_page(data)):
        return page
    if foreign := foreign or _UTF8.search(data):
        message = f"The text is in an encoding that cannot be told, or in two. {_SAVE_AS_UTF8}"
        raise UnknownEncoding(message, _at(data, foreign.start(), file))
    return "cp1252"


def _at(data: bytes, offset: int, file: str) -> Where:
    return Where(file, data.count(b"\n", 0, offset) + 1)
