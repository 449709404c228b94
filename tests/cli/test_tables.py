"""check --tables"""

from pathlib import Path

import pytest

LIST = """\
Approved antennas
Model,Gain (dBi),,VSWR,Loss (dB)
,2.4 GHz,5 GHz,,
Indoor antennas,,,,
D-1,2,4,1.5,1
D-2,3,5,1.5,1
* Measured in free space.,,,,
"""


@pytest.fixture
def shown(cli, radio):
    def check(text, mapping="list.csv", head="", encoding="utf-8"):
        Path("list.csv").write_text(text, encoding=encoding)
        return cli(
            "check", "--tables", radio(head=f"category: fixed\nantennas: {mapping}\n{head}", gain=None)
        )

    return check


def test_every_column_and_row_is_accounted_for(shown):
    done = shown(LIST, "{table: list.csv, skip: Loss (dB)}")
    assert done.status == 0
    assert [line for line in done.lines if line][:10] == [
        "list.csv:2: antenna list, in utf-8, 2 rows read",
        "Column Header Taken for",
        "A Model part_number",
        "B, C Gain (dBi) gain, in dBi",
        "D VSWR not read, a property of the antenna",
        "E Loss (dB) not read, as the spec says",
        'Row 1, a title, harmless: "Approved antennas"',
        'Row 4, a subheading, harmless: "Indoor antennas"',
        'Row 7, a note, harmless: "* Measured in free space."',
        "19 cells: 5 header, 6 used, 5 harmless, 3 skipped",
    ]


def test_a_refused_table_shows_how_far_it_was_read(shown):
    done = shown("Model,Gain A (dBi),Gain B (dBi)\nY,11,9")
    assert done.status == 2 and "list.csv:1: antenna list, in utf-8, refused" in done.lines
    assert {"B Gain A (dBi) could be gain", "C Gain B (dBi) could be gain"} <= set(done.lines)


def test_the_encoding_is_named(shown):
    assert "in cp1251" in shown("Name,Gain (dBi)\nАнтенна,2", encoding="cp1251").lines[0]


def test_a_table_that_variants_share_is_shown_once(shown):
    assert shown(LIST, head="variants: {a: {}, b: {}}").out.count("antenna list") == 1


def test_a_power_table(cli, radio):
    Path("power.csv").write_text("Mode,Power (dBm),Power (mW)\nA,20,100\nTotal,,")
    lines = cli("check", "--tables", radio(power=None, modes="power.csv")).lines
    assert lines[0] == "power.csv:1: power table, in utf-8, 1 row read"
    assert {'C Power (mW) power, with "Power (dBm)"', 'Row 3, a total, restated: "Total"'} <= set(lines)


def test_a_spec_with_no_table(cli, radio):
    assert cli("check", "--tables", radio()).lines[0] == "No table was read."


def test_what_is_unread_is_named_by_its_cell(shown):
    lines = shown("Up to 15 dBi\nModel,Gain (dBi),Optional loss of cable (dB)\nY,6,2").lines
    assert {'Unread, A1: "Up to 15 dBi"', 'Unread, C3: "2"'} <= set(lines)
