"""Each table is read both as CSV and as a workbook."""

import math

import pytest
from pytest import approx

from mpe_report.spec.model import Band


def highest_dbm(mode):
    return 10 * math.log10(mode.power.value) + (mode.tolerance.value if mode.tolerance else 0)


# Every one of these says 19 dBm for the first mode and 17 dBm for the second.
COLUMNS = {
    "power": ("Power (dBm)", "19", "17"),
    "milliwatts": ("Output Power [mW]", "79.4328", "50.1187"),
    "capitals and exponents": ("POWER (MW),TOLERANCE (DB)", "1.0E+01,9.0E+00", "1.0E+01,7.0E+00"),
    "tolerance": ("Power (dBm),Tolerance (dB)", "18,1", "15,±2"),
    "production tolerance": ("Rated output (dBm),Production tolerance (+/- dB)", "18,1", "15,2"),
    "a sign for a header": ("Power (dBm),+/- (dB)", "18,1", "15,2"),
    "power, tolerance and sum": ("Power (dBm),Tolerance (dB),With tolerance (mW)", "18,1,79.4", "15,2,50.1"),
    "a band as well": ("Frequency band,Power (dBm)", "2.4G,19", "2.4G,17"),
    "upper and lower": ("Target (dBm),Lower tolerance (dB),Upper tolerance (dB)", "18,3,1", "15,3,2"),
    "tune-up in dB": ("Power (dBm),Tune-up (dB)", "18,±1", "15,±2"),
    "tune-up": ("Tune-up Power (dBm),Measured (dBm)", "18±1,18.2", "15±2,15.1"),
    "tune-up limit": ("Average power (dBm),Tune-up limit (dBm)", "18.2,19", "15.1,17"),
    "both units": ("Power (dBm),Power (mW)", "19,79.4", "17,50"),
    "target and maximum": ("Target power (dBm),Tolerance (dB),Max tune-up power (dBm)", "18,1,19", "15,2,17"),
    "target and max power": ("Target power (dBm),Max power (dBm)", "18,19", "15,17"),
    "measured maximum": ("Max output power (dBm),Target (dBm),Tolerance (dB)", "18.2,18,1", "15.1,15,2"),
    "with tolerance": ("Conducted (dBm),Max. power incl. tolerance (dBm)", "18.2,19", "15.1,17"),
    "the usual four": (
        "Conducted Power (dBm),Tune up tolerance (dBm),Max tune-up power (dBm),Max tune-up power (mW)",
        "18.2,18±1,19,79.43",
        "15.1,15 ± 2,17,50.12",
    ),
    "chains and total": ("Chain 0 (dBm),Chain 1 (dBm),Total (dBm)", "16,16,19", "14,14,17"),
    "least and most": ("Min power (dBm),Max power (dBm)", "10,19", "10,17"),
    "other columns": (
        "Channel,Power setting,Power (dBm),PSD (dBm),Power (dBm/MHz),Duty factor (dB),Limit (dBm),Result",
        "1,40,19,-8,9,0.2,30,Pass",
        "6,36,17,-9,7,0.3,30,Pass",
    ),
}


@pytest.mark.parametrize(("header", "first", "second"), COLUMNS.values(), ids=COLUMNS)
def test_reads_as_the_clean_table(table, modes_in, header, first, second):
    modes = modes_in(table(f"Mode,Freq. (MHz),{header}\n802.11b,2412,{first}\n802.11g,2437,{second}"))
    assert [(mode.name, mode.frequency.low) for mode in modes] == [("802.11b", 2412), ("802.11g", 2437)]
    assert [highest_dbm(mode) for mode in modes] == approx([19, 17], abs=1e-5)


def test_a_header_on_two_rows(table, modes_in):
    text = "Mode,Frequency,Conducted power (dBm),,\n,(MHz),Measured,Target,Tolerance (dB)\nGFSK,2402,9.4,10,1"
    (mode,) = modes_in(table(text))
    assert (mode.frequency.low, highest_dbm(mode), mode.measured.number) == approx((2402, 11, 9.4))


def test_a_maximum_proves_that_a_blank_tolerance_was_merged(table, modes_in):
    header = "Mode,Frequency (MHz),Target (dBm),Tolerance (dB),Max tune-up (dBm)"
    modes = modes_in(table(f"{header}\nb,2412,18,2,20\ng,2412,15,,17"))
    assert [highest_dbm(mode) for mode in modes] == approx([20, 17])


