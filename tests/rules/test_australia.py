"""ARPANSA RPS S-1."""

import pytest
from pytest import approx

from mpe_report import SpecError


@pytest.mark.parametrize(
    ("frequency", "public", "workers"),
    [("30 MHz", 2, 10), ("900 MHz", 4.5, 22.5), ("2 GHz", 10, 50), ("60 GHz", 10, 50)],
)
def test_the_whole_body_levels_are_averaged_over_6_minutes(evaluations, frequency, public, workers):
    found = evaluations(f"""
        rules: au
        category: fixed
        environment: both
        transmitters:
          Radio: {{frequency: {frequency}, eirp: 1 W, usage: {{transmit: 3 min, receive: 27 min}}}}
    """)
    assert [10 * each["rows"][0]["limit_mw_cm2"] for each in found] == approx([public, workers])
    assert [each["rows"][0]["eirp_mw"] for each in found] == approx([500, 500])


@pytest.mark.parametrize(
    ("low", "high", "public", "workers"),
    [
        (2450, 2450, 20, 100),
        (6000, 6000, 8, 40),
        (5925, 7125, 8, 40),
        (24_000, 24_250, 8, 40),
        (57_000, 64_000, 4, 20),
    ],
)
def test_the_exclusion_falls_with_frequency_and_has_no_limb_factor(threshold, low, high, public, workers):
    found = threshold("au", "low-power", low, high, cm=0, is_extremity=True)
    assert (found.mw, found.confirmation) == (public, "unconfirmed")
    found = threshold("au", "low-power", low, high, cm=0, is_controlled=True)
    assert (found.mw, found.confirmation) == (workers, "primary")


@pytest.mark.parametrize(
    ("environment", "frequency", "result", "ratio"),
    [
        ("uncontrolled", "50 kHz", "10.5 A/m", 0.5),
        ("uncontrolled", "1 MHz", "41.5 V/m", 0.5),
        ("uncontrolled", "13.56 MHz", "0.1 A/m", (0.1 * 13.56 / 2.2) ** 2),
        ("uncontrolled", "8-11 MHz", "0.1 A/m", 1 / 2.2),  # at 10 MHz, where the ratio is not yet squared
        ("controlled", "27 MHz", "30 V/m", (30 / 65.705) ** 2),
        ("uncontrolled", "5 GHz", "30 V/m", 900 / 3770),
    ],
)
def test_measured_fields(one_radio, environment, frequency, result, ratio):
    radio = f"frequency: {frequency}, measured_exposure: {result}, source: T"
    found = one_radio(radio, rules="au", environment=environment, distance="20 cm")
    assert found["measured_ratio"] == approx(ratio, rel=1e-4)


def test_below_30_mhz_only_measured_fields_are_judged(one_radio):
    with pytest.raises(SpecError, match="below 30 MHz"):
        one_radio("frequency: 13.56 MHz, eirp: 1 mW", rules="au")
