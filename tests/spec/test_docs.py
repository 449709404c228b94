"""The two reference pages against the code that they describe."""

import re
from pathlib import Path

import pytest

from mpe_report.spec import limits
from scripts import update_spec_docs

DOCS = Path(__file__).parents[2] / "docs"
SPEC, INPUT = ((DOCS / name).read_text("utf-8") for name in ("spec.md", "input.md"))


def section(page, title):
    return re.search(rf"^#+ {title}\n(.*?)(?=^#|\Z)", page, re.M | re.S)[1]


def rows(text, header="Key"):
    """The rows of the first table whose header starts so: the words in backticks, cell by cell."""
    table = re.search(rf"^\| {re.escape(header)}.*\n.*\n((?:\|.*\n)+)", text, re.M)[1]
    return [[re.findall("`(.+?)`", cell) for cell in line.split("|")[1:-1]] for line in table.splitlines()]


def examples(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


def test_the_tables_of_keys_are_those_of_the_declarations():
    assert sorted(update_spec_docs.MARKED_TABLE.findall(SPEC)) == sorted(update_spec_docs.records())
    assert update_spec_docs.updated(SPEC) == SPEC, "Run: python -m scripts.update_spec_docs"


@pytest.mark.parametrize(
    "text", examples(SPEC, "yaml"), ids=lambda text: re.search(r"name: ([\w ]+)", text)[1]
)
def test_every_example_complies(assess, text):
    assert assess(text).verdict.value == "complies"


def figures(mode):
    return mode.frequency, mode.power.value, mode.tolerance, mode.antenna_systems[0].gains[0].value


def test_what_may_be_typed(mode):
    for (key,), spellings, (clean,) in rows(INPUT, "Key | Typed"):
        for typed in spellings:
            assert figures(mode(**{key: typed})) == figures(mode(**{key: clean})), typed


def test_what_is_refused(mode, refusal):
    for (key,), spellings, _ in rows(INPUT, "Key | Refused"):
        for typed in spellings:
            assert refusal(mode, **{key: typed}).message.startswith(key)


def test_every_limit_is_stated():
    stated = re.findall(r"[0-9][0-9,]*(?: MB)?", section(INPUT, "Limits").partition("| --- |")[2])
    values = {name: value for name, value in vars(limits).items() if name.isupper() and name != "MEGABYTE"}
    assert sorted(stated) == sorted(
        f"{value // limits.MEGABYTE} MB" if name.endswith("_BYTES") else f"{value:,}"
        for name, value in values.items()
    )
