import pytest

RADIO = "transmitters:\n  Radio: {frequency: 915 MHz, power: 1 mW, gain: 0 dBi}\n"
PORTABLE = f"{RADIO}category: portable\nrules: [fcc, ised]\n"
FIXED = f"{RADIO}category: fixed\nrules: [fcc, ised]\n"


def claimed(spec, environment="uncontrolled"):
    distances = (spec.claimed_distance(regulator, environment) for regulator in ("FCC", "ISED"))
    return [each and each.value for each in distances]


@pytest.mark.parametrize(
    ("keys", "cm"),
    [
        ("distance: 5 mm", [0.5, 0.5]),
        ("distance: min", [None, None]),
        ("distance: {FCC: 5 mm, IC: 15 mm}", [0.5, 1.5]),
        ("distance: {fcc-v06: 5 mm, ised: minimum}", [0.5, None]),
        ("distance: {fcc: {uncontrolled: 1 cm}, ised: 2 cm}", [1, 2]),
        ("distance: {uncontrolled: {fcc: 1 cm, ised: 2 cm}}", [1, 2]),
        ("implant: true", [0, 0]),
    ],
)
def test_a_portable_devices_distance(load, keys, cm):
    assert claimed(load(PORTABLE + keys)) == cm


def test_a_regulator_with_no_distance_is_solved(load):
    assert claimed(load(f"{FIXED}distance: {{ised: 30 cm}}")) == [None, 30]


def test_a_distance_for_a_regulator_that_is_not_evaluated_is_named(load):
    (doubt,) = load(f"{RADIO}category: fixed\ndistance: {{fcc: 1 m, ised: 30 cm}}").findings
    assert (doubt.code, "ISED" in doubt.message) == ("unused-value", True)


def test_a_transmitters_own_distance_serves_a_solved_gain(load):
    spec = load(FIXED.replace("0 dBi", "max, distance: 1 m"))
    assert (spec.transmitters[0].distance.value, claimed(spec)) == (100, [None, None])


def test_a_portable_device_needs_no_other_distance_than_its_antennas_own(load):
    assert claimed(load(PORTABLE.replace("0 dBi", "0 dBi, distance: 1 cm"))) == [1, 1]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"{PORTABLE}distance: {{fcc: 5 mm}}", "for each regulator"),
        (f"{PORTABLE}distance: {{fcc: 5 mm, uncontrolled: 1 cm}}", "twice"),
        (f"{FIXED}distance: {{fcc: 1 m, isde2: 1 m}}", 'Did you mean "ised"'),
        (f"{PORTABLE}implant: true\ndistance: min", "implant"),
        (f"{PORTABLE}implant: true\nextremity: true", "implant"),
        (f"{FIXED}implant: true", "portable device only"),
        (f"{FIXED}distance: min", 'Leave "distance" out'),
        (f"{FIXED}distance: {{fcc: 19 cm}}", "under 20 cm"),
        (FIXED.replace("0 dBi", "0 dBi, distance: 10 cm"), "under 20 cm"),
        (FIXED.replace("0 dBi", "max") + "distance: {fcc: 1 m}", "for each regulator"),
    ],
)
def test_what_is_refused(load, refusal, text, says):
    assert says in refusal(load, text).message
