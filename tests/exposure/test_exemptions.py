import pytest
from pytest import approx

SAR_AT_2480_MHZ, SAR_AT_928_MHZ = 2.7172, 7.9734  # mW at 5 mm, § 1.1307(b)(3)(i)(B)


@pytest.fixture
def portable(one_radio):
    return lambda radio, **keys: one_radio(radio, **{"category": "portable", "distance": "5 mm"} | keys)


@pytest.mark.parametrize(
    ("rules", "mhz", "gain", "compared"),
    [
        ("fcc", 2450, "10 dBd", {"1mw": 2, "sar": 20}),
        ("fcc", 2450, "-10 dBd", {"1mw": 2, "sar": 2}),
        ("fcc", 60_000, "-10 dBd", {"1mw": 2, "mpe": 0.2}),
        ("fcc-v06", 2450, "10 dBi", {"sar": 2}),
        ("ised", 2450, "10 dBi", {"sar": 20}),
        ("ised", 2450, "-10 dBi", {"sar": 2}),
        ("ised", 8000, "10 dBi", {"1mw": 20}),
        ("ised", 60_000, "0 dBi", {}),
    ],
)
def test_each_test_compares_its_own_power_and_never_counts_usage(portable, rules, mhz, gain, compared):
    radio = (
        f"frequency: {mhz} MHz, power: 2 mW, tolerance: 100 %, duty_cycle: 50 %, usage: 10 %, gain: {gain}"
    )
    exemptions = portable(radio, rules=rules)["exemptions"]
    assert {name: each["power_mw"] for name, each in exemptions.items()} == approx(compared)


def test_power_density_never_clears_a_portable_device(portable):
    found = portable("frequency: 146 MHz, power: 2 mW, gain: 0 dBi", distance="19 cm")
    assert (found["verdict"], found["total_ratio"], found["ratio"]) == ("needs-evaluation", 2, None)


def test_an_exemption_never_decides_for_a_mobile_device(one_radio):
    keys = {"category": "mobile", "distance": "20 cm"}
    found = one_radio("frequency: 2450 MHz, power: 4 W, gain: 0 dBi", **keys)
    assert (found["verdict"], found["exempt"]) == ("complies", False)
    found = one_radio("frequency: 2450 MHz, power: 3 W, gain: 0 dBi", reflection="full", **keys)
    assert (found["verdict"], found["exempt"]) == ("exceeds-limit", True)


def test_a_portable_row_is_at_the_frequency_of_its_best_test_or_else_its_lowest(portable):
    assert portable("frequency: 2402-2480 MHz, eirp: 2 mW")["frequency_mhz"] == 2480
    found = portable("frequency: 6.5-7 GHz, eirp: 2 mW", rules="fcc-v06")
    assert (found["frequency_mhz"], found["total_ratio"], found["verdict"]) == (
        6500,
        None,
        "needs-evaluation",
    )


@pytest.mark.parametrize(
    ("sources", "total", "is_exempt"),
    [
        ({13.56: 1}, 1, True),
        ({13.56: 0.1, 2480: 0.8}, 0.9, True),
        ({13.56: 0.2, 2480: 0.8}, None, False),  # together they must be under 1 mW
        ({13.56: 0.1, 2480: 2}, None, False),  # the 1 mW test has no term in the sum
        ({928: 0.1, 2480: 0.8}, 0.1 / SAR_AT_928_MHZ + 0.8 / SAR_AT_2480_MHZ, True),
        ({928: 4, 2480: 2}, 4 / SAR_AT_928_MHZ + 2 / SAR_AT_2480_MHZ, False),
    ],
)
def test_sources_that_are_on_together(evaluations, sources, total, is_exempt):
    radios = ", ".join(f"At {mhz}: {{frequency: {mhz} MHz, eirp: {mw} mW}}" for mhz, mw in sources.items())
    (found,) = evaluations(f"category: portable\ndistance: 5 mm\ntransmitters: {{{radios}}}")
    assert (found["total_ratio"], found["exempt"]) == (total and approx(total, rel=1e-4), is_exempt)
    assert found["verdict"] == ("complies" if is_exempt else "needs-evaluation")


def test_ised_weights_the_ratios_of_its_two_tests(evaluations):
    (found,) = evaluations("""
        rules: [ised]
        category: portable
        distance: 5 mm
        transmitters:
          BLE: {frequency: 2450 MHz, eirp: 1.5 mW}
          UWB: {frequency: 8 GHz, eirp: 0.6 mW}
    """)
    assert (found["total_ratio"], found["verdict"]) == (approx(0.6), "complies")  # the sum is 0.185


@pytest.mark.parametrize(
    ("mw", "mm", "value", "verdict"),
    [(15.49, 3, 3.0, "complies"), (15.5, 3, 3.2, "needs-evaluation"), (61, 19.5, 3.1, "needs-evaluation")],
)
def test_v06_rounds_the_power_the_distance_and_the_result(portable, mw, mm, value, verdict):
    found = portable(f"frequency: 1 GHz, eirp: {mw} mW", rules="fcc-v06", distance=f"{mm} mm")
    assert (found["exemptions"]["sar"]["value"], found["verdict"]) == (value, verdict)
    assert found["total_ratio"] == approx(value / 3)


def test_v06_has_no_value_beyond_50_mm_and_no_test_for_a_mobile_device(portable, one_radio):
    found = portable("frequency: 1 GHz, eirp: 175 mW", rules="fcc-v06", distance="80 mm")
    assert found["exemptions"]["sar"] == approx(
        {"power_mw": 175, "threshold_mw": 350, "ratio": 0.5, "value": None}
    )
    found = one_radio("frequency: 1 GHz, eirp: 1 mW", rules="fcc-v06", category="mobile")
    assert (found["exemptions"], found["exempt"]) == ({}, False)
