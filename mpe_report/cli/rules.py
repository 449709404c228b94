"""mpe-report rules"""

from collections.abc import Iterator
from typing import get_args

from ..batch.result import Status
from ..equation import Figure, first_highest, plain_number, settle
from ..rules import RULE_SETS, ExemptionTest, LimitTable, NotApplicable, RuleSet, Site, physics
from ..rules.limits import FieldKind, candidates
from ..rules.measured import field_limits
from ..spec.model import MOBILE_DISTANCE_CM, Band
from ..spec.problems import Invalid, Where
from ..spec.quantities import units
from ..spec.quantities.values import read_band, read_quantity
from ..spec.text.nodes import Scalar
from . import terminal

Row = tuple[str, str, str, str]

_PORTABLE_CM = 0.5
_HEADER = ("Limit", "Value", "Clause", "Confirmed")
_QUANTITIES = {
    "density": "Power density",
    "electric": "Electric field",
    "magnetic": "Magnetic field",
    "flux": "Flux density",
}
_KEY = """\
primary: read in the regulator's own text.
secondary: read in filings, or in other people's code, that agree with each other.
unconfirmed: seen in one source or none. Check it against the rule before you rely on it."""


def run(frequency: str, distance: str | None) -> Status:
    if not frequency:
        terminal.table(("Rules", "Edition"), [(each.name, each.edition) for each in RULE_SETS.values()])
        terminal.say("", 'Name a frequency for its limits and thresholds, as in "mpe-report rules 915MHz".')
        return Status.COMPLIES
    try:
        band = read_band(Scalar(frequency, Where("")))
        cm = None if distance is None else read_quantity(Scalar(distance, Where("")), units.LENGTH).value
    except Invalid as error:
        terminal.remark("error", error.message)
        return Status.BAD_INPUT
    gaps = {rules: rules.gap(band.low, band.high) for rules in RULE_SETS.values()}
    fields = {rules: list(_fields(rules, band)) for rules, gap in gaps.items() if gap}
    if all(gaps.values()) and not any(fields.values()):
        for gap in gaps.values():
            terminal.remark("error", str(gap))
        return Status.BAD_INPUT
    for rules, gap in gaps.items():
        terminal.say(f"{rules.name} at {band}: {rules.edition}")
        if gap:
            terminal.say(gap)
        else:
            _show_limits(rules, band, cm)
        if fields.get(rules):
            terminal.table(_HEADER, fields[rules])
        terminal.say()
    terminal.say(*_KEY.splitlines())
    return Status.COMPLIES


def _show_limits(rules: RuleSet, band: Band, cm: float | None) -> None:
    limits = [row for tier, table in rules.limits.items() for row in _limits(tier, table, band)]
    terminal.table(_HEADER, [*limits, *_thresholds(rules, band, cm)])
    for test in dict.fromkeys(test for category in _distances(cm) for test in rules.tests(category)):
        terminal.say(f"The {test.name} threshold is compared with {test.compares.rstrip('.')}.")


def _value(figure: Figure, band: Band, frequency: Figure) -> str:
    """A range is judged where it is worst, and that frequency is named."""
    at = f" at {plain_number(frequency.value, 7)} MHz" if band.low < band.high else ""
    return f"{settle([figure], brief=True).text(figure)} {figure.unit}{at}"


def _limits(tier: str, table: LimitTable, band: Band) -> Iterator[Row]:
    frequencies = map(physics.frequency, candidates(band.low, band.high, table.edges))
    worst = first_highest(frequencies, lambda each: -table.limit(table.band_at(each), each).value)
    cells = table.band_at(worst)
    lines = [
        (_QUANTITIES[kind], level, table.confirmation if kind == "density" else table.field_confirmation)
        for kind, level in table.levels(cells, worst).items()
    ]
    if table.every_level_applies:
        lines.append(("Strictest, as a power density", table.limit(cells, worst), table.confirmation))
    lines.append(("Averaging period", table.period(cells, worst), table.confirmation))
    for name, figure, confirmation in lines:
        yield (
            f"{name}, {tier}",
            _value(figure, band, worst),
            cells.clause or table.clause,
            cells.confirmation or confirmation,
        )


def _fields(rules: RuleSet, band: Band) -> Iterator[Row]:
    """The limits on measured fields, for a range that has none on power density."""
    for tier, table in rules.limits.items():
        for kind in get_args(FieldKind):
            if rules.measured_gap([kind], band.low, band.high) is None:
                limits = field_limits(kind, table, band.low, band.high)
                lowest = first_highest(limits, lambda each: -each.level.value)
                value = _value(lowest.level, band, lowest.frequency)
                yield f"{kind.capitalize()} field, {tier}", value, lowest.level.clause, lowest.confirmation


def _distances(cm: float | None) -> dict[str, float]:
    """The usual distance of each category, or else the given distance with its category."""
    if cm is None:
        return {"portable": _PORTABLE_CM, "mobile": MOBILE_DISTANCE_CM}
    return {"portable" if cm < MOBILE_DISTANCE_CM else "mobile": cm}


def _thresholds(rules: RuleSet, band: Band, cm: float | None) -> Iterator[Row]:
    for category, at in _distances(cm).items():
        distance = Figure("distance", "d", at, "cm")
        for test in rules.tests(category):
            name = f"Exemption {test.name}, {category} at {plain_number(at)} cm"
            plain = _threshold(test, band, Site(band.low, band.high, distance))
            yield name, *plain
            special = {
                "controlled": Site(band.low, band.high, distance, is_controlled=True),
                "on a limb": Site(band.low, band.high, distance, is_extremity=category == "portable"),
            }
            for case, site in special.items():
                if (other := _threshold(test, band, site)) != plain:
                    yield f"{name}, {case}", *other


def _threshold(test: ExemptionTest, band: Band, site: Site) -> tuple[str, str, str]:
    threshold = test.threshold(site)
    if isinstance(threshold, NotApplicable):
        return f"holds only {_extent(threshold)}", test.clause, ""
    return _value(threshold.power, band, threshold.frequency), test.clause, threshold.confirmation


def _extent(gap: NotApplicable) -> str:
    low = gap.least_distance.value if gap.least_distance else gap.low
    ends = [f"{word} {plain_number(end, 6)}" for word, end in (("from", low), ("up to", gap.high)) if end]
    return f"{' '.join(ends)} {'MHz' if gap.quantity == 'frequency' else 'cm'}"
