"""What must hold for any device."""

import json
import re

from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from mpe_report.assessment.remedies import remedies_for
from mpe_report.exhibit.record import record_of
from tests.strategies import devices, seeded, with_a_radio_for_each_band
from tests.strategies.common import hundredths

POWERS = ("power", "power_per_chain", "eirp", "erp", "field_strength")
ANY, DISTANT = devices(), devices(("fixed", "mobile"))
NOISE = 1 + 1e-8
quick = settings(seeded, max_examples=25)


def copied(device):
    """A copy in which no two places share a mapping."""
    return json.loads(json.dumps(device))


def modes_of(device, *names):
    """Those that are calculated."""
    radios = [device["transmitters"][name] for name in names or device["transmitters"]]
    return [
        mode for radio in radios for mode in radio.get("modes", [radio]) if "measured_exposure" not in mode
    ]


def at_a_solved_distance(device):
    """A measured result keeps a distance of its own."""
    device = with_stated_gains(device)
    device.pop("distance", None)
    device.pop("distance_step", None)  # a stepped distance is not the least
    for radio in device["transmitters"].values():
        if "measured_exposure" in str(radio):
            radio.setdefault("distance", "1 m")
    return device


def with_stated_gains(device, **keys):
    return json.loads(json.dumps(device).replace('"max"', '"0 dBi"')) | keys


def with_dishes_named(device):
    """With no type, an antenna's gain says whether it is a dish, and these tests change the gain."""
    device = copied(device)
    for antenna in device.get("antennas", {}).values():
        antenna |= {"type": "dish"} if "diameter" in antenna else {}
    return device


def rewritten(device, unit, rewrite):
    """Every quantity in the unit, rewritten. Each end of a range is rewritten on its own."""

    def quantity(match):
        return "-".join(rewrite(float(number)) for number in filter(None, match.groups()))

    return json.loads(re.sub(rf'(?<=")(?:([\d.]+)-)?(-?[\d.]+) {unit}(?=")', quantity, json.dumps(device)))


def with_more_power(device, decibels):
    device = copied(device)
    for mode in modes_of(device):
        key = next(key for key in POWERS if key in mode)
        number, unit = mode[key].split(" ", 1)
        mode[key] = f"{float(number) + decibels:.2f} {unit}"
    return device


def rows_of(assessment):
    return [row for evaluation in assessment.evaluations for row in evaluation.rows]


