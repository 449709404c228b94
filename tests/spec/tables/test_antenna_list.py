"""Each list is read both as CSV and as a workbook."""

import pytest
from pytest import approx

from mpe_report.spec.model import Band


def gains(antennas):
    return [(each.name, *(round(rating.gain.value, 6) for rating in each.ratings)) for each in antennas]


SAME_TWO = {
    "plain": "Part Number,Gain (dBi)\nA-1,2.5\nB-2,9",
    "gain first": "Gain [dBi],P/N\n2.5,A-1\n9,B-2",
    "dBd": "Part No.,Peak Gain [dBd]\nA-1,0.35\nB-2,6.85",
    "database names": "part_number,gain_dbi\nA-1,2.5\nB-2,9",
    "run together": "PartNumber,PeakGain(dBi)\nA-1,2.5\nB-2,9",
    "capitals": "MODEL NO.,MAX. GAIN (DBI)\nA-1,2.5\nB-2,9",
    "French": "Modèle,Gain de l'antenne (dBi)\nA-1,2.5\nB-2,9",
    "unit alone": "Model,dBi\nA-1,2.5\nB-2,9",
    "unit in words": "Model,Gain in dBi\nA-1,2.5\nB-2,9",
    "units in cells": "Model,Max. Gain\nA-1,2.5 dBi (Max.)\nB-2,6.85dBd",
    "unit column": "Model,Gain,Unit\nA-1,2.5,dBi\nB-2,6.85,dBd",
    "wrapped header": 'Model,"Peak\nGain\n(dBi)"\nA-1,2.5\nB-2,9',
    "wrapped cells": 'Model,Gain,Notes\nA-1,"2.5 dBi\n(Max.)","one,\ntwo"\nB-2,9 dBi,',
    "units below": "Model,Gain,Cable loss\n,(dBi),(dB)\nA-1,2.5,0\nB-2,9,0",
    "header on two rows": "Antenna,Antenna,Peak gain\nModel,Type,(dBi)\nA-1,omni,2.5\nB-2,panel,9",
    "divided header": "Model,Gain (dBi),\n,Average,Peak\nA-1,-1,2.5\nB-2,7,9",
    "group over header": ",Gain (dBi),,\nModel,Avg,Max,Notes\nA-1,-1,2.5,x\nB-2,7,9,",
    "peak and average": "Model,Average Gain (dBi),Peak Gain (dBi)\nA-1,-1,2.5\nB-2,7,9",
    "typical and maximum": "Model,Typical gain (dBi),Max gain (dBi)\nA-1,2,2.5\nB-2,8,9",
    "permitted gain": "Model,Maximum permissible gain (dBi)\nA-1,2.5\nB-2,9",
    "other gains": "Model,LNA gain (dB),Gain (dBi),Gain flatness (dB)\nA-1,28,2.5,1\nB-2,0,9,1",
    "words on the gain": "Host model,Name,Gain,Gain unit,Gain source\nH,A-1,2.5,dBi,lab\nH,B-2,9,dBi,maker",
    "other columns": "No.,Model,Range (km),Gain (dBi),VSWR,Price\n1,A-1,2,2.5,2:1,$4\n2,B-2,9,9,1.5:1,$9",
    "titles": "Antenna gain list\nRevision,3\nDate:,2026-12-21\n\nModel,Gain (dBi)\nA-1,2.5\nB-2,9",
    "title like a header": "Antenna gain,,Model,GW-2\n\nP/N,Gain (dBi)\nA-1,2.5\nB-2,9",
    "title over a number": "Antenna gain list\n2026\nModel,Gain (dBi)\nA-1,2.5\nB-2,9",
    "blank rows and columns": ",,,\n,Model,,Gain (dBi)\n,,,\n,A-1,,2.5\n\n,B-2,,9\n,,,",
    "a row of dashes": "Model,Gain (dBi)\n-,-\nA-1,2.5\nB-2,9",
    "each page's title": "Antennas\nModel,Gain (dBi)\nA-1,2.5\nAntennas\nMODEL,Gain(dBi)\nB-2,9",
    "named by description": "Description,Gain (dBi)\nA-1,2.5\nB-2,9",
    "part number first": "Name,Part #,Gain (dBi)\nWhip,A-1,2.5\nPanel,B-2,9",
}


