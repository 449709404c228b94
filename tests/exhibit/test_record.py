import json
import re
import shutil
from pathlib import Path

import pytest

import mpe_report
from mpe_report.assessment.assessment import filing_of
from mpe_report.assessment.changes import AntennaChanges, NameChanges
from mpe_report.rules import RULE_SETS
from mpe_report.spec.family import read_filings
from tests.records import leaves

ROOT = Path(__file__).parents[2]
SMALLEST = "category: fixed\ntransmitters:\n  Radio: {frequency: 1500 MHz, power: 1 W, gain: 10 dBi}"

# The places in a stored record whose figures the rules, as they are now built, change.
REVISED = {
    # More gain than this would make the dish's implied efficiency count, and not its stated one.
    "gateway": [("evaluations", number, "rows", 4, "max_gain_dbi") for number in range(4)],
    # KDB 447498's threshold below 100 MHz exempts its NFC radio.
    "wearable": [("verdict",), ("manual",), ("evaluations", 0), ("findings",)],
}

every_stored = pytest.mark.parametrize(
    "stored", sorted(ROOT.glob("tests/stored/*/*.json")), ids=lambda path: f"{path.parent.name}-{path.stem}"
)


def rendered(path):
    (spec,) = mpe_report.load(path)
    return mpe_report.render(mpe_report.evaluate(spec), "json")


def test_a_row_has_every_key_with_its_figure_unrounded(spec_file):
    record = json.loads(rendered(spec_file(SMALLEST)))
    assert (record["format"], record["name"], record["verdict"]) == (1, "device", "complies")
    assert record["versions"]["mpe_report"] == mpe_report.__version__
    (row,) = record["evaluations"][0]["rows"]
    assert list(row.pop("exemptions")) == ["1mw", "sar", "mpe"]
    assert row == {
        "transmitter": "Radio",
        "mode": None,
        "antenna": None,
        "frequency_mhz": 1500,
        "average_power_mw": 1000,
        "gain_dbi": 10,
        "eirp_mw": 10_000,
        "limit_mw_cm2": 1,
        "density_mw_cm2": pytest.approx(0.94622439, rel=1e-8),  # 10,000/(4π 29²)
        "ratio": pytest.approx(0.94622439, rel=1e-8),
        "min_distance_cm": pytest.approx(28.209479177, rel=1e-10),
        "max_gain_dbi": pytest.approx(10.2400586, rel=1e-8),
        "aperture": None,
        "distance_cm": 29,
        "measured_ratio": None,
        "estimated_sar_w_kg": None,
        "loop_a_m": None,
        "electric_v_m": pytest.approx(300**0.5 / (row["distance_cm"] / 100)),
    }


def test_the_record_is_the_same_wherever_the_spec_lies(spec_file):
    first, second = (rendered(spec_file(SMALLEST, name)) for name in ("device.yaml", "a/b/device.yaml"))
    assert first == second
    (finding,) = json.loads(first)["findings"]
    assert (finding["code"], finding["file"], finding["line"]) == ("no-tolerance", "device.yaml", 3)


def test_the_record_is_utf_8_with_the_same_line_ends_everywhere(spec_file):
    data = rendered(spec_file(f"product: {{name: Émetteur 无线}}\n{SMALLEST}"))
    assert '"Émetteur 无线"'.encode() in data
    assert data.endswith(b"}\n")
    assert b"\r" not in data


@every_stored
def test_a_stored_record_opens_whole(stored):
    family, (filing,) = read_filings(stored, list(RULE_SETS.values()))
    assert family.problems == []
    assert filing_of(filing) == json.loads(stored.read_bytes())


@every_stored
def test_a_spec_has_not_changed_since_its_own_stored_record(stored, spec_file, tmp_path):
    shutil.copy(stored, tmp_path / "filed.json")
    shutil.copy(stored.with_suffix(".yaml"), tmp_path / "filed.yaml")
    (spec,) = mpe_report.load(spec_file("extends: filed.yaml\nreport: {previous: filed.json}"))
    changes = mpe_report.evaluate(spec).changes
    assert changes.antennas == AntennaChanges((), (), (), (), ())
    assert changes.transmitters == NameChanges((), (), ())
    is_revised = ("verdict",) in REVISED[stored.stem]
    assert changes.manual_changed == is_revised
    assert any(each.old.verdict != each.new.verdict for each in changes.evaluations) == is_revised


@every_stored
def test_every_stored_key_is_still_written_with_its_meaning(stored):
    now = dict(leaves(json.loads(rendered(stored.with_suffix(".yaml")))))
    for path, value in leaves(json.loads(stored.read_bytes())):
        if any(path[: len(place)] == place for place in REVISED[stored.stem]):
            continue
        is_free_text = "versions" in path or "message" in path
        assert path in now
        assert is_free_text or now[path] == pytest.approx(value), path


@every_stored
def test_the_docs_name_every_key(stored):
    page = "".join(
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("record.md", "conditions.md")
    )
    keys = {key for path, _ in leaves(json.loads(rendered(stored.with_suffix(".yaml")))) for key in path}
    assert {key for key in keys if isinstance(key, str)} - set(re.findall(r"`([\w-]+)`", page)) == set()
