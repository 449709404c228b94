"""The laboratory's logo. A renderer leaves out a damaged picture without a word, so it is checked here.

A sound picture that some renderer would draw wrongly is converted. Any other is passed on as it is.
"""

from __future__ import annotations

import io
import warnings
from typing import TYPE_CHECKING, NamedTuple

from .. import limits
from ..kinds import PATH
from ..parse_context import ParseContext
from ..problems import Invalid
from ..text.nodes import Node

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "PNG", b"\xff\xd8\xff": "JPEG"}
_ORIENTATION = 0x0112
_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"


class Logo(NamedTuple):
    media_type: str
    data: bytes


def _read_logo(node: Node, context: ParseContext) -> Logo:
    path = context.path(node)
    return printable(context.source.read(path, limits.LOGO_BYTES, "logo"), str(path))


LOGO = PATH._replace(read=lambda node, context: context.once(_read_logo, node))


def printable(data: bytes, file: str) -> Logo:
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return Logo(f"image/{kind.lower()}", _pixels(data, kind, file))
    if svg := _svg(data):
        return Logo("image/svg+xml", svg)
    raise Invalid(f'"{file}" is not a PNG, JPEG or SVG picture, or is damaged. Save it as one of those.')


def _pixels(data: bytes, kind: str, file: str) -> bytes:
    from PIL import Image  # slow to import

    too_large = Invalid(f'"{file}" is over the limit of {limits.LOGO_PIXELS:,} pixels for a logo.')
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=[kind]) as image:
            if image.width * image.height > limits.LOGO_PIXELS:
                raise too_large
            _load_whole(image)
            is_plain = not image.mode.startswith(("I", "CMYK")) and image.getexif().get(_ORIENTATION, 1) == 1
            return data if is_plain else _converted(image, kind)
    except (Invalid, Image.DecompressionBombError):
        raise too_large from None
    except Exception:  # a damaged picture can make Pillow raise anything
        raise Invalid(f'"{file}" is a damaged {kind} picture. Save it again from the original.') from None


def _load_whole(image: Picture) -> None:
    """WeasyPrint, once imported, tells Pillow to accept a picture that is cut short."""
    from PIL import ImageFile

    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        image.load()
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient


def _converted(image: Picture, kind: str) -> bytes:
    """Upright, in 8 bits, and not in the colours of a printing press."""
    from PIL import ImageOps

    plain, output = ImageOps.exif_transpose(image) or image, io.BytesIO()
    if plain.mode == "CMYK":
        plain = plain.convert("RGB")
        plain.info.clear()
    elif plain.mode.startswith("I"):
        grey, clear = plain.convert("I"), plain.info.get("transparency")
        plain = grey.point([level >> 8 for level in range(2**16)], "L")
        plain.info.clear()
        if clear is not None:
            plain.putalpha(grey.point([0 if level == clear else 255 for level in range(2**16)], "L"))
    plain.save(output, kind, quality=95)
    return output.getvalue()


def _svg(data: bytes) -> bytes | None:
    """In UTF-8 and in the SVG namespace. Without either, a browser shows a broken picture."""
    from xml.etree import ElementTree

    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError):
        return None
    namespace, _, name = root.tag.rpartition("}")
    if name != "svg":
        return None
    if root.tag == f"{{{_SVG}}}svg" and data.decode(errors="ignore").encode() == data:
        return data
    for element in root.iter():
        element.tag = element.tag.removeprefix(f"{namespace}}}").removeprefix(f"{{{_SVG}}}")
        if link := element.attrib.pop(f"{{{_XLINK}}}href", None):
            element.set("href", link)
    root.set("xmlns", _SVG)
    return ElementTree.tostring(root, encoding="unicode").encode()
