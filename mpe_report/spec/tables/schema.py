"""What a table is for, and what a header can be to it. The layout knows headers through this alone."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from ..model import POWER_KINDS
from .cells.grid import Line
from .words import is_called

POWER_KEYS = (*POWER_KINDS, "measured")
NUMERIC_KEYS = {
    *POWER_KEYS,
    *("gain", "frequency", "cable_loss", "tolerance", "duty_cycle", "usage", "measured_exposure"),
    *("eirp_limit", "erp_limit", "diameter", "feed_diameter", "efficiency"),
}


class Role(Enum):
    """Tells apart the columns that could fill one key. The earlier role is preferred."""

    NAMED = auto()  # by the spec
    WITH_TOLERANCE = auto()  # cells such as 18±1
    TUNE_UP = auto()
    TARGET = auto()
    TUNE_UP_LIMIT = auto()  # already holds the tolerance
    PEAK = auto()
    LEAST = auto()  # of a loss
    TOTAL = auto()
    PLAIN = auto()
    ALTERNATIVE = auto()
    LAST_RESORT = auto()
    NET = auto()  # already holds the cable's loss
    LOW_END = auto()
    HIGH_END = auto()
    ONE_CHAIN = auto()
    UNDERSTATED = auto()  # an average gain or a least power
    ADDED = auto()  # a gain on top of the antenna's own


class Header(NamedTuple):
    """With no `key` the column is not read.

    `left_over` are its words that the key does not explain. `tolerance` is one that it gives its cells.
    """

    text: str
    unit: str
    key: str = ""
    role: Role = Role.PLAIN
    left_over: str = ""
    tolerance: str = ""


class TableSchema(NamedTuple):
    """`key` names the table in a spec. `figures` are the keys that it exists to give.

    A header names one of those, or one that it `also_needs`. `named` has the spec's header for a key.
    """

    name: str
    key: str
    keys: tuple[str, ...]
    classify: Callable[[str], Header]
    figures: tuple[str, ...]
    unit: str
    also_needs: tuple[str, ...] = ()
    named: tuple[tuple[str, str], ...] = ()

    @property
    def needs(self) -> tuple[str, ...]:
        return self.figures + self.also_needs

    def header(self, text: str) -> Header | None:
        """None for a column that is not read."""
        header = self.classify(text)
        for key, name in self.named:
            if is_called(text, name):
                unit = self.classify(name).unit or header.unit
                return header._replace(key=key, role=Role.NAMED, unit=unit)
        return header if header.key else None

    def headers(self, line: Line) -> dict[int, Header]:
        """The columns that a line would name, were it the header."""
        return {index: header for index in line.filled if (header := self.header(line.at(index).text))}
