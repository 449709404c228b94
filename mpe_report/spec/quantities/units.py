"""The units that each kind of quantity may be written in, and their conversion through Pint.

Pint's own registry reads dBi as decibiots and mHz as millihertz, and is slow to load. So spellings are
matched here, and Pint converts between a short list of definitions. Importing Pint takes a third of a
`check`, so the commonest conversions are made without it, and a test holds them to Pint's.
"""

import functools
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ...dipole import DIPOLE_DBI
from ..problems import Invalid, listed, quoted

if TYPE_CHECKING:
    import pint

_DEFINITIONS = f"""
mW = [power]
nW = 1e-6 mW
uW = 1e-3 mW
W = 1000 mW
kW = 1000 W
dBm = 1 mW; logbase: 10; logfactor: 10
dBW = 1000 mW; logbase: 10; logfactor: 10
MHz = [frequency]
Hz = 1e-6 MHz
kHz = 1e-3 MHz
GHz = 1000 MHz
THz = 1000 GHz
cm = [length]
mm = 0.1 cm
m = 100 cm
km = 1000 m
inch = 2.54 cm
ft = 12 inch
minute = [time]
s = minute / 60
ms = s / 1000
us = ms / 1000
ns = us / 1000
h = 60 minute
numeric = [gain]
dBi = 1 numeric; logbase: 10; logfactor: 10
dBic = 1 numeric; logbase: 10; logfactor: 10
dBd = {10 ** (DIPOLE_DBI / 10)} numeric; logbase: 10; logfactor: 10
V_m = [field]
mV_m = 1e-3 V_m
uV_m = 1e-6 V_m
dBuV_m = 1e-6 V_m; logbase: 10; logfactor: 20
A_m = [magnetic_field]
mA_m = 1e-3 A_m
uA_m = 1e-6 A_m
dBuA_m = 1e-6 A_m; logbase: 10; logfactor: 20
uT = 0.7957747154594767 A_m
W_kg = [sar]
mW_g = W_kg
mW_kg = 1e-3 W_kg
mW_cm2 = [density]
uW_cm2 = 1e-3 mW_cm2
W_m2 = 0.1 mW_cm2
mW_m2 = 1e-3 W_m2
fraction = [share]
per_cent = 0.01 fraction
"""
_PINT_NAMES = {"in": "inch", "min": "minute", "%": "per_cent"}
COMMON_CONVERSIONS: dict[tuple[str, str], Callable[[float], float]] = {
    ("dBm", "mW"): lambda dbm: math.exp(math.log(10) * (dbm / 10)),
    ("W", "mW"): lambda watts: watts * 1000,
    ("GHz", "MHz"): lambda ghz: ghz * 1000,
    ("mm", "cm"): lambda mm: mm * 0.1,
    ("m", "cm"): lambda metres: metres * 100,
    ("%", "fraction"): lambda percent: percent * 0.01,
}


@dataclass(frozen=True, eq=False)
class Kind:
    """`spellings` has a pattern for each unit, in lower case with no spaces. The range is in `base`."""

    name: str
    base: str
    spellings: dict[str, str]
    example: str
    lowest: float
    highest: float
    range_text: str
    less_is_worse: bool = False

    @property
    def advice(self) -> str:
        return f"Write {self.name} in {listed(self.spellings)}, as in {self.example}."

    def unit(self, written: str) -> str | None:
        """The unit that `written` spells, if it is one of this kind."""
        return _unit(self, written)


@functools.lru_cache(maxsize=256)
def _unit(kind: Kind, written: str) -> str | None:
    folded = re.sub(r"[\s.]", "", written.lower()).replace("µ", "u").replace("μ", "u")
    unit = next((unit for unit, pattern in kind.spellings.items() if re.fullmatch(pattern, folded)), None)
    if unit == "mW" and folded == "mw" and written.strip().startswith("M"):
        raise Invalid(f"{quoted(written)} reads as megawatts. Write mW for milliwatts, or use W.")
    return unit


