from dataclasses import replace

import pytest

from mpe_report.assessment.conditions.antennas import (
    AntennaLimit,
    RadiatedPowerCap,
    SolvedGain,
    StatedAntennas,
)
from mpe_report.assessment.conditions.distances import DishOverLimit, LimbOnly, PublicKeptAway, Separation
from mpe_report.assessment.conditions.times import SharedTime, TimeLimit


@pytest.fixture
def conditions(assess):
    """Those of one kind, without their reader and what they hold for."""

    def stated(kind, radio, top="category: fixed"):
        (only,) = assess(f"{top}\ntransmitters:\n  Radio: {{{radio}}}").conditions
        return [replace(each, reader="user", transmitters=(), modes=()) for each in only.of(kind)]

    return stated


@pytest.mark.parametrize(
    ("radio", "cm", "inches"),
    [
        ("frequency: 150 MHz, power: 25 W, gain: -1 dBi", 89, 35),  # 88.889 cm; 89 cm would be 36 in
        ("frequency: 2450 MHz, eirp: 1 mW", 20, 8),
    ],
)
def test_inches_go_up_from_the_exact_distance(conditions, radio, cm, inches):
    (separation,) = conditions(Separation, radio)
    assert (separation.cm, separation.inches) == (cm, inches)


def test_each_highest_gain_keeps_the_loss_that_goes_with_it(conditions):
    antennas = (
        "{Whip: {gain: 2 dBi}, Panel: {gain: 6.009 dBi, cable_loss: 1.501 dB}, "
        "Covered: {gain: 5 dBi, cable_loss: 2 dB}}"
    )
    (stated,) = conditions(
        StatedAntennas, "frequency: 915 MHz, power: 1 W", f"category: fixed\nantennas: {antennas}"
    )
    assert stated.limits == (AntennaLimit(None, (6,), 1.51), AntennaLimit(None, (2,), 0))


def test_a_dish_is_named_since_a_lower_gain_is_not_safe(conditions):
    top = "category: fixed\nantennas: {Dish: {gain: 43.2 dBi, diameter: 1.2 m}}"
    (stated,) = conditions(StatedAntennas, "frequency: 14.25 GHz, power: 4 W", top)
    assert (stated.limits, stated.listed) == ((), (AntennaLimit("Dish", (43.2,), 0, diameter_cm=120),))


@pytest.mark.parametrize(
    ("watts", "feed", "regions"),
    # The dish has 11,310 cm², and the feed 78.5 cm².
    [(2, "", ()), (4, "", ("surface",)), (12, "", ("surface", "ground")), (2, "10 cm", ("feed",))],
)
def test_each_region_of_a_dish_that_is_over_the_limit(conditions, watts, feed, regions):
    dish = "gain: 43.2 dBi, diameter: 1.2 m" + (f", feed_diameter: {feed}" if feed else "")
    found = conditions(
        DishOverLimit,
        f"frequency: 14.25 GHz, power: {watts} W",
        f"category: fixed\nantennas: {{Dish: {{{dish}}}}}",
    )
    assert found == [DishOverLimit("Dish", regions, "everyone")] * bool(regions)


@pytest.mark.parametrize(
    ("watts", "barred"),
    # The surface is at 1.41 and 7.07 mW/cm², and the region below it at a quarter of that.
    [(4, {"public": ("surface",)}), (20, {"everyone": ("surface",), "public": ("ground",)})],
)
def test_whose_limit_a_dish_is_over(conditions, watts, barred):
    top = "category: fixed\nenvironment: both\nantennas: {Dish: {gain: 43.2 dBi, diameter: 1.2 m}}"
    found = conditions(DishOverLimit, f"frequency: 14.25 GHz, power: {watts} W", top)
    assert {each.people: each.regions for each in found} == barred


@pytest.mark.parametrize(("simultaneous", "is_over"), [("all", True), ("none", False)])
def test_transmitters_on_one_dish_add_at_its_surface(assess, simultaneous, is_over):
    radio = "{frequency: 14.25 GHz, power: 2 W}"  # 0.707 mW/cm²
    (found,) = assess(f"""
        category: fixed
        simultaneous: {simultaneous}
        antennas: {{Dish: {{gain: 43.2 dBi, diameter: 1.2 m}}}}
        transmitters: {{H: {radio}, V: {radio}}}
    """).conditions
    assert bool(found.of(DishOverLimit)) == is_over


def test_a_solved_gain_holds_in_both_environments_and_for_each_antenna(conditions):
    radio = "frequency: 2450 MHz, power: 30 dBm, chains: 2, gain: max, eirp_limit: 38 dBm"
    (solved,) = conditions(SolvedGain, radio, "category: mobile\nenvironment: both\ndistance: 20 cm")
    assert replace(solved, power=None) == SolvedGain(
        7.01, cap_dbi=8, gain_dbi=7.01, each_antenna_dbi=3.99, loss_db=0, chains=2
    )


