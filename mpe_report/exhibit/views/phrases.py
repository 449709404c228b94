"""Names and quantities that several sections print alike. None of them holds a word of its own."""

from collections.abc import Sequence

from ...equation import Figure, plain_quantity, round_up
from ...equation.units import is_large
from ...exposure.distance import CM_PER_INCH, exact_cm, in_inches
from ...exposure.markets import rules_of, under
from ...exposure.measured import MeasuredRow
from ...exposure.results import Evaluation, Row
from ...rules import RULE_SETS
from ...spec.model import MeasuredMode, Mode, Quantity, Spec
from ..filters import megahertz, number, typed
from . import view

LONG_CM = 300


@view
class Separation:
    """Rounded up. `transmitters` are named only where they have different separations."""

    text: str
    metres: str
    transmitters: tuple[str, ...]


def distance(evaluation: Evaluation, figure: Figure | None = None) -> str:
    cm = (figure or evaluation.distance).value
    return f"{number(10 * cm)} mm" if evaluation.is_portable else plain_quantity(cm, "cm")


def separations(evaluation: Evaluation) -> list[Separation]:
    sharing: dict[tuple[str, str], list[str]] = {}
    for name in evaluation.scenario.numbers:
        own = evaluation.own_separations.get(name)
        cm, exact = (own.value, own.value) if own else (evaluation.distance.value, exact_cm(evaluation))
        metres = f"{number(round_up(cm / 100, 4))} m"
        sharing.setdefault((_stated(cm, exact, evaluation), metres), []).append(name)
    return [Separation(*texts, tuple(names) if len(sharing) > 1 else ()) for texts, names in sharing.items()]


def _stated(cm: float, exact: float, evaluation: Evaluation) -> str:
    is_portable = evaluation.is_portable
    lengths = [f"{number(round_up(10 * cm, 1))} mm" if is_portable else f"{number(round_up(cm, 2))} cm"]
    imperial = f"{number(in_inches(exact, is_portable))} in"
    if cm >= LONG_CM:
        lengths = [*([] if is_large(cm, "cm") else lengths), f"{number(round_up(cm / 100, 4))} m"]
        imperial = f"{number(round_up(cm / CM_PER_INCH / 12, 1))} ft"
    first, *others = [*lengths, imperial] if cm and evaluation.rules.regulator.is_north_american else lengths
    return f"{first} ({', '.join(others)})" if others else first


def markets(spec: Spec) -> dict[Mode | MeasuredMode, str]:
    """The regulators that evaluate each mode. Empty if all of them evaluate every mode."""
    modes = (
        mode
        for radio in spec.transmitters
        for each in (radio.modes_with_power, radio.measured_modes)
        for mode in each
    )
    own = {mode: rules_of(mode, spec.rules) for mode in modes}
    if all(len(names) == len(spec.rules) for names in own.values()):
        return {}
    return {mode: ", ".join(RULE_SETS[name].regulator_name for name in names) for mode, names in own.items()}


def transmitter_numbers(spec: Spec) -> dict[str, int]:
    """None for one transmitter, or where each market numbers its own."""
    count = len(spec.transmitters)
    are_shared = count > 1 and all(len(under(spec, name).transmitters) == count for name in spec.rules)
    return {radio.name: number for number, radio in enumerate(spec.transmitters, 1) if are_shared}


def is_range(mode: Mode | MeasuredMode) -> bool:
    return mode.frequency.low < mode.frequency.high


def band_name(mode: Mode | MeasuredMode) -> str:
    """What the range was taken from, unless the mode goes by that name."""
    return "" if mode.frequency.name == mode.name else mode.frequency.name or ""


def mode_label(mode: Mode | MeasuredMode) -> str:
    return mode.name or mode.frequency.name or ""


def mode_name(mode: Mode | MeasuredMode) -> str:
    return joined(", ", mode_label(mode), f"{megahertz(mode.frequency)} MHz")


def row_name(row: Row | MeasuredRow) -> str:
    antenna = row.system.antenna if isinstance(row, Row) else None
    return joined(" · ", mode_name(row.mode), antenna.name if antenna else None)


def gains(each: Sequence[Quantity]) -> str:
    """The chains' gains, with their unit once if they share it."""
    if len({gain.unit for gain in each}) > 1 or any(gain.low is not None for gain in each):
        return joined(", ", *map(typed, each))
    return joined(", ", *(number(gain.number) for gain in each[:-1]), *map(typed, each[-1:]))


def caps(mode: Mode) -> list[str]:
    both = {"EIRP": mode.eirp_limit, "ERP": mode.erp_limit}
    return [f"{typed(cap)} {kind}" for kind, cap in both.items() if cap]


def joined(separator: str, *parts: str | None) -> str:
    return separator.join(filter(None, parts))
