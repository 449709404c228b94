"""Tables as reports and datasheets lay them out, each read both as CSV and as a workbook.

In the two text files, "== " starts a case, and may give the transmitter after "|". Each "-> " line is one
antenna or mode as it must be read, a warning's code, or a refusal's row with words that it must hold.
"""

import math
import re
from pathlib import Path

import pytest

import mpe_report


def cases(name):
    for case in (Path(__file__).parent / name).read_text("utf-8").split("== ")[1:]:
        heading, *lines = case.strip().splitlines()
        title, *transmitter = heading.split(" | ")
        text = "\n".join(line for line in lines if not line.startswith("-> "))
        expected = [line.removeprefix("-> ") for line in lines if line.startswith("-> ")]
        yield pytest.param(text, expected, dict(zip(("radio", "keys"), transmitter, strict=False)), id=title)


def span(band):
    return f"{band.low:g}" if band.low == band.high else f"{band.low:g}-{band.high:g}"


def antenna_in_words(antenna):
    gains = (f"{r.gain.value:.4g}" + (f" at {span(r.band)}" if r.band else "") for r in antenna.ratings)
    return f"{antenna.name}: {', '.join(gains)}" + (
        f", loss {antenna.cable.loss_db:g}" if antenna.cable else ""
    )


def mode_in_words(mode):
    (system, *_), dbm = mode.antenna_systems, 10 * math.log10(mode.power.value)
    figures = {
        mode.power_kind: round(dbm, 2),
        "tolerance": mode.tolerance and mode.tolerance.number,
        "measured": mode.measured and mode.measured.number,
        "duty": mode.duty_cycle < 1 and round(mode.duty_cycle, 3),
        "carriers": mode.carriers > 1 and mode.carriers,
        "gain": system.gains[0].value,
        "loss": system.cable and system.cable.loss_db,
    }
    said = ", ".join(f"{name} {figure:g}" for name, figure in figures.items() if figure)
    return f"{mode.name or 'No name'}: {span(mode.frequency)} MHz, {said}"


def check(read, in_words, expected):
    if refused := re.fullmatch(r"refused at (\d+): (.*)", expected[0]):
        with pytest.raises(mpe_report.SpecError) as raised:
            read()
        problem = raised.value.problems[0]
        assert (problem.line, refused[2] in problem.message) == (int(refused[1]), True), problem
    else:
        spec = read()
        assert in_words(spec) + [f"warns {doubt.code}" for doubt in spec.findings] == expected


@pytest.mark.parametrize(("text", "expected", "_"), list(cases("antenna_lists.txt")))
def test_an_antenna_list(table, spec_with, text, expected, _):
    check(lambda: spec_with(table(text)), lambda spec: list(map(antenna_in_words, spec.antennas)), expected)


@pytest.mark.parametrize(("text", "expected", "transmitter"), list(cases("power_tables.txt")))
def test_a_power_table(table, spec_with, text, expected, transmitter):
    check(
        lambda: spec_with(modes=table(text), **transmitter),
        lambda spec: list(map(mode_in_words, spec.transmitters[0].modes)),
        expected,
    )
