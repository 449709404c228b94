"""The exemption of transmitters that are on together, by the most favourable way that the rules allow."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..equation import Expr, add, at_most, first_highest, greatest
from ..rules import Exemption, ExemptionTest, RuleSet
from ..spec.model import Spec
from .bands_together import written_name
from .exemptions import powers_of
from .measured import MeasuredRow, Reading
from .results import ExemptionSum, Row, SarSum
from .scenario import Scenario

Term = tuple[Row, Exemption | None]
Tests = tuple[ExemptionTest, ...]


class ExemptionSums:
    def __init__(
        self,
        spec: Spec,
        scenario: Scenario,
        rows: Mapping[str, Sequence[Row]],
        measured: Sequence[MeasuredRow],
    ) -> None:
        self._spec, self._scenario, self._rows = spec, scenario, rows
        self._tests = scenario.rules.tests(spec.category, spec.implant)
        self._terms: dict[tuple[str, Tests, bool], Term] = {}
        self._written_names = {radio.name: written_name(radio) for radio in spec.transmitters}
        self._measured: dict[str, list[MeasuredRow]] = defaultdict(list)
        for row in measured:
            self._measured[row.transmitter].append(row)

    def of_groups(self) -> tuple[ExemptionSum, ...]:
        groups = _summed_groups(self._spec, self._scenario.rules, self._rows)
        return tuple(min(self._ways(names), key=severity) for names in groups)

    def _ways(self, names: tuple[str, ...]) -> Iterator[ExemptionSum]:
        if any(test.estimates_sar for test in self._tests):
            yield self._by_sar(names)
        elif len(names) > 1 and any(test.weight != 1 for test in self._tests):
            yield self._by_weight(names)
        else:
            yield self._summed(names, tuple(test for test in self._tests if test.combines or len(names) == 1))
            if len(names) > 1 and not any(self._measured[name] for name in names):
                yield from self._pooled_or_spaced(names)

    def _pooled_or_spaced(self, names: tuple[str, ...]) -> Iterator[ExemptionSum]:
        """A test that joins no sum may still pass the sources as one, or each alone if they are spaced."""
        # The bands of one transmitter may share an antenna.
        are_separate = len({self._written_names[name] for name in names}) == len(names)
        spacing = self._spec.antenna_spacing if are_separate else None
        for test in (each for each in self._tests if not each.combines):
            pooled = self._summed(names, (test,), as_one=True)
            # 47 CFR 1.1307(b)(3)(ii)(A) says "less than", so equality does not pass here.
            is_only_way = len(self._tests) == 1
            if not at_most(1, severity(pooled)) or (is_only_way and not pooled.passes):
                yield pooled
            if spacing and test.least_spacing_cm and at_most(test.least_spacing_cm, spacing.value):
                highest = greatest(*pooled.ratios).named("highest_alone", "q_max", "%")
                spaced = ExemptionSum(names, pooled.terms, highest, is_spaced=True)
                if spaced.passes:
                    yield spaced

    def _summed(self, names: tuple[str, ...], usable: Tests, *, as_one: bool = False) -> ExemptionSum:
        terms, measured = self._worst_of_each(names, usable, for_public=self._is_for_public(names))
        group = ExemptionSum(names, terms, None, measured=measured)
        ratios, total = group.ratios, None
        if len(ratios) == len(names):
            total = add(ratios).named("exemption_sum", "q_sum", "%") if len(ratios) > 1 else ratios[0]
        return ExemptionSum(names, terms, total, as_one, measured)

    def _by_weight(self, names: tuple[str, ...]) -> ExemptionSum:
        """Each source passes alone, and their weighted ratios add up to no more than 1."""
        terms, measured = self._worst_of_each(names, self._tests, for_public=False)
        alone = ExemptionSum(names, terms, None, measured=measured)
        if len(alone.ratios) < len(names):
            return alone
        terms, measured = self._worst_of_each(names, self._tests, for_public=False, is_weighted=True)
        shares: dict[str, Expr] = {row.transmitter: reading.ratio for row, reading in measured}
        shares |= {row.transmitter: each.test.weight * each.ratio for row, each in terms if each}
        total = add(shares[name] for name in names).named("weighted_sum", "q_sum", "%")
        highest = greatest(*alone.ratios, total).named("highest_ratio", "q_max", "%")
        return replace(alone, total=highest, weighted=ExemptionSum(names, terms, total, measured=measured))

    def _by_sar(self, names: tuple[str, ...]) -> ExemptionSum:
        """Each source passes alone, and their SAR adds up to no more than the limit."""
        terms, measured = self._worst_of_each(names, self._tests, for_public=False)
        alone = ExemptionSum(names, terms, None, measured=measured).ratios
        if len(alone) < len(names):
            return ExemptionSum(names, terms, None, measured=measured)
        sar = self._sar_sum(names)
        total = alone[0]
        if len(names) > 1:
            total = greatest(*alone, sar.ratio).named("highest_ratio", "q_max", "%")
        return ExemptionSum(names, terms, total, measured=measured, sar=sar)

    def _sar_sum(self, names: tuple[str, ...]) -> SarSum:
        for_public, rules = self._is_for_public(names), self._scenario.rules
        environment = "uncontrolled" if for_public else self._scenario.environment
        limit = rules.regulator.sar[environment].level(self._spec.extremity)
        terms = []
        for name in names:
            figures = [row.estimated_sar.sar for row in self._rows.get(name, ()) if row.estimated_sar]
            # A measured field or power density adds its ratio to its own limit.
            readings = [_reading(row, for_public) for row in self._measured[name]]
            figures += [each.level if each.level.unit == limit.unit else each.ratio for each in readings]
            terms.append(
                first_highest(figures, lambda each: each.value / (1 if each.unit == "%" else limit.value))
            )
        levels = [each for each in terms if each.unit == limit.unit]
        shares: list[Expr] = [each for each in terms if each.unit != limit.unit]
        total = None
        if levels:
            total = add(levels).named("sar_sum", "SAR_sum", limit.unit) if len(levels) > 1 else levels[0]
            shares.insert(0, total / limit)
        return SarSum(tuple(terms), total, limit, add(shares).named("sar_sum_ratio", "q_sum", "%"))

    def _is_for_public(self, names: Sequence[str]) -> bool:
        has_exempt_source = len(names) > 1 and any(name in self._rows for name in names)
        return has_exempt_source and self._scenario.rules.sums_against_public_limit

    def _worst_of_each(
        self, names: Sequence[str], usable: Tests, *, for_public: bool, is_weighted: bool = False
    ) -> tuple[tuple[Term, ...], tuple[tuple[MeasuredRow, Reading], ...]]:
        terms, measured = [], []
        for name in names:
            term = self._term(name, usable, is_weighted) if name in self._rows else None
            readings = [(row, _reading(row, for_public)) for row in self._measured[name]]
            highest = first_highest(readings, lambda each: each[1].ratio.value) if readings else None
            if highest and (term is None or highest[1].ratio.value > _ratio(term, is_weighted)):
                measured.append(highest)
            elif term:
                terms.append(term)
        return tuple(terms), tuple(measured)

    def _term(self, name: str, usable: Tests, is_weighted: bool) -> Term:
        key = (name, usable, is_weighted)
        if key not in self._terms:
            judged = ((row, row.best_of(usable)) for row in self._rows[name])
            self._terms[key] = first_highest(judged, lambda term: _ratio(term, is_weighted))
        return self._terms[key]


def severity(group: ExemptionSum) -> float:
    return group.total.value if group.total else math.inf


def _reading(row: MeasuredRow, for_public: bool) -> Reading:
    return row.worst_for_public if for_public else row.worst


def _ratio(term: Term, is_weighted: bool) -> float:
    _, exemption = term
    return exemption.ratio.value * (exemption.test.weight if is_weighted else 1) if exemption else math.inf


def justified_sources(spec: Spec, rules: RuleSet, rows: Mapping[str, Sequence[Row]]) -> set[str]:
    """The sources that a justification takes out of their groups' sums. Each must still be exempt alone.

    The bands of a transmitter that are on together must be within 1 mW in all.
    """
    if spec.category != "portable" or spec.implant or not rules.regulator.is_north_american:
        return set()
    radios = [radio for radio in spec.transmitters if radio.justification]
    milliwatts: dict[str, float] = defaultdict(float)
    for radio in radios:
        highest = math.inf if radio.measured_modes else max(map(_power_mw, rows[radio.name]))
        milliwatts[written_name(radio)] += highest
    return {radio.name for radio in radios if at_most(milliwatts[written_name(radio)], 1)}


def _summed_groups(
    spec: Spec, rules: RuleSet, rows: Mapping[str, Sequence[Row]]
) -> Sequence[tuple[str, ...]]:
    if not (justified := justified_sources(spec, rules, rows)):
        return spec.groups
    rests = (tuple(name for name in group if name not in justified) for group in spec.groups)
    return [*dict.fromkeys(filter(None, rests)), *((name,) for name in rows if name in justified)]


def _power_mw(row: Row) -> float:
    """What the rules' own 1 mW test compares. Without that test, the greater of conducted power and EIRP."""
    powers = powers_of(row.emission, is_portable=True)
    compared = [each.power for each in row.exemptions if each.test.name == "1mw"]
    return max(each.to("mW").value for each in compared or [powers.available, powers.eirp])
