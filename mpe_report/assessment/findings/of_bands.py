"""The finding on a transmitter whose separate bands would fail if they were on at once."""

import functools
import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...equation import at_most, plain_number
from ...exposure.bands_together import separate_bands, written_name
from ...exposure.markets import under
from ...exposure.results import Evaluation
from ...spec.model import Band, Spec, Transmitter
from ...spec.problems import Finding, stated_finding
from ...spec.quantities.cellular import links_of_radio
from ..what_if import with_bands_on_together

_BOOSTER = re.compile("booster|repeater", re.I)
_UNLICENSED_3GPP_BANDS = {46, 47, 96, 102, 104, 263}  # Wi-Fi shares these


class _Failure(NamedTuple):
    radio: Transmitter
    bands: int
    total: float
    evaluation: Evaluation


def of_bands(spec: Spec, evaluations: Sequence[Evaluation]) -> list[Finding]:
    """One for each transmitter, from the evaluation in which its sum is highest."""
    found = [
        each for one in evaluations if one.complies for each in _failures(under(spec, one.rules.name), one)
    ]
    worst = {each.radio.name: each for each in sorted(found, key=lambda each: each.total)}
    return [_finding(each, names_rules=len(spec.rules) > 1) for each in worst.values()]


def _failures(spec: Spec, evaluation: Evaluation) -> Iterator[_Failure]:
    bands = {each: len(separate_bands(each)) for each in spec.transmitters if each.bands_together is None}
    if not _may_fail(evaluation, max(bands.values(), default=1)):
        return
    radios = {radio.name: radio for radio in bands if bands[radio] > 1 and not _is_handset(spec, radio)}
    if not radios:
        return
    device, added = with_bands_on_together(spec, evaluation, radios)
    whole = {radio.name: written_name(radio) for radio in device.transmitters}
    for group in added.exemption_sums if added.is_portable else added.sums:
        failing = () if group.passes else group.names
        for radio in (radios[whole[name]] for name in failing if whole[name] in radios):
            yield _Failure(radio, bands[radio], group.total.value if group.total else math.inf, added)


def _may_fail(evaluation: Evaluation, bands: int) -> bool:
    """The sum is at most `bands` times the worst total. A portable device has no such bound."""
    return bands > 1 and (evaluation.worst is None or not at_most(bands * evaluation.worst.total.value, 1))


def _finding(failure: _Failure, *, names_rules: bool) -> Finding:
    radio, bands, total, added = failure
    whose = f" in {added.rules.title}" if names_rules else ""
    if math.isinf(total):
        outcome = f"the device would not be exempt{whose}"
    else:
        limit = "threshold" if added.is_portable else "limit"
        outcome = f"the sum would be {plain_number(100 * total, 4)} % of the {limit}{whose}"
    fact = (
        f"{radio.name} has modes in {bands} separate bands, and is evaluated with one band on at a "
        f"time. With all its bands on at once, {outcome}."
    )
    advice = 'Give the transmitter "bands_together: true" if they can be, or "bands_together: false" if not.'
    where = (radio.modes or radio.measured_modes)[0].where["frequency"]
    return stated_finding("bands-together", where, fact, advice)


def _is_handset(spec: Spec, radio: Transmitter) -> bool:
    """A handset or a module shares one power limit between its uplink bands."""
    if _BOOSTER.search(f"{radio.name} {spec.product.name} {spec.product.description}"):
        return False
    if links_of_radio(radio.name) == {"downlink"}:  # a TDD band is the same range in both links
        return False
    return all(_is_uplink(mode.frequency) for mode in radio.all_modes)


def _is_uplink(band: Band) -> bool:
    if "downlink" in (band.name or ""):
        return False
    return any(low <= band.low and band.high <= high for low, high in _uplinks())


@functools.cache
def _uplinks() -> list[tuple[float, float]]:
    import nrarfcn  # type: ignore[import-untyped]  # slow to import, and few specs get this far

    ranges = [(1626.5, 1660.5)]  # n255, which the package lacks
    for code in (f"{system}{n}" for system in "Bn" for n in range(1, 264) if n not in _UNLICENSED_3GPP_BANDS):
        try:
            low, high = nrarfcn.get_frequency_range(code, "ul", 19)
        except ValueError:
            continue
        if not isinstance(low, str):
            ranges.append((float(low), math.ceil(high)))  # its LTE ranges end 0.1 MHz short
    return ranges
