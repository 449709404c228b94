"""Reading a mapping by its declared keys, so that one bad value hides no other problem."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .declaration import Keys, fields_of
from .hints import key_meant, unknown_key
from .parse_context import ParseContext
from .problems import Invalid, Where, listed, nearest, quoted
from .text.nodes import Entry, Items, Node, Pairs, Scalar, is_null
from .text.spelling import folded
from .text.yaml_mistakes import OUT_OF_LINE

T = TypeVar("T")

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_MEANT_AS_NULL = ("none", "no", "off", "false", "nil", "na", "remove", "removed", "delete", "disabled")


@dataclass
class Values:
    """A mapping as read. `where` has every key that was written, and `valid` those that could be read."""

    where: dict[str, Where]
    valid: dict[str, Any] = field(default_factory=dict)
    is_sound: bool = True
    pairs: Pairs = field(default_factory=lambda: Pairs({}, Where("")))

    def __contains__(self, key: str) -> bool:
        return key in self.where

    def removed_from(self, key: str) -> Mapping[str, Where]:
        """The names that an overlay removed from the mapping under this key."""
        entry = self.pairs.entries.get(key)
        return entry.value.removed if entry and isinstance(entry.value, Pairs) else {}


def read_keys(node: Node, keys: Keys, context: ParseContext) -> Values:
    if not isinstance(node, Pairs):
        raise not_a_mapping(node, f"keys such as {', '.join(_leading(keys))}")
    values = Values({"": node.where}, pairs=node)
    before = len(context.problems)
    for name, (where, value) in node.entries.items():
        key = keys.get(name)
        if key is None:
            _report_unknown(name, where, keys, values, context)
        elif key.required or not (key.kind.may_be_blank and is_blank(value)):
            values.where[name] = where
            with context.reporting(value.where if isinstance(value, Scalar) else where, name):
                if is_null(value):
                    raise Invalid(f"the value is missing. {key.advice}")
                values.valid[name] = key.kind.read(value, context)
    for name in node.idle_removals.keys() - keys.keys():
        context.report(node.idle_removals[name], unknown_key(name, keys, context))
    for key in keys.values():
        if key.required and key.name not in values:
            context.report(node.where.lacking(key.name), f'"{key.name}" is missing. {key.advice}')
    _check_alternatives(values, keys, context)
    values.is_sound = len(context.problems) == before
    return values


def build(record: type[T], values: Values, **worked_out: Any) -> T:
    """The record, with each field taken from its key unless it is given here."""
    written = values.valid | {"where": values.where}
    names = ((name, key.name if key else name) for name, key in fields_of(record).items())  # type: ignore[arg-type]
    return record(**{name: written[key] for name, key in names if key in written} | worked_out)


def _leading(keys: Keys) -> list[str]:
    return sorted(keys, key=lambda name: (not keys[name].required, not keys[name].common))[:3]


def _report_unknown(name: str, where: Where, keys: Keys, values: Values, context: ParseContext) -> None:
    context.report(where, unknown_key(name, keys, context))
    # Count the key that was meant as written, so that it is not also reported as missing.
    meant = context.can_search(keys) and (key_meant(name, keys) or nearest(name.partition(":")[0], keys))
    if meant and meant not in values.pairs.entries:
        values.where[meant] = where


def _check_alternatives(values: Values, keys: Keys, context: ParseContext) -> None:
    first_of: dict[str, str] = {}
    for name in filter(None, values.where):
        if keys[name].one_of and (first := first_of.setdefault(keys[name].one_of, name)) != name:
            message = f'"{first}" and "{name}" cannot both be given. Keep the one that counts.'
            if name in values.pairs.added and first not in values.pairs.added:
                advice = f'Write "{first}: null" beside it, to remove that.'
                message = f'"{name}" cannot be added to the base\'s "{first}". {advice}'
            context.report(values.where[name], message)


def named_entries(node: Node, context: ParseContext, example: str) -> dict[str, Entry]:
    """A mapping whose keys are the user's own names."""
    if not isinstance(node, Pairs):
        raise not_a_mapping(node, f"a name for each, as in {example}")
    for name, where in node.idle_removals.items():
        if close := nearest(name, node.entries, cutoff=0.75):
            context.report(where, f'There is no {quoted(name)} to remove. Did you mean "{close}"?')
    for name, entry in node.entries.items():
        with context.reporting(entry.where):
            read_text(Scalar(name, entry.where))
    return node.entries


def not_a_mapping(node: Scalar | Items, expected: str) -> Invalid:
    found = "a list" if isinstance(node, Items) else quoted(node.text) if node.text else "nothing"
    advice = "Check the colons and the indentation."
    if isinstance(node, Scalar) and folded(node.text) in _MEANT_AS_NULL:
        advice = f'To remove what the base has, write "null" in place of {found}. Otherwise delete the line.'
    return Invalid(f"expected {expected}, but found {found}. {advice}")


def is_blank(node: Node) -> bool:
    return isinstance(node, Scalar) and (node.is_null or not node.text.strip())


def as_scalar(node: Node) -> Scalar:
    if isinstance(node, Pairs) and node.where.column is not None:
        # Under a key that was left blank, a key with a stray space before it becomes the value.
        for name, (where, _) in node.entries.items():
            if where.column == node.where.column + 1:
                raise Invalid(f"the key under it, {quoted(name)}, {OUT_OF_LINE}", where)
    if not isinstance(node, Scalar):
        message = "expected one value here. If it is text with a colon or brackets, put it in quotes."
        raise Invalid(message, node.where if isinstance(node, Pairs) else None)
    if node.fault:
        raise Invalid(node.fault)
    return node


def as_items(node: Node) -> tuple[Node, ...]:
    """A list. One value stands for a list of one."""
    return node.items if isinstance(node, Items) else (node,)


def read_lines(node: Node) -> str:
    """Text with its line breaks kept."""
    text = unicodedata.normalize("NFC", as_scalar(node).text)
    lines = [" ".join(line.split()) for line in text.strip().splitlines()]
    if control := _CONTROL.search("".join(lines)):
        raise Invalid(f"the text holds the control character U+{ord(control[0]):04X}. Retype it.")
    if not lines:
        raise Invalid("the text is empty.")
    return "\n".join(lines)


def read_text(node: Node) -> str:
    return " ".join(read_lines(node).split())


def read_choice(node: Node, choices: Mapping[str, str], hints: Mapping[str, str] | None = None) -> str:
    """One of `choices`, each given with its other spellings, with commas between.

    `hints` has the words that suggest a choice but are not accepted for it.
    """
    text = as_scalar(node).text
    if choice := _spelt(text, choices):
        return choice
    close = _spelt(text, hints or {}) or nearest(text, choices)
    hint = f' Did you mean "{close}"?' if close else ""
    raise Invalid(f"{quoted(text)} is not one of {listed(choices)}.{hint}")


def _spelt(text: str, choices: Mapping[str, str]) -> str | None:
    """Letter case and punctuation do not count."""
    wanted = folded(text)
    spellings = ((name, each) for name, others in choices.items() for each in (name, *others.split(",")))
    return next((name for name, each in spellings if each and folded(each) == wanted), None)
