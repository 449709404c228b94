"""Where each key and value stands in YAML text, and how a new value is spelt."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

import yaml

from ..spec.text.spelling import as_name
from ..spec.text.yaml_tree import NULLS, events_of
from .data import Data

_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")  # an anchor or a tag, before the value itself
_NOT_PLAIN = re.compile(r"""^(?:[\s,\[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.|<<$)|:(?:\s|$)|\s#|\s$""")
_NOT_PLAIN_IN_BRACES = re.compile(r"[,\[\]{}?]|^:")


@dataclass
class Span:
    """A value, from `start` to `end`. In a mapping or a list, its entry begins at `lead`: the key or dash."""

    event: yaml.Event
    start: int
    end: int
    lead: int = 0
    key_end: int | None = None
    children: dict[str | int, Span] = field(default_factory=dict)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, yaml.MappingStartEvent)

    @property
    def is_list(self) -> bool:
        return isinstance(self.event, yaml.SequenceStartEvent)

    @property
    def is_flow(self) -> bool:
        """In braces or brackets."""
        return bool(getattr(self.event, "flow_style", False))

    @property
    def style(self) -> str:
        return getattr(self.event, "style", None) or ""

    @property
    def is_block(self) -> bool:
        """On the lines below its key."""
        return self.style in ("|", ">") or (bool(self.children) and not self.is_flow)


def spans_of(text: str) -> Span | None:
    """The text's one document, if it has any. PyYAML's own composer would hide where an alias stands."""
    line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    events = events_of(text)

    def offset(mark: yaml.Mark | None) -> int:
        assert mark is not None
        return min(line_starts[mark.line] + mark.column, len(text))

    def span_of(event: yaml.Event) -> Span:
        span = Span(event, offset(event.start_mark), offset(event.end_mark))  # type: ignore[arg-type]
        if span.is_mapping or span.is_list:
            inner = []
            while isinstance(closing := next(events), yaml.NodeEvent):
                inner.append(span_of(closing))
            span.children = dict(_entries(inner) if span.is_mapping else _items(span, inner, text))
            span.end = offset(closing.end_mark) if span.is_flow else inner[-1].end  # type: ignore[arg-type]
        elif span.is_block:
            span.end = span.start + len(text[span.start : span.end].rstrip())
        if (properties := _PROPERTIES.match(text, span.start, span.end)) and not span.children:
            span.start = properties.end()
        return span

    documents = [span_of(event) for event in events if isinstance(event, yaml.NodeEvent)]
    return next((each for each in documents if each.is_mapping), None)


def _entries(inner: list[Span]) -> Iterator[tuple[str | int, Span]]:
    for key, value in zip(inner[::2], inner[1::2], strict=True):
        value.lead, value.key_end = key.start, key.end
        yield as_name(getattr(key.event, "value", "")), value


def _items(parent: Span, inner: list[Span], text: str) -> Iterator[tuple[str | int, Span]]:
    after, dash = parent.start, re.compile(r"(?:#.*|[&!]\S*|[^-])*+")
    for index, item in enumerate(inner):
        before_dash = None if parent.is_flow else dash.match(text, after, item.start)
        item.lead, after = before_dash.end() if before_dash else item.start, item.end
        yield index, item


def inline(value: Data, *, in_braces: bool = False, quote: str = "") -> str:
    """On one line. Text is put in quotes only if YAML needs them, or if `quote` asks for them."""
    if value is None:
        return "null"
    if isinstance(value, list):
        return f"[{', '.join(inline(each, in_braces=True) for each in value)}]"
    if isinstance(value, dict):
        pairs = (f"{inline(k, in_braces=True)}: {inline(v, in_braces=True)}" for k, v in value.items())
        return f"{{{', '.join(pairs)}}}"
    if not value.isprintable():
        escaped = json.dumps(value, ensure_ascii=False)
        return "".join(each if each.isprintable() else f"\\U{ord(each):08X}" for each in escaped)
    if quote == "'":
        return "'" + value.replace("'", "''") + "'"
    is_plain = not (value in NULLS or _NOT_PLAIN.search(value))
    if quote == '"' or not is_plain or (in_braces and _NOT_PLAIN_IN_BRACES.search(value)):
        return json.dumps(value, ensure_ascii=False)
    return value


def block(value: Data, column: int, step: int) -> str:
    """What follows the colon of a key that stands at `column`."""
    indent = "\n" + " " * (column + step)
    if isinstance(value, dict) and value:
        return "".join(f"{indent}{inline(k)}:{block(v, column + step, step)}" for k, v in value.items())
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        return "".join(f"{indent}- {inline(each)}" for each in value)
    if isinstance(value, str) and "\n" in value and value.replace("\n", "").isprintable():
        return " |" + "".join(indent + line if line else "\n" for line in value.split("\n"))
    return " " + inline(value)
