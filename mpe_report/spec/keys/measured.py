"""Whether a measured result can clear the device."""

from collections.abc import Sequence

from ..model import Band
from ..model.measured import RESULT_KINDS, Results
from ..parse_context import ParseContext
from ..problems import Invalid
from ..reader import Values
from .exposure import KnownRules, environments_of


def check_measured(device: Values, mode: Values, context: ParseContext) -> None:
    """Report a result that cannot clear this device."""
    where = mode.where["measured_exposure"]
    with context.reporting(where, "measured_exposure"):
        if "source" not in mode:
            raise Invalid('name the report that it comes from, as in "source: SAR report S-1".')
    with context.reporting(where, "measured_exposure"):
        if mode.valid.get("gain") == "max":
            raise Invalid('a result holds only for the antenna that was measured. Remove "gain: max".')
        if results := mode.valid.get("measured_exposure"):
            _check_kind(results, device, mode.valid.get("frequency"))


def _check_kind(results: Results, device: Values, band: Band | None) -> None:
    category = device.valid.get("category")
    if "sar" in results.highest and category in ("fixed", "mobile"):
        raise Invalid(
            f"SAR is for a portable device. For a {category} one, give a power density, as in 0.2 mW/cm2, "
            "or the power and the gain."
        )
    known: Sequence[KnownRules] = device.valid.get("rules", ())
    if results.is_over_10_g and any(
        rules.sar_grams(bool(device.valid.get("extremity"))) < 10 for rules in known
    ):
        raise Invalid('SAR over 10 g is for a limb. Give the SAR over 1 g, or set "extremity: true".')
    if band is None or category is None:
        return
    gaps = (
        rules.measured_gap(
            results.highest,
            band.low,
            band.high,
            portable=category == "portable",
            environments=environments_of(device),
        )
        for rules in known
    )
    if instead := next(filter(None, gaps), None):
        kinds = " and ".join(RESULT_KINDS[kind].name for kind in results.highest)
        raise Invalid(f"{kinds} at {band} cannot be evaluated. {instead}")
