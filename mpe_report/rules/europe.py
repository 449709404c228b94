"""The limits of the European Union, which the United Kingdom keeps: 1999/519/EC and 2013/35/EU.

The law was read as Spain, France and the UK enacted it. No EN standard was read.
"""

from collections.abc import Iterator

from ..equation import Expr, sqrt
from .limits import Cell, Confirmation, FieldLevel, LimitBand, LimitTable
from .low_power import Level, LowPower
from .measured import SarLimit
from .ruleset import Regulator, RuleSet

PRIMARY, SECONDARY, UNCONFIRMED = Confirmation.PRIMARY, Confirmation.SECONDARY, Confirmation.UNCONFIRMED

_PUBLIC = "1999/519/EC"
_HIGHEST_MHZ = 300_000


def _shortened(f: Expr) -> Expr:
    return 68 / (f / 1000) ** 1.05


def _up_to_300_ghz(
    low: float, electric: Cell, magnetic: Cell | None, flux: Cell, density: Cell
) -> Iterator[LimitBand]:
    """Above 10 GHz the averaging period shortens."""
    yield LimitBand(low, 10_000, electric, magnetic, density, 6, flux=flux)
    yield LimitBand(10_000, _HIGHEST_MHZ, electric, magnetic, density, _shortened, flux=flux)


def _public() -> LimitTable:
    bands = (
        LimitBand(10, 400, 28, 0.073, 2, 6, flux=0.092),
        LimitBand(
            400,
            2000,
            lambda f: 1.375 * sqrt(f),
            lambda f: 0.0037 * sqrt(f),
            lambda f: f / 200,
            6,
            flux=lambda f: 0.0046 * sqrt(f),
        ),
        *_up_to_300_ghz(2000, 61, 0.16, 0.2, 10),
    )
    fields = (
        FieldLevel("electric", 0, 1, 87, _PUBLIC, PRIMARY),
        FieldLevel("electric", 1, 10, lambda f: 87 / sqrt(f), _PUBLIC, PRIMARY),
        FieldLevel("magnetic", 0, 0.15, 5, _PUBLIC, PRIMARY),
        FieldLevel("magnetic", 0.15, 10, lambda f: 0.73 / f, _PUBLIC, PRIMARY),
        FieldLevel("flux", 0, 0.15, 6.25, _PUBLIC, PRIMARY),
        FieldLevel("flux", 0.15, 10, lambda f: 0.92 / f, _PUBLIC, PRIMARY),
    )
    return LimitTable(_PUBLIC, "W/m²", PRIMARY, PRIMARY, bands, field_levels=fields, every_level_applies=True)


def _workers(law: str) -> LimitTable:
    bands = (
        LimitBand(10, 400, 61, None, None, 6, flux=0.2),
        LimitBand(400, 2000, lambda f: 3 * sqrt(f), None, None, 6, flux=lambda f: 0.01 * sqrt(f)),
        LimitBand(2000, 6000, 140, None, None, 6, flux=0.45),
        *_up_to_300_ghz(6000, 140, None, 0.45, 50),
    )
    fields = (
        FieldLevel("electric", 0, 10, 170, law, PRIMARY),
        FieldLevel("electric", 1, 10, lambda f: 610 / f, law, PRIMARY),
        FieldLevel("flux", 0, 0.1, 100, law, PRIMARY),
        FieldLevel("flux", 0.1, 10, lambda f: 2 / f, law, PRIMARY),
    )
    return LimitTable(law, "W/m²", PRIMARY, PRIMARY, bands, field_levels=fields, every_level_applies=True)


def _levels(public: float, workers: float, public_confirmation: Confirmation) -> dict[str, tuple[Level, ...]]:
    return {
        "uncontrolled": (Level(10, _HIGHEST_MHZ, public, public_confirmation),),
        "controlled": (Level(10, _HIGHEST_MHZ, workers, UNCONFIRMED),),
    }


_LOW_POWER = LowPower("EN 62479", _levels(20, 100, SECONDARY), limb_levels=_levels(40, 200, UNCONFIRMED))


def _market(name: str, spellings: tuple[str, ...], law: str, workers_law: str, rule_parts: str) -> RuleSet:
    regulator = Regulator(
        name=name,
        folder=name.lower(),
        languages=("en",),
        rule_parts=rf"\b(?:ETSI|EN ?(?:IEC )?\d)|{rule_parts}",
        power_unit="W",
        length_unit="m",
        below_limits='Give the measured fields, as in "measured_exposure: [0.31 A/m, 4.2 V/m]".',
        above_limits="Its reference levels end there.",
        sar={
            "uncontrolled": SarLimit(2, 4, 10, 10_000, _PUBLIC),
            "controlled": SarLimit(10, 20, 10, 6000, workers_law),
        },
        portable_fields_mhz=10,
        lists_bands=True,  # Article 10(8); regulation 13
    )
    return RuleSet(
        name=name.lower(),
        market=spellings[0],
        spellings=spellings,
        regulator=regulator,
        title=f"{law} (RF exposure)",
        edition=f"{_PUBLIC} and {workers_law}, with EN IEC 62311 and EN 62479",
        limits={"uncontrolled": _public(), "controlled": _workers(workers_law)},
        portable_tests=(_LOW_POWER,),
        distant_tests=(_LOW_POWER,),
        implant_tests=(),
        figures_of="eu",
        needs_gain=False,
        clauses={},
    )


RULE_SETS = (
    _market(
        "EU",
        ("European Union", "Europe", "CE", "RED"),
        "Directive 2014/53/EU",
        "2013/35/EU",
        r"\bRED\b|/E[UC]\b",
    ),
    _market(
        "UK",
        ("United Kingdom", "Great Britain", "GB", "UKCA"),
        "Radio Equipment Regulations 2017",
        "SI 2016/588",
        r"\b(?:UK|UKCA|RER|SI \d|Regulations 2017)",
    ),
)
