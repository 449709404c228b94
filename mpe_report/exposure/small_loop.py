"""The most magnetic field that a small loop can give, from a field strength measured further away.

Inside λ/2π the far-field formula can understate a loop's exposure thousands of times. A large loop gives
less than this bound, so the bound sets no verdict.
"""

import math
from dataclasses import dataclass

from ..equation import PI, Figure, Number, at_most, first_highest, sqrt
from ..rules import LimitTable, physics
from ..rules.limits import candidates
from ..rules.measured import field_limits
from .power import TuneUpPower

_HIGHEST_LOOP_MHZ = 30


@dataclass(frozen=True, slots=True, eq=False)
class LoopBound:
    """`field` is H on the loop's axis at the separation, at the frequency where it is nearest to `limit`."""

    frequency: Figure
    field: Figure
    limit: Figure
    ratio: Figure

    @property
    def passes(self) -> bool:
        return at_most(self.ratio.value, 1)


def loop_bound(tune_up: TuneUpPower, distance: Figure, table: LimitTable) -> LoopBound | None:
    """For a field strength below 30 MHz, with its tolerance and with no time averaging."""
    mode = tune_up.mode
    if mode.measured_at is None or mode.frequency.low >= _HIGHEST_LOOP_MHZ:
        return None
    measured_at = Figure("measuring_distance", "d_m", mode.measured_at.value / 100, "m")
    reading = (sqrt(30 * tune_up.peak.to("W")) / measured_at).named("loop_reading", "E_0", "V/m")
    magnetic = (reading / (120 * PI)).named("loop_magnetic_reading", "H_0", "A/m")
    # A reading implies the greatest moment where k·d_m is 1/√2.
    peak_mhz = physics.wavelength(physics.frequency(1)).to("m").value / (
        math.sqrt(8) * math.pi * measured_at.value
    )
    frequencies = candidates(mode.frequency.low, mode.frequency.high, [*table.edges, peak_mhz])
    bounds = (_at(physics.frequency(mhz), magnetic, measured_at, distance, table) for mhz in frequencies)
    return first_highest(bounds, lambda each: each.ratio.value)


def _at(f: Figure, reading: Figure, measured_at: Figure, distance: Figure, table: LimitTable) -> LoopBound:
    k = (2 * PI / physics.wavelength(f).to("m")).named("wavenumber", "k", "1/m")
    phase = (k * measured_at).named("loop_phase", "u")
    spread = sqrt(Number(1) - phase**2 + phase**4)
    moment = (4 * PI * measured_at**3 * reading / spread).named("loop_moment", "m", "A·m²")
    metres = distance.to("m")
    field = (moment * sqrt(1 + (k * metres) ** 2) / (2 * PI * metres**3)).named("loop_field", "H", "A/m")
    limits = (each.level for each in field_limits("magnetic", table, f.value, f.value))
    limit = first_highest(limits, lambda each: -each.value)
    return LoopBound(f, field, limit, (field / limit).named("loop_ratio", "r_H", "%"))
