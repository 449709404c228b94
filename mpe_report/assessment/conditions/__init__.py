"""The conditions that a verdict rests on. Whoever obeys them keeps every person within that person's limit.

So each input that lowered the exposure is either built into the device, or stated here.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from ...exposure.results import Evaluation
from ...rules import RuleSet
from ...spec.model import Spec
from ..what_if import for_head_and_trunk, for_public
from .antennas import GainLimit, SolvedGain, StatedAntennas
from .by_mode import conditions_by_mode
from .distances import dish_warnings, limb_only, near_fields, separations
from .operation import (
    EveryModeApplies,
    OnlyAsListed,
    at_once,
    installation,
    raising_gains,
    unlisted_channels,
)
from .scope import Condition, scoped
from .times import able_to_share, shared_times

__all__ = ["Condition", "Conditions", "conditions_of"]

C = TypeVar("C", bound=Condition)


@dataclass(frozen=True, eq=False)
class Conditions:
    """For one rule set, and safe in each of its environments. They are in the order that the manual has.

    `public` is the evaluation behind the public's distance, where only workers were asked for. `body` is the
    one behind the distance from the head and trunk, for a device that is worn on a limb.
    """

    rules: RuleSet
    all: tuple[Condition, ...]
    public: Evaluation | None
    body: Evaluation | None

    def of(self, kind: type[C]) -> list[C]:
        return [each for each in self.all if isinstance(each, kind)]


def conditions_of(spec: Spec, evaluations: Sequence[Evaluation]) -> Conditions:
    """From one rule set's evaluations, all of which comply."""
    public = for_public(spec, evaluations[0]) if spec.environments == ("controlled",) else None
    everyone = [*evaluations, public] if public else evaluations
    is_on_limb = spec.extremity and not spec.implant
    body = for_head_and_trunk(spec, everyone) if is_on_limb else None
    by_mode = scoped(
        spec.transmitters,
        {radio.name: conditions_by_mode(spec, radio, evaluations, everyone) for radio in spec.transmitters},
    )
    gains = [each for each in by_mode if isinstance(each, GainLimit | SolvedGain)]
    antennas_differ = sum(bool(each.modes) and not each.power for each in gains) > 1
    has_own_powers = any(each.power for each in by_mode if isinstance(each, StatedAntennas | SolvedGain))
    shared = list(shared_times(spec, [*everyone, body] if body else everyone))
    stated_pools = {each.transmitters for each in shared}
    conditions = (
        *separations(spec, evaluations, public),
        *([limb_only(body)] if is_on_limb else []),
        *near_fields(everyone),
        *by_mode,
        *([EveryModeApplies()] if antennas_differ else []),
        *([OnlyAsListed()] if has_own_powers else []),
        *unlisted_channels(spec, by_mode),
        *shared,
        *at_once(spec, everyone),
        *dish_warnings(everyone),
        *installation(spec),
        *raising_gains(spec, [each for each in able_to_share(spec, everyone) if each not in stated_pools]),
    )
    return Conditions(evaluations[0].rules, conditions, public, body)
