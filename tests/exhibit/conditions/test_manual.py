"""The conditions in words: the manual's text, the verdict box and the label."""

import re
from xml.etree import ElementTree

import pytest

import mpe_report
from mpe_report.exhibit.documents import builtin_documents
from tests.exhibit.conditions.reading import declaration_of, manual_of, table_of

MODULE = "product: {name: Module, installation: module}\n"
RADIO = "transmitters: {Radio: {frequency: 2450 MHz, power: 1 mW, gain: 0.5 dBi}}\n"


def test_the_vehicle_radio(manual):
    text = manual("""
        product: {name: Radio, occupational_use: true, installation: vehicle}
        category: mobile
        transmitters:
          Radio: {frequency: 150-174 MHz, power: 50 W, usage: 50 %, gain: 0 dBi, cable_loss: 1 dB}
    """)
    for expected in (
        "89 cm (35 in)",
        "50 % of any period of 30 min",
        "passengers",
    ):
        assert expected in text
    assert table_of(text) == [["150–174 MHz", "0 dBi", "1 dB", "50 W, including any tolerance"]]


def test_each_gain_goes_with_its_own_cable(manual):
    text = manual("""
        category: fixed
        antennas: {Whip: {gain: 2 dBi}, Yagi: {gain: 9 dBi, cable_loss: 6 dB}}
        transmitters: {Radio: {frequency: 915 MHz, power: 1 W}}
    """)
    assert [row[1:4] for row in table_of(text)] == [["Yagi", "9 dBi", "6 dB"], ["Whip", "2 dBi", "0 dB"]]


def test_a_solved_gain_is_rounded_down(assess):
    assessment = assess("""
        category: mobile
        distance: 20 cm
        transmitters: {Radio: {frequency: 459.675 MHz, power: 36.645 dBm, duty_cycle: 46.9 %, gain: max}}
    """)
    assert table_of(manual_of(assessment))[0][1] == "-1.49 dBi"
    assert "is at most 46.9 % in any period of 30 min" in declaration_of(assessment)


@pytest.mark.parametrize(
    ("simultaneous", "sentence"),
    [
        ("none", "Only one of this equipment's radios may transmit at a time."),
        ("[[A, B]]", "in one of these groups while no other radio transmits: A and B."),
    ],
)
def test_co_location_stays_true_for_several_radios(manual, simultaneous, sentence):
    radios = ", ".join(f"{name}: {{frequency: 915 MHz, power: 1 mW, gain: 0 dBi}}" for name in "ABC")
    text = manual(f"{MODULE}category: mobile\nsimultaneous: {simultaneous}\ntransmitters: {{{radios}}}")
    assert sentence in text
    assert "another device's transmitter" in text


@pytest.mark.parametrize(
    ("installation", "english", "french"),
    [
        ("vehicle", "passengers", "passagers"),
        ("outdoor", "permanent structure", "structure permanente"),
        ("indoor", "wall or ceiling", "un mur ou un plafond"),
        ("module", "host product", "produit hôte"),
    ],
)
def test_each_installation_in_both_languages(manual, installation, english, french):
    text = manual(
        f"product: {{name: R, installation: {installation}}}\nrules: ised\ncategory: mobile\n{RADIO}"
    )
    for expected in (english, french, "more than 20 cm", "plus de 20 cm", "0.5 dBi", "0,5 dBi", "CNR-102"):
        assert expected in text
    assert "FCC" not in text


@pytest.mark.parametrize("installation", ["module", "vehicle", "indoor"])
def test_a_portable_device_is_never_told_to_keep_20_cm(manual, installation):
    product = f"product: {{name: R, installation: {installation}}}"
    text = manual(f"{product}\nrules: [fcc, ised]\ncategory: portable\ndistance: 5 mm\n{RADIO}")
    assert "5 mm" in text
    assert "20 cm" not in text


def test_both_distances_and_awareness_for_an_occupational_radio(manual):
    text = manual("""
        product: {name: Radio, occupational_use: true}
        category: mobile
        environment: both
        transmitters:
          Radio: {frequency: 450-470 MHz, power: 45 W, usage: 50 %, gain: 3 dBi, cable_loss: 1 dB}
    """)
    assert re.search(r"98 cm .* general public.*44 cm .* trained workers.*fully aware", text, re.S)


def test_the_workers_distance_is_never_offered_to_bystanders(manual):
    text = manual("""
        rules: [ised]
        category: mobile
        environment: controlled
        transmitters: {Radio: {frequency: 6500 MHz, eirp: 100 W}}
    """)
    # √(100 W / 4π) is 0.399 m at 50 W/m², and 0.892 m at 10.
    assert re.search(r"40 cm .* trained workers.*\n\n.* 90 cm .* general public", text)
    assert re.search(r"40 cm .* travailleurs formés.*\n\n.* 90 cm .* grand public", text)


def test_the_power_stands_beside_its_antenna(manual):
    text = manual("""
        category: fixed
        antennas: {Omni: {gain: 6 dBi}, Yagi: {gain: 15 dBi}}
        transmitters:
          Radio:
            frequency: 902-928 MHz
            modes: [{power: 30 dBm, antennas: [Omni]}, {power: 21 dBm, antennas: [Yagi]}]
    """)
    assert table_of(text)[1] == ["902–928 MHz", "Yagi", "15 dBi", "21 dBm, including any tolerance"]


