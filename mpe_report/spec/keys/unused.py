"""Every figure that was written is accounted for: a row uses it, or a finding names it.

Bases, variants and tables are merged by now, so one check serves them all.
"""

import math
from collections.abc import Sequence

from ..declaration import fields_of, keys_of
from ..gains import gain_in
from ..model import POWER_KINDS, Band, Cable, MeasuredMode, Mode, NamedLoss, Quantity, TalkCycle
from ..model.averaging import Duty
from ..model.losses import cable_of
from ..parse_context import ParseContext
from ..problems import Where, listed
from ..quantities.powers import tolerance_db
from ..reader import Values
from .antennas import AntennaList
from .inheritance import ModeValues

Built = tuple[ModeValues, Mode | None]

_KEYS = keys_of(Mode)
_FIGURES = {name for name, key in _KEYS.items() if key.kind.shape not in ("text", "lines")}
_UNUSED_BY_A_RESULT = _FIGURES - {*fields_of(MeasuredMode), "measured_exposure"}
_CHANNEL_MARGIN = 1.03  # a band reaches a little past its outer channels


def account_for(
    transmitter: str, modes: Sequence[Built], antennas: AntennaList, context: ParseContext
) -> None:
    written = [values for values, _ in modes]
    shared = written[0].transmitter
    for key in shared.valid:
        is_inherited = any(key in each and key not in each.own for each in written)
        if key in _FIGURES and not is_inherited and _would_raise(key, shared, written, antennas):
            advice = "Change it in the modes, or remove it here."
            message = f'{transmitter}: this "{key}" is not used, because every mode has its own. {advice}'
            context.warn("unused-value", shared.where[key], message)
    _account_for_cables(transmitter, modes, context)
    _account_beside_results(transmitter, modes, context)


def _would_raise(key: str, shared: Values, modes: Sequence[ModeValues], antennas: AntennaList) -> bool:
    if key == "frequency":
        return not _is_covered(shared.valid[key], [each.valid[key] for each in modes if key in each.valid])
    return _is_higher([_rise(key, shared, mode, antennas) for mode in modes])


def _is_higher(rises: Sequence[float]) -> bool:
    """Whether the unused figure is worse than a figure that replaces it, and equals none of them."""
    return any(rise > 0 for rise in rises) and not any(abs(rise) < 1e-9 for rise in rises)


def _rise(key: str, shared: Values, mode: ModeValues, antennas: AntennaList) -> float:
    """Positive if the transmitter's figure may give more exposure than the mode's, and 0 if it is equal."""
    if key in POWER_KINDS:
        theirs, own = shared.valid[key], mode.valid.get(key)
        if own is None or theirs.measured_at != own.measured_at:
            return 1
        return math.log(theirs.level.value / own.level.value)
    if key in ("gain", "antennas"):
        gain, own_gain = (_highest_gain(each, mode, antennas) for each in (shared, mode))
        return 0 if gain == own_gain else 1 if math.inf in (gain, own_gain) else gain - own_gain
    if _KEYS[key].one_of == "cable":
        return _loss(cable_of(mode)) - _loss(cable_of(shared))
    size, own_size = _size(shared.valid[key]), _size(mode.valid.get(key))
    if _KEYS[key].worse is None or size is None or own_size is None:
        return 0 if shared.valid[key] == mode.valid.get(key) else 1
    return size - own_size if _KEYS[key].worse == "higher" else own_size - size


def _size(value: object) -> float | None:
    match value:
        case int() | float():
            return float(value)
        case Quantity():
            return tolerance_db(value) if value.unit == "%" else value.value
        case Duty():
            return value.share
        case TalkCycle():
            return value.transmit / (value.transmit + value.receive)
        case tuple() if all(isinstance(each, NamedLoss) for each in value):
            return float(sum(each.loss_db for each in value))
    return None


def _is_covered(band: Band, own: Sequence[Band]) -> bool:
    return (
        any(each.overlaps(band) for each in own)
        and min(each.low for each in own) <= band.low * _CHANNEL_MARGIN
        and max(each.high for each in own) * _CHANNEL_MARGIN >= band.high
    )


def _highest_gain(values: Values, mode: ModeValues, antennas: AntennaList) -> float:
    gains = values.valid.get("gain")
    if gains == "max":
        return math.inf
    rated = gains.chains if gains else [each.ratings for each in antennas.offered_to(values) if each]
    found = (gain_in(ratings, mode.valid["frequency"]) for ratings in rated)
    return max((gain.value for gain in found if gain), default=-math.inf)


def _loss(cable: Cable | None) -> float:
    return cable.total_db if cable else 0


def _account_for_cables(transmitter: str, modes: Sequence[Built], context: ParseContext) -> None:
    """An antenna's own cable replaces the transmitter's and the mode's."""
    rises: dict[Where, list[float]] = {}
    for values, mode in modes:
        if mode and (cable := cable_of(values)):
            own = (system.antenna and system.antenna.cable for system in mode.antenna_systems)
            where = values.where.get("cable") or values.where["cable_loss"]
            rises.setdefault(where, []).extend(each.total_db - cable.total_db if each else 0 for each in own)
    for where in (where for where, each in rises.items() if _is_higher(each)):
        advice = "Change it on the antennas, or remove it here. The two never add."
        message = f"{transmitter}: this cable loss is not used, because every antenna has its own. {advice}"
        context.warn("unused-value", where, message)


def _account_beside_results(transmitter: str, modes: Sequence[Built], context: ParseContext) -> None:
    """Nothing changes a measured result, so the figures beside it are used only if they are shown."""
    shown = {key for values, mode in modes if mode for key in values.valid if key not in values.own}
    for values in (values for values, mode in modes if mode is None):
        keys = [
            key
            for key, value in values.valid.items()
            if key in _UNUSED_BY_A_RESULT
            and (key in values.own or key not in shown)
            and (key != "tolerance" or value.value)
        ]
        if keys:
            names = listed((f'"{key}"' for key in keys), "and")
            advice = "Give the result at the highest tune-up power, and remove the rest."
            message = f"{transmitter}: a measured result is used as it stands, without {names}. {advice}"
            context.warn("unused-value", values.where[keys[0]], message)
