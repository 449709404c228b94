"""The small-loop bound. At 13.56 MHz, k is 0.28420/m, and 60 dBµV/m at 3 m is a moment of 0.0010053 A·m²."""

import pytest
from pytest import approx

from mpe_report.exhibit.documents import builtin_documents
from tests.exhibit.reading import visible
from tests.exhibit.test_working import misses


def reader(level, frequency="13.56 MHz"):
    return f"frequency: {frequency}, field_strength: {level} dBuV/m at 3 m, integral: true, tolerance: 0 dB"


@pytest.mark.parametrize(
    ("radio", "keys", "field"),
    [
        (reader(60), {}, 0.02003),
        (reader(60), {"rules": "ised"}, 0.02003),
        (reader(54).replace("0 dB", "6 dB"), {}, 0.02003),
        (reader(60), {"distance": "40 cm"}, 0.002516),
        (reader(60, "125 kHz"), {}, 0.01790),  # static: 2 × (3/0.2)³ × H₀
        (reader(60, "40 MHz"), {}, None),
        ("frequency: 13.56 MHz, eirp: 1 mW", {}, None),
    ],
)
def test_the_bound(one_radio, radio, keys, field):
    assert one_radio(radio, **keys)["loop_a_m"] == (field and approx(field, rel=1e-3))


@pytest.mark.parametrize(("level", "is_warned"), [(78, False), (78.3, True)])  # the limit is 0.1615 A/m
def test_only_a_bound_over_the_limit_is_warned_of(assess, level, is_warned):
    assessment = assess(f"category: fixed\ntransmitters:\n  NFC: {{{reader(level)}}}")
    assert assessment.complies
    assert [each.code for each in assessment.findings] == ["near-field"] * is_warned
    markup = builtin_documents().html(assessment)
    assert ("Near field." in visible(markup)) == is_warned
    assert "Magnetic moment" in visible(markup) and list(misses(markup)) == []
