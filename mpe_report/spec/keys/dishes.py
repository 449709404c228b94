"""A diameter counts only for a dish. On any other antenna it would lower the exposure."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..model import Antenna, Quantity, Rating
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted

_HIGH_GAIN = Rating(Quantity(50, 50, "dBi"))


def is_surely_a_dish(antenna: Antenna) -> bool | None:
    """By its type, else by its name, else by a high gain. None if none of them tells."""
    from ..tables.dishes import is_dish  # few antennas have a diameter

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
