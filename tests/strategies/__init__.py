"""Random valid specs. `devices()` gives the spec as plain mappings and `specs()` as YAML text.

Powers are written in dBm, gains in dBi, frequencies in MHz and lengths in cm unless `any_units` is set, so
that a test can read a figure back and change it.
"""

from unittest import mock

import yaml
from hypothesis import settings
from pytest import approx

from mpe_report.exposure.bands_together import written_name
from tests.assessment.conditions.stranger import band
from tests.strategies.common import CATEGORIES, common_devices
from tests.strategies.further import with_further_keys

# Hypothesis also draws the constants of the modules that are loaded, and those vary with the tests' order.
mock.patch("hypothesis.internal.conjecture.providers.is_local_module_file", lambda _: False).start()
seeded = settings(derandomize=True, deadline=None, database=None, suppress_health_check=["too_slow"])


def devices(categories=CATEGORIES, any_units=False):
    return common_devices(categories, any_units).flatmap(with_further_keys)


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def as_yaml(device):
    return yaml.dump(device, Dumper=_Dumper, sort_keys=False)


def specs(categories=CATEGORIES):
    return devices(categories, any_units=True).map(as_yaml)


def sold_under(device, rules):
    """The device with only the modes that this rule set evaluates."""

    def kept(modes):
        own = (mode for mode in modes if rules in mode.get("rules", [rules]))
        return [{key: value for key, value in mode.items() if key != "rules"} for mode in own]

    radios = {
        name: radio | {"modes": modes} if "modes" in radio else modes[0]
        for name, radio in device["transmitters"].items()
        if (modes := kept(radio.get("modes", [radio])))
    }
    return device | {"transmitters": radios}


def with_a_radio_for_each_band(device, evaluated):
    """The same device, under the names that the `evaluated` spec gives to bands that are on together."""
    radios = {}
    for part in evaluated.transmitters:
        radio = dict(device["transmitters"][written_name(part)])
        if part.name != written_name(part):
            own = [each.frequency for each in (*part.modes, *part.measured_modes)]
            ends = [approx((each.low, each.high)) for each in own]
            radio["modes"] = [mode for mode in radio["modes"] if band(mode) in ends]
        radio.pop("bands_together", None)
        radios[part.name] = radio
    return device | {"transmitters": radios, "simultaneous": [list(each) for each in evaluated.groups]}
