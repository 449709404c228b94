"""A workbook is read as a person sees it in Excel, or is refused with the cell named."""

import re
import zipfile

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table, TableStyleInfo

RAISED, STRUCK = InlineFont(vertAlign="superscript"), InlineFont(strike=True)
ROWS = [["Model", "Gain (dBi)", "Cable loss (dB)"], ["A", 12, 1], ["B", 15, 2]]
AS_TYPED = [("A", 12, 1), ("B", 15, 2)]


@pytest.fixture
def read(tmp_path, workbook, spec_with):
    """The antennas and the warnings, after an `edit` of the sheet and `changes` to the saved XML."""

    def saved(edit=lambda sheet: None, changes=(), **cells):
        def apply(book):
            for place, value in cells.items():
                book.active[place] = value
            edit(book.active)

        name = workbook({"List": ROWS}, edit=apply)
        for old, new in changes:
            replace_in(tmp_path / name, old, new)
        spec = spec_with(name)
        antennas = [(a.name, a.ratings[0].gain.value, a.cable and a.cable.loss_db) for a in spec.antennas]
        return antennas, [doubt.message for doubt in spec.findings]

    return saved


def replace_in(path, old, new):
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    assert any(re.search(old, data) for data in parts.values()), old
    with zipfile.ZipFile(path, "w") as book:
        for name, data in parts.items():
            book.writestr(name, re.sub(old, new, data))


def styled(place, **styles):
    def edit(sheet):
        for name, style in styles.items():
            setattr(sheet[place], name, style)

    return edit


def saved_as(value):
    return [(rb"</f><v ?/>|</f><v></v>", b"</f><v>%d</v>" % value)]


@pytest.mark.parametrize(
    "runs",
    [
        ["1", TextBlock(RAISED, "2")],
        ["1", TextBlock(RAISED, "2"), " dB"],
        ["1 dB", TextBlock(RAISED, "2")],
        ["1", TextBlock(RAISED, "2,3")],
        ["1", TextBlock(RAISED, "(a)")],
        ["1²"],
    ],
    ids=repr,
)
def test_a_raised_mark_is_no_digit(read, runs):
    assert read(C2=CellRichText(runs)) == (AS_TYPED, [])


def test_a_raised_mark_on_a_name_or_a_header(read):
    name, header = (CellRichText(text, TextBlock(RAISED, "1")) for text in ("A", "Gain (dBi)"))
    assert read(A2=name, B1=header) == (AS_TYPED, [])


def test_a_raised_exponent_is_refused(read, refusal):
    problem = refusal(read, C2=CellRichText("1×10", TextBlock(RAISED, "-1")))
    assert "exponent" in problem.message and "C2" in problem.message


def test_a_struck_figure_gives_way_to_the_one_beside_it(read):
    assert read(B2=CellRichText(TextBlock(STRUCK, "9"), " 12")) == (AS_TYPED, [])


def test_a_struck_gain_is_refused(read, refusal):
    assert "cell B2 is struck out" in refusal(read, styled("B2", font=Font(strike=True))).message


def test_a_struck_antenna_is_still_evaluated(read):
    antennas, (warning,) = read(styled("A3", font=Font(strike=True)))
    assert antennas == AS_TYPED and "Row 3 is struck out" in warning


@pytest.mark.parametrize(
    "edit",
    [
        styled("C2", font=Font(strike=True)),
        styled("C2", font=Font(color="FFFFFFFF")),
        styled("C2", number_format=";;;"),
        lambda sheet: sheet.conditional_formatting.add("C2", FormulaRule(["1=1"], font=Font(strike=True))),
    ],
    ids=["struck", "white", "hidden by its format", "struck by a condition"],
)
def test_a_loss_that_is_not_plainly_seen_does_not_count(read, edit):
    antennas, (warning,) = read(edit)
    assert antennas == [("A", 12, 0), ("B", 15, 2)] and "cell C2" in warning


