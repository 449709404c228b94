"""The JSON record. Its keys are a stored format: add to them, and never rename or remove."""

import io
import json
import os
from collections import defaultdict
from pathlib import Path
from typing import Any

from ..assessment.assessment import Assessment
from ..equation import Figure
from ..exposure.aperture import Aperture
from ..exposure.bands_together import written_name
from ..exposure.conversions import electric_field
from ..exposure.density import Emission
from ..exposure.measured import MeasuredRow
from ..exposure.results import Evaluation, Row
from ..rules import RULE_SETS, Exemption
from ..spec.model import FORMAT, Spec
from ..spec.problems import Finding
from ..version import VERSION

Record = dict[str, Any]


def as_json(record: Record) -> bytes:
    """Written piece by piece: `json.dumps` holds every piece at once, at ten times the size of the text."""
    buffer = io.BytesIO()
    with io.TextIOWrapper(buffer, encoding="utf-8", errors="replace", newline="") as text:
        json.dump(record, text, indent=2, ensure_ascii=False, allow_nan=False)
        text.write("\n")
        text.flush()
        return buffer.getvalue()


def record_of(assessment: Assessment) -> Record:
    facts, spec = assessment.facts, assessment.spec
    names = {radio.name: written_name(radio) for radio in spec.transmitters}
    evaluations = zip(facts["evaluations"], assessment.evaluations, strict=True)
    return {
        "format": FORMAT,
        "name": spec.name,
        "variant": spec.variant,
        "verdict": assessment.verdict.value,
        "findings": [_finding(each, Path(spec.file).parent) for each in assessment.findings],
        "evaluations": [
            {**summary, "rows": _rows(assessment.written, names, each)} for summary, each in evaluations
        ],
        "manual": facts["manual"],
        "inputs": facts["inputs"],
        "versions": {"mpe_report": VERSION, "rules": {name: RULE_SETS[name].edition for name in spec.rules}},
    }


def _finding(finding: Finding, folder: Path) -> Record:
    """The file is named from the spec's folder, so that the record is the same wherever it is built from."""
    where = finding.where
    try:
        file = Path(os.path.relpath(where.file, folder)).as_posix()
    except ValueError:  # on another Windows drive
        file = where.file
    located = {"file": file, "line": where.line} | ({"sheet": where.sheet} if where.sheet else {})
    return {"code": finding.code, "severity": finding.severity, "message": finding.message, **located}


def _in(figure: Figure | None, unit: str) -> float | None:
    return figure.to(unit).value if figure else None


def _rows(spec: Spec, written_names: dict[str, str], evaluation: Evaluation) -> list[Record]:
    """By transmitter, then mode, then antenna, in the spec's order."""
    # Every form in which a mode is evaluated keeps the mode's own `where`.
    by_mode: dict[tuple[str, int], list[Record]] = defaultdict(list)
    for row in evaluation.rows:
        by_mode[written_names[row.transmitter], id(row.mode.where)].append(_row(row))
    for measured in evaluation.measured:
        by_mode[written_names[measured.transmitter], id(measured.mode.where)].append(_measured_row(measured))
    return [
        {"transmitter": radio.name} | row
        for radio in spec.transmitters
        for mode in radio.all_modes
        for row in by_mode.pop((radio.name, id(mode.where)), ())
    ]


def _row(row: Row) -> Record:
    emission, exposure = row.emission, row.exposure
    return {
        "mode": row.mode.name,
        "antenna": row.system.antenna.name if row.system.antenna else None,
        "frequency_mhz": row.frequency.value,
        **_powers(emission, has_gain=row.system.origin != "unneeded"),
        "limit_mw_cm2": _in(emission.averaged.limit if exposure else None, "mW/cm²"),
        "density_mw_cm2": _in(exposure.density if exposure else None, "mW/cm²"),
        "ratio": exposure.ratio.value if exposure else None,
        "min_distance_cm": _in(row.configuration.farthest.min_distance if exposure else None, "cm"),
        "max_gain_dbi": _in(row.max_gain.highest, "dBi"),
        "exemptions": {each.test.name: _exemption(each) for each in row.exemptions},
        "aperture": _aperture(emission.aperture) if emission.aperture and exposure else None,
        "distance_cm": row.distance.value,
        "measured_ratio": None,
        "estimated_sar_w_kg": row.estimated_sar.sar.value if row.estimated_sar else None,
        "loop_a_m": row.loop.field.value if row.loop else None,
        "electric_v_m": electric_field(exposure.density).value if exposure else None,
    }


def _measured_row(row: MeasuredRow) -> Record:
    stated = row.mode.stated
    return {
        "mode": row.mode.name,
        "antenna": None,
        "frequency_mhz": row.worst.limit.frequency.value,
        **_powers(
            row.emission, has_gain=stated is not None and stated.antenna_systems[0].origin != "unneeded"
        ),
        **dict.fromkeys(("limit_mw_cm2", "density_mw_cm2", "ratio", "min_distance_cm", "max_gain_dbi")),
        "exemptions": {},
        "aperture": None,
        "distance_cm": row.distance.value,
        "measured_ratio": row.ratio.value,
        "estimated_sar_w_kg": None,
        "loop_a_m": None,
        "electric_v_m": None,
    }


def _powers(emission: Emission | None, *, has_gain: bool) -> Record:
    return {
        "average_power_mw": _in(emission.power if emission else None, "mW"),
        "gain_dbi": emission.gain.directional.value if emission and has_gain else None,
        "eirp_mw": _in(emission.eirp if emission and has_gain else None, "mW"),
    }


def _exemption(exemption: Exemption) -> Record:
    record: Record = {
        "power_mw": _in(exemption.power, "mW"),
        "threshold_mw": _in(exemption.threshold.power, "mW"),
        "ratio": exemption.ratio.value,
    }
    if exemption.test.has_value:
        record["value"] = exemption.value.value if exemption.value else None
    return record


def _aperture(aperture: Aperture) -> Record:
    return {
        "surface_mw_cm2": _in(aperture.surface, "mW/cm²"),
        "near_field_end_cm": _in(aperture.near_field_end, "cm"),
        "near_field_mw_cm2": _in(aperture.near_field, "mW/cm²"),
        "far_field_start_cm": _in(aperture.far_field_start, "cm"),
        "far_field_mw_cm2": _in(aperture.far_field, "mW/cm²"),
        "feed_mw_cm2": _in(aperture.feed, "mW/cm²"),
        "ground_mw_cm2": _in(aperture.ground, "mW/cm²"),
        "off_axis_mw_cm2": _in(aperture.off_axis, "mW/cm²"),
    }
