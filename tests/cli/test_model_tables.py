import datetime
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

SPEC = """\
product: {name: Example meter, fcc_id: 2AXYZ-M1, ised_id: 12345-M1}
category: mobile
distance: 20 cm
antennas: {Whip: {gain: 0 dBi}, Panel: {gain: 10 dBi}}
transmitters:
  Mesh: {frequency: 2450 MHz, power: 20 dBm, tolerance: 0 dB, antennas: [Whip], duty_cycle: 50 %}
  Wi-Fi 5.8 GHz: {frequency: 5800 MHz, power: 20 dBm, tolerance: 0 dB, gain: 0 dBi}
simultaneous: [[Mesh, Wi-Fi 5.8 GHz]]
"""
TENTH_OF_A_WATT = 0.019894  # 100 mW / (4π × 20²), against 1 mW/cm²


@pytest.fixture
def models(cli):
    def check(table, variants="models.csv", *options):
        Path("meter.yaml").write_text(f"{SPEC}variants: {variants}\n", encoding="utf-8")
        Path("models.csv").write_text(table, encoding="utf-8")
        return cli("check", "meter.yaml", *(options or ["--json"]))

    return check


def tenths(done):
    """Each model's EIRP in all, in tenths of a watt."""
    assert done.json["errors"] == []
    ratios = {each["variant"]: each["evaluations"][0]["total_ratio"] for each in done.json["exhibits"]}
    return {name: round(ratio / TENTH_OF_A_WATT, 2) for name, ratio in ratios.items()}


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Mesh power (dBm)", "", 1.5),
        ("Mesh power (dBm)", "30", 6),
        ("MESH_POWER [mW]", "400", 3),
        ("Mesh conducted power", "1 W", 6),
        ("Mesh EIRP (dBm)", "30", 6),
        ("Mesh antennas", "Whip; Panel", 6),
        ("Mesh gain (dBi)", "10", 6),
        ("Mesh duty cycle (%)", "100", 2),
        ("Mesh duty cycle (%)", "n/a", 2),
        ("transmitters.Mesh.duty_cycle", "25 %", 1.25),
        ("transmitters.Wi-Fi 5.8 GHz.power (W)", "1", 10.5),
        ("antennas.Whip.gain (dBi)", "10", 6),
        ("WiFi 5.8 GHz power (dBm)", "30", 10.5),
        ("Wi-Fi 5.8 GHz", "no", 0.5),
        ("Wi-Fi 5.8 GHz", "Yes", 1.5),
        ("Distance (m)", "0.4", 0.37),
        ("Simultaneous", "none", 1),
        ("Mesh max power (dBm)", "30", 6),
    ],
)
def test_a_cell_sets_its_key(models, header, cell, expected):
    assert tenths(models(f"Model,{header}\nM1,{cell}\n")) == {"M1": pytest.approx(expected, abs=0.011)}


@pytest.mark.parametrize(
    ("header", "expected", "says"),
    [
        ("Mesh", 1.5, "evaluated with Mesh"),
        ("Mesh power (dBm)", 1.5, '"power" is kept'),
        ("Distance (cm)", 1.5, '"distance" is kept'),
        ("Mesh duty cycle (%)", 2, '"duty_cycle" is left out'),
        ("Mesh cable loss (dB)", 1.5, None),
        ("IC", 1.5, None),
    ],
)
def test_a_dash_over_the_specs_figure_is_queried_for_its_model_alone(models, header, expected, says):
    done = models(f"Model,{header}\nM1,-\nM2,\n")
    assert tenths(done) == {"M1": expected, "M2": 1.5}
    dashed, blank = (
        [each["message"] for each in record["findings"] if each["code"] == "safer-reading"]
        for record in done.json["exhibits"]
    )
    assert ([says in each for each in dashed], blank) == ([True] if says else [], [])


def test_a_cross_under_a_flag_means_yes(models):
    # Two correlated chains add 3 dB of array gain.
    table = "Model,Mesh chains,Mesh correlated\nM1,2,x\nM2,2,no\n"
    assert tenths(models(table)) == {"M1": 2, "M2": 1.5}


def test_a_variant_may_be_named_na_and_a_model_x(models):
    records = models("Variant,Model name\nNA,X\nEU,X\n").json["exhibits"]
    assert [(each["variant"], each["inputs"]["product"]["model"]) for each in records] == [
        ("NA", "X"),
        ("EU", "X"),
    ]


def test_a_first_model_named_like_a_unit_is_a_model(models):
    assert tenths(models("Model,Mesh power (dBm)\nW,\nM,30\n")) == {"W": 1.5, "M": 6}


def test_a_table_as_a_european_excel_saves_it(models):
    table = "Our models;\n\nModel;Mesh power\n-;(W)\nM/1;0,4\nM2;1\nTotal;1,4\n\nNote: M3 follows.;\n"
    assert tenths(models(table)) == {"M-1": 3, "M2": 6}


def test_the_variant_column_names_the_exhibit(models):
    [record] = models("Variant,Model,IC,HVIN\neu,M-1,n/a,H1\n").json["exhibits"]
    product = record["inputs"]["product"]
    assert (record["name"], product["model"], product["ised_id"], product["hvin"]) == (
        "meter-eu",
        "M-1",
        None,
        "H1",
    )


def test_the_mapping_names_and_skips(models):
    mapping = (
        "{table: models.csv, columns: {model: SKU, transmitters.Mesh.power: Out (dBm)}, skip: [Price, M2]}"
    )
    assert tenths(models("SKU,Price,Out\nM1,9,30\nM2,9,40\n", mapping)) == {"M1": 6}