def test_a_hidden_row_is_still_evaluated(read):
    antennas, (warning,) = read(lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    assert antennas == AS_TYPED and "Row 3 is hidden" in warning


@pytest.mark.parametrize(
    ("column", "expected", "says"),
    [("B", AS_TYPED, "still used"), ("C", [("A", 12, 0), ("B", 15, 0)], "not used")],
)
def test_a_hidden_column_counts_only_if_it_raises_the_exposure(read, column, expected, says):
    antennas, (warning,) = read(lambda sheet: setattr(sheet.column_dimensions[column], "hidden", True))
    assert antennas == expected and says in warning and f"{column}2" in warning


def test_a_gain_that_was_never_calculated_is_refused(read, refusal):
    # A program that writes a workbook saves 0 for each formula, and asks Excel to calculate on loading.
    problem = refusal(read, changes=saved_as(0), B2="=9.85+2.15")
    assert "never calculated" in problem.message and "B2" in problem.message


def test_a_formula_that_excel_calculated_may_be_zero(read):
    changes = [*saved_as(0), (b'fullCalcOnLoad="1"', b"")]
    assert read(changes=changes, B2="=2-2") == ([("A", 0, 1), ("B", 15, 2)], [])


@pytest.mark.parametrize(
    ("value", "number_format", "dbi"),
    [
        (12, '[>10]0" dBd";0" dBi"', 14.15),
        (9, '[>10]0" dBd";0" dBi"', 9),
        (12000, "0.0,", 12),
        (12.4, "0", 12.4),
        (-2, "0.0;[Red]-0.0", -2),
        ("12", '@ "dBd"', 14.15),
    ],
)
def test_a_format_counts_but_its_rounding_does_not(read, value, number_format, dbi):
    antennas, _ = read(styled("B2", number_format=number_format), B2=value)
    assert antennas[0][1] == pytest.approx(dbi)


@pytest.mark.parametrize(("value", "number_format"), [(-2, "0;0"), (12, '"15"'), (1, '0"5"')])
def test_a_format_that_shows_another_figure_is_refused(read, refusal, value, number_format):
    problem = refusal(read, styled("B2", number_format=number_format), B2=value)
    assert "number format" in problem.message and "B2" in problem.message


@pytest.mark.parametrize("number", [27, 31, 36, 50, 56, 58])
def test_an_east_asian_date_is_no_figure(read, refusal, number):
    changes = [(b'<xf numFmtId="2"', b'<xf numFmtId="%d"' % number)]
    problem = refusal(read, styled("C2", number_format="0.00"), changes)
    assert "date" in problem.message and "C2" in problem.message


def test_strict_open_xml(read):
    usual = rb"http://schemas\.openxmlformats\.org/(spreadsheetml|officeDocument)/2006/"
    assert read(changes=[(usual, rb"http://purl.oclc.org/ooxml/\1/")]) == (AS_TYPED, [])


def test_an_escaped_line_break(read):
    changes = [(b"~", b"_x000D_")]
    antennas, warnings = read(changes=changes, B1="Gain~\n(dBi)", A2="Long~\nYagi", B2="12~\n")
    assert (" ".join(antennas[0][0].split()), antennas[0][1], warnings) == ("Long Yagi", 12, [])


def test_a_white_header_on_a_table_style_is_seen(read):
    def edit(sheet):
        sheet.add_table(
            Table(displayName="T", ref="A1:C3", tableStyleInfo=TableStyleInfo("TableStyleMedium2"))
        )
        for cell in sheet[1]:
            cell.font = Font(color="FFFFFFFF")

    assert read(edit) == (AS_TYPED, [])


def test_a_merged_cell_that_starts_in_a_narrow_column_is_seen(read):
    def edit(sheet):
        sheet.column_dimensions["C"].width = 0.3
        for row in (1, 2, 3):
            sheet.merge_cells(f"C{row}:D{row}")

    assert read(edit) == (AS_TYPED, [])


def test_a_comment_that_doubts_a_loss(read):
    antennas, (warning,) = read(styled("C2", comment=Comment("The cable is optional.", "QA")))
    assert antennas[0] == ("A", 12, 0) and "cable is optional" in warning


def test_a_comment_with_another_figure(read):
    _, (warning,) = read(styled("B2", comment=Comment("QA:\nshould be 14", "QA")))
    assert "should be 14" in warning


def test_a_comment_is_judged_against_its_own_row(read):
    _, (warning,) = read(styled("B2", comment=Comment("15 dBi with the longer boom", "QA")))
    assert "15 dBi" in warning


def test_a_comment_that_changes_nothing(read):
    assert read(styled("B2", comment=Comment("From datasheet rev. 3, page 2", "QA"))) == (AS_TYPED, [])


@pytest.mark.parametrize(
    ("rows", "mapping", "codes"),
    [
        ([["C", 18], ["D", 21]], "table.xlsx", ["unread"]),
        ([["C", 18]], "{table: table.xlsx, skip: More}", []),
        ([["C", 18]], "table.xlsx#List", ["unread"]),
        ([["Model", "Gain (dBi)"], ["C", "18 dBi"]], "table.xlsx#List", []),
        ([["Frequency (MHz)", "Power (dBm)"], [915, "20 dBm"]], "table.xlsx#List", []),
        ([["C", "18", "Long range"], ["D", "21", "Long range"]], "table.xlsx", ["unread"]),
        (
            [["Revision history"], ["Rev", "Date", "Change"], [1, "2026-01-05", "First issue"]],
            "table.xlsx",
            [],
        ),
        ([["Revision", 3], ["Prepared by", "QA"]], "table.xlsx", []),
    ],
)
def test_another_sheet(workbook, spec_with, rows, mapping, codes):
    workbook({"List": ROWS, "More": rows})
    assert [each.code for each in spec_with(mapping).findings] == codes


def test_a_sheets_name_is_read_as_a_title(workbook, spec_with):
    name = workbook({"Gains in dBd": ROWS})
    (warning,) = spec_with(name).findings
    assert "the sheet's name" in warning.message
    assert not spec_with(f"{{table: {name}, skip: Gains in dBd}}").findings


def test_a_hidden_row_of_a_datasheet_does_not_lower_the_gain(workbook, spec_with):
    def hide(book):
        book.active.row_dimensions[3].hidden = True

    rows = [["Model", "W-1"], ["Gain (dBi)", 6], ["Cable loss (dB)", 2]]
    spec = spec_with(workbook({"List": rows}, edit=hide))
    assert (spec.antennas[0].cable.loss_db, [each.code for each in spec.findings]) == (0, ["safer-reading"])


def test_a_mapping_names_a_header_of_two_lines(written, spec_with):
    name = written("Artikel,Antennen-\n,gewinn\nW-1,6\n")
    spec = spec_with(f"{{table: {name}, columns: {{gain: Antennengewinn (dBi)}}}}")
    assert spec.antennas[0].ratings[0].gain.value == 6


def test_a_mapping_names_one_bands_column_for_all_bands(written, spec_with):
    name = written("Model,Gain 2.4 GHz (dBi),Gain 5 GHz (dBi)\nW-1,3,6\n")
    spec = spec_with(f"{{table: {name}, columns: {{gain: Gain 5 GHz (dBi)}}}}")
    assert [(each.gain.value, each.band) for each in spec.antennas[0].ratings] == [(6, None)]
