"""Modules in a host, and the other keys that a signed exhibit needs."""

import json
import re

import pytest

import mpe_report
from tests.exhibit.reading import tables
from tests.exhibit.test_working import misses

WIFI = "frequency: 2412-2462 MHz, tolerance: 0 dB"


def device(radio, top="category: mobile\ndistance: 20 cm"):
    return f"{top}\ntransmitters:\n  Radio: {{{radio}}}\n"


def codes(assessment):
    return [each.code for each in assessment.findings if each.severity == "warning"]


def record(assessment):
    return json.loads(mpe_report.render(assessment, "json"))


def first_row(assessment):
    assert list(misses(mpe_report.render(assessment, "html"))) == []
    return record(assessment)["evaluations"][0]["rows"][0]


@pytest.mark.parametrize(
    ("grant", "beyond"),
    [
        ("max_power: 100 mW, max_gain: 3 dBi, min_distance: 20 cm", None),
        ("max_power: 19.5 dBm", "a tune-up power of 20 dBm, and the grant gives 19.5 dBm"),
        ("max_gain: 0.8 dBd", "an antenna gain of 3 dBi, and the grant gives 0.8 dBd"),
        ("max_gain: {2400-2450 MHz: 3 dBi, 2450-2500 MHz: 2 dBi}", "3 dBi at 2450–2500 MHz"),
        ("max_gain: {5150-5850 MHz: 6 dBi}", "the grant gives none"),
        ("min_distance: 1 ft", "a separation of 20 cm, and the grant gives 1 ft"),
    ],
)
def test_a_host_is_held_to_its_modules_grant(assess, exhibit, grant, beyond):
    spec = device(f"frequency: 2412-2462 MHz, power: 19±1 dBm, gain: 3 dBi, module: {{{grant}}}")
    assert codes(assess(spec)) == ["over-grant"] * bool(beyond)
    assert ("Beyond the grant" in exhibit(spec)) == bool(beyond)
    assert (beyond or "Highest power 100 mW (20 dBm) 20 dBm Within the grant") in exhibit(spec)


def test_a_portable_host_is_beyond_a_mobile_grant(assess, exhibit):
    radio = f"{WIFI}, measured_exposure: 0.4 W/kg, source: S-1, module: {{min_distance: 20 cm}}"
    spec = device(radio.replace(", tolerance: 0 dB", ""), PORTABLE)
    assert "over-grant" in codes(assess(spec))
    assert "Least separation 20 cm 5 mm Beyond the grant" in exhibit(spec)


def test_each_regulator_is_given_its_own_identifier_of_a_module(exhibit, manual):
    spec = device(f"{WIFI}, power: 1 mW, gain: 0 dBi, module: {{fcc_id: 2AXYZ-W1, ised_id: 12345-W1}}")
    assert "12345-W1" not in exhibit(spec)
    assert "Contains FCC ID: 2AXYZ-W1" in manual(spec)
    canadian = " ".join(manual(f"rules: ised\n{spec}").split())
    assert "Contains IC: 12345-W1" in canadian
    assert "Contient IC : 12345-W1" in canadian
    assert "2AXYZ" not in canadian


@pytest.mark.parametrize(
    ("chains", "dbi"),
    [("gain: [3.1 dBi, 4.2 dBi]", 4.2), ("gain: 2 dBi, chains: 4", 2), ("gain: 2 dBi, chains: 5", 5)],
)
def test_cyclic_delay_diversity(assess, chains, dbi):
    assessment = assess(device(f"{WIFI}, power: 20 dBm, cdd: true, {chains}"))
    assert first_row(assessment)["gain_dbi"] == pytest.approx(dbi)
    assert codes(assessment) == []


def test_a_mode_replaces_its_transmitters_cdd(assess):
    radio = f"{WIFI}, power: 20 dBm, gain: 2 dBi, chains: 2, cdd: true, modes: [{{correlated: true}}]"
    assert first_row(assess(device(radio)))["gain_dbi"] == pytest.approx(5.0103)


def test_a_module_with_cdd_forbids_only_beamforming(manual):
    top = "product: {name: M, installation: module}\ncategory: mobile\ndistance: 20 cm"
    text = manual(device(f"{WIFI}, power: 20 dBm, gain: 2 dBi, chains: 2, cdd: true", top))
    assert "beamforming" in text
    assert "uncorrelated" not in text


