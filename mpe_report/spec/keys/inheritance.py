"""A mode's keys, with those that it inherits from its transmitter."""

from dataclasses import dataclass

from ..declaration import alternatives, keys_of
from ..model import POWER_KINDS, Mode, PowerKind
from ..reader import Values

# A mode's "eirp" replaces the transmitter's "power", and so on for each set of alternatives.
_ALTERNATIVES = alternatives(keys_of(Mode)).values()


@dataclass(kw_only=True)
class ModeValues(Values):
    """A mode's keys, with all that it inherits. `own` and `transmitter` hold what each level wrote."""

    own: Values
    transmitter: Values

    @property
    def power_kind(self) -> PowerKind | None:
        return next((key for key in POWER_KINDS if key in self), None)

    @property
    def is_radiated(self) -> bool:
        return self.power_kind not in (None, "power", "power_per_chain")

    @property
    def is_measured(self) -> bool:
        return "measured_exposure" in self


def inherit(transmitter: Values, mode: Values) -> ModeValues:
    replaced = set(mode.where).union(
        *(keys for keys in _ALTERNATIVES if not mode.where.keys().isdisjoint(keys))
    )
    return ModeValues(
        {key: where for key, where in transmitter.where.items() if key not in replaced} | mode.where,
        {key: value for key, value in transmitter.valid.items() if key not in replaced} | mode.valid,
        transmitter.is_sound and mode.is_sound,
        own=mode,
        transmitter=transmitter,
    )
