"""What the form's fields and buttons do to the spec."""

import os
from contextlib import suppress
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple

from ..spec.problems import quoted
from ..spec.text.spelling import as_name
from .changes import with_revision
from .data import Data, KeyPath, Refused, as_list, as_mapping, at, dotted, has, with_value, without
from .layer import Layer
from .shapes import names_from, table_name, walk
from .starters import starters
from .yaml_text import YamlText

Effects = dict[str, str]


class Edit(NamedTuple):
    """The form writes each field's edit into the page, which adds the `value` and sends it back.

    When a value is removed, so is each mapping or list that it leaves empty, but for the first `keep` steps
    of its path. `names` are those to try for a new entry, or a column's headers.
    """

    op: str
    path: KeyPath = ()
    value: Data = None
    keep: int = 0
    names: tuple[str, ...] = ()

    @classmethod
    def from_json(cls, sent: dict[str, Any]) -> "Edit":
        return cls(sent["op"], tuple(sent["path"]), sent["value"], sent["keep"], tuple(sent["names"]))


def apply(layer: Layer, edit: Edit) -> tuple[Layer, Effects]:
    """The effects tell the page which field to focus, which entry to open, and what to tell the user."""
    match edit.op:
        case "set":
            return _typed(layer, edit)
        case "put":
            return _put(layer, edit.path, edit.value, edit.keep), {}
        case "add":
            return _added(layer, edit)
        case "remove":
            return _removed(layer, edit), {}
        case "rename":
            name = as_name(str(edit.value))
            opened = dotted((*layer.prefix, *edit.path[:-1], name))
            return _renamed(layer, edit.path, name), {"name": name, "opened": opened}
        case "inherit":
            own = _without_empties(layer.own.data, (*layer.prefix, *edit.path), len(layer.prefix))
            return layer.with_text(layer.own.put((), own)), {}
        case "column":
            return _with_column(layer, edit), {}
        case "mapping":
            settings = as_mapping(without(edit.value, ("table",)))
            return _put(layer, edit.path, _table_entry(layer, edit.path) | settings, 0), {}
        case "start":
            return layer.with_text(YamlText(starters()[str(edit.value)].text, layer.own.file)), {
                "focus": "product.name"
            }
        case "revise":
            return layer.changed_to(with_revision(layer.data, str(edit.value))), {"focus": "report.revision"}
    raise Refused(f"The editor has no edit called {quoted(edit.op)}.")


def _typed(layer: Layer, edit: Edit) -> tuple[Layer, Effects]:
    value: Data = str(edit.value).strip()
    if isinstance(edit.value, list):
        value = [text for each in edit.value if (text := str(each).strip())]
    is_kept = value or edit.keep == len(edit.path)
    changed = _put(layer, edit.path, value if is_kept else None, edit.keep)
    if is_kept and changed.data != with_value(layer.data, edit.path, value):
        return changed, {"notice": "The YAML shares this value with other places, which changed with it."}
    return changed, {}


def _put(layer: Layer, path: KeyPath, value: Data, keep: int) -> Layer:
    if value is None:
        return layer.changed_to(_without_empties(layer.data, path, keep))
    return layer.changed_to(with_value(layer.data, path, value))


def _without_empties(data: Data, path: KeyPath, keep: int) -> Data:
    if not has(data, path):
        return data
    data = without(data, path)
    while len(path := path[:-1]) > keep and not at(data, path):
        data = without(data, path)
    return data


def _added(layer: Layer, edit: Edit) -> tuple[Layer, Effects]:
    """`names` ends with the stem of the numbered names. A list's new item has none."""
    present = at(layer.data, edit.path)
    step: str | int = len(as_list(present))
    if edit.names:
        *offered, stem = edit.names
        numbered = (f"{stem} {number}" for number in count(len(as_mapping(present)) + 1))
        taken = as_mapping(present) | as_mapping(at(layer.under, edit.path))
        step = next(name for name in chain(offered, numbered) if name not in taken)
    place = dotted((*layer.prefix, *edit.path, step))
    return _put(layer, (*edit.path, step), edit.value, 0), {"focus": place, "opened": place}


