"""Findings that follow from the evaluated rows."""

import math
from collections.abc import Iterator, Sequence

from ...equation import at_most, plain_number
from ...exposure.distance import near_field_cm, near_field_rows
from ...exposure.measured import MeasuredRow
from ...exposure.results import Evaluation, Row
from ...exposure.taking_turns import taking_turns
from ...rules import Confirmation, physics
from ...spec.model import Mode, Spec
from ...spec.problems import Finding, Where, listed, stated_finding
from ..what_if import without_usage
from .of_measurements import of_measurements
from .quoted import unmatched_quotes

_EFFICIENCY_LEEWAY = 0.1
_NEAREST_CM = 0.5


def of_results(spec: Spec, evaluations: Sequence[Evaluation]) -> list[Finding]:
    """One finding for each code and line, however many rows share it."""
    once: dict[tuple[str, Where, str, str], Finding] = {}
    for evaluation in evaluations:
        found = [(row.transmitter, _near_field(row)) for row in near_field_rows(evaluation)]
        found += [(row.transmitter, each) for row in evaluation.rows for each in _of_row(evaluation, row)]
        found += [
            (row.transmitter, each) for row in evaluation.measured for each in _of_measured(evaluation, row)
        ]
        found += [("", each) for each in _of_small_sources(evaluation) if not spec.implant]
        found += [("", each) for each in _of_caveats(evaluation)]
        for transmitter, finding in found:
            # Each set of figures has its own text to be checked against.
            whose = (
                (evaluation.rules.figures_of or evaluation.rules.name)
                if finding.code == "unconfirmed-table"
                else ""
            )
            once.setdefault((finding.code, finding.where, transmitter, whose), finding)
    return [
        *_of_notes(spec, evaluations),
        *_of_usage(spec, evaluations),
        *_of_turns(spec, evaluations),
        *of_measurements(evaluations),
        *once.values(),
    ]


def _percent(fraction: float, digits: int = 3) -> str:
    return f"{plain_number(100 * fraction, digits)} %"


def _dbm(milliwatts: float) -> str:
    return f"{plain_number(10 * math.log10(milliwatts), 4)} dBm"


