"""Who is told what, and how briefly."""

import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

import mpe_report
from mpe_report.assessment.assessment import filing_of
from mpe_report.assessment.changes import compare
from mpe_report.exhibit.documents import Documents, builtin_documents
from mpe_report.exhibit.record import record_of
from mpe_report.rules import RULE_SETS
from mpe_report.spec.family import read_filings
from tests.exhibit.conditions.reading import declaration_of, manual_of, table_of
from tests.strategies import devices, seeded

RELEASE = Path(__file__).parents[2] / "stored/format-1/samples-dca69e4"
PLUG = """
    product: {name: Plug, installation: %s}
    category: mobile
    simultaneous: none
    transmitters:
      Wi-Fi:
        frequency: 2412-2462 MHz
        gain: 2 dBi
        integral: true
        modes: [{name: 802.11b, power: 18 dBm}, {name: 802.11n, power: 15 dBm}]
      BLE: {frequency: BLE, power: 4 dBm, gain: 2 dBi, duty_cycle: 60 %%, integral: true}
"""


@cache
def released():
    specs = (spec for path in RELEASE.glob("specs/**/[!_]*.yaml") for spec in mpe_report.load(path))
    return {spec.name: mpe_report.evaluate(spec) for spec in specs}


def words(assessment):
    return len(re.findall(r"[^\W\d_]{2,}", manual_of(assessment)))


def test_the_manuals_are_short():
    counts = {name: words(each) for name, each in released().items() if each.complies}
    most = {"vehicle-vhf": 135, "access-point": 130, "lte-module": 190, "wearable": 210, "gateway": 520}
    assert {name: counts[name] for name in most if counts[name] > most[name]} == {}
    assert sum(counts.values()) <= 3300


def test_the_applicant_declares_what_a_sealed_product_enforces(assess):
    plug = assess(PLUG % "indoor")
    assert not re.search("dB|mode|duty|[Ss]witch|radios", manual_of(plug))
    for clause in (
        "BLE is at most 60 %",
        "one mode and band at a time",
        "only one radio transmits at a time",
    ):
        assert clause in declaration_of(plug)
    readers = {each["kind"]: each["reader"] for each in record_of(plug)["manual"][0]["conditions"]}
    assert [readers[kind] for kind in ("separation", "installation", "power_limit")] == [
        "user",
        "installer",
        "applicant",
    ]


def test_a_modules_integrator_is_told_the_same(assess):
    text = manual_of(assess(PLUG % "module"))
    assert table_of(text)[1] == ["Wi-Fi", "802.11n, 2412–2462 MHz", "15 dBm, including any tolerance"]
    for expected in (
        "must not exceed 60 %",
        "only one of these modes",
        "Only one of this",
    ):
        assert expected in text


def test_a_sealed_product_is_not_mounted_on_the_roof(assess):
    text = manual_of(assess(PLUG % "vehicle"))
    assert "passengers" in text
    assert "roof" not in text


def test_modes_on_the_same_antennas_share_a_row_under_the_name_of_their_band(manual):
    text = manual("""
        category: mobile
        transmitters:
          WWAN:
            tolerance: 1 dB
            modes:
              - {name: QPSK, frequency: LTE Band 2, power: 23 dBm, gain: 3 dBi}
              - {name: 16QAM, frequency: LTE Band 2, power: 22 dBm, gain: 3 dBi}
              - {frequency: LTE Band 12, power: 24 dBm, gain: 1 dBi}
    """)
    assert table_of(text) == [["LTE Band 2", "3 dBi", "23 dBm"], ["LTE Band 12", "1 dBi", "24 dBm"]]


def test_a_duty_cycle_that_goes_with_an_antenna_is_the_installers(manual):
    modes = "[{gain: 6 dBi, power: 29 dBm}, {gain: 16 dBi, power: 30 dBm, duty_cycle: 2 %}]"
    text = manual(f"category: fixed\ntransmitters: {{A: {{frequency: 2450 MHz, modes: {modes}}}}}")
    assert "2450 MHz, 30 dBm: The source-based duty cycle must not exceed 2 %" in text


