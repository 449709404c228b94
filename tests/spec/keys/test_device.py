import pytest

RADIO = "transmitters:\n  A: &radio {frequency: 915 MHz, power: 1 W, gain: 0 dBi}\n"
THREE = f"category: fixed\n{RADIO}  B: *radio\n  C: *radio\n"


def test_defaults(load):
    spec = load(f"category: fixed\n{RADIO}")
    assert (spec.rules, spec.environments, spec.distances) == (("fcc",), ("uncontrolled",), {})
    assert (spec.reflection, spec.extremity) == ("none", False)
    assert (spec.report.style, spec.report.paper, spec.report.cover) == ("worksheet", None, False)


@pytest.mark.parametrize(
    ("typed", "rules"),
    [
        ("FCC", ("fcc",)),
        ("IC", ("ised",)),
        ("[RSS-102, fcc v06]", ("ised", "fcc-v06")),
        ("fcc, ised-5", ("fcc", "ised-5")),
        ("FCC and ISED", ("fcc", "ised")),
    ],
)
def test_rules(load, typed, rules):
    assert load(f"category: Mobile\nrules: {typed}\n{RADIO}").rules == rules


@pytest.mark.parametrize(
    ("typed", "environment"),
    [("General Population", "uncontrolled"), ("Occupational / Controlled", "controlled")],
)
def test_environments(load, typed, environment):
    assert load(f"category: fixed\nenvironment: {typed}\n{RADIO}").environments == (environment,)


@pytest.mark.parametrize(
    ("typed", "groups"),
    [
        ("all", ["ABC"]),
        ("none", ["A", "B", "C"]),
        ("[B, A]", ["AB", "C"]),
        ("[[A, B], [C, B]]", ["AB", "BC"]),
    ],
)
def test_groups_cover_every_transmitter(load, typed, groups):
    assert list(map("".join, load(f"{THREE}simultaneous: {typed}").groups)) == groups


def test_a_mode_inherits_what_it_does_not_replace(load):
    spec = load("""
        category: fixed
        antennas: {Whip: {gain: 2 dBi}, Panel: {gain: 9 dBi, cable_loss: 2 dB}}
        transmitters:
          Radio:
            frequency: 915 MHz
            power: 20±1 dBm
            gain: 5 dBi
            cable_loss: 1 dB
            modes:
              - {name: Own}
              - {eirp: 1 W, antennas: [Whip, Panel]}
    """)
    own, other = spec.transmitters[0].modes
    assert (own.power_kind, own.antenna_systems[0].gains[0].value, own.tolerance.value) == ("power", 5, 1)
    assert (other.power_kind, [system.cable.loss_db for system in other.antenna_systems]) == ("eirp", [1, 2])


def test_an_antenna_serves_the_modes_that_its_bands_overlap(load):
    spec = load("""
        category: fixed
        antennas:
          Dual: {gain: {2400-2500 MHz: 2 dBi, 5150-5850 MHz: 4 dBi}}
          Low: {gain: {2400-2500 MHz: 3 dBi}}
        transmitters:
          Radio: {power: 1 W, modes: [{frequency: 2412 MHz}, {frequency: 5180 MHz}]}
    """)
    served = [
        [(f.antenna.name, f.gains[0].value) for f in mode.antenna_systems]
        for mode in spec.transmitters[0].modes
    ]
    assert served == [[("Dual", 2), ("Low", 3)], [("Dual", 4)]]


@pytest.mark.parametrize(
    ("top", "keys", "says"),
    [
        ("category: portable", "power: 1 W, gain: 0 dBi", 'needs a "distance"'),
        ("category: portable\ndistance: <20 cm", "power: 1 W, gain: 0 dBi", "least"),
        ("category: mobile\ndistance: 5 cm", "power: 1 W, gain: 0 dBi", "portable"),
        ("category: mobile", "power: 1 W, gain: max", 'needs a "distance"'),
        ("category: portable\ndistance: 5 mm", "power: 1 W, gain: max", "portable"),
        ("category: mobile\ndistance: 20 cm", "eirp: 1 W, gain: max", "conducted"),
        ("category: fixed", "power: 1 W", "no antenna"),
        ("category: fixed", "power_per_chain: 1 W, gain: 0 dBi", '"chains"'),
        ("category: fixed\nantennas: {A: {gain: {1-2 GHz: 2 dBi}}}", "power: 1 W", "no antenna serves"),
        ("category: fixed\ndistance: {controlled: 1 m}", "power: 1 W, gain: 0 dBi", "not evaluated"),
    ],
)
def test_keys_that_do_not_fit_together(load, refusal, top, keys, says):
    problem = refusal(load, f"{top}\ntransmitters:\n  A: {{frequency: 915 MHz, {keys}}}")
    assert problem.line and says in problem.message
