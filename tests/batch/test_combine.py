import html
import re
from pathlib import Path

import pytest

SPEC = """\
product: {name: Example meter, fcc_id: 2AXYZ-M1}
report: {combine: true}
category: mobile
transmitters:
  Radio: {frequency: 2450 MHz, power: 1 W, tolerance: 0 dB, gain: 0 dBi}
variants: models.csv
"""
# 1 W is 0.19894 mW/cm² at 20 cm, against a limit of 1. 10 W reaches that limit at 28.2 cm.
MODELS = "Model,FCC ID,Radio power (W),Distance (cm)\nA,,,\nB,,10,\nC,2AXYZ-M2,2,\n"


@pytest.fixture
def meter(project):
    project.write("meter/meter.yaml", SPEC)
    project.write("meter/models.csv", MODELS)
    project.build("meter", templates=None)
    return project


def text_of(name):
    body = Path(f"out/meter-{name}.html").read_text("utf-8").partition("<body")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def files(ending):
    return sorted(each.stem for each in Path("out").glob(f"meter*{ending}"))


def test_each_fcc_id_gets_an_exhibit_and_each_model_its_record_and_manual(meter):
    assert files(".html") == ["meter-2AXYZ-M1", "meter-2AXYZ-M2"]
    assert files(".json") == ["meter-A", "meter-B", "meter-C"]
    assert files(".txt") == ["meter-A-manual", "meter-B-manual", "meter-C-manual"]


def test_what_holds_for_the_worst_model_alone_is_stated_under_its_name(meter):
    for_all, for_worst = text_of("2AXYZ-M1").split("The worst case: model B")
    assert re.search(r"A 20 cm \S+ in\) 19.89 % Within the limit B 29 cm \S+ in\) 94.62 %", for_all)
    assert "A Radio, power 10,000 mW (40 dBm) 1,000 mW (30 dBm)".replace(",000", "000") in for_all.replace(
        ",000", "000"
    )
    assert for_all.count("29 cm") == 1
    assert "model B, complies" in for_worst


def test_at_claimed_distances_the_highest_ratio_is_worked(meter):
    meter.write("meter/models.csv", "Model,Radio power (W),Distance (cm)\nA,2,20\nB,10,100\n")
    meter.build("meter", templates=None)
    assert "The worst case: model A" in text_of("2AXYZ-M1")
    assert files(".html") == ["meter-2AXYZ-M1"]


def test_one_failing_model_fails_the_exhibit_and_is_named(meter):
    meter.edit("meter/models.csv", "A,,,", "A,,6,20")
    assert meter.build("meter", templates=None).status() == 1
    assert "does not show compliance, because of model A." in text_of("2AXYZ-M1")
    assert "Complies" not in text_of("2AXYZ-M1")
    assert files(".txt") == ["meter-B-manual", "meter-C-manual"]


def test_an_edit_to_any_model_rebuilds_its_exhibit_and_no_other(meter):
    meter.edit("meter/models.csv", "A,,,", "A,,2,")
    meter.build("meter", templates=None)
    assert {each for each in meter.written if "meter" in each} == {
        *("meter-2AXYZ-M1.html", "meter-A.json", "meter-A-manual.txt")
    }
    meter.build("meter", templates=None)
    assert meter.written == set()


def test_a_mistake_in_one_row_leaves_the_exhibit_as_it_was(meter):
    before = text_of("2AXYZ-M1")
    meter.edit("meter/models.csv", "B,,10", "B,,ten")
    result = meter.build("meter", templates=None)
    assert (result.status(), text_of("2AXYZ-M1")) == (2, before)
    assert any("meter-2AXYZ-M1.html" in each and "out of date" in each for each in result.notes)


def test_without_combine_the_combined_exhibits_go(meter):
    meter.edit("meter/meter.yaml", "combine: true", "combine: false")
    meter.build("meter", templates=None)
    assert files(".html") == ["meter-A", "meter-B", "meter-C"]


def test_combined_and_split(meter):
    meter.edit("meter/meter.yaml", "combine: true}", "combine: true, split: true}\nrules: [fcc, ised, eu]")
    meter.write("meter/models.csv", "Model,IC,Radio power (W)\nA,1-A,\nB,1-A,2\nC,1-C,\n")
    assert meter.build("meter", templates=None).errors == []
    assert files(".html") == ["meter-1-A-ised", "meter-1-C-ised", "meter-2AXYZ-M1-fcc", "meter-eu"]
    assert files(".json") == ["meter-A", "meter-B", "meter-C"]
    assert files("A*.txt") == [f"meter-A-{each}-manual" for each in ("eu", "fcc", "ised")]
    assert not re.search("RSS-102|1-C", text_of("2AXYZ-M1-fcc"))
    assert not re.search("FCC|2AXYZ|1-C", text_of("eu"))
    assert "39.79 %" in text_of("2AXYZ-M1-fcc")


