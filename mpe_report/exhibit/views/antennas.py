"""The table of named antennas. A gain that was given without one stands beside its mode."""

from ...exposure.gain import loss_of
from ...spec.model import Cable, Spec
from ..filters import number, percent, typed
from ..inventory import Inventory, UsedAntenna
from . import phrases, view


@view
class CableLine:
    """`rate` is the loss for each length, where the whole loss was worked from it."""

    loss: str
    length: str = ""
    type: str = ""
    rate: str = ""


class AntennaLine:
    """`gains` pairs each gain with its band, if it has one."""

    def __init__(self, spec: Spec, inventory: Inventory, used: UsedAntenna, has_cables: bool) -> None:
        antenna, systems = used.antenna, [use.system for use in used.uses]
        bands = {use.mode.frequency for use in used.uses}
        in_use = [each for each in antenna.ratings if not each.band or any(map(each.band.overlaps, bands))]
        # A regulator's own exhibit leaves out the bands of other markets.
        ratings = in_use if spec.report.split and in_use else antenna.ratings
        rated = [(typed(rating.gain), str(rating.band or "")) for rating in ratings]
        given = [(phrases.gains(system.gains), "") for system in systems]
        transmitters = [use.transmitter for use in used.uses if len(spec.transmitters) > 1]
        self.number = used.number if inventory.has_numbered_antennas else None
        self.name = antenna.name
        self.type = antenna.type or ""
        self.part_number = "" if antenna.part_number == antenna.name else antenna.part_number or ""
        self.manufacturer = antenna.manufacturer or ""
        self.connector = antenna.connector or ""
        self.diameter = typed(antenna.diameter)
        self.feed_diameter = typed(antenna.feed_diameter)
        self.is_integral = antenna.integral or all(system.integral for system in systems)
        self.efficiency = percent(antenna.efficiency) if antenna.efficiency else ""
        self.transmitters = list(dict.fromkeys(transmitters))
        self.gains = rated or list(dict.fromkeys(given))
        self.cables = [
            cable_line(cable) for cable in dict.fromkeys(each.cable for each in systems) if has_cables
        ]


class Antennas:
    def __init__(self, spec: Spec, inventory: Inventory) -> None:
        antennas = inventory.antennas
        uses = [use for each in antennas for use in each.uses]
        has_cables = any(use.system.cable for use in uses)
        self.lines = [AntennaLine(spec, inventory, each, has_cables) for each in antennas]
        self.count = inventory.antenna_count
        self.has_gain_range = any(gain.low is not None for use in uses for gain in use.system.gains)
        self.has_chains = any(use.mode.chains > 1 for use in uses)


def cable_line(cable: Cable | None) -> CableLine:
    loss = loss_of(cable)
    if not (cable and loss):
        return CableLine("0 dB")
    if cable.per and cable.length:
        rate = f"{number(cable.loss_db)} dB/{typed(cable.per)}"
        return CableLine("", typed(cable.length), cable.type or "", rate)
    return CableLine(f"{number(loss.value)} dB", typed(cable.length), cable.type or "")
