"""What an exhibit and a manual say in the EU, the UK and Australia."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings

import mpe_report
from mpe_report.exhibit.documents import builtin_documents
from mpe_report.exposure.markets import by_regulator
from tests.exhibit.reading import tables, visible
from tests.strategies import devices, seeded

NORTH_AMERICAN = r"FCC|\bISED\b|\bOET\b|KDB|CFR|RSS|§|\d in\)|\d ft\b|\binch|\bfeet\b|2AXYZ"
HUB = """
    rules: [{rules}]
    category: mobile
    distance: 20 cm
    simultaneous: all
    transmitters:
      LoRa: {{frequency: 863-870 MHz, eirp: 12.2 dBm, tolerance: 0 dB, duty_cycle: 1 %}}
      Wi-Fi:
        tolerance: 1 dB
        gain: 3 dBi
        modes:
          - {{frequency: 2412 MHz, power: 15 dBm}}
          - {{frequency: 2472 MHz, power: 16 dBm}}
          - {{frequency: 5500 MHz, power: 20 dBm, rules: [{five}]}}
"""


def manual(assessment):
    return mpe_report.render(assessment, "txt").decode().replace("\xa0", " ")


def test_each_field_stands_beside_its_level(assess):
    markup = builtin_documents().html(assess(HUB.format(rules="eu", five="eu")))
    (table,) = (each for each in tables(markup) if each and "Set by" in each[0])
    # 24 dBm at 20 cm: √(30 × 0.25119)/0.2 V/m, which is 0.036408 A/m and 0.045752 µT.
    assert list(table[-1].values())[2:] == [
        *("13.73", "61.00", "0.03641", "0.1600", "0.04575", "0.2000", "0.4997", "10.00"),
        *("B", "5.233"),
    ]
    assert table[0]["Set by"] == "S"
    assert "EN standards themselves were not read" in visible(markup) and "English only" in visible(markup)


def test_the_manual_lists_each_band_with_its_highest_power(assess):
    text = manual(assess(HUB.format(rules="eu", five="eu")))
    assert "- LoRa, 863–870 MHz: 12.2 dBm EIRP\n" in text
    assert "- Wi-Fi, 2412–2472 MHz: 17 dBm conducted, 20 dBm EIRP\n" in text
    assert "- Wi-Fi, 5500 MHz: 21 dBm conducted, 24 dBm EIRP\n" in text


@pytest.mark.parametrize(("five", "titles"), [("eu, uk", ["EU and UK"]), ("uk", ["EU", "UK"])])
def test_the_eu_and_the_uk_share_a_notice_where_they_agree(assess, five, titles):
    text = manual(assess(HUB.format(rules="eu, uk", five=five)))
    assert re.findall(r"CAUTION: RF exposure \((.*)\)", text) == titles


def test_a_measured_mode_with_no_power_is_noted(assess):
    assessment = assess("""
        rules: eu
        category: portable
        distance: 5 mm
        transmitters: {LTE: {frequency: 1710-1785 MHz, measured_exposure: 1 W/kg, source: S}}
    """)
    assert [(each.code, each.severity) for each in assessment.findings] == [("manual-power", "note")]
    assert "- LTE, 1710–1785 MHz\n" in manual(assessment)


@settings(seeded, max_examples=40)
@given(devices())
def test_a_regulators_own_exhibit_gives_the_same_result_and_names_no_other(assess_device, device):
    whole = assess_device(device)
    for spec in by_regulator(replace(whole.written, report=replace(whole.spec.report, split=True))):
        part = mpe_report.evaluate(spec)
        own = [each for each in whole.evaluations if each.rules.name in spec.rules]
        assert [each.total and each.total.value for each in part.evaluations] == pytest.approx(
            [each.total and each.total.value for each in own]
        )
        if not own[0].rules.regulator.is_north_american:
            assert not re.search(NORTH_AMERICAN, visible(builtin_documents().html(part)))


def test_a_north_american_grant_and_guidance_stay_out_of_a_european_exhibit(assess):
    assessment = assess("""
        rules: eu
        category: mobile
        transmitters:
          Wi-Fi:
            {frequency: 2412 MHz, power: 15 dBm, tolerance: 0 dB, gain: 4 dBi, chains: 2, cdd: true,
             module: {fcc_id: 2AXYZ-M1, max_gain: 2 dBi}}
    """)
    assert assessment.findings == ()
    assert not re.search(NORTH_AMERICAN, visible(builtin_documents().html(assessment)))


def test_lengths_typed_in_feet_and_inches_are_shown_in_metric_units(assess):
    assessment = assess("""
        rules: [eu, au]
        category: fixed
        distance_step: 2 in
        antennas: {Dish: {type: dish, diameter: 4 ft, gain: 43 dBi, feed_diameter: 6 in}}
        transmitters:
          Uplink: {frequency: 14 GHz, power: 4 W, tolerance: 0 dB, cable: {length: 50 ft, loss: 3 dB/100 ft}}
    """)
    text = visible(builtin_documents().html(assessment))
    assert all(
        each in text for each in ("1.2192 m", "15.24 cm", "15.24 m", "3 dB/30.48 m", "1.5 dB", "5.08 cm")
    )
    assert not re.search(r"\d (ft|in)\b(?! each)|ncontrolled", text)


@pytest.mark.parametrize(("five", "count"), [("eu, uk", 1), ("uk", 2)])
def test_the_uk_does_not_repeat_the_tables_of_the_eu(assess, five, count):
    markup = builtin_documents().html(assess(HUB.format(rules="eu, uk", five=five)))
    assert sum(bool(each) and "Set by" in each[0] for each in tables(markup)) == count
    assert ("same as for the EU" in visible(markup)) == (count == 1)


def test_a_european_list_of_changes_has_european_words(spec_file, exhibit):
    spec = HUB.format(rules="eu", five="eu")
    spec_file(spec, "old.yaml")
    text = exhibit(f"{spec}    environment: both\n    report: {{previous: old.yaml}}\n")
    assert "general public general public, workers" in text
    assert "ncontrolled" not in text


def test_a_figure_that_the_eu_and_the_uk_share_is_queried_once(assess):
    radio = "{frequency: 2480 MHz, power: 1 mW, tolerance: 0 dB, gain: 0 dBi}"
    top = "rules: [eu, uk]\ncategory: portable\ndistance: 5 mm\nsimultaneous: all"
    found = assess(f"{top}\ntransmitters:\n  A: {radio}\n  B: {radio}\n").findings
    assert [each.message[:16] for each in found if each.code == "unconfirmed-table"] == [
        *("The verdict on A", "The verdict on B")
    ]


def test_one_distance_is_stated_once_on_the_stricter_terms(exhibit):
    box = exhibit(HUB.format(rules="fcc, ised", five="fcc")).partition("Device")[0]
    assert re.findall(r"(\S+) Keep (at least|more than) 20 cm", box) == [("conditions:", "more than")]


def test_a_standard_is_not_a_set_of_rules(assess):
    with pytest.raises(mpe_report.SpecError, match="Write eu or uk"):
        assess(HUB.format(rules="EN IEC 62311:2020", five="eu"))
