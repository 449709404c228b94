"""A file's cells as text, before any header is understood."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from ... import limits
from ...problems import Invalid, Where
from ..ledger import Position

# Room above the limit for a title and repeated headers. The rows of data are counted exactly later.
MOST_LINES = limits.TABLE_ROWS + 1000
HEADER_WITHIN = 100
NAMES_TWO_COLUMNS = 10  # the score of a header that does, and gives no unit
_FIGURE = re.compile(r"[<≤~≈±+−–-]? ?[.,]?[0-9]")


class Veil(Enum):
    """Why a person in Excel may not see what a cell holds. The value completes "the cell is ..."."""

    HIDDEN = "hidden"
    STRUCK = "struck out"
    CONDITIONAL = "under a conditional format that may strike it out"
    UNCALCULATED = "a formula that was never calculated"


class Cell(NamedTuple):
    text: str = ""
    origins: tuple[Position, ...] = ()  # the file's cells that went into it
    is_number: bool = False  # a workbook stored it as one, so its point is a decimal point
    is_merged: bool = False  # it repeats the cell above
    fault: str = ""  # why it cannot be used
    veil: Veil | None = None
    width: int = 1  # how many columns it is merged across
    place: str = ""  # in a header, the letters of the columns that it came from

    @property
    def is_figure(self) -> bool:
        return bool(_FIGURE.match(self.text))


BLANK = Cell()


class Line(NamedTuple):
    """`headings` are those that it stands under. `label` is the band or channel whose column it came from."""

    where: Where
    cells: list[Cell]
    is_hidden: bool = False
    headings: tuple[str, ...] = ()
    label: str = ""

    def __str__(self) -> str:
        return " ".join(" ".join(cell.text for cell in self.cells).split())

    @property
    def first(self) -> str:
        return next((cell.text for cell in self.cells if cell.text), "")

    @property
    def filled(self) -> list[int]:
        return [index for index, cell in enumerate(self.cells) if cell.text]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else BLANK

    @property
    def texts(self) -> tuple[str, ...]:
        """What the line says, whatever its spacing and letter case."""
        return tuple("".join(cell.text.casefold().split()) for cell in self.cells if cell.text)


class Sheet(NamedTuple):
    """The lines that are not blank. Of one that `is_too_long`, just enough to tell what it holds."""

    lines: list[Line]
    is_too_long: bool
    comments: Sequence[Line] = ()
    others: Sequence["Sheet"] = ()  # the rest of the workbook, if the spec names this sheet

    @property
    def cells(self) -> list[Cell]:
        return [cell for line in (*self.lines, *self.comments) for cell in line.cells]


def origins_of(cells: Iterable[Cell]) -> tuple[Position, ...]:
    return tuple(dict.fromkeys(origin for cell in cells for origin in cell.origins))


def too_many_rows(where: Where) -> Invalid:
    return Invalid(f"the table is over the limit of {limits.TABLE_ROWS:,} rows.", where)
