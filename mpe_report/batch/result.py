"""What a run found, and the exit status that follows. Summaries are plain data, which the manifest keeps."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import IntEnum

from ..spec.problems import Finding, Invalid, Problem, SpecError, Where


class Status(IntEnum):
    """The exit status. Where several apply, the highest is used."""

    COMPLIES = 0
    FAILS = 1
    BAD_INPUT = 2
    MACHINE = 3


@dataclass(frozen=True)
class Outcome:
    """`distance` and `percent` are as printed. A portable device that no test applies to has no ratio."""

    rules: str
    environment: str
    verdict: str
    distance_cm: float
    ratio: float | None
    distance: str
    percent: str

    @property
    def verdict_in_words(self) -> str:
        return self.verdict.replace("-", " ")


@dataclass(frozen=True)
class Summary:
    """`worst` has the worst verdict, the greatest distance and the highest ratio of all the `outcomes`."""

    name: str
    product: str
    model: str | None
    worst: Outcome
    outcomes: tuple[Outcome, ...]
    findings: tuple[Finding, ...]
    advice: tuple[str, ...]
    variant: str | None = None

    @property
    def complies(self) -> bool:
        return self.worst.verdict == "complies"


@dataclass
class Result:
    """`problems` are in the input and `faults` in the machine. `warnings` are about printed files."""

    summaries: list[Summary] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    built: int = field(default=0, compare=False)  # of the summaries, those that were not up to date

    @property
    def errors(self) -> list[Problem]:
        return list(dict.fromkeys([*self.problems, *self.faults]))

    def status(self, *, strict: bool = False) -> Status:
        if self.faults:
            return Status.MACHINE
        if self.problems:
            return Status.BAD_INPUT
        severities = {finding.severity for each in self.summaries for finding in each.findings}
        if strict and (self.warnings or "warning" in severities):
            return Status.FAILS
        return Status.COMPLIES if all(each.complies for each in self.summaries) else Status.FAILS

    @contextmanager
    def catch_errors(self, file: object) -> Iterator[None]:
        """Records any error as a problem or fault of `file`, so that the other files are still built."""
        try:
            yield
        except SpecError as error:
            self.problems += error.problems
        except Invalid as error:
            self.problems.append(Problem(error.where or Where(str(file)), error.message))
        except Fault as fault:
            self.faults.append(fault.problem)
        except MemoryError:
            self.faults.append(Problem(Where(str(file)), "The machine ran out of memory."))
        except Exception as error:
            message = f"mpe-report failed on this file. Please report it, quoting: {error!r:.300}"
            self.faults.append(Problem(Where(str(file)), message))


class Fault(Exception):
    """A file cannot be written or printed, for a reason that is not in the input."""

    def __init__(self, file: object, message: str) -> None:
        super().__init__(message)
        self.problem = Problem(Where(str(file)), message)