@pytest.mark.parametrize(
    ("powers", "labels"),
    [((40, 4), ("MHz, 40 W: ", "MHz, 4 W: ")), ((4, 4), ("MHz, 4 W (mode 1): ", "MHz, 4 W (mode 2): "))],
)
def test_modes_with_different_conditions_have_different_labels(manual, powers, labels):
    modes = f"[{{power: {powers[0]} W, duty_cycle: 10 %}}, {{power: {powers[1]} W, duty_cycle: 90 %}}]"
    text = manual(
        f"{MODULE}category: fixed\ntransmitters: {{R: {{frequency: 2450 MHz, gain: 0 dBi, modes: {modes}}}}}"
    )
    for label, duty in zip(labels, (10, 90), strict=True):
        assert re.search(f"{re.escape(label)}.*duty cycle must not exceed {duty} %", text)


def test_a_power_for_several_chains_is_their_total(manual):
    modes = "[{power: 30 dBm, gain: 6 dBi}, {power: 22 dBm, gain: 14 dBi}]"
    text = manual(f"category: fixed\ntransmitters: {{R: {{frequency: 5800 MHz, chains: 4, modes: {modes}}}}}")
    assert table_of(text)[1][1:] == ["14 dBi on each of 4 chains", "22 dBm in total, including any tolerance"]


def test_a_shared_allowance_keeps_the_workers_short_period(manual):
    text = manual("""
        category: fixed
        environment: both
        simultaneous: none
        transmitters:
          VHF: {frequency: 150 MHz, eirp: 50 W, usage: 50 %}
          UHF: {frequency: 450 MHz, eirp: 50 W, usage: 40 %}
    """)
    assert "40 % of any period of 6 min" in text
    assert "within 30 min, their combined time must keep to the limit of each" in text


def test_the_gain_to_fit_is_that_of_each_antenna(manual, exhibit):
    spec = """
        category: mobile
        distance: 20 cm
        transmitters: {Radio: {frequency: 5500 MHz, power: 25 dBm, chains: 4, gain: max}}
    """
    # 4π 20² mW over 25 dBm is 12.01 dB, and four correlated chains take 6.02 dB of it.
    for text in (manual(spec), exhibit(spec)[:900]):
        assert "5.98 dBi on each of 4 chains" in text


def test_an_integral_antenna_has_no_gain_in_the_manual(manual):
    text = manual(f"category: mobile\n{RADIO}".replace("gain:", "integral: true, gain:"))
    assert "Use only the antenna supplied. Do not alter it" in text
    assert "dBi" not in text


def test_each_side_of_a_booster_has_its_distance_losses_and_carriers(manual):
    text = manual("""
        category: fixed
        transmitters:
          Outdoor: {frequency: 780 MHz, power: 1 W, gain: 9 dBi, distance: 3 m, losses: {Duplexer: 1.5 dB}}
          Indoor: {frequency: 750 MHz, power: 17 dBm, gain: 3 dBi, carriers: 4}
    """)
    assert "Outdoor: Keep at least 300 cm (3 m or 9.9 ft)" in text
    assert "Indoor: Keep at least 20 cm (8 in)" in text
    assert "Duplexer (1.5 dB)" in text
    assert "17 dBm for each of at most 4 carriers" in text


def test_an_implant_has_no_separation(manual):
    text = manual(f"category: portable\nimplant: true\n{RADIO}")
    assert "implanted" in text
    assert not re.search("separation|Keep at least", text)


def test_french_numbers_and_colons(manual):
    text = manual(f"rules: ised\ncategory: mobile\n{RADIO}".replace("0.5 dBi", "[0 dBi, 1.5 dBi]"))
    french = text[text.index("ATTENTION") :]
    assert "0 dBi et 1,5 dBi" in french
    assert french.count(":") == french.count("\N{NO-BREAK SPACE}:") > 0


def test_names_stay_as_typed(manual, exhibit):
    name = "R&D's <b>100 %(x)s</b>"
    spec = f"""
        rules: ised
        category: mobile
        antennas: {{"{name}": {{gain: 2 dBi}}}}
        transmitters: {{Radio: {{frequency: 915 MHz, power: 1 mW}}}}
    """
    assert manual(spec).count(name) == 2
    assert f"915 MHz {name} 2 dBi" in " ".join(exhibit(spec).split())


def test_a_dish_whose_surface_is_over_the_limit(manual, exhibit):
    spec = """
        category: fixed
        antennas: {Dish: {gain: 43.2 dBi, diameter: 1.2 m}}
        transmitters: {Uplink: {frequency: 14.25 GHz, power: 8 W}}
    """
    for text in (manual(spec), exhibit(spec)[:1200]):
        assert "keep everybody away from the surface of its reflector" in text


def test_the_label_says_what_the_rule_asks(assess):
    label = builtin_documents().label(
        assess(f"product: {{name: R, occupational_use: true}}\ncategory: mobile\n{RADIO}")
    )
    text = " ".join(" ".join(ElementTree.fromstring(label).itertext()).split())
    for expected in ("occupational use only", "20 cm", "user manual", "required for FCC compliance"):
        assert expected in text


def test_a_failing_device_has_no_manual_text_and_no_label(assess):
    spec = f"product: {{name: R, occupational_use: true}}\ncategory: mobile\ndistance: 20 cm\n{RADIO}"
    assessment = assess(spec.replace("1 mW", "9 W"))
    assert builtin_documents().label(assessment) is None
    with pytest.raises(ValueError, match="exceeds-limit"):
        mpe_report.render(assessment, "txt")
