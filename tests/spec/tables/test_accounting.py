"""Ordinary tables are read with no warning, and no dangerous one passes in silence.

Each case ends with its number of antennas or modes, its highest time-averaged EIRP, and its warnings.
A list's transmitter has 30 dBm. A power table's has 2 dBi, unless the case gives its keys after "|".
"""

import math
from pathlib import Path

import pytest

import mpe_report

LIST = "antennas: {name}\ntransmitters: {{Radio: {{frequency: 100-7200 MHz, power: 30 dBm}}}}\n"
POWERS = "transmitters:\n  {radio}: {{modes: {name}, {keys}}}\n"


def cases(name):
    for case in (Path(__file__).parent / name).read_text("utf-8").split("== ")[1:]:
        heading, *lines, expected = case.strip().splitlines()
        yield pytest.param(
            heading, "\n".join(lines), expected.removeprefix("-> "), id=heading.split(" | ")[0]
        )


def spec_text(heading, name):
    title, *given = heading.split(" | ")
    radio, keys = (*given, *("Radio", "gain: 2 dBi")[len(given) :])
    return "category: mobile\n" + (LIST if title.startswith("list:") else POWERS).format(
        name=name, radio=radio, keys=keys
    )


def eirp_dbm(mode):
    power = mode.power.value
    if mode.measured_at:
        power = (power * mode.measured_at.value / 100) ** 2 / 30 * 1000
    gain = max(
        max((each.value for each in system.gains), default=0) - (system.cable.total_db if system.cable else 0)
        for system in mode.antenna_systems
    )
    rise = (mode.tolerance.value if mode.tolerance else 0) + (0 if mode.is_radiated else gain)
    rise += 2.15 * (mode.power_kind == "erp")
    return 10 * math.log10(power * mode.duty_cycle) + rise


def outcome(read):
    try:
        spec = read()
    except mpe_report.SpecError:
        return "refused"
    modes = spec.transmitters[0].modes
    warnings = [doubt.code for doubt in spec.findings if doubt.severity == "warning"]
    eirp = round(max(map(eirp_dbm, modes)), 2)
    return ", ".join([f"{len(spec.antennas or modes)} rows", f"{eirp:g} dBm", *warnings])


@pytest.mark.parametrize(("heading", "text", "expected"), [*cases("ordinary.txt"), *cases("dangerous.txt")])
def test_a_table(written, load, heading, text, expected):
    assert outcome(lambda: load(spec_text(heading, written(text)))) == expected
