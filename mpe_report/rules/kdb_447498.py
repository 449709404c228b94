"""The FCC's SAR test exclusion and estimated SAR: KDB 447498 D01 v06, 4.3.1 and 4.3.2."""

import math

from ..equation import Figure, Number, at_most, first_highest, greatest, log10, rounded, sqrt
from . import physics
from .exemption import EstimatedSar, Exemption, ExemptionTest, NotApplicable, Powers, Site, Threshold, lowest
from .limits import Confirmation, candidates

SECONDARY, UNCONFIRMED = Confirmation.SECONDARY, Confirmation.UNCONFIRMED

_LOW_MHZ = 100
_TOGETHER = "KDB 447498, 4.3.2"


class SarTestExclusion(ExemptionTest):
    name, wording, clause = "sar", "sar_exclusion", "KDB 447498, 4.3.1"
    title, compares = "SAR test exclusion", "conducted power"
    has_value = estimates_sar = True
    steps_mm = (50,)

    def threshold(self, site: Site) -> Threshold | NotApplicable:
        if site.high > 6000:
            return NotApplicable(self, "frequency", high=6000)
        if site.low < _LOW_MHZ and at_most(20, site.distance.value):
            return NotApplicable(self, "distance", high=19.9)
        thresholds = [self._below_100_mhz(site)] if site.low < _LOW_MHZ else []
        if site.high >= _LOW_MHZ:
            thresholds.append(self._close(site) if _is_close(site) else self._beyond_50_mm(site))
        return first_highest(thresholds, lambda each: -each.power.value)

    def compared(self, powers: Powers) -> Figure:
        return powers.available

    def judge(self, site: Site, threshold: Threshold, powers: Powers, symbol: str) -> Exemption:
        if not _is_close(site):
            return super().judge(site, threshold, powers, symbol)
        # A range across 100 MHz must pass by both methods.
        judged = [self._by_value(site, powers.available, symbol)] if site.high >= _LOW_MHZ else []
        if site.low < _LOW_MHZ:
            judged.append(super().judge(site, self._below_100_mhz(site), powers, symbol))
        return first_highest(judged, lambda each: each.ratio.value)

    def estimated_sar(self, site: Site, exemption: Exemption, symbol: str) -> EstimatedSar:
        at_threshold = Figure(
            "sar_at_threshold", "SAR_th", 1.0 if site.is_extremity else 0.4, "W/kg", _TOGETHER
        )
        estimates = []
        if site.low < _LOW_MHZ:
            ratio = exemption.ratio
            if exemption.value or exemption.threshold.frequency.value > _LOW_MHZ:  # that is the upper part's
                ratio = (exemption.power.to("mW") / self._below_100_mhz(site).power).named(
                    "exemption_ratio", "q_low", "%"
                )
            scaled = (at_threshold * ratio).named("estimated_sar", symbol, "W/kg", _TOGETHER)
            estimates.append(EstimatedSar(scaled, UNCONFIRMED))
        if site.high >= _LOW_MHZ and _is_close(site):
            mm = site.distance.number("mm")
            per_mm = exemption.power.number("mW") / (mm if mm.value >= 5 else greatest(mm, 5))
            sar = (
                per_mm
                * sqrt(self._top(site, exemption).number("GHz"))
                / (18.75 if site.is_extremity else 7.5)
            )
            named = sar.named("estimated_sar", symbol, "W/kg", _TOGETHER)
            estimates.append(EstimatedSar(named, UNCONFIRMED if site.is_extremity else SECONDARY))
        elif site.high >= _LOW_MHZ:
            fixed = Figure("estimated_sar", symbol, at_threshold.value, "W/kg", _TOGETHER)
            estimates.append(EstimatedSar(fixed, UNCONFIRMED))
        return first_highest(estimates, lambda each: each.sar.value)

    def _top(self, site: Site, exemption: Exemption) -> Figure:
        """The highest frequency, as the figure that the exemption's own lines already print."""
        tested = exemption.threshold.frequency
        return tested if tested.value == site.high else physics.frequency(site.high)

    def _by_value(self, site: Site, power: Figure, symbol: str) -> Exemption:
        threshold = self._close(site)
        whole_mw = rounded(power.to("mW")).named("whole_milliwatts", "P_r", "mW", self.clause)
        root = sqrt(threshold.frequency.number("GHz"))
        exact = whole_mw.number("mW") / self._whole_mm(site).number("mm") * root
        value = rounded(exact, 1).named("exclusion_value", "v", clause=self.clause)
        allowed = self._allowed(site)
        ratio = (value / allowed).named("exemption_ratio", symbol, "%")
        return Exemption(self, threshold, power, ratio, value, allowed)

    def _close(self, site: Site) -> Threshold:
        f = physics.frequency(site.high)
        power = self._allowed(site) * self._whole_mm(site).number("mm") / sqrt(f.number("GHz"))
        return Threshold(f, power.named("threshold", "P_th", "mW", self.clause), SECONDARY)

    def _beyond_50_mm(self, site: Site) -> Threshold:
        allowed, beyond = self._allowed(site), site.distance.number("mm") - 50

        def at(f: Figure) -> Threshold:
            at_50 = (allowed * 50 / sqrt(f.number("GHz"))).named(
                "threshold_at_50_mm", "P_50", "mW", self.clause
            )
            added = beyond * (f.number("MHz") / 150 if f.value <= 1500 else 10)
            return Threshold(f, (at_50 + added).named("threshold", "P_th", "mW", self.clause), SECONDARY)

        # Up to 1500 MHz one term falls as 1/√f and the other rises with f, so the least may lie inside.
        dip = (allowed.value * 50 * math.sqrt(1000) * 75 / beyond.value) ** (2 / 3)
        return lowest(candidates(max(site.low, _LOW_MHZ), site.high, [min(dip, 1500), 1500]), at)

    def _below_100_mhz(self, site: Site) -> Threshold:
        f = physics.frequency(min(site.high, _LOW_MHZ))
        at_50 = (self._allowed(site) * 50 / sqrt(Number(0.1))).named(
            "threshold_at_100_mhz", "P_50", "mW", self.clause
        )
        factor = (1 + log10(_LOW_MHZ / f.number("MHz"))).named(
            "low_frequency_factor", "k", clause=self.clause
        )
        if _is_close(site):
            power = at_50 * factor / 2
        else:
            power = (at_50 + (site.distance.number("mm") - 50) * _LOW_MHZ / 150) * factor
        return Threshold(f, power.named("threshold", "P_th", "mW", self.clause), SECONDARY)

    def _allowed(self, site: Site) -> Figure:
        return Figure("exclusion_limit", "v_max", 7.5 if site.is_extremity else 3.0, clause=self.clause)

    def _whole_mm(self, site: Site) -> Figure:
        whole = greatest(rounded(site.distance.to("mm")), Number(5, "mm"))
        return whole.named("whole_millimetres", "d_r", "mm", self.clause)


def _is_close(site: Site) -> bool:
    return at_most(site.distance.value, 5)
