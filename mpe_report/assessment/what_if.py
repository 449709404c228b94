"""Evaluations that the spec did not ask for, but that a safe condition or a finding needs."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from ..exposure.bands_together import with_bands_added
from ..exposure.evaluation import evaluate_under
from ..exposure.gain import array_gain_db
from ..exposure.markets import under
from ..exposure.results import Evaluation
from ..spec.model import AntennaSystem, Environment, Mode, Quantity, Spec


def for_public(spec: Spec, for_workers: Evaluation) -> Evaluation | None:
    """At the least distance for the general public. None if a measured result is over their limit."""
    device = _as_evaluated(spec, for_workers)
    if spec.category == "portable":
        return _at_least_distance(device, for_workers, "uncontrolled")
    evaluation = evaluate_under(_unclaimed(device), for_workers.rules, "uncontrolled")
    return evaluation if evaluation.complies else None


def for_head_and_trunk(spec: Spec, on_limb: Sequence[Evaluation]) -> Evaluation | None:
    """Without the allowance for a limb, at the least distance that serves each of these evaluations."""
    if any(row.mode.sar for row in on_limb[0].measured):
        return None  # SAR over 10 g of a limb says nothing of the head or trunk
    found = [
        _at_least_distance(replace(_as_evaluated(spec, each), extremity=False), each, each.environment)
        for each in on_limb
    ]
    return max(filter(None, found), key=lambda each: each.distances_cm[-1]) if all(found) else None


def without_usage(spec: Spec, evaluation: Evaluation) -> Evaluation:
    return evaluate_under(
        _always_on(_as_evaluated(spec, evaluation)), evaluation.rules, evaluation.environment
    )


def with_bands_on_together(
    spec: Spec, evaluation: Evaluation, names: Collection[str]
) -> tuple[Spec, Evaluation]:
    device = with_bands_added(_as_evaluated(spec, evaluation), names)
    return device, evaluate_under(device, evaluation.rules, evaluation.environment)


def at_least_exempt_distance(spec: Spec, evaluation: Evaluation) -> Evaluation:
    """A portable device, as `distance: min` would judge it."""
    return evaluate_under(
        replace(spec, distances={}, regulator_distances={}), evaluation.rules, evaluation.environment
    )


def _at_least_distance(device: Spec, judged: Evaluation, environment: Environment) -> Evaluation | None:
    """The first that complies: at the claimed distance, at the least exempt one, or by power density."""
    tries = [device, _unclaimed(device)]
    has_gains = all(row.system.origin != "unneeded" for row in judged.rows)
    if has_gains and not judged.measured and not device.implant:
        tries.append(replace(_always_on(_unclaimed(device)), category="mobile", extremity=False))
    evaluations = (evaluate_under(each, judged.rules, environment) for each in tries)
    return next((each for each in evaluations if each.complies), None)


def _as_evaluated(spec: Spec, evaluation: Evaluation) -> Spec:
    """With the distance and the gains that were solved written in, for either environment."""
    spec = under(spec, evaluation.rules.name)
    solved = {row.mode: row.emission.gain.directional.value for row in evaluation.rows if row.solved_gain}

    def with_gain(mode: Mode) -> Mode:
        if mode not in solved:
            return mode
        each = solved[mode] - array_gain_db(mode)
        system = AntennaSystem(None, (Quantity(each, each, "dBi"),), mode.antenna_systems[0].cable)
        return replace(mode, antenna_systems=(system,))

    cm = Quantity(evaluation.distance.value, evaluation.distance.value, "cm")
    own = {name: Quantity(each.value, each.value, "cm") for name, each in evaluation.own_separations.items()}
    return replace(
        spec,
        transmitters=tuple(
            replace(radio, distance=own.get(radio.name))
            for radio in _with_modes(spec, with_gain).transmitters
        ),
        distances={"uncontrolled": cm, "controlled": cm},
        regulator_distances={},
    )


def _unclaimed(spec: Spec) -> Spec:
    """The spec with no claimed distance. A measured result keeps the distance at which it was measured."""
    claimed = spec.distances["uncontrolled"]
    transmitters = tuple(
        replace(radio, distance=(radio.distance or claimed) if radio.measured_modes else None)
        for radio in spec.transmitters
    )
    return replace(spec, transmitters=transmitters, distances={})


def _always_on(spec: Spec) -> Spec:
    return _with_modes(spec, lambda mode: replace(mode, usage=1.0))


def _with_modes(spec: Spec, changed: Callable[[Mode], Mode]) -> Spec:
    transmitters = tuple(
        replace(radio, modes=tuple(map(changed, radio.modes))) for radio in spec.transmitters
    )
    return replace(spec, transmitters=transmitters)
