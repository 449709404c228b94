from itertools import pairwise

import pytest
from pytest import approx

from mpe_report.rules import RULE_SETS, Confirmation, physics
from mpe_report.rules.limits import cell_at

# From and to in MHz, then E, H and S at f, as the regulator's table has them.
FCC = {
    "controlled": [
        (0.3, 3, lambda f: (614, 1.63, 100)),
        (3, 30, lambda f: (1842 / f, 4.89 / f, 900 / f**2)),
        (30, 300, lambda f: (61.4, 0.163, 1)),
        (300, 1500, lambda f: (None, None, f / 300)),
        (1500, 100_000, lambda f: (None, None, 5)),
    ],
    "uncontrolled": [
        (0.3, 1.34, lambda f: (614, 1.63, 100)),
        (1.34, 30, lambda f: (824 / f, 2.19 / f, 180 / f**2)),
        (30, 300, lambda f: (27.5, 0.073, 0.2)),
        (300, 1500, lambda f: (None, None, f / 1500)),
        (1500, 100_000, lambda f: (None, None, 1)),
    ],
}
ISED = {
    "uncontrolled": [
        (10, 20, lambda f: (27.46, 0.0728, 2)),
        (20, 48, lambda f: (58.07 / f**0.25, 0.1540 / f**0.25, 8.944 / f**0.5)),
        (48, 300, lambda f: (22.06, 0.05852, 1.291)),
        (300, 6000, lambda f: (3.142 * f**0.3417, 0.008335 * f**0.3417, 0.02619 * f**0.6834)),
        (6000, 150_000, lambda f: (61.4, 0.163, 10)),
        (150_000, 300_000, lambda f: (0.158 * f**0.5, 4.21e-4 * f**0.5, 6.67e-5 * f)),
    ],
    "controlled": [
        (10, 20, lambda f: (61.4, 0.163, 10)),
        (20, 48, lambda f: (129.8 / f**0.25, 0.3444 / f**0.25, 44.72 / f**0.5)),
        (48, 100, lambda f: (49.33, 0.1309, 6.455)),
        (100, 6000, lambda f: (15.60 * f**0.25, 0.04138 * f**0.25, 0.6455 * f**0.5)),
        (6000, 150_000, lambda f: (137, 0.364, 50)),
        (150_000, 300_000, lambda f: (0.354 * f**0.5, 9.40e-4 * f**0.5, 3.33e-4 * f)),
    ],
}
PUBLISHED = {"fcc": FCC, "fcc-v06": FCC, "ised": ISED, "ised-5": ISED}

every_table = pytest.mark.parametrize(("rules", "tier"), [(r, tier) for r in PUBLISHED for tier in FCC])


def looked_up(rules, tier, mhz):
    table, frequency = RULE_SETS[rules].limits[tier], physics.frequency(mhz)
    band = table.band_at(frequency)
    fields = [cell and cell_at(cell, frequency).value for cell in (band.electric, band.magnetic)]
    return *fields, table.limit(band, frequency).value, table.period(band, frequency).value


@every_table
def test_every_cell_just_inside_each_end_of_its_band(rules, tier):
    for low, high, cells in PUBLISHED[rules][tier]:
        for mhz in (low * 1.001, high / 1.001):
            assert looked_up(rules, tier, mhz)[:3] == approx(cells(mhz))


@every_table
def test_the_stricter_band_owns_a_shared_edge(rules, tier):
    bands = PUBLISHED[rules][tier]
    for (_, edge, below), (_, _, above) in pairwise(bands):
        assert looked_up(rules, tier, edge)[2] == approx(min(below(edge)[2], above(edge)[2]), rel=1e-12)


@pytest.mark.parametrize(
    ("rules", "mhz", "uncontrolled", "controlled"),
    [
        *(("fcc", mhz, 30, 6) for mhz in (1, 10, 100, 1000, 60_000)),
        *(("ised", mhz, 6, 6) for mhz in (15, 30, 70, 1000, 15_000)),
        *(("ised", mhz, 616_000 / mhz**1.2, 616_000 / mhz**1.2) for mhz in (24_000, 200_000)),
    ],
)
def test_averaging_periods(rules, mhz, uncontrolled, controlled):
    assert looked_up(rules, "uncontrolled", mhz)[3] == approx(uncontrolled)
    assert looked_up(rules, "controlled", mhz)[3] == approx(controlled)


@every_table
def test_each_table_says_how_well_it_is_confirmed(rules, tier):
    table = RULE_SETS[rules].limits[tier]
    primary, secondary, unconfirmed = Confirmation
    marks = (primary, primary) if PUBLISHED[rules] is FCC else (secondary, unconfirmed)
    assert (table.confirmation, table.field_confirmation) == marks


@pytest.mark.parametrize(
    ("rules", "low", "high", "says"),
    [
        ("fcc", 0.09, 1, "below 0.1 MHz"),
        ("fcc", 90_000, 122_000, "above 100 GHz"),
        ("ised", 7, 14, "nerve stimulation"),
        ("ised", 1000, 300_001, "above 300 GHz"),
    ],
)
def test_outside_a_table_the_rules_say_what_is_needed(rules, low, high, says):
    assert says in RULE_SETS[rules].gap(low, high)


def test_the_ends_of_a_table_are_inside_it():
    assert RULE_SETS["fcc"].gap(0.3, 100_000) is None
    assert RULE_SETS["ised"].gap(10, 300_000) is None
