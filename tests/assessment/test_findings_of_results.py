import pytest


@pytest.fixture
def said(assess):
    """What the exhibit says for a finding, or None if it is not raised."""

    def statement(code, text):
        return next((each.statement or "" for each in assess(text).findings if each.code == code), None)

    return statement


def radio(keys, top="category: mobile\ndistance: 20 cm"):
    return f"{top}\ntransmitters:\n  Radio: {{{keys}}}"


@pytest.mark.parametrize(
    ("keys", "top", "ratio"),
    [
        ("eirp: 25 W, usage: 10 %", "distance: 20 cm", "497.36 %"),
        ("eirp: 25 W, usage: 50 %", "", "194.28 %"),  # at the solved 32 cm
        ("power: 1 W, gain: max, usage: 50 %", "distance: 20 cm", "199.86 %"),  # at the solved 10.02 dBi
    ],
)
def test_a_consumer_device_shows_its_ratio_without_the_usage(said, keys, top, ratio):
    assert ratio in said("usage-averaging", radio(f"frequency: 2450 MHz, {keys}", f"category: mobile\n{top}"))


@pytest.mark.parametrize(
    ("modes", "ratio"),
    [
        ("modes: [{eirp: 40 W, duty_cycle: 10 %}, {eirp: 4 W, duty_cycle: 90 %}]", "151.2 %"),
        ("modes: [{eirp: 8 W, duty_cycle: 60 %}, {eirp: 6 W, duty_cycle: 60 %}]", "143.2 %"),  # 40 % is left
        ("modes: [{eirp: 4 W}, {eirp: 5 W}]", None),
        ("modes: [{eirp: 20 W, duty_cycle: 10 %}, {eirp: 2 W, duty_cycle: 90 %}]", None),
        ("duty_cycle: 10 %, modes: [{eirp: 40 W}, {eirp: 39 W}]", None),  # one duty cycle for both
    ],
)
def test_modes_that_take_turns(said, modes, ratio):
    statement = said("taking-turns", radio(f"frequency: 2450 MHz, {modes}"))
    assert ratio in statement if ratio else statement is None


@pytest.mark.parametrize(("simultaneous", "names"), [("none", "A, B and C"), ("[[A, C], [B, C]]", "A and B")])
def test_transmitters_that_take_turns(said, simultaneous, names):
    burst = "{frequency: 2450 MHz, power: 8 mW, duty_cycle: 25 %, gain: 0 dBi}"
    text = f"""
        category: portable
        distance: 5 mm
        simultaneous: {simultaneous}
        transmitters: {{A: {burst}, B: {burst}, C: {{frequency: 2450 MHz, power: 0.1 mW, gain: 0 dBi}}}}
    """
    assert said("taking-turns", text).startswith(f"{names} take turns")


@pytest.mark.parametrize(
    ("frequency", "field", "is_raised"),
    [("127 kHz", 0.82, True), ("127 kHz", 0.815, False), ("400 kHz", 1, True), ("1 MHz", 1, False)],
)
def test_a_charger_over_half_of_the_limit_needs_an_inquiry(said, frequency, field, is_raised):
    text = radio(f"frequency: {frequency}, measured_exposure: [{field} A/m], source: T")
    assert bool(said("inquiry", text)) == is_raised


def test_a_measured_power_above_the_tune_up_is_said_in_the_exhibit(said):
    text = radio("frequency: 2450 MHz, power: 20±1 dBm, measured: 22 dBm, gain: 0 dBi")
    assert "measured 22 dBm, which is more than its power plus tolerance, 21 dBm" in said(
        "measured-above-tune-up", text
    )
