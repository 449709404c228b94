"""A name that reads from right to left leaves the figures beside it in their order."""

import io

import pdfplumber
import pytest

import mpe_report
from mpe_report import printing
from mpe_report.exhibit.direction import isolated

MARK = "\N{LEFT-TO-RIGHT MARK}"
HEBREW, ARABIC = "משדר ראשי", "وضع"
SPEC = f"""
category: mobile
transmitters:
  {HEBREW}:
    gain: 2 dBi
    modes: [{{name: {ARABIC}, frequency: 902-928 MHz, power: 1 W}}, {{frequency: 2440 MHz, power: 1 mW}}]
  Other: {{frequency: 2440 MHz, power: 1 mW, gain: 1 dBi}}
"""


@pytest.mark.parametrize(
    "marked",
    [
        f"[{HEBREW}] · [{ARABIC}], 902–928 MHz",
        f"[{HEBREW} 2] (902–928 MHz)",
        f"[{HEBREW}] 3 dB, [{ARABIC}] 0.8 dB",
        f"<td>[{HEBREW}, {ARABIC}]</td><td>5</td>",
        "Plain 902–928 MHz",
    ],
)
def test_each_phrase_is_marked_once(marked):
    expected = marked.replace("[", MARK).replace("]", MARK)
    assert isolated(expected.replace(MARK, "")) == isolated(expected) == expected


@pytest.mark.parametrize("engine", ["plutoprint", "weasyprint"])
def test_a_range_keeps_its_order_on_the_page(assess, engine):
    printed = printing.print_pdf(mpe_report.render(assess(SPEC), "html"), engine=engine)
    with pdfplumber.open(io.BytesIO(printed.data)) as document:
        text = " ".join(page.extract_text() for page in document.pages)
    assert "902–928 MHz" in text
    assert "928–902" not in text


def test_the_manual_is_marked_and_the_record_is_not(assess):
    assessment = assess(SPEC)
    assert f"{MARK}{HEBREW}{MARK}" in mpe_report.render(assessment, "txt").decode()
    assert MARK not in mpe_report.render(assessment, "json").decode()
