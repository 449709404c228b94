"""Windows on ARM has no uharfbuzz."""

import subprocess
import sys
from base64 import b64decode
from io import BytesIO

import pytest
from fontTools.ttLib import TTFont

from mpe_report.exhibit.fonts import faces_for

WITHOUT_HARFBUZZ = """
import sys
sys.modules["uharfbuzz"] = None
from mpe_report.exhibit.fonts import faces_for
print(*(face.data for face in faces_for("\\u0416")))
"""


def test_without_uharfbuzz_the_fonts_have_the_same_characters_widths_and_weights():
    pytest.importorskip("uharfbuzz")
    done = subprocess.run([sys.executable, "-c", WITHOUT_HARFBUZZ], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    for data, face in zip(done.stdout.split(), faces_for("Ж"), strict=True):
        font, usual = (TTFont(BytesIO(b64decode(each))) for each in (data, face.data))
        assert "fvar" not in font and "GPOS" in font
        assert font["OS/2"].usWeightClass == face.weight
        assert font["head"].modified == usual["head"].modified
        assert ord("Ж") in widths(font)
        assert widths(font) == pytest.approx(widths(usual), abs=1)


def widths(font):
    return {code: font["hmtx"][glyph][0] for code, glyph in font.getBestCmap().items()}
