"""The sets of files that a spec file gives. Each set has a name, and an entry of its own in the manifest."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..spec.problems import Problem
from .outputs import Output, folded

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
    return [part for spec in family.specs for part in _split(spec)]


def name_parts(families: list[Family]) -> list[Family]:
    """Adds each part's name to those that its family takes in the output folder."""
    for family in families:
        names = family.names or {}
        for spec in family.specs:
            for name in (part.spec.name for part in _split(spec)[1:]):
                if name in names:
                    message = (
                        f'"{name}" is also a file of the split exhibit "{spec.name}". Rename the variant.'
                    )
                    family.problems.append(Problem(names[name], message))
                    family.specs = [each for each in family.specs if each.name not in (name, spec.name)]
                names.setdefault(name, names[spec.name])
    return families


def drop_clashing_parts(families: list[Family]) -> None:
    """A spec is not built if one of its parts would write another exhibit's files."""
    taken = Counter(folded(name) for family in families for name in family.names or ())
    for family in families:
        family.specs = [
            spec for spec in family.specs if all(taken[folded(part.spec.name)] < 2 for part in _split(spec))
        ]


def _split(spec: Spec) -> list[Part]:
    from ..exposure.markets import by_regulator

    if not spec.report.split:
        return [Part(spec)]
    record = frozenset({Output.RECORD})
    return [Part(spec, record), *(Part(each, frozenset(Output) - record) for each in by_regulator(spec))]
