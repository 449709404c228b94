"""What is gathered while one spec is read."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar, cast

from .problems import Finding, Invalid, Problem, Where, quoted, suggestion
from .tables.ledger import Ledger
from .text.files import DISK, Source
from .text.nodes import Node, Scalar

T = TypeVar("T")
N = TypeVar("N", bound=Node)

# The file that each written path means, by the file that holds the path and the path's text.
Links = dict[tuple[Path, str], Path]

_MOST_COMPARISONS = 10_000


@dataclass
class ParseContext:
    """The problems, warnings and files found so far. A file's variants share `files`, `cache`, `links`."""

    problems: list[Problem] = field(default_factory=list)
    files: set[Path] = field(default_factory=set)
    cache: dict[tuple[object, int], tuple[Node, Any, "ParseContext"]] = field(default_factory=dict)
    warnings: list[Finding] = field(default_factory=list)
    tables: list[Ledger] = field(default_factory=list)
    source: Source = DISK
    key: str = ""  # the key whose value is being read
    links: Links = field(default_factory=dict)

    def fresh(self) -> "ParseContext":
        """With no problems, warnings or tables yet."""
        return replace(self, problems=[], warnings=[], tables=[])

    def report(self, where: Where, message: str) -> None:
        column = f"column {quoted(where.header)}: " if where.header else ""
        self.problems.append(Problem(where, column + message.rstrip()))

    def warn(self, code: str, where: Where, message: str, statement: str | None = None) -> None:
        self.warnings.append(Finding(code, where, message, statement=statement))

    def note(self, code: str, where: Where, message: str) -> None:
        self.warnings.append(Finding(code, where, message, "note"))

    def reporting(self, where: Where, key: str = "") -> "_Reporting":
        """In a `with`, turns an `Invalid` into a problem and carries on after the block."""
        return _Reporting(self, where, key)

    def once(self, read: Callable[[N, "ParseContext"], T], node: N) -> T:
        """`read(node)`, done once for all the variants that leave the node alone. They share the result."""
        key = (read, id(node))
        if key not in self.cache:
            own = self.fresh()
            try:
                outcome: T | Invalid = read(node, own)
            except Invalid as error:
                outcome = error
            self.cache[key] = (node, outcome, own)  # the node is kept so that its id is not reused
        _, outcome, own = self.cache[key]
        self.problems += own.problems
        self.warnings += own.warnings
        self.tables += own.tables
        if isinstance(outcome, Invalid):
            raise Invalid(outcome.message, outcome.where)
        return cast(T, outcome)

    def can_search(self, names: Collection[str]) -> bool:
        """Searching a long list for each of thousands of misspelt names would take minutes."""
        return len(self.problems) * len(names) <= _MOST_COMPARISONS

    def suggestion(self, name: str, names: Collection[str]) -> str:
        return suggestion(name, names) if self.can_search(names) else ""

    def path(self, node: Node) -> Path:
        """A path is relative to the file that holds it, and may use either kind of slash."""
        if not isinstance(node, Scalar) or node.is_null or not node.text.strip():
            raise Invalid("expected the path of one file.")
        if re.search(r"[\x00-\x1f\x85\xa0\u2028\u2029\ud800-\udfff]", node.text.strip("\n")):
            raise Invalid("inside double quotes a backslash changes the path. Use single quotes, or none.")
        holder, written = Path(node.where.file), node.text.strip().replace("\\", "/")
        path = self.links.setdefault((holder, written), holder.parent / written)
        self.files.add(path)
        return path


@dataclass(slots=True)
class _Reporting:
    context: ParseContext
    where: Where
    key: str
    outer_key: str = ""

    def __enter__(self) -> None:
        self.outer_key, self.context.key = self.context.key, self.key

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self.context.key = self.outer_key
        if not isinstance(error, Invalid):
            return False
        message = f"{self.key}: {error.message}" if self.key else error.message
        self.context.report(error.where or self.where, message)
        return True
