"""The spec as the form shows it: one file or one model, laid over what it inherits."""

from pathlib import Path

from ..spec.layers import read_layers
from ..spec.parse_context import ParseContext
from ..spec.problems import Invalid, Where
from ..spec.text.files import Source
from ..spec.text.nodes import Items, Node, Pairs, overlay
from .data import Data, KeyPath, as_mapping, at, has, plain
from .yaml_spans import inline
from .yaml_text import YamlText

Mapping = dict[str, Data]


class Layer:
    """Paths start at the top of `data`. With a `model`, they are written under its name in `variants`."""

    def __init__(self, file: Path, own: YamlText, source: Source, model: str | None = None) -> None:
        self.file, self.own, self._source = file, own, source
        self.model = model if model is not None and has(own.data, ("variants", model)) else None
        self.prefix: KeyPath = ("variants", self.model) if self.model is not None else ()
        self._under, self.tree = self._trees()
        self.under, self.data = as_mapping(plain(self._under)), as_mapping(plain(self.tree))

    def changed_to(self, wanted: Data) -> "Layer":
        """Writes the least that makes the layer's data `wanted`."""
        own = _patched(as_mapping(at(self.own.data, self.prefix)), self.under, self.data, as_mapping(wanted))
        return self.with_text(self.own.put(self.prefix, own))

    def with_text(self, own: YamlText) -> "Layer":
        return self if own is self.own else Layer(self.file, own, self._source, self.model)

    def is_own(self, path: KeyPath) -> bool:
        return has(self.own.data, (*self.prefix, *path))

    def where(self, path: KeyPath) -> Where | None:
        """Where the value that counts was written."""
        node = _node_at(self.tree, path)
        return node.where if node else None

    def _trees(self) -> tuple[Node | None, Node | None]:
        """What is inherited, and the result. `variants` stays as this file wrote it, with its nulls."""
        root = self.own.tree
        if not isinstance(root, Pairs):
            return None, None
        base, patches = self._base()
        variants = {key: entry for key, entry in root.entries.items() if key == "variants"}
        rest = Pairs({key: entry for key, entry in root.entries.items() if key != "variants"}, root.where)
        shared = overlay(base, rest) if base else rest
        assert isinstance(shared, Pairs)
        if self.model is None:
            return base, Pairs(shared.entries | variants, root.where)
        under: Node = shared
        for patch in patches:
            under = overlay(under, patch)
        own = _node_at(root, self.prefix)
        return under, overlay(under, own) if isinstance(own, Pairs) else under

    def _base(self) -> tuple[Node | None, tuple[Node, ...]]:
        """With the base's own changes to this model. A base that cannot be read is reported by the reader."""
        if not (name := at(self.own.data, ("extends",))):
            return None, ()
        try:
            base, variants = read_layers(
                self.file, ParseContext(source=self._source), f"extends: {inline(name)}"
            )
        except Invalid:
            return None, ()
        return base, variants[self.model].patches if self.model in variants else ()


def _node_at(node: Node | None, path: KeyPath) -> Node | None:
    for step in path:
        if isinstance(node, Pairs) and step in node.entries:
            node = node.entries[str(step)].value
        elif isinstance(node, Items) and isinstance(step, int) and step < len(node.items):
            node = node.items[step]
        else:
            return None
    return node


def _patched(own: Mapping, under: Mapping, now: Mapping, wanted: Mapping) -> Mapping:
    """`own` laid over `under` gives `now`. The result laid over `under` gives `wanted`."""
    own = dict(own)
    for key in (key for key in now if key not in wanted):
        if under.get(key) is None:
            own.pop(key, None)
        else:
            own[key] = None
    for key, value in wanted.items():
        if key in now and now[key] == value:
            continue
        below, before = as_mapping(under.get(key)), now.get(key)
        if not isinstance(value, dict):
            own[key] = value
        elif isinstance(before, dict):
            own[key] = _patched(as_mapping(own.get(key)), below, before, value)
        else:
            own[key] = _patched({}, below, below, value)
    return own
