"""The mapping by which a spec settles how a table is read, and the refusals that offer one."""

import codecs
import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from ..problems import Invalid, Where, quoted, suggestion
from ..text.nodes import Items, Node, Pairs, Scalar, is_null
from ..text.spelling import as_name
from .reference import MAPPING_KEYS

Headers = tuple[str, ...]  # none leaves the key unread


@dataclass(frozen=True)
class TableMapping:
    """`key` is the spec's key that it stands under."""

    key: str
    table: Scalar
    columns: Mapping[str, Headers] = field(default_factory=dict)
    skip: tuple[str, ...] = ()
    encoding: str | None = None

    def __str__(self) -> str:
        """As one line of a spec."""
        columns = ", ".join(f"{key}: {as_yaml(headers)}" for key, headers in self.columns.items())
        entries = [
            f"table: {_quoted(self.table.text)}",
            f"columns: {{{columns}}}" if columns else "",
            f"skip: [{', '.join(map(_quoted, self.skip))}]" if self.skip else "",
            f"encoding: {self.encoding}" if self.encoding else "",
        ]
        return f"{self.key}: {{{', '.join(filter(None, entries))}}}"

    def skips(self, text: str) -> bool:
        return any(as_name(text).casefold() == as_name(name).casefold() for name in self.skip)

    def skipping(self, *names: str) -> "TableMapping":
        return replace(self, skip=tuple(dict.fromkeys((*self.skip, *names))))


@dataclass(eq=False)
class AmbiguousTable(Invalid):
    """A refusal that these additions to the mapping settle. `when` says in which case they are right."""

    message: str
    where: Where | None = None
    when: str = ""
    columns: Mapping[str, Headers] = field(default_factory=dict)
    skip: Collection[str] = ()
    encoding: str | None = None

    def explained(self, mapping: TableMapping) -> str:
        """The message, with the whole line to paste."""
        columns, encoding = {**mapping.columns, **self.columns}, self.encoding or mapping.encoding
        settled = replace(mapping.skipping(*self.skip), columns=columns, encoding=encoding)
        return f"{self.message} Or, if {self.when}, write this in the spec:\n{settled}"


def read_mapping(name: str, node: Node, keys: Collection[str]) -> TableMapping:
    """`name` is the key that holds `node`, and `keys` are those that a column may hold."""
    if isinstance(node, Scalar):
        return TableMapping(name, node)
    assert isinstance(node, Pairs)
    for key, (where, _) in node.entries.items():
        if key not in MAPPING_KEYS:
            hint = suggestion(key, MAPPING_KEYS)
            raise Invalid(f'{quoted(key)} cannot stand beside "table". {hint}', where)
    given = {key: value for key, (_, value) in node.entries.items() if not is_null(value)}
    if not isinstance(path := given.get("table"), Scalar):
        raise Invalid("table: expected the path of one file.", node.entries["table"].where)
    columns = _columns(given["columns"], keys) if "columns" in given else {}
    skip = _texts(given["skip"]) if "skip" in given else ()
    encoding = _encoding(given["encoding"]) if "encoding" in given else None
    return TableMapping(name, path, columns, skip, encoding)


def _columns(node: Node, keys: Collection[str]) -> dict[str, Headers]:
    if not isinstance(node, Pairs):
        raise Invalid('columns: expected a header for each key, as in {gain: "Gain A (dBi)"}.', node.where)
    # Laid over a base, a null is kept only as a removal that found nothing to remove.
    places = node.idle_removals | {key: where for key, (where, _) in node.entries.items()}
    for key, where in places.items():
        if key not in keys:
            raise Invalid(f"columns: {quoted(key)} is not a key here. {suggestion(key, keys)}", where)
    return {key: _texts(node.entries[key].value) if key in node.entries else () for key in places}


def _texts(node: Node) -> tuple[str, ...]:
    texts = []
    for item in node.items if isinstance(node, Items) else (node,):
        if not isinstance(item, Scalar):
            raise Invalid("expected a cell's text. With a colon or brackets, put it in quotes.", item.where)
        texts += [] if item.is_null else [item.text]
    return tuple(texts)


def _encoding(node: Node) -> str:
    name = node.text.strip() if isinstance(node, Scalar) else ""
    try:
        b"a,b\n".decode(name)  # refuses a codec that is not for text
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        advice = "Use a name such as utf-8, cp1252, cp1250, cp1251, gbk, big5 or shift_jis."
        raise Invalid(f"encoding: {quoted(name)} is not an encoding. {advice}", node.where) from None


def as_yaml(headers: Headers) -> str:
    if len(headers) > 1:
        return f"[{', '.join(map(_quoted, headers))}]"
    return _quoted(headers[0]) if headers else "null"


def _quoted(text: str) -> str:
    is_plain = re.fullmatch(r"\w[\w./-]*\.\w+", text, re.ASCII)
    return text if is_plain else json.dumps(re.sub(r"\s*\n\s*", " ", text), ensure_ascii=False)
