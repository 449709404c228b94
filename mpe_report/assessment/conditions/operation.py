"""Conditions on what may be on at once, and on how the device is installed and by whom it is used."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...exposure.results import Evaluation
from ...spec.model import Spec
from .scope import Condition, all_modes, few_mode_names


@dataclass(frozen=True)
class OneModeAtATime(Condition):
    """The modes are named if they are few. Measured ones alone are not: their names are often test states."""

    mode_names: tuple[str, ...]


@dataclass(frozen=True)
class OneAntennaAtATime(Condition):
    has_chains: bool


class EveryModeApplies(Condition):
    """One antenna may serve modes whose conditions differ."""


class OnlyAsListed(Condition):
    """Where antennas have powers of their own, what no condition covers is not thereby free."""


class UnlistedChannels(Condition):
    """Conditions that name test channels hold for those between them. No other was evaluated."""


@dataclass(frozen=True)
class RaiseOne(Condition):
    """It goes with the highest gains, each of which was found with all other modes as stated.

    A raised gain leaves no margin, so each of the `pools` of transmitters must then share its time.
    """

    pools: tuple[tuple[str, ...], ...]


class OneRadioAtATime(Condition):
    pass


@dataclass(frozen=True)
class AllTogether(Condition):
    names: tuple[str, ...]


@dataclass(frozen=True)
class OnlyInGroups(Condition):
    groups: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class AntennaSpacing(Condition):
    cm: float


class NoCoLocation(Condition):
    pass


@dataclass(frozen=True)
class Installation(Condition):
    """`place` is the product's `installation`, or else `portable` or `fixed`."""

    place: str


class MarkedArea(Condition):
    pass


class SwitchOff(Condition):
    pass


class OccupationalUse(Condition):
    pass


@dataclass(frozen=True)
class Training(Condition):
    for_every_user: bool


def unlisted_channels(spec: Spec, by_mode: Sequence[Condition]) -> Iterator[UnlistedChannels]:
    several = {radio.name for radio in spec.transmitters if len(all_modes(radio)) > 1}
    named = (mode for each in by_mode if several.intersection(each.transmitters) for mode in each.modes)
    if any(mode.low_mhz == mode.high_mhz for mode in named):
        yield UnlistedChannels()


def at_once(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Condition]:
    """Whatever was not added up may not be on together."""
    by_names: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for radio in spec.transmitters:
        if len(all_modes(radio)) > 1:
            by_names[few_mode_names(radio) if radio.modes else ()].append(radio.name)
    for names, radios in by_names.items():
        scopes = [(radio,) for radio in radios] if names else [tuple(radios)]
        yield from (OneModeAtATime(names, transmitters=scope) for scope in scopes)
    modes = [mode for radio in spec.transmitters for mode in radio.modes]
    if any(len(mode.antenna_systems) > 1 for mode in modes):
        yield OneAntennaAtATime(any(mode.chains > 1 for mode in modes))
    names = tuple(radio.name for radio in spec.transmitters)
    groups = tuple(group for group in spec.groups if len(group) > 1)
    if len(names) > 1:
        yield AllTogether(names) if names in groups else OnlyInGroups(groups) if groups else OneRadioAtATime()
    rests_on_spacing = any(group.is_spaced for each in evaluations for group in each.exemption_sums)
    if spec.antenna_spacing and rests_on_spacing:
        yield AntennaSpacing(spec.antenna_spacing.value)
    if not spec.implant:
        yield NoCoLocation()


def raising_gains(spec: Spec, pools: Sequence[tuple[str, ...]]) -> Iterator[RaiseOne]:
    modes = [mode for radio in spec.transmitters for mode in radio.modes]
    has_stated_gain = any(mode.antenna_systems[0].origin != "solved" for mode in modes)
    count = sum(len(all_modes(radio)) for radio in spec.transmitters)
    if spec.category != "portable" and has_stated_gain and count > 1:
        yield RaiseOne(tuple(pools))


def installation(spec: Spec) -> Iterator[Condition]:
    place, has_workers = spec.product.installation, "controlled" in spec.environments
    if spec.category == "portable" and place != "module":
        place = None if spec.implant else "portable"
    elif spec.category == "fixed":
        place = place or "fixed"
    if place:
        yield Installation(place)
    if place in ("outdoor", "indoor", "fixed"):
        yield from (MarkedArea(), SwitchOff()) if has_workers else (SwitchOff(),)
    if spec.product.occupational_use:
        yield OccupationalUse()
    if spec.product.occupational_use or has_workers:
        yield Training(spec.product.occupational_use)
