"""Each kind of device shows its own working, in every style."""

import re

import pytest

PORTABLE = "category: portable\ndistance: 5 mm\n"
BLE = "BLE: {frequency: 2402-2480 MHz, power: 2 mW, gain: 0 dBi}"
LTE = "LTE: {frequency: 1850-1910 MHz, measured_exposure: 0.4 W/kg, source: Report S-9}"
COIL = "Coil: {frequency: 125 kHz, measured_exposure: [0.326 A/m, 6.14 V/m], source: Report T-9}"


def fixed(radio):
    return f"category: fixed\ntransmitters: {{R: {{frequency: 2450 MHz, power: 1 W, gain: 0 dBi, {radio}}}}}"


DEVICES = {
    "measured SAR": (
        f"{PORTABLE}rules: [fcc, ised]\ntransmitters: {{{BLE}, {LTE}}}",
        ["Report S-9", "0.4 W/kg 1.6 W/kg = 25 %", "+ 25 % =", "SAR value LTE: 0.4 W/kg"],
    ),
    "measured SAR and density": (
        f"{PORTABLE}rules: ised\ntransmitters:\n"
        "  WLAN: {frequency: 5925-7125 MHz, measured_exposure: [0.8 W/kg, 6 W/m2], source: Report S-9}",
        ["RF field strength value 6 W/m² SAR value 0.8 W/kg"],
    ),
    "only measured": (
        f"{PORTABLE}transmitters: {{{LTE}}}",
        ["The measured result of LTE is 25 % of its limit"],
    ),
    "measured fields": (
        f"category: mobile\ndistance: 20 cm\nrules: [fcc, ised]\ntransmitters: {{{COIL}}}",
        ["0.326 A/m 1.63 A/m = 20 %", "KDB 680106", "6.14 V/m 83 V/m = 7.40 %", "Method Measured"],
    ),
    "estimated SAR": (
        f"{PORTABLE}rules: fcc-v06\ntransmitters: {{BLE: {{frequency: 2250 MHz, power: 5 mW}}, {LTE}}}",
        ["= 0.2 W/kg KDB 447498, 4.3.2", "0.2 W/kg + 0.4 W/kg = 0.6 W/kg", "No antenna gain is needed"],
    ),
    "under 100 MHz": (
        f"{PORTABLE}rules: fcc-v06\ntransmitters: {{NFC: {{frequency: 10 MHz, power: 100 mW}}}}",
        ["474.34 mW × 2 2 = 474.34 mW"],
    ),
    "least distance": (
        f"category: portable\ndistance: min\ntransmitters: {{{BLE}}}",
        ["The separation, 5 mm, is the least whole millimetre"],
    ),
    "implant": (
        f"{PORTABLE}implant: true\ntransmitters: {{{BLE.replace('2 mW', '0.5 mW')}}}",
        ["Portable, implanted", "0.5 mW 1 mW = 50 %"],
    ),
    "antennas apart": (
        f"{PORTABLE}antenna_spacing: 25 mm\ntransmitters:\n"
        "  A: {frequency: 13.56 MHz, power: 0.9 mW, gain: 0 dBi}\n"
        "  B: {frequency: 8 GHz, power: 0.8 mW, gain: 0 dBi}",
        ["Here they are 25 mm apart", "= 90 % § 1.1307(b)(3)(ii)(A)"],
    ),
    "own distances": (
        "category: fixed\ndistance: 20 cm\nrules: [fcc, ised]\ntransmitters:\n"
        "  Out: {frequency: 2450 MHz, power: 1 W, gain: 0 dBi, distance: 1 m}\n"
        "  In: {frequency: 2450 MHz, power: 0.1 W, gain: 0 dBi}",
        ["100 cm (40 in) from Out and 20 cm (8 in) from In", "Distance Out: 1 m In: 0.2 m"],
    ),
    "workers only": (
        "product: {name: R, occupational_use: true}\nenvironment: controlled\n" + fixed("carriers: 100"),
        # √(100 W / 4π × 1 mW/cm²)
        ["This gives the separation for everybody else", "89.2"],
    ),
    "carriers": (fixed("carriers: 8"), ["8 × 1 W = 8 W", "that of each carrier"]),
    "named losses": (
        fixed("losses: {Duplexer: 2 dB, Filter: 1 dB}"),
        ["Duplexer 2 dB", "2 dB + 1 dB = 3 dB"],
    ),
    "time slots": (fixed("duty_cycle: 1/8"), ["1/8", "1 8 = 12.5 %"]),
    "a factor in dB": (fixed("duty_cycle: -10 dB"), ["−10 dB", "= 10 %"]),
    "pulses": (fixed("duty_cycle: {pulse: 2 us, rate: 500 Hz}"), ["2 µs × 500 Hz", "= 0.1 %"]),
    "integral": (fixed("integral: true"), ["0 dBi, integral"]),
    "earth station": (
        "category: fixed\nantennas: {Dish: {gain: 47 dBi, diameter: 2 m, feed_diameter: 20 cm}}\n"
        "transmitters: {Uplink: {frequency: 14 GHz, power: 31.416 W}}",
        ["At its surface 400.0 Over the limit", "Between it and the ground 1.000 Over", "Off the axis"],
    ),
}


