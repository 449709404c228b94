"""The sets of files that a spec file gives. Each set has a name, and an entry of its own in the manifest."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..spec.problems import Problem
from ..spec.text.spelling import file_name
from .outputs import SAFETY_NOTICES, Output, folded

if TYPE_CHECKING:
    from ..assessment.assessment import Assessment
    from ..spec.family import Family
    from ..spec.model import Spec

_RECORD = frozenset({Output.RECORD})
_DOCUMENTS = frozenset(Output) - _RECORD - frozenset(SAFETY_NOTICES)
_OF_A_MODEL = frozenset(Output) - _DOCUMENTS | {Output.ROWS}  # a model's own section may cite its rows


@dataclass(frozen=True)
class Part:
    """The files named after `spec`. Any earlier file of that name that is not among `outputs` is removed.

    `sources` name the specs that it is made from. A combined exhibit evaluates its `models`, and not `spec`.
    """

    spec: Spec
    sources: tuple[str, ...]
    outputs: frozenset[Output] = frozenset(Output)
    models: tuple[Spec, ...] = ()

    @property
    def has_record(self) -> bool:
        """Findings and advice are reported once, with the part that has the record."""
        return Output.RECORD in self.outputs

    def assess(self) -> Assessment:
        from ..assessment.assessment import evaluate
        from ..assessment.combined import combined

        return (
            combined(self.spec.name, list(map(evaluate, self.models))) if self.models else evaluate(self.spec)
        )


def parts_of(family: Family) -> list[Part]:
    """While any variant has a mistake there is no combined exhibit, since it might lack that model."""
    parts: list[Part] = []
    to_combine: dict[Spec, str] = {}  # each with the name of the spec that it is made from
    for spec in family.specs:
        is_combined = spec.report.combine and spec.variant is not None
        outputs = _OF_A_MODEL if is_combined else frozenset(Output)
        exhibits = _exhibits(spec)
        if spec.report.split:
            parts.append(Part(spec, (spec.name,), _RECORD))
            outputs -= _RECORD
        parts += [Part(each, (spec.name,), outputs) for each in exhibits]
        if is_combined and not family.problems:
            to_combine |= dict.fromkeys(exhibits, spec.name)
    for name, models in _by_identifiers(family.path.stem, list(to_combine)).items():
        sources = tuple(to_combine[each] for each in models)
        parts.append(Part(replace(models[0], name=name), sources, _DOCUMENTS, models))
    return parts


def name_parts(families: list[Family]) -> list[Family]:
    """Adds each part's name to those that its family takes in the output folder."""
    for family in families:
        names = family.names or {}
        for part in (each for each in parts_of(family) if not each.has_record):
            if (name := part.spec.name) in names:
                kind = "combined" if part.models else "split"
                message = (
                    f'"{name}" is also a file of the {kind} exhibit "{part.sources[0]}". Rename the variant.'
                )
                family.problems.append(Problem(names[name], message))
                family.specs = [each for each in family.specs if each.name not in (name, *part.sources)]
            names.setdefault(name, names[part.sources[0]])
    return families


def drop_clashing_parts(families: list[Family]) -> None:
    """A spec is not built if one of its parts would write another exhibit's files."""
    taken = Counter(folded(name) for family in families for name in family.names or ())
    for family in families:
        clashing = {
            name for part in parts_of(family) if taken[folded(part.spec.name)] > 1 for name in part.sources
        }
        family.specs = [spec for spec in family.specs if spec.name not in clashing]


def _by_identifiers(stem: str, specs: list[Spec]) -> dict[str, tuple[Spec, ...]]:
    """Each group is named by its first identifier, or by as much more as tells it from the others."""
    groups = defaultdict(list)
    for spec in specs:
        groups[_identifiers(spec), spec.rules, spec.report.split].append(spec)
    choices = {
        tuple(models): [
            "-".join([stem, *map(file_name, each), *_ending(models[0])])
            for each in (ids[:1], ids, [*ids, models[0].variant or ""])
        ]
        for (ids, *_), models in groups.items()
    }
    uses = Counter(folded(name) for names in choices.values() for name in set(names))
    return {
        next((name for name in names if uses[folded(name)] == 1), names[-1]): models
        for models, names in choices.items()
    }


def _identifiers(spec: Spec) -> tuple[str, ...]:
    """Those of the regulators that it is evaluated for."""
    from ..rules import REGULATORS, RULE_SETS

    asked = {RULE_SETS[name].regulator for name in spec.rules}
    keys = (each.id_key for each in REGULATORS if each in asked and each.id_key)
    return tuple(filter(None, (getattr(spec.product, key) for key in keys)))


def _exhibits(spec: Spec) -> list[Spec]:
    from ..exposure.markets import by_regulator

    return by_regulator(spec) if spec.report.split else [spec]


def _ending(spec: Spec) -> list[str]:
    """The regulator, which ends the name of each file of a split spec."""
    return spec.name.split("-")[-1:] if spec.report.split else []
