"""What lies between the radio and its antenna: a cable, and named losses such as a duplexer."""

from dataclasses import dataclass, replace

from ..declaration import key, keys_of
from ..kinds import SIZE, TEXT, named, quantity, record
from ..parse_context import ParseContext
from ..problems import Invalid
from ..quantities import units
from ..quantities.figures import Cable, Quantity
from ..quantities.remarks import is_maximum
from ..quantities.values import read_cable_rate, read_loss
from ..reader import Values, as_scalar, build, read_keys
from ..text.nodes import Node


@dataclass(frozen=True, slots=True)
class NamedLoss:
    name: str
    loss_db: float
    spread: tuple[float, float] | None = None


# fmt: off
@dataclass(frozen=True)
class CableRun:
    loss: Cable = key(
        quantity(units.LOSS, read_cable_rate), "Loss",
        "The cable's whole loss, or the loss for a length from its datasheet.", "3.3 dB/100 ft",
        required=True, common=True, worse="lower")
    length: Quantity | None = key(
        SIZE, "Length", 'The cable\'s length. It is required if "loss" is for a length.', "30 ft",
        common=True, worse="lower")
    type: str | None = key(TEXT, "Type", "The kind of cable.", "LMR-240")
# fmt: on


def _read_cable(node: Node, context: ParseContext) -> Cable | None:
    values = read_keys(node, keys_of(CableRun), context)
    if not values.is_sound:
        return None
    run = build(CableRun, values)
    cable = replace(run.loss, length=run.length, type=run.type)
    if cable.per and not cable.length:
        raise Invalid('a loss for each length needs the cable\'s "length", as in length: 30 ft.')
    greatest = cable.spread[1] if cable.spread else cable.loss_db
    if replace(cable, loss_db=greatest).total_db > units.LOSS.highest:
        raise Invalid(f"the loss comes to over {units.LOSS.highest} dB. Check the length and the loss.")
    if cable.per and greatest and is_maximum(as_scalar(values.pairs.entries["length"].value)):
        return replace(cable, spread=(0, greatest))
    return cable


def _read_losses(node: Node, context: ParseContext) -> tuple[NamedLoss, ...]:
    losses = tuple(NamedLoss(name, loss.loss_db, loss.spread) for name, loss in _BY_NAME.read(node, context))
    if sum(each.loss_db for each in losses) > units.LOSS.highest:
        raise Invalid(f"they come to over {units.LOSS.highest} dB. Check each of them.")
    return losses


def cable_of(values: Values) -> Cable | None:
    cable: Cable | None = values.valid.get("cable") or values.valid.get("cable_loss")
    return cable


LOSS = quantity(units.LOSS, read_loss)
CABLE = record(CableRun)._replace(read=_read_cable)
_BY_NAME = named(LOSS, "{Duplexer: 1.5 dB}")
NAMED_LOSSES = _BY_NAME._replace(read=_read_losses, noun="loss")
CABLE_LOSS_WORDS = "loss, attenuation, feeder loss, feed line loss, line loss, insertion loss"
