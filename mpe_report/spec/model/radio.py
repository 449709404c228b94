"""The keys of a transmitter and of its modes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from .. import limits
from ..declaration import Key, Kind, built_from, key
from ..kinds import FLAG, LENGTH, TABLE, TEXT, count, list_of, quantity, record
from ..parse_context import ParseContext
from ..problems import Invalid, Where
from ..quantities import units
from ..quantities.band_names import COMMON_BANDS
from ..quantities.bands import read_frequency
from ..quantities.figures import Band, Quantity
from ..quantities.powers import Power, read_field_strength, read_level, read_power, read_tolerance, unlabelled
from ..reader import as_items, as_scalar, read_text
from ..text.nodes import Items, Node, Scalar
from .antennas import GAIN_OF_CHAINS, INTEGRAL_WORDS, AntennaSystem, Choice
from .averaging import DUTY_CYCLE, USAGE, DutyFactor, OnTime, Pulses, TalkCycle, TimeSlots
from .losses import CABLE, CABLE_LOSS_WORDS, LOSS, NAMED_LOSSES, NamedLoss
from .measured import MEASURED_RESULT, Results
from .module import Module

PowerKind = Literal["power", "power_per_chain", "eirp", "erp", "field_strength"]

POWER_KINDS: tuple[PowerKind, ...] = get_args(PowerKind)
PER_MEGAHERTZ = "dBm/MHz"
SAME_BAND = 1.1  # channels within this ratio are in one band, and take the same antennas


def _power(
    label: str = "", of: units.Kind = units.POWER, read: Callable[[Scalar], Power] = read_power
) -> Kind:
    """`label` is the word that may follow the figure: "eirp" or "erp"."""
    return quantity(
        of, lambda cell: read(unlabelled(cell, label))._replace(wording=f"{cell.header} {cell.text}")
    )


def _read_eirp(cell: Scalar) -> Power:
    """The level of a spectral density is that of one megahertz, until its mode is built."""
    text, is_density = re.subn(r"(?i)(?<=dBm) ?/ ?MHz", "", cell.text)
    power = read_power(replace(cell, text=text))
    return power._replace(level=replace(power.level, unit=PER_MEGAHERTZ)) if is_density else power


def _level(label: str = "") -> Kind:
    return quantity(units.POWER, lambda cell: read_level(unlabelled(cell, label, "_limit" if label else "")))


def _read_names(node: Node, _: ParseContext) -> dict[str, Where]:
    if not as_items(node):
        raise Invalid("name at least one antenna.")
    return {read_text(item): item.where for item in as_items(node)}


def _read_frequency(node: Node, _: ParseContext) -> Band:
    if isinstance(node, Items):
        raise Invalid(
            'a list is not read here. Give a range, as in 902-928 MHz, or put each frequency under "modes".'
        )
    return read_frequency(as_scalar(node))


_FREQUENCY = quantity(units.FREQUENCY)._replace(read=_read_frequency, suggestions=COMMON_BANDS)
_TOLERANCE = quantity(units.TOLERANCE, read_tolerance)._replace(units=("dB", "%"), stored_unit="")
_CHAINS = count(limits.CHAINS, r"([0-9]{1,4})(?: ?[x×] ?\1|t[0-9]r)?")  # 2x2 and 2T3R leave no doubt


# fmt: off
@dataclass(frozen=True, eq=False, kw_only=True)
class Mode:
    """`written` is the mode as it was written, where a safer reading of it is evaluated."""

    where: Mapping[str, Where] = field(repr=False)
    name: str | None = key(TEXT, "Name", "The mode's name.", "802.11b", common=True)
    frequency: Band = key(
        _FREQUENCY, "Frequency",
        "One frequency, or the range in the test report. It may be a band, such as \"LTE Band 12\". A "
        "range is judged at its worst frequency.", "902-928 MHz", otherwise="required", common=True,
        inherited=True, also_called="freq, band, bands, frequency range, frequency band, f, mhz",
        see="bands.md")
    power_kind: PowerKind
    power: Quantity = built_from(
        power=Key(
            _power(), "Power", "The conducted power of all chains together, from the tune-up procedure.",
            "27 dBm", otherwise="one kind of power is required", common=True, inherited=True, one_of="power",
            worse="higher",
            also_called="conducted, conducted power, pout, tune-up power, max tune-up, tune-up limit, "
            "target, pep", topic="Kinds of power"),
        power_per_chain=Key(
            _power(), "Power per chain",
            'The conducted power of each chain. It needs "chains" or a list of gains.', "17 dBm",
            inherited=True, one_of="power", worse="higher", topic="Kinds of power"),
        eirp=Key(
            _power("eirp", read=_read_eirp), "EIRP",
            "The radiated power in the test report, relative to an isotropic antenna. A figure in dBm/MHz "
            "is multiplied by the width of the mode's range.", "30 dBm",
            inherited=True, one_of="power", worse="higher", topic="Kinds of power"),
        erp=Key(
            _power("erp"), "ERP", "The radiated power in the test report, relative to a half-wave dipole.",
            "1 W", inherited=True, one_of="power", worse="higher", topic="Kinds of power"),
        field_strength=Key(
            _power("", units.FIELD, read_field_strength), "Field strength",
            "The fundamental's field in the test report, with its distance.", "96.7 dBuV/m at 3 m",
            inherited=True, one_of="power", worse="higher", also_called="e-field, field",
            topic="Kinds of power"))
    measured_at: Quantity | None = None
    tolerance: Quantity | None = key(
        _TOLERANCE, "Tolerance",
        'The tolerance in dB or %, from the tune-up procedure. "power: 8±1 dBm" says the same. Write "0 dB" '
        "if the power already includes it.", "1 dB", otherwise="none, with a warning", common=True,
        inherited=True, worse="higher", also_called="tune-up, tune-up tolerance, tol, power tolerance")
    measured: Quantity | None = key(
        _level(), "Measured power",
        "The conducted power in the test report. If it is above the power plus its tolerance, it is "
        "evaluated in their place, with a warning.", "26.8 dBm", inherited=True, worse="higher",
        topic="Kinds of power")
    duty_cycle: float = key(
        DUTY_CYCLE, "Duty cycle",
        'The duty cycle that the hardware or firmware enforces. It may also be a fraction, time slots such '
        'as "1/8", two times such as "8.28 ms / 90 ms", a factor such as "-8.2 dB", or pulses.',
        "46.9 %", default=1.0, inherited=True,
        worse="higher", also_called="duty, duty factor, dc, dccf, time slots, pulse width, prf",
        see="#pulses", topic="Duty cycle", asks="What duty cycle does the firmware enforce?")
    duty_stated_as: TimeSlots | DutyFactor | OnTime | Pulses | None = None
    usage: float | TalkCycle = key(
        USAGE, "Usage",
        "The share of time that the user transmits. It may also be a talk cycle. It never counts toward an "
        "exemption.", "50 %", default=1.0, inherited=True, worse="higher",
        also_called="ptt, talk time, talk cycle, use factor", see="#talk-cycle", topic="Duty cycle")
    antenna_systems: tuple[AntennaSystem, ...] = built_from(
        gain=Key(
            GAIN_OF_CHAINS, "Gain",
            "The peak gain, from the antenna's datasheet. It may be a list of one for each chain, or \"max\" "
            "to solve for it.", "2 dBi", common=True, inherited=True, one_of="antenna", worse="higher",
            also_called="dbi, g, antenna gain", see="#gains"),
        antennas=Key(
            Kind("list", _read_names, item=TEXT, names_from="antennas"), "Antennas",
            'Names from the antenna list, in place of "gain".', "[Whip, Panel]",
            otherwise="every listed antenna", inherited=True, one_of="antenna"),
        cable_loss=Key(
            LOSS, "Cable loss", "The least loss between the radio and the antenna, written positive.", "1 dB",
            otherwise="no loss", inherited=True, one_of="cable", worse="lower", also_called=CABLE_LOSS_WORDS,
            topic="Cable"),
        cable=Key(
            CABLE, "Cable", 'A cable\'s length and loss, in place of "cable_loss".',
            inherited=True, one_of="cable", see="#cable", topic="Cable"))
    chains: int = key(
        _CHAINS, "Chains", "The number of MIMO transmit chains. A list of gains sets it too.", "2",
        default=1, inherited=True, worse="higher", also_called="mimo, ntx, ports, streams", topic="MIMO")
    correlated: bool = key(
        FLAG, "Correlated", "Whether the chains' signals are correlated, as with beamforming.",
        default=True, inherited=True, one_of="correlation", worse="higher", also_called="beamforming",
        topic="MIMO")
    cdd: bool = key(
        FLAG, "CDD",
        'Whether the chains use cyclic delay diversity, in place of "correlated". The gain is then the '
        "highest antenna's, and 3 dB more from five chains.",
        default=False, inherited=True, one_of="correlation", topic="MIMO",
        also_called="cyclic delay diversity")
    eirp_limit: Quantity | None = key(
        _level("eirp"), "EIRP limit",
        "The service rule's cap on EIRP, before duty cycle. It also bounds the highest gain.", "2 W",
        inherited=True)
    erp_limit: Quantity | None = key(
        _level("erp"), "ERP limit", "The service rule's cap on ERP, before duty cycle.", "3 W",
        inherited=True)
    source: str | None = key(
        TEXT, "Source", "Where the figures came from, such as a test report's number.",
        inherited=True, also_called="report, test report, reference", topic="Measured result")
    carriers: int = key(
        count(limits.CARRIERS), "Carriers",
        "The number of carriers, each of the stated power. That holds for a radiated power too.", "4",
        default=1, inherited=True, worse="higher", also_called="channels, number of carriers")
    losses: tuple[NamedLoss, ...] = key(
        NAMED_LOSSES, "Losses", "Named losses that add to the cable's. The manual states them.",
        "{Duplexer: 1.5 dB}", default=(), inherited=True, worse="lower",
        also_called="duplexer, duplexer loss, combiner, combiner loss, filter loss, other losses",
        topic="Cable")
    rules: tuple[str, ...] | None = key(
        Kind("rules"), "Rules",
        "The markets that it is for. It is evaluated only under these regulators or rule sets.",
        "[eu, uk]", otherwise="all of the spec's", inherited=True, see="markets.md",
        also_called="market, markets, region, country")
    # A mode with a measured result becomes a `MeasuredMode`.
    measured_exposure: Results | None = key(
        MEASURED_RESULT, "Measured exposure",
        "A result from a SAR or field report, in place of the calculation.", "0.35 W/kg",
        inherited=True, worse="higher", see="#measured-results",
        also_called="sar, measured sar, reported sar, power density, h-field, magnetic field",
        topic="Measured result")
    written: "Mode | None" = None
    choices: tuple[Choice, ...] = ()

    @property
    def is_radiated(self) -> bool:
        return self.power_kind not in ("power", "power_per_chain")


@dataclass(frozen=True, eq=False, kw_only=True)
class MeasuredMode:
    """A mode that is judged on a measured result: SAR, a power density, or one or both fields.

    Values are in W/kg, mW/cm², V/m and A/m. `position` is its place among all the transmitter's modes.
    `stated` holds its power and gain, where those were given too; they are shown, and not judged.
    The result may rest on the `duty_cycle` and the `usage`, which never lower it again.
    A field with the name of one of `Mode`'s keys takes that key's value, and is recorded.
    """

    where: Mapping[str, Where] = field(repr=False)
    name: str | None = None
    frequency: Band
    source: str
    position: int
    sar: Quantity | None = None
    density: Quantity | None = None
    electric: Quantity | None = None
    magnetic: Quantity | None = None
    stated: Mode | None = None
    duty_cycle: float = 1.0
    usage: float | TalkCycle = 1.0
    rules: tuple[str, ...] | None = None
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Transmitter:
    """It has at least one mode, of either kind."""

    name: str
    where: Mapping[str, Where] = field(default_factory=dict, repr=False)
    distance: Quantity | None = key(
        LENGTH, "Distance", "The separation from this transmitter's own antenna.", "1 m",
        otherwise="the top-level distance", worse="lower", see="#distances",
        also_called="separation, separation distance, safe distance, test distance, min distance, r, d")
    integral: bool = key(
        FLAG, "Integral",
        "Whether users cannot change the antenna. The manual then sets no gain, and says not to alter it.",
        default=False, also_called=INTEGRAL_WORDS, asks="Is the antenna built in?")
    module: Module | None = key(
        record(Module), "Module", "The certified module that this transmitter is, and what its grant allows.",
        topic="Certified module", also_called="grant, contains, modular approval", see="#module")
    justification: str | None = key(
        TEXT, "Justification",
        "Why a portable device's source of at most 1 mW is left out of the sums of its groups, "
        "in North America.",
        "KDB inquiry 123456", otherwise="it is summed", also_called="kdb inquiry, rationale")
    bands_together: bool | None = key(
        FLAG, "Bands together",
        "Whether its modes in separate bands can be on at once, as in a booster. The worst mode of each band "
        "is then added.", otherwise="not added, with a warning if the sum would fail",
        see="method.md#bands-that-are-on-together")
    modes: tuple[Mode, ...] = built_from(
        modes=Key(
            list_of(record(Mode))._replace(also=(TABLE,), may_be_blank=False, noun="mode"), "Modes",
            "A list of modes, or the path of a CSV or xlsx power table. Modes inherit the radio's keys.",
            otherwise="one mode", common=True, see="#mode"))
    measured_modes: tuple[MeasuredMode, ...] = ()

    @property
    def all_modes(self) -> tuple[Mode | MeasuredMode, ...]:
        """In the spec's order."""
        modes: list[Mode | MeasuredMode] = list(self.modes)
        for mode in self.measured_modes:
            modes.insert(mode.position, mode)
        return tuple(modes)

    @property
    def modes_with_power(self) -> tuple[Mode, ...]:
        return (*self.modes, *(mode.stated for mode in self.measured_modes if mode.stated))