@pytest.mark.parametrize(
    ("mode", "is_warned"),
    [
        ("name: HT20_CDD, correlated: false", True),
        ("name: TxBF, cdd: true", True),
        ("name: CDD, cdd: true", False),
        ("name: non-CDD, correlated: false", False),
    ],
)
def test_a_mode_is_evaluated_as_it_is_named(assess, mode, is_warned):
    spec = device(f"{WIFI}, power: 20 dBm, gain: 2 dBi, chains: 2, modes: [{{{mode}}}]")
    assert codes(assess(spec)) == ["implausible"] * is_warned


PORTABLE = "category: portable\ndistance: 5 mm\nsimultaneous: all"


def with_nfc(nfc, top=PORTABLE):
    reader = f"  NFC: {{frequency: 13.56 MHz, tolerance: 0 dB, justification: KDB inquiry 1, {nfc}}}\n"
    return device("frequency: 2480 MHz, power: 2 mW, tolerance: 0 dB, gain: 0 dBi", top) + reader


def test_a_justified_source_is_left_out_of_the_sum(assess, exhibit):
    spec = with_nfc("power: 1 mW, gain: 0 dBi")
    assert not assess(spec.replace("justification", "source")).complies
    assert assess(spec).complies
    assert "justified" in codes(assess(spec))
    assert "KDB inquiry 1" in exhibit(spec).partition("Device")[0]


@pytest.mark.parametrize(
    ("nfc", "top"),
    [
        ("power: 1.01 mW, gain: 0 dBi", PORTABLE),
        ("power: 1 mW, gain: 3 dBi", f"rules: ised\n{PORTABLE}"),
        ("power: 1 mW, gain: 0 dBi", "category: mobile\nsimultaneous: all"),
    ],
)
def test_a_justification_excuses_nothing_else(assess, nfc, top):
    spec = with_nfc(nfc, top)
    justified, plain = assess(spec), assess(spec.replace("justification", "source"))
    assert record(justified)["evaluations"] == record(plain)["evaluations"]
    assert "unused-value" in codes(justified)


@pytest.mark.parametrize(
    ("top", "power", "cm", "printed"),
    [
        ("category: fixed\ndistance_step: 10 cm", "100 W", 90, "90 cm (36 in)"),  # 89.2 cm
        ("category: fixed\ndistance_step: 6 in", "1 mW", 30.48, "30.48 cm (12 in)"),
        ("category: fixed\ndistance_step: 10 cm\ndistance: 33 cm", "1 mW", 33, "33 cm"),
        ("category: portable\ndistance_step: 5 mm\ndistance: min", "5 mW", 1, "10 mm"),  # 7 mm
    ],
)
def test_a_solved_distance_goes_up_to_the_step(assess, exhibit, top, power, cm, printed):
    spec = device(f"{WIFI}, power: {power}, gain: 0 dBi", top)
    assert first_row(assess(spec))["distance_cm"] == cm
    assert printed in exhibit(spec)


def test_a_duty_cycle_of_two_times_and_a_gain_in_dbic(assess, exhibit, manual):
    spec = device("frequency: 1620 MHz, power: 1 W, gain: 3 dBic, duty_cycle: 8.28 ms / 0.09 s")
    assert first_row(assess(spec))["eirp_mw"] == pytest.approx(92 * 10**0.3)
    assert "8.28 ms / 0.09 s 3 dBic" in exhibit(spec)
    assert "the antenna gain is at most 3 dBic" in exhibit(spec)
    assert "3 dBic" in manual(spec)


@pytest.mark.parametrize(
    ("times", "seconds_in_six_minutes"),
    [
        ("2 s / 1 min", 12),
        ("3 s / 15 min", 3),
        ("10 s / 100 s", 40),
        ("90 s / 5 min", 150),
        ("10 min / 1 h", 360),
    ],
)
def test_a_slow_duty_cycle_counts_with_its_worst_period(assess, times, seconds_in_six_minutes):
    row = first_row(assess(device(f"frequency: 915 MHz, eirp: 360 mW, duty_cycle: {times}")))
    assert row["eirp_mw"] == pytest.approx(seconds_in_six_minutes)


