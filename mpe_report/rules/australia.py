"""Australia's limits: ARPANSA RPS S-1, which follows ICNIRP 2020. The standard's own text was not read."""

from .limits import Cell, Confirmation, FieldLevel, LimitBand, LimitTable
from .low_power import Level, LowPower
from .measured import SarLimit
from .ruleset import Regulator, RuleSet

PRIMARY, SECONDARY, UNCONFIRMED = Confirmation.PRIMARY, Confirmation.SECONDARY, Confirmation.UNCONFIRMED

_STANDARD = "RPS S-1"
# The whole-body levels may be averaged over 30 min. Over 6 min they meet the higher local levels too.
_MINUTES = 6

AUSTRALIA = Regulator(
    name="AU",
    folder="au",
    languages=("en",),
    rule_parts=r"\b(?:AS ?(?:/ ?NZS|\d)|ACMA|ARPANSA|RPS|Radiocommunications)",
    power_unit="W",
    length_unit="m",
    below_limits='Give the measured fields, as in "measured_exposure: [0.31 A/m, 4.2 V/m]".',
    above_limits="Its reference levels end there.",
    sar={
        "uncontrolled": SarLimit(2, 4, 10, 6000, _STANDARD, UNCONFIRMED),
        "controlled": SarLimit(10, 20, 10, 6000, _STANDARD, UNCONFIRMED),
    },
    portable_fields_mhz=30,
    lists_bands=True,
)


def _table(densities: tuple[Cell, Cell, Cell], electric: list[Cell], magnetic: list[Cell]) -> LimitTable:
    """Below 30 MHz each field has two levels, and the lower applies."""
    ends = zip((30, 400, 2000), (400, 2000, 300_000), densities, strict=True)
    bands = tuple(LimitBand(low, high, None, None, density, _MINUTES) for low, high, density in ends)
    fields = (
        *(FieldLevel("electric", 0, 30, level, _STANDARD, UNCONFIRMED) for level in electric),
        *(FieldLevel("magnetic", 0, 30, level, _STANDARD, UNCONFIRMED) for level in magnetic),
    )
    return LimitTable(_STANDARD, "W/m²", SECONDARY, SECONDARY, bands, field_levels=fields)


def _levels(milliwatts: tuple[float, float, float], confirmation: Confirmation) -> tuple[Level, ...]:
    ends = zip((10, 6000, 30_000), (6000, 30_000, 300_000), milliwatts, strict=True)
    return tuple(Level(*each, confirmation) for each in ends)


_LOW_POWER = LowPower(
    _STANDARD,
    {"uncontrolled": _levels((20, 8, 4), UNCONFIRMED), "controlled": _levels((100, 40, 20), PRIMARY)},
)

RULE_SETS = (
    RuleSet(
        name="au",
        market="Australia",
        spellings=("Australia", "ACMA", "ARPANSA", "RPS S-1"),
        regulator=AUSTRALIA,
        title="ARPANSA RPS S-1",
        edition="ARPANSA RPS S-1, with AS/NZS 2772.2:2016",
        limits={
            "uncontrolled": _table(
                (2, lambda f: f / 200, 10), [83, lambda f: 300 / f**0.7], [21, lambda f: 2.2 / f]
            ),
            "controlled": _table(
                (10, lambda f: f / 40, 50), [170, lambda f: 660 / f**0.7], [80, lambda f: 4.9 / f]
            ),
        },
        portable_tests=(_LOW_POWER,),
        distant_tests=(_LOW_POWER,),
        implant_tests=(),
        needs_gain=False,
        clauses={},
    ),
)
