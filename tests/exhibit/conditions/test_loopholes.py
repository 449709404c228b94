"""Ways to obey a manual and still be over the limit. Each must stay closed."""

import pytest

import mpe_report
from tests.exhibit.conditions.reading import declaration_of, manual_of, table_of


def codes(assessment):
    return {each.code for each in assessment.findings}


def test_the_modes_of_one_radio_share_the_allowance_of_several(assess):
    text = manual_of(
        assess("""
        category: fixed
        simultaneous: none
        transmitters:
          VHF:
            frequency: 150 MHz
            gain: 0 dBi
            modes: [{name: High, power: 50 W, usage: 20 %}, {name: Low, power: 25 W, usage: 40 %}]
          UHF: {frequency: 450 MHz, power: 25 W, gain: 0 dBi, usage: 50 %}
    """)
    )
    assert (
        "in any mode, counts toward one shared allowance: VHF; UHF. If several are used within 30 min" in text
    )


def test_radios_share_their_time_for_the_distance_from_the_head(assess):
    # Each is at 37 % of the threshold for a limb, and at 93 % of that for the head.
    text = declaration_of(
        assess("""
        rules: fcc-v06
        category: portable
        extremity: true
        distance: 5 mm
        simultaneous: none
        transmitters:
          A: {frequency: 2462 MHz, power: 17 dBm, duty_cycle: 18 %}
          B: {frequency: 2480 MHz, power: 14 dBm, duty_cycle: 36 %}
    """)
    )
    assert "A and B share one allowance" in text


def test_a_raised_gain_makes_other_radios_share_their_time(exhibit):
    text = exhibit("""
        product: {name: Module, installation: module}
        category: mobile
        distance: 20 cm
        simultaneous: [[A, C], [B, C]]
        transmitters:
          A: {frequency: 915 MHz, power: 30 dBm, gain: 6 dBi, duty_cycle: 30 %}
          B: {frequency: 915 MHz, power: 30 dBm, gain: 6 dBi, duty_cycle: 30 %}
          C: {frequency: 2412 MHz, power: 21 dBm, gain: 3 dBi}
    """)
    assert "With a raised gain, the combined time on air of A and B" in text


def test_a_fixed_antenna_has_its_lower_power_beside_it(assess):
    text = manual_of(
        assess("""
        product: {name: Module, installation: module}
        category: mobile
        antennas: {PCB: {gain: 0 dBi, integral: true}, Patch: {gain: 9 dBi, integral: true}}
        transmitters:
          A:
            frequency: 915 MHz
            modes: [{power: 30 dBm, antennas: [PCB]}, {power: 24 dBm, antennas: [Patch]}]
    """)
    )
    assert ["915 MHz", "Patch", "24 dBm, including any tolerance"] in table_of(text)


def test_a_measured_mode_keeps_its_antenna_and_its_power(assess):
    text = manual_of(
        assess("""
        product: {name: Module, installation: module}
        category: mobile
        distance: 20 cm
        transmitters:
          A:
            frequency: 915 MHz
            source: T-1
            modes:
              - {name: Patch, power: 24 dBm, gain: 9 dBi, measured_exposure: 0.5 mW/cm2}
              - {name: Loop, power: 30 dBm, gain: -5 dBi, measured_exposure: 0.1 mW/cm2}
    """)
    )
    assert "Use only the antenna supplied" in text
    assert ["Patch, 915 MHz", "24 dBm, including any tolerance"] in table_of(text)


def test_the_time_on_air_behind_a_measured_result_is_a_condition(assess):
    assessment = assess("""
        product: {name: Handheld, occupational_use: true}
        category: portable
        environment: controlled
        distance: 25 mm
        transmitters: {A: {frequency: 450 MHz, measured_exposure: 5.2 W/kg, source: S-1, usage: 50 %}}
    """)
    assert assessment.evaluations[0].total.value == 5.2 / 8
    assert "Transmit for no more than 50 % of any period of 6 min" in manual_of(assessment)
    assert b"no more than 50 %" in mpe_report.render(assessment, "html").partition(b"<svg")[2]


