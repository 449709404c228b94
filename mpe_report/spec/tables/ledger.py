"""What became of each cell of a table's file."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from ..problems import Where


class Position(NamedTuple):
    """`row` counts from 1, and `column` from 0."""

    sheet: str | None
    row: int
    column: int
    is_comment: bool = False

    def __str__(self) -> str:
        return f"{'the comment on ' * self.is_comment}{column_letter(self.column)}{self.row}"


class Fate(Enum):
    OPEN = "open"  # the table was refused before this cell was judged
    HEADER = "header"
    USED = "used"
    RESTATED = "restated"  # it says no more than what is used
    HARMLESS = "harmless"
    SKIPPED = "skipped"
    UNREAD = "unread"


@dataclass(slots=True)
class LedgerCell:
    """`part` says what a cell outside the columns is, as in "a note"."""

    text: str
    fate: Fate = Fate.OPEN
    part: str = ""


class LedgerColumn(NamedTuple):
    letter: str
    title: str
    key: str | None
    use: str


@dataclass
class Ledger:
    """It is filled in as the reading goes on, so that a refused table shows how far it got.

    `key` names the table in the spec, at `named_at`. `keys` are those that a column may hold.
    """

    kind: str
    key: str
    keys: tuple[str, ...]
    named_at: Where
    file: str
    encoding: str = ""
    header: Where | None = None
    rows: int = 0
    columns: list[LedgerColumn] = field(default_factory=list)
    cells: dict[Position, LedgerCell] = field(default_factory=dict)

    def mark(self, positions: Iterable[Position], fate: Fate, part: str = "") -> None:
        """The first fate stands, but any cell can still be found to hold something unread."""
        for cell in map(self.cells.__getitem__, positions):
            if cell.fate is Fate.OPEN or fate is Fate.UNREAD:
                cell.fate, cell.part = fate, cell.part or part


def column_letter(index: int) -> str:
    more, last = divmod(index, 26)
    return (column_letter(more - 1) if more else "") + chr(ord("A") + last)