@pytest.mark.parametrize(
    ("table", "line", "says"),
    [
        ("Model,Mesh power (dBm)\nM1,20\nM2,high\n", 3, 'column "Mesh power (dBm)"'),
        ("Model,Mesh power\nM1,20\n", 2, "has no unit"),
        ("Model,Mesh powr (dBm)\nM1,20\n", 1, 'Did you mean "Mesh power"?'),
        ("Model,Notes\nM1,cheap\n", 1, 'skip: ["Notes"]'),
        ("Model,Mesh power (dBm)\nM1,20,5\n", 1, '"Column C"'),
        ("Model,Mesh power (dBm),Mesh power (W)\nM1,20,5\n", 1, "the same key"),
        ("Model,Mesh\nM1,maybe\n", 2, "Write yes or no"),
        ("Model,Mesh,Mesh power (dBm)\nM1,no,30\n", 2, "has no Mesh"),
        ("Model,Mesh\nM1,yes\nM1,no\n", 3, "also at"),
        ("Model,Mesh\nM1,yes\n,no\n", 3, "names no model"),
        ("Model,Mesh antennas\nM1,Whip; Horn\n", 2, "Horn"),
        ('Model,Mesh antennas\nM1,"Whip, Panel"\n', 2, 'Put ";" between'),
        ("SKU,Mesh\nM1,yes\n", 1, 'needs a column "Model"'),
        ("Model,Mesh\n", 1, "no rows"),
    ],
)
def test_a_mistake_is_located(models, table, line, says):
    [error] = models(table).json["errors"]
    assert (error["file"], error["line"]) == ("models.csv", line)
    assert says in error["message"]


def test_a_figure_in_a_note_is_named(models):
    done = models("Model,Mesh\nM1,yes\nNote: add 3 dB for export models\n", "models.csv", "--tables")
    assert "[unread]" in done.out
    assert "transmitters.Mesh" in done.out


def test_a_workbook_is_read_as_it_is_seen(models):
    book = openpyxl.Workbook()
    book.active.append(["Model", "Gain (dBi)"])
    book.active.append(["Whip", 0])
    sheet = book.create_sheet("Models")
    for row in (["Model", "Mesh duty cycle", "Mesh power (dBm)"], [100, 0.25, 30]):
        sheet.append(row)
    sheet["B2"].number_format = "0%"
    book.save("book.xlsx")
    assert tenths(models("", "book.xlsx")) == {"100": 3.5}
    sheet["B2"].font = Font(strike=True)
    book.save("book.xlsx")
    assert "cell B2 is struck out" in models("", "book.xlsx").json["errors"][0]["message"]


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_a_workbooks_date_is_a_date_only_in_a_column_of_dates(models, epoch):
    book = openpyxl.Workbook()
    book.epoch = epoch
    for row in (["Model", "Report date"], ["M1", datetime.date(2026, 11, 23)]):
        book.active.append(row)
    book.save("book.xlsx")
    assert models("", "book.xlsx").json["exhibits"][0]["inputs"]["report"]["date"] == "2026-11-23"
    book.active["B1"] = "HVIN"
    book.save("book.xlsx")
    assert "into a date" in models("", "book.xlsx").json["errors"][0]["message"]


def test_editing_one_row_rebuilds_one_exhibit(models, cli):
    for power, built in ((20, "3 built and 0"), (21, "1 built and 2")):
        models(f"Model,Mesh power (dBm)\nM1,20\nM2,{power}\nM3,\n")
        assert built in cli("build", "meter.yaml", "--format", "html,json").out


def test_building_the_table_itself_says_how_to_use_it(models, cli):
    models("Model\nM1\n")
    openpyxl.Workbook().save("models.xlsx")
    for name in ("models.csv", "models.xlsx"):
        done = cli("build", name, "--format", "html")
        assert done.status == 2
        assert f"variants: {name}" in done.err


@pytest.mark.parametrize(
    ("rows", "queried"),
    [
        ("M1,,\nM2,2AXYZ-M2,\nM3,2AXYZ-M3,12345-M3\n", ["M1", "M2"]),
        ("M1,,12345-M1\nM2,2AXYZ-M2,\n", ["M2"]),
        ("M1,,12345-M1\nM2,2AXYZ-M2,12345-M1\n", []),
        ("M1,,\nM2,,\n", []),
    ],
)
def test_an_inherited_identifier_is_queried_across_fcc_ids(models, rows, queried):
    records = models(f"Model,FCC ID,IC\n{rows}").json["exhibits"]
    codes = {each["variant"]: [finding["code"] for finding in each["findings"]] for each in records}
    assert [name for name in codes if "identifier" in codes[name]] == queried


def test_a_warning_is_given_once_and_names_its_variants(models):
    done = models(
        "Model,FCC ID,IC\nM1,bad id,1-A\nM2,2AXYZ-M2,1-B\nM3,bad id,1-C\n", "models.csv", "--strict"
    )
    [identifier], [unused] = ([each for each in done.lines if word in each] for word in ("bad id", "Panel"))
    assert identifier.endswith("(variants M1 and M3) [identifier]")
    assert unused.endswith("(variants M1, M2 and M3) [unused-antenna]")


def test_an_antenna_that_any_variant_uses_is_not_unused(models):
    assert "unused-antenna" not in models("Model,Mesh antennas\nM1,\nM2,Panel\n").out