def nearly(value):
    if isinstance(value, dict):
        return {key: nearly(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(nearly, value))
    return approx(value, rel=1e-7, abs=1e-9) if isinstance(value, float) else value


@quick
@given(DISTANT, hundredths(0.01, 10), st.integers(20, 2000))
def test_more_power_or_gain_or_less_distance_never_lowers_a_ratio(assess_device, device, decibels, cm):
    device = with_dishes_named(with_stated_gains(device, distance=f"{2 * cm} cm"))
    before = rows_of(assess_device(device))
    more_gain = rewritten(device, "dBi", lambda gain: f"{gain + decibels:.2f} dBi")
    for worse in (with_more_power(device, decibels), more_gain, device | {"distance": f"{cm} cm"}):
        for old, new in zip(before, rows_of(assess_device(worse)), strict=True):
            # Behind a radiated figure, more gain means less power at a dish's feed.
            if not (worse is more_gain and old.mode.is_radiated and old.emission.aperture):
                assert old.exposure.ratio.value <= new.exposure.ratio.value * NOISE


@quick
@given(DISTANT)
def test_a_device_complies_at_its_solved_distance_and_no_closer(assess_device, device):
    device = at_a_solved_distance(device)
    for solved in filter(lambda each: each.min_distance, assess_device(device).evaluations):
        alone = device | {"rules": [solved.rules.name], "environment": solved.environment}
        cm = solved.distance.value
        assert solved.complies
        assert cm == 20 or not assess_device(alone | {"distance": f"{cm - 1} cm"}).complies


@quick
@given(devices(("portable",)), st.integers(0, 25), st.integers(0, 194))
def test_a_portable_device_is_exempt_from_its_least_distance_and_no_closer(
    assess_device, device, decibels, more
):
    device = with_more_power(device, decibels) | {"distance": "min", "rules": device["rules"][:1]}
    device.pop("distance_step", None)
    assume("measured_exposure" not in str(device) and not device.get("implant"))
    for least in assess_device(device).evaluations:
        alone, mm = device | {"environment": least.environment}, round(10 * least.distance.value)
        if least.complies and not least.is_claimed:
            assert mm == 200 or assess_device(alone | {"distance": f"{min(mm + more, 199)} mm"}).complies
            assert mm == 5 or not assess_device(alone | {"distance": f"{mm - 1} mm"}).complies


@quick
@given(ANY, st.integers(0, 30))
def test_each_remedy_passes(assess_device, device, decibels):
    device = with_dishes_named(with_more_power(device, decibels))
    device.setdefault("distance", "20 cm")
    assessment = assess_device(device)
    for failed in [each for each in assessment.evaluations if not each.complies][:1]:
        remedies = remedies_for(assessment.spec, failed)
        alone = with_a_radio_for_each_band(device, assessment.spec)
        alone |= {"rules": [failed.rules.name], "environment": failed.environment}
        alone["distance"] = f"{failed.distance.value} cm"
        mended = [alone | {"distance": f"{remedies.distance_cm} cm"}] if remedies.distance_cm else []
        mended += [with_more_power(alone, -remedies.less_power_db)] if remedies.less_power_db else []
        mended += [with_gain(alone, name, gain) for name, gain in remedies.gains_dbi.items() if gain > -100]
        assert all(assess_device(each).complies for each in mended)


@quick
@given(DISTANT)
def test_a_device_complies_at_its_highest_gain(assess_device, device):
    device = at_a_solved_distance(device | {"rules": device["rules"][:1], "environment": "uncontrolled"})
    device = with_dishes_named(device)
    assessment = assess_device(device)
    (solved,) = assessment.evaluations
    device = with_a_radio_for_each_band(device, assessment.spec) | {"distance": f"{solved.distance.value} cm"}
    for name, gain in remedies_for(assessment.spec, solved).gains_dbi.items():
        assert assess_device(with_gain(device, name, min(gain, 100))).complies


def with_gain(device, transmitter, dbi):
    """The transmitter's antennas all at one gain. It gets its own copies of those in the list."""
    device = copied(device)
    listed = device.get("antennas", {})
    for mode in modes_of(device):
        if listed and "gain" not in mode:
            mode.setdefault("antennas", list(listed))
    listed |= {f"Lower {name}": antenna | {"gain": f"{dbi} dBi"} for name, antenna in listed.items()}
    for mode in modes_of(device, transmitter):
        if "antennas" in mode:
            mode["antennas"] = [f"Lower {name}" for name in mode["antennas"]]
        else:
            mode["gain"] = f"{dbi} dBi"
    return device


@quick
@given(ANY, st.lists(hundredths(0, 1), min_size=3, max_size=3))
def test_no_frequency_in_a_range_is_worse_than_the_one_chosen(assess_device, device, places):
    device = with_stated_gains(device)
    if "min" in str(device.setdefault("distance", "1 m")):
        device["distance"] = "5 mm"
    for antenna in device.get("antennas", {}).values():
        antenna["gain"] = antenna["gain"] if isinstance(antenna["gain"], str) else "3 dBi"
    whole = rows_of(assess_device(device))
    for place in places:
        narrowed = copied(device)
        for mode in modes_of(narrowed):
            ends = [float(end) for end in mode["frequency"].removesuffix(" MHz").split("-")]
            mode["frequency"] = f"{ends[0] * (ends[-1] / ends[0]) ** place:.9g} MHz"
        for chosen, one in zip(whole, rows_of(assess_device(narrowed)), strict=True):
            ratios = {each.test: each.ratio.value for each in one.exemptions}
            assert all(ratios[each.test] <= each.ratio.value * NOISE for each in chosen.exemptions)
            if chosen.exposure:
                assert one.exposure.ratio.value <= chosen.exposure.ratio.value * NOISE
                assert (
                    one.emission.min_distance.value
                    <= chosen.configuration.farthest.min_distance.value * NOISE
                )


@quick
@given(ANY)
def test_neither_order_nor_units_nor_style_change_a_result(assess_device, device):
    other = device | {
        "transmitters": dict(reversed(device["transmitters"].items())),
        "report": {"style": "table"},
    }
    for unit, rewrite in {
        "dBm": lambda dbm: f"{10 ** (dbm / 10 - 3):.15g} W",
        "dBi": lambda dbi: f"{dbi - 2.15:.2f} dBd",
        "MHz": lambda mhz: f"{mhz / 1000:.12g} GHz",
        "cm": lambda cm: f"{cm / 2.54:.15g} in",
        "min": lambda minutes: f"{minutes * 60:g} s",
    }.items():
        other = rewritten(other, unit, rewrite)
    first, second = (record_of(assess_device(each))["evaluations"] for each in (device, other))
    for evaluation in first + second:
        evaluation["rows"].sort(key=lambda row: row["transmitter"])
    assert second == nearly(first)
