"""The keys that most devices have."""

from functools import cache
from operator import or_

from hypothesis import strategies as st

STYLES = ("worksheet", "prediction", "table", "field-strength")
CATEGORIES = ("fixed", "mobile", "portable")
RULES = (
    *(["fcc"], ["ised"], ["fcc", "ised"], ["fcc-v06"], ["ised-5"], ["ised", "fcc-v06"], ["fcc", "ised-5"]),
    *(["eu"], ["uk"], ["au"], ["eu", "uk"], ["fcc", "eu"], ["au", "uk", "ised"]),
)
LOWEST_MHZ = {"fcc": 0.3, "ised": 10, "eu": 10, "uk": 10, "au": 30}
EDGES_MHZ = (
    *(0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835),
    *(1500, 1900, 2000, 2450, 5800, 6000, 10000, 30000, 100000),
)
BANDS_MHZ = ((150, 174), (450, 470), (699, 716), (902, 928), (2402, 2480), (5180, 5825), (14000, 14500))


def regulator_of(rules):
    return rules.partition("-")[0]


@cache
def hundredths(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda number: number / 100)


@cache
def written(numbers, unit):
    return numbers.map(lambda number: f"{number:g} {unit}")


def one_key(**choices):
    """A mapping that holds one of the keys, or none."""
    return st.one_of(st.just({}), *(st.fixed_dictionaries({key: each}) for key, each in choices.items()))


@cache
def frequencies(lowest):
    anywhere = hundredths(1.5 if lowest > 10 else 1, 5).map(lambda exponent: float(f"{10**exponent:.4g}"))
    single = st.sampled_from([edge for edge in EDGES_MHZ if edge >= lowest]) | anywhere
    ranges = st.sampled_from(BANDS_MHZ) | st.lists(single, min_size=2, max_size=2, unique=True).map(sorted)
    return ranges.map(lambda ends: f"{ends[0]:g}-{ends[1]:g} MHz") | written(single, "MHz")


@cache
def gains(any_units):
    in_dbi = written(hundredths(-6, 18), "dBi")
    others = written(hundredths(-3, 12), "dBd") | written(hundredths(0.5, 20), "numeric")
    return in_dbi | others | st.just("3-10 dBi") if any_units else in_dbi


@cache
def cables():
    run = {"length": written(st.integers(1, 100), "ft"), "loss": written(hundredths(1, 9), "dB/100 ft")}
    return one_key(
        cable_loss=written(hundredths(0, 4), "dB"),
        cable=st.fixed_dictionaries(run, optional={"type": st.just("LMR-240")}),
    )


@st.composite
def antennas(draw, category, any_units):
    gain = gains(any_units)
    kind = draw(st.sampled_from(["plain", "banded", *(["dish"] if category == "fixed" else [])]))
    if kind == "dish":
        size = {"gain": written(hundredths(15, 45), "dBi"), "diameter": written(st.integers(30, 300), "cm")}
        antenna = st.fixed_dictionaries(size, optional={"efficiency": written(st.integers(40, 80), "%")})
    else:
        # The two bands cover every frequency, so no mode is left without an antenna.
        banded = st.fixed_dictionaries({"0.3-1000 MHz": gain, "1000-100000 MHz": gain})
        details = {
            "type": st.sampled_from(["dipole", "panel", "Yagi"]),
            "part_number": written(st.integers(100, 999), "EX"),
            "manufacturer": st.just("Example Antennas"),
            "connector": st.just("RP-SMA"),
        }
        antenna = st.fixed_dictionaries({"gain": banded if kind == "banded" else gain}, optional=details)
    return draw(antenna) | draw(cables())


@st.composite
def antenna_systems(draw, kind, device, any_units):
    """The keys that say how a mode reaches the air."""
    is_conducted, listed = kind.startswith("power"), list(device.get("antennas", ()))
    ways = [st.fixed_dictionaries({"gain": gains(any_units)})]
    if listed:
        names = st.lists(st.sampled_from(listed), min_size=1, unique=True)
        ways = [st.just({}), st.fixed_dictionaries({"antennas": names}), *ways]
    elif not is_conducted:
        ways.append(st.just({}))
    if is_conducted and "distance" in device and device["category"] != "portable":
        ways.append(st.just({"gain": "max"}))
    system = draw(draw(st.sampled_from(ways))) | draw(cables())
    if kind == "power_per_chain" or draw(st.integers(0, 4)) == 4:
        chains = draw(st.integers(2, 4))
        system |= {"chains": chains} | draw(one_key(correlated=st.booleans()))
        if system.get("gain", "max") != "max" and draw(st.booleans()):
            system["gain"] = draw(st.lists(gains(any_units), min_size=chains, max_size=chains))
    return system


