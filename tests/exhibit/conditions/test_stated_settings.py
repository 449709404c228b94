"""Each power that the verdict rests on is given to whoever can set it."""

import re

import pytest

import mpe_report
from tests.exhibit.conditions.reading import manual_of, table_of


def test_antenna_options_written_as_transmitters_each_have_their_power(assess):
    # 30 dBm on the Yagi is 7.9 times the EIRP that was evaluated.
    text = manual_of(
        assess("""
        category: fixed
        simultaneous: [[Omni, Wi-Fi], [Yagi, Wi-Fi]]
        transmitters:
          Omni: {frequency: 903 MHz, power: 30 dBm, gain: 6 dBi}
          Yagi: {frequency: 927 MHz, power: 21 dBm, gain: 15 dBi}
          Wi-Fi: {frequency: 2412 MHz, power: 18 dBm, gain: 2 dBi}
    """)
    )
    assert ["Yagi", "927 MHz", "15 dBi", "21 dBm, including any tolerance"] in table_of(text)


# Each is evaluated at 21 dBm. At the other's 30 dBm it gives 7.9 times the exposure.
TRADES = {
    "gain": ("gain: 6 dBi", "gain: 15 dBi"),
    "solved gain": ("gain: max", "gain: max"),
    "duty cycle": ("gain: 6 dBi, duty_cycle: 10 %", "gain: 6 dBi, duty_cycle: 80 %"),
    "usage": ("gain: 6 dBi, usage: 10 %", "gain: 6 dBi, usage: 80 %"),
    "beamforming": ("gain: 3 dBi, chains: 4, correlated: false", "gain: 3 dBi, chains: 4, correlated: true"),
    "losses": ("gain: 9 dBi, losses: {Combiner: 6 dB}", "gain: 9 dBi, losses: {Combiner: 1 dB}"),
    "integral antenna": ("gain: 2 dBi, integral: true", "gain: 11 dBi, integral: true"),
    "nothing else": ("gain: 6 dBi", "gain: 6 dBi"),
}
trades = pytest.mark.parametrize(("high", "low"), TRADES.values(), ids=TRADES)


@trades
def test_a_transmitter_that_is_never_on_with_a_stronger_one_has_its_power(assess, high, low):
    assessment = assess(f"""
        product: {{name: Module, installation: module}}
        category: fixed
        distance: 1 m
        simultaneous: none
        transmitters:
          High: {{frequency: 915 MHz, power: 30 dBm, {high}}}
          Low: {{frequency: 915 MHz, power: 21 dBm, {low}}}
    """)
    assert re.search("Low.*21 dBm", manual_of(assessment))


def test_an_integral_antenna_has_its_radiated_power_stated(assess):
    # An ERP of 20 dBm is an EIRP of 22.15 dBm.
    assessment = assess("""
        product: {name: Module, installation: module}
        category: mobile
        transmitters:
          A:
            frequency: 915 MHz
            integral: true
            modes: [{name: Burst, erp: 30 dBm, duty_cycle: 10 %}, {name: Stream, erp: 20 dBm}]
    """)
    assert re.search(r"Stream.*\| 22\.15 dBm EIRP", manual_of(assessment))


@pytest.mark.parametrize("data", ["power: 1 W, measured_exposure: 1.4 W/kg", "power: 1 mW, gain: 0 dBi"])
def test_a_mode_beside_a_measured_one_has_its_power(assess, data):
    # At 2 W and with no limit on its time, the first would give 2.8 W/kg: 175 % of the limit.
    assessment = assess(f"""
        product: {{name: Module, installation: module}}
        category: portable
        distance: 5 mm
        transmitters:
          Radio:
            frequency: 450 MHz
            source: SAR report 1
            modes:
              - {{name: Analog, power: 2 W, duty_cycle: 50 %, measured_exposure: 1.4 W/kg}}
              - {{name: Data, {data}}}
    """)
    assert re.search("Data.*1 m?W", manual_of(assessment))


@pytest.mark.parametrize(
    ("tolerance", "setting"), [("0 dB", "21 dBm, including any tolerance"), ("1 dB", "21 dBm")]
)
def test_a_power_that_holds_its_tolerance_is_no_target(assess, tolerance, setting):
    text = manual_of(
        assess(f"""
        category: fixed
        transmitters:
          A:
            frequency: 915 MHz
            tolerance: {tolerance}
            modes: [{{power: 30 dBm, gain: 6 dBi}}, {{power: 21 dBm, gain: 15 dBi}}]
    """)
    )
    assert table_of(text)[1] == ["915 MHz", "15 dBi", setting]


@pytest.mark.parametrize("change", ["power: 33 dBm", "carriers: 4", "chains: 2", "frequency: 728-746 MHz"])
def test_a_variant_has_the_manual_that_it_would_have_alone(spec_file, change):
    def first_manual(other):
        path = spec_file(f"""
            category: fixed
            transmitters: {{A: {{frequency: 1930-1995 MHz, power: 30 dBm, gain: 8 dBi}}}}
            variants: {{one: {{}}, other: {other}}}
        """)
        return manual_of(mpe_report.evaluate(mpe_report.load(path)[0]))

    assert first_manual(f"{{transmitters: {{A: {{{change}}}}}}}") == first_manual("{}")
