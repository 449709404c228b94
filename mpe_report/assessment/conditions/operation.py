"""Conditions on what may be on at once, and on how the device is installed and by whom it is used."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...exposure.results import Evaluation
from ...spec.model import MOBILE_DISTANCE_CM, Spec
from .scope import AnyMode, Condition, Reader, by_band, few_mode_names


class AsEvaluated(Condition):
    """The device has no mode or frequency, and no more chains, than those that were evaluated."""


@dataclass(frozen=True)
class OneModeAtATime(Condition):
    """The modes are named if they are few. Measured ones alone are not: their names are often test states."""

    mode_names: tuple[str, ...]


@dataclass(frozen=True)
class OneAntennaAtATime(Condition):
    has_chains: bool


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
class OnlyInGroups(Condition):
    groups: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class AntennaSpacing(Condition):
    cm: float


class NoCoLocation(Condition):
    pass


@dataclass(frozen=True)
class Installation(Condition):
    """`place` is the product's `installation`, or else `fixed`."""

    place: str
    has_antenna_to_fit: bool


class MarkedArea(Condition):
    pass


class SwitchOff(Condition):
    pass


class OccupationalUse(Condition):
    pass


@dataclass(frozen=True)
class Training(Condition):
    for_every_user: bool


def unlisted_channels(radios: Iterable[Mapping[AnyMode, Sequence[Condition]]]) -> list[Condition]:
    """For each reader whose conditions differ between the test channels of a band."""
    readers: dict[Reader, None] = {}
    for own in radios:
        for band in by_band(mode for mode in own if mode.frequency.low == mode.frequency.high):
            if band[0].frequency.low < band[-1].frequency.low:
                common = set(own[band[0]]).intersection(*(own[mode] for mode in band))
                readers |= {each.reader: None for mode in band for each in own[mode] if each not in common}
    return [UnlistedChannels(reader=reader) for reader in readers]


def at_once(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Condition]:
    """Whatever was not added up may not be on together."""
    yield AsEvaluated()
    by_names: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for radio in spec.transmitters:
        if len(radio.all_modes) > 1:
            by_names[few_mode_names(radio) if radio.modes else ()].append(radio.name)
    for names, radios in by_names.items():
        scopes = [(radio,) for radio in radios] if names else [tuple(radios)]
        yield from (OneModeAtATime(names, transmitters=scope) for scope in scopes)
    modes = [mode for radio in spec.transmitters for mode in radio.modes]
    if any(len(mode.antenna_systems) > 1 for mode in modes):
        yield OneAntennaAtATime(any(mode.chains > 1 for mode in modes))
    names = tuple(radio.name for radio in spec.transmitters)
    groups = tuple(group for group in spec.groups if len(group) > 1)
    if len(names) > 1 and not any(set(group) == set(names) for group in groups):
        yield OnlyInGroups(groups) if groups else OneRadioAtATime()
    rests_on_spacing = any(group.is_spaced for each in evaluations for group in each.exemption_sums)
    if spec.antenna_spacing and rests_on_spacing:
        yield AntennaSpacing(spec.antenna_spacing.value)


def raising_gains(spec: Spec, pools: Sequence[tuple[str, ...]]) -> Iterator[RaiseOne]:
    modes = [mode for radio in spec.transmitters for mode in radio.modes]
    has_stated_gain = any(mode.antenna_systems[0].origin != "solved" for mode in modes)
    count = sum(len(radio.all_modes) for radio in spec.transmitters)
    if spec.category != "portable" and has_stated_gain and count > 1:
        yield RaiseOne(tuple(pools))


def use(spec: Spec) -> Iterator[Condition]:
    if not spec.implant:
        yield NoCoLocation()
    if spec.product.occupational_use:
        yield OccupationalUse()
    if spec.product.occupational_use or "controlled" in spec.environments:
        yield Training(spec.product.occupational_use)


def installation(spec: Spec, greatest_cm: float, has_antenna_to_fit: bool) -> Iterator[Condition]:
    place = spec.product.installation or ("fixed" if spec.category == "fixed" else None)
    if not place or (spec.category == "portable" and place != "module"):
        return
    yield Installation(place, has_antenna_to_fit)
    if place not in ("vehicle", "module"):
        if "controlled" in spec.environments:
            yield MarkedArea()
        if spec.category == "fixed" and greatest_cm > MOBILE_DISTANCE_CM:
            yield SwitchOff()
