"""From the gain that was written down to the numeric gain after the cable."""

from dataclasses import dataclass

from ..equation import Expr, Figure, Number, add, greatest, log10
from ..rules import physics
from ..spec.model import AntennaSystem, Cable, Mode, Quantity

# KDB 662911 D01 adds no array gain to the power of up to four 802.11 chains that use CDD.
_MOST_CDD_CHAINS_WITHOUT_GAIN = 4
_CDD_ARRAY_GAIN = Number(3, "dB")


@dataclass(frozen=True, slots=True, eq=False)
class Gain:
    """`directional` is in dBi before the cable, for all chains together. `loss` is all that lies between."""

    directional: Figure
    loss: Figure | None
    numeric: Figure


def gain_of(system: AntennaSystem, mode: Mode) -> Gain:
    return with_loss(_directional(system, mode), system_loss(system, mode))


def system_loss(system: AntennaSystem, mode: Mode) -> Figure | None:
    """The cable's loss and the named ones, such as a duplexer's."""
    cable = loss_of(system.cable, "L_c" if mode.losses else "L")
    named = [
        Figure("named_loss", f"L_{number}", each.loss_db, "dB") for number, each in enumerate(mode.losses, 1)
    ]
    losses = [cable, *named] if cable else named
    if len(losses) > 1:
        return add(losses).named("total_loss", "L", "dB")
    return losses[0] if losses else None


def with_loss(directional: Figure, loss: Figure | None) -> Gain:
    net = (directional - loss).named("net_gain", "G", "dBi") if loss else directional
    return Gain(directional, loss, (10 ** (net / 10)).named("numeric_gain", "G_n"))


def loss_of(cable: Cable | None, symbol: str = "L") -> Figure | None:
    if cable is None:
        return None
    if cable.per is None or cable.length is None:
        return Figure("cable_loss", symbol, cable.loss_db, "dB")
    if cable.per.unit == cable.length.unit:
        unit, length, per = cable.per.unit, cable.length.number, cable.per.number
    else:
        unit, length, per = "m", cable.length.value / 100, cable.per.value / 100
    rated = Figure("rated_loss", "L_0", cable.loss_db, "dB")
    share = Figure("cable_length", "l", length, unit) / Figure("rated_length", "l_0", per, unit)
    return (rated * share).named("cable_loss", symbol, "dB")


def array_gain(mode: Mode) -> Expr | None:
    """What the chains add to the gain of each antenna, if the antennas are alike."""
    if mode.cdd:
        return _CDD_ARRAY_GAIN if mode.chains > _MOST_CDD_CHAINS_WITHOUT_GAIN else None
    return 10 * log10(Figure("chains", "N", mode.chains)) if mode.correlated and mode.chains > 1 else None


def array_gain_db(mode: Mode) -> float:
    gain = array_gain(mode)
    return gain.value if gain else 0.0


def _in_dbi(gain: Quantity, symbol: str) -> Figure:
    if gain.unit in ("dBi", "dBic"):
        return Figure("antenna_gain", symbol, gain.value, "dBi")
    if gain.unit == "dBd":
        dbd = Figure("antenna_gain", f"{symbol},dBd", gain.number, "dBd")
        return (dbd + physics.DIPOLE_GAIN).named("gain_in_dbi", symbol, "dBi")
    numeric = Figure("antenna_gain_numeric", f"{symbol},num", gain.number)
    return (10 * log10(numeric)).named("gain_in_dbi", symbol, "dBi")


def _directional(system: AntennaSystem, mode: Mode) -> Figure:
    """KDB 662911 D01. The gain applies to the power of all chains together."""
    chains = Figure("chains", "N", mode.chains)
    if not system.gains:
        return Figure("assumed_gain", "G_ant", 0.0, "dBi")
    is_one_gain = len(system.gains) == 1
    gains = [_in_dbi(gain, "G_ant" if is_one_gain else f"G_{n}") for n, gain in enumerate(system.gains, 1)]
    if is_one_gain or mode.cdd:
        highest, added = greatest(*gains), array_gain(mode)
        if is_one_gain and not added:
            return gains[0]
        return (highest + added if added else highest).named("directional_gain", "G_dir", "dBi")
    if mode.correlated:
        summed = add(10 ** (gain / 20) for gain in gains).named("amplitude_sum", "g_a") ** 2
    else:
        summed = add(10 ** (gain / 10) for gain in gains).named("gain_sum", "g_p")
    return (10 * log10(summed / chains)).named("directional_gain", "G_dir", "dBi")
