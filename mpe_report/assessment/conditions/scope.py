"""Who is told a condition, what it holds for, and the labels that tell modes apart."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from ...spec.model import SAME_BAND, MeasuredMode, Mode, Transmitter

AnyMode = Mode | MeasuredMode
Reader = Literal["user", "installer", "applicant"]
M = TypeVar("M", bound=AnyMode)

_MOST_LISTED = 8


@dataclass(frozen=True)
class Power:
    """A mode's power as it was written, which is how it is set. `kind` is its key in the spec.

    `is_total` marks a conducted power that is shared by several chains.
    """

    value: float
    unit: str
    kind: str
    is_total: bool

    @classmethod
    def of(cls, mode: Mode) -> Power:
        is_total = mode.power_kind == "power" and mode.chains > 1
        return cls(mode.power.number, mode.power.unit, mode.power_kind, is_total)


@dataclass(frozen=True)
class Setting(Power):
    """A power to set, for each of the `carriers`. With no tolerance added, it is a ceiling and no target."""

    includes_tolerance: bool
    carriers: int = 1

    @classmethod
    def of(cls, mode: Mode) -> Setting:
        is_added = bool(mode.tolerance and mode.tolerance.value)
        return cls(**vars(Power.of(mode)), includes_tolerance=not is_added, carriers=mode.carriers)


@dataclass(frozen=True)
class ModeName:
    """It has a `power`, and then a `number`, only where that is needed to tell it from another mode."""

    name: str | None
    low_mhz: float
    high_mhz: float
    power: Power | None = None
    number: int | None = None
    band: str | None = None

    @property
    def is_named_for_its_band(self) -> bool:
        return re.sub(r"\bB(?=\d)", "Band ", self.name or "") in (self.band or "")


@dataclass(frozen=True)
class Condition:
    """One thing that its `reader` must do. No `transmitters` means the whole device, and no `modes` all.

    `labels` are the modes in short, for print: a band stands for all the modes in it.
    """

    reader: Reader = field(default="user", kw_only=True)
    transmitters: tuple[str, ...] = field(default=(), kw_only=True)
    modes: tuple[ModeName, ...] = field(default=(), kw_only=True)
    labels: tuple[ModeName, ...] = field(default=(), kw_only=True, repr=False, compare=False)

    @property
    def kind(self) -> str:
        """Its name in the record, and that of its sentence in the templates."""
        return "".join(f"_{each.lower()}" if each.isupper() else each for each in type(self).__name__)[1:]

    @property
    def stated_for_each(self) -> Literal["mode", "transmitter"] | None:
        """None if all that share the condition have it stated once."""
        return None


def told(reader: Reader, conditions: Iterable[Condition]) -> list[Condition]:
    return [replace(each, reader=reader) for each in conditions]


def few_mode_names(radio: Transmitter) -> tuple[str, ...]:
    """The modes' names, if each has its own and they are few enough to list in a sentence."""
    modes = radio.all_modes
    names = tuple(dict.fromkeys(mode.name for mode in modes if mode.name))
    return names if len(names) == len(modes) <= _MOST_LISTED else ()


def by_band(modes: Iterable[M], channel_reach: float = SAME_BAND) -> Iterator[list[M]]:
    """Ranges that overlap are one band, and so are single channels that lie close together."""
    band: list[M] = []
    top = 0.0
    for mode in sorted(modes, key=lambda mode: mode.frequency.low):
        low, high = mode.frequency.low, mode.frequency.high
        if band and low > top:
            yield band
            band = []
        band.append(mode)
        top = max(top, high * channel_reach if low == high else high)
    if band:
        yield band


def scoped(conditions: Mapping[Transmitter, Mapping[AnyMode, Sequence[Condition]]]) -> list[Condition]:
    """Each mode's conditions, stated once for all the modes and transmitters that share them."""
    found: list[Condition] = []
    shared: dict[Condition, int] = {}
    for radio, own in conditions.items():
        names, bands = _mode_names(own), {mode: band for band in map(tuple, by_band(own)) for mode in band}
        holders: dict[tuple[Condition, AnyMode | None], list[AnyMode]] = defaultdict(list)
        for mode, each in own.items():
            for condition in each:
                holders[condition, mode if condition.stated_for_each == "mode" else None].append(mode)
        for (condition, alone), modes in holders.items():
            is_whole = len(modes) == len(own) and not alone
            if is_whole and not condition.stated_for_each:
                index = shared.setdefault(condition, len(found))
                if index < len(found):
                    found[index] = replace(
                        found[index], transmitters=(*found[index].transmitters, radio.name)
                    )
                    continue
            listed = () if is_whole else tuple(dict.fromkeys(names[mode] for mode in modes))
            labels = _in_short(modes, names, bands)
            found.append(replace(condition, transmitters=(radio.name,), modes=listed, labels=labels))
    return found


def _mode_names(conditions: Mapping[AnyMode, Sequence[Condition]]) -> dict[AnyMode, ModeName]:
    """Two modes with different conditions never get the same label."""
    names = {
        mode: ModeName(mode.name, mode.frequency.low, mode.frequency.high, band=mode.frequency.name)
        for mode in conditions
    }
    numbers = {mode: number for number, mode in enumerate(conditions, 1)}

    def confusable(key: Callable[[AnyMode], Hashable]) -> list[AnyMode]:
        alike: dict[Hashable, list[AnyMode]] = defaultdict(list)
        for mode in conditions:
            alike[key(mode)].append(mode)
        runs = (run for each in alike.values() for run in by_band(each, channel_reach=1) if len(run) > 1)
        return [mode for run in runs if len({tuple(conditions[each]) for each in run}) > 1 for mode in run]

    for mode in confusable(lambda mode: mode.name):
        names[mode] = replace(names[mode], power=Power.of(mode) if isinstance(mode, Mode) else None)
    for mode in confusable(lambda mode: names[mode]):
        names[mode] = replace(names[mode], number=numbers[mode])
    return names


def _in_short(
    modes: Sequence[AnyMode], names: Mapping[AnyMode, ModeName], bands: Mapping[AnyMode, Sequence[AnyMode]]
) -> tuple[ModeName, ...]:
    in_band: dict[AnyMode, list[AnyMode]] = defaultdict(list)
    for mode in modes:
        in_band[bands[mode][0]].append(mode)
    labels: list[ModeName] = []
    for lowest, own in in_band.items():
        if len(own) < len(bands[lowest]):
            labels += (names[mode] for mode in own)
            continue
        name = lowest.name if all(mode.name == lowest.name for mode in own) else None
        high, band_names = max(mode.frequency.high for mode in own), [mode.frequency.name for mode in own]
        band = ", ".join(dict.fromkeys(filter(None, band_names))) if all(band_names) else None
        labels.append(ModeName(name, lowest.frequency.low, high, band=band))
    return tuple(dict.fromkeys(labels))
