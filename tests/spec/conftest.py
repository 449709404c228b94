import csv
import io
import re
from textwrap import dedent

import openpyxl
import pytest

import mpe_report
from mpe_report.exposure.interpretations import worst_interpretation

LIST_SPEC = "category: fixed\nantennas: {}\ntransmitters:\n  Radio: {{frequency: {}, power: 1 W}}\n"
TABLE_SPEC = "category: fixed\ntransmitters:\n  Radio:\n    modes: {}\n    {}\n"


@pytest.fixture
def load(spec_file):
    def loaded(text):
        (spec,) = mpe_report.load(spec_file(text))
        return worst_interpretation(spec)

    return loaded


@pytest.fixture
def problems(spec_file):
    def found(text):
        with pytest.raises(mpe_report.SpecError) as raised:
            mpe_report.load(spec_file(text))
        return raised.value.problems

    return found


@pytest.fixture
def mode(load):
    """The one mode of a radio, with these keys in place of the usual ones. None leaves a key out."""

    def read(**keys):
        keys = {"frequency": "915 MHz", "power": "1 W", "gain": "0 dBi"} | keys
        lines = "".join(f"    {key}: {value}\n" for key, value in keys.items() if value is not None)
        return load(f"category: fixed\ntransmitters:\n  Radio:\n{lines}").transmitters[0].modes[0]

    return read


@pytest.fixture
def workbook(tmp_path):
    """Writes sheets of rows. `edit` is given the workbook before it is saved."""

    def write(sheets, name="table.xlsx", edit=None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        if edit:
            edit(book)
        book.save(tmp_path / name)
        return name

    return write


@pytest.fixture(params=["csv", "xlsx"])
def table(request, tmp_path, workbook):
    """Saves comma-separated text in both formats, and gives the file's name."""

    def save(text):
        text = dedent(text).lstrip("\n")
        if request.param == "csv":
            (tmp_path / "table.csv").write_text(text, encoding="utf-8")
            return "table.csv"
        rows = [
            [float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell or None for cell in row]
            for row in csv.reader(io.StringIO(text))
        ]
        return workbook({"List": rows})

    return save


@pytest.fixture
def antennas_in(load):
    return lambda name, band="400-6000 MHz": load(LIST_SPEC.format(name, band)).antennas


@pytest.fixture
def modes_in(load):
    return lambda name, keys="gain: 0 dBi": load(TABLE_SPEC.format(name, keys)).transmitters[0].modes


@pytest.fixture
def refusal():
    """The one problem that a call raises."""

    def only(call, *arguments, **keys):
        with pytest.raises(mpe_report.SpecError) as raised:
            call(*arguments, **keys)
        (problem,) = raised.value.problems
        return problem

    return only
