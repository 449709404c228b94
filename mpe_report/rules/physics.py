"""Physics that no regulator owns."""

from functools import lru_cache

from ..dipole import DIPOLE_DBI
from ..equation import PI, Expr, Figure, Number

DIPOLE_GAIN = Number(DIPOLE_DBI, "dB")
DIPOLE_FACTOR = 10 ** (DIPOLE_GAIN / 10)
_LIGHT = {"cm": Number(29_979.2458, "cm·MHz"), "m": Number(299.792458, "m·MHz")}
LEAST_DISH_EFFICIENCY = 0.2  # real dishes reach 40 % to 75 %
DISH_CLAUSES = {
    "surface_density": "OET 65, eq. 11",
    "near_field_end": "OET 65, eq. 12",
    "near_field_density": "OET 65, eq. 13",
    "implied_efficiency": "OET 65, eq. 14",
    "far_field_start": "OET 65, eq. 16",
    "far_field_density": "OET 65, eq. 18",
    "transition_density": "OET 65, eq. 17",
    "transition_distance": "OET 65, eq. 17",
    "feed_density": "OET 65, eq. 11",
    "ground_density": "OET 65, section 2",
    "off_axis_density": "OET 65, section 2",
}


def wavelength(frequency: Figure, unit: str = "cm") -> Figure:
    return (_LIGHT[unit] / frequency).named("wavelength", "λ", unit)


def aperture_efficiency(numeric_gain: Expr, wavelength: Expr, diameter: Expr) -> Figure:
    return (numeric_gain * wavelength**2 / (PI**2 * diameter**2)).named("implied_efficiency", "η", "%")


def implied_efficiency(gain_dbi: float, diameter_cm: float, mhz: float) -> float:
    return aperture_efficiency(
        10 ** (Number(gain_dbi) / 10), wavelength(frequency(mhz)), Number(diameter_cm)
    ).value


@lru_cache(maxsize=8)
def sphere(radius: Figure, unit: str) -> Expr:
    """The area that a power spreads over. Every row of an evaluation shares it."""
    return 4 * PI * radius.to(unit) ** 2


def frequency(mhz: float) -> Figure:
    return Figure("frequency", "f", mhz, "MHz")
