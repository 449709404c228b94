import pytest

from mpe_report.assessment.changes import NOTHING, NameChanges, Outcome, OutcomeChange, compare

FILED = """\
category: fixed
antennas:
  Omni: {type: omni, gain: 8 dBi}
  Panel: {type: flat panel, gain: 11 dBi}
  Dual: {type: dipole, gain: {902-928 MHz: 2 dBi, 2400-2500 MHz: 5 dBi}}
transmitters:
  Radio: {frequency: 928 MHz, power: 0.25 W}
"""


@pytest.fixture
def changes(assess):
    return lambda old, new: compare("device", assess(FILED).facts, assess(FILED.replace(old, new)).facts)


def test_other_units_change_nothing(changes):
    found = changes("928 MHz, power: 0.25 W", "0.928 GHz, power: 250 mW")
    assert found.transmitters == NameChanges((), (), ())
    assert not found.manual_changed
    assert changes("11 dBi", "8.85 dBd").antennas.changed == ()


@pytest.mark.parametrize(
    ("antenna", "new_type", "higher_gain"),
    [
        ("{type: Flat-Panel, gain: 11 dBi}", (), ()),
        ("{type: omni, gain: 9 dBi}", (), ("New",)),
        ("{type: yagi, gain: 1 dBi}", ("New",), ()),
        ("{gain: 1 dBi}", ("New",), ()),
        ("{type: dipole, gain: {902-928 MHz: 3 dBi}}", (), ("New",)),
        ("{type: dipole, gain: {2400-2500 MHz: 3 dBi}}", (), ()),
    ],
)
def test_an_added_antenna_is_held_against_those_of_its_type(changes, antenna, new_type, higher_gain):
    found = changes("transmitters:", f"  New: {antenna}\ntransmitters:")
    assert (found.antennas.added, found.antennas.changed, found.transmitters.changed) == (("New",), (), ())
    assert (found.antennas.new_type, found.antennas.higher_gain) == (new_type, higher_gain)


def test_a_higher_gain_moves_the_distance_and_the_manual(changes):
    found = changes("11 dBi", "16 dBi")
    assert found.antennas.changed == found.antennas.higher_gain == ("Panel",)
    (outcomes,) = found.evaluations
    assert (outcomes.old.distance_cm, outcomes.new.distance_cm, found.manual_changed) == (21, 36, True)


def test_a_new_name_is_one_added_and_one_removed(changes):
    assert changes("Radio:", "Modem:").transmitters == NameChanges(("Modem",), ("Radio",), ())
    assert changes("Omni:", "Whip:").antennas.removed == ("Omni",)


def test_a_lower_power_changes_the_transmitter_and_the_installers_table(changes):
    found = changes("0.25 W", "0.249 W")
    assert (found.transmitters.changed, found.manual_changed) == (("Radio",), True)


def test_an_evaluation_that_one_filing_lacks(changes):
    added, dropped = changes("category", "environment: controlled\ncategory").evaluations
    assert added == OutcomeChange(
        "fcc", "controlled", None, Outcome("complies", 20, pytest.approx(0.2024, 1e-3))
    )
    assert (dropped.environment, dropped.new) == ("uncontrolled", None)


def test_a_model_that_was_never_filed_is_all_new(assess):
    found = compare("device", NOTHING, assess(FILED).facts)
    assert found.antennas.added == found.antennas.new_type == ("Omni", "Panel", "Dual")
    assert found.manual_changed
