"""A diameter counts only for a dish. On any other antenna it would lower the exposure."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..model import Antenna, Quantity, Rating
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted
from ..text.spelling import unaccented

_DISH = r"dish|parab|(?<!corner )reflector|\bgrid\b|cassegrain|gregorian|vsat|aperture"
_OTHER = (
    r"whip|omni|dipole|monopole|coll?inear|yagi|panel|patch|sector|pcb|\bchip|pifa|puck|\bdome|duck|stub|"
    r"blade|\brod\b|fib(er|re) ?glass|periodic|helical|helix|\bloop|corner"
)
# Where the words do not tell: no dish has so little gain, and little else that is round has so much.
_LEAST_DISH_DBI, _SURELY_DISH_DBI = 10, 20
_HIGH_GAIN = Rating(Quantity(50, 50, "dBi"))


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


def is_surely_a_dish(antenna: Antenna) -> bool | None:
    """By its type, else by its name, else by a high gain. None if none of them tells."""
    words = antenna.type or antenna.name
    if not is_dish(words, (_HIGH_GAIN,)):  # only its words can say no to that
        return False
    with suppress(Invalid):
        return is_dish(words, antenna.ratings) or None
    return None


def without_aperture(antenna: Antenna) -> Antenna:
    return replace(antenna, diameter=None, efficiency=None, feed_diameter=None, written=antenna)


def doubt_diameters(names: Sequence[str], where: Where, context: ParseContext) -> None:
    statement = (
        f"A diameter counts only for a dish, so the far-field formula is used for "
        f"{listed(map(quoted, dict.fromkeys(names)), 'and')}."
    )
    advice = 'Remove the diameter, or give the type as "dish" if it is one.'
    context.warn("safer-reading", where, f"{statement} {advice}", statement)
