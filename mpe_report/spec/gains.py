"""An antenna's gain in a band."""

from collections.abc import Iterable

from .model import Band, Quantity, Rating
from .quantities import units


def gain_in(ratings: Iterable[Rating], band: Band) -> Quantity | None:
    """The highest gain in the band, or None if the antenna does not serve the band."""
    return max(_gains_in(ratings, band), key=lambda gain: gain.value, default=None)


def least_gain_in(ratings: Iterable[Rating], band: Band) -> Quantity | None:
    """The lowest gain in the band. For 3–10 dBi, that is 3 dBi."""
    lowest = (
        gain if gain.low is None else Quantity(units.convert(gain.low, gain.unit, "dBi"), gain.low, gain.unit)
        for gain in _gains_in(ratings, band)
    )
    return min(lowest, key=lambda gain: gain.value, default=None)


def ratings_inside(ratings: Iterable[Rating], band: Band) -> list[Rating]:
    """The ratings that share more than an edge with the band."""
    return [
        each
        for each in ratings
        if not each.band or (each.band.overlaps(band) and not each.band.touches(band))
    ]


def _gains_in(ratings: Iterable[Rating], band: Band) -> list[Quantity]:
    """A rating that only touches the band counts if there is no other."""
    near = [each for each in ratings if not each.band or each.band.overlaps(band)]
    return [each.gain for each in ratings_inside(near, band) or near]
