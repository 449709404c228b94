"""What the command line would say of a text: its mistakes, its findings and each model's verdict."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..assessment.assessment import Assessment, evaluate
from ..batch.outputs import Output
from ..batch.parts import name_parts, parts_of
from ..batch.result import Result, Summary
from ..batch.spec_files import refuse_shared_names
from ..batch.summarising import summarise
from ..rules import RULE_SETS
from ..spec.family import Family
from ..spec.problems import Where
from .data import Data
from .workspace import Workspace


class Remark(NamedTuple):
    """`level` is "mistake", "warning" or "note". Beside a blank field, a mistake becomes "missing"."""

    level: str
    text: str
    where: Where
    mapping: Data = None  # of a table, which would settle the remark


class Model(NamedTuple):
    assessment: Assessment
    summary: Summary


@dataclass
class Review:
    """`models` has those that could be evaluated, by variant. While there are `mistakes`, none counts."""

    text: str
    family: Family
    models: dict[str | None, Model]
    mistakes: list[Remark]
    antenna_names: list[str]

    def band_readings(self) -> list[tuple[Where, str]]:
        """The range that each band's name was read as."""
        modes = (mode for spec in self.family.specs for radio in spec.transmitters for mode in radio.modes)
        return [
            (mode.where["frequency"], f"Read as {mode.frequency}.") for mode in modes if mode.frequency.name
        ]

    def shown(self, variant: str | None) -> Model | None:
        """The variant, or else the model that is nearest to failing."""
        if self.mistakes:
            return None
        return self.models.get(variant) or max(self.models.values(), key=_severity, default=None)

    def exhibits(self, variant: str | None) -> dict[str, Callable[[], Assessment]]:
        """What a build would make of the model shown. Only a split report has more than one, by regulator."""
        if (model := self.shown(variant)) is None:
            return {}
        spec = model.assessment.spec
        if not (spec.report.combine or spec.report.split):
            return {"": lambda: model.assessment}
        parts = (each for each in parts_of(self.family) if Output.HTML in each.outputs)
        return {
            RULE_SETS[each.spec.rules[0]].regulator.name: each.assess
            for each in parts
            if spec.name in each.sources
        }

    def remarks(self, variant: str | None) -> list[Remark]:
        """Every mistake, and the findings of the variant or else of all."""
        models = [self.models[variant]] if variant in self.models else self.models.values()
        findings = (each for model in models for each in model.summary.findings)
        return [*self.mistakes, *dict.fromkeys(Remark(f.severity, f.message, f.where) for f in findings)]


def review(workspace: Workspace, path: Path, text: str, earlier: Review | None = None) -> Review:
    """While the text does not load, a table's antennas are still offered by their `earlier` names."""
    result, family, models = Result(), Family(path, files={path}), {}
    with result.catch_errors(path):
        family = workspace.family(path, text)
        refuse_shared_names(name_parts([family]))
    result.problems += family.problems
    for spec in family.specs:
        with result.catch_errors(path):
            assessment = evaluate(spec)
            models[spec.variant] = Model(assessment, summarise(assessment))
    names = [each.name for each in family.specs[0].antennas] if family.specs else None
    mistakes = [Remark("mistake", each.message, each.where) for each in result.errors]
    return Review(
        text, family, models, mistakes, earlier.antenna_names if earlier and names is None else names or []
    )


def _severity(model: Model) -> tuple[bool, float]:
    ratio = model.summary.worst.ratio
    return not model.summary.complies, math.inf if ratio is None else ratio
