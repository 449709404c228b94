import io
import zlib
from xml.etree import ElementTree

import pytest
from PIL import Image

from mpe_report.spec.model.logo import printable

SVG = "http://www.w3.org/2000/svg"


def saved(image, kind, **options):
    output = io.BytesIO()
    image.save(output, kind, **options)
    return output.getvalue()


def opened(data):
    return Image.open(io.BytesIO(printable(data, "logo").data))


@pytest.mark.parametrize(
    "data",
    [
        saved(Image.new("RGBA", (4, 2)), "PNG"),
        saved(Image.new("L", (4, 2)), "JPEG"),
        f'<!-- é --><svg xmlns="{SVG}"/>'.encode(),
    ],
    ids=["png", "jpeg", "svg"],
)
def test_an_ordinary_picture_is_left_as_it_is(data):
    assert printable(data, "logo").data == data


def test_16_bit_grey_keeps_its_shades_and_its_clear_parts():
    levels = b"".join(level.to_bytes(2, "little") for level in (0, 0x8080, 0xFFFF))
    image = Image.frombytes("I;16", (3, 1), levels)
    assert opened(saved(image, "PNG")).tobytes() == bytes([0, 128, 255])
    with_clear = saved(image, "PNG")
    chunk = b"tRNS\xff\xff"
    with_clear = with_clear[:33] + b"\0\0\0\2" + chunk + zlib.crc32(chunk).to_bytes(4) + with_clear[33:]
    assert opened(with_clear).tobytes() == bytes([0, 255, 128, 255, 255, 0])


def test_a_jpeg_for_the_press_becomes_rgb():
    image = opened(saved(Image.new("CMYK", (8, 8), (0, 255, 255, 0)), "JPEG"))
    assert image.getpixel((4, 4)) == pytest.approx((255, 0, 0), abs=3)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_picture_stored_on_its_side_is_turned_upright(kind):
    turned = Image.Exif()
    turned[0x0112] = 6
    image = opened(saved(Image.new("RGB", (2, 4)), kind, exif=turned))
    assert (image.size, dict(image.getexif())) == ((4, 2), {})


@pytest.mark.parametrize(
    "data",
    [
        "<svg><text>é</text></svg>".encode(),
        '<svg xmlns="http://www.w3.org/2000/SVG"><text>é</text></svg>'.encode(),
        f'<?xml version="1.0" encoding="cp1252"?><svg xmlns="{SVG}"><text>é</text></svg>'.encode("cp1252"),
    ],
)
def test_an_svg_is_put_into_its_namespace_and_utf_8(data):
    root = ElementTree.fromstring(printable(data, "logo").data.decode())
    assert [(each.tag, each.text) for each in root.iter()] == [
        (f"{{{SVG}}}svg", None),
        (f"{{{SVG}}}text", "é"),
    ]
