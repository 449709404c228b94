"""The lines that each style works for a row. A style adds lines, and never a result."""

from ...equation import Figure
from ...exposure import conversions
from ...exposure.density import Emission, Exposure
from ...exposure.results import Evaluation


def peak_lines(emission: Emission) -> list[Figure]:
    """A radiated figure is a condition, which is stated in dBm."""
    tune_up = emission.averaged.tune_up
    return [tune_up.peak, tune_up.peak_dbm] if tune_up.mode.is_radiated else [tune_up.peak]


def source_lines(emission: Emission, style: str) -> list[Figure]:
    """From the power that was given to the EIRP and its limit, and for a dish to each region."""
    averaged, dish = emission.averaged, emission.aperture
    lines = peak_lines(emission)
    if style == "worksheet" and (averaged.usage.formula or averaged.usage.value < 1):
        lines.append(conversions.on_time(emission))
    if style == "prediction":
        lines.append(conversions.peak_to_average(emission))
    lines += [averaged.average, averaged.limit]
    if dish or not averaged.tune_up.mode.is_radiated:
        lines += [emission.gain.numeric, emission.eirp]
    if dish:
        lines += filter(None, [dish.feed, dish.surface, dish.ground])
        lines += [dish.near_field_end, dish.near_field, dish.off_axis, dish.far_field_start, dish.far_field]
    return lines


def separation_lines(least: Figure, evaluation: Evaluation, style: str) -> list[Figure]:
    has_inches = style == "worksheet" and evaluation.rules.regulator.is_north_american
    imperial = conversions.in_imperial(least) if has_inches and least.value else []
    return imperial if evaluation.is_claimed else [*imperial, evaluation.distance]


def exposure_lines(
    exposure: Exposure, distance: Figure, evaluation: Evaluation, style: str
) -> tuple[list[Figure | None], list[Figure]]:
    """Those that come before the separation is known, and those at it."""
    if style != "field-strength":
        return [], [exposure.ratio]
    fields = conversions.in_field_strength(exposure, distance, evaluation.scenario)
    judged = [exposure.ratio, fields.level] if exposure.emission.aperture else [fields.level, exposure.ratio]
    return [fields.limit, fields.distance], judged