@pytest.mark.parametrize("style", ["worksheet", "prediction", "table", "field-strength"])
@pytest.mark.parametrize("device", DEVICES)
def test_what_each_device_prints(exhibit, device, style):
    spec, expected = DEVICES[device]
    text = exhibit(f"report: {{style: {style}}}\n{spec}")
    assert [each for each in expected if each not in text] == []


def test_a_measured_device_is_never_called_exempt(exhibit):
    assert "exemption, on these" not in exhibit(f"{PORTABLE}transmitters: {{{BLE}, {LTE}}}")


def test_a_shared_dish_is_judged_on_the_sum(exhibit):
    # Each gives 4 × 500 mW / 2827 cm² at the surface.
    text = exhibit("""
        category: fixed
        antennas: {Dish: {gain: 28 dBi, diameter: 0.6 m}}
        transmitters:
          H: {frequency: 5800 MHz, power: 0.5 W}
          V: {frequency: 5800 MHz, power: 0.5 W}
    """)
    assert len(re.findall(r"0\.707\d* Over the limit \(141\.5 % in the worst case of H and V\)", text)) == 2


def test_a_measured_result_over_its_limit_is_not_sent_for_evaluation(exhibit):
    text = exhibit(f"{PORTABLE}transmitters: {{{BLE}, {LTE.replace('0.4', '2')}}}")
    assert "a measured result is over its limit. The measured result of LTE is 125 % of its limit" in text
    assert "needs a SAR evaluation" not in text


def test_a_measured_result_gives_its_distance_and_mass(exhibit):
    assert "0.4 W/kg over 1 g 5 mm" in exhibit(f"{PORTABLE}transmitters: {{{LTE}}}")


def test_a_result_that_serves_two_distances_holds_only_at_the_farther(exhibit):
    text = exhibit("""
        category: fixed
        environment: both
        distance: {uncontrolled: 2 m, controlled: 25 cm}
        transmitters: {Reader: {frequency: 915 MHz, measured_exposure: 0.5 mW/cm2, source: T-1}}
    """)
    assert "0.5 mW/cm² 200 cm T-1" in text
    assert "Keep at least 200 cm (79 in) between the antenna and trained workers" in text
    assert "25 cm" not in text


def test_a_field_that_was_not_measured_is_named_and_its_limit_shown(exhibit):
    text = exhibit("""
        category: mobile
        rules: ised
        distance: 20 cm
        transmitters: {Coil: {frequency: 6.78 MHz, measured_exposure: 4 V/m, source: T-1}}
    """)
    assert "Its magnetic field is not evaluated" in text
    assert "83 90 –" in text


def test_no_minimum_distance_is_drawn_from_a_measured_result(exhibit):
    text = exhibit("""
        category: mobile
        distance: 20 cm
        transmitters:
          Coil: {frequency: 125 kHz, measured_exposure: 0.9 A/m, source: T-1}
          LTE: {frequency: 699-716 MHz, power: 20 dBm, gain: 0 dBi}
    """)
    assert "calculated minimum distance" not in text


def test_only_a_radio_with_several_carriers_has_them_counted(exhibit):
    text = exhibit("""
        category: fixed
        transmitters:
          Uplink: {frequency: 806 MHz, power: 27 dBm, gain: 9 dBi}
          Downlink: {frequency: 851 MHz, power: 24 dBm, gain: 0 dBi, carriers: 8}
    """)
    assert "9 dBi 27 dBm, including any tolerance" in text
    assert "0 dBi 24 dBm for each of at most 8 carriers" in text


def test_a_formula_that_only_a_lesser_row_uses_is_worked_too(exhibit):
    text = exhibit("""
        category: mobile
        transmitters:
          Radio:
            frequency: 5200 MHz
            gain: [3 dBi, 6 dBi]
            modes: [{name: A, power: 20 dBm}, {name: B, power: 10 dBm, correlated: false}]
    """)
    assert re.search(r"Sum of the chains’ numeric gains.*5\.976", text)  # 1.995 + 3.981
