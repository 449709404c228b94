"""An antenna's keys, and how a gain is written."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from .. import limits
from ..declaration import Key, built_from, key
from ..kinds import FLAG, FRACTION, SIZE, TEXT, list_of, named, quantity
from ..parse_context import ParseContext
from ..problems import Finding, Invalid, Where
from ..quantities import units
from ..quantities.bands import read_antenna_bands, read_rated_gains
from ..quantities.figures import Band, Cable, Quantity, Rating
from ..quantities.values import read_gain
from ..reader import as_items, as_scalar
from ..text.nodes import Items, Node, Pairs, Scalar
from .losses import CABLE, CABLE_LOSS_WORDS, LOSS

_NET_GAIN = r"(?i)\bnet\b|(incl\w*|with|after|less|minus)\W+(the )?(cable|feeder|loss)"


class Interpretation(NamedTuple):
    """One way to read doubtful input: the fields that it changes, and the warnings if it is chosen."""

    changes: Mapping[str, Any]
    findings: tuple[Finding, ...] = ()


AS_WRITTEN = Interpretation({})
Choice = tuple[Interpretation, ...]  # `exposure` chooses the worst, and the first of equals


class Gains(NamedTuple):
    """Ratings for all chains alike, or for each chain."""

    chains: tuple[tuple[Rating, ...], ...]
    is_list: bool


def ratings_in(cell: Scalar, bands: tuple[Band, ...] = ()) -> tuple[Rating, ...]:
    ratings = read_rated_gains(cell, bands)
    is_net = cell.header and re.search(_NET_GAIN, cell.header)
    return tuple(replace(each, is_net=True) for each in ratings) if is_net else ratings


def _read_ratings(node: Node, context: ParseContext) -> tuple[Rating, ...]:
    """One gain, or a mapping of frequency range to gain."""
    if not isinstance(node, Pairs):
        return ratings_in(as_scalar(node))
    if not node.entries:
        raise Invalid("give a gain for each band, as in {2400-2500 MHz: 2 dBi}.")
    ratings: list[Rating] = []
    for bands, (where, gain) in node.entries.items():
        with context.reporting(where, "gain"):
            served = read_antenna_bands(Scalar(bands, where), context) or (None,)
            ratings += [Rating(read_gain(as_scalar(gain)), band) for band in served]
    return tuple(ratings)


def _read_gains(node: Node, context: ParseContext) -> Gains | Literal["max"]:
    if isinstance(node, Scalar) and node.text.strip().casefold() in ("max", "maximum"):
        return "max"
    items = as_items(node)
    if not 1 <= len(items) <= limits.CHAINS:
        raise Invalid(f"a list holds one gain for each chain, from 1 to {limits.CHAINS}.")
    if any(isinstance(item, Scalar) and re.fullmatch(r"[-−+]?\d+", item.text) for item in items[:-1]):
        advice = "a comma starts the next gain."
        raise Invalid(f"each gain in a list needs its unit, and a decimal point: {advice}")
    return Gains(tuple(_read_ratings(item, context) for item in items), isinstance(node, Items))


def _read_granted(node: Node, context: ParseContext) -> tuple[Rating, ...]:
    if not isinstance(node, Items):
        return _read_ratings(node, context)
    gains = _read_gains(node, context)
    assert gains != "max"
    return tuple(replace(each, chain=place) for place, own in enumerate(gains.chains) for each in own)


_BY_BAND = named(quantity(units.GAIN))._replace(offer="For each band", noun="band")
GAIN = quantity(units.GAIN)._replace(read=_read_ratings, also=(_BY_BAND,))
_BY_CHAIN = list_of(GAIN)._replace(offer="For each chain", noun="chain")
GAIN_OF_CHAINS = GAIN._replace(read=_read_gains, choices=("max",), also=(_BY_BAND, _BY_CHAIN))
GRANTED_GAIN = GAIN._replace(read=_read_granted, also=GAIN_OF_CHAINS.also)
INTEGRAL_WORDS = "internal, built-in, embedded"


# fmt: off
@dataclass(frozen=True, eq=False, kw_only=True)
class Antenna:
    """`written` is the antenna as it was written, where a safer reading of it is evaluated."""

    name: str
    where: Mapping[str, Where] = field(repr=False)
    type: str | None = key(
        TEXT, "Type", 'The kind of antenna. "mpe-report diff" compares gains within a type.', "dipole",
        common=True)
    part_number: str | None = key(
        TEXT, "Part number", "The antenna's part number.",
        common=True, also_called="model, model number, pn, part no")
    manufacturer: str | None = key(
        TEXT, "Manufacturer", "Who makes the antenna.", also_called="brand, vendor, maker")
    connector: str | None = key(TEXT, "Connector", "The antenna's connector.")
    ratings: tuple[Rating, ...] = key(
        GAIN, "Gain", "The peak gain, from the antenna's datasheet. It may be given for each band.", "2 dBi",
        name="gain", required=True, common=True, worse="higher", also_called="dbi, g", see="#gains")
    cable: Cable | None = built_from(
        default=None,
        cable_loss=Key(
            LOSS, "Cable loss",
            "The loss of this antenna's own cable. It replaces the transmitter's; the two never add.", "1 dB",
            common=True, one_of="cable", worse="lower", also_called=CABLE_LOSS_WORDS),
        cable=Key(
            CABLE, "Cable", 'A cable\'s length and loss, in place of "cable_loss".',
            one_of="cable", see="#cable", topic="Cable"))
    diameter: Quantity | None = key(
        SIZE, "Diameter",
        "A dish's diameter. The beam is then evaluated region by region. On any other antenna the diameter "
        "is left out, with a warning.", "1.2 m",
        also_called="size, aperture, dish size", see="input.md#input-that-reads-two-ways", topic="Dish")
    efficiency: float | None = key(
        FRACTION, "Efficiency",
        "A dish's aperture efficiency, from its datasheet. An efficiency below 75 % of the calculated one "
        "is ignored.", "65 %", otherwise="calculated from the gain", worse="higher", topic="Dish")
    feed_diameter: Quantity | None = key(
        SIZE, "Feed diameter",
        "The diameter of a dish's subreflector or feed flange. The density there is then given too.", "22 cm",
        also_called="subreflector, subreflector diameter, flange diameter", topic="Dish")
    integral: bool = key(
        FLAG, "Integral", "Whether users cannot change the antenna. The manual then sets no gain for it.",
        default=False, also_called=INTEGRAL_WORDS, asks="Is the antenna built in?")
    written: "Antenna | None" = None
    without_aperture: "Antenna | None" = None  # its other form, if it may or may not be a dish
# fmt: on


@dataclass(frozen=True, slots=True, eq=False)
class AntennaSystem:
    """An antenna or a bare gain, with its cable. `gains` holds one for all chains, or one for each."""

    antenna: Antenna | None
    gains: tuple[Quantity, ...]
    cable: Cable | None
    origin: Literal["stated", "solved", "assumed", "unneeded"] = "stated"
    integral: bool = False
    choices: tuple[Choice, ...] = ()
