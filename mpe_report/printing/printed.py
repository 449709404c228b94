"""What printing gives back, and what it raises."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Printed:
    """`warnings` say what is wrong with this PDF. `notice` says that a browser had to print it."""

    data: bytes
    warnings: tuple[str, ...] = ()
    notice: str | None = None


class NoPdfEngine(OSError):
    """Nothing on this machine can print a PDF. The message says what to install."""


class BadReference(ValueError):
    """The reference document for Word cannot be used. The message says why, and how to fix it."""
