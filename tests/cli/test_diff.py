import shutil
from pathlib import Path

import pytest

OLD = """
    category: fixed
    antennas:
      Omni: {type: omni, gain: 8 dBi}
      Panel: {type: panel, gain: 11 dBi}
      Stub: {type: omni, gain: 0 dBi}
    transmitters:
      Radio: {frequency: 928 MHz, power: 0.25 W}
"""
NEW = OLD.replace("11 dBi", "16 dBi").replace("Stub: {type: omni", "Yagi: {type: yagi")


def family(*variants):
    return f"category: mobile\ndistance: 20 cm\nvariants: {{{', '.join(variants)}}}"


def test_the_facts_as_json(cli, spec_file):
    done = cli("diff", spec_file(OLD, "old.yaml"), spec_file(NEW, "new.yaml"), "--json")
    (exhibit,) = done.json["exhibits"]
    assert (done.status, exhibit["name"], exhibit["manual_changed"]) == (0, "new", True)
    assert exhibit["antennas"] == {
        "added": ["Yagi"],
        "removed": ["Stub"],
        "changed": ["Panel"],
        "new_type": ["Yagi"],
        "higher_gain": ["Panel"],
    }
    (evaluation,) = exhibit["evaluations"]
    # √(250 mW × G / (4π × 928/1500)) is 20.12 cm at 11 dBi, and 35.78 cm at 16 dBi.
    assert (evaluation["old"]["distance_cm"], evaluation["new"]["distance_cm"]) == (21, 36)
    assert evaluation["new"]["total_ratio"] == pytest.approx((35.780 / 36) ** 2, rel=1e-4)


def test_the_facts_for_a_reader(cli, spec_file):
    lines = cli("diff", spec_file(OLD, "old.yaml"), spec_file(NEW, "new.yaml")).lines
    assert {"Antennas added: Yagi", "Above the highest gain of their type: Panel"} <= set(lines)
    assert {
        "47 CFR as of 2026-09-23 uncontrolled new complies 36 cm 98.78 %",
        "The manual's text changes.",
    } <= set(lines)


def test_a_stored_record_serves_as_either_side(cli, spec_file):
    old, new = spec_file(OLD, "old.yaml"), spec_file(NEW, "new.yaml")
    cli("build", old, new, "--format", "json")
    expected = cli("diff", old, new, "--json")
    assert cli("diff", "out/old.json", new, "--json") == expected
    assert cli("diff", "out/old.json", "out/new.json", "--json") == expected
    same = cli("diff", shutil.copy("out/old.json", "kept.json"), old).lines
    assert same[1:3] == ["The antennas and transmitters are the same.", "The manual's text stays the same."]


def test_the_status_is_that_of_the_new_filing(cli, radio):
    good, failing = radio("good.yaml"), radio("failing.yaml", power="10 W")
    assert (cli("diff", failing, good).status, cli("diff", good, failing).status) == (0, 1)


def test_families_pair_up_by_variant(cli, radio):
    old = radio("old.yaml", family("a: {}", "gone: {}", "b: {}"))
    new = radio("new.yaml", family("b: {distance: 30 cm}", "a: {}", "fresh: {}"))
    distances = {
        each["name"]: [
            side and side["distance_cm"] for side in map(each["evaluations"][0].get, ("old", "new"))
        ]
        for each in cli("diff", old, new, "--json").json["exhibits"]
    }
    assert distances == {
        "new-b": [20, 30],
        "new-a": [20, 20],
        "new-fresh": [None, 20],
        "old-gone": [20, None],
    }
    assert {"new-fresh (new)", "old-gone (removed)"} <= set(cli("diff", old, new).lines)


def test_a_saved_check_of_a_folder_pairs_up_by_name(cli, radio):
    radio("a.yaml", family("x: {}"), power="2 W"), radio("b.yaml", family("x: {}", "y: {}"))
    Path("filed.json").write_text(cli("check", ".", "--json").out)
    exhibits = cli("diff", "filed.json", "b.yaml", "--json").json["exhibits"]
    assert [(each["name"], each["manual_changed"]) for each in exhibits[:2]] == [
        ("b-x", False),
        ("b-y", False),
    ]
    assert exhibits[0]["evaluations"][0]["old"] == exhibits[0]["evaluations"][0]["new"]


def test_a_mistake_on_either_side_compares_nothing(cli, radio):
    Path("old.json").write_text("{")
    done = cli("diff", "old.json", radio(head=family("a: {}", "b: {category: orbital}")), "--json")
    assert (done.status, done.json["exhibits"]) == (2, [])
    assert [each["file"] for each in done.json["errors"]] == ["old.json", "radio.yaml"]


def test_every_input_is_named(cli, spec_file):
    old, new = spec_file(OLD, "old.yaml"), spec_file(f"    reflection: ground{OLD}", "new.yaml")
    (exhibit,) = cli("diff", old, new, "--json").json["exhibits"]
    assert exhibit["inputs"] == [{"key": "reflection", "old": "none", "new": "ground"}]
    assert "Reflection: none -> ground" in cli("diff", old, new).lines


def test_a_list_that_both_specs_read_is_never_called_the_same(cli, spec_file):
    Path("list.csv").write_text("Model,Gain (dBi)\nA,6")
    text = "category: fixed\nantennas: list.csv\ntransmitters: {Radio: {frequency: 928 MHz, power: 1 W}}"
    old, new = spec_file(text, "old.yaml"), spec_file(text, "new.yaml")
    printed = cli("diff", old, new).out
    assert ("[shared-file]" in printed, "same" in printed) == (True, False)
    assert cli("diff", old, new, "--json").json["exhibits"][0]["findings"][0]["code"] == "shared-file"


@pytest.mark.parametrize(("rules", "is_said"), [("eu", False), ("[eu, ised]", True)])
def test_a_permissive_change_is_north_american(cli, spec_file, rules, is_said):
    old, new = (
        spec_file(f"{text}    rules: {rules}\n", name) for text, name in ((OLD, "a.yaml"), (NEW, "b.yaml"))
    )
    assert ("permissive change" in cli("diff", old, new).lines[-1]) == is_said