def test_a_column_of_gains_keeps_the_digits_that_its_rows_need(assess):
    modes = "[{chains: 3}, {chains: 1}]"
    markup = mpe_report.render(assess(device(f"{WIFI}, power: 1 W, gain: 3 dBi, modes: {modes}")), "html")
    gains = [row["Gain dBi"] for table in tables(markup) for row in table if "Gain dBi" in row]
    assert gains == ["7.771", "3.000"]  # 3 dBi + 10 log 3


def test_a_grant_is_printed_where_the_host_has_no_figure_beside_it(exhibit):
    spec = device(f"{WIFI}, eirp: 10 dBm, module: {{max_power: 17 dBm, max_gain: 2.4 dBi}}")
    assert "Antenna gain 2.4 dBi Not given Least" in exhibit(spec)


TWO_RADIOS = """simultaneous: all
transmitters:
  BLE: {frequency: 2450 MHz, power: 1 mW, tolerance: 0 dB, gain: 0 dBi}
  Wi-Fi: {frequency: 2450 MHz, power: 6 mW, tolerance: 0 dB, gain: 0 dBi}
"""


def test_a_sum_that_passes_is_not_given_the_ratio_of_a_radio_that_fails(exhibit):
    text = exhibit(f"rules: ised\ncategory: portable\ndistance: 5 mm\n{TWO_RADIOS}")
    assert "Wi-Fi alone is at 200 %" in text  # of 3 mW. Their weighted sum is 58 %
    assert "together are at" not in text
    assert "for BLE and Wi-Fi" not in text


def test_a_worksheet_works_each_distance_that_it_puts_in_inches(exhibit):
    text = exhibit(f"rules: [fcc, ised]\ncategory: mobile\ndistance: 20 cm\n{TWO_RADIOS}")
    assert text.count("Minimum distance, together") == text.count("In inches") == 2


@pytest.mark.parametrize(("band", "mw"), [("7737-8237 MHz", 0.037066), ("7737-7737.2 MHz", 7.4131e-5)])
def test_an_eirp_for_each_megahertz(assess, band, mw):
    row = first_row(assess(device(f"frequency: {band}, eirp: -41.3 dBm/MHz")))
    assert row["eirp_mw"] == pytest.approx(mw, rel=1e-4)


@pytest.mark.parametrize(
    ("radio", "message"),
    [
        ("frequency: 8 GHz, eirp: -41.3 dBm/MHz", "needs the range"),
        ("frequency: 915 MHz, eirp: 1 W, duty_cycle: 14 min / 7 min", "200 %"),
        ("frequency: 77 GHz, eirp: 1 W, duty_cycle: 30 s / 6 min", "at most 1 s"),
        ("frequency: 915 MHz, eirp: 1 W, duty_cycle: 9 ms / 8 ms", "112.5 %"),
        ("frequency: 915 MHz, eirp: 1 W, cdd: true, correlated: true", "cdd"),
    ],
)
def test_what_has_no_safe_reading_is_refused(assess, radio, message):
    with pytest.raises(mpe_report.SpecError, match=message):
        assess(device(radio))


RADIO = "frequency: 915 MHz, power: 1 W, tolerance: 0 dB, gain: 2 dBi"


def test_an_exhibit_that_rests_on_the_exemption(assess, exhibit):
    spec = device(RADIO, "rules: [fcc, ised]\ncategory: mobile\ndistance: 30 cm")
    by_exemption = f"report: {{basis: exemption}}\n{spec}"
    assert record(assess(by_exemption))["evaluations"] == record(assess(spec))["evaluations"]
    markup = mpe_report.render(assess(by_exemption), "html")
    assert list(misses(markup)) == []
    # 1000 mW of 2040 × 0.915 mW. ISED's 1.385 W is under the 1.585 W radiated, so its density is worked.
    fcc, ised = next(tables(markup))
    assert (fcc["Highest ratio"], fcc["Result"], ised["Result"]) == ("53.57 %", "Exempt", "Within the limit")
    assert "mW/cm²" not in exhibit(by_exemption)
    assert "Power density S" in exhibit(by_exemption)
    assert "RSS-102" in next(
        each.message for each in assess(by_exemption).findings if each.severity == "note"
    )