_WATT = "w(atts?)?"
_METRE = "m(et(er|re)s?)?"
POWER = Kind(
    "a power",
    "mW",
    {
        "dBm": "dbmw?",
        "dBW": "dbw",
        "W": _WATT,
        "mW": f"(m|milli){_WATT}",
        "µW": f"(u|micro){_WATT}",
        "nW": f"(n|nano){_WATT}",
        "kW": f"(k|kilo){_WATT}",
    },
    "30 dBm",
    1e-15,
    1e12,
    "above 0 W, from −150 dBm to 120 dBm",
)
FREQUENCY = Kind(
    "a frequency",
    "MHz",
    {"MHz": "mhz|megahertz", "GHz": "ghz|gigahertz", "kHz": "khz|kilohertz", "Hz": "hz|hertz", "THz": "thz"},
    "915 MHz",
    1e-6,
    1e7,
    "from 1 Hz to 10 THz",
)
LENGTH = Kind(
    "a length",
    "cm",
    {
        "mm": f"(m|milli){_METRE}",
        "cm": f"(c|centi){_METRE}",
        "m": _METRE,
        "km": f"(k|kilo){_METRE}",
        "in": "in|inch(es)?|\"|''",
        "ft": "ft|f(oo|ee)t|'",
    },
    "20 cm",
    0,
    1e7,
    "from 0 to 100 km",
    less_is_worse=True,
)
TIME = Kind(
    "a time",
    "min",
    {
        "min": "min(ute)?s?",
        "s": "s|sec(ond)?s?",
        "ms": "ms(ec)?|milliseconds?",
        "µs": "us(ec)?|microseconds?",
        "ns": "ns(ec)?|nanoseconds?",
        "h": "h|(hr|hour)s?",
    },
    "2 min",
    0,
    1e6,
    "from 0 to 1,000,000 min",
)
GAIN = Kind(
    "a gain",
    "dBi",
    {"dBi": r"dbi|db\(i\)", "dBd": r"dbd|db\(d\)", "dBic": "dbic", "numeric": "num(eric(al)?)?|lin(ear)?"},
    "3 dBi",
    -100,
    100,
    "from −100 dBi to 100 dBi",
)
FIELD = Kind(
    "a field strength",
    "V/m",
    {"dBµV/m": r"db\(?uv/m\)?", "V/m": "v/m", "mV/m": "mv/m", "µV/m": "uv/m"},
    "96.7 dBuV/m at 3 m",
    1e-9,
    1e6,
    "from −60 dBµV/m to 240 dBµV/m",
)
MAGNETIC = Kind(
    "a magnetic field",
    "A/m",
    {"A/m": "a/m", "mA/m": "ma/m", "µA/m": "ua/m", "dBµA/m": r"db\(?ua/m\)?", "µT": "ut"},
    "0.31 A/m",
    0,
    1e6,
    "from 0 to 1,000,000 A/m",
)
SAR = Kind(
    "SAR",
    "W/kg",
    {"W/kg": "w/kg", "mW/g": "mw/g", "mW/kg": "mw/kg"},
    "0.35 W/kg",
    0,
    1e4,
    "from 0 to 10,000 W/kg",
)
DENSITY = Kind(
    "a power density",
    "mW/cm²",
    {"mW/cm²": "mw/cm²", "µW/cm²": "uw/cm²", "W/m²": "w/m²", "mW/m²": "mw/m²"},
    "0.2 mW/cm2",
    0,
    1e6,
    "from 0 to 1,000,000 mW/cm²",
)
PULSE_RATE = Kind(
    "a pulse rate",
    "Hz",
    {"Hz": "hz|hertz|pps", "kHz": "khz|kilohertz", "MHz": "mhz|megahertz"},
    "2100 Hz",
    1,
    1e10,
    "from 1 Hz to 10 GHz. For slower pulses, give the highest share of any averaging period, in %",
)
SHARE = Kind("a share", "fraction", {"%": "%|percent|pct"}, "50 %", 1e-9, 1, "above 0 % and at most 100 %")
LOSS = Kind(
    "a loss",
    "dB",
    {"dB": "db"},
    "1.5 dB",
    0,
    100,
    "written positive, from 0 dB to 100 dB",
    less_is_worse=True,
)
TOLERANCE = Kind("a tolerance", "dB", {"dB": "db"}, "1 dB", 0, 30, "from 0 dB to 30 dB")


@functools.cache
def _registry() -> "pint.UnitRegistry[Any]":
    import pint

    registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.splitlines())
    return registry


def _pint_name(unit: str) -> str:
    return _PINT_NAMES.get(unit, unit).replace("µ", "u").replace("/", "_").replace("²", "2")


def convert_with_pint(number: float, unit: str, to: str) -> float:
    return float(_registry().convert(number, _pint_name(unit), _pint_name(to)))


@functools.lru_cache(maxsize=4096)
def convert(number: float, unit: str, to: str) -> float:
    """Raises OverflowError or ValueError for a number that the unit cannot hold."""
    if unit == to:
        return number
    common = COMMON_CONVERSIONS.get((unit, to))
    value = common(number) if common else convert_with_pint(number, unit, to)
    # Float noise must not move 0.3 GHz off the edge of its band, or −2.15 dBd off zero.
    return round(value, 13) + 0.0 if to.startswith("dB") else float(f"{value:.14g}")
