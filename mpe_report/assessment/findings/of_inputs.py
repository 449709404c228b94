"""Findings that the spec alone gives rise to."""

import re
from collections.abc import Iterator
from itertools import product

from ...rules import REGULATORS, RULE_SETS
from ...spec.model import MeasuredMode, Mode, Module, Product, Spec
from ...spec.problems import Finding, quoted, stated_finding
from .implausible import implausible, named_by


def of_inputs(spec: Spec) -> list[Finding]:
    found = [*_of_paperwork(spec), *_of_choices(spec), *_of_antennas(spec), *_of_tolerances(spec)]
    found += [*_of_groups(spec), *_of_mixed_modes(spec), *_of_assumed_gains(spec), *implausible(spec)]
    return [*found, *spec.findings, *_of_unsure_dishes(spec)]


def _of_paperwork(spec: Spec) -> Iterator[Finding]:
    modules = (radio.module for radio in spec.transmitters if radio.module)
    certified: list[Product | Module] = [spec.product, *modules]
    for device, regulator in product(certified, REGULATORS):
        identifier = getattr(device, regulator.id_key, None)
        if identifier and not re.fullmatch(regulator.id_pattern, identifier):
            message = f'"{identifier}" is malformed. {regulator.id_form}'
            yield Finding("identifier", device.where[regulator.id_key], message)


def _of_choices(spec: Spec) -> Iterator[Finding]:
    for name in spec.rules:
        if superseded := RULE_SETS[name].superseded:
            yield Finding("superseded-rules", spec.where["rules"], superseded, "note")
    if spec.is_consumer_device and spec.environments == ("controlled",):
        yield Finding(
            "occupational-consumer",
            spec.where["environment"],
            "A consumer device is judged only against the controlled limits. Evaluate the uncontrolled "
            'environment, or set "occupational_use: true" under "product".',
        )


def _of_groups(spec: Spec) -> Iterator[Finding]:
    if len(spec.transmitters) > 1 and "simultaneous" not in spec.where:
        advice = 'Say so with "simultaneous: all", or list the groups.'
        message = f"All transmitters are taken to be on together. {advice}"
        yield Finding("simultaneous-assumed", spec.where["transmitters"], message, "note")


def _of_mixed_modes(spec: Spec) -> Iterator[Finding]:
    for radio in spec.transmitters:
        modes: tuple[Mode | MeasuredMode, ...] = (*radio.modes, *radio.measured_modes)
        named = {each.is_cellular: (each.name, mode) for mode in reversed(modes) for each in named_by(mode)}
        if len(named) == 2:
            (cellular, _), (other, mode) = named[True], named[False]
            yield Finding(
                "modes-together",
                mode.where[""],
                f"{radio.name} has modes for both {cellular} and {other}, and only one mode is taken to be "
                "on at a time. If they are separate radios, make each a transmitter, so that they add up.",
            )


def _of_assumed_gains(spec: Spec) -> Iterator[Finding]:
    for radio in spec.transmitters if spec.category == "portable" else ():
        if mode := next((each for each in radio.modes if each.antenna_systems[0].origin == "assumed"), None):
            statement = (
                f"The conducted power of {radio.name} is recovered from its radiated figure with 0 dBi "
                "assumed. An antenna of less gain would mean more power."
            )
            advice = 'Give the antenna\'s "gain".'
            yield stated_finding("assumed-gain", mode.where[mode.power_kind], statement, advice)


def _of_antennas(spec: Spec) -> Iterator[Finding]:
    used = spec.used_antennas | spec.siblings_antennas
    for antenna in spec.antennas:
        if antenna.name not in used:
            advice = 'Give it to a transmitter in place of its "gain", or remove it.'
            message = f'No mode uses "{antenna.name}", so it is not evaluated. {advice}'
            yield Finding("unused-antenna", antenna.where[""], message)


def _of_unsure_dishes(spec: Spec) -> Iterator[Finding]:
    dishes = [each for each in spec.antennas if each.without_aperture]
    for dish, radio in product(dishes, spec.transmitters):
        for mode in radio.modes_with_power:
            forms = {system.antenna for system in mode.antenna_systems}
            if dish.without_aperture in forms:
                statement = (
                    f"{radio.name}: {quoted(dish.name)} has little gain for a dish, so it is evaluated "
                    f"{'both as a dish and by' if dish in forms else 'by'} the far-field formula."
                )
                advice = 'Give its "type", as in dish or omni.'
                yield stated_finding("safer-reading", dish.where["diameter"], statement, advice)


def _of_tolerances(spec: Spec) -> Iterator[Finding]:
    for radio in spec.transmitters:
        if mode := next((mode for mode in radio.modes if mode.tolerance is None), None):
            advice = 'Add one, as in "tolerance: 1 dB", or "0 dB" if the power already includes it.'
            message = f"{radio.name} states no tune-up tolerance. {advice}"
            yield Finding("no-tolerance", mode.where[mode.power_kind], message)
