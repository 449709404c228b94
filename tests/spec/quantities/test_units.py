"""Pint is the authority on units, and is imported only for the less common ones."""

import random
import subprocess
import sys

import pytest

from mpe_report.spec.quantities.units import COMMON_CONVERSIONS, convert_with_pint

SPEC = """
product: {{name: Example radio}}
category: mobile
distance: 0.2 m
transmitters:
  Radio: {{frequency: 2.4 GHz, power: 20 dBm, tolerance: 1 dB, gain: {gain}, duty_cycle: 50 %}}
"""


@pytest.mark.parametrize(("unit", "to"), COMMON_CONVERSIONS)
def test_a_common_conversion_gives_what_pint_gives(unit, to):
    chance = random.Random(1)
    for number in [0, 1, 30, *(round(chance.uniform(-150, 150), chance.randrange(6)) for _ in range(300))]:
        assert COMMON_CONVERSIONS[unit, to](number) == pytest.approx(
            convert_with_pint(number, unit, to), rel=1e-15, abs=0
        )


@pytest.mark.parametrize(("gain", "needs_pint"), [("3 dBi", False), ("3 dBd", True)])
def test_pint_is_imported_only_when_a_unit_needs_it(tmp_path, gain, needs_pint):
    (spec := tmp_path / "radio.yaml").write_text(SPEC.format(gain=gain))
    program = "import sys, mpe_report; mpe_report.load(sys.argv[1]); print('pint' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program, spec], text=True).strip() == str(
        needs_pint
    )
