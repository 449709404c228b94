"""What holds whichever engine prints."""

import io
import re
import tempfile
import threading
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer

import pdfplumber
import pytest
from PIL import Image

from mpe_report.batch.folder.folder import is_marked

NO_FONT_HAS = "\U00018b00\U00018b01"  # Khitan small script

TWO_SECTIONS = """
<style>
h1 { break-before: page }
a { display: block }
a::after { content: leader(".") target-counter(attr(href), page) }
</style>
<a href="#limits">Limits </a><a class="last" href="#sum">Sum </a>
<h1 id="limits">Limits</h1><table><tr><th>Band<th>Limit<tr><th>VHF<td>0.2</table>
<h1 id="sum">Sum</h1><p>Under http-equiv</p>
"""


@pytest.fixture(scope="module")
def printed(print_with, page):
    return print_with(page(TWO_SECTIONS))


@pytest.fixture
def server():
    """A web server on this machine, with the paths that it was asked for."""

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        yield server
        server.shutdown()


def test_each_page_has_the_paper_size_header_and_number(printed, read):
    pages = read(printed).pages
    assert len(pages) == 3
    for number, each in enumerate(pages, 1):
        assert (each.mediabox.width, each.mediabox.height) == pytest.approx((595.3, 841.9), abs=1)
        assert "FCC ID: 2AXYZ-EX1" in each.extract_text()
        assert f"Page {number} of 3" in each.extract_text()
    assert printed.warnings == ()


def test_the_title_and_bookmarks_are_there(printed, read):
    pdf = read(printed)
    assert pdf.metadata.title == "Example exhibit"
    bookmarks = {mark.title: pdf.get_destination_page_number(mark) + 1 for mark in pdf.outline}
    assert bookmarks == {"Limits": 2, "Sum": 3}


def test_the_contents_give_page_numbers(printed):
    with pdfplumber.open(io.BytesIO(printed.data)) as pdf:
        text = pdf.pages[0].extract_text()
    assert re.findall(r"(?m)^(\w+)[ .]+(\d)$", text) == [("Limits", "2"), ("Sum", "3")]


def test_text_that_looks_like_markup_is_printed_as_written(printed, read):
    assert "Under http-equiv" in read(printed).pages[2].extract_text()


def test_it_carries_its_author_and_the_mark_that_a_build_knows_it_by(printed, read, tmp_path):
    about = read(printed).metadata
    assert (about.author, about.creator) == ("Example & Co.", "mpe-report 1.0")
    (tmp_path / "radio.pdf").write_bytes(printed.data)
    assert is_marked(tmp_path / "radio.pdf")


def test_there_is_no_date(printed, read):
    assert [key for key in read(printed).metadata if "Date" in key] == []


def test_printing_again_gives_the_same_bytes_and_leaves_nothing(
    printed, print_with, page, tmp_path, monkeypatch
):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert print_with(page(TWO_SECTIONS)).data == printed.data
    assert list(tmp_path.iterdir()) == []


def test_characters_that_no_font_has_are_named_once(print_with, page):
    body = f"<p>{NO_FONT_HAS * 2} Radio, 5 µW <math><mi>π</mi></math>"
    (warning,) = print_with(page(body)).warnings
    assert re.findall(r"U\+\w+", warning) == ["U+18B00", "U+18B01"]


def test_a_character_outside_our_font_is_drawn_from_the_system_or_reported(print_with, page, read):
    printed = print_with(page("<p>Ж"))
    assert "Ж" in read(printed).pages[0].extract_text() or "Ж (U+0416)" in printed.warnings[0]


def test_no_file_and_no_server_is_read(print_with, page, read, tmp_path, server):
    picture, styles, other = tmp_path / "picture.png", tmp_path / "more.css", tmp_path / "other.html"
    Image.new("RGB", (9, 9), "red").save(picture)
    styles.write_text('body::after { content: "Leaked" }')
    other.write_text("Leaked")
    site = f"http://127.0.0.1:{server.server_port}"
    logo = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">'
        f'<image href="{picture.as_uri()}" width="9" height="9"/><image href="{site}/in-logo.png"/></svg>'
    )
    body = f"""
        <meta http-equiv="refresh" content="0; url={other.as_uri()}">
        <link rel="stylesheet" href="{styles.as_uri()}"><style>@import "{site}/imported.css";</style>
        <img src="{site}/logo.png"><img src="{picture.as_uri()}"><img src="beside.png">
        <img src="data:image/svg+xml;base64,{b64encode(logo.encode()).decode()}">
        <iframe src="{other.as_uri()}"></iframe><script>document.write("Lea" + "ked")</script><p>Kept
    """
    printed = print_with(page(body))
    (only,) = read(printed).pages
    assert "Kept" in only.extract_text()
    assert "Leaked" not in only.extract_text()
    assert [image.name for image in only.images if image.image.size == (9, 9)] == []
    assert server.asked == []
    for address in (styles.as_uri(), f"{site}/imported.css", f"{site}/logo.png", "beside.png"):
        assert any(warning.startswith(f'"{address[:100]}') for warning in printed.warnings), address