def test_a_user_is_not_left_to_share_time_with_a_duty_cycle_alone(assess):
    assessment = assess("""
        category: fixed
        simultaneous: none
        transmitters:
          Voice: {frequency: 450 MHz, power: 25 W, gain: 0 dBi, usage: 50 %}
          Data: {frequency: 450 MHz, power: 25 W, gain: 0 dBi, duty_cycle: 30 %}
    """)
    assert "one shared allowance: Voice; Data" in manual_of(assessment)
    assert "the combined time on air of Voice and Data" in declaration_of(assessment)


@pytest.mark.parametrize(
    ("distance", "radio", "may_touch"),
    [
        ("0 mm", "frequency: BLE, power: 2 mW, gain: 0 dBi", True),
        ("5 mm", "frequency: BLE, power: 2 mW, gain: 0 dBi", True),  # the threshold is 2.7 mW up to 5 mm
        ("10 mm", "frequency: BLE, power: 5 mW, gain: 0 dBi", False),
        ("5 mm", "frequency: BLE, measured_exposure: 1 W/kg, source: S-1", False),
        ("20 mm", "frequency: 60 GHz, power: 1 mW, gain: 9 dBi", False),  # 2.5 mW/cm² at 5 mm
    ],
)
def test_a_device_may_be_worn_against_the_body_if_it_is_exempt_there(manual, distance, radio, may_touch):
    text = manual(f"category: portable\ndistance: {distance}\ntransmitters: {{A: {{{radio}}}}}")
    assert ("may be worn against the body" in text) == may_touch
    assert (f"Keep at least {distance}" in text) != may_touch
    assert "dBi" not in text


def test_a_phased_array_has_no_reflector_and_no_feed(manual):
    text = manual("""
        category: fixed
        antennas: {Panel: {type: phased array, gain: 34 dBi, diameter: 0.5 m}}
        transmitters: {Uplink: {frequency: 14.25 GHz, power: 4 W}}
    """)
    assert "its radiating surface" in text
    assert not re.search("dish|reflector|feed", text)


def test_the_label_gives_the_greatest_distance_in_each_language(assess):
    label = builtin_documents().label(
        assess("""
        product: {name: Radio, occupational_use: true}
        rules: [fcc, ised]
        category: mobile
        environment: both
        transmitters: {UHF: {frequency: 6500 MHz, eirp: 100 W}}
    """)
    )
    # √(100 W / 4π) is 0.892 m at 10 W/m², and 0.399 m at 50.
    assert re.findall(r"(\d+) cm", " ".join(ElementTree.fromstring(label).itertext())) == ["90", "90"]


@settings(seeded, max_examples=40)
@given(devices())
def test_a_label_is_at_most_90_by_60_mm(assess_device, device):
    device["product"]["occupational_use"] = True
    if label := builtin_documents().label(assess_device(device)):
        svg = ElementTree.fromstring(label)
        assert svg.get("width") == "90mm"
        assert float(svg.get("height").removesuffix("mm")) <= 60


