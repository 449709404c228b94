"""Finding the field that each mistake or finding is about."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..rules import RULE_SETS
from ..spec.declaration import Keys
from ..spec.problems import Invalid, Where
from ..spec.tables.ledger import Ledger
from ..spec.text.nodes import Items, Node, Pairs
from .data import Data, KeyPath
from .review import Remark
from .wording import in_form_words
from .yaml_text import YamlText

_Place = tuple[str, int | None, int | None]
_RULE_SET = re.compile(rf'"?(?<![\w-])({"|".join(RULE_SETS)})(?![\w-])"?')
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

    def hand_down(self, path: KeyPath, keys: Keys, written: Mapping[str, Data]) -> None:
        """Moves the remarks on a record, and on its plain values, to the fields that would settle them."""
        blank = keys.keys() - written.keys()
        for name in ("", *written) if path in self._levels else ():
            for remark in self._waiting.pop((*path, name) if name else path, []):
                is_own = remark.where.column is not None and isinstance(written.get(name, ""), str)
                key = remark.where.missing_key if is_own else ""
                if remark.level == "missing" and not name:  # the whole record is
                    key = next((each for each in keys if keys[each].required), "")
                elif key in blank:
                    remark = remark._replace(level="missing", text="")
                elif key not in keys:
                    key = _key_in(remark, name, written, blank)
                if not key and not path and self.path_at(remark.where) == ():
                    key = next(iter(written), "")  # the file starts where its first key does
                self._put((*path, key) if key else path, remark)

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


def _key_in(remark: Remark, at: str, written: Collection[str], blank: Collection[str]) -> str:
    """The key that a remark starts with, or a blank one that it advises, as in "tolerance: 1 dB"."""
    if not at and (first := remark.text.partition(":")[0]) in written:
        return first
    if at and remark.level == "mistake":
        return at
    named = re.findall(r'"(\w+): ' if at else r'"(\w+)[":]', remark.text)
    return next((each for each in named if each in blank), at)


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
    if path[-1:] == ("rules",):
        text = _RULE_SET.sub(lambda found: f'"{RULE_SETS[found[1]].market}"', text)
    if remark.where.column is not None:  # what a table's remark quotes is a header or a cell
        text = in_form_words(text, path[-1] if path else "")
    is_word = re.match(r"[a-z]+[ ,]", text)
    return remark._replace(text=text[0].upper() + text[1:] if is_word else text, mapping=mapping)
