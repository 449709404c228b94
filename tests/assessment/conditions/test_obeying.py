"""While the device keeps to the declaration, whoever obeys the manual keeps everyone within their limit."""

import pytest
import yaml
from hypothesis import given, settings
from pytest import approx

from mpe_report.exhibit.record import record_of
from tests.assessment.conditions.stranger import Stranger
from tests.strategies import devices, seeded, sold_under, with_a_radio_for_each_band

NOISE = 1 + 1e-7


def worst_ratio(assess_device, device, rewritten=lambda condition: condition):
    """`rewritten` changes a condition, or drops it by giving None."""
    assessment = assess_device(device)
    manuals, device = (
        record_of(assessment)["manual"] or [],
        with_a_radio_for_each_band(device, assessment.spec),
    )
    strangers = (
        Stranger(
            sold_under(device, each["rules"]),
            each["rules"],
            list(filter(None, map(rewritten, each["conditions"]))),
            assess_device,
        )
        for each in manuals
    )
    return max((each.worst_ratio() for each in strangers), default=0)


@settings(seeded, max_examples=120)
@given(devices(("fixed", "mobile")))
def test_nobody_is_over_the_limit(assess_device, device):
    assert worst_ratio(assess_device, device) <= NOISE


@settings(seeded, max_examples=60)
@given(devices(("portable",)))
def test_a_portable_device_stays_exempt(assess_device, device):
    assert worst_ratio(assess_device, device) <= NOISE


def without(kind):
    return lambda condition: None if condition["kind"] == kind else condition


def with_directional_gain(condition):
    return condition | {"each_antenna_dbi": condition.get("gain_dbi")}


def without_power(condition):
    return None if condition["kind"] == "power_limit" else condition | {"power": None}


def left_to_the_device(condition):
    return condition | {"reader": "applicant"} if condition["kind"] == "time_limit" else condition


def without_the_public(condition):
    return None if condition.get("people") == "public" else condition


@pytest.mark.parametrize(
    ("keys", "rewritten", "over"),
    [
        pytest.param(
            """distance: 20 cm,
            transmitters: {A: {frequency: 5500 MHz, power_per_chain: 19 dBm, chains: 4, gain: max}}""",
            with_directional_gain,
            4,
            id="four chains",
        ),
        pytest.param(
            """antennas: {Omni: {gain: 6 dBi}, Yagi: {gain: 15 dBi}},
            transmitters: {A: {frequency: 902-928 MHz,
              modes: [{power: 30 dBm, antennas: [Omni]}, {power: 21 dBm, antennas: [Yagi]}]}}""",
            without_power,
            7.91,  # 31,623 mW / (4π 23² × 902/1500)
            id="a lower power on the Yagi",
        ),
        pytest.param(
            """distance: 20 cm, antennas: {Omni: {gain: 6 dBi}, Yagi: {gain: 16 dBi}},
            transmitters: {A: {frequency: 2450 MHz, power: 29 dBm,
              modes: [{antennas: [Omni]}, {antennas: [Yagi], duty_cycle: 2 %}]}}""",
            left_to_the_device,
            6.29,  # 31,623 mW / (4π 20²)
            id="a duty cycle that goes with an antenna",
        ),
        pytest.param(
            """simultaneous: none, transmitters: {
              VHF: {frequency: 150-174 MHz, power: 50 W, usage: 50 %, gain: 0 dBi},
              UHF: {frequency: 450-470 MHz, power: 70 W, usage: 50 %, gain: 0 dBi}}""",
            without("shared_time"),
            1.92,  # (25,000/0.2 + 35,000/0.3) / (4π 100²)
            id="two radios take turns",
        ),
        pytest.param(
            """distance: 20 cm, transmitters: {A: {frequency: 2450 MHz, gain: 0 dBi,
              modes: [{power: 40 W, duty_cycle: 10 %}, {power: 4 W, duty_cycle: 90 %}]}}""",
            without("shared_duty_cycles"),
            1.51,  # 7,600 mW / (4π 20²)
            id="two duty cycles fit in one period",
        ),
        pytest.param(
            """distance: 20 cm,
            transmitters: {A: {frequency: 5500 MHz, power: 29 dBm, gain: 7 dBi,
              chains: 4, correlated: false}}""",
            without("uncorrelated"),
            3.17,
            id="beamforming",
        ),
        pytest.param(
            """distance: 20 cm,
            transmitters: {A: {frequency: 5500 MHz, power: 29 dBm, gain: 4 dBi, chains: 8, cdd: true}}""",
            without("no_beamforming"),
            3.18,  # 8 × 1,995 mW / (4π 20²)
            id="beamforming in place of cyclic delay",
        ),
        pytest.param(
            """transmitters: {A: {frequency: 150 MHz, gain: 3 dBi,
              modes: [{name: Voice, power: 47 dBm, usage: 20 %}, {name: Data, power: 40 dBm}]}}""",
            without_power,
            4.91,  # 100 W / (4π 90² × 0.2)
            id="a mode with no time limit at the other's power",
        ),
        pytest.param(
            "environment: controlled, transmitters: {A: {frequency: 450 MHz, power: 40 W, gain: 5 dBi}}",
            without_the_public,
            4.99,
            id="the public at the workers' distance",
        ),
        pytest.param(
            "transmitters: {A: {frequency: 450 MHz, power: 50 W, gain: 6 dBi, losses: {Duplexer: 3 dB}}}",
            without("kept_losses"),
            1.99,
            id="a duplexer left out",
        ),
    ],
)
def test_the_stranger_finds_a_condition_that_is_missing(assess_device, keys, rewritten, over):
    device = yaml.safe_load(f"{{product: {{name: Radio}}, category: fixed, {keys}}}")
    assert worst_ratio(assess_device, device, rewritten) == approx(over, rel=0.01)
    assert 0.5 < worst_ratio(assess_device, device) <= NOISE
