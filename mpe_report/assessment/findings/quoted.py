"""Figures that a note quotes, checked against those that were evaluated."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ...equation import Figure, at_most, working
from ...exposure.distance import CM_PER_INCH, exact_cm, in_inches
from ...exposure.results import Evaluation, Row
from ...spec.model import MOBILE_DISTANCE_CM, Band, Note, Spec
from ...spec.quantities.quotes import Quote

_KINDS = {"dBi": ("gain", "dBi"), "mW": ("power", "mW"), "W": ("power", "mW")}
_KINDS |= dict.fromkeys(("mm", "cm", "m"), ("distance", "cm"))


def unmatched_quotes(spec: Spec, evaluations: Sequence[Evaluation]) -> list[tuple[Note, str]]:
    quotes = [(note, quote) for note in spec.report.notes for quote in note.quotes]
    if not quotes:
        return []
    values = sorted(set(_written_figures(spec)).union(*map(_evaluated_figures, evaluations)))
    bands = [mode.frequency for radio in spec.transmitters for mode in radio.modes]
    bands += [rating.band for antenna in spec.antennas for rating in antenna.ratings if rating.band]

    def matches(quote: Quote) -> bool:
        if quote.kind == "frequency":
            return any(band.overlaps(Band(quote.low, quote.high)) for band in bands)
        index = bisect_left(values, (quote.kind, quote.low))
        return any(
            kind == quote.kind and at_most(quote.low, value) and at_most(value, quote.high)
            for kind, value in values[max(index - 1, 0) : index + 1]
        )

    return list(dict.fromkeys((note, quote.text) for note, quote in quotes if not matches(quote)))


def _written_figures(spec: Spec) -> Iterator[tuple[str, float]]:
    yield "distance", MOBILE_DISTANCE_CM
    for mode in (mode for radio in spec.transmitters for mode in radio.modes):
        yield from (
            ("power", each.value) for each in (mode.measured, mode.eirp_limit, mode.erp_limit) if each
        )
        for system in mode.antenna_systems:
            for gain in system.gains:
                if gain.low is not None and gain.unit != "numeric":
                    yield "gain", gain.value - gain.number + gain.low
            lengths = (system.cable.length, system.cable.per) if system.cable else ()
            yield from (("distance", each.value) for each in lengths if each)


def _evaluated_figures(evaluation: Evaluation) -> Iterator[tuple[str, float]]:
    from ..conditions.antennas import stated_gain  # a check with no quoted figure loads no conditions

    yield "distance", in_inches(exact_cm(evaluation), evaluation.is_portable) * CM_PER_INCH
    results = [evaluation.distance, *evaluation.own_distances.values()]
    results += [group.min_distance for group in evaluation.sums if group.min_distance]
    for row in evaluation.rows:
        results += _results(row)
        if (gain := stated_gain(row.max_gain.highest)) is not None:
            yield "gain", gain
        if not row.mode.is_radiated:
            yield "power", row.emission.averaged.tune_up.peak.to("mW").value * row.emission.gain.numeric.value
    for figure in working(results):
        if figure.unit in _KINDS:
            kind, unit = _KINDS[figure.unit]
            yield kind, figure.to(unit).value
        elif figure.unit == "dBm":
            yield "power", math.pow(10, figure.value / 10)


def _results(row: Row) -> list[Figure]:
    emission, aperture = row.emission, row.emission.aperture
    regions = [aperture.near_field_end, aperture.far_field_start] if aperture else []
    ratios = [each.ratio for each in row.exemptions]
    return [emission.power, emission.eirp, emission.gain.numeric, emission.min_distance, *regions, *ratios]
