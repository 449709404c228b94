"""Chooses the lines of working, so that an exhibit works nothing twice."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from ...equation import Figure, Simplifier, shape_of, working
from ...exposure.measured import MeasuredRow
from ...exposure.results import Row
from ...rules import ExemptionTest

Figures = Iterable[Figure | None]

_MIN_DISTANCES = {
    *("min_distance", "reflected_min_distance", "transition_distance", "no_distance"),
    *("group_distance", "searched_distance"),
}
# A result is worked in a block of its own. Any other block only quotes it.
_RESULTS = {
    "ratio",
    "ratio_sum",
    "exemption_ratio",
    "measured_ratio",
    "estimated_sar",
    "stated_distance",
    *_MIN_DISTANCES,
}
# A figure with no formula and no clause is an input, and has no line. These figures have a line even so.
_STATED_ON_A_LINE = {"searched_distance", "ground_reflection", "full_reflection", "unsolved_gain"}


@dataclass(frozen=True, eq=False)
class Block:
    """Lines that are read together: those of one row, of one of its tests, or of a group's sum."""

    lines: list[Figure]
    row: Row | MeasuredRow | None = None
    test: ExemptionTest | None = None
    frequency: Figure | None = None
    group: tuple[str, ...] = ()


class LineChooser:
    """A whole exhibit shares one chooser. `owner` is the transmitter or group that the lines are for."""

    def __init__(self) -> None:
        self._simplified = Simplifier(inlined={"distance_squares"})
        self._worked: set[Hashable] = set()
        self._formulas: set[Hashable] = set()

    def every_step(self, owner: Hashable, results: Figures, *, always: Figures = ()) -> list[Figure]:
        """All the steps to the results, but those that were worked before with the same figures."""
        return self._keep(owner, self._steps(owner, self._plain(results), set(self._plain(always))))

    def new_formulas(
        self, owner: Hashable, results: Figures, *, tabulated: Figures, always: Figures = ()
    ) -> list[Figure]:
        """The steps whose formula is new to the exhibit, with any operand that no table gives."""
        forced = set(self._plain(always))
        steps = self._steps(owner, self._plain(results), forced)
        new = {each for each in steps if each in forced or self._is_new(each)}
        needed = set(working(new, set(self._plain(tabulated)) - new))
        return self._keep(owner, [each for each in steps if each in needed])

    def _plain(self, figures: Figures) -> list[Figure]:
        return [self._simplified(each) for each in figures if each]

    def _steps(self, owner: Hashable, results: list[Figure], forced: set[Figure]) -> list[Figure]:
        known = (
            each
            for each in working(results)
            if each not in forced
            and (_identity(owner, each) in self._worked or (each.key in _RESULTS and each not in results))
        )
        return [each for each in working(results, known) if _needs_a_line(each)]

    def _is_new(self, figure: Figure) -> bool:
        return figure.formula is not None and (figure.key, shape_of(figure.formula)) not in self._formulas

    def _keep(self, owner: Hashable, lines: list[Figure]) -> list[Figure]:
        self._worked.update(_identity(owner, each) for each in lines)
        self._formulas.update((each.key, shape_of(each.formula)) for each in lines if each.formula)
        return lines


def _identity(owner: Hashable, figure: Figure) -> Hashable:
    return owner, figure.symbol, figure.value, figure.unit, figure.clause


def _needs_a_line(figure: Figure) -> bool:
    if figure.key in _MIN_DISTANCES and not figure.value:
        return False
    return bool(figure.formula or figure.clause or figure.key in _STATED_ON_A_LINE)
