"""The rule set, environment and surroundings of one evaluation."""

from dataclasses import dataclass

from ..equation import Expr, Figure
from ..rules import LimitTable, RuleSet
from ..spec.model import Environment, Spec

# OET Bulletin 65, eqs. 7 and 6: the field rises 1.6 or 2 times.
_REFLECTION = {"ground": 2.56, "full": 4.0}


@dataclass(frozen=True, eq=False)
class Scenario:
    rules: RuleSet
    environment: Environment
    table: LimitTable
    reflection: Figure | None
    numbers: dict[str, int]
    distance_step_cm: float | None

    @classmethod
    def of(cls, spec: Spec, rules: RuleSet, environment: Environment) -> "Scenario":
        factor = _REFLECTION.get(spec.reflection)
        reflection = Figure(f"{spec.reflection}_reflection", "F", factor) if factor else None
        numbers = {each.name: number for number, each in enumerate(spec.transmitters, 1)}
        step = spec.distance_step.value if spec.distance_step else None
        return cls(rules, environment, rules.limits[environment], reflection, numbers, step)

    @property
    def length_unit(self) -> str:
        return self.rules.regulator.length_unit

    def symbol(self, letter: str, transmitter: str, alone: str | None = None) -> str:
        """With several transmitters, the figures that are added up carry each one's number."""
        return f"{letter}_{self.numbers[transmitter]}" if len(self.numbers) > 1 else alone or letter

    def reflected(self, power: Figure) -> Expr:
        """The power in the regulator's unit, raised by any reflection."""
        native = power.to(self.rules.regulator.power_unit)
        return self.reflection * native if self.reflection else native