@pytest.mark.parametrize(
    ("keys", "top", "limit"),
    [
        ("duty_cycle: 33.339 %", "", TimeLimit(33.33, duty_period_min=30)),
        ("usage: 50 %", "", TimeLimit(None, 50, 30)),
        ("usage: 50 %", "environment: both", TimeLimit(None, 50, 6)),
        ("usage: {transmit: 40 s, receive: 80 s}", "", TimeLimit(None, None, None, 0.6666, 1.334)),
    ],
)
def test_time_limits_round_to_the_safe_side(conditions, keys, top, limit):
    (stated,) = conditions(TimeLimit, f"frequency: 915 MHz, eirp: 1 W, {keys}", f"category: fixed\n{top}")
    assert stated == limit


@pytest.mark.parametrize("band", [(24_000, 24_000), (24_000, 24_250), (17_000, 40_000)])
def test_a_usage_limit_holds_for_every_period_of_the_band(conditions, band):
    radio = f"frequency: {band[0]}-{band[1]} MHz, eirp: 1 W, usage: 50 %"
    (stated,) = conditions(TimeLimit, radio, "category: fixed\nrules: [ised]")
    on = stated.period_min * stated.usage_percent / 100
    shares = []
    for step in range(1001):
        period = 616_000 / (band[0] + (band[1] - band[0]) * step / 1000) ** 1.2
        whole, rest = divmod(period, stated.period_min)
        shares.append((whole * on + min(on, rest)) / period)
    assert 0.499 < max(shares) <= 0.5


def test_a_portable_verdict_never_rests_on_usage(conditions):
    top = "category: portable\ndistance: 5 mm"
    assert conditions(TimeLimit, "frequency: 915 MHz, eirp: 1 mW, usage: 50 %", top) == []


def test_a_cap_is_stated_only_where_an_antenna_would_break_it(conditions):
    radio = "frequency: 915 MHz, power: 30 dBm, eirp_limit: 4 W, gain: "
    assert conditions(RadiatedPowerCap, radio + "9 dBi") == [RadiatedPowerCap(36.02, None)]
    assert conditions(RadiatedPowerCap, radio + "6 dBi") == []


@pytest.mark.parametrize(
    ("radio", "top", "workers", "public"),
    [
        # √(126,491 mW / 4π) is 81.9 cm at 1.5 mW/cm², and 183.2 cm at 0.3.
        ("frequency: 450 MHz, power: 40 W, gain: 5 dBi", "category: mobile", 82, 184),
        # The solved gain stays, so the public's limit of one fifth is met √5 times as far away.
        ("frequency: 2450 MHz, power: 1 W, gain: max", "category: mobile\ndistance: 1 m", 100, 224),
        ("frequency: 2450 MHz, power: 1 mW, gain: 0 dBi", "category: fixed\ndistance: 1 m", 100, 100),
        # Table 11 at 2450 MHz: 5 × 3 mW at 5 mm, and 16 mW at 15 mm.
        (
            "frequency: 2450 MHz, power: 14 mW, gain: 0 dBi",
            "category: portable\nrules: ised\ndistance: 5 mm",
            0.5,
            1.5,
        ),
    ],
)
def test_the_public_gets_a_distance_where_only_workers_were_asked_for(
    conditions, radio, top, workers, public
):
    found = conditions(Separation, radio, f"{top}\nenvironment: controlled")
    assert [(each.people, each.cm) for each in found] == [("workers", workers), ("public", public)]


def test_a_result_measured_over_the_public_limit_gives_the_public_no_distance(conditions):
    radio = "frequency: 2450 MHz, measured_exposure: 3 mW/cm2, source: T-1"
    top = "category: fixed\nenvironment: controlled\ndistance: 20 cm"
    assert [each.people for each in conditions(Separation, radio, top)] == ["workers"]
    assert conditions(PublicKeptAway, radio, top)


@pytest.mark.parametrize(
    ("radio", "mm"),
    # 20 mW / 11 mm × √2.45 is 2.8, and at 10 mm it is 3.1.
    [("power: 20 mW", 11), ("measured_exposure: 1 W/kg, source: S-1", None)],
)
def test_a_device_for_a_limb_has_a_distance_from_the_head_and_trunk(conditions, radio, mm):
    top = "category: portable\nrules: fcc-v06\nextremity: true\ndistance: 0 mm"
    assert conditions(LimbOnly, f"frequency: 2450 MHz, {radio}", top) == [LimbOnly(mm)]


@pytest.mark.parametrize(
    ("simultaneous", "sharing"),
    [("all", []), ("none", ["ABC"]), ("[[A, C], [B, C]]", ["AB"]), ("[[A, B], [B, C], [A, C]]", ["ABC"])],
)
def test_radios_that_can_take_turns_share_their_time(assess, simultaneous, sharing):
    radio = "frequency: 450 MHz, power: 5 W, gain: 0 dBi"
    (found,) = assess(f"""
        category: fixed
        simultaneous: {simultaneous}
        transmitters: {{A: {{{radio}, usage: 50 %}}, B: {{{radio}}}, C: {{{radio}}}}}
    """).conditions
    assert ["".join(each.transmitters) for each in found.of(SharedTime)] == sharing


def test_duty_cycles_that_pass_one_after_the_other_need_not_be_shared(conditions):
    modes = "[{power: 100 mW, duty_cycle: 1 %}, {power: 10 mW}]"
    assert conditions(SharedTime, f"frequency: 915 MHz, gain: 0 dBi, modes: {modes}") == []
