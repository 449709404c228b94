"""The form shows the declared keys, puts each remark at its field, and writes what its fields say."""

import re

import pytest
import yaml

import mpe_report
from mpe_report.editor.starters import starters
from mpe_report.spec.declaration import keys_of
from mpe_report.spec.model import Antenna, Product, Report, Spec, Transmitter
from mpe_report.spec.quantities.band_names import COMMON_BANDS
from tests.editor.conftest import RADIO

FAMILY = """\
product: {name: Gateway}
category: fixed
antennas:
  Whip: {gain: 2 dBi}  # the usual one
  Panel: {gain: 6 dBi}
transmitters:
  LoRa: {frequency: 915 MHz, power: 1 W, tolerance: 0 dB, antennas: [Whip, Panel]}
  Wi-Fi:
    power: 20 dBm
    tolerance: 0 dB
    modes:
      - {frequency: 2450 MHz, antennas: Whip}
simultaneous: [[LoRa, Wi-Fi], [LoRa]]
variants:
  lite:
    transmitters: {LoRa: {power: 0.5 W, antennas: [Whip]}}
  full: {}
"""


def test_every_declared_key_has_a_labelled_place(open_page):
    page = open_page(FAMILY)
    page.opened += page.form.xpath("//@data-opens")
    page.update()
    records = {"": Spec, "product.": Product, "report.": Report, "transmitters.LoRa.": Transmitter}
    for prefix, record in (records | {"antennas.Whip.": Antenna}).items():
        assert {prefix + name for name in keys_of(record)} <= set(page.form.xpath("//@data-place"))
    labelled = set(page.form.xpath("//label/@for"))
    for field in page.form.xpath("//input | //select | //textarea"):
        assert field.get("id") in labelled or field.get("aria-label") or field.getparent().tag == "label"
    assert len(ids := page.form.xpath("//@id")) == len(set(ids))


def test_a_failing_device_is_told_what_would_pass(open_page):
    page = open_page()
    assert page.verdict.startswith("Complies FCC at 20 cm 19.89 % of the limit")  # 1000 mW / (4π 20²)
    page.type("transmitters.Radio.power", "10 W")
    assert page.verdict.startswith("Exceeds the limit")
    assert "It would pass with a distance of 29 cm" in page.verdict  # √(10,000 / 4π) is 28.2
    assert page.text == RADIO.replace("1 W", "10 W")


def test_a_mistake_stands_at_its_own_field_among_several_on_one_line(open_page):
    page = open_page(FAMILY)
    page.type("transmitters.LoRa.tolerance", "1 mile")
    assert '"1 mile"' in page.remark("transmitters.LoRa.tolerance")
    assert page.form.xpath("//*[@aria-invalid]/@name") == ["transmitters.LoRa.tolerance"]
    assert page.verdict.startswith("No verdict: 1 mistake LoRa · Tolerance")
    assert page.post("preview", {"text": page.text}).json == {"html": None}


def test_one_broken_model_withholds_the_verdict_of_all(open_page):
    page = open_page(FAMILY)
    page.type("variants.lite.transmitters.LoRa.power", "much")
    assert "omplies" not in page.verdict + page.form.text_content()


def test_the_heading_speaks_for_every_model_whichever_is_shown(open_page):
    page = open_page(FAMILY + "  hot: {distance: 20 cm, transmitters: {LoRa: {power: 9 W}}}\n")
    page.model = "lite"
    page.update()
    assert page.verdict.startswith("Exceeds the limit: 1 of 3 models Model lite")


def test_a_finding_about_a_blank_field_stands_there(open_page):
    page = open_page()
    page.type("transmitters.Radio.tolerance", "")
    assert "tolerance" in page.remark("transmitters.Radio.tolerance")
    assert "1 warning" in page.verdict


def test_a_misspelt_key_can_be_cleared(open_page):
    page = open_page(RADIO + "    colour: red\n")
    assert "colour" in page.remark("transmitters.Radio.colour")
    page.type("transmitters.Radio.colour", "")
    assert page.text == RADIO


