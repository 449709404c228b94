"""A brief exhibit works what the verdict rests on, once. A full one keeps every test and plot."""

import re

import pytest

import mpe_report
from tests.exhibit.reading import steps, tables

ONE = """category: mobile
transmitters: {Radio: {frequency: 915 MHz, power: 1 W, gain: 2 dBi, tolerance: 0 dB}}
"""
# Together they are at 79.58 % of the limit, and at 130.7 % of the SAR-based threshold.
TWO = """category: mobile
distance: 20 cm
transmitters:
  A: {frequency: 2450 MHz, power: 1.9 W, gain: 0 dBi}
  B: {frequency: 5800 MHz, power: 2.1 W, gain: 0 dBi}
"""
DISH = """category: fixed
antennas: {Dish: {gain: 43.2 dBi, diameter: 1.2 m}}
transmitters: {Uplink: {frequency: 14.25 GHz, power: 8 W, cable_loss: 0.5 dB}}
"""


@pytest.fixture
def markup(assess):
    return lambda text: mpe_report.render(assess(text), "html")


def labels(markup):
    return [label for label, _ in steps(markup)]


def test_no_step_multiplies_by_100_percent_or_takes_away_0_db(markup):
    assert labels(markup(ONE.replace("2 dBi", "2 dBi, cable_loss: 0 dB"))) == [
        *("Limit", "Numeric gain", "Time-averaged EIRP", "Minimum distance", "In inches", "In feet"),
        *("Separation, raised to 20 cm", "Power density", "Ratio to the limit"),
    ]


def test_an_exemption_that_nothing_rests_on_is_not_claimed(exhibit):
    brief, full = exhibit(TWO), exhibit(f"report: {{detail: full}}\n{TWO}")
    assert "exempt" not in brief
    assert "130.7" not in brief
    assert "130.7 %" in full
    assert all(test in full for test in ("1 mW test", "SAR-based test", "MPE-based test"))
    # 2040 × 0.915
    assert "is 1000 mW against a threshold of 1867 mW." in exhibit(ONE)
    assert "exempt" not in exhibit(ONE).partition("Conclusion")[2]


@pytest.mark.parametrize(("report", "plots"), [("{}", 0), ("{cover: true}", 1), ("{detail: full}", 2)])
def test_plots(markup, report, plots):
    assert markup(f"report: {report}\n{TWO}").count(b"<svg") == plots


@pytest.mark.parametrize(
    ("report", "times"), [("style: table", 1), ("style: worksheet", 2), ("detail: full", 4)]
)
def test_how_often_a_formula_is_worked(markup, report, times):
    assert labels(markup(f"report: {{{report}}}\nrules: [fcc, ised]\n{TWO}")).count("Power density") == times


def test_a_second_regulator_has_its_table_and_its_limit_worked(exhibit):
    ised = exhibit(f"rules: [fcc, ised]\nreport: {{style: table}}\n{TWO}").split("5.2 ISED")[1]
    # 0.02619 × 2450^0.6834
    assert "= 5.4236 W/m²" in ised
    assert "Total of A and B" in ised


def test_a_talk_cycle_is_worked_for_each_averaging_period(exhibit):
    text = exhibit(
        "environment: both\n" + ONE.replace("1 W", "1 W, usage: {transmit: 4 min, receive: 3 min}")
    )
    assert "18 min 30 min = 60 %" in text
    assert "4 min 6 min = 66.6" in text


def test_a_table_has_four_digits_and_each_regulator_works_its_sum(markup):
    html = markup(f"rules: [fcc, ised]\nreport: {{style: table}}\n{TWO}")
    fcc, ised = (table for table in tables(html) if "Ratio %" in table[0])
    # 1900 mW and 2100 mW, over 4π × 400 cm².
    assert [(row["S mW/cm²"], row["Limit mW/cm²"]) for row in fcc] == [
        ("0.3780", "1.000"),
        ("0.4178", "1.000"),
    ]
    assert [row["S W/m²"] for row in ised] == ["3.780", "4.178"]
    assert labels(html).count("Sum of the ratios") == 2


def test_large_figures_take_large_units(exhibit):
    text = exhibit(DISH.replace("8 W", "4 kW").replace(", cable_loss: 0.5 dB", ""))
    # 4 kW × 10^4.32, and the root of that over 4π × 10 W/m².
    assert all(each in text for each in ("= 83.57", "815.51 m (2675.6 ft)", "W/m² = 0.9999"))
    assert not re.search(r"(?<![.\d])(\d{7,} m?W|\d{4,} in\b)", text)


@pytest.mark.parametrize("radio", ["power: 1 W, gain: 2 dBi, integral: true", "eirp: 1 W"])
def test_an_antenna_that_cannot_be_chosen_has_no_highest_gain(exhibit, radio):
    spec = "category: mobile\nreport: {style: prediction}\ntransmitters: {R: {frequency: 915 MHz, RADIO}}"
    assert "Highest gain" in exhibit(spec.replace("RADIO", "power: 1 W, gain: 2 dBi, eirp_limit: 4 W"))
    assert "ighest gain" not in exhibit(spec.replace("RADIO", f"{radio}, eirp_limit: 4 W"))


