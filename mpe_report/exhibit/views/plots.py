"""Where a plot's marks fall on its canvas. Each plot is None where it would tell a reviewer nothing."""

import math
from collections.abc import Sequence

from ...equation import plain_number
from ...exposure import curves
from ...exposure.results import DensitySum, Evaluation, ExemptionSum
from ..typesetting import Digits
from . import view
from .phrases import LONG_CM

LEFT, RIGHT, TOP, BOTTOM = 58.0, 630.0, 8.0, 140.0

_FAR_RIGHT = 480
_MOST_TICKS = 7
# A minimum distance under this share of the separation, or a sum under this share of the limit, has no plot.
_NEGLIGIBLE = 0.1
_LEAST_SPREAD_OF_LIMITS = 1.1
_SUMS = ("ratio_sum", "exemption_sum")


@view
class Axis:
    """A logarithmic axis from `start` to `end` on the canvas."""

    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        along = math.log(value / self.low) / math.log(self.high / self.low)
        return round(self.start + along * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for steps in (range(1, 10), (1, 2, 5), (1,)):
            values = [step * 10.0**decade for decade in decades for step in steps]
            values = [value for value in values if self.low <= value <= self.high]
            if len(values) <= _MOST_TICKS:
                break
        return [
            (self.at(value), plain_number(value)) for value in values[:: len(values) // (_MOST_TICKS + 1) + 1]
        ]


@view
class Plot:
    """Each curve is an SVG list of points. `spans` are left and right edges."""

    x: Axis
    y: Axis
    curves: list[str]
    unit: str
    spans: Sequence[tuple[float, float]] = ()


@view
class Caption:
    x: float
    y: float
    anchor: str


@view
class DistancePlot:
    """The limit is a level line at `limit_y`, and the separation an upright one at `separation_x`."""

    plot: Plot
    is_sum: bool
    separation: str
    length_unit: str
    separation_x: float
    separation_caption: Caption
    limit_y: float
    limit_caption: Caption


@view
class Bar:
    name: str
    ratio: str
    start: float
    length: float


@view
class Shares:
    """Lengths are parts of the canvas. The bars follow on from each other, and the last is their sum."""

    bars: list[Bar]
    limit: float


def _plot(lines: list[list[curves.Point]], unit: str, level: float = 0) -> Plot:
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    levels = [*ys, level or ys[0]]
    x, y = Axis(min(xs), max(xs), LEFT, RIGHT), Axis(min(levels) / 1.6, max(levels) * 1.6, BOTTOM, TOP)
    return Plot(x, y, [" ".join(f"{x.at(a)},{y.at(b)}" for a, b in line) for line in lines], unit)


def against_distance(evaluation: Evaluation, digits: Digits) -> DistancePlot | None:
    least = evaluation.min_distance
    # A solved gain puts the limit at the separation by construction.
    if least is None or any(radio.governing.solved_gain for radio in evaluation.radios):
        return None
    if evaluation.own_distances or evaluation.measured:
        return None
    has_dish = any(row.emission.aperture for row in evaluation.rows)
    if not has_dish and least.to("cm").value < _NEGLIGIBLE * evaluation.distance.value:
        return None
    points, limit = curves.density_against_distance(evaluation)
    unit, per_unit = ("m", 100) if evaluation.distance.value >= LONG_CM else ("cm", 1)
    plot = _plot([[(cm / per_unit, level) for cm, level in points]], limit.unit, limit.value)
    x, y = plot.x.at(evaluation.distance.value / per_unit), plot.y.at(limit.value)
    return DistancePlot(
        plot=plot,
        is_sum=len(evaluation.radios) > 1,
        separation=digits.quantity(evaluation.distance, unit),
        length_unit=unit,
        separation_x=x,
        separation_caption=_separation_caption(x, y),
        limit_y=y,
        limit_caption=_limit_caption(x, y),
    )


# The curve falls from the top left, and each caption keeps clear of it and of the two lines.
def _separation_caption(x: float, y: float) -> Caption:
    if x > _FAR_RIGHT:
        return Caption(x - 5, BOTTOM - 6, "end")
    is_top_taken = y < 35 or (BOTTOM - y > 30 and x < 200)
    return Caption(x + 5, BOTTOM - 6 if is_top_taken else TOP + 10, "start")


def _limit_caption(x: float, y: float) -> Caption:
    line = y + (12 if y < 20 else -4)
    return Caption(RIGHT, line, "end") if y < 100 and x <= _FAR_RIGHT else Caption(LEFT + 5, line, "start")


def against_frequency(evaluations: Sequence[Evaluation]) -> Plot | None:
    """One rule set's limits, where they differ over the device's bands."""
    first = evaluations[0]
    bands = sorted({(row.mode.frequency.low, row.mode.frequency.high) for row in first.rows})
    limits = [limit for band in bands for limit in curves.limits_within(first.scenario.table, *band)]
    if first.is_portable or not limits or max(limits) < _LEAST_SPREAD_OF_LIMITS * min(limits):
        return None
    low, high = bands[0][0] / 4, max(high for _, high in bands) * 4
    lines = [curves.limit_against_frequency(each.scenario.table, low, high) for each in evaluations]
    plot = _plot(lines, first.scenario.table.unit)
    spans = dict.fromkeys((plot.x.at(low), plot.x.at(high)) for low, high in bands)
    return Plot(plot.x, plot.y, plot.curves, plot.unit, spans=list(spans))


def shares(group: DensitySum | ExemptionSum, digits: Digits) -> Shares | None:
    if group.total is None or group.total.key not in _SUMS or group.total.value < _NEGLIGIBLE:
        return None
    assert group.total.formula
    whole, start, bars = max(1, group.total.value), 0.0, []
    for name, ratio in zip(group.names, group.total.formula.figures(), strict=True):
        bars.append(Bar(name, digits.quantity(ratio), start, ratio.value / whole))
        start += ratio.value / whole
    return Shares([*bars, Bar("", digits.quantity(group.total), 0, start)], 1 / whole)
