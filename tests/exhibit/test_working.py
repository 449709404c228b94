"""Every style serves every spec, and each printed line can be redone from its own digits."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, given, settings

import mpe_report
from mpe_report.exhibit.documents import builtin_documents
from tests.exhibit.reading import last_digit, number, redone, si_factor, steps, tables, visible
from tests.strategies import as_yaml, devices

STYLES = ("worksheet", "prediction", "table", "field-strength")
COMPUTED = {"Pavg", "EIRP", "S", "E", "Limit", "Power", "Threshold", "Ratio", "Rmin"}
EXAMPLES = sorted((Path(__file__).parents[2] / "specs").glob("[!_]*.yaml"))


def misses(markup):
    for label, sides in steps(markup):
        if len(sides) >= 3:
            result = sides[2][0].text
            scale = 100 if result.endswith("%") else 1
            values = [redone(sides[1]) * scale]
            if re.search(
                r"\d (k?W|[MG]W|m|m²)\b", " ".join(t for s in sides for e in s for t in e.itertext())
            ):
                values.append(redone(sides[1], in_si=True) * scale / si_factor(result))
            if all(
                abs(each - float(number(result))) > last_digit(result) + abs(each) * 1e-12 for each in values
            ):
                yield label, values, result
    for row in (row for table in tables(markup) for row in table):
        yield from row_misses(row)


def row_misses(row):
    cells = {heading.split(" ")[0]: text for heading, text in row.items() if text}
    value = {key: float(number(text)) for key, text in cells.items() if re.fullmatch(r"[−\d.e]+", text)}
    units = {heading.split(" ")[0]: si_factor(heading) for heading in row}
    for key in value.keys() & COMPUTED if "Ratio" in value else ():
        digits = "".join(map(str, number(cells[key]).as_tuple().digits))
        is_near_limit = key == "Ratio" and round(value[key], 1) == 100
        if not (
            len(digits) == 4 or len(digits.rstrip("0")) <= 4 < len(digits) or is_near_limit or not value[key]
        ):
            yield row, key, "four digits"

    def rounding(key):
        """As a share of the figure: half of its fourth digit."""
        return 0.5 * 10.0 ** (number(cells[key]).adjusted() - 3) / value[key] if value[key] else 0

    checks = []
    if {"Pavg", "Gain", "EIRP"} <= value.keys():
        eirp = value["Pavg"] * 10 ** ((value["Gain"] - value.get("Loss", 0)) / 10)
        decibels = 0.0005 * len(value.keys() & {"Gain", "Loss"})
        checks.append(
            ("EIRP", eirp * units["Pavg"] / units["EIRP"], rounding("Pavg") + 10 ** (decibels / 10) - 1)
        )
    for level, limit, power in (("S", "Limit", 1), ("E", "Elim", 2), ("Power", "Threshold", 1)):
        if {level, limit} <= value.keys():
            ratio = 100 * (value[level] / value[limit]) ** power
            checks.append(("Ratio", ratio, power * (rounding(level) + rounding(limit))))
    for key, expected, slack in checks:
        if abs(expected - value[key]) > expected * (slack + rounding(key)) * 1.01:
            yield row, key, expected


def check(spec, style, detail):
    assessment = mpe_report.evaluate(replace(spec, report=replace(spec.report, style=style, detail=detail)))
    markup = builtin_documents().html(assessment)
    text = visible(markup)
    assert list(misses(markup)) == []
    assert not re.search(r"\b(None|nan|inf|True|False)\b|[{}<>]|\( ?\)|\w \.|\.\.", text)
    assert not re.search(r"(?<![\d.])\d{6,}(\.\d+)? mW(?!/)", text)
    assert not re.search(r"\bround (up |down )?\(|far over|(?<![\d.])0 cm", text)
    assert ("Statement of compliance" in text) == assessment.complies
    assert bool(re.search(r"\bcomplies\b", text, re.I)) == assessment.complies


def check_every_style(spec):
    for style in STYLES:
        check(spec, style, "brief")
    check(spec, STYLES[len(spec.transmitters) % len(STYLES)], "full")


@settings(
    max_examples=60,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=HealthCheck,
    phases=[Phase.generate],
)
@given(devices(any_units=True))
def test_any_spec(device):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "device.yaml")
        path.write_text(as_yaml(device), encoding="utf-8")
        (spec,) = mpe_report.load(path)
    check_every_style(spec)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples(path):
    check_every_style(mpe_report.load(path)[0])


def test_the_reader_catches_a_wrong_digit():
    (spec,) = mpe_report.load(EXAMPLES[0].with_name("vehicle-vhf.yaml"))
    markup = builtin_documents().html(mpe_report.evaluate(spec)).replace(b"34.996 in</mn>", b"34.998 in</mn>")
    assert [label for label, *_ in misses(markup)] == ["In inches"]


def test_neither_style_nor_detail_changes_a_result():
    (spec,) = mpe_report.load(EXAMPLES[0])
    reports = (
        replace(spec.report, style=style, detail=detail) for style in STYLES for detail in ("brief", "full")
    )
    assert (
        len({mpe_report.render(mpe_report.evaluate(replace(spec, report=each)), "json") for each in reports})
        == 1
    )