def test_a_change_to_a_model_that_is_not_worked_is_shown(meter):
    meter.write("meter/_old.yaml", SPEC.replace("models.csv", "old.csv"))
    meter.write("meter/old.csv", MODELS.replace("A,,,", "A,,0.5,"))
    meter.edit("meter/meter.yaml", "combine: true", "combine: true, previous: _old.yaml")
    meter.build("meter", templates=None)
    of_a = text_of("2AXYZ-M1").partition("Changes since the last filing: model A")[2]
    assert "Before Now Radio, power 500 mW" in of_a
    assert "20 cm 9.95 % Passes 20 cm 19.89 % Passes" in of_a


def test_each_model_has_its_own_manual_text_and_cover_sheet(meter):
    meter.edit("meter/meter.yaml", "category:", "rules: [ised]\ncategory:")
    meter.write("meter/models.csv", "Model,IC,HVIN,Distance (cm)\nA,1-M,HA,20\nB,1-M,HB,40\nC,1-M,HC,20\n")
    meter.build("meter", templates=None)
    text = text_of("1-M")
    for model, metres, density in (("A", "0.2", "1.989"), ("B", "0.4", "0.497"), ("C", "0.2", "1.989")):
        sheet = text.partition(f"cover sheet: model {model}")[2].partition("Ratio to")[0]
        assert f"HVIN H{model}" in sheet
        assert f"Distance {metres} m RF field strength value {density}" in sheet
    assert text.count("I declare") == 1
    assert "models A, B and C meet" in text
    of_b, of_c = text.partition("Text for the user manual: model B")[2].split("Model C")
    assert set(re.findall(r"\d+ cm", of_b)) == {"40 cm"}
    assert "the same as for model A" in of_c


def test_the_worst_model_for_each_regulator_is_worked(meter):
    # At 20 cm, 1 W at 2450 MHz is 19.89 % for the FCC and 36.68 % for ISED, whose limit there is 5.424 W/m².
    # 0.35 W at 146 MHz is 34.82 % and 53.94 %, and 0.9 W at 902 MHz is 29.78 % and 65.35 %.
    meter.edit("meter/meter.yaml", "category:", "rules: [fcc, ised]\ncategory:")
    rows = "A,2450,1\nB,146,0.35\nC,902,0.9\n"
    meter.write("meter/models.csv", f"Model,Radio frequency (MHz),Radio power (W)\n{rows}")
    meter.build("meter", templates=None)
    text = text_of("2AXYZ-M1")
    assert re.findall(r"Calculation: model (\w)", text) == ["C", "B"]
    assert "Model B This is the worst model for FCC, general population," in text


def test_a_portable_model_is_worked_beside_a_mobile_model(meter):
    rows = "A,,,\nB,portable,0.001,0.5\n"
    meter.write("meter/models.csv", f"Model,Category,Radio power (W),Distance (cm)\n{rows}")
    meter.build("meter", templates=None)
    assert sorted(re.findall(r"Calculation: model (\w)", text_of("2AXYZ-M1"))) == ["A", "B"]


def test_a_laboratorys_own_skeleton_still_gives_every_model(meter):
    sections = '{% block sections %}{% include "sections/summary.html" %}<p>Our terms</p>{% endblock %}'
    meter.write("look/exhibit.html", f"<html><body>{sections}</body></html>")
    assert meter.build("meter", templates=Path("look")).errors == []
    assert re.search("for each of the 2 models.*Our terms.*manual: model A", text_of("2AXYZ-M1"))


def test_a_model_that_is_not_worked_has_its_own_declaration(meter):
    meter.write("meter/models.csv", "Model,Radio duty cycle (%),Radio chains\nA,,\nB,25,2\n")
    meter.build("meter", templates=None)
    text = text_of("2AXYZ-M1")
    assert re.findall(r"Calculation: model (\w)", text) == ["A"]
    assert re.search(r"Operating conditions: model B.* 25 %.*Declaration\..*also declares.* 25 %", text)


def test_a_removed_model_is_named_once_under_its_own_identifiers(meter):
    meter.write("meter/_old.yaml", SPEC.replace("models.csv", "old.csv"))
    meter.write("meter/old.csv", f"{MODELS}D,,,\nE,2AXYZ-M2,,\n")
    meter.edit("meter/meter.yaml", "combine: true", "combine: true, previous: _old.yaml")
    meter.build("meter", templates=None)
    assert re.findall(r"are removed: (.*?)\.", text_of("2AXYZ-M1")) == ["D"]
    assert re.findall(r"are removed: (.*?)\.", text_of("2AXYZ-M2")) == ["E"]


def test_a_model_with_no_file_in_the_format_is_counted_as_built(meter):
    assert [meter.build("meter", formats=("html",), out="new").built for _ in range(2)] == [5, 0]
