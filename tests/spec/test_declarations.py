"""One declaration gives a key its reader, schema, record and comparison."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest

import mpe_report
from mpe_report.assessment.inputs import inputs_of, stored_keys
from mpe_report.exhibit.record import record_of
from mpe_report.rules import RULE_SETS
from mpe_report.spec.declaration import every_key, find_key, key_called, keys_of
from mpe_report.spec.model import Mode, Product, Spec, Transmitter
from mpe_report.spec.parse_context import ParseContext
from mpe_report.spec.schema import json_schema
from mpe_report.spec.text import yaml_tree

KEYS = list(every_key(Spec))
SCHEMA = json_schema(list(RULE_SETS))
RADIO = {"frequency": "915 MHz", "power": "1 W", "gain": "0 dBi"}


def radio_with(**keys):
    written = "".join(f"    {key}: {value}\n" for key, value in (RADIO | keys).items() if value)
    (spec,) = mpe_report.loads(f"product: {{name: A}}\ncategory: fixed\ntransmitters:\n  Radio:\n{written}")
    return spec


def properties_in(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", {}).items()
    for each in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        yield from properties_in(each)


def test_the_schema_describes_every_key():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    described = list(properties_in(SCHEMA))
    assert {name for name, _ in described} >= {key.name for key in KEYS}
    assert [name for name, each in described if not (each.get("title") and each.get("description"))] == []
    assert [key.name for key in KEYS if key.kind.units and not key.example] == []
    by_name = dict(described)
    assert by_name["power"]["examples"] == ["27 dBm"]
    defaults = [by_name[name]["default"] for name in ("duty_cycle", "chains", "correlated", "environment")]
    assert defaults == ["100 %", 1, True, "uncontrolled"]
    assert SCHEMA["properties"]["rules"]["default"] == "fcc"


@pytest.mark.parametrize("key", KEYS, ids=lambda key: key.name)
def test_an_example_and_a_default_can_be_typed(key):
    for text in filter(None, (key.example, key.written_default)):
        context = ParseContext()
        assert key.kind.read(yaml_tree.parse(text, "example", context.problems), context) is not None
        assert context.problems == []


@pytest.mark.parametrize("name", [name for name, key in keys_of(Transmitter).items() if key.written_default])
def test_writing_the_default_changes_nothing(name):
    assert inputs_of(radio_with(**{name: keys_of(Transmitter)[name].written_default})) == inputs_of(
        radio_with()
    )


@pytest.mark.parametrize(
    ("name", "lower", "higher"),
    [
        ("power", "1 W", "2 W"),
        ("tolerance", "0 dB", "1 dB"),
        ("measured", "1 W", "2 W"),
        ("duty_cycle", "10 %", "20 %"),
        ("usage", "10 %", "20 %"),
        ("gain", "1 dBi", "2 dBi"),
        ("cable_loss", "1 dB", "2 dB"),
        ("losses", "{Filter: 1 dB}", "{Filter: 2 dB}"),
        ("chains", "1", "2"),
        ("carriers", "1", "2"),
    ],
)
def test_the_declared_direction_is_the_one_with_more_exposure(name, lower, higher):
    low, high = (
        record_of(mpe_report.evaluate(radio_with(**{name: each})))["evaluations"][0]["min_distance_cm"]
        for each in (lower, higher)
    )
    assert low != high
    assert keys_of(Mode)[name].worse == ("higher" if high > low else "lower")


def test_keys_of_one_stored_name_share_their_default():
    assert [
        key.name for key in KEYS if (key.default or None) != (stored_keys()[key.stored_name].default or None)
    ] == []


@pytest.mark.parametrize(
    ("path", "label"),
    [
        ("product.fcc_id", "FCC ID"),
        ("transmitters.Wi-Fi 2.4 GHz.power", "Power"),
        ("transmitters.LoRa.modes.0.cable.length", "Length"),
        ("transmitters.LoRa.usage.transmit", "Transmit"),
        ("variants.lite.antennas.Whip.gain", "Gain"),
        ("product.power", None),
        ("transmitters.LoRa", None),
    ],
)
def test_a_key_is_found_by_its_path(path, label):
    key = find_key(Spec, path)
    assert (key and key.label) == label


@pytest.mark.parametrize("words", ["ised_id", "ISED ID", "IC", "Certification number"])
def test_a_key_is_found_by_its_label_or_another_name(words):
    assert key_called(words, keys_of(Product)).name == "ised_id"


def test_the_key_that_the_docs_add_takes_one_file(tmp_path):
    root = Path(__file__).parents[2]
    section = (root / "docs/development.md").read_text("utf-8").partition("## Adding a key")[2]
    declaration = section.partition("```python\n")[2].partition("```")[0]
    shutil.copytree(root / "mpe_report", tmp_path / "mpe_report")
    model = tmp_path / "mpe_report/spec/model/radio.py"
    text, field = model.read_text("utf-8"), "    measured_at: Quantity | None = None\n"
    lines = "".join(f" {line}\n" for line in declaration.rstrip().splitlines())
    model.write_text(text.replace(field, field + lines), "utf-8")
    for name, height in (("old", "3 m"), ("new", "4 m"), ("wrong", "4 W")):
        radio = json.dumps(RADIO | {"height": height})
        spec = f"product: {{name: A}}\ncategory: fixed\ntransmitters:\n  Radio: {radio}\n"
        (tmp_path / f"{name}.yaml").write_text(spec)

    def run(*words):
        command = [sys.executable, "-m", "mpe_report", *words]
        options = {"cwd": tmp_path, "env": os.environ | {"PYTHONIOENCODING": "utf-8", "COLUMNS": "200"}}
        done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
        return done.stdout + done.stderr

    (change,) = json.loads(run("diff", "old.yaml", "new.yaml", "--json"))["exhibits"][0]["inputs"]
    assert change == {"key": "transmitters.Radio.modes.0.height_cm", "old": 300, "new": 400}
    assert "Radio, antenna height" in run("diff", "old.yaml", "new.yaml")
    assert 'wrong.yaml:4: height: "4 W" is a power, not a length.' in run("check", "wrong.yaml")
    assert dict(properties_in(json.loads(run("schema"))))["height"]["title"] == "Antenna height"
