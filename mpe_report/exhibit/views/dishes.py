"""A dish's regions, in one table for all the environments in which its figures are the same."""

from collections.abc import Callable, Iterator, Sequence

from ...equation import Figure, at_most
from ...exposure import conversions
from ...exposure.aperture import Aperture, has_reflector
from ...exposure.dish_regions import RegionSum, region_sums
from ...exposure.results import Evaluation, Row
from ...exposure.scenario import Scenario
from ..typesetting import Digits, cell, cell_with_unit
from ..working.worked import WorkedEvaluation
from . import phrases, view


@view
class Outcome:
    """`worst` is a higher ratio in the same place, from another mode or from `transmitters` together."""

    passes: bool
    is_alone: bool = False
    worst: str = ""
    transmitters: tuple[str, ...] = ()


@view
class Region:
    """`key` selects its name. There is an outcome for each of the table's limits."""

    key: str
    density: str
    outcomes: list[Outcome]


class DishTable:
    def __init__(self, alike: Sequence[tuple[Evaluation, Row, Aperture]], digits: Digits) -> None:
        first, row, dish = alike[0]
        assert row.system.antenna
        densities = {
            "feed": dish.feed,
            "surface": dish.surface,
            "ground": dish.ground,
            "near_field": dish.near_field,
            "transition": dish.near_field,
            "far_field": dish.far_field,
            "off_axis": dish.off_axis,
        }
        judges = [_judge(evaluation, each) for evaluation, each, _ in alike]
        self.transmitter = row.transmitter
        self.row = phrases.row_name(row)
        self.has_reflector = has_reflector(row.system.antenna)
        self.frequency = digits.quantity(row.frequency) if phrases.is_range(row.mode) else ""
        self.unit = dish.surface.unit
        self.near_field_end = _length(dish.near_field_end, first.scenario)
        self.far_field_start = _length(dish.far_field_start, first.scenario)
        self.limits = [
            (evaluation.scenario, digits.quantity(each.emission.averaged.limit))
            for evaluation, each, _ in alike
        ]
        self.regions = [
            Region(key, cell(density), [judge(key, density) for judge in judges])
            for key, density in densities.items()
            if density
        ]

    @property
    def has_feed(self) -> bool:
        return any(each.key == "feed" for each in self.regions)


def dish_tables(evaluations: Sequence[WorkedEvaluation]) -> list[DishTable]:
    alike: dict[object, list[tuple[Evaluation, Row, Aperture]]] = {}
    for evaluation in (each.evaluation for each in evaluations):
        for row, dish in _dishes(evaluation):
            figures = (row.frequency.value, dish.surface.value, dish.near_field.value, dish.far_field.value)
            alike.setdefault((row.transmitter, phrases.row_name(row), evaluation.rules, figures), []).append(
                (evaluation, row, dish)
            )
    return [DishTable(each, evaluations[0].digits) for each in alike.values()]


def _dishes(evaluation: Evaluation) -> Iterator[tuple[Row, Aperture]]:
    """Of each transmitter: the worst, the one that reaches farthest, and the one with the hottest surface."""
    for radio in evaluation.radios if evaluation.worst else ():
        dishes = {row: row.emission.aperture for row in radio.rows if row.emission.aperture}
        hottest = max(dishes, key=lambda row: dishes[row].surface.value, default=None)
        yield from (each for each in dishes.items() if each[0] in (radio.governing, radio.farthest, hottest))


def _judge(evaluation: Evaluation, row: Row) -> Callable[[str, Figure], Outcome]:
    assert row.system.antenna
    sums: dict[str, RegionSum] = {
        each.region: each for each in region_sums(evaluation) if each.dish == row.system.antenna.name
    }
    has_company = any(row.transmitter in group.names and len(group.names) > 1 for group in evaluation.sums)

    def outcome(region: str, density: Figure) -> Outcome:
        ratio, summed = density.value / row.emission.averaged.limit.value, sums.get(region)
        if summed is None or at_most(summed.ratio.value, ratio):
            return Outcome(at_most(ratio, 1), is_alone=has_company and summed is None)
        return Outcome(summed.passes, worst=cell_with_unit(summed.ratio), transmitters=summed.transmitters)

    return outcome


def _length(length: Figure, scenario: Scenario) -> str:
    metres, feet = cell_with_unit(length, "m"), cell_with_unit(conversions.in_imperial(length)[-1])
    return f"{metres} ({feet})" if scenario.rules.regulator.is_north_american else metres
