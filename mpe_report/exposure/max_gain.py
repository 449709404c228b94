"""The highest gain: what exposure allows, what the service rule's cap allows, and the lower of the two."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..equation import Expr, Figure, Number, add, at_most, first_highest, least, log10
from ..rules import physics
from .aperture import LEAST_SHARE_OF_IMPLIED
from .density import Configuration, Exposure
from .power import AveragedPower, TuneUpPower, given_power, in_dbm
from .scenario import Scenario

WHOLE = Number(1, "%", text="100")


@dataclass(frozen=True, slots=True, eq=False)
class MaxGain:
    """Directional gains in dBi, before the cable. `exposure` and `highest` are None if no gain passes."""

    exposure: Figure | None
    cap: Figure | None
    highest: Figure | None


def max_gain(exposure: Figure | None, cap: Figure | None) -> MaxGain:
    highest = least(exposure, cap).named("highest_gain", "G_max", "dBi") if exposure and cap else exposure
    return MaxGain(exposure, cap, highest)


def cap_gain(tune_up: TuneUpPower, loss: Figure | None, stated_gain: Figure | None) -> Figure | None:
    """The gain at which the radiated power, before the duty cycle, meets the lower of the mode's caps."""
    caps: list[Expr] = []
    for key, cap in (("eirp", tune_up.mode.eirp_limit), ("erp", tune_up.mode.erp_limit)):
        if cap:
            power, dbm = given_power(f"{key}_limit", f"{key.upper()}_lim", cap)
            level = dbm or in_dbm(power)
            caps.append(level + physics.DIPOLE_GAIN if key == "erp" else level)
    if not caps:
        return None
    gain = min(caps, key=lambda cap: cap.value) - tune_up.peak_dbm
    # A radiated figure already holds the gain and the loss.
    addend = stated_gain if tune_up.mode.is_radiated else loss
    return (gain + addend if addend else gain).named("cap_gain", "G_cap", "dBi")


def is_used_up(headroom: Figure | None) -> bool:
    return headroom is not None and at_most(1, 1 - headroom.value)


def exposure_gain(
    averaged: AveragedPower,
    power: Figure,
    loss: Figure | None,
    headroom: Figure | None,
    distance: Figure,
    scenario: Scenario,
) -> Figure | None:
    """The gain at which a conducted `power` takes up the `headroom`, or else the whole limit."""
    if is_used_up(headroom):
        return None
    sphere = physics.sphere(distance, scenario.length_unit) * averaged.limit
    gain = 10 * log10((sphere * headroom if headroom else sphere) / scenario.reflected(power))
    return (gain + loss if loss else gain).named("exposure_gain", "G_exp", "dBi")


def highest_gain(
    configuration: Configuration,
    worst: Exposure,
    headroom: Figure | None,
    distance: Figure,
    scenario: Scenario,
) -> Figure | None:
    exposures = [worst]
    if worst.emission.aperture and worst.emission.aperture.stated_efficiency:
        # With a stated efficiency, another frequency in the band may have no gain that passes.
        exposures += configuration.exposures_at(distance, scenario)
    gains = [gain for each in exposures if (gain := _gain_for(each, headroom, distance, scenario))]
    return first_highest(gains, lambda gain: -gain.value) if len(gains) == len(exposures) else None


def _gain_for(
    exposure: Exposure, headroom: Figure | None, distance: Figure, scenario: Scenario
) -> Figure | None:
    emission, aperture = exposure.emission, exposure.emission.aperture
    inner = aperture.inner_density(distance) if aperture else None
    if aperture is None or inner is None:
        return exposure_gain(
            emission.averaged, emission.power, emission.gain.loss, headroom, distance, scenario
        )
    allowed = emission.averaged.limit * headroom if headroom else emission.averaged.limit
    stated, implied = aperture.stated_efficiency, aperture.implied_efficiency
    # A lower gain cannot bring the density below what the stated efficiency gives.
    if is_used_up(headroom) or (
        stated and not at_most(inner.value * stated.value / aperture.efficiency.value, allowed.value)
    ):
        return None
    rise = allowed / exposure.density
    if stated is aperture.efficiency:
        # With more gain, the implied efficiency takes over.
        ways = (stated / (LEAST_SHARE_OF_IMPLIED * implied), allowed / inner * stated / implied)
        takeover = max(ways, key=lambda each: each.value)
        rise = min(rise, takeover, key=lambda each: each.value)
    margin = 10 * log10(rise)
    return (emission.gain.directional + margin).named("dish_exposure_gain", "G_exp", "dBi")


def shares_of_solvers(
    solvers: set[str], groups: Sequence[Sequence[str]], stated: Mapping[str, Figure]
) -> dict[str, Figure]:
    """The share of the limit for each transmitter with `gain: max`: an equal part of what is left.

    `solvers` names those transmitters. `stated` is each transmitter's highest ratio at a stated gain.
    A transmitter that is only ever on alone has no entry.
    """
    shares: dict[str, Figure] = {}
    for group in groups:
        sharing = [name for name in group if name in solvers]
        if len(group) == 1 or not sharing:
            continue
        taken = [stated[name] for name in group if name not in solvers]
        # If a transmitter's modes with a stated gain take more than its part, the others share less.
        sharing.sort(key=lambda name: stated[name].value if name in stated else 0)
        share = _equal_part(taken, len(sharing))
        while len(sharing) > 1 and sharing[-1] in stated and stated[sharing[-1]].value > share.value:
            taken.append(stated[sharing.pop()])
            share = _equal_part(taken, len(sharing))
        for name in solvers.intersection(group):
            if name not in shares or share.value < shares[name].value:
                shares[name] = share
    return shares


def _equal_part(taken: Sequence[Figure], parts: int) -> Figure:
    left: Expr = WHOLE
    if taken:
        left = WHOLE - (add(taken).named("taken", "r_rest", "%") if len(taken) > 1 else taken[0])
    return (left / parts if parts > 1 else left).named("share", "h", "%")
