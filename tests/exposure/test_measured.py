"""Measured results. The limits are those of § 1.1310, KDB 680106 and RSS-102."""

import pytest
from pytest import approx

from mpe_report import SpecError

BLE = "BLE: {frequency: 2450 MHz, power: 1.5 mW, gain: 0 dBi}"
BLE_RATIO = 1.5 / 2.7438  # of the SAR-based threshold at 5 mm


@pytest.mark.parametrize(
    ("rules", "frequency", "result", "ratio"),
    [
        ("fcc", "20-90 kHz", "[45 A/m, 8.3 V/m]", 0.5),
        ("fcc", "100-205 kHz", "[307 V/m]", 0.5),
        ("fcc", "90-205 kHz", "[41.5 V/m, 0.163 A/m]", 0.5),
        ("fcc", "6.78 MHz", "[0.1 A/m]", 0.1 / (2.19 / 6.78)),
        ("fcc", "10 MHz", "[41.2 V/m]", 0.25),
        ("fcc", "9-11 MHz", "[41.2 V/m]", 0.5),  # just under 10 MHz, where the ratio is not yet squared
        ("fcc", "900-1200 MHz", "[20 V/m]", 400 / (3770 * 0.6)),
        ("fcc", "2450 MHz", "[0.1 A/m]", 0.01 * 37.7),
        ("fcc", "450-470 MHz", "1.5 W/m2", 0.5),
        ("ised", "20-90 kHz", "[45 A/m]", 0.5),
        ("ised", "110-200 kHz", "[1.825 A/m]", 0.5),
        ("ised", "4 MHz", "[21.75 V/m]", 0.5),
        ("ised", "13.56 MHz", "[13.73 V/m]", 0.25),
        ("ised", "60 GHz", "0.5 mW/cm2", 0.5),
    ],
)
def test_a_field_or_density_is_compared_where_its_range_is_worst(one_radio, rules, frequency, result, ratio):
    found = one_radio(
        f"frequency: {frequency}, measured_exposure: {result}, source: T", rules=rules, distance="20 cm"
    )
    assert (found["measured_ratio"], found["total_ratio"]) == approx((ratio, ratio))
    assert (found["average_power_mw"], found["eirp_mw"], found["min_distance_cm"]) == (None, None, None)


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({}, 1.6),
        ({"extremity": "true"}, 4),
        ({"environment": "controlled"}, 8),
        ({"environment": "controlled", "extremity": "true"}, 20),
    ],
)
def test_the_sar_limits(one_radio, keys, limit):
    found = one_radio(
        "frequency: 1900 MHz, measured_exposure: 1 W/kg, source: S",
        category="portable",
        distance="5 mm",
        **keys,
    )
    assert (found["total_ratio"], found["verdict"], found["exempt"]) == (approx(1 / limit), "complies", False)


def test_a_power_beside_a_measured_result_is_shown_and_lowers_nothing(one_radio):
    radio = "frequency: 2450 MHz, measured_exposure: 0.5 mW/cm2, source: T, power: 100 W, gain: 10 dBi"
    found = one_radio(radio, distance="20 cm")
    assert (found["total_ratio"], found["eirp_mw"]) == approx((0.5, 1e6))


@pytest.mark.parametrize("environment", ["uncontrolled", "controlled"])
def test_beside_an_exempt_source_it_counts_against_the_public_limit(evaluations, environment):
    (found,) = evaluations(f"""
        category: portable
        environment: {environment}
        distance: 5 mm
        transmitters:
          LTE: {{frequency: 1900 MHz, measured_exposure: 0.4 W/kg, source: S}}
          {BLE}
    """)
    assert found["total_ratio"] == approx(0.25 + BLE_RATIO, rel=1e-4)


def test_the_1_mw_test_cannot_be_combined_with_a_measured_result(evaluations):
    (found,) = evaluations("""
        category: portable
        distance: 5 mm
        antenna_spacing: 5 cm
        transmitters:
          LTE: {frequency: 1900 MHz, measured_exposure: 0.1 W/kg, source: S}
          NFC: {frequency: 13.56 MHz, power: 0.1 mW, gain: 0 dBi}
    """)
    assert (found["verdict"], found["total_ratio"]) == ("needs-evaluation", None)


