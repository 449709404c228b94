"""A spec as plain text, lists and mappings, and the paths into it."""

from collections.abc import Iterator
from typing import TypeAlias

from ..spec.text.nodes import Items, Node, Pairs

Data: TypeAlias = "str | list[Data] | dict[str, Data] | None"
KeyPath = tuple[str | int, ...]


class Refused(Exception):
    """What the page asked for cannot be done. The message is for the user."""


def plain(node: Node | None) -> Data:
    if isinstance(node, Pairs):
        return {key: plain(entry.value) for key, entry in node.entries.items()}
    if isinstance(node, Items):
        return [plain(item) for item in node.items]
    return None if node is None or node.is_null else node.text.strip()


def as_mapping(data: Data) -> dict[str, Data]:
    return data if isinstance(data, dict) else {}


def as_list(data: Data) -> list[Data]:
    """One value stands for a list of one."""
    return data if isinstance(data, list) else [data] if data else []


def children(data: Data) -> Iterator[tuple[str | int, Data]]:
    if isinstance(data, dict):
        yield from data.items()
    elif isinstance(data, list):
        yield from enumerate(data)


def has(data: Data, path: KeyPath) -> bool:
    """Whether the path is written, even as null."""
    if not path:
        return True
    parent, last = at(data, path[:-1]), path[-1]
    if isinstance(last, int):
        return isinstance(parent, list) and 0 <= last < len(parent)
    return isinstance(parent, dict) and last in parent


def at(data: Data, path: KeyPath) -> Data:
    for step in path:
        if isinstance(data, dict) and isinstance(step, str):
            data = data.get(step)
        elif isinstance(data, list) and isinstance(step, int) and 0 <= step < len(data):
            data = data[step]
        else:
            return None
    return data


def with_value(data: Data, path: KeyPath, value: Data) -> Data:
    """A copy. The index just past a list's end adds an item."""
    if not path:
        return value
    step = path[0]
    inner = with_value(at(data, (step,)), path[1:], value)
    if isinstance(step, str):
        return {**(data if isinstance(data, dict) else {}), step: inner}
    items = data if isinstance(data, list) else []
    return [*items[:step], inner, *items[step + 1 :]]


def without(data: Data, path: KeyPath) -> Data:
    if not has(data, path):
        return data
    parent = at(data, path[:-1])
    kept = {step: child for step, child in children(parent) if step != path[-1]}
    rest: Data = list(kept.values()) if isinstance(parent, list) else {str(k): v for k, v in kept.items()}
    return with_value(data, path[:-1], rest)


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))
