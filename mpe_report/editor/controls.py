"""The parts of the form, as the templates print them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from .edits import Edit
from .review import Remark

if TYPE_CHECKING:
    from .grid import Grid

Widget = Literal[
    "text", "lines", "list", "select", "radios", "ticks", "yaml",
    "record", "rows", "cards", "closed", "left_out", "table",
]  # fmt: skip


class Option(NamedTuple):
    value: str
    label: str
    is_chosen: bool


class Button(NamedTuple):
    label: str
    edit: Edit


class Fold(NamedTuple):
    """Fields that most specs do not need. `controls` is empty until the fold is opened."""

    name: str
    title: str
    controls: list[Control]


@dataclass
class Control:
    """One value. `name` is its dotted path in the file."""

    widget: Widget
    name: str
    label: str
    edit: Edit | None = None
    value: str = ""
    hint: str = ""
    help: str = ""
    placeholder: str = ""
    is_wide: bool = False
    is_inherited: bool = False
    options: Sequence[Option] = ()
    suggestions: Sequence[str] = ()
    buttons: list[Button] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    children: list[Control] = field(default_factory=list)
    folds: list[Fold] = field(default_factory=list)
    add: Button | None = None
    upload: Edit | None = None
    grid: Grid | None = None
    # Of an entry in a list or a mapping:
    rename: Edit | None = None
    remove: Edit | None = None
    can_close: bool = False
    model: str | None = None

    @property
    def key(self) -> str:
        """Tells it from its neighbours, and does not change when the entry around it is renamed."""
        return self.name.rpartition(".")[2]

    @property
    def level(self) -> str:
        return gravest(self.remarks)


class Section(NamedTuple):
    title: str
    controls: list[Control]
    remarks: list[Remark]

    @property
    def id(self) -> str:
        return self.title.lower().replace(" ", "-")


def gravest(remarks: Sequence[Remark]) -> str:
    levels = {each.level for each in remarks}
    return next((each for each in ("mistake", "missing", "warning", "note") if each in levels), "")
