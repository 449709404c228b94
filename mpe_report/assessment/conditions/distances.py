"""Conditions on where people may be."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ...equation import at_most, round_up
from ...exposure.aperture import has_reflector
from ...exposure.dish_regions import Region, region_sums
from ...exposure.distance import exact_cm, in_inches, near_field_cm, near_field_rows
from ...exposure.evaluation import evaluate_under
from ...exposure.results import Evaluation
from ...spec.model import Environment, Quantity, Spec
from .scope import Condition

People = Literal["everyone", "public", "workers"]

# Above this, an exempt source can still be over the limit on power density if it is brought closer.
_HIGHEST_FOR_SAR_MHZ = 6000


@dataclass(frozen=True)
class Separation(Condition):
    """Every figure is rounded up. A portable device `may_touch` the body if its exemption holds at 0 mm."""

    people: People
    environment: Environment
    cm: float
    mm: float
    metres: float
    inches: float
    may_touch: bool = False


class BodySeparation(Separation):
    """A portable device's, which may be none."""


class LimbSeparation(Separation):
    """The same, for a device that is worn or held on a limb."""


class FromTheHousing(Condition):
    """A laboratory measures its distance from the outside of a device, and the antenna lies deeper."""


class FromEveryAntenna(Condition):
    """A reader would take "the antenna" for the one on the roof, and forget the one in the housing."""


class PublicKeptAway(Condition):
    """Only workers were evaluated, and no distance follows for anybody else."""


class Implant(Condition):
    pass


@dataclass(frozen=True)
class LimbOnly(Condition):
    """`body_mm` is the least distance from the head and trunk, where one follows from the figures."""

    body_mm: float | None


@dataclass(frozen=True)
class NearField(Condition):
    """A stated distance is inside λ/2π."""

    reach_cm: float


@dataclass(frozen=True)
class DishOverLimit(Condition):
    """`people` is the public for the regions that are within the workers' limit."""

    dish: str
    regions: tuple[Region, ...]
    people: People
    has_reflector: bool = True


class FeedAccess(Condition):
    """The distance from a dish is along its beam, and does not cover the space at its feed."""


def separations(
    spec: Spec, evaluations: Sequence[Evaluation], public: Evaluation | None
) -> Iterator[Condition]:
    """`public` is the evaluation for everybody else, where only the controlled environment was asked for."""
    if spec.implant:
        yield Implant()
    for evaluation in () if spec.implant else evaluations:
        is_controlled = evaluation.environment == "controlled"
        people: People = "workers" if is_controlled else "public" if len(evaluations) > 1 else "everyone"
        yield from _separations(spec, evaluation, people)
    if public and not spec.implant:
        # Nobody is let closer than the workers.
        workers = evaluations[0].distances_cm[-1]
        cm = max(public.distances_cm[-1], workers)
        yield _separation(
            spec, public, "public", cm, exact_cm(public) if cm == public.distance.value > workers else cm
        )
    elif spec.environments == ("controlled",) and not public:
        yield PublicKeptAway()
    is_measured_apart = any(row.distance.value for each in evaluations for row in each.measured)
    if is_measured_apart and spec.category != "fixed" and not spec.implant:
        yield FromTheHousing()


def _separations(spec: Spec, evaluation: Evaluation, people: People) -> Iterator[Separation]:
    if not evaluation.own_separations:
        yield _separation(spec, evaluation, people, evaluation.distance.value, exact_cm(evaluation))
        return
    sharing: dict[tuple[float, float], list[str]] = defaultdict(list)
    for radio in spec.transmitters:
        own = evaluation.own_separations.get(radio.name)
        key = (own.value, own.value) if own else (evaluation.distance.value, exact_cm(evaluation))
        sharing[key].append(radio.name)
    for (cm, exact), names in sharing.items():
        yield _separation(spec, evaluation, people, cm, exact, tuple(names) if len(sharing) > 1 else ())


def _separation(
    spec: Spec, evaluation: Evaluation, people: People, cm: float, exact: float, names: tuple[str, ...] = ()
) -> Separation:
    inches = in_inches(exact, evaluation.is_portable)
    kind = LimbSeparation if spec.extremity else BodySeparation if spec.category == "portable" else Separation
    lengths = (round_up(cm, 2), round_up(cm * 10, 1), round_up(cm / 100, 4), inches)
    return kind(people, evaluation.environment, *lengths, transmitters=names)


def against_the_body(spec: Spec, evaluations: Sequence[Evaluation]) -> Sequence[Evaluation]:
    """A portable device at 0 mm, if the exhibit's working holds there too. Otherwise there are none."""
    if spec.category != "portable" or spec.implant:
        return ()
    if not any(each.distances_cm[-1] for each in evaluations):
        return evaluations
    highest_mhz = max((row.mode.frequency.high for row in evaluations[0].rows), default=0)
    if evaluations[0].measured or highest_mhz > _HIGHEST_FOR_SAR_MHZ:
        return ()
    touching = replace(
        spec,
        distances={each.environment: Quantity(0, 0, "mm") for each in evaluations},
        regulator_distances={},
        transmitters=tuple(replace(radio, distance=None) for radio in spec.transmitters),
    )
    found = []
    for stated in evaluations:
        near = evaluate_under(touching, stated.rules, stated.environment)
        if not (
            near.complies and near.total and stated.total and at_most(near.total.value, stated.total.value)
        ):
            return ()
        found.append(near)
    return found


def limb_only(body: Evaluation | None) -> LimbOnly:
    return LimbOnly(round_up(10 * body.distances_cm[-1], 1) if body else None)


def near_fields(evaluations: Sequence[Evaluation]) -> Iterator[NearField]:
    if rows := [row for evaluation in evaluations for row in near_field_rows(evaluation)]:
        reach = round_up(max(near_field_cm(row.mode) for row in rows))
        yield NearField(reach, transmitters=tuple(dict.fromkeys(row.transmitter for row in rows)))


def dish_warnings(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Condition]:
    sums = [(one.environment, each) for one in evaluations for each in region_sums(one)]
    over: dict[tuple[str, Region], set[Environment]] = defaultdict(set)
    for environment, each in sums:
        if not each.passes:
            over[each.dish, each.region].add(environment)
    barred: dict[tuple[str, People], list[Region]] = defaultdict(list)
    for (dish, region), environments in over.items():
        is_safe_for_workers = len(evaluations) > 1 and "controlled" not in environments
        barred[dish, "public" if is_safe_for_workers else "everyone"].append(region)
    arrays = {antenna.name for antenna in spec.antennas if not has_reflector(antenna)}
    for (dish, people), regions in barred.items():
        yield DishOverLimit(dish, tuple(regions), people, has_reflector=dish not in arrays)
    if any(each.dish not in arrays for _, each in sums):
        yield FeedAccess()