def _of_notes(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    for note, quote in unmatched_quotes(spec, evaluations):
        message = f'The note quotes "{quote}", which matches nothing evaluated. Correct it, or leave it out.'
        yield Finding("free-text-figure", note.where, message)


def _of_usage(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    rows = (row for each in evaluations for row in each.rows)
    averaged = (row for row in rows if not at_most(1, row.emission.averaged.usage.value))
    places = dict.fromkeys((row.transmitter, row.mode.where["usage"]) for row in averaged)
    if not (spec.is_consumer_device and places):
        return
    statement = None
    if spec.category != "portable":
        ratio = max(total.value for each in evaluations if (total := without_usage(spec, each).total))
        statement = (
            "This result is averaged over the time that the user transmits, which the rules allow only for "
            f"occupational use. Without that averaging, exposure is {_percent(ratio, 5)} of the limit."
        )
    for name, where in places:
        message = (
            f'{name} is averaged over its usage, which a consumer device may not be. Use "duty_cycle" for a '
            'limit built into it, or set "occupational_use: true" under "product".'
        )
        yield Finding("usage-averaging", where, message, statement=statement)
        statement = None  # the exhibit says it once


def _of_turns(spec: Spec, evaluations: Sequence[Evaluation]) -> Iterator[Finding]:
    cycled = [
        (radio.name, mode)
        for radio in spec.transmitters
        for mode in radio.modes + radio.measured_modes
        if mode.duty_cycle < 1
    ]
    schedules = {taking_turns(each): each.rules for each in evaluations if cycled and each.complies}
    worst = max(schedules, key=lambda each: each.ratio, default=None)
    if worst is None or at_most(worst.ratio, 1):
        return
    involved = [(name, mode) for name, mode in cycled if name in worst.transmitters] or cycled
    apart = [name for name in worst.transmitters if not all(name in group for group in spec.groups)]
    with_modes = listed(dict.fromkeys(name for name, _ in involved), "and")
    subject = listed(apart, "and") if len(apart) > 1 else f"The modes of {with_modes}"
    limit = "threshold" if spec.category == "portable" else "limit"
    whose = f" in {schedules[worst].title}" if len({each.rules.title for each in evaluations}) > 1 else ""
    fact = (
        f"{subject} take turns. If each used its own duty cycle within one averaging period, they would "
        f"reach {_percent(worst.ratio, 4)} of the {limit}{whose}."
    )
    advice = "Confirm that the device prevents this, or evaluate them as transmitters that are on together."
    where = involved[0][1].where["duty_cycle"]
    yield Finding(
        "taking-turns", where, f"{fact} {advice}", statement=f"{fact} So they must share their time."
    )


def _of_small_sources(evaluation: Evaluation) -> Iterator[Finding]:
    """The 1 mW test counts no gain, and above SAR's range a portable device's limit is a power density."""
    highest_sar_mhz = evaluation.rules.regulator.sar[evaluation.environment].highest_mhz
    for row in evaluation.rows if evaluation.is_portable and evaluation.complies else ():
        cm = max(row.distance.value, _NEAREST_CM)
        density = row.emission.eirp.to("mW").value / (4 * math.pi * cm**2)
        ratio = density / row.emission.averaged.limit.to("mW/cm²").value
        if row.mode.frequency.low > highest_sar_mhz and not at_most(ratio, 1):
            fact = (
                f"{row.transmitter} is exempt, but by the far-field formula it reaches {_percent(ratio)} "
                f"of the limit at {plain_number(10 * cm)} mm. The limit still applies"
            )
            message = f"{fact}: measure the power density, or claim a greater distance."
            where = row.mode.where[row.mode.power_kind]
            yield Finding("exempt-above-limit", where, message, statement=f"{fact}.")


def _of_caveats(evaluation: Evaluation) -> Iterator[Finding]:
    regulator = evaluation.rules.regulator
    highest_sar_mhz = regulator.sar[evaluation.environment].highest_mhz
    failing = [row.mode for row in evaluation.rows if not at_most(row.severity, 1)]
    measured = [row.mode for row in evaluation.measured if not at_most(row.ratio.value, 1)]
    for modes in (failing, measured) if evaluation.is_portable and regulator.above_sar_caveat else ():
        for mode in (each for each in modes if each.frequency.high > highest_sar_mhz):
            doubt = f"Above {highest_sar_mhz / 1000:g} GHz this failure may be too strict."
            message = f"{doubt} {regulator.above_sar_caveat}"
            yield Finding("unconfirmed-table", mode.where["frequency"], message, "note")


def _near_field(row: Row) -> Finding:
    message = (
        f"{row.transmitter} is judged at {plain_number(row.distance.value, 6)} cm, closer than λ/2π "
        f"({plain_number(near_field_cm(row.mode), 4)} cm), where the far-field formula is only an estimate. "
    )
    if loop := row.loop:
        message += (
            f"A small loop with this field strength could give {plain_number(loop.field.value, 3)} A/m "
            f"there, against a limit of {plain_number(loop.limit.value, 3)} A/m. "
        )
    message += "Claim a greater distance, or be ready to support it with measurements."
    return Finding("near-field", row.mode.where["frequency"], message)


def _of_row(evaluation: Evaluation, row: Row) -> Iterator[Finding]:
    mode, name, emission = row.mode, row.transmitter, row.emission
    if mode.measured and (declared := emission.averaged.tune_up.declared):
        highest = declared.to("mW").value / (emission.gain.numeric.value if mode.is_radiated else 1)
        fact = (
            f"{name}{f' ({mode.name})' if mode.name else ''} measured {_dbm(mode.measured.value)}, which "
            f"is more than its power plus tolerance, {_dbm(highest)}. It is evaluated at the measured power."
        )
        advice = "Raise the power or the tolerance to cover it."
        yield stated_finding("measured-above-tune-up", mode.where["measured"], fact, advice)
    if row.is_above_cap and row.max_gain.cap:
        over = plain_number(emission.gain.directional.value - row.max_gain.cap.value, 3)
        antenna = f' on "{row.system.antenna.name}"' if row.system.antenna else ""
        message = (
            f"{name}{antenna} radiates {over} dB above the service rule's cap. Lower its gain or its power."
        )
        yield Finding("eirp-limit", _lower_cap(mode), message)
    yield from _of_dish(row)
    is_summed = any(name in group.names and len(group.names) > 1 for group in evaluation.exemption_sums)
    for exemption in row.exemptions if evaluation.is_portable else ():
        test, where = exemption.test, mode.where["frequency"]
        if exemption.threshold.confirmation is Confirmation.UNCONFIRMED:
            yield _unconfirmed(evaluation, name, where, test.clause)
        elif is_summed and test.sum_confirmation is Confirmation.UNCONFIRMED:
            yield _unconfirmed(evaluation, name, where, test.clause, "a way to add sources")
    estimate = row.estimated_sar
    if estimate and is_summed and estimate.confirmation is Confirmation.UNCONFIRMED:
        yield _unconfirmed(evaluation, name, mode.where["frequency"], estimate.sar.clause)


def _lower_cap(mode: Mode) -> Where:
    erp, eirp = mode.erp_limit, mode.eirp_limit
    is_erp = erp and (not eirp or erp.value * physics.DIPOLE_FACTOR.value < eirp.value)
    return mode.where["erp_limit" if is_erp else "eirp_limit"]


def _of_dish(row: Row) -> Iterator[Finding]:
    antenna = row.system.antenna
    for aperture in filter(None, (each.aperture for each in row.configuration.emissions)):
        stated, implied = aperture.stated_efficiency, aperture.implied_efficiency.value
        if antenna and stated and not at_most(abs(stated.value - implied), _EFFICIENCY_LEEWAY * implied):
            used = "stated" if aperture.is_efficiency_stated else "implied"
            fact = (
                f'"{antenna.name}" states an efficiency of {_percent(stated.value)}, and its gain implies '
                f"{_percent(implied)}. It is evaluated at the {used} one."
            )
            advice = "Check its gain and diameter, or remove the efficiency."
            yield stated_finding("efficiency", antenna.where["efficiency"], fact, advice)


def _of_measured(evaluation: Evaluation, row: MeasuredRow) -> Iterator[Finding]:
    name, where = row.transmitter, row.mode.where["measured_exposure"]
    for reading in row.readings:
        if reading.limit.confirmation is Confirmation.UNCONFIRMED:
            yield _unconfirmed(evaluation, name, where, reading.limit.level.clause)
    regulator, band = evaluation.rules.regulator, row.mode.frequency
    inquiry = regulator.inquiry
    if inquiry is None or not (row.mode.electric or row.mode.magnetic):
        return
    # No source confirms that measured fields can clear a portable device above the chargers' range.
    if evaluation.is_portable and inquiry.mhz < band.high <= regulator.portable_fields_mhz:
        yield _unconfirmed(evaluation, name, where, inquiry.clause)
    if band.low < inquiry.mhz and (evaluation.is_portable or not at_most(row.ratio.value, inquiry.ratio)):
        reason = "For a portable device" if evaluation.is_portable else f"Over {_percent(inquiry.ratio)}"
        fact = (
            f"{name} measured {_percent(row.ratio.value)} of the {regulator.name}'s limit. "
            f"{reason}, {inquiry.clause} asks for an inquiry to the {regulator.name}."
        )
        yield stated_finding("inquiry", where, fact, "Send one before you file.")


def _unconfirmed(
    evaluation: Evaluation, transmitter: str, where: Where, clause: str, what: str = "a figure"
) -> Finding:
    return Finding(
        "unconfirmed-table",
        where,
        f"The verdict on {transmitter} rests on {what} from {clause} that could not be confirmed. "
        f"Check it against {evaluation.rules.edition} before you file.",
    )
