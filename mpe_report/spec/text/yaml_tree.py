"""YAML text to located nodes.

It walks PyYAML's events, because `safe_load` keeps the last of two equal keys, reads `010` as 8 and
`NO` as false, and expands aliases before they can be counted.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import yaml

from .. import limits
from ..problems import Invalid, Problem, Where, quoted
from .nodes import Entry, Items, Node, Pairs, Scalar, is_left_blank
from .spelling import as_name
from .yaml_mistakes import explain, too_deep

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
NULLS = ("", "~", "null", "Null", "NULL")
_PLAIN_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq", "timestamp")
}
# Pasted spaces would not count as indentation, and YAML takes the last three for line ends.
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000\u0085\u2028\u2029]")
_NUMBER_SIGN = re.compile(r" #[0-9].*")
_QUANTITY = re.compile(r"[-+±~–−0-9., ]+[a-zA-Z%]{0,3}")


def parse(text: str, file: str, problems: list[Problem]) -> Node:
    """The file's one document. Faults that leave the rest readable go to `problems`; others raise."""
    text = _with_plain_spaces(text)
    try:
        return _Walk(text, file, problems).document()
    except yaml.YAMLError as error:
        raise explain(error, text, file) from None


def events_of(text: str) -> Iterator[yaml.Event]:
    """The events that `parse` walks. Their lines and columns hold for `text` as it was given."""
    events: Iterator[yaml.Event] = yaml.parse(_with_plain_spaces(text), Loader=_LOADER)
    return events


def _with_plain_spaces(text: str) -> str:
    return re.sub(r"(?m)^ *+\t[ \t]*+(?=$|#)", "", _ODD_SPACES.sub(" ", text))


class _Anchored(NamedTuple):
    node: Node
    size: int
    height: int


class _Walk:
    def __init__(self, text: str, file: str, problems: list[Problem]) -> None:
        self._events: Iterator[yaml.Event] = yaml.parse(text, Loader=_LOADER)
        self._lines, self._file, self._problems = text.split("\n"), file, problems
        self._anchors: dict[str, _Anchored] = {}
        self._count = 0
        self._deepest = 0

    def document(self) -> Node:
        found: Node | None = None
        for event in self._events:
            if not isinstance(event, yaml.NodeEvent):
                continue
            node = self._node(event, 1)
            if isinstance(node, Scalar) and node.is_null:
                continue
            if found is not None:
                message = 'A second document starts here. Remove the "---", or use variants for a family.'
                raise Invalid(message, node.where)
            found = node
        if found is None:
            raise Invalid(
                'The file is empty. "mpe-report new" gives a spec to start from.', Where(self._file, 1)
            )
        return found

    def _where(self, event: yaml.Event) -> Where:
        mark = event.start_mark
        return Where(self._file, mark.line + 1, column=mark.column) if mark else Where(self._file)

    def _grow(self, size: int, depth: int, where: Where) -> None:
        self._count += size
        self._deepest = max(self._deepest, depth)
        if self._count > limits.NODES:
            message = (
                f"The spec is over the limit of {limits.NODES:,} nodes (keys and values, after aliases)."
            )
            raise Invalid(message, where)
        if depth > limits.NESTING:
            raise too_deep(where)

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        where = self._where(event)
        if isinstance(event, yaml.AliasEvent):
            anchored = self._anchors.get(event.anchor or "")
            if anchored is None:
                message = f'"*{event.anchor}" refers to no complete "&{event.anchor}" above it.'
                raise Invalid(f"{message} If it is plain text, put it in quotes.", where)
            self._grow(anchored.size, depth + anchored.height, where)
            return anchored.node
        if (tag := getattr(event, "tag", None)) not in _PLAIN_TAGS:
            message = (
                f'The YAML tag {quoted(str(tag))} is not allowed. Put text that starts with "!" in quotes.'
            )
            raise Invalid(message, where)
        count_before, deepest_before, self._deepest = self._count, self._deepest, 0
        self._grow(1, depth - isinstance(event, yaml.ScalarEvent), where)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and not tag and event.value in NULLS
            node = Scalar(event.value, where, is_null, fault="" if event.style else self._cut_short(event))
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(tuple(self._children(depth)), where)
        else:
            node = self._pairs(self._children(depth), where, bool(getattr(event, "flow_style", False)))
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(node, self._count - count_before, self._deepest - depth)
        self._deepest = max(self._deepest, deepest_before)
        return node

    def _cut_short(self, event: yaml.ScalarEvent) -> str:
        """Why `12 Main St #200` cannot be used: YAML takes its end for a comment."""
        end = event.end_mark
        if end is None or end.line >= len(self._lines) or _QUANTITY.fullmatch(event.value):
            return ""
        if lost := _NUMBER_SIGN.match(self._lines[end.line], end.column):
            advice = 'Put the text in quotes; or, if it is a comment, put a space after the "#".'
            return f"{quoted(lost[0])} would be lost as a comment. {advice}"
        return ""

    def _children(self, depth: int) -> list[Node]:
        children = []
        while isinstance(event := next(self._events), yaml.NodeEvent):
            children.append(self._node(event, depth + 1))
        return children

    def _pairs(self, children: list[Node], where: Where, in_braces: bool) -> Pairs:
        entries: dict[str, Entry] = {}
        merged: dict[str, Entry] = {}
        split: dict[str, str] = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                self._report(key.where, "A key must be plain text. Put it in quotes.")
                continue
            name = as_name(key.text)
            if name == "<<":
                merged = self._merged(value) | merged
            elif in_braces and (whole := _rejoined(entries, key, value)):
                name = next(reversed(entries))
                entries[name], split[name] = entries[name]._replace(value=whole), whole.text
            elif name in entries:
                first = entries[name].where.line
                self._report(
                    key.where, f"{quoted(name)} is repeated from line {first}. Remove or rename one."
                )
            else:
                # A block is known by the line of its key, which is where a missing key is reported.
                entries[name] = Entry(
                    key.where, replace(value, where=key.where) if isinstance(value, Pairs) else value
                )
        for name, text in split.items():
            self._report(entries[name].where, f"{name}: {_split_by_comma(text)}")
        return Pairs(merged | entries, where)

    def _merged(self, value: Node) -> dict[str, Entry]:
        merged: dict[str, Entry] = {}
        for source in value.items if isinstance(value, Items) else (value,):
            if isinstance(source, Pairs):
                merged |= {key: entry for key, entry in source.entries.items() if key not in merged}
            else:
                self._report(source.where, '"<<" merges a mapping, as in "<<: *radio".')
        return merged

    def _report(self, where: Where, message: str) -> None:
        self._problems.append(Problem(where, message))


def _rejoined(entries: dict[str, Entry], key: Scalar, value: Node) -> Scalar | None:
    """The whole value of `{power: 1,5 W}` or `{name: Example, Inc.}`, which YAML cuts at the comma."""
    if not (entries and is_left_blank(value)) or re.fullmatch("[a-z_]+(:.*)?", key.text):
        return None
    before = next(reversed(entries.values())).value
    if not isinstance(before, Scalar) or before.is_null:
        return None
    is_number = before.text[-1:].isdigit() and key.text[:1].isdigit()
    return replace(before, text=f"{before.text}{',' if is_number else ', '}{key.text}")


def _split_by_comma(text: str) -> str:
    advice = "Put it in quotes."
    if ", " not in text:
        advice = f"A comma starts the next key, so use a decimal point: {quoted(text.replace(',', '.'))}."
    return f"inside braces, the comma splits {quoted(text)} in two. {advice}"