@pytest.mark.parametrize("text", SAME_TWO.values(), ids=SAME_TWO)
def test_reads_as_the_clean_list(table, antennas_in, text):
    assert gains(antennas_in(table(text))) == [("A-1", 2.5), ("B-2", 9)]


DUAL_BAND = {
    "a row each": "P/N,Frequency (MHz),Gain (dBi)\nDB,2400~2500,2.1\n,5150~5850,4.6",
    "in GHz": "P/N,Band (GHz),Gain (dBi)\nDB,2.4-2.5,2.1\n,5.15-5.85,4.6",
    "start and stop": "P/N,Start freq. (MHz),Stop freq. (MHz),Gain (dBi)\nDB,2400,2500,2.1\n,5150,5850,4.6",
    "low and high": "P/N,Frequency (MHz),,Gain (dBi)\n,Low,High,\nDB,2400,2500,2.1\n,5150,5850,4.6",
    "lines in a cell": 'P/N,Freq. (MHz),Gain (dBi)\nDB,"2400-2500\n5150-5850","2.1\n4.6"',
    "a comma": 'P/N,Frequency band,Gain (dBi)\nDB,"2400-2500,5150-5850 MHz","2.1, 4.6"',
    "slashes": "P/N,Frequency,Gain\nDB,2400-2500 / 5150-5850 MHz,2.1 / 4.6 dBi",
    "band before gain": 'P/N,Gain\nDB,"2400-2500MHz: 2.1dBi\n5150-5850MHz: 4.6dBi"',
    "band after gain": "P/N,Gain (dBi)\nDB,2.1 @ 2.4-2.5 GHz; 4.6 (5150~5850 MHz)",
}


@pytest.mark.parametrize("text", DUAL_BAND.values(), ids=DUAL_BAND)
def test_a_gain_for_each_band(table, antennas_in, text):
    (antenna,) = antennas_in(table(text))
    ratings = [(rating.band, rating.gain.value) for rating in antenna.ratings]
    assert ratings == [(Band(2400, 2500), 2.1), (Band(5150, 5850), 4.6)]


def test_a_lab_report_table(table, antennas_in):
    text = """
        Table 2: Antenna information
        Ant.,Brand,Model Name,Antenna Type,Connector,Gain (dBi),Return loss (dB),Cable Loss (dB)
        1,Example,EX-1,Dipole,RP-SMA,2,10,0.5
        2,Example,EX-2,PIFA,N/A,3.2,14,-
    """
    first, second = antennas_in(table(text))
    assert (first.name, first.manufacturer, first.type, first.connector) == (
        "EX-1",
        "Example",
        "Dipole",
        "RP-SMA",
    )
    assert (first.cable.loss_db, second.cable, second.connector) == (0.5, None, None)


@pytest.mark.parametrize(
    "title", ["Return loss", "Polarization loss", "Path loss", "Out-of-band attenuation"]
)
def test_only_a_cables_loss_lowers_the_gain(table, antennas_in, title):
    assert antennas_in(table(f"P/N,Gain (dBi),{title} (dB)\nA,5,10"))[0].cable is None


def test_a_merged_type_stands_for_the_rows_below_but_a_loss_does_not(table, antennas_in):
    found = antennas_in(table("Type,Loss (dB),P/N,Gain (dBi)\nOmni,1,A,2\n,,B,3\nYagi,,C,9"))
    assert [(each.type, bool(each.cable)) for each in found] == [
        ("Omni", True),
        ("Omni", False),
        ("Yagi", False),
    ]


def test_equal_names_are_separate_rows(table, antennas_in):
    assert gains(antennas_in(table("Name,Gain\nPanel,11dBi\nPanel,9dBi"))) == [("Panel", 11), ("Panel", 9)]


def test_a_row_number_is_not_a_type(table, antennas_in):
    assert antennas_in(table("Ant. No.,P/N,Gain (dBi)\n1,A,2"))[0].type is None


