import pytest
from pytest import approx

from mpe_report.spec.model import Band, TalkCycle


@pytest.mark.parametrize(
    ("typed", "milliwatts"),
    [
        ("250 mw", 250),
        ("250mW", 250),
        ("13 watts", 13_000),
        ("1 Watt", 1000),
        ("20dbm", 100),
        ("20 DBM", 100),
        ("+20 dBm", 100),
        ("-10 dBW", 100),
        ("−10 dBm", 0.1),
        ("– 10 dBm", 0.1),
        ("1.5 kW", 1.5e6),
        ("500 µW", 0.5),
        ("500 uW", 0.5),
        (".5 W", 500),
        ("5e-1 W", 500),
        ("1.25E+03 mW", 1250),
        ("0,250 W", 250),
        ("1,5 W", 1500),
        ("1,500.5 mW", 1500.5),
        ("1.500,5 mW", 1500.5),
        ("1,000,000 mW", 1e6),
        ("1'500 mW", 1500),
        ("1\u202f500\u00a0mW", 1500),
        ("２０ ｄＢｍ", 100),
        ("20\u200b dBm", 100),
        ("“20 dBm”", 100),
        ("20 dBm (Max.)", 100),
        ("max. 20 dBm", 100),
        ("20 dBm (AV)", 100),
        ("20 dBm conducted", 100),
        ("≤ 20 dBm", 100),
        ("20 (dBm)", 100),
        ("20 dBm*", 100),
        ("10-20 dBm", 100),
        ("-20 to -10 dBm", 0.1),
        ("1 W (30 dBm)", 1000),
    ],
)
def test_power(mode, typed, milliwatts):
    assert mode(power=typed).power.value == approx(milliwatts)


@pytest.mark.parametrize(
    ("typed", "low", "high"),
    [
        ("940MHz", 940, 940),
        ("940 mhz", 940, 940),
        ("940 mHz", 940, 940),
        ("0.94 GHZ", 940, 940),
        ("0.3 GHz", 300, 300),
        ("2,4 GHz", 2400, 2400),
        ("462,5625 MHz", 462.5625, 462.5625),
        ("10 500 MHz", 10_500, 10_500),
        ("13560 kHz", 13.56, 13.56),
        ("902-928 MHz", 902, 928),
        ("902 – 928 MHz", 902, 928),
        ("902—928MHz", 902, 928),
        ("2402 to 2480 MHz", 2402, 2480),
        ("2402~2480 MHz", 2402, 2480),
        ("2402～2480 MHz", 2402, 2480),
        ("2402…2480 MHz", 2402, 2480),
        ("2402...2480 MHz", 2402, 2480),
        ("2402..2480 MHz", 2402, 2480),
        ("902 MHz - 928 MHz", 902, 928),
        ("902 MHz-2.5 GHz", 902, 2500),
        ("2 400-2 483,5 MHz", 2400, 2483.5),
        ("902-928 MHz (ISM)", 902, 928),
        ("2437 MHz (Ch. 6)", 2437, 2437),
        ("2412-2462 MHz (802.11b/g/n)", 2412, 2462),
    ],
)
def test_frequency(mode, typed, low, high):
    assert mode(frequency=typed).frequency == Band(low, high)


@pytest.mark.parametrize(
    ("typed", "dbi"),
    [
        ("10 DBI", 10),
        ("−1.5 dBi", -1.5),
        ("0 dBd", 2.15),
        ("-2.15 dBd", 0),
        ("100 numeric", 20),
        ("10 (linear)", 10),
        ("3 dBic", 3),
        ("3-10 dBi", 10),
        ("-3 ~ -1 dBi", -1),
        ("5±0.5 dBi", 5.5),
        ("5 +/- 0.5 dBi", 5.5),
        ("5 dBi ± 1 dB", 6),
        ("1.2 dBi (Max.)", 1.2),
        ("2 dBi typ.", 2),
        ("3 dBi @ 2.4 GHz", 3),
        ("3 dBi (2400-2500 MHz)", 3),
        ("50.0 (17 dBi)", 17),
        ("3 dBd (5.15 dBi)", 5.15),
        ("2 dBi @ 902-928 MHz; 4 dBi @ 2400-2500 MHz", 2),
        ("{902-915 MHz: 2 dBi, 915-928 MHz: 3 dBi, 2400-2500 MHz: 9 dBi}", 3),
    ],
)
def test_gain(mode, typed, dbi):
    assert mode(gain=typed).antenna_systems[0].gains[0].value == approx(dbi)


@pytest.mark.parametrize(
    ("keys", "number", "unit"),
    [
        ({"power": "20±1 dBm"}, 1, "dB"),
        ({"power": "20 +/- 1 dBm"}, 1, "dB"),
        ({"power": "20+-1dBm"}, 1, "dB"),
        ({"power": "20 dBm ± 1,5 dB"}, 1.5, "dB"),
        ({"power": "20 dBm (±1 dB)"}, 1, "dB"),
        ({"power": "20 dBm +2.7/-1.7 dB"}, 2.7, "dB"),
        ({"power": "20 dBm -3/+1 dB"}, 1, "dB"),
        ({"power": "20 +0/−2 dBm"}, 0, "dB"),
        ({"power": "100 mW ± 10 %"}, 10, "%"),
        ({"power": "100±20 mW"}, 20, "%"),
        ({"power": "20 dBm", "tolerance": "±1 dB"}, 1, "dB"),
        ({"power": "20 dBm", "tolerance": "+1/-3 dB"}, 1, "dB"),
        ({"power": "20 dBm", "tolerance": "≤ 1 dB"}, 1, "dB"),
        ({"power": "20 dBm", "tolerance": "10%"}, 10, "%"),
        ({"power": "20±1 dBm", "tolerance": "1 dB"}, 1, "dB"),
    ],
)
def test_the_upper_tolerance_counts(mode, keys, number, unit):
    read = mode(**keys)
    assert (read.power.value, read.tolerance.number, read.tolerance.unit) == (approx(100), number, unit)