def test_an_empty_spec_says_what_is_missing(open_page):
    page = open_page("")
    page.press("Add a radio")
    for label in ("Product · Name", "Category", "Radio 1 · Frequency", "Radio 1 · Power", "Radio 1 · Gain"):
        assert f"{label} is missing" in page.verdict


def test_a_portable_device_is_asked_for_its_distance_and_advised_by_labels(open_page):
    page = open_page(RADIO.replace("distance: 20 cm\n", ""))
    page.type("category", "portable")
    assert page.verdict == "No verdict yet Distance is missing."
    page.type("distance", "5 mm")
    assert '"Measured exposure"' in page.verdict
    page.type("category", "mobile")
    assert '"Portable" under "Is it used within 20 cm' in page.remark("distance")
    page.type("rules", ["fcc", "fcc-v06"])
    assert '"United States (FCC)" and "United States, by' in page.verdict


def test_no_help_names_a_key_as_the_file_does(open_page):
    page = open_page(FAMILY)
    page.opened += page.form.xpath("//@data-opens")
    page.update()
    assert not re.findall(r"[a-z]+_[a-z]+", page.form.text_content())


def test_a_new_mode_shows_the_figures_that_it_takes_from_its_radio(open_page):
    page = open_page()
    page.press("Add a mode")
    assert page.field("transmitters.Radio.modes.0.power").get("placeholder") == "1 W, as the radio"


def test_the_columns_of_a_table_with_no_known_header_can_be_named(open_page):
    page = open_page(RADIO.replace("    gain: 0 dBi\n", "antennas: list.csv\n"))
    (page.path.parent / "list.csv").write_text("Our list\nPart No.,Wert\nW-1,7\n")
    page.update()
    page.use(page.form.xpath("//select[contains(@aria-label, 'Wert')]")[0], "gain|dBi")
    assert "99.71 %" in page.verdict  # 1000 mW × 10^0.7 / (4π 20²)


@pytest.mark.parametrize("starter", starters().values(), ids=starters())
def test_a_starter_needs_only_a_name(open_page, starter):
    page = open_page("")
    page.press(starter.title)
    assert page.verdict == "No verdict yet Product · Name is missing."
    page.type("product.name", "Mine")
    assert page.verdict.startswith("Complies") and "warning" not in page.verdict


def test_each_band_that_is_offered_is_read(open_page):
    for band in COMMON_BANDS:
        assert mpe_report.loads(RADIO.replace("2450 MHz", band))
    page = open_page()
    page.type("transmitters.Radio.frequency", "Bluetooth")
    assert "Read as 2402–2480 MHz" in page.place("transmitters.Radio.frequency").text_content()


def test_what_names_a_radio_or_an_antenna_follows_it(open_page):
    page = open_page(FAMILY)
    page.rename("transmitters.LoRa", "Sub-GHz")
    page.rename("antennas.Whip", "Rod 1.5")
    assert page.text == FAMILY.replace("LoRa", "Sub-GHz").replace("Whip", "Rod 1.5")
    assert "taken" in page.rename("antennas.Panel", "Rod 1.5")


def test_a_removed_radio_leaves_the_groups_and_the_models(open_page):
    page = open_page(FAMILY)
    page.press("Remove", "transmitters.LoRa")
    spec = yaml.safe_load(page.text)
    assert (spec["simultaneous"], spec["variants"]) == ([["Wi-Fi"]], {"lite": {}, "full": {}})


def test_a_radio_whose_only_antenna_is_removed_is_given_no_other(open_page):
    page = open_page(FAMILY)
    page.press("Remove", "antennas.Whip")
    assert yaml.safe_load(page.text)["transmitters"]["LoRa"]["antennas"] == ["Panel"]
    assert page.verdict.startswith("No verdict")


def test_a_value_changes_its_shape_and_back(open_page):
    page = open_page()
    page.press("For each chain", "transmitters.Radio.gain")
    page.type("transmitters.Radio.gain.1", "3 dBi")
    assert "gain: [0 dBi, 3 dBi]\n" in page.text
    page.press("Give one value instead", "transmitters.Radio.gain")
    page.type("transmitters.Radio.gain", "0 dBi")
    assert page.text == RADIO