def test_output_power_beside_a_tune_up_is_what_was_measured(table, modes_in):
    (mode,) = modes_in(table("Frequency (MHz),Output power (dBm),Tune-up (dBm)\n2402,9.4,9"))
    assert (mode.power.number, mode.measured.number) == (9, 9.4)


def test_an_eirp_worked_out_from_power_and_gain_is_passed_over(table, modes_in):
    text = "Antenna,Frequency (MHz),Power (dBm),Gain (dBi),EIRP (dBm),EIRP (mW)\nMain,2402,10,3,13,19.95"
    (mode,) = modes_in(table(text), "")
    assert (mode.power_kind, mode.power.value, mode.antenna_systems[0].gains[0].value) == ("power", 10, 3)


def test_each_row_may_have_its_own_kind_of_power(table, modes_in):
    modes = modes_in(table("Mode,Frequency (MHz),Power (dBm),EIRP (dBm)\nA,915,10,\nB,915,,12"))
    assert [mode.power_kind for mode in modes] == ["power", "eirp"]


def test_merged_cells_stand_for_the_rows_below_but_a_duty_cycle_does_not(table, modes_in):
    text = """
        Mode,Channel,Frequency (MHz),Measured (dBm),Tune-up (dBm),Duty cycle (%)
        GFSK,0,2402,8.1,8±1,50
        ,39,2441,8.4,,
        ,78,2480,7.2,7±1,
    """
    found = [(m.name, m.frequency.low, round(highest_dbm(m), 9), m.duty_cycle) for m in modes_in(table(text))]
    assert found == [("GFSK", 2402, 9, 0.5), ("GFSK", 2441, 9, 1), ("GFSK", 2480, 8, 1)]


def test_a_merged_band_groups_its_modes(table, modes_in):
    modes = modes_in(table("Band (MHz),Mode,Power (dBm)\n2412-2462,b,18\n,g,16"))
    assert [(mode.name, mode.frequency) for mode in modes] == [
        ("b", Band(2412, 2462)),
        ("g", Band(2412, 2462)),
    ]


def test_band_names_the_mode_where_it_holds_no_frequency(table, modes_in):
    (mode,) = modes_in(
        table("Band,TX frequency (MHz),RX frequency (MHz),Power (dBm)\nLTE 12,699-716,729-746,23")
    )
    assert (mode.name, mode.frequency) == ("LTE 12", Band(699, 716))


def test_a_field_strengths_distance_may_be_in_the_header(table, modes_in):
    (mode,) = modes_in(table("Frequency (MHz),Field strength (dBµV/m @ 3 m)\n433.92,80"))
    assert (mode.power.value, mode.measured_at.value) == approx((0.01, 300))


@pytest.mark.parametrize(
    ("header", "row", "line", "says"),
    [
        ("Power (dBm),Power (mW)", "19,100", 1, "could each be the power"),
        ("Chain 0 power (dBm),Ant 1 (dBm)", "16,16", 1, "one chain's power"),
        ("Power per chain (dBm)", "16", 2, 'give "chains"'),
        ("Radiated power (dBm)", "16", 1, "columns: {eirp:"),
        ("Power (dBm),EIRP (dBm)", "10,13", 1, "two kinds of power"),
        ("Power (dBm),Gain (dBi),EIRP (dBm)", "10,3,16", 1, "two kinds of power"),
        ("Max tune-up (dBm),Tolerance (dB)", "19,1", 1, "may already hold"),
        ("Target (dBm),Tolerance (dB),Max tune-up (dBm)", "17,1,19", 1, "may already hold"),
        ("Min power (dBm)", "10", 1, "not the highest power"),
        ("Power (dBm),Average gain (dBi)", "10,-2", 1, "peak gain"),
        ("Power (dBm),Tune-up tolerance (dBm)", "18.2,19", 2, "reads as a power"),
        ("Power", "19", 2, "no unit"),
        ("Power (dBm)", "", 2, '"power" is missing'),
    ],
)
def test_refused_with_its_row(table, modes_in, refusal, header, row, line, says):
    name = table(f"Mode,Frequency (MHz),{header}\nA,2412,{row}")
    problem = refusal(modes_in, name)
    assert problem.file.endswith(name) and problem.line == line and says in problem.message


def test_a_row_of_other_columns_is_not_a_mode(table, modes_in, refusal):
    name = table("Notes,Mode,Frequency (MHz),Power (dBm)\n,A,2412,10\nPending")
    assert refusal(modes_in, name).line == 3
