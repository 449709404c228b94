"""The antenna list, from the spec or from a table."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..declaration import keys_of
from ..hints import misspelt_addition
from ..model import Antenna, Band, Quantity, Rating
from ..model.antennas import ratings_in
from ..model.losses import cable_of
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted
from ..quantities.bands import read_antenna_bands
from ..reader import Values, as_scalar, build, named_entries, read_keys, read_text
from ..tables.reference import names_a_table
from ..text.nodes import Node, Pairs, Scalar
from ..text.spelling import unaccented

_DETAILS = {name: key for name, key in keys_of(Antenna).items() if name != "gain"}
_DISH = r"dish|parab|(?<!corner )reflector|\bgrid\b|cassegrain|gregorian|vsat|aperture"
_OTHER = (
    r"whip|omni|dipole|monopole|coll?inear|yagi|panel|patch|sector|pcb|\bchip|pifa|puck|\bdome|duck|stub|"
    r"blade|\brod\b|fib(er|re) ?glass|periodic|helical|helix|\bloop|corner"
)
# Where the words do not tell: no dish has so little gain, and little else that is round has so much.
_LEAST_DISH_DBI, _SURELY_DISH_DBI = 10, 20
_HIGH_GAIN = Rating(Quantity(50, 50, "dBi"))


class AntennaList:
    """An antenna with a problem is listed as None, so that its name is not also reported as unknown."""

    def __init__(self, entries: Sequence[tuple[str, Antenna | None]] = (), is_readable: bool = True) -> None:
        self.is_readable = is_readable
        self.unlisted: dict[object, Antenna] = {}
        self.all = [antenna for _, antenna in entries]
        self.sound = tuple(filter(None, self.all))
        self.by_name: dict[str, list[Antenna | None]] = {}
        for name, antenna in entries:
            self.by_name.setdefault(name, []).append(antenna)

    def offered_to(self, mode: Values) -> list[Antenna | None]:
        if "antenna" in mode:  # a table's row, which may name an antenna that is not listed
            return self.by_name.get(mode.valid["antenna"], [])
        if "gain" in mode:
            return []
        if "antennas" in mode:
            names = mode.valid.get("antennas", ())
            return [each for name in names for each in self.by_name.get(name, [None])]
        return self.all


def read_antennas(node: Node, context: ParseContext) -> AntennaList:
    if names_a_table(node):
        return AntennaList(_from_table(node, context))
    antennas: list[tuple[str, Antenna | None]] = []
    for name, (where, value) in named_entries(node, context, '"Whip: {gain: 2 dBi}"').items():
        antenna = None
        with context.reporting(where, name):
            is_incomplete = isinstance(value, Pairs) and "gain" not in value.entries
            if is_incomplete and (message := misspelt_addition(node, name, context)):
                context.report(where, message)
                continue
            values = context.once(_read_keys, value)
            antenna = _antenna(name, values, values.valid.get("gain", ()), context)
        antennas.append((name, antenna))
    return _with_true_dishes(antennas, context)


def _with_true_dishes(entries: list[tuple[str, Antenna | None]], context: ParseContext) -> AntennaList:
    is_dish = {each: _is_surely_a_dish(each) for _, each in entries if each and each.diameter}
    flat = {each: _without_aperture(each) for each, verdict in is_dish.items() if verdict is False}
    if flat:
        _warn_of_diameters([each.name for each in flat], next(iter(flat)).where["diameter"], context)
    forms = flat | {
        each: replace(each, without_aperture=_without_aperture(each))
        for each, verdict in is_dish.items()
        if verdict is None
    }
    return AntennaList([(name, each and forms.get(each, each)) for name, each in entries])


def _read_keys(node: Node, context: ParseContext) -> Values:
    return read_keys(node, keys_of(Antenna), context)


def _from_table(node: Node, context: ParseContext) -> list[tuple[str, Antenna | None]]:
    from ..tables.antenna_list import read_antenna_list  # most specs have no table, and start sooner

    antennas: list[tuple[str, Antenna | None]] = []
    not_dishes: dict[str, Where] = {}
    for label, details, gains, description in read_antenna_list(node, context):
        before = len(context.problems)
        ratings = tuple(rating for gain, band in gains for rating in _rated(gain, band, context))
        entries, is_aperture = dict(details.entries), False
        with context.reporting(details.where, "diameter"):
            is_aperture = "diameter" in entries and is_dish(description, ratings)
        if not is_aperture:
            # A whip's diameter and its radiation efficiency are not those of an aperture.
            if entries.pop("diameter", None):
                not_dishes[label.text] = details.where
            entries.pop("feed_diameter", None)
            entries.pop("efficiency", None)
        values = read_keys(Pairs(entries, details.where), _DETAILS, context)
        name = label.text
        with context.reporting(details.where, "part_number" if "part_number" in entries else "name"):
            name = read_text(label)
        values.is_sound = len(context.problems) == before
        antennas.append((name, _antenna(name, values, ratings, context)))
    if not_dishes:
        _warn_of_diameters(list(not_dishes), next(iter(not_dishes.values())), context)
    return antennas


def _rated(gain: Scalar, band: Scalar | None, context: ParseContext) -> tuple[Rating, ...]:
    bands: tuple[Band, ...] = ()
    with context.reporting(gain.where, "frequency"):
        bands = read_antenna_bands(as_scalar(band), context) if band else ()
    with context.reporting(gain.where, "gain"):
        if not gain.text:
            raise Invalid("this row has no gain. Give one, or delete the row.")
        return ratings_in(as_scalar(gain), bands)
    return ()


def _antenna(name: str, values: Values, ratings: tuple[Rating, ...], context: ParseContext) -> Antenna | None:
    for key in ("efficiency", "feed_diameter"):
        if key in values and "diameter" not in values:
            context.report(values.where[key], f'{key}: it is for a dish, so give the "diameter" too.')
    feed, dish = values.valid.get("feed_diameter"), values.valid.get("diameter")
    if feed and dish and feed.value >= dish.value:
        message = "feed_diameter: the feed must be smaller than the dish. Check both diameters."
        context.report(values.where["feed_diameter"], message)
    if not values.is_sound:
        return None
    return build(Antenna, values, name=name, ratings=ratings, cable=cable_of(values))


def is_dish(description: str, ratings: Sequence[Rating]) -> bool:
    """`description` is all that the row and the diameter's header say of the antenna."""
    words = unaccented(description)
    says_dish, says_other = bool(re.search(_DISH, words)), bool(re.search(_OTHER, words))
    if says_dish != says_other:
        return says_dish
    gain = max((rating.gain.value for rating in ratings), default=0)
    if _LEAST_DISH_DBI <= gain < _SURELY_DISH_DBI:
        advice = 'Write "dish" under "Type" if it is one, and otherwise its kind, as in "omni".'
        raise Invalid(f"a diameter counts only for a dish, and this row does not say if it is one. {advice}")
    return gain >= _SURELY_DISH_DBI


def _is_surely_a_dish(antenna: Antenna) -> bool | None:
    """By its type, else by its name, else by a high gain. None if none of them tells.

    A diameter counts only for a dish. On any other antenna it would lower the exposure.
    """
    words = antenna.type or antenna.name
    if not is_dish(words, (_HIGH_GAIN,)):  # with a high gain, only the words can deny it
        return False
    with suppress(Invalid):
        return is_dish(words, antenna.ratings) or None
    return None


def _without_aperture(antenna: Antenna) -> Antenna:
    return replace(antenna, diameter=None, efficiency=None, feed_diameter=None, written=antenna)


def _warn_of_diameters(names: Sequence[str], where: Where, context: ParseContext) -> None:
    statement = (
        f"A diameter counts only for a dish, so the far-field formula is used for "
        f"{listed(map(quoted, dict.fromkeys(names)), 'and')}."
    )
    advice = 'Remove the diameter, or give the type as "dish" if it is one.'
    context.warn("safer-reading", where, f"{statement} {advice}", statement)