def test_a_transmitter_counts_its_worst_mode_of_either_kind_and_rows_keep_their_order(evaluations):
    (found,) = evaluations("""
        category: mobile
        distance: 20 cm
        transmitters:
          Radio:
            frequency: 2450 MHz
            modes:
              - {name: A, eirp: 1 W}
              - {name: B, measured_exposure: 0.6 mW/cm2, source: T}
              - {name: C, eirp: 2 W}
    """)
    assert [row["mode"] for row in found["rows"]] == ["A", "B", "C"]
    assert (found["total_ratio"], found["min_distance_cm"]) == approx((0.6, 12.6157), rel=1e-5)  # √(2000/4π)


def test_a_portable_device_that_measured_too_much_exceeds_the_limit(one_radio):
    radio = "frequency: 1900 MHz, measured_exposure: 1.7 W/kg, source: S"
    assert one_radio(radio, category="portable", distance="5 mm")["verdict"] == "exceeds-limit"


def test_at_10_mhz_the_stricter_level_applies(one_radio):
    radio = "frequency: 10 MHz, measured_exposure: [0.162 A/m], source: T"
    found = one_radio(radio, rules="ised", environment="controlled", distance="20 cm")
    assert found["total_ratio"] == approx((0.162 / 0.16) ** 2)


def test_a_solved_gain_takes_what_a_measured_result_leaves(evaluations):
    (found,) = evaluations("""
        category: mobile
        distance: 20 cm
        transmitters:
          Radar: {frequency: 60 GHz, measured_exposure: 0.5 mW/cm2, source: T}
          Wi-Fi: {frequency: 2450 MHz, power: 1 W, gain: max}
    """)
    assert found["rows"][1]["gain_dbi"] == 4  # 10 log(4π 20² × 0.5 / 1000) is 4.002


@pytest.mark.parametrize("rules", ["fcc", "ised"])
@pytest.mark.parametrize(("results", "ratio"), [("0.8 W/kg, 4 W/m2", 0.5), ("0.8 W/kg, 7 W/m2", 0.7)])
def test_across_6_ghz_the_higher_of_sar_and_density_counts(one_radio, rules, results, ratio):
    radio = f"frequency: 5925-7125 MHz, measured_exposure: [{results}], source: S"
    assert one_radio(radio, rules=rules, category="portable", distance="5 mm")["total_ratio"] == approx(ratio)


@pytest.mark.parametrize("result", ["0.8 W/kg", "4 W/m2", "20 V/m"])
def test_across_6_ghz_one_result_is_told_to_give_both(one_radio, result):
    radio = f"frequency: 5925-7125 MHz, measured_exposure: {result}, source: S"
    with pytest.raises(SpecError, match=r"Give both, as in \[0.35 W/kg, 2 W/m2\]"):
        one_radio(radio, category="portable", distance="5 mm")


@pytest.mark.parametrize(
    ("category", "frequency", "field", "is_raised"),
    [
        ("mobile", "360 kHz", 0.9, True),
        ("mobile", "360 kHz", 0.815, False),
        ("mobile", "1 MHz", 0.9, False),
        ("portable", "127 kHz", 0.1, True),
    ],
)
def test_when_a_charger_needs_an_inquiry(assess, category, frequency, field, is_raised):
    assessment = assess(f"""
        category: {category}
        distance: {"20 cm" if category == "mobile" else "5 mm"}
        transmitters:
          Coil: {{frequency: {frequency}, measured_exposure: {field} A/m, source: T}}
    """)
    assert any(each.code == "inquiry" for each in assessment.findings) == is_raised


@pytest.mark.parametrize(
    ("others", "total"),
    [
        ("{frequency: 7737-8237 MHz, power: 0.9 mW, gain: 0 dBi}", 0.9),
        ("{frequency: 1900 MHz, measured_exposure: 1.4 W/kg, source: S}", 1.4 / 1.6 + 0.25 * 0.5),
        # The measured mode is the worse in the sum, and the exempt mode the worse alone.
        (
            "{frequency: 1900 MHz, modes: [{power: 5.7 mW, gain: 0 dBi}, "
            "{measured_exposure: 1.44 W/kg, source: S}]}",
            0.9 + 0.25 * 0.5,
        ),
    ],
)
def test_ised_weights_exempt_sources_in_a_sum(evaluations, others, total):
    (found,) = evaluations(f"""
        rules: ised
        category: portable
        distance: 5 mm
        transmitters:
          Other: {others}
          {BLE}
    """)
    assert found["total_ratio"] == approx(total)
