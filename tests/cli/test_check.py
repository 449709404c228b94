import math
from pathlib import Path

import openpyxl
import pytest

from mpe_report.batch import checking

PORTABLE = "category: portable\ndistance: 5 mm"


def test_the_table_has_a_line_for_each_evaluation_and_nothing_is_written(cli, radio):
    done = cli("check", radio(head="category: mobile\nenvironment: both"))
    assert done.lines[1:] == [
        "radio 47 CFR 1.1310 uncontrolled complies 20 cm 19.89 %",
        "radio 47 CFR 1.1310 controlled complies 20 cm 3.98 %",
    ]
    assert (done.status, done.err) == (0, "")
    assert [each.name for each in Path().iterdir()] == ["radio.yaml"]


def test_a_failing_device_is_told_what_would_pass(cli, radio):
    done = cli("check", radio(power="10 W"))
    assert (done.status, done.lines[1]) == (1, "radio 47 CFR 1.1310 uncontrolled exceeds limit 20 cm 198.9 %")
    # √(10000/4π) = 28.2 cm, and 10·log(1.9894) = 2.987 dB.
    assert (
        "pass with a distance of 29 cm, or with at most −2.99 dBi on Radio, or with 2.99 dB less" in done.out
    )
    for mended in ({"head": "category: mobile\ndistance: 29 cm"}, {"gain": "-2.99 dBi"}):
        assert cli("check", radio(power="10 W", **mended)).status == 0


def test_a_failing_ratio_never_prints_as_100(cli, radio):
    done = cli("check", radio(power=f"{4 * math.pi * 400 * 1.00001:.6f} mW"))
    assert done.lines[1].endswith("exceeds limit 20 cm 100.001 %")


@pytest.mark.parametrize(
    ("frequency", "need"),
    [("2450 MHz", "a SAR evaluation."), ("7 GHz", "a near-field power-density evaluation.")],
)
def test_a_portable_device_is_told_what_evaluation_it_needs(cli, radio, frequency, need):
    done = cli("check", radio(head=PORTABLE, frequency=frequency))
    assert (done.status, "needs evaluation" in done.lines[1]) == (1, True)
    assert f"is not exempt at 0.5 cm, so it needs {need}" in done.out


def test_a_measured_radio_for_workers_is_told_why_its_result_is_not_enough(cli, tmp_path):
    # 5.2 W/kg is within the workers' 8 W/kg, and 325 % of the public's 1.6.
    spec = tmp_path / "handheld.yaml"
    spec.write_text("""
product: {name: Handheld, occupational_use: true}
category: portable
environment: controlled
distance: 25 mm
transmitters:
  UHF: {frequency: 450 MHz, measured_exposure: 5.2 W/kg, source: Report S-1}
  Bluetooth: {frequency: Bluetooth, power: 8 dBm, gain: 0 dBi}
""")
    out = " ".join(cli("check", str(spec)).out.split())
    assert "counts against the public's limit." in out
    assert 'give a measured result for Bluetooth ("measured_exposure")' in out


@pytest.mark.parametrize("words", [["check"], ["check", "--json"], ["build", "--format", "json"]])
def test_strict_fails_a_warning_but_not_a_note(cli, radio, words):
    warned, noted = radio(tolerance=None), radio("noted.yaml", "category: mobile\nrules: ised-5")
    assert [cli(*words, warned, *flag).status for flag in ([], ["--strict"])] == [0, 1]
    assert cli(*words, noted, "--strict").status == 0


def test_a_finding_is_located_and_said_once_for_a_family(cli, radio):
    done = cli("check", radio(head="category: mobile\nvariants: {a: {}, b: {}}", tolerance=None))
    (finding,) = [line for line in done.lines if "no-tolerance" in line]
    assert finding.startswith("warning: radio.yaml:2: ")


def test_the_highest_status_wins_and_every_spec_is_reported(cli, radio):
    radio("bad.yaml", power="1"), radio("failing.yaml", power="10 W"), radio("good.yaml")
    done = cli("check", ".")
    assert (done.status, done.err.startswith("error: bad.yaml:2: ")) == (2, True)
    assert [line.split()[0] for line in done.lines[1:3]] == ["failing", "good"]
    as_json = cli("check", ".", "--json")
    assert (as_json.status, as_json.err, as_json.json["format"]) == (2, "", 1)
    assert [(each["file"], each["line"]) for each in as_json.json["errors"]] == [("bad.yaml", 2)]
    assert [each["verdict"] for each in as_json.json["exhibits"]] == ["exceeds-limit", "complies"]


@pytest.mark.parametrize("words", [["missing.yaml"], ["."], [], ["a.yaml", "--nonsense"]])
def test_json_is_one_object_whatever_goes_wrong(cli, words):
    done = cli("check", "--json", *words)
    assert (done.status, len(done.json["errors"]), done.json["exhibits"]) == (2, 1, [])


def test_an_error_in_a_workbook_names_its_sheet(cli, radio):
    book = openpyxl.Workbook()
    book.active.title = "Approved"
    for row in (["Part Number", "Gain (dBi)"], ["W-1", "TBD"]):
        book.active.append(row)
    book.save("list.xlsx")
    (error,) = cli("check", radio(head="category: mobile\nantennas: list.xlsx", gain=None), "--json").json[
        "errors"
    ]
    assert (error["file"], error["sheet"], error["line"]) == ("list.xlsx", "Approved", 2)


def test_a_fault_in_the_product_shows_no_traceback_and_stops_no_other_spec(cli, radio, monkeypatch):
    evaluate = checking.evaluate
    monkeypatch.setattr(checking, "evaluate", lambda spec: 1 / 0 if spec.name == "a" else evaluate(spec))
    done = cli("check", radio("a.yaml"), radio("b.yaml"), "--json")
    assert (done.status, done.err) == (3, "")
    assert [each["file"] for each in done.json["errors"]] == ["a.yaml"]
    assert [each["name"] for each in done.json["exhibits"]] == ["b"]


def test_a_check_loads_no_renderer(command, radio):
    done = command("check", radio(), PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert (done.returncode, "yaml" in imported) == (0, True)
    assert not imported & {"jinja2", "weasyprint", "rich", "pydantic", "openpyxl"}
