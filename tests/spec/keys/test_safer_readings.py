import pytest

from mpe_report.assessment.inputs import inputs_of


def radio(keys, top=""):
    return f"category: fixed\n{top}\ntransmitters:\n  Radio: {{frequency: 2450 MHz, {keys}}}\n"


@pytest.fixture
def read(assess):
    """The first mode and its first antenna, and how many safer readings the exhibit must state."""

    def first(keys, top=""):
        assessment = assess(radio(keys, top))
        mode = assessment.spec.transmitters[0].modes[0]
        stated = [each for each in assessment.findings if each.code == "safer-reading" and each.statement]
        return mode, mode.antenna_systems[0], len(stated)

    return first


@pytest.mark.parametrize(
    ("antenna", "is_dish"),
    [
        ("Dish: {type: omni, gain: 10 dBi, diameter: 1.5 m, efficiency: 90 %}", False),
        ("A: {type: flat panel, gain: 23 dBi, diameter: 0.8 m}", False),
        ("Whip: {gain: 12 dBi, diameter: 25 cm}", False),
        ("A: {gain: 5 dBi, diameter: 1 m}", False),
        ("A: {gain: 12 dBi, diameter: 1.5 m}", False),  # an efficiency of 1 %
        ("A: {gain: 15 dBi, diameter: 0.3 m}", True),  # of 53 %
        ("A: {gain: 28 dBi, diameter: 1.2 m}", True),
        ("A: {type: parabolic, gain: 9 dBi, diameter: 1.2 m}", True),
    ],
)
def test_a_diameter_counts_only_for_a_dish(read, antenna, is_dish):
    _, system, said = read("power: 1 W", f"antennas: {{{antenna}}}")
    assert (bool(system.antenna.diameter), said) == (is_dish, not is_dish)


def test_an_antenna_that_may_be_a_dish_is_judged_mode_by_mode(load):
    """Its gain implies 49 % at 1280 MHz, and 2 % at 6 GHz."""
    spec = load("""
        category: fixed
        antennas: {D: {gain: 15 dBi, diameter: 60 cm, efficiency: 65 %}, E: {gain: 15 dBi, diameter: 60 cm}}
        transmitters:
          Radio: {power: 2 W, modes: [{frequency: 1280 MHz}, {frequency: 6 GHz}]}
    """)
    forms = [
        [(each.antenna.name, bool(each.antenna.diameter)) for each in mode.antenna_systems]
        for mode in spec.transmitters[0].modes
    ]
    assert forms == [[("D", True), ("E", True)], [("D", True), ("D", False), ("E", False)]]


def test_a_list_names_all_its_other_diameters_at_once(read, table):
    name = table("Model,Type,Gain (dBi),Diameter (mm)\nA,Whip,2,8\nB,Puck,3,60")
    assert read("power: 1 W", f"antennas: {name}")[2] == 1


@pytest.mark.parametrize(
    ("power", "duty_cycle", "usage"),
    [
        ("power: 30 dBm avg", 0.25, 0.5),
        ("power: 30 dBm (frame-averaged)", 1, 0.5),
        ("power: 30 dBm source-based time-averaged", 1, 0.5),
        ("power: 30 dBm (incl. duty cycle)", 1, 0.5),
        ("power: 30 dBm (without duty cycle)", 0.25, 0.5),
        ("eirp: 1 W time averaged", 1, 1),
        ("field_strength: 80 dBuV/m (avg) at 3 m", 1, 0.5),
    ],
)
def test_an_averaged_power_is_not_averaged_again(read, power, duty_cycle, usage):
    mode, _, said = read(f"{power}, gain: 0 dBi, duty_cycle: 25 %, usage: 50 %")
    assert (mode.duty_cycle, mode.usage, said) == (duty_cycle, usage, (duty_cycle == 1) + (usage == 1))


def test_a_columns_title_says_so_once_for_all_its_rows(read, table):
    name = table("Mode,Time-averaged power (dBm),Duty cycle (%)\nA,30,25\nB,29,50")
    mode, _, said = read(f"gain: 0 dBi, modes: {name}")
    assert (mode.duty_cycle, said) == (1, 1)


@pytest.mark.parametrize(
    ("gain", "dbi", "said"),
    [
        ("2 dBi", [2], 0),
        ("-6 to 2 dBi", [-6], 1),
        ("2±1 dBi", [1], 1),
        ("0-6 dBi, measured: 23 dBm", [0], 1),
        ("0-6 dBi, measured: 25 dBm", [6], 0),  # 31 dBm radiated
        ("0 dBd to 5 dBi", [2.15], 1),
        ("[1-3 dBi, 2 dBi], correlated: true", [1, 2], 1),
        ("{2400-2450 MHz: 1 dBi, 2450-2500 MHz: 4 dBi}", [1], 1),
    ],
)
def test_the_lowest_gain_recovers_the_most_power(read, gain, dbi, said):
    _, system, count = read(f"eirp: 1 W, gain: {gain}")
    assert ([each.value for each in system.gains], count) == (pytest.approx(dbi), said)


