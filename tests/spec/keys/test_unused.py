import pytest

LIST = "antennas: {Whip: {gain: 2 dBi, cable_loss: 3 dB}, Yagi: {gain: 12 dBi, cable_loss: 3 dB}}"
NEEDED = {"frequency": "915 MHz", "power": "20 dBm", "gain": "2 dBi"}


@pytest.fixture
def unused(load):
    """The lines of the figures that are named. The transmitter's own key is on line 4."""

    def lines(shared, *modes, top=""):
        listed = ", ".join(
            "{" + ", ".join(f"{key}: {value}" for key, value in (NEEDED | mode).items() if value) + "}"
            for mode in modes
        )
        spec = load(f"category: mobile\ntransmitters:\n  Radio:\n    {shared}\n    modes: [{listed}]\n{top}")
        return [each.where.line for each in spec.findings if each.code == "unused-value"]

    return lines


@pytest.mark.parametrize(
    ("key", "own", "worse", "milder"),
    [
        ("power", "20 dBm", "1 W", "10 mW"),
        ("gain", "2 dBi", "1 dBd", "1 dBi"),
        ("frequency", "915 MHz", "450 MHz", "902-928 MHz"),
        ("tolerance", "1 dB", "50 %", "10 %"),
        ("measured", "18 dBm", "19 dBm", "17 dBm"),
        ("duty_cycle", "1/8", "50 %", "-10 dB"),
        ("usage", "50 %", "{transmit: 3 min, receive: 1 min}", "20 %"),
        ("cable_loss", "2 dB", "1 dB", "3 dB"),
        ("losses", "{Filter: 2 dB}", "{Filter: 1 dB}", "{Duplexer: 3 dB}"),
        ("chains", "2", "4", "1"),
        ("carriers", "2", "4", "1"),
        ("correlated", "no", "yes", "no"),
    ],
)
def test_a_figure_that_every_mode_replaces_is_named_if_it_is_worse(unused, key, own, worse, milder):
    assert unused(f"{key}: {worse}", {key: own}, {key: own}) == [4]
    assert unused(f"{key}: {milder}", {key: own}, {key: own}) == []
    assert unused(f"{key}: {worse}", {key: own}, {key: None}) == []
    assert unused(f"{key}: {worse}", {key: own}, {key: worse}) == []


def test_one_kind_of_figure_replaces_another(unused):
    assert unused("eirp: 1 mW", {}) == [4]
    assert unused("power_per_chain: 18 dBm", {"chains": 2}) == [4]
    assert unused("erp: 1 W", {"power": None, "eirp": "1.5 W"}) == [4]
    assert unused("antennas: [Yagi]", {}, top=LIST) == [4]
    assert unused("gain: 9 dBi", {"gain": None, "antennas": "Whip"}, top=LIST) == [4]
    assert unused("gain: 9 dBi", {"gain": None, "antennas": "Yagi"}, top=LIST) == []


def test_a_cable_that_every_antenna_replaces(unused):
    assert unused("cable_loss: 1 dB", {"gain": None}, top=LIST) == [4]
    assert unused("cable_loss: 4 dB", {"gain": None}, top=LIST) == []
    assert unused("cable_loss: 1 dB", {"gain": None}, {}, top=LIST) == []


@pytest.mark.parametrize("shared", ["tolerance: 1 dB", "losses: {A: 1 dB}", "carriers: 2"])
def test_a_figure_beside_a_measured_result(unused, shared):
    measured = {"power": None, "gain": None, "measured_exposure": "1 W/m2", "source": "R-1"}
    assert unused(shared, measured, top="distance: 20 cm") == [4]
    assert unused(shared, measured, {}, top="distance: 20 cm") == []
