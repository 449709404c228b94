"""Measured results: as the spec gives them, and compared with their limits."""

from collections.abc import Sequence

from ...equation import at_most
from ...exposure.measured import MeasuredRow, Reading
from ...exposure.results import Evaluation
from ...spec.model import Spec
from ..filters import megahertz, percent, typed
from ..typesetting import cell
from ..working.measured import worst_measured
from ..working.worked import WorkedEvaluation
from . import phrases, view
from .operation import TimeOnAir, time_on_air
from .steps import Working


@view
class Measurement:
    number: int | None
    transmitter: str
    name: str
    markets: str
    band: str
    frequency: str
    results: list[str]
    sar_grams: int | None
    distance: str
    duty_cycle: str
    usage: TimeOnAir | None
    source: str


class ReadingLine:
    """`kind` is the key of the measured quantity's label."""

    def __init__(self, row: MeasuredRow, reading: Reading, worked: WorkedEvaluation, is_worst: bool) -> None:
        digits, limit = worked.digits, reading.limit
        self.transmitter = row.transmitter if worked.has_several_transmitters else ""
        self.mode = phrases.mode_label(row.mode)
        self.kind = reading.level.key
        self.frequency = (
            digits.number(limit.frequency) if limit.level.formula else megahertz(row.mode.frequency)
        )
        self.level = digits.quantity(reading.level)
        self.limit = digits.quantity(limit.level)
        self.clause = limit.level.clause
        self.ratio = cell(reading.ratio)
        self.is_worst = is_worst


class Readings:
    """`lines` is empty where every reading is worked. `unneeded_inquiry` is a ratio and its clause."""

    def __init__(self, spec: Spec, worked: WorkedEvaluation) -> None:
        rows = worked.evaluation.measured
        worst = {row.worst for row in worst_measured(worked.evaluation)}
        lines = [ReadingLine(row, each, worked, each in worst) for row in rows for each in row.readings]
        self.worked = [Working(spec, block, worked) for block in worked.readings]
        self.lines = lines if len(lines) > len(worst) else []
        self.has_fields = any(row.mode.electric or row.mode.magnetic for row in rows)
        self.unneeded_inquiry = _unneeded_inquiry(worked.evaluation)


def measurements_view(spec: Spec, evaluations: Sequence[Evaluation]) -> list[Measurement]:
    numbers, markets = phrases.transmitter_numbers(spec), phrases.markets(spec)
    rows = [(each, row) for each in reversed(evaluations) for row in each.measured]
    distances = {row.mode: phrases.distance(each, row.measured_at) for each, row in rows}
    # A limit over 10 g may be met by SAR over either mass, so the result's own mass is not known there.
    over_1_g = {row.mode for each, row in rows if each.rules.sar_grams(is_extremity=False) == 1}
    return [
        Measurement(
            number=numbers.get(radio.name),
            markets=markets.get(mode, ""),
            transmitter=radio.name,
            name=mode.name or "",
            band=phrases.band_name(mode),
            frequency=megahertz(mode.frequency),
            results=[typed(each) for each in (mode.sar, mode.density, mode.electric, mode.magnetic) if each],
            sar_grams=(10 if spec.extremity else 1) if mode.sar and mode in over_1_g else None,
            distance="" if spec.implant else distances[mode],
            duty_cycle=percent(mode.duty_cycle) if mode.duty_cycle < 1 else "",
            usage=time_on_air(mode.usage) if mode.usage != 1 else None,
            source=mode.source,
        )
        for radio in spec.transmitters
        for mode in radio.measured_modes
    ]


def _unneeded_inquiry(evaluation: Evaluation) -> tuple[str, str] | None:
    if (inquiry := evaluation.rules.regulator.inquiry) is None or evaluation.is_portable:
        return None
    fields = (row for row in evaluation.measured if row.mode.electric or row.mode.magnetic)
    ratios = [row.ratio.value for row in fields if row.mode.frequency.low < inquiry.mhz]
    return (
        (percent(inquiry.ratio), inquiry.clause) if ratios and at_most(max(ratios), inquiry.ratio) else None
    )
