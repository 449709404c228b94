"""The keys that only some kinds of device have: measured results, own distances, carriers and the like."""

import json
from functools import cache

from hypothesis import strategies as st

from tests.strategies.common import hundredths, regulator_of, written

GRANT = {"fcc_id": "2AXYZ-M1", "max_power": "20 dBm", "max_gain": "3 dBi", "min_distance": "20 cm"}


@cache
def measurements(is_portable):
    """A frequency, with a result that every rule set can judge there."""
    if is_portable:
        kinds = [
            (["699-716 MHz", "1850-1910 MHz", "13.56 MHz"], written(hundredths(0.01, 1.5), "W/kg")),
            (["28 GHz"], written(hundredths(0.1, 6), "W/m2")),
        ]
    else:
        fields = st.tuples(written(hundredths(0.01, 0.1), "A/m"), written(hundredths(1, 20), "V/m")).map(list)
        kinds = [
            (["20-90 kHz", "110-205 kHz", "6.78 MHz", "9-11 MHz", "13.56 MHz", "902-928 MHz"], fields),
            (["450-470 MHz", "60 GHz"], written(hundredths(0.01, 0.15), "mW/cm2")),
        ]
    source = st.just("Test report R-200")
    return st.one_of(
        st.fixed_dictionaries(
            {"frequency": st.sampled_from(at), "measured_exposure": result, "source": source}
        )
        for at, result in kinds
    )


@cache
def further_mode_keys():
    losses = st.dictionaries(
        st.sampled_from(["Duplexer", "Combiner"]), written(hundredths(0.1, 4), "dB"), min_size=1
    )
    pulses = {"pulse": written(st.integers(1, 400), "us"), "rate": written(st.integers(100, 2000), "Hz")}
    duty = (
        st.sampled_from(["1/8", "2/8", "1/2", "8.28 ms / 90 ms"])
        | written(hundredths(-20, 0), "dB")
        | st.fixed_dictionaries(pulses)
    )
    return st.fixed_dictionaries(
        {}, optional={"losses": losses, "carriers": st.integers(1, 8), "duty_cycle": duty}
    )


@st.composite
def with_further_keys(draw, device):
    device, is_portable = json.loads(json.dumps(device)), device["category"] == "portable"
    lengths = written(hundredths(0, 19) if is_portable else st.integers(20, 500), "cm")

    def now_and_then():
        return draw(st.integers(0, 3)) == 3

    for antenna in device.get("antennas", {}).values():
        antenna |= {"feed_diameter": "12 cm"} if "diameter" in antenna and now_and_then() else {}
        antenna |= {"integral": True} if now_and_then() else {}
    for radio in device["transmitters"].values():
        modes = radio.get("modes", [radio])
        for mode in modes:
            mode |= draw(further_mode_keys())
            if "chains" in mode and "correlated" not in mode and draw(st.booleans()):
                mode["cdd"] = True
        radio |= {"module": GRANT} if now_and_then() else {}
        radio |= {"distance": draw(lengths)} if now_and_then() else {}
        if all(mode.get("gain", "max") != "max" for mode in modes) and now_and_then():
            radio["integral"] = True
        if "modes" in radio and "distance" in device and now_and_then():
            modes.insert(draw(st.integers(0, len(modes))), dict(draw(measurements(is_portable))))
        if "modes" in radio and now_and_then():
            radio["bands_together"] = draw(st.booleans())
    if is_portable and now_and_then():
        tag = {
            "frequency": "2402-2480 MHz",
            "power": draw(written(hundredths(-6, 1), "dBm")),
            "gain": "0 dBi",
        }
        device["transmitters"]["Tag"] = tag | {"justification": "KDB inquiry 000000"}
    if now_and_then():
        device["distance_step"] = draw(st.sampled_from(["5 mm", "5 cm", "6 in"]))
    if now_and_then():
        own = {"distance": draw(lengths)} if "distance" not in device else {}
        device["transmitters"]["Measured"] = draw(measurements(is_portable)) | own
    is_measured = "measured_exposure" in str(device)
    if is_portable and not is_measured and now_and_then():
        device["distance"] = "min"
    if len(device["rules"]) > 1 and isinstance(device.get("distance"), str) and now_and_then():
        first, *others = map(regulator_of, device["rules"])
        device["distance"] = {first: device["distance"]} | {each: draw(lengths) for each in others}
    if len(device["transmitters"]) > 1 and now_and_then():
        device["antenna_spacing"] = draw(st.sampled_from(["15 mm", "2 cm"]))
    if is_portable and "extremity" not in device and "min" not in str(device["distance"]) and now_and_then():
        device["implant"] = True
    # The first mode stays in every market, so that each has a transmitter.
    _, *others = (mode for radio in device["transmitters"].values() for mode in radio.get("modes", [radio]))
    for mode in others if len(device["rules"]) > 1 else ():
        if now_and_then():
            mode["rules"] = draw(st.lists(st.sampled_from(device["rules"]), min_size=1, unique=True))
    return device