def test_an_exemption_serves_both_environments(exhibit):
    text = exhibit("report: {basis: exemption}\nenvironment: both\n" + device(RADIO))
    assert text.count("Radio is exempt under the SAR-based test") == 2
    assert "Power density" not in text


def test_a_chapter_with_parts_left_out_still_states_every_condition(exhibit, manual):
    top = """
product: {name: Radio, occupational_use: true, installation: module}
category: fixed
report:
  cover: true
  detail: full
  change: Class II permissive change
  extra_rows: {Hardware version: Rev. <3C>}
"""
    whole = device(f"{RADIO}, cable_loss: 1.25 dB, usage: 50 %", top)
    spec = whole.replace("  cover:", "  chapter: 4\n  omit: [manual, label, highest-gain, plots]\n  cover:")
    text = exhibit(spec)
    assert re.search(r"4\.1 Device .*Filed as Class II permissive change.* Hardware version Rev\. <3C>", text)
    for part in (
        "Contents",
        "user manual",
        "This label",
        "Gain at the exposure limit",
        "Exposure against distance",
    ):
        assert part in exhibit(whole)
        assert part not in text
    assert manual(spec) == manual(whole)
    sentences = [line.removeprefix("- ") for line in manual(spec).splitlines()[1:] if line.endswith(".")]
    assert [each for each in sentences if each not in text] == []


def test_the_new_keys_are_recorded_and_compared(exhibit, tmp_path):
    old = tmp_path / "old.yaml"
    old.write_text("product: {name: Example radio}\n" + device(f"{RADIO}, chains: 2"))
    top = "category: mobile\ndistance: 20 cm\ndistance_step: 5 cm\nreport: {previous: old.yaml, change: C2PC}"
    text = exhibit(device(f"{RADIO}, chains: 2, cdd: true, module: {{model: M1, max_gain: 3 dBi}}", top))
    for line in (
        "Distance step none 5 cm",
        "Radio, CDD no yes",
        "none model M1, granted gain 3 dBi",
        "as: C2PC.",
    ):
        assert line in text


@pytest.mark.parametrize(
    ("radio", "grant", "is_over"),
    [
        ("eirp: 23 dBm", "max_power: 20 dBm", False),
        ("eirp: 23 dBm", "max_power: 20 dBm, max_gain: 3 dBi", False),
        ("eirp: 23.1 dBm", "max_power: 20 dBm, max_gain: 3 dBi", True),
        ("eirp: 23 dBm, gain: 2 dBi", "max_power: 20 dBm, max_gain: 3 dBi", True),
        ("power: 20 dBm, cdd: true, gain: [3 dBi, 2 dBi]", "max_gain: [3 dBi, 2 dBi]", False),
        ("power: 20 dBm, cdd: true, gain: [2 dBi, 3 dBi]", "max_gain: [3 dBi, 2 dBi]", True),
        ("power: 20 dBm, cdd: true, gain: 3 dBi, chains: 2", "max_gain: [3 dBi, 2 dBi]", True),
    ],
)
def test_a_grant_beside_an_eirp_or_several_chains(assess, exhibit, radio, grant, is_over):
    spec = device(f"{WIFI}, {radio}, module: {{{grant}}}")
    assert ("over-grant" in codes(assess(spec))) == ("Beyond the grant" in exhibit(spec)) == is_over


def test_a_duty_cycle_that_does_not_round_is_declared_as_it_was_written(exhibit):
    text = exhibit(device(f"{WIFI}, power: 20 dBm, gain: 0 dBi, duty_cycle: 26 ms / 90 ms"))
    assert "the duty cycle of Radio is at most 26 ms / 90 ms" in text
    assert "28.88 %" not in text


def test_a_list_of_frequencies_is_told_how_to_write_them(assess):
    with pytest.raises(mpe_report.SpecError, match=r'a range, as in 902-928 MHz, or .* "modes"'):
        assess(device("frequency: [902 MHz, 915 MHz], power: 1 W, gain: 0 dBi"))


def test_the_power_of_a_weak_field_is_a_plain_decimal(exhibit):
    spec = device("frequency: 13.56 MHz, field_strength: 60 dBuV/m @ 3 m")  # (1 mV/m × 3 m)² / 30
    assert "0.0000003 W" in exhibit(spec)