def test_a_copy_of_the_sentences_may_lack_some(assess, tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look/conditions.txt").write_text("{% macro no_co_location(c) %}Use it alone.{% endmacro %}")
    text = Documents(tmp_path / "look").manual(assess(PLUG % "indoor")).decode()
    assert "Use it alone." in text
    assert "20 cm" in text


@pytest.mark.parametrize("name", ["gateway", "lte-module", "sensor-family-s10", "wearable"])
def test_a_record_without_readers_has_the_same_manual_as_its_spec(name):
    _, (stored,) = read_filings(RELEASE / f"records/{name}.json", list(RULE_SETS.values()))
    assert not compare(name, filing_of(stored), record_of(released()[name])).manual_changed


@pytest.mark.parametrize(("installation", "is_changed"), [("indoor", False), ("module", True)])
def test_a_new_duty_cycle_changes_only_a_modules_manual(assess, installation, is_changed):
    old, new = (record_of(assess((PLUG % installation).replace("60 %", each))) for each in ("60 %", "70 %"))
    assert compare("plug", old, new).manual_changed == is_changed


@pytest.mark.parametrize(("own", "is_said"), [("", True), (", distance: 20 cm", False)])
def test_the_distance_from_a_roof_antenna_holds_for_a_built_in_one(manual, own, is_said):
    text = manual(f"""
        category: mobile
        simultaneous: all
        transmitters:
          VHF: {{frequency: 150 MHz, power: 50 W, gain: 0 dBi}}
          Wi-Fi: {{frequency: 2450 MHz, power: 200 mW, gain: 0 dBi, integral: true{own}}}
    """)
    assert ("applies to built-in antennas too" in text) == is_said
    assert ("Wi-Fi: Keep at least 20 cm" in text) != is_said


@pytest.mark.parametrize(
    ("antenna", "gains"),
    [
        ("gain: 2 dBi", [["2 dBi"], ["2 dBi"]]),
        ("gain: 2 dBi, integral: true", [[], []]),
        # 4π 20² mW is 37.01 dBm.
        ("gain: max", [["19.01 dBi / 17.01 dBi / 18.01 dBi"], ["21.01 dBi / 19.01 dBi / 21.01 dBi"]]),
    ],
)
def test_a_modules_test_channels_share_a_row_and_keep_their_powers(manual, antenna, gains):
    powers = {"b": (17, 19, 18), "g": (15, 17, 15)}
    modes = ", ".join(
        f"{{name: {name}, frequency: {mhz} MHz, power: {dbm}±1 dBm}}"
        for name, own in powers.items()
        for mhz, dbm in zip((2412, 2437, 2462), own, strict=True)
    )
    text = manual(f"""
        product: {{name: M, installation: module}}
        category: mobile
        distance: 20 cm
        transmitters: {{Wi-Fi: {{{antenna}, modes: [{modes}]}}}}
    """)
    assert table_of(text) == [
        ["b, 2412 MHz / 2437 MHz / 2462 MHz", *gains[0], "17 dBm / 19 dBm / 18 dBm"],
        ["g, 2412 MHz / 2437 MHz / 2462 MHz", *gains[1], "15 dBm / 17 dBm / 15 dBm"],
    ]


def test_a_boosters_side_and_each_band_are_named_once(manual):
    text = manual("""
        category: fixed
        simultaneous: all
        transmitters:
          Uplink:
            gain: 9 dBi
            power: 24 dBm
            distance: 60 cm
            bands_together: true
            modes: [{name: B12, frequency: LTE Band 12}, {name: LTE B2, frequency: LTE Band 2}]
          Downlink: {frequency: 728-746 MHz, power: 12 dBm, gain: 3 dBi}
    """)
    assert "Transmitting antenna of Uplink: Keep at least 60 cm" in text
    assert [row[:2] for row in table_of(text)[:2]] == [["Uplink", "LTE Band 12"], ["Uplink", "LTE Band 2"]]


def test_a_door_reader_is_not_mounted_as_a_mast_is(manual):
    assert not re.search("roofs|balconies", manual(PLUG % "outdoor"))


def test_a_duty_cycle_is_assumed_once_on_the_strictest_terms(exhibit):
    # RSS-102's averaging period shortens above 15 GHz, so no one period serves this band.
    text = exhibit("""
        rules: [fcc, ised]
        category: mobile
        transmitters: {Radar: {frequency: 76-77 GHz, eirp: 2 W, duty_cycle: 30 %}}
    """)
    assert text.count("The result assumes") == 1
    assert text.count("Radar is at most 30 % during any transmission") == 2


def test_the_row_of_a_modules_integral_antenna_is_not_taken_for_anothers(manual):
    text = manual("""
        product: {name: M, installation: module}
        category: mobile
        antennas: {PCB: {gain: 1 dBi, integral: true}, Whip: {gain: 3 dBi, cable_loss: 1 dB}}
        transmitters: {LoRa: {frequency: 915 MHz, power: 20±1 dBm}}
    """)
    assert [row[1:4] for row in table_of(text)] == [["Whip", "3 dBi", "1 dB"], ["PCB", "As supplied", "0 dB"]]