def _removed(layer: Layer, edit: Edit) -> Layer:
    data = _with_references(layer.data, edit.path, None)
    for patch in _patches_of(data, edit.path):
        data = _without_empties(data, patch, 2)
    return layer.changed_to(_without_empties(data, edit.path, edit.keep))


def _renamed(layer: Layer, path: KeyPath, name: str) -> Layer:
    if name == path[-1] or not has(layer.data, path):
        return layer
    if not name:
        raise Refused("A name cannot be blank.")
    if has(layer.data, new_path := (*path[:-1], name)) or _patches_of(layer.data, new_path):
        raise Refused(f"The name {quoted(name)} is taken. Choose another.")
    wanted, own = layer.data, layer.own
    for each in (path, *_patches_of(layer.data, path)):
        wanted = as_mapping(without(with_value(wanted, (*each[:-1], name), at(wanted, each)), each))
        # An entry of this file keeps its place and comments. An inherited entry is copied.
        if layer.is_own(each) and not layer.is_own((*each[:-1], name)):
            own = own.rename((*layer.prefix, *each), name)
    return layer.with_text(own).changed_to(_with_references(wanted, path, name))


def _patches_of(data: Data, path: KeyPath) -> list[KeyPath]:
    """Where the models change or remove this entry."""
    paths = (("variants", model, *path) for model in as_mapping(at(data, ("variants",))))
    return [each for each in paths if len(path) == 2 and has(data, each)]


def _with_references(data: Data, entry: KeyPath, name: str | None) -> Data:
    """Whatever names the entry takes its new name, or drops it.

    A list of antennas that is left empty stays, as a mistake to answer: no list would mean every antenna.
    """

    def followed(value: Data) -> Data:
        if not isinstance(value, list):
            return name if as_name(str(value)) == entry[-1] else value
        kept = [new for old in value if (new := followed(old)) or new == old]
        return [each for each in kept if each != [] or each in value]

    done: list[KeyPath] = []
    for path, kind, value in walk(data):
        if len(entry) != 2 or names_from(kind) != entry[0] or any(path[: len(p)] == p for p in done):
            continue
        done.append(path)
        if (new := followed(value)) != value:
            is_of_groups = bool(kind.item and kind.item.shape == "list")
            data = with_value(data, path, new or ("none" if is_of_groups else []))
    return data


def _with_column(layer: Layer, edit: Edit) -> Layer:
    """The value is "key", "key|unit", "skip", or "" to leave the column to the reader."""
    written, title = at(layer.data, edit.path), edit.names[0]
    key, _, unit = str(edit.value).partition("|")
    mapping = as_mapping(written) | _table_entry(layer, edit.path)

    def others(headers: Data) -> list[Data]:
        return [each for each in as_list(headers) if each not in edit.names]

    columns = {
        name: others(headers) if isinstance(headers, list) else headers
        for name, headers in as_mapping(mapping.get("columns")).items()
        if headers is None or others(headers)
    }
    if key not in ("", "skip"):
        columns[key] = f"{title} ({unit})" if unit else title
    mapping |= {"columns": columns, "skip": others(mapping.get("skip")) + [title] * (key == "skip")}
    mapping = {name: value for name, value in mapping.items() if value}
    return _put(layer, edit.path, mapping if len(mapping) > 1 else mapping["table"], 0)


def _table_entry(layer: Layer, path: KeyPath) -> dict[str, Data]:
    """A bare path that becomes a mapping is written again here, and its base may be in another folder."""
    written, where = at(layer.data, path), layer.where(path)
    name = table_name(written) or ""
    if where and isinstance(written, str) and not layer.is_own(path):
        table = Path(where.file).parent / name
        with suppress(ValueError):  # on another Windows drive
            table = Path(os.path.relpath(table, layer.file.parent))
        name = table.as_posix()
    return {"table": name}
