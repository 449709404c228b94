"""The same figures give the same record, however they are laid out."""

import csv
import io
import math
import random
from itertools import zip_longest

import pytest

from mpe_report.exhibit.record import record_of

BANDS = ("2400-2500", "5150-5850", "5925-7125")
CHANNELS = {1: 2412, 6: 2437, 11: 2462}
LIST_SPEC = """\
category: fixed
antennas: {}
transmitters:
  Radio:
    power: 1 W
    modes: [{{frequency: 2437 MHz}}, {{frequency: 5500 MHz}}, {{frequency: 6500 MHz}}]
"""
POWER_SPEC = "category: fixed\ntransmitters:\n  Radio: {{gain: 3 dBi, modes: {}}}\n"


def long_rows(figures, labels):
    return [[name, *pair] for name, row in figures.items() for pair in zip(labels, row, strict=True)]


def wide_rows(figures):
    return [[name, *row] for name, row in figures.items()]


def merged(rows):
    """As CSV saves a name that is merged down."""
    return [["" if at and row[0] == rows[at - 1][0] else row[0], *row[1:]] for at, row in enumerate(rows)]


def folded(header, rows):
    half = (len(rows) + 1) // 2
    pairs = zip_longest([header, *rows[:half]], [header, *rows[half:]], fillvalue=())
    return [[*left, "", *right] for left, right in pairs]


def list_layouts(gains):
    header, rows, wide = ["Model", "Frequency (MHz)", "Gain (dBi)"], long_rows(gains, BANDS), wide_rows(gains)
    return {
        "a row for each band": [header, *rows],
        "merged names": [header, *merged(rows)],
        "a row of units": [["Model", "Frequency", "Gain"], ["-", "MHz", "dBi"], *rows],
        "units in the cells": [["Model", "Band", "Gain"], *([n, f"{b} MHz", f"{g} dBi"] for n, b, g in rows)],
        "two ends": [
            ["Model", "Start (MHz)", "Stop (MHz)", "Gain (dBi)"],
            *([n, *b.split("-"), g] for n, b, g in rows),
        ],
        "dBd": [[*header[:2], "Gain (dBd)"], *([n, b, round(g - 2.15, 2)] for n, b, g in rows)],
        "two units": [[*header, "Gain (dBd)"], *([*row, round(row[2] - 2.15, 2)] for row in rows)],
        "a description": [[*header[:2], "Gain"], *([n, b, f"{g} dBi, N female"] for n, b, g in rows)],
        "surroundings": [
            ["Example list"],
            [],
            header,
            ["Outdoor antennas"],
            *([n, b, f"{g}*"] for n, b, g in rows),
            ["* Measured in free space."],
        ],
        "folded": folded(header, rows),
        "a column for each band": [["Model", *(f"Gain {band} MHz (dBi)" for band in BANDS)], *wide],
        "under one heading": [
            ["Model", "Peak gain (dBi)", "", ""],
            ["", *(f"{b} MHz" for b in BANDS)],
            *wide,
        ],
        "round names": [["Model", "Gain (dBi)", "", ""], ["", "2.4 GHz", "5 GHz", "6 GHz"], *wide],
        "slashes": [header, *([name, " / ".join(BANDS), " / ".join(map(str, row))] for name, *row in wide)],
        "sideways": list(zip(["Model", *(f"Gain {band} MHz (dBi)" for band in BANDS)], *wide, strict=True)),
    }


def power_layouts(powers):
    header, wide = ["Mode", "Frequency (MHz)", "Power (dBm)"], wide_rows(powers)
    rows, by_channel = long_rows(powers, CHANNELS.values()), long_rows(powers, CHANNELS)
    over = ["Mode", "Conducted power (dBm)", "", ""]
    columns = zip(CHANNELS.values(), *powers.values(), strict=True)
    return {
        "a row for each channel": [header, *rows],
        "merged names": [header, *merged(rows)],
        "channel numbers": [["Mode", "Channel", "Power (dBm)"], *by_channel],
        "a row of units": [
            ["Mode", "Frequency", "Power"],
            ["-", "GHz", "dBm"],
            *([n, f / 1000, p] for n, f, p in rows),
        ],
        "two units": [[*header, "Power (mW)"], *([*row, round(10 ** (row[2] / 10), 2)] for row in rows)],
        "a tolerance": [[*header, "Tolerance (dB)"], *([n, f, round(p - 1.5, 1), 1.5] for n, f, p in rows)],
        "a tolerance in the cell": [header, *([n, f, f"{p - 1:.1f}±1"] for n, f, p in rows)],
        "subheadings": [
            header,
            *(line for n, f, p in rows for line in ([[n]] if f == CHANNELS[1] else []) + [["", f, p]]),
        ],
        "a total and a note": [header, *rows, ["Total"], ["Note: measured at the connector."]],
        "folded": folded(header, rows),
        "frequencies across": [over, ["", *(f"{each} MHz" for each in CHANNELS.values())], *wide],
        "channels across": [over, ["Channel", *CHANNELS], *wide],
        "a caption": [over[1:2], ["Mode", *(f"CH {each}" for each in CHANNELS)], *wide],
        "modes across": [["Frequency (MHz)", *(f"{name} (dBm)" for name in powers)], *columns],
        "sideways": list(zip(header, *rows, strict=True)),
    }


@pytest.fixture
def outcome(table, assess):
    """The rows that are evaluated, the result, and the warnings that a layout could raise."""

    def of(spec, rows):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        assessment = assess(spec.format(table(text.getvalue())))
        (evaluation,) = record_of(assessment)["evaluations"]
        found = sorted(
            (
                row["antenna"] or row["mode"],
                row["frequency_mhz"],
                round(row["gain_dbi"], 6),
                round(row["average_power_mw"], 4),
            )
            for row in evaluation["rows"]
        )
        return found, evaluation["min_distance_cm"], list(assessment.spec.findings)

    return of


def distance_cm(highest_eirp_dbm):
    """At the FCC's limit of 1 mW/cm², which holds above 1500 MHz."""
    return pytest.approx((10 ** (highest_eirp_dbm / 10) / (4 * math.pi)) ** 0.5)


@pytest.mark.parametrize("seed", range(4))
def test_an_antenna_list(outcome, seed):
    draw = random.Random(seed)
    gains = {f"EX-{n}": [draw.randint(-50, 190) / 10 for _ in BANDS] for n in range(draw.randint(2, 4))}
    rows = sorted((name, mhz, gain, 1000) for name, mhz, gain in long_rows(gains, (2437, 5500, 6500)))
    expected = rows, distance_cm(30 + max(map(max, gains.values()))), []
    for name, layout in list_layouts(gains).items():
        assert outcome(LIST_SPEC, layout) == expected, name


@pytest.mark.parametrize("seed", range(4))
def test_a_power_table(outcome, seed):
    draw = random.Random(seed)
    names = draw.sample(["802.11b", "802.11g", "802.11b/g"], draw.randint(2, 3))
    powers = {name: [draw.randint(-50, 300) / 10 for _ in CHANNELS] for name in names}
    rows = sorted((n, mhz, 3, round(10 ** (p / 10), 4)) for n, mhz, p in long_rows(powers, CHANNELS.values()))
    expected = rows, distance_cm(3 + max(map(max, powers.values()))), []
    for name, layout in power_layouts(powers).items():
        assert outcome(POWER_SPEC, layout) == expected, name
