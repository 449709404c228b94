"""The regions close to a dish. A region over the limit raises a warning, and leaves the verdict alone."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Literal, get_args

from ..equation import Figure, add, at_most, first_highest
from .results import Evaluation

Region = Literal["feed", "surface", "ground", "off_axis"]


@dataclass(frozen=True)
class RegionSum:
    """The ratio to the limit in one region, from the worst group of `transmitters` that share the dish."""

    dish: str
    region: Region
    transmitters: tuple[str, ...]
    ratio: Figure

    @property
    def passes(self) -> bool:
        return at_most(self.ratio.value, 1)


def region_sums(evaluation: Evaluation) -> list[RegionSum]:
    ratios: dict[tuple[str, Region], dict[str, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    for row in evaluation.rows if not evaluation.is_portable else ():
        symbol = evaluation.scenario.symbol("r", row.transmitter)
        for emission in row.configuration.emissions:
            if not (emission.aperture and row.system.antenna):
                continue
            for region in get_args(Region):
                if density := getattr(emission.aperture, region):
                    ratio = (density / emission.averaged.limit).named("ratio", symbol, "%")
                    ratios[row.system.antenna.name, region][row.transmitter].append(ratio)
    sums = []
    for (dish, region), by_name in ratios.items():
        highest = {name: first_highest(each, lambda ratio: ratio.value) for name, each in by_name.items()}
        groups = (tuple(name for name in group.names if name in highest) for group in evaluation.sums)
        totals = [(names, add(highest[name] for name in names)) for names in groups if names]
        names, total = first_highest(totals, lambda each: each[1].value)
        ratio = total.named("ratio_sum", "r_sum", "%") if len(names) > 1 else highest[names[0]]
        sums.append(RegionSum(dish, region, names, ratio))
    return sums