def test_a_phased_array_is_not_called_a_dish(exhibit):
    text = exhibit(DISH.replace("Dish: {", "Terminal: {type: phased array, "))
    assert "Regions of the antenna" in text
    assert not re.search("dish|reflector|feed", text[text.index("Calculation") : text.index("Statement of")])


@pytest.mark.parametrize(
    ("other", "name", "option"),
    [
        ("frequency: 915 MHz, power: 100 mW", "Other", "state any duty cycle"),
        ("frequency: 13.56 MHz, power: 0.5 mW", "Other", "keep it from transmitting with BLE"),
        ("frequency: 2440 MHz, power: 1.5 mW", "BLE", "keep it from transmitting with Other"),
    ],
)
def test_a_device_that_is_not_exempt_is_told_what_is_in_the_way(exhibit, other, name, option):
    radios = f"BLE: {{frequency: 2440 MHz, power: 2 mW, gain: 0 dBi}}, Other: {{{other}, gain: 0 dBi}}"
    text = exhibit(f"category: portable\ndistance: 5 mm\ntransmitters: {{{radios}}}")
    assert re.findall(r"(\w+) is in the way", text) == [name]
    assert f"give a measured result for {name}" in text
    assert option in text


def test_every_row_of_the_limits_that_is_used_is_shaded(markup):
    shaded = re.findall(
        rb'<tr class="governs"><td>([^<]*) MHz', markup(ONE.replace("915 MHz", "698-2700 MHz"))
    )
    assert [each.decode() for each in shaded] == ["300–1,500", "1,500–100,000"]


def test_what_a_reviewer_would_ask(exhibit):
    text = exhibit(ONE)
    assert "no allowance for reflection" in text
    assert "A tolerance of zero means that the power already includes it" in text
    assert "the total of all antenna ports" in text
    assert "Reflection from the ground is allowed for" in exhibit(f"reflection: ground\n{ONE}")


def test_a_dish_has_one_table_of_regions_for_both_environments(markup, exhibit):
    spec = f"environment: both\n{DISH}"
    (regions,) = (table for table in tables(markup(spec)) if "Region" in table[0])
    (near,) = (list(row.values()) for row in regions if row["Region"] == "Near field")
    # 1.2² m² / 4λ
    assert near[1].startswith("Up to 17.11")
    assert near[1].endswith("m (56.14 ft)")
    assert near[3:] == ["Over the limit", "Within the limit"]
    assert "28.08 m (92.2 ft)" in exhibit(spec)
    assert "The beam is within the limit along its whole length" in exhibit(spec)


def test_a_canadian_exhibit_cites_the_source_of_the_dish_formulas(exhibit):
    assert "OET 65, eq. 13" in exhibit(f"rules: ised\n{DISH}")


def test_a_named_band_prints_its_name_and_range(exhibit):
    assert re.search("LTE Band 12 699–716", exhibit(ONE.replace("915 MHz", "LTE Band 12")))


def test_the_highest_gain_is_that_of_the_stricter_environment(markup):
    spec = """
        product: {name: Module, installation: module}
        category: mobile
        environment: both
        distance: {uncontrolled: 100 cm, controlled: 20 cm}
        transmitters: {Radio: {frequency: 2450 MHz, power: 1 W, gain: 0 dBi}}
    """
    ((line,),) = (table for table in tables(markup(spec)) if "Highest dBi" in table[0])
    # 5 mW/cm² × 4π(20 cm)² is 25.13 W. At 100 cm the public's limit would allow 125.7 W.
    assert (line["Highest dBi"], line["Separation"]) == ("14.00", "20 cm")


def test_a_directional_gain_is_worked_down_to_each_antenna(exhibit):
    radio = "{frequency: 5180 MHz, power_per_chain: 19 dBm, chains: 4, gain: max}"
    text = exhibit(f"category: mobile\ndistance: 20 cm\ntransmitters: {{Radio: {radio}}}")
    assert "Highest directional gain, rounded down G dir = 11.99 dBi" in text
    assert "Rounded down G ant = 5.96 dBi" in text


def test_a_row_has_one_heading_for_all_its_lines(exhibit):
    spec = "report: {style: table}\n" + TWO.replace("0 dBi", "1 numeric")
    assert exhibit(spec).count("Transmitter 2, B") == 1


def test_the_regulator_that_needs_the_greater_separation_has_it_worked(markup):
    spec = "rules: [fcc, ised]\nreport: {style: table}\n" + TWO.replace("distance: 20 cm\n", "")
    assert labels(markup(spec)).count("Minimum distance, together") == 2


def test_the_power_that_an_exemption_compares_is_named_if_it_is_the_erp(exhibit):
    # 30 dBm + 3 dBi - 2.15 dB
    assert "1216 mW ERP against" in exhibit(ONE.replace("2 dBi", "3 dBi"))
    assert "1000 mW against" in exhibit(ONE)


def test_a_dish_that_is_not_the_worst_case_has_its_formulas_worked(markup):
    spec = """category: fixed
distance: 4 m
antennas: {Dish: {gain: 30 dBi, diameter: 0.9 m}, Panel: {gain: 30 dBi}}
transmitters: {Link: {frequency: 5800 MHz, power: 1 W}}
"""
    assert {"Aperture efficiency", "Density in the near field"} <= set(labels(markup(spec)))
