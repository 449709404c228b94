"""Transmitters and modes that are kept to some markets. 1 W of EIRP is 1.9894 W/m² at 20 cm."""

import pytest
from pytest import approx

from mpe_report import SpecError
from mpe_report.assessment.changes import compare
from mpe_report.assessment.changes.wording import in_words
from mpe_report.exhibit.record import record_of

DEVICE = """
    rules: [{rules}]
    category: mobile
    distance: 20 cm
    simultaneous: all
    transmitters:
      LoRa:
        tolerance: 0 dB
        modes:
          - {{frequency: 915 MHz, eirp: 1 W, rules: [fcc, Canada]}}
          - {{frequency: 868 MHz, eirp: 0.1 W, rules: eu and uk}}
      Wi-Fi: {{frequency: 5500 MHz, eirp: 1 W, tolerance: 0 dB, rules: [{wifi}]}}
"""


def test_each_market_adds_only_its_own_modes(assess):
    record = record_of(assess(DEVICE.format(rules="fcc-v06, eu, uk", wifi="fcc, uk")))
    assert [[row["frequency_mhz"] for row in each["rows"]] for each in record["evaluations"]] == [
        [915, 5500],
        [868],
        [868, 5500],
    ]
    totals = [1.9894 / 6.1 + 1.9894 / 10, 0.19894 / 4.34, 0.19894 / 4.34 + 1.9894 / 9.5493]
    assert [each["total_ratio"] for each in record["evaluations"]] == approx(totals, rel=1e-4)
    assert [each["groups"] for each in record["manual"]] == [[["LoRa", "Wi-Fi"]], [], [["LoRa", "Wi-Fi"]]]
    assert record["findings"] == []


def test_a_market_with_no_transmitter_is_refused(assess):
    with pytest.raises(SpecError, match="no transmitter is evaluated under au"):
        assess(DEVICE.format(rules="fcc, au", wifi="fcc"))


def test_an_unknown_market_is_refused_at_its_line(assess):
    with pytest.raises(SpecError, match=r':11: rules: "mars" is not one of'):
        assess(DEVICE.format(rules="fcc", wifi="mars"))


@pytest.mark.parametrize(("wifi", "severity"), [("au", "note"), ("fcc-v06", "warning")])
def test_a_mode_that_nothing_evaluates_is_named_and_recorded(assess, wifi, severity):
    record = record_of(assess(DEVICE.format(rules="fcc, eu", wifi=wifi)))
    assert [(each["code"], each["severity"], each["line"]) for each in record["findings"]] == [
        ("unused-value", severity, 11)
    ]
    assert record["inputs"]["transmitters"][1]["modes"][0]["rules"] == [wifi]


def test_a_mode_is_checked_only_against_its_own_rules(evaluations):
    found = evaluations("""
        rules: [fcc, au]
        category: mobile
        distance: {fcc: 40 cm, au: 20 cm}
        transmitters:
          Coil:
            frequency: 6.78 MHz
            modes:
              - {eirp: 1 mW, rules: [fcc]}
              - {measured_exposure: 0.1 A/m, source: T, rules: [au]}
    """)
    assert found[1]["total_ratio"] == approx(0.678 / 2.2)


def test_the_bands_of_two_markets_are_not_added(assess):
    assessment = assess("""
        rules: [fcc, eu]
        category: fixed
        transmitters:
          LoRa:
            eirp: 10 W
            tolerance: 0 dB
            modes: [{frequency: 902-928 MHz, rules: fcc}, {frequency: 863-870 MHz, rules: eu}]
    """)
    assert assessment.findings == ()


def test_a_change_of_market_is_told_by_name(assess):
    old, new = (assess(DEVICE.format(rules="fcc, eu", wifi=wifi)).facts for wifi in ("fcc", "fcc, eu"))
    (change,) = in_words(compare("device", old, new).inputs)
    assert (change.subject, change.old, change.new) == ("Wi-Fi, rules", "fcc", "fcc, eu")


def test_a_justification_takes_no_source_out_of_a_european_sum(assess):
    assessment = assess("""
        rules: [fcc, eu]
        category: portable
        distance: 10 cm
        simultaneous: all
        transmitters:
          Radio: {frequency: 2450 MHz, power: 19.5 mW, tolerance: 0 dB, gain: 0 dBi}
          Tag: {frequency: 2450 MHz, power: 1 mW, tolerance: 0 dB, gain: 0 dBi, justification: Inquiry 1}
    """)
    american, european = assessment.evaluations
    assert (american.complies, european.complies, european.total.value) == (True, False, approx(20.5 / 20))


@pytest.mark.parametrize("power", ["power: 10 dBm", "eirp: 10 dBm"])
def test_cdd_has_the_same_gain_in_every_market(assess, power):
    radio = f"{{frequency: 2450 MHz, {power}, tolerance: 0 dB, gain: 3 dBi, chains: 4, cdd: true}}"
    record = record_of(assess(f"rules: [fcc, eu]\ncategory: mobile\ntransmitters: {{Wi-Fi: {radio}}}"))
    assert [row["gain_dbi"] for each in record["evaluations"] for row in each["rows"]] == approx([3, 3])
    assert [mode["cdd"] for mode in record["inputs"]["transmitters"][0]["modes"]] == [True]
