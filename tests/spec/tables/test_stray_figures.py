"""A figure that would raise the exposure is never both unused and unmentioned, wherever it is written."""

import csv
import io
import random
import re

import openpyxl
import pytest
from openpyxl.comments import Comment

from .test_accounting import cases, outcome, spec_text

# Each is above any gain or power in the ordinary tables.
GAINS, POWERS = ("47 dBi", "45.5dBd", "(48 dBi)"), ("57 dBm", "480 W", "29.5 dBW", "47 dBi")
# A power under "Limit" is a limit, and a gain under "LNA gain" is the receiver's.
# A measured power is used when the spec is evaluated, which is later than these tests look.
ITS_OWN = ("limit", "threshold", "pth", "rx ", "psd", "setting", "lna", "consumption", "gps", "measured")


def with_a_stray_figure(draw, rows, figure):
    """In a cell of its own, in place of a cell, or after a cell's text."""
    rows = [list(row) for row in rows]
    row, column = draw.randint(0, len(rows)), draw.randint(0, max(map(len, rows)))
    if row == len(rows) or draw.random() < 0.25:
        rows.insert(row, [])
    cells = rows[row] = rows[row] + [""] * (column + 1 - len(rows[row]))
    cells[column] = draw.choice([figure, f"{cells[column]} {figure}".strip()])
    near = [*(each[column] for each in rows if column < len(each)), *cells[max(0, column - 1) : column]]
    return None if any(word in text.lower() for text in near for word in ITS_OWN) else rows


def save(path, rows, edit=None):
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([each or None for each in row])
    if edit:
        edit(book)
    book.save(path)


# Those that are plain CSV, and so can be saved as a workbook too.
SOUND = [c for c in cases("ordinary.txt") if "," in c.values[1] and not re.search("ditto|fence", c.id)]


@pytest.mark.parametrize(("heading", "text", "expected"), SOUND)
def test_a_stray_figure(tmp_path, load, heading, text, expected):
    draw, rows = random.Random(heading), list(csv.reader(io.StringIO(text)))

    def read(name, rows, edit=None):
        save(tmp_path / name, rows, edit)
        return outcome(lambda: load(spec_text(heading, name)))

    figures = GAINS if heading.startswith("list:") else POWERS
    if "field strength" in heading:
        figures = figures[:-1]  # no gain can raise a field that was measured
    has_workbook = draw.random() < 0.15  # a workbook takes ten times as long
    for name in ["table.csv"] * 4 + ["table.xlsx"] * has_workbook:
        if changed := with_a_stray_figure(draw, rows, draw.choice(figures)):
            assert read(name, changed) != expected, changed
    if not has_workbook:
        return

    figure, row, column = draw.choice(figures), draw.randint(1, len(rows) + 2), draw.randint(1, 9)
    for edit in (
        lambda book: setattr(book.active.cell(row, column), "comment", Comment(f"QA:\n{figure}", "QA")),
        lambda book: book.create_sheet("More").cell(row, column, figure),
    ):
        assert read("table.xlsx", rows, edit) == f"{expected}, unread"
