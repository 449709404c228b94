"""`report.split`: a file for each regulator, and one record."""

import json
from pathlib import Path

import pytest

from mpe_report.batch.checking import check
from tests.exhibit.reading import visible

SPEC = """\
product: {name: Sensor, fcc_id: 2AXYZ-S1, rule_parts: ["15.247", EN 300 220]}
rules: [fcc, eu]
report: {split: true}
category: mobile
distance: 20 cm
transmitters:
  LoRa:
    tolerance: 0 dB
    modes:
      - {frequency: 902-928 MHz, eirp: 30 dBm, rules: [fcc]}
      - {frequency: 863-870 MHz, eirp: 14 dBm, rules: [eu]}
"""
SPLIT = {"lora.json", "lora-fcc.html", "lora-fcc-manual.txt", "lora-eu.html", "lora-eu-manual.txt"}


@pytest.fixture
def split(built):
    built.write("specs/lora.yaml", SPEC)
    assert built.build(templates=None).status() == 0
    return built


def files(project):
    return {file for file in project.contents() if file.startswith("lora")}


def test_each_regulator_sees_only_its_own(split):
    assert files(split) == SPLIT
    assert len(json.loads(Path("out/lora.json").read_bytes())["evaluations"]) == 2
    european, american = (Path(f"out/lora-{each}.html").read_bytes() for each in ("eu", "fcc"))
    assert (b"size: a4" in european, b"size: letter" in american) == (True, True)
    assert "EN 300 220" in visible(european) and "15.247" in visible(american)
    assert not any(each in visible(european) for each in ("FCC", "2AXYZ", "15.247", "902", " in)"))
    assert not any(each in visible(american) for each in ("EN 300", "863", "2014/53"))


def test_a_market_that_fails_loses_only_its_own_manual(split):
    split.edit("specs/lora.yaml", "14 dBm", "40 dBm")
    result = split.build(templates=None)
    assert (result.status(), files(split)) == (1, SPLIT - {"lora-eu-manual.txt"})
    assert sum(len(each.advice) for each in result.summaries) == 1


def test_the_files_follow_the_key(split):
    split.edit("specs/lora.yaml", "split: true", "split: false")
    split.build(templates=None)
    assert files(split) == {"lora.json", "lora.html", "lora-manual.txt"}
    split.edit("specs/lora.yaml", "split: false", "split: true")
    split.build(templates=None)
    assert files(split) == SPLIT


def test_a_spec_of_the_same_name_replaces_nothing(split):
    before = Path("out/lora-eu.html").read_bytes()
    split.write("specs/lora-eu.yaml", SPEC.replace("split: true", "split: false"))
    assert split.build(templates=None).status() == 2
    assert Path("out/lora-eu.html").read_bytes() == before
    assert check([Path("specs")]).result.status() == 2


def test_the_changes_are_those_of_the_market(split):
    split.write("filed.json", Path("out/lora.json").read_text("utf-8"))
    split.edit("specs/lora.yaml", "split: true", "split: true, previous: ../filed.json")
    split.edit("specs/lora.yaml", "30 dBm", "29 dBm")
    split.build(templates=None)
    european, american = (visible(Path(f"out/lora-{each}.html").read_bytes()) for each in ("eu", "fcc"))
    assert "Inputs Unchanged Conditions in the user manual Unchanged" in european
    assert "Other inputs Unchanged" in american


def test_north_american_paperwork_is_no_change_in_europe(split):
    split.write("filed.json", Path("out/lora.json").read_text("utf-8"))
    split.edit(
        "specs/lora.yaml", "split: true", "split: true, previous: ../filed.json, change: Class II change"
    )
    split.edit("specs/lora.yaml", "name: Sensor,", "name: Sensor, hvin: S1-B,")
    split.edit(
        "specs/lora.yaml", "    modes:", "    module: {fcc_id: 2AXYZ-M1, ised_id: 12345-M1}\n    modes:"
    )
    split.build(templates=None)
    european, american = (visible(Path(f"out/lora-{each}.html").read_bytes()) for each in ("eu", "fcc"))
    assert "Inputs Unchanged" in european and "Class II" not in european
    assert "Class II" in american and "2AXYZ-M1" in american
    assert "S1-B" not in american and "12345-M1" not in american