def test_a_result_that_a_mode_with_another_antenna_inherits_is_queried(assess):
    assessment = assess("""
        category: mobile
        distance: 20 cm
        transmitters:
          A:
            frequency: 915 MHz
            measured_exposure: 0.4 mW/cm2
            source: T-1
            modes: [{name: Internal}, {name: External, power: 30 dBm, gain: 12 dBi}]
    """)
    assert "unused-value" in codes(assessment)


def test_a_gain_in_the_name_of_a_tables_antenna_counts(assess, tmp_path):
    (tmp_path / "modes.csv").write_text("Antenna,Power (dBm)\nEX-2dBi,30\nYagi 12 dBd,28\n")
    assessment = assess("""
        category: fixed
        transmitters: {A: {frequency: 915 MHz, gain: 3 dBi, modes: modes.csv}}
    """)
    assert [row.emission.gain.directional.value for row in assessment.evaluations[0].rows] == [3, 14.15]
    assert "safer-reading" in codes(assessment)


def test_an_exempt_source_that_is_over_the_limit_is_queried(assess):
    radar = (
        "category: portable\ndistance: 5 mm\ntransmitters: {A: {frequency: 60 GHz, power: 1 mW, gain: %s}}"
    )
    assert "exempt-above-limit" in codes(assess(radar % "5 dBi"))  # 3.16 mW / (4π 0.5²) is 1.007 mW/cm²
    assert "exempt-above-limit" not in codes(assess(radar % "4.9 dBi"))


def test_beamforming_that_is_evaluated_as_uncorrelated_is_queried(assess):
    radio = "frequency: 5500 MHz, power: 20 dBm, gain: 3 dBi, chains: 4, correlated: false"
    for name, is_queried in (("Beamforming", True), ("Non-beamforming", False)):
        found = codes(
            assess(f"category: mobile\ntransmitters: {{A: {{{radio}, modes: [{{name: {name}}}]}}}}")
        )
        assert ("implausible" in found) == is_queried


@pytest.mark.parametrize(
    ("frequencies", "is_stated"),
    [(("2412 MHz", "2437 MHz"), True), (("2412-2462 MHz", "5180-5240 MHz"), False)],
)
def test_a_channel_between_the_test_channels_has_conditions(assess, frequencies, is_stated):
    low, high = frequencies
    text = manual_of(
        assess(f"""
        category: mobile
        distance: 20 cm
        transmitters:
          Wi-Fi:
            gain: max
            modes: [{{frequency: {low}, power: 22 dBm}}, {{frequency: {high}, power: 26 dBm}}]
    """)
    )
    assert ("Use an unlisted channel only between two" in text) == is_stated


def test_a_measured_distance_is_kept_from_the_housing_and_from_the_thigh(assess):
    text = manual_of(
        assess("""
        category: portable
        extremity: true
        distance: 5 mm
        transmitters: {LTE: {frequency: 1880 MHz, measured_exposure: 3.4 W/kg, source: Report S-1}}
    """)
    )
    assert "The distance applies to the housing of the equipment too." in text
    assert "or any other part of an arm or leg" in text
    assert "on or near the head, trunk, upper arms or thighs" in text


def test_a_booster_says_which_antenna_each_distance_is_from(assess):
    text = manual_of(
        assess("""
        category: fixed
        antennas: {Yagi: {gain: 11 dBi}, Dome: {gain: 3 dBi}}
        transmitters:
          Uplink: {frequency: 806 MHz, power: 28 dBm, antennas: [Yagi], distance: 50 cm}
          Downlink: {frequency: 851 MHz, power: 25 dBm, antennas: [Dome]}
    """)
    )
    assert "Transmitting antenna of Uplink (Yagi): Keep at least 50 cm" in text
    assert "Transmitting antenna of Downlink (Dome): Keep at least 20 cm" in text


def test_an_antenna_that_needs_a_cable_is_not_named_after_the_limit_that_needs_none(assess):
    text = manual_of(
        assess("""
        category: fixed
        antennas: {Panel: {gain: 16 dBi, cable_loss: 1.5 dB}, Dipole: {gain: 4 dBi}, Whip: {gain: 0 dBi}}
        transmitters:
          Radio:
            frequency: 5800 MHz
            modes: [{power: 20 dBm, antennas: [Panel, Dipole]}, {power: 30 dBm, antennas: [Whip]}]
    """)
    )
    assert "Each band and mode used must keep to one row" in text
    assert [row[1:] for row in table_of(text)] == [
        ["Panel", "16 dBi", "1.5 dB", "20 dBm, including any tolerance"],
        ["Dipole", "4 dBi", "0 dB", "20 dBm, including any tolerance"],
        ["Whip", "0 dBi", "0 dB", "30 dBm, including any tolerance"],
    ]