@cache
def signals(kind, is_portable, lowest_mhz, any_units):
    """The keys that say what a mode sends."""
    dbm = hundredths(-15, 15) if is_portable else hundredths(-10, 46)
    level = written(dbm, "dBm")
    if any_units:
        level |= written(dbm.map(lambda each: float(f"{10 ** (each / 10):.3g}")), "mW")
        level |= written(dbm.map(lambda each: float(f"{10 ** (each / 10 - 3):.3g}")), "W")
    power = written(dbm.map(lambda each: each + 95), "dBuV/m at 3 m") if kind == "field_strength" else level
    minutes, cap = written(st.integers(1, 40), "min"), written(hundredths(20, 50), "dBm")
    optional = {
        "tolerance": written(hundredths(0, 3), "dB") | written(st.integers(0, 30), "%"),
        "duty_cycle": written(hundredths(1, 100), "%"),
        "usage": written(st.integers(5, 100), "%")
        | st.fixed_dictionaries({"transmit": minutes, "receive": minutes}),
        "measured": level,
        "source": st.just("Test report R-100"),
    }
    keys = st.fixed_dictionaries({"frequency": frequencies(lowest_mhz), kind: power}, optional=optional)
    return st.builds(or_, keys, one_key(eirp_limit=cap, erp_limit=cap))


@st.composite
def modes(draw, device, any_units):
    kind = draw(st.sampled_from(["power", "power", "power_per_chain", "eirp", "erp", "field_strength"]))
    lowest_mhz = max(LOWEST_MHZ[regulator_of(name)] for name in device["rules"])
    signal = draw(signals(kind, device["category"] == "portable", lowest_mhz, any_units))
    return signal | draw(antenna_systems(kind, device, any_units))


@st.composite
def transmitters(draw, device, any_units):
    drawn = draw(st.lists(modes(device, any_units), min_size=1, max_size=3))
    if len(drawn) == 1:
        return drawn[0]
    is_named = draw(st.booleans())
    return {"modes": [{"name": f"Mode {n}"} | mode if is_named else mode for n, mode in enumerate(drawn, 1)]}


@st.composite
def settings_of(draw, categories):
    """The keys that say how the device is judged."""
    category = draw(st.sampled_from(categories))
    environment = draw(st.sampled_from(["uncontrolled", "both", "controlled"]))
    keys = {"rules": draw(st.sampled_from(RULES)), "category": category, "environment": environment}
    if category == "portable":
        lengths = st.sampled_from([0.5, 0, 1, 2.5, 5, 20]) | hundredths(0, 20)
        keys |= draw(one_key(extremity=st.booleans()))
    else:
        lengths = st.sampled_from([20, 40, 100]) | st.integers(20, 3000)
        keys |= draw(one_key(reflection=st.sampled_from(["none", "ground", "full"])))
    distance = written(lengths, "cm")
    if environment == "both":
        distance |= st.fixed_dictionaries({"uncontrolled": distance, "controlled": distance})
    if category == "portable" or draw(st.booleans()):
        keys["distance"] = draw(distance)
    return keys


@cache
def paperwork():
    product = {
        "model": st.just("EX-1"),
        "applicant": st.just("Example Radio Inc."),
        "fcc_id": st.just("2AXYZ-EX1"),
        "ised_id": st.just("12345-EX1"),
        "occupational_use": st.booleans(),
        "installation": st.sampled_from(["vehicle", "outdoor", "indoor", "module"]),
    }
    report = {
        "number": st.just("R-0001"),
        "date": st.just("2026-03-31"),
        "cover": st.booleans(),
        "detail": st.sampled_from(["brief", "full"]),
        "paper": st.sampled_from(["letter", "a4"]),
        "prepared_by": st.just("Test engineer"),
        "notes": st.just("The enclosure is plastic."),
    }
    return st.fixed_dictionaries(
        {
            "product": st.fixed_dictionaries({"name": st.just("Example radio")}, optional=product),
            "report": st.fixed_dictionaries({"style": st.sampled_from(STYLES)}, optional=report),
        }
    )


@st.composite
def common_devices(draw, categories, any_units):
    device = draw(paperwork()) | draw(settings_of(categories))
    if listed := draw(st.lists(antennas(device["category"], any_units), max_size=3)):
        device["antennas"] = {f"Antenna {letter}": each for letter, each in zip("ABC", listed, strict=False)}
    radios = draw(st.lists(transmitters(device, any_units), min_size=1, max_size=3))
    device["transmitters"] = {f"Radio {n}": each for n, each in enumerate(radios, 1)}
    group = st.lists(st.sampled_from(list(device["transmitters"])), min_size=1, unique=True)
    together = st.sampled_from(["all", "none"]) | st.lists(group, min_size=1, max_size=3)
    return device | draw(one_key(simultaneous=together))
