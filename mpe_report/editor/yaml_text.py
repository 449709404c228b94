"""Changing values in YAML text, and nothing else: comments, order and indentation stay as they are."""

import re
from functools import cached_property

from ..spec.problems import Invalid, Problem
from ..spec.text import yaml_tree
from .data import Data, KeyPath, Refused, at, has, plain, with_value, without
from .yaml_spans import Span, block, inline, spans_of

_USE_THE_YAML_VIEW = (
    "The form cannot make this change to the file as it is written. Make it in the YAML view."
)


class YamlText:
    """Each change gives a new text. Raises `Invalid` for text that is not a sound YAML mapping."""

    def __init__(self, text: str, file: str = "") -> None:
        self.text, self.file = text, file
        problems: list[Problem] = []
        is_empty = not re.search(r"(?m)^[^\S\n]*+(?!---\s*$)[^#\s]", text)
        self.tree = None if is_empty else yaml_tree.parse(text, file, problems)
        self.data = {} if is_empty else plain(self.tree)
        if problems:
            raise Invalid(problems[0].message, problems[0].where)
        if not isinstance(self.data, dict):
            raise Invalid("This is not a spec.")

    def put(self, path: KeyPath, value: Data) -> "YamlText":
        """Only the parts of `value` that differ are written."""
        old = at(self.data, path)
        if has(self.data, path) and old == value:
            return self
        if isinstance(old, dict) and isinstance(value, dict) and (old.keys() & value.keys() or not path):
            changed = self
            for key in (key for key in value if key not in old or old[key] != value[key]):
                changed = changed.put((*path, key), value[key])
            for key in old.keys() - value.keys():
                changed = changed.remove((*path, key))
            return changed
        if isinstance(old, list) and isinstance(value, list) and old and value:
            return self._put_items(path, old, value)
        return self._write(path, with_value(self.data, path, value))

    def remove(self, path: KeyPath) -> "YamlText":
        if not has(self.data, path):
            return self
        wanted, spans = without(self.data, path), self._spans_to(path)
        if len(spans) <= len(path) or (len(path) > 1 and len(spans[-2].children) == 1):
            return self._write(path[:-1], wanted)
        return self._first_sound(path[:-1], wanted, self._cut(spans[-2], path[-1]))

    def rename(self, path: KeyPath, name: str) -> "YamlText":
        parent, spans = at(self.data, path[:-1]), self._spans_to(path)
        assert isinstance(parent, dict)
        renamed: Data = {name if key == path[-1] else key: value for key, value in parent.items()}
        wanted = with_value(self.data, path[:-1], renamed)
        if len(spans) <= len(path):
            return self._write(path[:-1], wanted)
        key = inline(name, in_braces=spans[-2].is_flow)
        return self._first_sound(
            path[:-1], wanted, self._spliced(spans[-1].lead, spans[-1].key_end or 0, key)
        )

    def _put_items(self, path: KeyPath, old: list[Data], new: list[Data]) -> "YamlText":
        changed, items = self, list(old)
        while len(items) > len(new):
            index = next((i for i, each in enumerate(new) if each != items[i]), len(new))
            changed = changed.remove((*path, index))
            del items[index]
        for index, item in enumerate(new):
            changed = changed.put((*path, index), item)
        return changed

    @cached_property
    def _root(self) -> Span | None:
        return spans_of(self.text)

    @cached_property
    def _step(self) -> int:
        """The file's own indentation."""
        for top in self._root.children.values() if self._root else ():
            if top.is_mapping and top.is_block:
                return self._column(next(iter(top.children.values())).lead) - self._column(top.lead)
        return 2

    def _spans_to(self, path: KeyPath) -> list[Span]:
        """From the top, for as far as the path is written out. An alias or a merged key is not."""
        spans = [self._root] if self._root else []
        for step in path:
            if not spans or step not in spans[-1].children:
                break
            spans.append(spans[-1].children[step])
        return spans

    def _write(self, path: KeyPath, wanted: Data) -> "YamlText":
        spans = self._spans_to(path)
        if not spans:
            start = self.text + "\n" * (self.text[-1:] not in ("", "\n"))
            return self._first_sound(path, wanted, start + block(wanted, -2, 2)[1:] + "\n")
        reached, last = path[: len(spans) - 1], spans[-1]
        step = path[len(reached)] if reached != path else None
        has_room = last.is_mapping if isinstance(step, str) else last.is_list
        if step is not None and has_room and last.children:
            value = at(wanted, (*reached, step))
            texts = [self._appended(last, step, value, one_line) for one_line in (False, True)]
        elif len(spans) > 1:
            value = at(wanted, reached)
            texts = [self._replaced(spans[-2], last, value, one_line) for one_line in (False, True)]
        else:
            texts = [self._spliced(last.start, last.end, inline(wanted))]
        return self._first_sound(path, wanted, *texts)

    def _first_sound(self, path: KeyPath, wanted: Data, *texts: str) -> "YamlText":
        """The text is read back. Only an alias may carry a change to another place."""
        for text in texts:
            try:
                changed = YamlText(text, self.file)
            except Invalid:
                continue
            has_alias = re.search(r"[\s\[,]\*[\w-]", text)
            if changed.data == wanted or (has_alias and at(changed.data, path) == at(wanted, path)):
                return changed
        raise Refused(_USE_THE_YAML_VIEW)

    def _replaced(self, parent: Span, old: Span, value: Data, one_line: bool) -> str:
        # Quotes are kept, but for the "" of a blank.
        short = inline(value, in_braces=parent.is_flow, quote=old.style * (old.end - old.start > 2))
        is_blank = old.start == old.end
        if old.key_end is None:
            return self._spliced(old.start, old.end, " " * is_blank + short)
        if parent.is_flow:
            return self._spliced(
                *((old.key_end, old.end, f": {short}") if is_blank else (old.start, old.end, short))
            )
        long = f" {short}" if one_line else block(value, self._column(old.lead), self._step)
        if "\n" not in long and not old.is_block and not is_blank:
            return self._spliced(old.start, old.end, short)
        # The comment on the key's line stays on that line.
        first_end = self._line_end(old.key_end)
        comment = re.search(
            r"\s+#.*", self.text[old.end if old.end <= first_end else old.key_end : first_end]
        )
        first, newline, rest = long.partition("\n")
        written = f":{first}{comment[0] if comment else ''}{newline}{rest}"
        return self._spliced(old.key_end, self._line_end(old.end), written)

    def _appended(self, parent: Span, step: str | int, value: Data, one_line: bool) -> str:
        *_, last = parent.children.values()
        if parent.is_flow:
            entry = inline({step: value} if isinstance(step, str) else [value])[1:-1]
            return self._spliced(last.end, last.end, f", {entry}")
        column, end = self._column(last.lead), self._line_end(last.end)
        if isinstance(step, int):
            entry = f"- {inline(value)}"
        else:
            entry = (
                inline(step) + ":" + (f" {inline(value)}" if one_line else block(value, column, self._step))
            )
        return self._spliced(end, end, f"\n{' ' * column}{entry}")

    def _cut(self, parent: Span, step: str | int) -> str:
        entries, index = list(parent.children.values()), list(parent.children).index(step)
        entry, following = entries[index], entries[index + 1 : index + 2]
        line_start, line_end = entry.lead - self._column(entry.lead), self._line_end(entry.end)
        starts_line = not self.text[line_start : entry.lead].strip()
        if starts_line and (
            not parent.is_flow or re.fullmatch(r" *,? *(#.*)?", self.text[entry.end : line_end])
        ):
            return self._spliced(line_start, line_end + 1, "")
        if not parent.is_flow:  # the first key of an item, after its dash
            is_next_below = not self.text[line_end : following[0].lead].strip()
            return self._spliced(entry.lead, following[0].lead if is_next_below else line_end, "")
        if index and "#" not in self.text[entries[index - 1].end : entry.lead]:
            return self._spliced(entries[index - 1].end, entry.end, "")
        return self.text[: entry.lead] + re.sub(r"^ *, *?(?=\S| #|\n)", "", self.text[entry.end :])

    def _spliced(self, start: int, end: int, new: str) -> str:
        return self.text[:start] + new + self.text[end:]

    def _column(self, offset: int) -> int:
        return offset - self.text.rfind("\n", 0, offset) - 1

    def _line_end(self, offset: int) -> int:
        end = self.text.find("\n", offset)
        return len(self.text) if end < 0 else end
