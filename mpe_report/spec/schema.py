"""The JSON Schema of a spec, from its declared keys."""

from collections.abc import Sequence
from typing import Any

import yaml

from .declaration import Key, Kind, keys_of
from .model import FORMAT, Spec
from .tables.reference import MAPPING_KEYS

Schema = dict[str, Any]

_TYPES = {"flag": ["boolean", "string"], "count": ["integer", "string"], "path": ["string"]}
_IF_IT_VARIES = {"higher": " If it varies, give the highest.", "lower": " If it varies, give the least."}


def json_schema(rule_sets: Sequence[str]) -> Schema:
    """No key is required and any may be null, since a file may be a base or an overlay."""
    schema = _of_record(Spec)
    schema["properties"]["rules"]["default"] = rule_sets[0]
    table = {name: {"title": name.capitalize()} | each for name, each in MAPPING_KEYS.items()}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"mpe-report spec, format {FORMAT}",
        **schema,
        "$defs": {
            "rules": _one_or_list(_choice(rule_sets)),
            "table": {"anyOf": [{"type": "string"}, _mapping(table)]},
        },
    }


def _of_record(record: type) -> Schema:
    return _mapping({name: _of_key(key) for name, key in keys_of(record).items()})


def _of_key(key: Key) -> Schema:
    schema: Schema = {"title": key.label, "description": key.help}
    if key.worse and key.kind.units:
        schema["description"] += _IF_IT_VARIES[key.worse]
    if key.example:
        schema["examples"] = [yaml.load(key.example, yaml.BaseLoader)]
    if key.written_default:
        schema["default"] = key.default if isinstance(key.default, int) else key.written_default
    return schema | {"anyOf": [*_forms(key.kind), {"type": "null"}]}


def _forms(kind: Kind) -> list[Schema]:
    return [_of_shape(kind), *(form for other in kind.also for form in _forms(other))]


def _of_shape(kind: Kind) -> Schema:
    if kind.record:
        return _of_record(kind.record)
    if kind.item and kind.shape == "named":
        return {"type": "object", "additionalProperties": {"anyOf": [*_forms(kind.item), {"type": "null"}]}}
    if kind.item:
        item = {"anyOf": _forms(kind.item)}
        return {"type": "array", "items": item} if kind.item.record else _one_or_list(item)
    if kind.shape in ("rules", "table", "overlay"):
        return {"$ref": "#" if kind.shape == "overlay" else f"#/$defs/{kind.shape}"}
    if kind.choices:
        return _choice(kind.choices)
    needs_unit = kind.units and kind.units != ("%",)
    return {"type": "string" if needs_unit else _TYPES.get(kind.shape, ["string", "number"])}


def _mapping(properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _choice(names: Sequence[str]) -> Schema:
    """An editor offers the names, and other spellings are still allowed."""
    return {"anyOf": [{"enum": list(names)}, {"type": "string"}]}


def _one_or_list(item: Schema) -> Schema:
    return {"anyOf": [item, {"type": "array", "items": item}]}
