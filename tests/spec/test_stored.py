"""A stored record that a comparison could not use is refused, with the place of the damage."""

import json
from pathlib import Path

import pytest

import mpe_report

RECORD = (Path(__file__).parents[1] / "stored/format-1/gateway.json").read_text("utf-8")
SPEC = "category: fixed\nreport: {previous: old.json}\ntransmitters: {A: {frequency: 915 MHz, eirp: 1 W}}"
GONE = object()


@pytest.fixture
def refused(tmp_path, spec_file, refusal):
    def with_value(path, value):
        record = part = json.loads(RECORD)
        *parents, last = (int(step) if step.isdigit() else step for step in path.split("."))
        for step in parents:
            part = part[step]
        if value is GONE:
            del part[last]
        else:
            part[last] = value
        (tmp_path / "old.json").write_text(json.dumps(record))
        return refusal(mpe_report.load, spec_file(SPEC)).message

    return with_value


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("name", 1),
        ("variant", GONE),
        ("manual", [1]),
        ("inputs", []),
        ("inputs.report", None),
        ("inputs.antennas.0.gains", []),
        ("inputs.antennas.0.gains.0.gain_dbi", True),
        ("inputs.antennas.0.gains.0.band_mhz", [902]),
        ("inputs.transmitters.0.modes.0.antennas", "Whip"),
        ("evaluations.0.verdict", ["complies"]),
        ("evaluations.0.distance_cm", -1),
        ("evaluations.0.total_ratio", "1"),
    ],
)
def test_damage_is_named(refused, path, value):
    assert f'"{path}" is missing or damaged' in refused(path, value)


@pytest.mark.parametrize("value", [float("nan"), "\ud800", json.loads("[" * 100 + "]" * 100)], ids=type)
def test_what_could_not_be_printed_is_refused(refused, value):
    assert "not JSON" in refused("inputs.product.name", value)