def test_the_statement_of_compliance_keeps_workers_from_the_feed(exhibit):
    text = exhibit("""
        product: {name: Station, occupational_use: true}
        category: fixed
        environment: both
        antennas: {Dish: {gain: 43.2 dBi, diameter: 1.2 m}}
        transmitters: {Uplink: {frequency: 14.25 GHz, power: 8 W}}
    """)
    statement = text.split("Statement of compliance")[1].split("Text for the user manual")[0]
    assert "between the feed and the dish" in statement
    assert "For occupational use only." in statement


def test_radios_share_their_time_if_only_the_distance_in_inches_needs_it(assess):
    # Each with its own duty cycle, they are at 99.0 % at 31 cm, and at 102.4 % at 12 in.
    assessment = assess("""
        rules: ised
        category: fixed
        simultaneous: none
        transmitters:
          Mesh: {frequency: 902 MHz, power: 31 dBm, gain: 10 dBi, duty_cycle: 25 %}
          BLE: {frequency: 2402 MHz, power: 21 dBm, gain: 6 dBi, duty_cycle: 50 %}
    """)
    assert "31 cm (12 in)" in manual_of(assessment)
    assert "Mesh and BLE share one allowance" in declaration_of(assessment)


def test_a_highest_gain_does_not_hold_at_the_distance_in_inches(exhibit):
    # 88.89 cm is stated as 89 cm, and as 35 in, which is 88.9 cm.
    assert "A raised gain needs the full separation in centimetres" in exhibit("""
        product: {name: Module, installation: module}
        category: mobile
        transmitters:
          Radio: {power: 25 W, gain: -1 dBi, modes: [{frequency: 150 MHz}, {frequency: 174 MHz}]}
    """)


def test_a_duty_cycle_does_not_meet_the_limit_on_talk_time(assess):
    radio = "{frequency: 450 MHz, power: 25 W, gain: 0 dBi, duty_cycle: 50 %, usage: 50 %}"
    text = manual_of(assess(f"category: fixed\ntransmitters: {{DMR: {radio}}}"))
    assert "Count each transmission from its start to its end, gaps included." in text


def test_an_exempt_source_above_its_limit_is_named_in_the_exhibit(exhibit):
    # 6.31 mW / (4π 0.5²) is 2.008 mW/cm².
    text = exhibit("""
        category: portable
        distance: 5 mm
        transmitters: {Radar: {frequency: 57-64 GHz, power: 9 dBm, duty_cycle: 10 %, gain: 9 dBi}}
    """)
    assert "reaches 201 % of the limit at 5 mm. The limit still applies." in text


def test_the_exhibit_shows_the_duty_cycle_of_a_measured_result(exhibit):
    text = exhibit("""
        rules: [fcc, ised]
        category: portable
        distance: 10 mm
        transmitters:
          LTE: {frequency: 1850-1910 MHz, measured_exposure: 1.1 W/kg, source: Report 7}
          Wi-Fi: {frequency: 2412-2462 MHz, measured_exposure: 0.9 W/kg, source: Report 7, duty_cycle: 50 %}
          BLE: {frequency: 2402-2480 MHz, power: 1 dBm, gain: 0 dBi}
        simultaneous: [[LTE, BLE], [Wi-Fi, BLE]]
    """)
    assert text.index("Keep at least 10 mm") < text.index("the duty cycle of Wi-Fi is at most 50 %")
    assert "0.9 W/kg over 1 g 10 mm 50 % Report 7" in text
    assert "In these modes, the source-based duty cycle is 100 %." in text
    assert "Wi-Fi: 50 %" in text.split("Duty cycle used")[1]
    # 56.25 % + 68.75 % / 2 + 12.37 %
    assert "103 % of the threshold in 47 CFR 1.1310." in text
