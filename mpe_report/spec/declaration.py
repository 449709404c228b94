"""How a key of the spec is declared: once, as a field of a record in `model/`.

The reader, the schema, the manual's tables, the JSON record, `diff` and the editor's form all walk these.
"""

import functools
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, field, fields
from typing import Any, Literal, NamedTuple, ParamSpec

from .parse_context import ParseContext
from .problems import listed
from .text.nodes import Node
from .text.spelling import folded

P = ParamSpec("P")
Reader = Callable[[Node, ParseContext], Any]
Shape = Literal[
    "text", "lines", "flag", "choice", "count", "quantity", "date", "path",
    "record", "named", "list", "rules", "table", "overlay",
]  # fmt: skip


class Kind(NamedTuple):
    """What a value looks like. A kind with no `read` gets its reader in `keys/`, through `with_readers`."""

    shape: Shape
    read: Reader = lambda node, _: node
    choices: tuple[str, ...] = ()
    units: tuple[str, ...] = ()  # as they may be typed
    stored_unit: str = ""  # the JSON record's unit, which ends the key's name there
    record: type | None = None  # the class that declares the keys of a "record"
    item: "Kind | None" = None  # each entry of a "list", or of a mapping of the user's own names
    also: "tuple[Kind, ...]" = ()  # other shapes in which the value may be written
    may_be_blank: bool = False  # any other blank is a mistake, and not the default
    # For the editor's form:
    answers: Mapping[str, str] = {}  # words for the choices that do not explain themselves
    suggestions: tuple[str, ...] = ()  # values to offer, or names for new entries
    noun: str = ""  # what one entry is called
    offer: str = ""  # the button that changes a value to this shape
    names_from: str = ""  # the top-level key whose entries this value names


class Key(NamedTuple):
    """`help` says what to give and where it is found. Its first sentence is also used in messages."""

    kind: Kind
    label: str
    help: str
    example: str = ""
    default: Any = None
    otherwise: str = ""  # what holds if it is left out, where `default` does not say
    required: bool = False
    common: bool = False  # most specs have it, so a form shows it unfolded
    topic: str = ""  # the fold that a form puts it under
    asks: str = ""  # a form's question, where the label would not be understood
    inherited: bool = False  # it may be written on a transmitter, for all its modes
    one_of: str = ""  # keys with the same word here are alternatives
    worse: Literal["higher", "lower"] | None = None  # the direction that gives more exposure
    also_called: str = ""  # the trade's other words, with commas between
    see: str = ""  # where the manual says more, as a link from docs/spec.md
    name: str = ""  # the field's name, unless it is given

    @property
    def other_names(self) -> list[str]:
        return [each.strip() for each in self.also_called.split(",") if each]

    @property
    def stored_name(self) -> str:
        unit = self.kind.stored_unit.lower().replace("/", "_").replace("²", "2")
        return f"{self.name}_{unit}" if unit else self.name

    @property
    def written_default(self) -> str | None:
        """The default as it would be typed."""
        if self.default in (None, ()):
            return None
        return f"{100 * self.default:g} %" if "%" in self.kind.units else str(self.default).lower()

    @property
    def advice(self) -> str:
        """One sentence on what to write, for a message."""
        sentence = re.split(r"\.(?: |$)", self.help)[0]
        if self.example:
            return f"{sentence}, as in {self.example}."
        return f"{sentence}: {listed(self.kind.choices)}." if self.kind.choices else f"{sentence}."


Keys = Mapping[str, Key]


def _as_field(declare: Callable[P, Key]) -> Callable[P, Any]:
    def declared(*arguments: P.args, **options: P.kwargs) -> Any:
        key = declare(*arguments, **options)
        return field(default=MISSING if key.required else key.default, metadata={"key": key})

    return declared


key = _as_field(Key)  # a field that holds one key's value, as it was read


def built_from(*, default: Any = MISSING, **keys: Key) -> Any:
    """A field that a function in `keys/` works out from these keys."""
    return field(default=default, metadata={"built_from": keys})


@functools.cache
def fields_of(record: type) -> Mapping[str, Key | None]:
    """Each field, with its key if it was declared with `key`."""
    declared = {each.name: each.metadata.get("key") for each in fields(record)}
    return {name: key and key._replace(name=key.name or name) for name, key in declared.items()}


@functools.cache
def own_keys_of(record: type) -> Keys:
    keys: list[Key] = []
    for each in fields(record):
        keys += filter(None, [fields_of(record)[each.name]])
        keys += [key._replace(name=name) for name, key in each.metadata.get("built_from", {}).items()]
    return {key.name: key for key in keys}


@functools.cache
def keys_of(record: type) -> Keys:
    """Every key that may be written on the record: those that its entries inherit, and then its own."""
    own = own_keys_of(record)
    entries = filter(None, (key.kind.item and key.kind.item.record for key in own.values()))
    return {name: key for each in entries for name, key in own_keys_of(each).items() if key.inherited} | {
        **own
    }


def with_readers(keys: Keys, **readers: Reader) -> dict[str, Key]:
    """The keys, with a reader for each that needs more than its own text: tables, or the rule sets."""
    return {**keys} | {
        name: keys[name]._replace(kind=keys[name].kind._replace(read=read)) for name, read in readers.items()
    }


def alternatives(keys: Keys) -> dict[str, list[str]]:
    """The names in each set of keys of which only one may be given."""
    sets: dict[str, list[str]] = {}
    for name, key in keys.items():
        if key.one_of:
            sets.setdefault(key.one_of, []).append(name)
    return sets


def key_called(words: str, keys: Keys) -> Key | None:
    """The key with this name, or else this label or other name. Letter case and punctuation do not count."""
    wanted = folded(words)
    by_name = (key for key in keys.values() if folded(key.name) == wanted)
    by_words = (key for key in keys.values() if wanted in map(folded, (key.label, *key.other_names)))
    return next(by_name, None) or next(by_words, None)


def find_key(record: type, path: str) -> Key | None:
    """The key at a dotted path, as in transmitters.LoRa.modes.0.power. Users' names may hold dots."""
    name, _, rest = path.partition(".")
    key = keys_of(record).get(name)
    if key is None or not rest:
        return key
    for kind in (key.kind, *key.kind.also):
        if kind.record:
            return find_key(kind.record, rest)
        if kind.item and (inner := record if kind.item.shape == "overlay" else kind.item.record):
            tails = (rest[dot.end() :] for dot in re.finditer(r"\.", rest))
            return next(filter(None, (find_key(inner, tail) for tail in tails)), None)
    return None


def every_key(record: type) -> Iterator[Key]:
    """The record's own keys, each followed by the keys under it."""
    for key in own_keys_of(record).values():
        yield key
        for kind in (key.kind, *key.kind.also):
            if inner := (kind.item or kind).record:
                yield from every_key(inner)
