"""The figures that a regulator's own form asks for, for each environment."""

from ...equation.precision import share
from ..filters import percent
from ..working.measured import worst_measured
from ..working.worked import WorkedEvaluation
from . import view
from .summary import Result

# The transmitter, unless there is only one, and its figure.
Entry = tuple[tuple[str, ...], str]


@view
class DutyCycle:
    transmitter: tuple[str, ...]
    source_based: str
    usage: str


class FormColumn:
    def __init__(self, worked: WorkedEvaluation) -> None:
        evaluation, quantity = worked.evaluation, worked.digits.quantity

        def named(*transmitters: str) -> tuple[str, ...]:
            return transmitters if worked.has_several_transmitters else ()

        by_density = [] if worked.is_by_exemption else worked.governing
        self.fields = [
            (named(row.transmitter), quantity(row.exposure.density)) for row in by_density if row.exposure
        ]
        worst = None if worked.is_by_exemption else evaluation.worst
        # The highest of a group's ratios may be one transmitter's own.
        is_of_group = not (worked.total and worked.total.key in ("highest_ratio", "highest_alone"))
        sar: list[Entry] = []
        self.duty_cycles = [
            DutyCycle(
                named(row.transmitter),
                quantity(row.emission.averaged.tune_up.duty_cycle),
                share(usage.value) if by_density and usage.value < 1 else "",
            )
            for row in worked.governing
            for usage in [row.emission.averaged.usage]
        ]
        for row in worst_measured(evaluation):
            if row.mode.duty_cycle < 1:
                self.duty_cycles.append(DutyCycle(named(row.transmitter), percent(row.mode.duty_cycle), ""))
            for entries in (sar, self.fields):
                levels = (
                    each.level for each in row.readings if (each.level.unit == "W/kg") == (entries is sar)
                )
                if text := ", ".join(map(quantity, levels)):
                    entries.append((named(row.transmitter), text))
        self.result = Result(worked)
        self.is_calculated = bool(evaluation.radios)
        self.is_measured = bool(evaluation.measured)
        self.sar = sar
        self.worst_group = named(*(worst or evaluation.worst_exemption).names) if is_of_group else ()
