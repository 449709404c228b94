"""Recognising our output files by their content, for a folder whose manifest is lost."""

import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_LARGEST = 200_000_000
_MARKS = {
    ".html": rb'<meta name="generator" content="mpe-report ',
    ".json": rb'\A\{\s*"format": .*"versions": \{\s*"mpe_report": ',
    ".csv": rb'\A\xef\xbb\xbf"(rules","environment|exhibit",[^\n]*"verdict)","distance_cm",',
    ".svg": rb"<!-- mpe-report -->",
    ".pdf": rb"/Creator ?\(mpe(-|\\055)report ",
}
_PACKED_OBJECTS = re.compile(rb"/ObjStm.{0,200}?stream\r?\n", re.S)


def is_marked(path: Path) -> bool:
    mark = _MARKS.get(path.suffix)
    try:
        if (mark is None and path.suffix != ".docx") or not path.is_file():
            return False
        with path.open("rb") as file:
            data = file.read(_LARGEST)
    except OSError:
        return False
    if mark is None:
        from ...printing.word import is_ours

        return is_ours(data)
    return any(re.search(mark, part, re.S) for part in _parts(data))


def _parts(data: bytes) -> Iterator[bytes]:
    """A PDF may keep its properties in a compressed stream."""
    yield data
    for stream in _PACKED_OBJECTS.finditer(data):
        with suppress(zlib.error):
            yield zlib.decompressobj().decompress(memoryview(data)[stream.end() :], _LARGEST)
