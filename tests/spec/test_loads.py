"""A spec from a string, and the one source that every file is read from."""

import json
from pathlib import Path

import pytest

import mpe_report
from mpe_report.rules import RULE_SETS
from mpe_report.spec.family import read_family

SPECS = Path(__file__).parents[2] / "specs"
RADIO = "product: {name: A}\ncategory: fixed\ntransmitters:\n  Radio: {frequency: 915 MHz, eirp: 1 W}\n"
FILES = {
    "extends: base.yaml": ("base.yaml", "report: {number: R-1}"),
    "antennas: list.csv": ("list.csv", "Part number,Gain (dBi)\nW-1,2\n"),
    "report: {logo: logo.svg}": ("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>'),
    "report: {previous: old.yaml}": ("old.yaml", RADIO),
    "report: {previous: old.json}": ("old.json", (SPECS / "gateway-revision-a.json").read_text("utf-8")),
}


def records(specs):
    return [json.loads(mpe_report.render(mpe_report.evaluate(each), "json")) for each in specs]


@pytest.mark.parametrize("name", ["gateway", "sensor-family", "wifi-bridge"])
def test_text_gives_what_its_file_gives(name):
    path = SPECS / f"{name}.yaml"
    assert records(mpe_report.loads(path.read_text("utf-8"), name, SPECS)) == records(mpe_report.load(path))


def test_the_name_is_the_exhibits():
    assert [each.name for each in mpe_report.loads(f"{RADIO}variants: {{a: {{}}}}")] == ["spec-a"]
    assert [each.name for each in mpe_report.loads(RADIO.replace("\n", "\r\n"), "v1.2")] == ["v1.2"]


@pytest.mark.parametrize("line", FILES)
def test_with_no_folder_a_path_is_a_located_problem(line, tmp_path, monkeypatch, refusal):
    name, content = FILES[line]
    (tmp_path / name).write_text(content, "utf-8")
    monkeypatch.chdir(tmp_path)
    assert len(mpe_report.loads(RADIO + line, folder=".")) == 1
    for path in (name, (tmp_path / name).as_posix()):
        problem = refusal(mpe_report.loads, RADIO + line.replace(name, f"'{path}'"))
        assert (problem.file, problem.line) == ("spec.yaml", 5)
        assert "no folder" in problem.message


def test_with_no_folder_no_archive_is_looked_for(refusal):
    problem = refusal(mpe_report.loads, RADIO + "report: {previous: filed}")
    assert (problem.line, "no folder" in problem.message) == (5, True)


@pytest.mark.parametrize("line", FILES)
def test_every_file_comes_from_the_source(line):
    name, content = FILES[line]
    files = {"nowhere/a.yaml": RADIO + line, f"nowhere/{name}": content}

    class Memory:
        def read(self, path, most, kind):
            return files.pop(path.as_posix()).encode()

    family = read_family(Path("nowhere/a.yaml"), list(RULE_SETS.values()), source=Memory())
    assert (family.problems, len(family.specs), files) == ([], 1, {})


@pytest.mark.parametrize(
    ("text", "says"),
    [("", "empty"), (f"{RADIO}# \ud800", "damaged"), (RADIO + "#" * 2**21, "over the limit")],
    ids=["empty", "surrogate", "long"],
)
def test_text_has_the_checks_of_a_file(text, says, refusal):
    assert says in refusal(mpe_report.loads, text).message
