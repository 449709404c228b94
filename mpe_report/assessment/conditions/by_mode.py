"""Each mode's own conditions, and who is told them.

The device enforces each mode's settings. It cannot know which antenna was fitted, so whatever goes with the
choice of an antenna is the installer's.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...exposure.results import Evaluation, Row
from ...rules import LimitTable
from ...spec.model import Mode, Spec, Transmitter
from .antennas import (
    Choice,
    FixedAntenna,
    PowerLimit,
    StatedAntennas,
    SuppliedAntenna,
    antenna_limit,
    chain_conditions,
    feed_conditions,
    is_fixed,
    setting_of,
)
from .scope import AnyMode, Condition, Reader, Setting, by_band, told
from .times import time_limit

_Rows = Mapping[AnyMode, Sequence[Row]]


def conditions_by_mode(
    spec: Spec, radio: Transmitter, evaluations: Sequence[Evaluation], everyone: Sequence[Evaluation]
) -> dict[AnyMode, list[Condition]]:
    rows: dict[AnyMode, list[Row]] = {mode: [] for mode in radio.all_modes}
    for evaluation in evaluations:
        for row in (row for each in evaluation.radios if each.name == radio.name for row in each.rows):
            rows[row.mode].append(row)
    tables = [each.scenario.table for each in everyone]
    found = {mode: each for band in by_band(rows) for mode, each in _in_band(spec, band, rows, tables)}
    return {mode: found[mode] for mode in rows}


def _in_band(
    spec: Spec, band: Sequence[AnyMode], rows: _Rows, tables: Sequence[LimitTable]
) -> Iterator[tuple[AnyMode, list[Condition]]]:
    limits = {mode: limit for mode in band if rows[mode] and (limit := antenna_limit(rows[mode]))}
    choices = _choices(spec, band, limits, rows)
    times = {mode: time_limit(mode, tables, spec.category == "portable") for mode in band}
    settings = {mode: chain_conditions(mode) for mode in band}
    for mode, time in times.items():
        settings[mode] += [time.duty_cycle_alone] if time and time.duty_percent else []
    by_installer = _set_with_the_antenna(settings, choices)
    for mode, time in times.items():
        choice, own = choices.get(mode), rows[mode]
        found: list[Condition] = [time] if time and time.limits_usage else []
        has_fixed_antenna = not choice or any(map(is_fixed, own))
        if has_fixed_antenna:
            found.append(FixedAntenna(is_the_only_one=not choice))
        fitter: Reader = "installer" if choice else "applicant"
        found += told(fitter, [*filter(None, [choice or limits.get(mode)]), *feed_conditions(own)])
        found += told("installer" if mode in by_installer else "applicant", settings[mode])
        power = _power(mode, own)
        if power and (has_fixed_antenna or (choice and choice.power != power)):
            found.append(PowerLimit(power, _fixed_antennas(mode), reader="applicant"))
        yield mode, found


def _choices(
    spec: Spec, band: Sequence[AnyMode], limits: Mapping[AnyMode, Choice], rows: _Rows
) -> dict[AnyMode, Choice]:
    """The rows of the installer's table. Modes that take the same antennas share their highest power."""
    is_module = spec.product.installation == "module"
    if spec.implant or (spec.category == "portable" and not is_module):
        return {}
    stated = [each for each in limits.values() if isinstance(each, StatedAntennas)]
    has_several = len({antenna.name for each in stated for antenna in each.listed}) > 1
    choices = {
        mode: replace(limit, power=setting_of(rows[mode]))
        for mode, limit in limits.items()
        if not isinstance(limit, SuppliedAntenna) or (has_several and limit.listed)
    }
    are_alike = len({(_antennas(each), rows[mode][0].mode.losses) for mode, each in choices.items()}) == 1
    # A host can set each mode's power and chains, so a module's rows stay apart.
    if is_module or not are_alike or not len(band) == len(stated) == len(choices):
        return choices
    strongest = max(band, key=lambda mode: rows[mode][0].emission.averaged.tune_up.peak_dbm.value)
    return dict.fromkeys(band, replace(choices[strongest], chains=max(each.chains for each in stated)))


def _antennas(choice: Choice | None) -> Hashable:
    return (choice.kind, choice.limits, choice.listed) if isinstance(choice, StatedAntennas) else choice


def _set_with_the_antenna(
    settings: Mapping[AnyMode, Sequence[Condition]], choices: Mapping[AnyMode, Choice]
) -> set[AnyMode]:
    """Modes of one name may be one mode of the device, which is set differently for each antenna."""
    namesakes: dict[str | None, list[AnyMode]] = defaultdict(list)
    for mode in settings:
        namesakes[mode.name].append(mode)
    return {
        mode
        for modes in namesakes.values()
        if len({_antennas(choices.get(each)) for each in modes}) > 1
        and len({tuple(settings[each]) for each in modes}) > 1
        for mode in modes
        if mode in choices
    }


def _power(mode: AnyMode, rows: Sequence[Row]) -> Setting | None:
    """A measured result holds for the power that it was measured with, where the spec gives that."""
    if isinstance(mode, Mode):
        return setting_of(rows)
    return Setting.of(mode.stated) if mode.stated else None


def _fixed_antennas(mode: AnyMode) -> tuple[str, ...]:
    stated = mode if isinstance(mode, Mode) else mode.stated
    systems = stated.antenna_systems if stated else ()
    return tuple(dict.fromkeys(each.antenna.name for each in systems if each.antenna and each.integral))
