"""The antennas, gains and cables that a mode is evaluated with."""

from collections.abc import Iterable
from dataclasses import replace

from ..gains import gain_in, ratings_inside
from ..hints import near_miss
from ..model import Antenna, AntennaSystem, Band, Cable, Quantity
from ..model.antennas import Gains
from ..model.losses import cable_of
from ..parse_context import ParseContext
from ..problems import Invalid, quoted
from ..reader import Values
from .antennas import AntennaList
from .inheritance import ModeValues

# How far from its name a band may lie: "5 GHz" reaches 5825 MHz, but "868 MHz" does not reach 902 MHz.
_NEAR_ROUND_FIGURE, _NEAR_EXACT_FIGURE = 1.2, 1.03


def resolve_antenna_name(values: ModeValues, antennas: AntennaList) -> ModeValues:
    """A table's row with no gain takes it from the list, unless its antenna is clearly not listed."""
    name = values.valid.get("antenna")
    if name is None or "gain" in values.own:
        return values
    is_unlisted = antennas.is_readable and name not in antennas.by_name
    if is_unlisted and (not antennas.all or ("gain" in values and not near_miss(name, antennas.by_name))):
        return values
    where = {key: each for key, each in values.where.items() if key not in ("gain", "antenna")}
    valid = {key: each for key, each in values.valid.items() if key not in ("gain", "antenna")}
    where["antennas"] = values.where["antenna"]
    valid["antennas"] = {name: where["antennas"]}
    own = replace(values.own, where=values.own.where | {"antennas": where["antennas"]})
    return replace(values, where=where, valid=valid, own=own)


def check_names(values: ModeValues, device: Values, context: ParseContext) -> None:
    antennas: AntennaList = device.valid["antennas"]
    for name, where in values.valid.get("antennas", {}).items():
        if not antennas.is_readable or name in antennas.by_name:
            continue
        if removal := device.removed_from("antennas").get(name):
            advice = 'Give that transmitter\'s "antennas" again beside this removal, without it.'
            context.report(removal, f"{quoted(name)} is removed here, but {where} still names it. {advice}")
            continue
        hint = 'List it under "antennas" at the top.'
        if all(each.strip() in antennas.by_name for each in name.split(",")):
            hint = 'Put ";" between names.' if where.header else f"Put several names in brackets: [{name}]."
        elif antennas.all:
            hint = context.suggestion(name, antennas.by_name)
        context.report(where, f"antennas: {quoted(name)} is not in the antenna list. {hint}")


def antenna_systems_of(
    values: ModeValues, antennas: AntennaList, needs_gain: bool
) -> tuple[AntennaSystem, ...]:
    systems, is_integral = _antenna_systems(values, antennas, needs_gain), values.valid.get("integral")
    if is_integral and values.valid.get("gain") == "max":
        raise Invalid('an integral antenna has a gain of its own. Give that in place of "max".')
    return tuple(
        replace(each, integral=True) if is_integral or (each.antenna and each.antenna.integral) else each
        for each in systems
    )


def _antenna_systems(values: ModeValues, antennas: AntennaList, needs_gain: bool) -> list[AntennaSystem]:
    cable, band = cable_of(values), values.valid.get("frequency")
    gains, offered = values.valid.get("gain"), antennas.offered_to(values)
    if gains == "max":
        if values.is_radiated:
            raise Invalid('"gain: max" needs a conducted power: a radiated figure already holds its gain.')
        return [AntennaSystem(None, (), cable, "solved")]
    no_antenna = AntennaSystem(None, (), cable, "assumed" if values.is_radiated else "unneeded")
    if "gain" not in values and "antennas" not in values and not offered and antennas.is_readable:
        if values.is_radiated or not needs_gain:
            return [no_antenna]
        message = 'there is no antenna. Give a "gain", as in 2 dBi, or list "antennas" at the top.'
        raise Invalid(message, values.where[""].lacking("gain"))
    if band is None or not values.is_sound:
        return []
    if isinstance(gains, Gains):
        return [AntennaSystem(None, _gains_in(gains, band), cable)]
    systems = _serving(filter(None, offered), band, cable)
    if offered and not systems and all(offered):
        if not needs_gain and "antennas" not in values:
            return [no_antenna]
        raise Invalid(f"no antenna serves {band}. Give one a gain in that band, or add an antenna.")
    return systems


def _gains_in(gains: Gains, band: Band) -> tuple[Quantity, ...]:
    found = tuple(gain for ratings in gains.chains if (gain := gain_in(ratings, band)))
    if len(found) < len(gains.chains):
        raise Invalid(f"no band of the antenna gain covers {band}. Add a gain for it.")
    return found


def _serving(antennas: Iterable[Antenna], band: Band, cable: Cable | None) -> list[AntennaSystem]:
    """An antenna whose range only touches the band is used if there is no other."""
    inside: list[AntennaSystem] = []
    touching: list[AntennaSystem] = []
    for antenna in antennas:
        if gain := gain_in(antenna.ratings, band):
            systems = inside if ratings_inside(antenna.ratings, band) else touching
            systems.append(AntennaSystem(antenna, (gain,), antenna.cable or cable))
        else:
            _refuse_nominal_band(antenna, band)
    return inside or touching


def _refuse_nominal_band(antenna: Antenna, band: Band) -> None:
    """An antenna rated "2.4 GHz" is meant for 2412–2462 MHz, and must not drop out of the evaluation."""
    for rating in antenna.ratings:
        rated = rating.band
        if rated is None or rated.low != rated.high:
            continue
        near = _NEAR_ROUND_FIGURE if float(f"{rated.low:.2g}") == rated.low else _NEAR_EXACT_FIGURE
        if band.low / near <= rated.low <= band.high * near:
            message = f"the antenna {quoted(antenna.name)} is rated at {rated} alone, just outside {band}."
            raise Invalid(f"{message} Give the whole range that it covers.", antenna.where[""])
