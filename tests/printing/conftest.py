import io
import os
import subprocess
import sys
from base64 import b64encode
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from textwrap import dedent

import pytest
from pypdf import PdfReader

from mpe_report.printing import MODULES, loads, print_pdf
from tests.browser import installed_browser  # noqa: F401

PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Example exhibit</title>
<meta name="generator" content="mpe-report 1.0"><meta content="Example &amp; Co." name=author>
<style>
@font-face {{ font-family: Body; src: url("data:font/ttf;base64,{font}") }}
@page {{
  size: A4; margin: 25mm; font-family: Body;
  @top-right {{ content: "FCC ID: 2AXYZ-EX1" }}
  @bottom-right {{ content: "Page " counter(page) " of " counter(pages) }}
}}
body {{ font-family: Body }}
</style>{body}"""

# Refuses to load the named system library, as a machine that lacks it would.
WITHOUT = """
import cffi
def dlopen(ffi, name, flags=0, real=cffi.FFI.dlopen):
    if {library!r} in name:
        raise OSError(f"cannot load library {{name}}")
    return real(ffi, name, flags)
cffi.FFI.dlopen = dlopen
"""


@cache
def static_font(weight):
    uharfbuzz = pytest.importorskip("uharfbuzz")
    face = uharfbuzz.Face((files("fontpkg_source_sans_3") / "files/SourceSans3[wght].ttf").read_bytes())
    wanted = uharfbuzz.SubsetInput()
    wanted.unicode_set.update(range(32, 127))
    wanted.pin_axis_location(face, "wght", weight)
    return b64encode(uharfbuzz.subset(face, wanted).blob.data).decode()


@pytest.fixture(scope="session")
def page():
    """A small document built as an exhibit is: an embedded font, a header and page numbers."""
    return lambda body, weight=400: PAGE.format(font=static_font(weight), body=body).encode()


@pytest.fixture(scope="session")
def read():
    return lambda printed: PdfReader(io.BytesIO(printed.data))


@pytest.fixture(scope="session", params=MODULES)
def engine(request):
    if request.param == "browser":
        request.getfixturevalue("installed_browser")
    elif request.param == "plutoprint" and not find_spec("plutoprint"):
        pytest.skip("PlutoPrint has no wheel for this machine")
    assert loads(request.param)
    return request.param


@pytest.fixture(scope="session")
def print_with(engine):
    return lambda html: print_pdf(html, engine)


@pytest.fixture
def new_process(tmp_path):
    """Runs Python code in `tmp_path`, where `html` is the given document, and gives what it wrote."""

    def run(code, html=b"", without=None, hidden=(), **environment):
        (tmp_path / "page.html").write_bytes(html)
        start = "from mpe_report.printing import *\nhtml = open('page.html', 'rb').read()\n"
        start += f"import sys; sys.modules.update(dict.fromkeys({hidden!r}))\n"
        script = (WITHOUT.format(library=without) if without else "") + start + dedent(code)
        command = [sys.executable, "-W", "always", "-W", "ignore::ResourceWarning", "-c", script]
        done = subprocess.run(command, cwd=tmp_path, env=os.environ | environment, capture_output=True)
        assert (done.returncode, done.stderr.decode()) == (0, "")
        return done.stdout

    return run