@pytest.mark.parametrize(
    ("typed", "centimetres"),
    [
        ("8 in", 20.32),
        ('8"', 20.32),
        ("8”", 20.32),
        ("8 inches", 20.32),
        ("2 ft", 60.96),
        ("2'", 60.96),
        ("200 mm", 20),
        ("0,2 m", 20),
        ("1 metre", 100),
        ("≥ 20 cm", 20),
        ("20 cm (min.)", 20),
        ("at least 20 cm", 20),
    ],
)
def test_distance(load, typed, centimetres):
    radio = "transmitters: {A: {frequency: 915 MHz, power: 1 W, gain: 0 dBi}}"
    spec = load(f"category: mobile\ndistance: {typed}\n{radio}")
    assert spec.distances["uncontrolled"].value == approx(centimetres)


def test_shares_and_talk_cycles(mode):
    assert mode(duty_cycle="46.9 %").duty_cycle == mode(duty_cycle="0,469").duty_cycle == approx(0.469)
    assert mode(usage="50%").usage == 0.5
    assert mode(usage="{transmit: 90 s, receive: 1 h}").usage == TalkCycle(1.5, 60)


@pytest.mark.parametrize(
    ("loss", "per_cm"), [("3.3 dB/100 ft", 3048), ("3.3 dB per 100ft", 3048), ("3.3 dB/m", 100)]
)
def test_cable(mode, loss, per_cm):
    cable = mode(cable=f"{{length: 30 ft, loss: {loss}}}").antenna_systems[0].cable
    assert (cable.loss_db, cable.per.value, cable.length.value) == approx((3.3, per_cm, 914.4))


@pytest.mark.parametrize(
    "typed", ["120 dBuV/m at 3 m", "120 dBµV/m @ 3m", "1 V/m (at 300 cm)", "120 dB(μV/m)@3m"]
)
def test_field_strength(mode, typed):
    read = mode(power=None, field_strength=typed)
    assert (read.power.value, read.measured_at.value) == approx((1, 300))


def test_a_power_may_repeat_its_key(mode):
    read = mode(power=None, eirp="1 W e.i.r.p.", eirp_limit="4 W (EIRP)")
    assert (read.power.value, read.eirp_limit.value) == (1000, 4000)


@pytest.mark.parametrize(("typed", "count"), [("2", 2), ("4x4", 4), ("2T3R", 2)])
def test_chains(mode, typed, count):
    assert mode(chains=typed).chains == count


@pytest.mark.parametrize(
    ("key", "typed", "says"),
    [
        ("power", "1,500 W", "as 1500 or as 1.5"),
        ("frequency", "2,402 GHz", "as 2402 or as 2.402"),
        ("power", "5 MW", "megawatts"),
        ("power", "1e400 W", "too large"),
        ("power", "9000 dBm", "out of range"),
        ("power", "-5 W", "above 0 W"),
        ("power", "2**10 W", "cannot be read"),
        ("power", "1,50,0 W", "not a number"),
        ("power", "20", "dBm, dBW, W"),
        ("power", "915 MHz", "is a frequency"),
        ("power", "20 dBm EIRP", '"eirp"'),
        ("power", "20 dBm (radiated)", "radiated"),
        ("power", "20 dBm (per chain)", "per chain"),
        ("power", "20 dBm (min)", "min"),
        ("power", "≥ 20 dBm", "cannot be read"),
        ("power", "1 W (20 dBm)", "disagree"),
        ("power", "1 W ± 1", "not clear"),
        ("frequency", "928-902 MHz", "backwards"),
        ("frequency", "868/915 MHz", "several frequencies"),
        ("frequency", "2412,2437 MHz", "several frequencies"),
        ("frequency", "900,1800 MHz", "several frequencies"),
        ("frequency", "2.4 THz", "cannot be evaluated"),
        ("gain", "3 dB", "dBi, dBd, dBic or numeric"),
        ("gain", "0 numeric", "out of range"),
        ("gain", "3 dBi (avg)", "avg"),
        ("gain", "2 / 4 dBi", "several gains"),
        ("gain", "[2,5 dBi, 3 dBi]", "comma"),
        ("gain", "10-Mar", "date"),
        ("gain", "03. Mai", "date"),
        ("cable_loss", "-1.5 dB", "positive"),
        ("tolerance", "-1 dB", "rise"),
        ("tolerance", "1", "unit"),
        ("tolerance", "19 dBm", "reads as a power"),
        ("duty_cycle", "50", "%"),
        ("duty_cycle", "0 %", "above 0"),
        ("usage", "0.5", "%"),
        ("chains", "2x3", "whole number"),
    ],
)
def test_refused_with_its_cause(mode, refusal, key, typed, says):
    problem = refusal(mode, **{key: typed})
    assert problem.message.startswith(key) and says in problem.message
    assert problem.line == {"frequency": 4, "power": 5, "gain": 6}.get(key, 7)
