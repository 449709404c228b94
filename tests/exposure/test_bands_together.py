"""A transmitter's separate bands, added or warned of. 1 W of EIRP is 0.19894 mW/cm² at 20 cm."""

import pytest
from pytest import approx

from mpe_report.exhibit.documents import builtin_documents
from mpe_report.exhibit.record import record_of
from tests.exhibit.reading import visible

ONE_WATT = 0.198944
WIFI = ("2412-2462 MHz", "5180-5825 MHz")


def device(bands, *, keys="", name="Radio", power="eirp: 3 W", top="category: mobile\ndistance: 20 cm"):
    modes = ", ".join(f"{{frequency: {band}}}" for band in bands)
    return f"{top}\ntransmitters:\n  {name}: {{{power}, tolerance: 0 dB, modes: [{modes}], {keys}}}\n"


def warnings(assessment):
    return [each for each in assessment.findings if each.code == "bands-together"]


@pytest.mark.parametrize(
    ("bands", "count"),
    [
        (WIFI, 2),
        (("2412-2462 MHz", "2422-2452 MHz", "2462 MHz"), 1),
        (("2402 MHz", "2480 MHz"), 1),
        (("2412 MHz", "2437 MHz", "5180 MHz", "5240 MHz", "5320 MHz", "5500 MHz"), 3),
        (("5150-5250 MHz", "5250-5350 MHz"), 2),
        (("2437 MHz", "5825 MHz", "5955 MHz", "6175 MHz", "6415 MHz"), 3),
        (("1905 MHz, name: LTE B2", "1935 MHz, name: LTE B2"), 2),
        ([f"{mhz} MHz, name: LTE B41" for mhz in (2506, 2593, 2680)], 1),
        (("1710-1755 MHz", "1850-1915 MHz", "2110-2155 MHz", "1700-2200 MHz"), 3),
    ],
)
def test_the_worst_mode_of_each_band_is_added(evaluations, bands, count):
    (found,) = evaluations(device(bands, keys="bands_together: true", power="eirp: 1 W"))
    assert found["total_ratio"] == approx(count * ONE_WATT, rel=1e-5)


def test_the_record_keeps_the_transmitter_as_written(assess):
    record = record_of(assess(device(WIFI[::-1], keys="bands_together: true", top="category: mobile")))
    (found,) = record["evaluations"]
    assert [(row["transmitter"], row["frequency_mhz"]) for row in found["rows"]] == [
        ("Radio", 5180),
        ("Radio", 2412),
    ]
    assert found["min_distance_cm"] == approx(21.851, rel=1e-4)  # √(6000/4π)
    assert [radio["name"] for radio in record["inputs"]["transmitters"]] == ["Radio"]
    assert record["findings"] == []


def test_the_exhibit_works_the_sum(assess):
    text = visible(builtin_documents().html(assess(device(WIFI, keys="bands_together: true"))))
    assert "Radio (2412–2462 MHz) and Radio (5180–5825 MHz)" in text.replace("\xa0", " ")
    assert "119.4" in text


@pytest.mark.parametrize("rules", ["fcc", "ised"])
def test_left_out_a_failing_sum_is_warned_of(assess, rules):
    assessment = assess(
        device(WIFI, power="eirp: 2.6 W", top=f"rules: {rules}\ncategory: mobile\ndistance: 20 cm")
    )
    (finding,) = warnings(assessment)
    # ISED's limits are 0.53660 and 0.90471 mW/cm².
    assert assessment.complies and {"fcc": "103.5 %", "ised": "153.6 %"}[rules] in finding.statement


@pytest.mark.parametrize(
    "text",
    [
        device(WIFI, keys="bands_together: false"),
        device(WIFI, power="eirp: 2.5 W"),
        device(("5955 MHz", "6175 MHz", "6415 MHz")),
        device(("136 MHz", "155 MHz", "174 MHz"), top="category: fixed"),
        device(("LTE Band 2", "824-849 MHz", "LTE Band 41"), power="eirp: 2 W"),
    ],
)
def test_what_stays_quiet(assess, text):
    assessment = assess(text)
    assert assessment.complies and not warnings(assessment)


@pytest.mark.parametrize(
    ("name", "bands"),
    [("Booster", ("LTE B2", "LTE B4")), ("eNB", ("LTE B41", "LTE B48")), ("Router", ("U-NII-1", "U-NII-3"))],
)
def test_what_is_no_handset(assess, name, bands):
    (finding,) = warnings(assess(device(bands, name=name)))
    assert "119.4 %" in finding.statement


def test_a_portable_devices_bands_add_their_exemption_ratios(assess, evaluations):
    keys = {"power": "power: 1.2 mW, gain: 0 dBi", "top": "category: portable\ndistance: 5 mm"}
    bands = ("2450 MHz", "5800 MHz")  # P_th is 2.7438 and 1.3758 mW
    assert warnings(assess(device(bands, **keys)))
    (found,) = evaluations(device(bands, keys="bands_together: true", **keys))
    assert found["total_ratio"] == approx(1.2 / 2.7438 + 1.2 / 1.3758, rel=1e-3)


def test_antenna_spacing_says_nothing_of_one_transmitters_bands(evaluations):
    top = "category: portable\ndistance: 5 mm\nantenna_spacing: 5 cm"
    text = device(
        ("7 GHz", "9 GHz"), keys="bands_together: true", power="power: 0.9 mW, gain: 6 dBi", top=top
    )
    assert evaluations(text)[0]["verdict"] == "needs-evaluation"