def test_an_inherited_value_is_marked_and_overridden_in_this_file(open_page):
    page = open_page("sensor-family.yaml")
    original, base = page.text, (page.path.parent / "_sensor-base.yaml").read_bytes()
    assert "From _sensor-base.yaml" in page.place("transmitters.LoRa.power").text_content()
    page.type("transmitters.LoRa.power", "21 dBm")
    page.type("product.applicant", "")
    page.save()
    assert page.text == original + "transmitters:\n  LoRa:\n    power: 21 dBm\nproduct:\n  applicant: null\n"
    assert (page.path.parent / "_sensor-base.yaml").read_bytes() == base
    page.press("Back to 20 dBm")
    page.press("Back to Example Sensors Inc.")
    assert page.text == original


def test_a_model_changes_only_itself(open_page):
    page = open_page(FAMILY)
    page.model = "full"
    page.update()
    page.type("variants.full.transmitters.Wi-Fi.modes.0.frequency", "2412 MHz")
    page.press("Remove", "variants.full.transmitters.LoRa")
    assert page.text.startswith(FAMILY.removesuffix(" {}\n"))
    assert yaml.safe_load(page.text)["variants"]["full"] == {
        "transmitters": {"Wi-Fi": {"modes": [{"frequency": "2412 MHz", "antennas": "Whip"}]}, "LoRa": None},
        "simultaneous": [["Wi-Fi"]],
    }


def test_a_change_that_an_alias_carries_elsewhere_is_announced(open_page):
    page = open_page(RADIO.replace("Radio:", "Radio: &same") + "  Other: *same\n")
    page.type("transmitters.Radio.power", "0.5 W")
    assert "other places" in page.answer["notice"]
    assert page.field("transmitters.Other.power").get("value") == "0.5 W"


def test_a_table_shows_its_reading_and_a_column_writes_the_mapping(open_page):
    page = open_page(RADIO.replace("    gain: 0 dBi\n", "antennas: list.csv\n"))
    (page.path.parent / "list.csv").write_text("Part No.,Gain (dBi),Zusatz\nW-1,2,7\n")
    page.update()
    assert page.form.xpath("//thead//option[@selected]/text()")[:2] == ["Part number", "Gain, dBi"]
    assert "7" in page.form.xpath("//td[@class='unread']/text()")

    def choose(use):
        page.use(page.form.xpath("//select[contains(@aria-label, 'Zusatz')]")[0], use)
        return yaml.safe_load(page.text)["antennas"]

    assert choose("gain|dBi") == {"table": "list.csv", "columns": {"gain": "Zusatz (dBi)"}}
    assert "99.71 %" in page.verdict  # 1000 mW × 10^0.7 / (4π 20²)
    assert choose("skip") == {"table": "list.csv", "skip": ["Zusatz"]}
    assert not page.form.xpath("//td[@class='unread']")
    assert choose("") == "list.csv"


def test_users_text_stays_text(open_page):
    markup = "<img src=x>'\"</textarea></script>"
    page = open_page(FAMILY)
    page.type("product.name", markup)
    page.type("transmitters.LoRa.power", markup)
    page.rename("transmitters.LoRa", markup)
    page.save()
    assert "<img" not in "".join(page.answer["parts"].values())
    assert "<img" not in page.client.get("/", query_string={"token": page.editor.token}).text
    assert page.field("product.name").get("value") == markup


def test_a_button_writes_the_mapping_that_a_message_offers(open_page):
    page = open_page(RADIO + "variants: models.csv\n")
    (page.path.parent / "models.csv").write_text("Model,Colour\nA-1,red\nA-2,blue\n")
    page.update()
    assert "table:" not in page.verdict + page.form.text_content()
    page.press("Confirm")
    assert yaml.safe_load(page.text)["variants"] == {"table": "models.csv", "skip": ["Colour"]}
    assert page.verdict.startswith("Complies: all 2 models")


def test_the_preview_is_the_exhibit_that_a_build_makes(open_page):
    page = open_page(FAMILY + "report: {combine: true}\n")
    page.build("docx")
    (built,) = (each for each in page.path.parent.glob("out/radio*.html"))
    assert page.post("preview", {"text": page.text}).json["html"] == built.read_text("utf-8")