def test_a_diameter_makes_a_dish_of_a_dish_only(table, antennas_in):
    text = """
        P/N,Type,Gain (dBi),Diameter (mm),Efficiency (%)
        W,Whip,2,13,70
        P,Flat panel,23,300,
        D,Parabolic dish,18,450,55
        U,,38,1200,
        S,,3,20,60
        G,Grid dish,24,,50
    """
    found = [(each.diameter and each.diameter.value, each.efficiency) for each in antennas_in(table(text))]
    assert found == [(None, None), (None, None), (45, approx(0.55)), (120, None), (None, None), (None, None)]


def test_the_header_may_say_that_it_is_a_dish(table, antennas_in):
    assert antennas_in(table("P/N,Gain (dBi),Dish diameter (m)\nD,15,0.6"))[0].diameter.value == 60


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("P/N,Gain (dBi)\nA,2\nB,TBD", 3, "TBD"),
        ("P/N,Gain (dBi)\nA,TBD\nB,2", 2, "TBD"),
        ("P/N,Gain (dBi)\nA,2\nB,", 3, "no gain"),
        ("P/N,Gain (dBi)\nA,2\nB,N/A", 3, "no gain"),
        ("P/N,Gain\nA,2\nB,3", 2, "Gain (dBd)"),
        ("P/N,Gain (dB)\nA,2\nB,3", 2, "Gain (dBd)"),
        ("P/N,Gain (dBi/dBd)\nA,2", 2, "unit"),
        ("P/N,Peak gain (dBi),Directional gain (dBi)\nA,2,5", 1, "could each be the gain"),
        ("P/N,Gain (dBi),5 GHz (dBi)\nA,2,4", 1, "could each be the gain"),
        ("P/N,Gain (dBi),Notes\nA,2.4 GHz,x\nB,3,", 2, "is a frequency"),
        ("P/N,Gain (dBi),\nA,2,4", 2, "no header"),
        ("P/N,Average gain (dBi)\nA,2", 1, "not the antenna's peak gain"),
        ("P/N,Average gain\n,(dBi)\nA,2", 1, "not the antenna's peak gain"),
        ("A,12\nP/N,Gain (dBi)\nB,2", 1, "above its header"),
        ("P/N,Gain (dBi),Cable loss (dB)\nA,2,-1", 2, "positive"),
        ("P/N,Gain (dBi)\nA,10-Mar", 2, "date"),
        ("P/N,Band (MHz),Gain (dBi)\nA,3/10/2026,2", 2, "date"),
        ("P/N,Band,Gain (dBi)\nA,2400-2500 / 5.15-5.85 GHz,2", 2, "mix MHz and GHz"),
        ("P/N,Low (MHz),High (MHz),Gain (dBi)\nA,2400,,2", 2, "one end"),
        ("P/N,Max frequency (MHz),Gain (dBi)\nA,6000,2", 1, "single range"),
        ("P/N,Gain (dBi)\nA,2 / 4", 2, "several gains"),
        ("P/N,Gain (dBi),Diameter (cm)\nA,15,60", 2, "dish"),
        ("P/N,Price\nA,2", 1, "Gain (dBi)"),
        ("P/N,Gain (dBi)", 1, "no rows"),
    ],
)
def test_refused_with_its_row(table, antennas_in, refusal, text, line, says):
    name = table(text)
    problem = refusal(antennas_in, name)
    assert problem.file.endswith(name) and problem.line == line and says in problem.message


def test_an_antenna_rated_by_its_bands_name_does_not_drop_out(table, antennas_in, refusal):
    name = table("P/N,Band,Gain (dBi)\nA,2400-2500 MHz,2\nB,2.4 GHz,9")
    assert "whole range" in refusal(antennas_in, name, "2412-2462 MHz").message


def test_an_antenna_for_another_band_is_no_error(table, antennas_in):
    assert len(antennas_in(table("P/N,Band (MHz),Gain (dBi)\nEU,868,2\nUS,915,3"), "902-928 MHz")) == 2
