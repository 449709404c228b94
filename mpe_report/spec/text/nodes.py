"""Input before it has a meaning: raw text that knows where it was written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..problems import Where


@dataclass(frozen=True, slots=True)
class Scalar:
    """A table's cell also carries its column's `header` and `unit`, and the decimal mark that its table uses.

    `fault` says why the text is not what was typed, should anything try to use it.
    """

    text: str
    where: Where
    is_null: bool = False
    unit: str = ""
    decimal_mark: str = ""
    fault: str = ""
    header: str = ""


@dataclass(frozen=True, slots=True)
class Items:
    items: tuple[Node, ...]
    where: Where


class Entry(NamedTuple):
    where: Where
    value: Node


@dataclass(frozen=True, slots=True)
class Pairs:
    """A mapping, and what overlays did to it.

    `idle_removals` are the keys that an overlay set to null but that the base lacks. They are often misspelt.
    """

    entries: dict[str, Entry]
    where: Where
    idle_removals: dict[str, Where] = field(default_factory=dict)
    removed: dict[str, Where] = field(default_factory=dict)
    added: frozenset[str] = frozenset()


Node = Scalar | Items | Pairs


def is_null(node: Node) -> bool:
    return isinstance(node, Scalar) and node.is_null


def overlay(target: Node | None, patch: Node) -> Node:
    """JSON Merge Patch, RFC 7386: mappings merge by key, null removes, anything else replaces."""
    if not isinstance(patch, Pairs):
        return patch
    base = target if isinstance(target, Pairs) else Pairs({}, patch.where)
    entries, idle, removed = dict(base.entries), dict(base.idle_removals), dict(base.removed)
    for key, (where, value) in patch.entries.items():
        if not is_null(value):
            entries[key] = Entry(where, overlay(entries[key].value if key in entries else None, value))
        else:
            (removed if entries.pop(key, None) else idle)[key] = where
    added = base.added | (entries.keys() - base.entries.keys()) if base.entries else frozenset()
    return Pairs(entries, patch.where, idle, removed, added)


def is_left_blank(node: Node) -> bool:
    """Null to YAML, though nobody typed "null"."""
    return isinstance(node, Scalar) and node.is_null and not node.text


def blank_removals(target: Node, patch: Node) -> Iterator[tuple[tuple[str, ...], Where]]:
    """The path of each key that the patch removes by leaving it blank."""
    if isinstance(target, Pairs) and isinstance(patch, Pairs):
        for key, (where, value) in patch.entries.items():
            if key not in target.entries or is_null(target.entries[key].value):
                continue
            if is_left_blank(value):
                yield (key,), where
            for path, inner in blank_removals(target.entries[key].value, value):
                yield (key, *path), inner