@pytest.mark.parametrize(
    ("keys", "correlated", "said"),
    [("eirp: 1 W", False, 1), ("eirp: 1 W, correlated: yes", True, 0), ("power: 1 W", True, 0)],
)
def test_chains_beside_a_radiated_figure(read, keys, correlated, said):
    mode, _, count = read(f"{keys}, gain: 2 dBi, chains: 2")
    assert (mode.correlated, count) == (correlated, said)


@pytest.mark.parametrize(
    ("keys", "db", "said"),
    [
        ("power: 1 W, cable_loss: 3 dB max", 0, 1),
        ("power: 1 W, cable_loss: < 3 dB", 0, 1),
        ("power: 1 W, cable_loss: 3 dB min", 3, 0),
        ("power: 1 W, cable_loss: 1-3 dB", 1, 0),
        ("power: 1 W, cable: {length: 10 m, loss: 0.3 dB/m (max)}", 0, 1),
        ("power: 1 W, cable: {length: 10 m max, loss: 0.3 dB/m}", 0, 1),
        ("power: 1 W, losses: {Duplexer: up to 2 dB, Filter: 1 dB}", 1, 1),
        ("eirp: 1 W, cable_loss: 3 dB max", 3, 0),
        ("eirp: 1 W, cable_loss: 1-3 dB", 3, 1),
    ],
)
def test_the_end_of_a_loss_that_counts(read, keys, db, said):
    mode, system, count = read(f"{keys}, gain: 0 dBi")
    losses = [each.loss_db for each in mode.losses] + [system.cable.total_db if system.cable else 0]
    assert (sum(losses), count) == (db, said)


def test_each_antenna_has_its_own_worst_reading(assess):
    """13 dBm on the panel radiates more than 20 mW. On the chip, 20 mW at −6 dBi takes 79.6 mW conducted."""
    assessment = assess("""
        category: portable
        distance: 10 mm
        antennas: {Chip: {gain: -6 to -1 dBi}, Panel: {gain: 9 dBi}}
        transmitters: {Radio: {frequency: 2450 MHz, eirp: 20 mW, measured: 13 dBm}}
    """)
    chip, panel = (row.emission for row in assessment.evaluations[0].rows)
    assert (chip.power.value, panel.eirp.value) == pytest.approx((79.6, 158.5), rel=1e-3)


@pytest.mark.parametrize("header", ["Gain (dBi),Max. cable loss (dB)", "Net gain (dBi),Weight"])
def test_a_list_whose_loss_may_not_be_there(read, table, header):
    _, system, said = read("power: 1 W, cable_loss: 2 dB", "antennas: " + table(f"Model,{header}\nA,6,3"))
    assert (system.cable.loss_db if system.cable else 0, said) == (0, 1)


def test_the_record_keeps_what_was_written_beside_what_was_evaluated(load):
    inputs = inputs_of(load(radio("power: 1 W, gain: 0 dBi, cable_loss: 3 dB max")))
    (mode,) = inputs["transmitters"][0]["modes"]
    assert (mode["cable_loss_db"], mode["evaluated_with"]) == (3, {"cable_loss_db": 0})


LIST = "antennas: {Omni: {gain: 6 dBi}, Yagi: {gain: 15 dBi}}"


@pytest.mark.parametrize(
    ("top", "keys", "rows", "name", "dbi", "said"),
    [
        ("", "", "Gain (dBi)\nYagi,21,15", "Yagi", 15, 0),
        ("", "", "Gain (dBi)\nAnt 1+2,21,3", "Ant 1+2", 3, 0),
        ("", "gain: 2 dBi,", "Notes\n0,21,", "0", 2, 0),
        (LIST, "", "Gain (dBi)\n1,21,3", "1", 3, 0),
        (LIST, "gain: 2 dBi,", "Notes\nYagi,21,", "Yagi", 15, 0),
        (LIST, "", "Gain (dBi)\nYagi,21,15", "Yagi", 15, 0),
        (LIST, "", "Gain (dBi)\nYagi,21,12", "Yagi", 15, 1),
        (LIST, "", "Gain (dBi)\nYagi,21,16", "Yagi", 16, 1),
    ],
)
def test_a_power_table_names_its_antennas(read, table, top, keys, rows, name, dbi, said):
    _, system, count = read(f"{keys} modes: " + table(f"Antenna,Power (dBm),{rows}"), top)
    assert (system.antenna.name, system.gains[0].value, count) == (name, dbi, said)


def test_a_misspelt_antenna_never_falls_back_on_the_transmitters_gain(read, refusal, table):
    name = table("Antenna,Power (dBm)\nYagii,21")
    assert 'Did you mean "Yagi"' in refusal(read, f"gain: 2 dBi, modes: {name}", LIST).message
