"""Every input that differs between two records."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..inputs import stored_default, stored_keys
from ..plain import Facts

Path = tuple[str | int, ...]

# Early records left these out even where the spec had them, so they are compared only if both have them.
_ONCE_UNRECORDED = ("antenna", "evaluated_with")
_NAMED_LISTS = ("antennas", "transmitters", "modes")
_READ_AS_ONE = ("tolerance", "usage")


@dataclass(frozen=True)
class InputChange:
    """`path` leads into the record's `inputs`, by name wherever there is one. `band` is that of a gain."""

    path: Path
    old: Any
    new: Any
    band: Any = None
    is_of_sole_mode: bool = False

    @property
    def key(self) -> str:
        return ".".join(map(str, self.path))


def input_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> tuple[InputChange, ...]:
    return tuple(_of_keys((), {**old, "report": None}, {**new, "report": None}))


def entry_changes(path: Path, old: Sequence[Facts], new: Sequence[Facts]) -> list[InputChange]:
    """The changes in a list of antennas, transmitters or modes."""
    changes: list[InputChange] = []
    for name, was, now in _paired(old, new):
        changes += (
            _of_keys((*path, name), was, now) if was and now else [InputChange((*path, name), was, now)]
        )
    if path[-1:] == ("modes",) and len(old) == len(new) == 1:
        return [replace(each, is_of_sole_mode=True) for each in changes]
    return changes


def is_same(old: Any, new: Any) -> bool:
    """Equal but for float noise, and for keys that only one release writes."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(is_same(old[key], new[key]) for key in old.keys() & new.keys())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-18)
    return bool(old == new)


def holds_users_names(key: str | int) -> bool:
    """Whether the mapping under this key has the user's own names as its keys, as `losses_db` has."""
    declared = stored_keys().get(str(key))
    return declared is not None and declared.kind.shape == "named" and key not in _NAMED_LISTS


def _of_keys(path: Path, old: Facts, new: Facts) -> Iterator[InputChange]:
    for key in new | old:
        if path and holds_users_names(path[-1]):
            yield from _of_values((*path, key), "", old.get(key), new.get(key))
        elif key not in _ONCE_UNRECORDED or (key in old and key in new):
            # A record from before the key existed must have meant its default.
            default = {} if key == "regulator_distance_cm" else stored_default(key)
            default = None if "evaluated_with" in path else default
            yield from _of_values((*path, key), key, old.get(key, default), new.get(key, default))


def _of_values(path: Path, key: str, old: Any, new: Any) -> Iterator[InputChange]:
    if isinstance(old, dict) and isinstance(new, dict) and key not in _READ_AS_ONE:
        yield from _of_keys(path, old, new)
    elif key in _NAMED_LISTS and _are_entries(old, new):
        yield from entry_changes(path, old, new)
    elif key == "gains" and _are_entries(old, new) and is_same(_bands(old), _bands(new)):
        for position, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from (
                replace(each, band=now.get("band_mhz")) for each in _of_keys((*path, position), was, now)
            )
    elif not is_same(_sorted(old), _sorted(new)) or (isinstance(old, dict) and old.keys() != new.keys()):
        yield InputChange(path, old, new)


def _are_entries(*lists: Any) -> bool:
    return all(isinstance(each, list) and all(isinstance(item, dict) for item in each) for each in lists)


def _bands(gains: Sequence[Facts]) -> list[Any]:
    return [each.get("band_mhz") for each in gains]


def _sorted(value: Any) -> Any:
    """The order of names is no change. The order of figures is, as in a gain for each chain."""
    is_names = isinstance(value, list) and all(isinstance(each, str | list) for each in value)
    return sorted(map(_sorted, value), key=repr) if is_names else value


def _paired(
    old: Sequence[Facts], new: Sequence[Facts]
) -> Iterator[tuple[str | int, Facts | None, Facts | None]]:
    """Entries pair up by name. Where names repeat or are missing, the most alike pair up first."""
    shared = {key for each in old for key in each} & {key for each in new for key in each}
    likenesses: tuple[Callable[[Facts], Hashable], ...] = (
        lambda each: repr([each.get(key) for key in sorted(shared)]),
        lambda each: (each.get("name"), repr(each.get("frequency_mhz"))),
        lambda each: each.get("name"),
    )
    partners: dict[int, int] = {}
    for likeness in likenesses:
        waiting: dict[Hashable, list[int]] = defaultdict(list)
        for index in sorted(set(range(len(old))) - set(partners.values()), reverse=True):
            waiting[likeness(old[index])].append(index)
        for index, entry in enumerate(new):
            if index not in partners and (alike := waiting[likeness(entry)]):
                partners[index] = alike.pop()
    for index, name in enumerate(_names(new)):
        yield name, old[partners[index]] if index in partners else None, new[index]
    paired = set(partners.values())
    yield from ((name, old[index], None) for index, name in enumerate(_names(old)) if index not in paired)


def _names(entries: Sequence[Facts]) -> Iterator[str | int]:
    """An entry with no name keeps its position, and a name that repeats is numbered from its second use."""
    seen: Counter[str] = Counter()
    for position, entry in enumerate(entries):
        name = entry.get("name")
        seen[name or ""] += 1
        yield position if name is None else name if seen[name] == 1 else f"{name} #{seen[name]}"
