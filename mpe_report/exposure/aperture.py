"""A dish, region by region along its beam: OET Bulletin 65, eqs. 11 to 18."""

import re
from dataclasses import dataclass

from ..equation import PI, Figure, at_most, greatest, least
from ..rules import physics
from ..spec.model import Antenna
from .gain import Gain
from .power import AveragedPower
from .scenario import Scenario

# Filings often state a nominal 65 %. A stated efficiency below 75 % of the implied one is ignored.
LEAST_SHARE_OF_IMPLIED = 0.75
_REFLECTOR = re.compile(r"dish|parab|reflect|cassegrain|gregorian", re.I)
_NO_REFLECTOR = re.compile(r"array|phased|steer|flat|planar|panel|horn|lens|\ba?esa\b", re.I)


@dataclass(frozen=True, slots=True, eq=False)
class Aperture:
    implied_efficiency: Figure
    stated_efficiency: Figure | None
    efficiency: Figure
    feed: Figure | None
    surface: Figure
    ground: Figure
    off_axis: Figure
    near_field_end: Figure
    near_field: Figure
    far_field_start: Figure
    far_field: Figure

    @property
    def is_efficiency_stated(self) -> bool:
        return self.efficiency is not self.implied_efficiency

    def corners(self, mhz: float, distance: Figure) -> list[float]:
        """The frequencies that put a region's edge at the distance. Both edges are in proportion to `mhz`."""
        edges = (self.far_field_start, self.near_field_end)
        return [mhz * distance.to(edge.unit).value / edge.value for edge in edges]

    def inner_density(self, distance: Figure) -> Figure | None:
        """The density in the near field or the transition; None in the far field."""
        away = distance.to(self.far_field_start.unit)
        if at_most(self.far_field_start.value, away.value):
            return None
        if away.value <= self.near_field_end.value:
            return self.near_field
        return (self.near_field * self.near_field_end / away).named(
            "transition_density", "S_t", self.near_field.unit
        )

    def density_from(self, distance: Figure) -> Figure | None:
        """The highest density at or beyond a distance short of the far field, where the density steps up."""
        inner = self.inner_density(distance)
        return greatest(inner, self.far_field).named("dish_density", "S", inner.unit) if inner else None

    def inner_distance(self, limit: Figure, symbol: str) -> Figure | None:
        """The least distance, if the far field is under the limit from its start."""
        unit = self.far_field_start.unit
        if not at_most(self.far_field.value, limit.value):
            return None
        if at_most(self.near_field.value, limit.value):
            return Figure("no_distance", symbol, 0.0, unit)
        reach = self.near_field * self.near_field_end / limit
        if reach.value > self.far_field_start.value:
            reach = least(reach, self.far_field_start)
        return reach.named("transition_distance", symbol, unit)


def has_reflector(antenna: Antenna) -> bool:
    """An array or a horn has the regions of a dish along its beam, but no reflector, and no gap at a feed."""
    words = f"{antenna.type or ''} {antenna.name}"
    return bool(antenna.feed_diameter or _REFLECTOR.search(words) or not _NO_REFLECTOR.search(words))


def aperture_of(
    antenna: Antenna, averaged: AveragedPower, gain: Gain, power: Figure, eirp: Figure, scenario: Scenario
) -> Aperture:
    assert antenna.diameter
    length, density = scenario.length_unit, scenario.table.unit
    given = Figure("diameter", "D_a", antenna.diameter.value, "cm")
    in_metres = physics.wavelength(averaged.frequency, "m")
    diameter, wavelength = given.to(length), in_metres.to(length)
    at_feed = (power * 10 ** (-gain.loss / 10)).named("feed_power", "P_f", power.unit) if gain.loss else power
    numeric = (10 ** (gain.directional / 10)).named("dish_gain", "G_a") if gain.loss else gain.numeric
    area = (PI * diameter**2 / 4).named("area", "A", f"{length}²")
    implied = physics.aperture_efficiency(numeric, in_metres, given.to("m"))
    stated = Figure("efficiency", "η", antenna.efficiency, "%") if antenna.efficiency else None
    efficiency = (
        stated if stated and at_most(LEAST_SHARE_OF_IMPLIED * implied.value, stated.value) else implied
    )
    native = at_feed.to(scenario.rules.regulator.power_unit)
    near_field = (16 * efficiency * scenario.reflected(at_feed) / (PI * diameter**2)).named(
        "near_field_density", "S_nf", density
    )
    feed = None
    if antenna.feed_diameter:
        across = Figure("feed_diameter", "D_f", antenna.feed_diameter.value, "cm").to(length)
        feed_area = (PI * across**2 / 4).named("feed_area", "a", f"{length}²")
        feed = (4 * native / feed_area).named("feed_density", "S_feed", density)
    far_field_start = (0.6 * diameter**2 / wavelength).named("far_field_start", "R_ff", length)
    return Aperture(
        implied_efficiency=implied,
        stated_efficiency=stated,
        efficiency=efficiency,
        feed=feed,
        surface=(4 * native / area).named("surface_density", "S_surf", density),
        ground=(native / area).named("ground_density", "S_g", density),
        off_axis=(near_field / 100).named("off_axis_density", "S_off", density),
        near_field_end=(diameter**2 / (4 * wavelength)).named("near_field_end", "R_nf", length),
        near_field=near_field,
        far_field_start=far_field_start,
        far_field=(scenario.reflected(eirp) / (4 * PI * far_field_start**2)).named(
            "far_field_density", "S_ff", density
        ),
    )
