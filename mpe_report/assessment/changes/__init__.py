"""What differs between two filings: the facts for a permissive-change decision, and not the decision."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..plain import Facts
from .inputs import InputChange, entry_changes, input_changes, is_same

Filing = Mapping[str, Any]
NOTHING: Filing = {
    "evaluations": [],
    "manual": None,
    "inputs": {"report": {}, "antennas": [], "transmitters": []},
}

_GAIN_NOISE_DB = 1e-9
# A change to any other input can change a condition.
_DESCRIPTIONS = {"product", "source", "type", "part_number", "manufacturer", "connector"}
_IN_EVERY_RECORD = ("rules", "category", "installation", "occupational_use", "extremity", "separations")


@dataclass(frozen=True)
class Outcome:
    verdict: str
    distance_cm: float
    total_ratio: float | None


@dataclass(frozen=True)
class OutcomeChange:
    """`old` or `new` is None for an evaluation that only one of the filings has."""

    rules: str
    environment: str
    old: Outcome | None
    new: Outcome | None


@dataclass(frozen=True)
class NameChanges:
    added: tuple[str, ...]
    removed: tuple[str, ...]
    changed: tuple[str, ...]


@dataclass(frozen=True)
class AntennaChanges(NameChanges):
    new_type: tuple[str, ...]
    higher_gain: tuple[str, ...]


@dataclass(frozen=True)
class Changes:
    name: str
    old_report: Mapping[str, Any]
    antennas: AntennaChanges
    transmitters: NameChanges
    evaluations: tuple[OutcomeChange, ...]
    manual_changed: bool
    inputs: tuple[InputChange, ...]


def compare(name: str, old: Filing, new: Filing) -> Changes:
    before, after = old["inputs"], new["inputs"]
    was, now = _outcomes(old), _outcomes(new)
    inputs = input_changes(before, after)
    kept = set(_by_name(before["antennas"])) & set(_by_name(after["antennas"]))
    return Changes(
        name=name,
        old_report={key: before["report"].get(key) for key in ("number", "revision", "date")},
        antennas=_antenna_changes(before["antennas"], after["antennas"]),
        transmitters=_name_changes(_transmitters(before, kept), _transmitters(after, kept)),
        evaluations=tuple(OutcomeChange(*key, was.get(key), now.get(key)) for key in now | was),
        manual_changed=_is_manual_changed(old, new, inputs),
        inputs=inputs,
    )


def _is_manual_changed(old: Filing, new: Filing, inputs: Sequence[InputChange]) -> bool:
    """An early record groups its conditions differently, so it is compared by its inputs instead.

    Where no input changed, a power that is written in another unit is no change either.
    """
    was, now = old["manual"] or [], new["manual"] or []
    if inputs and all("reader" in (manual.get("conditions") or [{}])[0] for manual in (*was, *now)):
        return not is_same(list(map(_as_printed, was)), list(map(_as_printed, now)))
    before, after = ([[each.get(key) for key in _IN_EVERY_RECORD] for each in one] for one in (was, now))
    has_other_inputs = any(_DESCRIPTIONS.isdisjoint((each.path[0], each.path[-1])) for each in inputs)
    return not is_same(before, after) or (bool(was) and has_other_inputs)


def _as_printed(manual: Facts) -> list[Any]:
    """Only a module's manual has the applicant's conditions."""
    is_module = manual["installation"] == "module"
    return [
        manual["rules"],
        *(each for each in manual["conditions"] if is_module or each["reader"] != "applicant"),
    ]


def _outcomes(filing: Filing) -> dict[tuple[str, str], Outcome]:
    return {
        (each["rules"], each["environment"]): Outcome(
            each["verdict"], each["distance_cm"], each["total_ratio"]
        )
        for each in filing["evaluations"]
    }


def _transmitters(inputs: Filing, antennas: set[str]) -> list[Facts]:
    """An antenna that was added or removed is no change to each transmitter that uses the list."""

    def with_kept_antennas(mode: Facts) -> Facts:
        return mode | {"antennas": [name for name in mode.get("antennas", []) if name in antennas]}

    radios = inputs["transmitters"]
    return [each | {"modes": list(map(with_kept_antennas, each.get("modes", [])))} for each in radios]


def _by_name(items: Sequence[Facts]) -> dict[str, list[Facts]]:
    named = defaultdict(list)
    for item in items:
        named[item["name"]].append(item)
    return named


def _name_changes(old: Sequence[Facts], new: Sequence[Facts]) -> NameChanges:
    was, now = _by_name(old), _by_name(new)
    return NameChanges(
        added=tuple(name for name in now if name not in was),
        removed=tuple(name for name in was if name not in now),
        changed=tuple(name for name in now if name in was and entry_changes((), was[name], now[name])),
    )


def _type(antenna: Facts) -> str:
    """One spelling for "Yagi antenna" and "Yagi", or for "Omni-directional" and "omni"."""
    words = re.sub(r"\b(antenn(as?|es?)|aerials?|type)\b", "", (antenna["type"] or "").casefold())
    return re.sub(r"[\W_]", "", words).replace("omnidirectional", "omni")


def _antenna_changes(old: Sequence[Facts], new: Sequence[Facts]) -> AntennaChanges:
    filed: dict[str, list[Facts]] = defaultdict(list)
    for antenna in old:
        filed[_type(antenna)] += antenna["gains"]
    names = _name_changes(old, new)
    touched = {*names.added, *names.changed}
    candidates = [antenna for antenna in new if antenna["name"] in touched]
    new_type = {each["name"]: None for each in candidates if _type(each) not in filed}
    higher = {
        each["name"]: None
        for each in candidates
        if _type(each) in filed and any(_is_higher(rating, filed[_type(each)]) for rating in each["gains"])
    }
    return AntennaChanges(names.added, names.removed, names.changed, tuple(new_type), tuple(higher))


def _is_higher(rating: Facts, filed: Sequence[Facts]) -> bool:
    """Whether the gain is above all those filed for its band. With none filed there, every band counts."""
    band = rating["band_mhz"]
    in_band = [
        each
        for each in filed
        if not (band and each["band_mhz"])
        or (band[0] <= each["band_mhz"][1] and each["band_mhz"][0] <= band[1])
    ]
    return bool(rating["gain_dbi"] > max(each["gain_dbi"] for each in in_band or filed) + _GAIN_NOISE_DB)
