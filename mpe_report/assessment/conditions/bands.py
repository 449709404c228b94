"""Each band with its highest power: Directive 2014/53/EU, Article 10(8)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...equation import Figure, round_up
from ...exposure.bands_together import written_name
from ...exposure.density import Emission
from ...exposure.power import in_dbm
from ...exposure.results import Evaluation
from ...spec.model import Spec
from .scope import AnyMode, Condition, by_band

_Emissions = dict[tuple[str, AnyMode], list[Emission]]


@dataclass(frozen=True)
class BandPower(Condition):
    """With the tolerance, and before time averaging. A power is None unless every mode has one."""

    radio: str
    low_mhz: float
    high_mhz: float
    power_dbm: float | None
    eirp_dbm: float | None


def band_powers(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[BandPower]:
    if not evaluations[0].rules.regulator.lists_bands:
        return
    # A solved gain may differ by environment, and the manual allows the lower.
    by_environment = list(map(_emissions, evaluations))
    for radio in spec.transmitters:
        for band in by_band(radio.all_modes):
            own = [
                [each for mode in band for each in found.get((radio.name, mode), ())]
                for found in by_environment
            ]
            is_known = all((radio.name, mode) in by_environment[0] for mode in band)
            modes = [each.averaged.tune_up.mode for each in own[0]]
            has_power = is_known and not any(mode.is_radiated for mode in modes)
            has_eirp = is_known and all(
                mode.is_radiated or mode.antenna_systems[0].origin != "unneeded" for mode in modes
            )
            yield BandPower(
                written_name(radio),
                band[0].frequency.low,
                max(mode.frequency.high for mode in band),
                _highest_dbm(each.averaged.tune_up.peak for each in own[0]) if has_power else None,
                min(_highest_dbm(map(_peak_eirp, each)) for each in own) if has_eirp else None,
                transmitters=(radio.name,),
            )


def _emissions(evaluation: Evaluation) -> _Emissions:
    found: _Emissions = {}
    for row in evaluation.rows:
        found.setdefault((row.transmitter, row.mode), []).append(row.emission)
    return found | {
        (row.transmitter, row.mode): [row.emission] for row in evaluation.measured if row.emission
    }


def _peak_eirp(emission: Emission) -> Figure:
    tune_up = emission.averaged.tune_up
    if tune_up.mode.is_radiated:
        return tune_up.peak
    return (tune_up.peak * emission.gain.numeric).named("peak_eirp", "EIRP_max", tune_up.peak.unit)


def _highest_dbm(powers: Iterable[Figure]) -> float:
    return round_up(max(in_dbm(each).value for each in powers), 1)
