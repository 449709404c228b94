"""1999/519/EC, 2013/35/EU and the low-power exclusion, for the EU and the UK alike."""

import pytest
from pytest import approx

from mpe_report import SpecError

both_markets = pytest.mark.parametrize("rules", ["eu", "uk"])
PORTABLE = {"category": "portable", "distance": "5 mm"}


@both_markets
@pytest.mark.parametrize(
    ("frequency", "public", "workers"),
    [
        ("10 MHz", 2, 9.5493),  # workers: 0.2 µT is 0.15915 A/m
        ("400 MHz", 2, 9.5493),
        ("900 MHz", 4.5, 21.486),  # (3√f)²/120π
        ("2000 MHz", 9.5493, 47.746),
        ("1920-2100 MHz", 9.5493, 45.837),
        ("5500 MHz", 9.5493, 48.343),  # 0.45 µT
        ("300 GHz", 9.5493, 48.343),
    ],
)
def test_the_limit_is_the_strictest_of_every_level(evaluations, rules, frequency, public, workers):
    found = evaluations(f"""
        rules: {rules}
        category: fixed
        environment: both
        transmitters: {{Radio: {{frequency: {frequency}, eirp: 1 W}}}}
    """)
    assert [10 * each["rows"][0]["limit_mw_cm2"] for each in found] == approx([public, workers], rel=1e-4)


@pytest.mark.parametrize("rules", ["eu", "fcc"])
def test_the_field_of_a_published_report(one_radio, rules):
    found = one_radio("frequency: 703 MHz, eirp: 27.5 dBm", rules=rules, distance="20 cm")
    assert found["electric_v_m"] == approx(20.54, abs=0.005)


@pytest.mark.parametrize(
    ("frequency", "share"), [("9 GHz", 1 / 6), ("10 GHz", 1 / 6), ("30 GHz", 1 / 1.9122)]
)
def test_the_averaging_period_shortens_above_10_ghz(one_radio, frequency, share):
    radio = f"frequency: {frequency}, eirp: 1 W, usage: {{transmit: 1 min, receive: 9 min}}"
    assert one_radio(radio, rules="eu")["eirp_mw"] == approx(1000 * share, rel=1e-4)


@pytest.mark.parametrize(
    ("environment", "frequency", "result", "ratio"),
    [
        ("uncontrolled", "50 kHz", "2.5 A/m", 2.5 / 4.9736),  # 6.25 µT is stricter than 5 A/m
        ("uncontrolled", "110-205 kHz", "1 A/m", 0.205 / 0.73),
        ("uncontrolled", "4 MHz", "21.75 V/m", 0.5),
        ("uncontrolled", "13.56 MHz", "14 V/m", 0.25),
        ("uncontrolled", "2450 MHz", "0.1 uT", 0.25),
        ("uncontrolled", "2450 MHz", "5 W/m2", 5 / 9.5493),
        ("controlled", "50 kHz", "50 uT", 0.5),
        ("controlled", "50-100 kHz", "10 uT", 0.5),
        ("controlled", "2 MHz", "85 V/m", 0.5),
        ("controlled", "6.1 MHz", "50 V/m", 0.5),
        ("controlled", "13.56 MHz", "0.1 uT", 0.25),
    ],
)
def test_measured_fields(one_radio, environment, frequency, result, ratio):
    radio = f"frequency: {frequency}, measured_exposure: {result}, source: T"
    found = one_radio(radio, rules="eu", environment=environment, distance="20 cm")
    assert found["measured_ratio"] == approx(ratio, rel=1e-4)


@both_markets
@pytest.mark.parametrize(
    ("environment", "extremity", "sar", "low_power"),
    [
        ("uncontrolled", False, 2, 20),
        ("uncontrolled", True, 4, 40),
        ("controlled", False, 10, 100),
        ("controlled", True, 20, 200),
    ],
)
def test_sar_limits_and_the_exclusion(one_radio, rules, environment, extremity, sar, low_power):
    keys = PORTABLE | {"rules": rules, "environment": environment, "extremity": extremity}
    measured = one_radio("frequency: 1800 MHz, measured_exposure: 1.8 W/kg over 10 g, source: S", **keys)
    assert measured["total_ratio"] == approx(1.8 / sar)
    radio = "frequency: 60 GHz, power: 20 mW, tolerance: 20 %, duty_cycle: 50 %, usage: 50 %, gain: 9 dBi"
    assert one_radio(radio, **keys)["total_ratio"] == approx(12 / low_power)


def test_sar_ends_at_10_ghz_for_the_public_and_6_ghz_for_workers(one_radio):
    radio = "frequency: 8 GHz, measured_exposure: 1 W/kg, source: S"
    assert one_radio(radio, rules="eu", **PORTABLE)["total_ratio"] == 0.5
    with pytest.raises(SpecError, match="Give both"):
        one_radio(radio, rules="eu", environment="both", **PORTABLE)


def test_an_implant_has_no_exclusion(one_radio):
    found = one_radio("frequency: 403 MHz, power: 0.01 mW", rules="eu", implant=True, **PORTABLE)
    assert (found["verdict"], found["exemptions"]) == ("needs-evaluation", {})


def test_below_10_mhz_only_measured_fields_are_judged(one_radio):
    with pytest.raises(SpecError, match="measured fields"):
        one_radio("frequency: 6.78 MHz, eirp: 1 mW", rules="eu")


@pytest.mark.parametrize(
    ("keys", "radios", "is_warned"),
    [("", 1, False), ("", 2, True), ("extremity: true", 1, True), ("environment: both", 1, True)],
)
def test_a_verdict_on_an_unconfirmed_figure_is_warned_of(assess, keys, radios, is_warned):
    each = ", ".join(f"R{n}: {{frequency: 2450 MHz, power: 1 mW}}" for n in range(radios))
    assessment = assess(f"rules: eu\ncategory: portable\ndistance: 5 mm\n{keys}\ntransmitters: {{{each}}}")
    assert any(each.code == "unconfirmed-table" for each in assessment.findings) == is_warned
