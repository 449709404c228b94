"""The input for one value, and the other shapes that the value could take."""

from collections.abc import Callable, Mapping

from ..spec.declaration import Key, Kind
from .controls import Button, Control, Option
from .data import Data, as_list
from .edits import Edit
from .wording import answers
from .yaml_spans import inline

_MOST_TICKS = 16


def field_for(control: Control, key: Key, value: Data, names: Mapping[str, str], from_radio: Data) -> None:
    """`names` are those that a list may hold. `from_radio` is what a mode takes if its own field is blank."""
    kind = key.kind
    if kind.shape in ("list", "rules"):
        _fill_list(control, kind, [_as_text(each) for each in as_list(value)], names)
        control.is_wide |= bool(key.asks)
        otherwise = key.otherwise or (next(iter(names.values())) if kind.shape == "rules" else "")
        if otherwise and not value and control.hint:
            control.hint += f" If left blank: {otherwise}."
        return
    control.value, control.is_wide = _as_text(value), bool(key.asks)
    if kind.shape in ("choice", "flag"):
        _fill_choice(control, key, _as_text(from_radio))
        return
    is_long = kind.shape == "lines" or "\n" in control.value
    control.widget, control.is_wide = "lines" if is_long else "text", is_long or bool(key.asks)
    control.suggestions = (*kind.suggestions, *kind.choices)
    if from_radio:
        control.placeholder = f"{_as_text(from_radio)}, as the radio"
    elif key.written_default:
        control.placeholder = f"{key.written_default} if blank"
    elif key.example:
        control.placeholder = f"e.g. {key.example}"
    if key.asks and control.hint:  # a question has the width for all its help
        control.hint = control.help


def _fill_list(control: Control, kind: Kind, items: list[str], names: Mapping[str, str]) -> None:
    control.is_wide = kind.item is not None and kind.item.shape == "lines"
    if kind.item and kind.item.choices:
        names = answers(kind.item)
    if 0 < len(names) <= _MOST_TICKS:
        words = {**names} | {each: each for each in items if each not in names}
        control.widget = "ticks"
        control.options = [Option(name, label, name in items) for name, label in words.items()]
    else:
        control.widget, control.placeholder = "list", "One on each line"
        control.value = "\n".join(" ".join(each.splitlines()) for each in items)


def _fill_choice(control: Control, key: Key, from_radio: str) -> None:
    """A value in another spelling is offered as the file has it."""
    words = answers(key.kind)
    if control.value and control.value not in words:
        words[control.value] = control.value
    is_question = key.required and bool(key.asks)
    if not is_question:
        default = words.get(key.written_default or "")
        blank = f"{default} (default)" if default else "Not stated"
        words = {"": f"{words.get(from_radio, from_radio)}, as the radio" if from_radio else blank} | words
    control.widget = "radios" if is_question else "select"
    control.options = [Option(choice, label, choice == control.value) for choice, label in words.items()]


def _as_text(value: Data) -> str:
    return value if isinstance(value, str) else "" if value is None else inline(value)


def offers(
    usual: Kind, current: Kind | None, value: Data, put: Edit, names_for: Callable[[Kind], Mapping[str, str]]
) -> list[Button]:
    """A button for each other shape, which carries over the one value that is there."""
    if current is None or current.shape == "table":
        return []
    if current is not usual:
        return [
            Button("Give one answer instead" if usual.shape == "choice" else "Give one value instead", put)
        ]
    buttons = []
    for kind in (each for each in usual.also if each.offer):
        start: Data = {}
        if kind.shape == "named":
            start = {next(iter(kind.suggestions), kind.noun): value or ""}
        elif kind.shape == "list":
            start = [list(names_for(kind))] if names_for(kind) else [value or "", ""]
        buttons.append(Button(kind.offer, put._replace(value=start)))
    return buttons
