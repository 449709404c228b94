"""docs/tables.md against the reader."""

import math
import re
import shlex
from pathlib import Path

import pytest

from mpe_report.cli.app import run
from mpe_report.exhibit.record import record_of
from mpe_report.spec.tables.headers.classifier import ANTENNA_LIST, POWER_TABLE
from mpe_report.spec.tables.reference import MAPPING_KEYS
from tests.spec.test_docs import DOCS, examples, rows, section

PAGE = (DOCS / "tables.md").read_text("utf-8")


@pytest.fixture(autouse=True)
def _with_its_tables(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", PAGE, re.S):
        Path(name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Antenna lists", [(2412, 21, 2.1), (5725, 21, 4.6), (5725, 21, 16)]),
        ("Power tables", [(2412, 19, 2), (2462, 19, 2), (5745, 16, 2)]),
        ("The mapping", [(928, 23.98, 11)]),
    ],
)
def test_an_example_complies_with_no_warning(assess, title, expected):
    (text,) = examples(section(PAGE, title), "yaml")
    record = record_of(assess(text))
    (evaluation,) = record["evaluations"]
    found = [
        (row["frequency_mhz"], round(10 * math.log10(row["average_power_mw"]), 2), row["gain_dbi"])
        for row in evaluation["rows"]
    ]
    assert (found, evaluation["verdict"], record["findings"]) == (expected, "complies", [])


@pytest.mark.parametrize(
    ("title", "purpose"), [("Antenna lists", ANTENNA_LIST), ("Power tables", POWER_TABLE)]
)
def test_every_key_is_listed_with_headers_that_name_it(title, purpose):
    listed = {key: headers for (key,), headers in rows(section(PAGE, title))}
    assert listed.keys() == set(purpose.keys)
    for key, headers in listed.items():
        assert {purpose.header(each).key for each in headers} == {key}


def test_every_key_of_the_mapping_is_listed():
    assert [key for (key,), _ in rows(section(PAGE, "The mapping"))] == list(MAPPING_KEYS)


def test_the_command(capsys):
    (command,), (printed,) = examples(PAGE, "sh"), examples(PAGE, "text")
    _, *arguments = shlex.split(command)
    Path(arguments[-1]).write_text(examples(PAGE, "yaml")[0], encoding="utf-8")
    assert run(arguments) == 0
    assert capsys.readouterr().out.startswith(printed)
