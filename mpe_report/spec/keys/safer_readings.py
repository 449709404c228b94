"""The ways to read a mode's gain, loss or power where it is in doubt. `exposure` evaluates the worst."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ..gains import gain_in, least_gain_in
from ..model import AS_WRITTEN, Antenna, AntennaSystem, Choice, Interpretation, Mode, Quantity, Rating
from ..model.antennas import Gains
from ..model.losses import NamedLoss
from ..problems import Finding, Where, quoted, stated_finding
from ..quantities import units
from ..quantities.figures import Cable
from .antennas import AntennaList
from .inheritance import ModeValues

Loss = TypeVar("Loss", Cable, NamedLoss)

_RECOVERED = "the conducted power is recovered from the radiated figure"
_OVER_DUTY_CYCLE = re.compile(r"frame\W*(av|power)|source\W*based|duty", re.I)
_OVER_TIME = re.compile(r"time\W*(based\W*)?av", re.I)
_BEFORE_DUTY_CYCLE = re.compile(r"(100 ?%|without|w/o|before|excl\w*)\W*duty|duty\D{0,12}100 ?%", re.I)
_AVERAGE_DETECTOR = re.compile(r"\bav(g|erage)?\b", re.I)
_ROUNDING_DB = 0.051


def safer_reading(transmitter: str, where: Where, evaluated: str, advice: str) -> tuple[Finding]:
    statement = f"{transmitter}: {evaluated}"
    return (stated_finding("safer-reading", where, statement, advice),)


def with_choices(transmitter: str, mode: Mode, values: ModeValues, antennas: AntennaList) -> Mode:
    choices = _Choices(transmitter, mode, values, antennas)
    systems = tuple(each for system in mode.antenna_systems for each in choices.systems(system))
    own = (*choices.of_chains(), *choices.of_named_losses(), *choices.of_averaging())
    if not own and systems == mode.antenna_systems:
        return mode
    return replace(mode, antenna_systems=systems, choices=own, written=mode)


class _Choices:
    def __init__(self, transmitter: str, mode: Mode, values: ModeValues, antennas: AntennaList) -> None:
        self._mode, self._values, self._antennas = mode, values, antennas
        self._finding = partial(safer_reading, transmitter)

    def systems(self, system: AntennaSystem) -> Iterator[AntennaSystem]:
        """A table's row may give both a gain and an antenna's name. Each antenna of that name is used."""
        name = self._values.valid.get("antenna")
        listed = list(filter(None, self._antennas.by_name.get(name, ()))) if name and system.gains else []
        for antenna in listed:
            cable, integral = antenna.cable or system.cable, antenna.integral or system.integral
            named = replace(system, antenna=antenna, cable=cable, integral=integral)
            yield self._offering(named, self._against_list(named, antenna))
        if not listed:
            yield self._offering(system, self._against_name(system, name) if name else self._ends(system))

    def _offering(self, system: AntennaSystem, gains: Choice) -> AntennaSystem:
        """A conducted power may meet any gain of a range. A radiated figure was measured with just one."""
        choices = (gains if self._mode.is_radiated else gains[:1], self._of_cable(system))
        in_doubt = tuple(each for each in choices if each != (AS_WRITTEN,))
        return replace(system, choices=in_doubt) if in_doubt else system

    def _ends(self, system: AntennaSystem) -> Choice:
        """The highest gain that was written, then the lowest."""
        if not self._mode.is_radiated:
            return (AS_WRITTEN,)
        found = (least_gain_in(each, self._mode.frequency) for each in self._ratings(system))
        if (lowest := tuple(filter(None, found))) == system.gains:
            return (AS_WRITTEN,)
        where = self._mode.where.get("gain") or (system.antenna or self._mode).where[""]
        advice = "Give the one gain that the figure was measured with."
        findings = self._finding(where, f"{_RECOVERED} at the lowest gain given.", advice)
        return AS_WRITTEN, Interpretation({"gains": lowest}, findings)

    def _against_list(self, system: AntennaSystem, antenna: Antenna) -> Choice:
        ends, choice = self._ends(system), []
        for end, find, pick, way in (
            (ends[0], gain_in, max, "higher"),
            (ends[-1], least_gain_in, min, "lower"),
        ):
            gains, findings = end.changes.get("gains", system.gains), end.findings
            if listed := find(antenna.ratings, self._mode.frequency):
                if abs(listed.value - gains[0].value) > _ROUNDING_DB:
                    evaluated = (
                        f"the power table and the antenna list give {quoted(antenna.name)} different gains, "
                        f"so the {way} is evaluated."
                    )
                    findings += self._finding(self._mode.where["gain"], evaluated, "Correct one of them.")
                gains = tuple(pick(each, listed, key=_dbi) for each in gains)
            choice.append(Interpretation({"gains": gains}, findings))
        return tuple(choice)

    def _against_name(self, system: AntennaSystem, name: str) -> Choice:
        """The antenna is not listed, but its name may hold a gain, as "Yagi 12 dBi" does."""
        ends, in_name, where = self._ends(system), _gain_in_name(name), self._mode.where["antenna"]
        if in_name and any(in_name.value > each.value + _ROUNDING_DB for each in system.gains):
            evaluated = (
                f"the name {quoted(name)} holds a higher gain than its row has, so that one is evaluated."
            )
            findings = self._finding(where, evaluated, 'Give the table a "Gain (dBi)" column.')
            higher = tuple(max(each, in_name, key=_dbi) for each in system.gains)
            ends = (Interpretation({"gains": higher}, findings), ends[-1])
        choice = []
        for end in ends:
            gains = end.changes.get("gains", system.gains)
            antenna = Antenna(name=name, ratings=tuple(map(Rating, gains[:1])), where={"": where})
            antenna = self._antennas.unlisted.setdefault((name, gains), antenna)
            choice.append(Interpretation({"gains": gains, "antenna": antenna}, end.findings))
        return tuple(choice)

    def _of_cable(self, system: AntennaSystem) -> Choice:
        if (cable := system.cable) is None:
            return (AS_WRITTEN,)
        written = system.antenna.where if system.antenna and system.antenna.cable else self._mode.where
        where, choice = written.get("cable") or written["cable_loss"], [AS_WRITTEN]
        if cable.spread:
            choice = [
                Interpretation({"cable": end}, findings) for end, findings in self._loss_ends(cable, where)
            ]
        if any(rating.is_net for ratings in self._ratings(system) for rating in ratings):
            evaluated = "a net gain already holds the cable's loss, so the loss is not taken off again."
            findings = self._finding(where, evaluated, "Remove the loss, or give the antenna's own gain.")
            choice.append(Interpretation({"cable": None}, findings))
        return tuple(choice)

    def of_named_losses(self) -> Iterator[Choice]:
        if any(each.spread for each in self._mode.losses):
            ends = (self._loss_ends(each, self._mode.where["losses"]) for each in self._mode.losses)
            yield tuple(
                Interpretation({"losses": tuple(loss for loss, _ in end)}, sum((each for _, each in end), ()))
                for end in zip(*ends, strict=True)
            )

    def _loss_ends(self, loss: Loss, where: Where) -> list[tuple[Loss, tuple[Finding, ...]]]:
        """The least loss and the greatest. The end that the writer would not expect has a finding."""
        if not loss.spread:
            return [(loss, ())] * 2
        least, greatest = (replace(loss, loss_db=db) for db in loss.spread)
        if least.loss_db:
            evaluated = f"{_RECOVERED} at the greatest loss given."
            advice = "Give the one loss that the figure was measured with."
            return [(least, ()), (greatest, self._finding(where, evaluated, advice))]
        evaluated = "a loss that is given as a maximum may be less, so it is taken as 0 dB."
        advice = "Give the least loss, and it will count."
        return [(least, self._finding(where, evaluated, advice)), (greatest, ())]

    def of_chains(self) -> Iterator[Choice]:
        mode = self._mode
        is_stated = "correlated" in self._values or "cdd" in self._values
        has_gain = any(each.gains for each in mode.antenna_systems)
        if mode.is_radiated and mode.chains > 1 and not is_stated and has_gain:
            advice = 'Say whether the chains are "correlated": true or false.'
            findings = self._finding(mode.where[mode.power_kind], f"{_RECOVERED} with no array gain.", advice)
            yield AS_WRITTEN, Interpretation({"correlated": False}, findings)

    def of_averaging(self) -> Iterator[Choice]:
        """A frame's average may hold the duty cycle already. An average over time may hold the usage too."""
        mode = self._mode
        wording = _BEFORE_DUTY_CYCLE.sub("", self._values.valid[mode.power_kind].wording)
        is_over_time, is_over_duty = _OVER_TIME.search(wording), _OVER_DUTY_CYCLE.search(wording)
        is_detected = mode.power_kind == "field_strength" and _AVERAGE_DETECTOR.search(wording)
        if mode.duty_cycle < 1 and (is_over_time or is_over_duty or is_detected):
            changes = {"duty_cycle": 1.0, "duty_stated_as": None}
            yield Interpretation(changes, self._averaged_already("duty_cycle")), AS_WRITTEN
        if mode.usage != 1 and is_over_time and not is_over_duty:
            yield Interpretation({"usage": 1.0}, self._averaged_already("usage")), AS_WRITTEN

    def _averaged_already(self, key: str) -> tuple[Finding]:
        name = key.replace("_", " ")
        evaluated = f"a power that is already averaged over time is not multiplied by the {name} again."
        advice = f"Give the power while it transmits, or remove the {name}."
        return self._finding(self._mode.where[key], evaluated, advice)

    def _ratings(self, system: AntennaSystem) -> tuple[tuple[Rating, ...], ...]:
        """What was written for each of the system's gains."""
        if isinstance(gains := self._values.valid.get("gain"), Gains):
            return gains.chains
        return (system.antenna.ratings,) if system.antenna and system.gains else ()


def _dbi(gain: Quantity) -> float:
    return gain.value


def _gain_in_name(name: str) -> Quantity | None:
    found = re.findall(r"(?<![0-9.,])((?<!\w)[-−])?([0-9]{1,3}(?:[.,][0-9]+)?) ?db([id])", name, re.I)
    gains = [
        units.convert(float(("-" if minus else "") + digits.replace(",", ".")), f"dB{unit.lower()}", "dBi")
        for minus, digits, unit in found
    ]
    return Quantity(max(gains), max(gains), "dBi") if gains else None
