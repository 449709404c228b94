"""Which of its declared shapes a value is written in."""

from collections.abc import Iterator

from ..spec.declaration import Kind, keys_of
from ..spec.model import Spec
from .data import Data, KeyPath, children

SPEC = Kind("record", record=Spec)
_MAPPINGS = ("record", "named", "overlay")
_LISTS = ("list", "rules")


def shape_of(kind: Kind, value: Data) -> Kind | None:
    """None if the value has no shape that the key allows."""
    shapes = (kind, *kind.also)
    table = next((each for each in shapes if each.shape == "table"), None)
    if value is None:
        return kind
    if table and table_name(value) is not None:
        return table
    if isinstance(value, str):
        return None if kind.shape in _MAPPINGS or (kind.item and kind.item.record) else kind
    return next((each for each in shapes if each.shape in (_MAPPINGS, _LISTS)[isinstance(value, list)]), None)


def table_name(value: Data) -> str | None:
    """A table is given by its path, or by a mapping that holds the path."""
    name = value.get("table") if isinstance(value, dict) else value
    return name if isinstance(name, str) else None


def walk(value: Data, kind: Kind = SPEC, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Kind, Data]]:
    """The value and each one inside it, outermost first. A model's changes are walked as a spec."""
    if (shape := shape_of(SPEC if kind.shape == "overlay" else kind, value)) is None:
        return
    yield path, shape, value
    kinds = {name: key.kind for name, key in keys_of(shape.record).items()} if shape.record else {}
    for step, child in children(value):
        if inner := kinds.get(str(step), shape.item):
            yield from walk(child, inner, (*path, step))


def names_from(kind: Kind) -> str:
    """The top-level key whose entries this value names, if it names any."""
    return kind.names_from or (names_from(kind.item) if kind.shape == "list" and kind.item else "")
