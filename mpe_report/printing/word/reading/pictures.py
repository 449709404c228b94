"""Pictures that the HTML holds. Nothing is fetched, and no file that the HTML names is read."""

import base64
import re
from contextlib import suppress
from copy import deepcopy
from functools import cached_property
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import resvg_py
from PIL import Image, ImageFont, ImageOps

from ..blocks import Picture
from .css import points
from .node import Node

_DOTS_PER_POINT = 300 / 72
_TALLEST = 600  # so that it fits on a page
_SVG = "{http://www.w3.org/2000/svg}"
_DECLARATION = "{http://www.w3.org/2000/xmlns/}"  # the HTML parser keeps `xmlns` as an attribute
_PAINT = ("fill", "stroke", "opacity", "color", "font-", "text-anchor", "stop-")
_UNREADABLE = (OSError, ValueError, SyntaxError, Image.DecompressionBombError)


class Pictures:
    def __init__(self, faces: list[tuple[str, str]], folder: Path) -> None:
        """resvg takes fonts only as files, so those of the HTML are written to `folder`."""
        self._faces, self._folder = faces, folder

    def read(self, node: Node, room: float) -> Picture | None:
        """From an <img> or <svg>. None if it cannot be drawn."""
        with suppress(*_UNREADABLE):
            if node.tag == "svg":
                return self._drawing(_with_styles(node), node, room)
            data = _decoded(node.get("src"))
            if "svg" in node.get("src").partition(",")[0]:
                return self._drawing(ElementTree.fromstring(data), node, room)
            return _photograph(data, node, room)
        return None

    @cached_property
    def _families(self) -> dict[str, str]:
        """The name inside each font, by its name in the CSS."""
        names = {}
        for number, (family, address) in enumerate(self._faces):
            with suppress(*_UNREADABLE):
                data = _decoded(address)
                if not data.startswith(b"wOF"):  # resvg reads no web font
                    names[family] = ImageFont.truetype(BytesIO(data)).getname()[0] or family
                    (self._folder / f"{number:03}.ttf").write_bytes(data)
        return names

    def _drawing(self, svg: Element, node: Node, room: float) -> Picture:
        box = [float(each) for each in svg.get("viewBox", "").replace(",", " ").split()[2:]]
        across, down = points(svg.get("width", "")), points(svg.get("height", ""))
        if len(box) == 2 and min(box) > 0 and not (across and down):
            across = across or (down * box[0] / box[1] if down else room)
            down = across * box[1] / box[0]
        natural = (across or 225, down or 112.5)
        width, height = _size(node, natural, room)
        svg.set("viewBox", svg.get("viewBox") or f"0 0 {natural[0] / 0.75} {natural[1] / 0.75}")
        svg.set("width", str(max(1, round(width * _DOTS_PER_POINT))))
        svg.set("height", str(max(1, round(height * _DOTS_PER_POINT))))
        for each in svg.iter():
            self._drop_outside_links(each)
        names = list(self._families.values())
        sans = next((name for name in names if "Sans" in name), names[0] if names else None)
        png = resvg_py.svg_to_bytes(
            ElementTree.tostring(svg, "unicode"),
            dpi=96,
            skip_system_fonts=bool(names),  # or a page with no font of its own would lose the text
            font_files=sorted(map(str, self._folder.iterdir())),
            font_family=sans,
            sans_serif_family=sans,
            serif_family=next((name for name in names if "Serif" in name), sans),
        )
        return Picture(bytes(png), width, height, description(node), node.style.floats)

    def _drop_outside_links(self, element: Element) -> None:
        """Drop what points outside the drawing, and call the fonts by their own names."""
        inside = ("data:",) if str(element.tag).lower().endswith("image") else ("#",)
        for name, value in list(element.attrib.items()):
            is_outside = name.endswith("href") and not (value.startswith(inside) and _is_whole(value))
            if is_outside or name.startswith(_DECLARATION):
                del element.attrib[name]
            elif name in ("font-family", "style"):
                for family, own in self._families.items():
                    value = re.sub(rf"""["']?{re.escape(family)}["']?""", f"'{own}'".replace("\\", ""), value)
                element.set(name, value)


def description(node: Node) -> str:
    """A drawing's words and figures follow its name, since they cannot be read from the picture."""
    title = node.element.findtext(f"{_SVG}title") or node.get("title")
    texts = ["".join(each.itertext()) for each in node.element.iter(f"{_SVG}text")]
    parts = (node.get("alt") or node.get("aria-label") or title, "; ".join(texts))
    return " ".join(". ".join(filter(None, parts)).split())


def _is_whole(address: str) -> bool:
    """resvg takes a data address with no comma for the name of a file."""
    return address.startswith("#") or "," in address.partition("#")[0]


def _decoded(address: str) -> bytes:
    kind, _, payload = address.strip().partition(",")
    if not kind.startswith("data:"):
        raise ValueError("not embedded")
    data = unquote_to_bytes(payload)
    return base64.b64decode(data) if kind.endswith(";base64") else data


def _with_styles(node: Node) -> Element:
    """A copy of an inline drawing that carries what the page's CSS says of it."""
    svg = deepcopy(node.element)
    copies = dict(zip(node.element.iter(), svg.iter(), strict=True))
    for each in (node, *node.descendants()):
        paint = [f"{k}:{' '.join(v)}" for k, v in each.style.declared.items() if k.startswith(_PAINT)]
        if paint and each.element in copies:
            copies[each.element].set("style", ";".join([each.get("style"), *paint]).lstrip(";"))
    return svg


def _photograph(data: bytes, node: Node, room: float) -> Picture:
    with Image.open(BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF")) as opened:
        image = ImageOps.exif_transpose(opened)
        is_upright = opened.getexif().get(0x0112, 1) == 1
        if not (is_upright and (opened.format == "PNG" or data[6:10] == b"JFIF")):
            image.convert("RGBA").save(converted := BytesIO(), "PNG")
            data = converted.getvalue()
    width, height = _size(node, (image.width * 0.75, image.height * 0.75), room)
    return Picture(data, width, height, description(node), node.style.floats)


def _size(node: Node, natural: tuple[float, float], room: float) -> tuple[float, float]:
    style, shape = node.style, natural[0] / natural[1]
    width, height = style.length("width", room), style.length("height")
    if not (width or height):
        width, height = points(node.get("width"), whole=room) or 0, points(node.get("height")) or 0
    widths = (
        width or height * shape or natural[0],
        height * shape,
        style.length("max-width", room),
        style.length("max-height") * shape,
        _TALLEST * shape,
        room,
    )
    width = min(each for each in widths if each > 0)
    return width, width / shape
