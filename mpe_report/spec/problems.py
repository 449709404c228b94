"""What is wrong with the input, and where it was written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

Severity = Literal["warning", "note"]


@dataclass(frozen=True, slots=True)
class Where:
    """A line of a text file, or a row of a workbook's sheet. `column` is a YAML key or value's."""

    file: str
    line: int | None = None
    sheet: str | None = None
    column: int | None = field(default=None, compare=False, repr=False)
    header: str = field(default="", compare=False, repr=False)  # of a cell in a table of models
    missing_key: str = field(default="", compare=False, repr=False)  # the editor shows the problem there

    def lacking(self, key: str) -> "Where":
        return replace(self, missing_key=key)

    def __str__(self) -> str:
        if self.sheet is not None:
            return f"{self.file}, sheet {self.sheet}" + (f", row {self.line}" if self.line else "")
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    where: Where
    message: str

    @property
    def file(self) -> str:
        return self.where.file

    @property
    def line(self) -> int | None:
        return self.where.line

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"


@dataclass(frozen=True)
class Finding:
    """Something that a reviewer would query. It never changes the verdict.

    `message` tells the spec's writer how to settle it. The exhibit prints `statement`, where there is one.
    """

    code: str
    where: Where
    message: str
    severity: Severity = "warning"
    statement: str | None = None


def stated_finding(code: str, where: Where, fact: str, advice: str) -> Finding:
    """A warning whose `fact` the exhibit states too."""
    return Finding(code, where, f"{fact} {advice}", statement=fact)


class SpecError(Exception):
    """Input that cannot be used. Each of `problems` has a `file`, a `line` and a `message`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Invalid(Exception):
    """One value that cannot be used. With no `where`, the code that catches it gives the location."""

    def __init__(self, message: str, where: Where | None = None) -> None:
        super().__init__(message)
        self.message, self.where = message, where


def quoted(text: str) -> str:
    """The text at fault, short enough for a message."""
    line = " ".join(text.split())
    return f'"{line}"' if len(line) <= 60 else f'"{line[:57]}..."'


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    *most, last = words
    if len(most) > 30:
        return f"{', '.join(most[:30])} {conjunction} {len(most) - 29} more"
    return f"{', '.join(most)} {conjunction} {last}" if most else last


def naming_variants(names: Sequence[str]) -> str:
    """For the end of a message."""
    return f" (variant{'s' * (len(names) > 1)} {listed(names, 'and')})" if names else ""


def nearest(name: str, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    import difflib  # only a mistake needs it

    by_folded = {each.casefold()[:80]: each for each in names}
    close = difflib.get_close_matches(name.casefold()[:80], by_folded, n=1, cutoff=cutoff)
    return by_folded[close[0]] if close else None


def suggestion(name: str, names: Iterable[str]) -> str:
    """A sentence that offers the nearest valid name, or else all of them."""
    names = list(names)
    close = nearest(name, names)
    return f'Did you mean "{close}"?' if close else f"Use {listed(names)}."
