"""Finding the field that each mistake or finding is about."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..spec.declaration import Keys
from ..spec.problems import Invalid, Where
from ..spec.tables.ledger import Ledger
from ..spec.text.nodes import Items, Node, Pairs
from .data import KeyPath
from .review import Remark
from .yaml_text import YamlText

_Place = tuple[str, int | None, int | None]
_OFFER = re.compile(r"write(?: this in the spec:)?\s\w+: (?P<mapping>\{table: .*\})(?P<rest>[^}]*)$")


class Shown(NamedTuple):
    """A remark as the form shows it, with the name and the words for its field."""

    remark: Remark
    name: str
    label: str


class Remarks:
    """Each remark waits at its path until a control takes it, so that none is shown twice or lost."""

    def __init__(self, remarks: Sequence[Remark], tree: Node | None, tables: Sequence[Ledger]) -> None:
        self._paths: dict[_Place, KeyPath] = {}
        for where, path in _places(tree, ()):
            self._paths.setdefault(_place(where), path)
        in_table = {each.file: self.path_at(each.named_at) or () for each in tables}
        self._waiting: dict[KeyPath, list[Remark]] = defaultdict(list)
        self._levels: dict[KeyPath, set[str]] = defaultdict(set)
        for each in remarks:
            self._put(self._paths.get(_place(each.where), in_table.get(each.where.file, ())), each)
        self.shown: list[Shown] = []

    def path_at(self, where: Where) -> KeyPath | None:
        return self._paths.get(_place(where))

    def levels_under(self, path: KeyPath) -> Collection[str]:
        return self._levels.get(path, ())

    def hand_down(self, path: KeyPath, keys: Keys, written: Collection[str]) -> None:
        """A remark on a whole record moves to the key that it starts with, or a blank key that it names."""
        for remark in self._waiting.pop(path, []):
            key: str | None = remark.text.partition(":")[0]
            if remark.level == "missing":  # the whole record is
                key = next((name for name in keys if keys[name].required), None)
            elif key not in written:
                named = re.findall(r'"(\w+)[":]', remark.text)
                key = next((each for each in named if each in keys and each not in written), None)
                if key and remark.level == "mistake":
                    text = "" if f'"{key}" is missing' in remark.text else remark.text
                    remark = remark._replace(level="missing", text=text)
            if not key and not path and self.path_at(remark.where) == ():
                key = next(iter(written), None)  # the file starts where its first key does
            self._put((*path, key) if key else path, remark)
        # A finding that advises a blank key, as in "tolerance: 1 dB", moves to that key.
        for name in written if path in self._levels else ():
            for remark in self._waiting.pop((*path, name), []):
                advised = re.findall(r'"(\w+): ', remark.text) if remark.level != "mistake" else []
                self._put((*path, next((k for k in advised if k in keys and k not in written), name)), remark)

    def _put(self, path: KeyPath, remark: Remark) -> None:
        self._waiting[path].append(remark)
        for length in range(len(path) + 1):
            self._levels[path[:length]].add(remark.level)

    def take(self, path: KeyPath, name: str, label: str) -> list[Remark]:
        """All that still wait at the path or inside it."""
        inside = [each for each in self._waiting if each[: len(path)] == path] if path in self._levels else []
        taken = [_reworded(remark, path) for each in inside for remark in self._waiting.pop(each)]
        self.shown += [Shown(each, name, label) for each in taken]
        return taken


def _place(where: Where) -> _Place:
    return where.file, where.line, where.column


def _places(node: Node | None, path: KeyPath) -> Iterator[tuple[Where, KeyPath]]:
    """Outermost first: a mapping starts where its first key does."""
    if node is not None:
        yield node.where, path
    if isinstance(node, Pairs):
        for key, entry in node.entries.items():
            yield entry.where, (*path, key)
            yield from _places(entry.value, (*path, key))
    elif isinstance(node, Items):
        for index, item in enumerate(node.items):
            yield from _places(item, (*path, index))


def _reworded(remark: Remark, path: KeyPath) -> Remark:
    """Beside its field, a remark need not start with the key. A button stands for a mapping to paste."""
    text, mapping = remark.text, None
    for step in path:
        text = text.removeprefix(f"{step}: ")
    if offer := _OFFER.search(text):
        with suppress(Invalid):
            mapping = YamlText(offer["mapping"]).data
            text = f"{text[: offer.start()]}confirm that.{offer['rest']}"
    is_word = re.match(r"[a-z]+[ ,]", text)
    return remark._replace(text=text[0].upper() + text[1:] if is_word else text, mapping=mapping)
