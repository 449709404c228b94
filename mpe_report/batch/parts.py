"""The sets of files that a spec file gives. Each set has a name, and an entry of its own in the manifest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from .outputs import Output

if TYPE_CHECKING:
    from ..spec.family import Family
    from ..spec.model import Spec


@dataclass(frozen=True)
class Part:
    """The files named after `spec`. Any earlier file of that name that is not among `outputs` is removed."""

    spec: Spec
    outputs: frozenset[Output] = frozenset(Output)

    @property
    def has_record(self) -> bool:
        """Findings and advice are reported once, with the part that has the record."""
        return Output.RECORD in self.outputs


def parts_of(family: Family) -> list[Part]:
    return [Part(spec) for spec in family.specs]
