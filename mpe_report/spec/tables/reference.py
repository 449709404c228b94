"""How a spec names a table: by its path, or by a mapping that also says how to read it."""

from ..text.nodes import Node, Pairs, Scalar

_HEADERS = {"type": ["string", "number", "array", "null"], "items": {"type": ["string", "number"]}}
MAPPING_KEYS: dict[str, dict[str, object]] = {
    "table": {"description": "The path of a CSV or xlsx file.", "type": "string"},
    "columns": {
        "description": "The header of the column that holds each key, or null to leave the key unread.",
        "type": ["object", "null"],
        "additionalProperties": _HEADERS,
    },
    "skip": {"description": "Headers, first cells of rows, sheets or cells to pass over.", **_HEADERS},
    "encoding": {"description": "A CSV file's encoding, as in cp1252.", "type": ["string", "number", "null"]},
}
TABLE_SCHEMA: dict[str, object] = {
    "anyOf": [
        {"type": "string"},
        {"type": "object", "properties": MAPPING_KEYS, "additionalProperties": False},
    ]
}


def names_a_table(node: Node) -> bool:
    """An antenna that is itself named "table" has keys, where a table has a path."""
    if isinstance(node, Pairs):
        return "table" in node.entries and not isinstance(node.entries["table"].value, Pairs)
    return isinstance(node, Scalar)
