"""Random valid specs. `devices()` gives the spec as plain mappings and `specs()` as YAML text.

Powers are written in dBm, gains in dBi, frequencies in MHz and lengths in cm unless `any_units` is set, so
that a test can read a figure back and change it.
"""

import yaml
from hypothesis import settings

from tests.strategies.common import CATEGORIES, common_devices
from tests.strategies.further import with_further_keys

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
