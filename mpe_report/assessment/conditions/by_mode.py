"""Each mode's own conditions, with its power and chains wherever the radio could be set to others."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace

from ...exposure.results import Evaluation, Row
from ...spec.model import SAME_BAND, Mode, Spec, Transmitter
from .antennas import (
    AntennaForEachMode,
    FixedAntenna,
    PowerLimit,
    SuppliedAntenna,
    antenna_limit,
    other_conditions,
    stated_eirp_dbm,
)
from .scope import AnyMode, Condition, Setting, all_modes, overlapping
from .times import time_limit


def conditions_by_mode(
    spec: Spec, radio: Transmitter, evaluations: Sequence[Evaluation], everyone: Sequence[Evaluation]
) -> dict[AnyMode, list[Condition]]:
    rows: dict[Mode, list[Row]] = defaultdict(list)
    for evaluation in evaluations:
        for row in (row for each in evaluation.radios if each.name == radio.name for row in each.rows):
            rows[row.mode].append(row)
    tables = [each.scenario.table for each in everyone]
    times = {mode: time_limit(mode, tables, spec.category == "portable") for mode in all_modes(radio)}
    if spec.implant:  # nobody fits an antenna to one
        return {mode: [FixedAntenna(), *filter(None, [time])] for mode, time in times.items()}
    # Beside a limit of eight carriers, silence would read as no limit.
    counts_carriers = any(mode.carriers > 1 for each in spec.transmitters for mode in each.modes)
    backed_off = _below_an_alternative(spec, radio) | _beside_measured_power(radio)
    found = _as_measured(radio, backed_off) | _as_calculated(
        radio, rows, times, backed_off, counts_carriers=counts_carriers
    )
    for mode in radio.measured_modes:
        found[mode] += filter(None, [times[mode]])
    return {mode: found[mode] for mode in times}


def _as_calculated(
    radio: Transmitter,
    rows: Mapping[Mode, Sequence[Row]],
    times: Mapping[AnyMode, Condition | None],
    backed_off: Set[Mode],
    *,
    counts_carriers: bool,
) -> dict[AnyMode, list[Condition]]:
    """A mode has its power stated if it is `backed_off`, or if one at another power has other conditions."""
    fitted = {mode: antenna_limit(rows[mode]) for mode in radio.modes}
    others = {
        mode: [*other_conditions(mode, rows[mode], counts_carriers), *filter(None, [times[mode]])]
        for mode in fitted
    }
    runs = _at_several_powers(radio.modes)
    for_its_limit = backed_off | _differing(runs, fitted.get)
    for_the_rest = backed_off | _differing(runs, lambda mode: tuple(others[mode]))
    for_its_antenna = _on_different_antennas(runs)

    def with_power(mode: Mode) -> list[Condition]:
        limit, power = fitted[mode], _setting(rows[mode])
        if isinstance(limit, SuppliedAntenna):  # it has its radiated power
            return [limit, *others[mode]]
        if limit and mode in for_its_limit:
            return [replace(limit, power=power), *others[mode]]
        if not limit and mode in for_its_antenna:
            return [*others[mode], AntennaForEachMode(), PowerLimit(power, _antenna_names(mode))]
        alone = PowerLimit(power) if mode in for_the_rest and not counts_carriers else None
        return [*filter(None, [limit, alone]), *others[mode]]

    return {mode: with_power(mode) for mode in fitted}


def _as_measured(radio: Transmitter, backed_off: Set[Mode]) -> dict[AnyMode, list[Condition]]:
    """A measured result holds for the antenna and the power that it was measured with."""
    found: dict[AnyMode, list[Condition]] = {mode: [FixedAntenna()] for mode in radio.measured_modes}
    stated = {mode.stated: mode for mode in radio.measured_modes if mode.stated}
    for_its_antenna = _on_different_antennas(_at_several_powers(list(stated)))
    for mode, measured in stated.items():
        if mode in for_its_antenna:
            found[measured] += [AntennaForEachMode(), PowerLimit(Setting.of(mode), _antenna_names(mode))]
        elif mode in backed_off:
            found[measured].append(PowerLimit(Setting.of(mode)))
    return found


def _beside_measured_power(radio: Transmitter) -> set[Mode]:
    """A result that was measured at one power says nothing about another mode at that power."""
    calculated = set(radio.modes)
    runs = _at_several_powers(radio.modes_with_power)
    return {mode for run in runs if not calculated.issuperset(run) for mode in run}


def _below_an_alternative(spec: Spec, radio: Transmitter) -> set[Mode]:
    """A transmitter that is never on with this one may be the same radio, set differently."""
    company = {name for group in spec.groups if radio.name in group for name in group}
    others = {mode for each in spec.transmitters if each.name not in company for mode in each.modes}
    runs = overlapping([*radio.modes, *others], SAME_BAND)
    return {mode for run in runs if others.intersection(run) for mode in run}


def _on_different_antennas(runs: Iterable[Sequence[Mode]]) -> set[Mode]:
    return {mode for run in runs if _have_different_antennas(run) for mode in run}


def _differing(runs: Iterable[Sequence[Mode]], conditions: Callable[[Mode], Hashable]) -> set[Mode]:
    return {mode for run in runs if len(set(map(conditions, run))) > 1 for mode in run}


def _setting(rows: Sequence[Row]) -> Setting:
    if rows[0].mode.is_radiated:
        return Setting(stated_eirp_dbm(rows), "dBm", "eirp", is_total=False, includes_tolerance=True)
    return Setting.of(rows[0].mode)


def _antenna_names(mode: Mode) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.antenna.name for each in mode.antenna_systems if each.antenna))


def _have_different_antennas(modes: Sequence[Mode]) -> bool:
    """Gains alone tell antennas apart only at one frequency."""
    named, same_band = set(map(_antenna_names, modes)), overlapping(modes)
    gains = ({tuple(each.gains for each in mode.antenna_systems) for mode in run} for run in same_band)
    return len(named) > 1 or any(len(each) > 1 for each in gains)


def _at_several_powers(modes: Sequence[Mode]) -> list[Sequence[Mode]]:
    """Modes in one band, or on different antennas, among which a user could take another's power."""
    are_named_apart = len(set(map(_antenna_names, modes))) > 1
    runs: Iterable[Sequence[Mode]] = [modes] if are_named_apart else overlapping(modes, SAME_BAND)
    return [run for run in runs if len({(mode.power_kind, mode.power.value) for mode in run}) > 1]
