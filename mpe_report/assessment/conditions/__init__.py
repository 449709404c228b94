"""The conditions that a verdict rests on, each with its reader.

While the device keeps to what the applicant declares, whoever obeys the manual keeps every person within
that person's limit.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from ...exposure.results import Evaluation
from ...rules import RuleSet
from ...spec.model import Spec
from ..what_if import for_head_and_trunk, for_public
from .antennas import FixedAntenna
from .bands import band_powers
from .by_mode import conditions_by_mode
from .distances import (
    FromEveryAntenna,
    Separation,
    against_the_body,
    dish_warnings,
    limb_only,
    near_fields,
    separations,
)
from .operation import at_once, installation, raising_gains, unlisted_channels, use
from .scope import Condition, Reader, scoped, told
from .times import able_to_share, shared_times

__all__ = ["Condition", "Conditions", "conditions_of"]

C = TypeVar("C", bound=Condition)


@dataclass(frozen=True, eq=False)
class Conditions:
    """For one rule set, and safe in each of its environments.

    `public` is the evaluation behind the public's distance, where only workers were asked for. `body` is the
    one behind the distance from the head and trunk, for a device that is worn on a limb.
    """

    rules: RuleSet
    all: tuple[Condition, ...]
    public: Evaluation | None
    body: Evaluation | None

    def of(self, kind: type[C]) -> list[C]:
        return [each for each in self.all if isinstance(each, kind)]

    def read_by(self, reader: Reader) -> list[Condition]:
        return [each for each in self.all if each.reader == reader]


def conditions_of(spec: Spec, evaluations: Sequence[Evaluation]) -> Conditions:
    """From one rule set's evaluations, all of which comply."""
    public = for_public(spec, evaluations[0]) if spec.environments == ("controlled",) else None
    everyone = [*evaluations, public] if public else evaluations
    is_on_limb = spec.extremity and not spec.implant
    body = for_head_and_trunk(spec, everyone) if is_on_limb else None
    touching = against_the_body(spec, everyone)
    distances = [
        replace(each, may_touch=bool(touching)) if isinstance(each, Separation) else each
        for each in separations(spec, evaluations, public)
    ]
    radios = {radio: conditions_by_mode(spec, radio, evaluations, everyone) for radio in spec.transmitters}
    by_mode = scoped(radios)
    shared = list(shared_times(spec, [*everyone, *touching, *filter(None, [body])]))
    unshared = [pool for pool in able_to_share(spec, everyone) if all(s.transmitters != pool for s in shared)]
    greatest_cm = max(each.distances_cm[-1] for each in everyone)
    has_antenna_to_fit = any(each.reader == "installer" for each in by_mode)
    has_both_kinds = has_antenna_to_fit and any(isinstance(each, FixedAntenna) for each in by_mode)
    has_common_distance = any(isinstance(each, Separation) and not each.transmitters for each in distances)
    conditions = (
        *distances,
        *([FromEveryAntenna()] if has_both_kinds and has_common_distance else []),
        *([limb_only(body)] if is_on_limb else []),
        *near_fields(everyone),
        *dish_warnings(spec, everyone),
        *told("installer", installation(spec, greatest_cm, has_antenna_to_fit)),
        *by_mode,
        *unlisted_channels(radios.values()),
        *shared,
        *use(spec),
        *band_powers(spec, evaluations),
        *told("applicant", [*at_once(spec, everyone), *raising_gains(spec, unshared)]),
    )
    return Conditions(evaluations[0].rules, conditions, public, body)
