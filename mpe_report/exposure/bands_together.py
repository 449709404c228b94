"""A transmitter whose separate bands are on at once is evaluated as one transmitter for each band."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, fields, replace
from typing import TypeVar

from ..spec.model import Band, MeasuredMode, Mode, Spec, Transmitter
from ..spec.quantities.band_names import WIFI_6, WIFI_BANDS, bands_beside

AnyMode = TypeVar("AnyMode", Mode, MeasuredMode)

# Test channels are one band if each is within this ratio of the next: 2402 and 2480 MHz are, 5320 and
# 5500 MHz are not. Land mobile bands are wider, with channels such as 136, 155 and 174 MHz.
_NEXT_CHANNEL = 1 + 1 / 30
_NEXT_LAND_MOBILE_CHANNEL = 1.15
_HIGHEST_LAND_MOBILE_MHZ = 520
_WIDEST = 1.3  # a range whose ends are further apart holds several bands, and so claims no channel


@dataclass(frozen=True, eq=False, kw_only=True)
class OneBand(Transmitter):
    """The modes in one band of the transmitter that the spec names `whole`."""

    whole: str


def written_name(radio: Transmitter) -> str:
    return radio.whole if isinstance(radio, OneBand) else radio.name


def with_bands_added(spec: Spec, names: Collection[str] | None = None) -> Spec:
    """Each band joins every group of its transmitter. By default, for those that say `bands_together`."""
    taken = {radio.name for radio in spec.transmitters}
    parts = {
        radio.name: list(_by_band(radio, taken))
        if (radio.bands_together if names is None else radio.name in names)
        else [radio]
        for radio in spec.transmitters
    }
    if all(len(each) == 1 for each in parts.values()):
        return spec
    return replace(
        spec,
        transmitters=tuple(part for each in parts.values() for part in each),
        groups=tuple(tuple(part.name for name in group for part in parts[name]) for group in spec.groups),
    )


def separate_bands(radio: Transmitter) -> list[list[Band]]:
    """The modes' frequencies, by band. The ranges of one band all overlap, so a wide mode joins no bands."""
    homes = {mode.frequency: _home(mode) for mode in radio.all_modes}
    spans: dict[Band, list[Band]] = {}
    for frequency in sorted(homes, key=_ends):
        if (home := homes[frequency]).low < home.high:
            spans.setdefault(home, []).append(frequency)
    for run in _channel_runs(each for each in homes.values() if each.low == each.high):
        span = Band(run[0].low, run[-1].high)
        holders = (
            each for each in spans if each.low <= span.low and span.high <= each.high <= _WIDEST * each.low
        )
        spans.setdefault(next(holders, span), []).extend(run)
    bands: list[list[Band]] = []
    end = 0.0
    for span in sorted(spans, key=_ends):
        if span.low >= end:  # ranges that only touch are separate
            end = span.high
            bands.append([])
        bands[-1] += spans[span]
    return bands


def _home(mode: Mode | MeasuredMode) -> Band:
    """A channel stands for the band that is named beside it, or for the 6 GHz band if it lies there."""
    if (channel := mode.frequency).low < channel.high:
        return channel
    named = [each for each in channel.beside or bands_beside([mode.name or ""]) if each not in WIFI_BANDS]
    return next((each for band in (*named, WIFI_6) for each in band.links if each.holds(channel)), channel)


def _ends(band: Band) -> tuple[float, float]:
    return band.high, band.low


def _channel_runs(channels: Iterable[Band]) -> list[list[Band]]:
    runs: list[list[Band]] = []
    for channel in sorted(channels, key=lambda each: each.low):
        step = _NEXT_LAND_MOBILE_CHANNEL if channel.low <= _HIGHEST_LAND_MOBILE_MHZ else _NEXT_CHANNEL
        if not runs or channel.low > step * runs[-1][-1].low:
            runs.append([])
        runs[-1].append(channel)
    return runs


def _by_band(radio: Transmitter, taken: set[str]) -> Iterator[Transmitter]:
    bands = separate_bands(radio)
    if len(bands) == 1:
        yield radio
        return
    keys = {each.name: getattr(radio, each.name) for each in fields(radio)}
    for band in bands:
        name = f"{radio.name} ({Band(min(each.low for each in band), max(each.high for each in band))})"
        while name in taken:
            name += "′"
        modes, measured_modes = _in(band, radio.modes), _in(band, radio.measured_modes)
        yield replace(
            OneBand(**keys, whole=radio.name), name=name, modes=modes, measured_modes=measured_modes
        )


def _in(band: Collection[Band], modes: Iterable[AnyMode]) -> tuple[AnyMode, ...]:
    return tuple(mode for mode in modes if mode.frequency in band)
