import pytest
from pytest import approx

from mpe_report.rules import Confirmation

# MHz, then mW at 5 to 50 mm. A star marks a cell that other filings confirm.
ISSUE_6 = """
    300   45    116   139   163   189   216   246   280   319   362
    450   32    71    87    104   124   147   175   208   248   296
    835   21    32    41    54    72    96    129   172   228   298
    1900  6     10    18    33    57    92    138   194   257   323
    2450  3*    7*    16*   32*   56*   89    128   170   209   245
    3500  2     6     15    29    50    72    94    114   134   158
    5800  1*    5*    13*   23*   32*   41    54    74    102   128
"""
ISSUE_5 = """
    300   71    101   132   162   193   223   254   284   315   345
    450   52    70    88    106   123   141   159   177   195   213
    835   17    30    42    55    67    80    92    105   117   130
    1900  7     10    18    34    60    99    153   225   316   431
    2450  4     7     15    30    52    83    123   173   235   309
    3500  2     6     16    32    55    86    124   170   225   290
    5800  1     6     15    27    41    56    71    85    97    106
"""


@pytest.mark.parametrize(("rules", "table"), [("ised", ISSUE_6), ("ised-5", ISSUE_5)], ids=["6", "5"])
def test_every_cell_of_the_sar_table_and_its_mark(threshold, rules, table):
    for mhz, *cells in map(str.split, table.strip().splitlines()):
        for mm, cell in zip([5, 10, 15, 20, 25, 30, 35, 40, 45, 51], cells, strict=True):
            found = threshold(rules, "sar", float(mhz), cm=mm / 10)
            assert found.mw == float(cell.rstrip("*"))
            is_confirmed = "*" in cell or rules == "ised-5"
            assert found.confirmation is (
                Confirmation.SECONDARY if is_confirmed else Confirmation.UNCONFIRMED
            )


@pytest.mark.parametrize(
    ("rules", "mhz", "cm", "mw"),
    [
        ("ised", 2450, 0, 3),
        ("ised", 2450, 0.99, 3),
        ("ised", 2450, 5, 209),  # the last column is headed "> 50"
        ("ised-5", 2450, 5, 309),  # and here "≥ 50"
        ("ised", 2450, 20, 245),
        ("ised", 13.56, 1, 116),
        ("ised", 2480, 0.5, 3 - 30 / 1050),
        ("ised", 6000, 1, 5 - 200 / 2300),
    ],
)
def test_between_the_cells(threshold, rules, mhz, cm, mw):
    assert threshold(rules, "sar", mhz, cm=cm).mw == approx(mw)


def test_a_range_may_be_worst_at_a_row_inside_it(threshold):
    found = threshold("ised-5", "sar", 700, 960, cm=4)
    assert (found.mhz, found.mw) == (835, 105)


@pytest.mark.parametrize(
    ("controlled", "limb", "mw"), [(False, True, 7.5), (True, False, 15), (True, True, 15)]
)
def test_the_two_factors_are_unconfirmed_and_never_multiply(threshold, controlled, limb, mw):
    found = threshold("ised", "sar", 2450, cm=0.5, is_controlled=controlled, is_extremity=limb)
    assert (found.mw, found.confirmation) == (mw, Confirmation.UNCONFIRMED)


@pytest.mark.parametrize(
    ("mhz", "watts"),
    [
        (19.99, 1),
        (20, 4.49 / 20**0.5),
        (47.9, 4.49 / 47.9**0.5),
        (48, 0.6),
        (299.9, 0.6),
        (300, 0.0131 * 300**0.6834),
        (2402, 2.676424),
        (5999, 0.0131 * 5999**0.6834),
        (6000, 5),
    ],
)
@pytest.mark.parametrize("rules", ["ised", "ised-5"])
def test_each_eirp_band_owns_its_lower_edge(threshold, rules, mhz, watts):
    assert threshold(rules, "eirp", mhz, cm=20).mw == approx(1000 * watts)


@pytest.mark.parametrize(
    ("test", "low", "high", "cm", "holds"),
    [
        ("sar", 5925, 6001, 1, False),
        ("sar", 2450, 2450, 20.1, False),
        ("eirp", 2450, 2450, 19.9, False),
        ("1mw", 6000, 30_000, 0, True),
        ("1mw", 5999, 7000, 0, False),
        ("1mw", 29_000, 30_001, 0, False),
    ],
)
def test_a_test_must_hold_for_the_whole_range(threshold, test, low, high, cm, holds):
    assert (threshold("ised", test, low, high, cm=cm) is not None) == holds


@pytest.mark.parametrize(("milliwatts", "notes"), [(1, 0), (2, 1)])
def test_a_portable_failure_above_6_ghz_may_be_too_strict(assess, milliwatts, notes):
    radio = f"{{frequency: 8 GHz, power: {milliwatts} mW, gain: 0 dBi}}"
    assessment = assess(f"rules: ised\ncategory: portable\ndistance: 5 mm\ntransmitters: {{UWB: {radio}}}")
    assert sum("too strict" in each.message for each in assessment.findings) == notes
