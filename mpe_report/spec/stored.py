"""A JSON record that was stored with a filing, checked for what a comparison reads from it."""

import json
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, FiniteFloat, ValidationError

from . import limits
from .keys.device import FORMAT
from .model import StoredRecord
from .problems import Invalid, Where
from .text.files import Source, decode


class _Rating(BaseModel):
    gain_dbi: FiniteFloat
    band_mhz: tuple[FiniteFloat, FiniteFloat] | None


class _Antenna(BaseModel):
    name: str
    type: str | None
    gains: Annotated[list[_Rating], Field(min_length=1)]


class _Mode(BaseModel):
    name: str | None = None
    antennas: list[str] = []


class _Transmitter(BaseModel):
    name: str
    modes: list[_Mode] = []


class _Inputs(BaseModel):
    report: dict[str, Any]
    antennas: list[_Antenna]
    transmitters: list[_Transmitter]


class _Evaluation(BaseModel):
    rules: str
    environment: Literal["uncontrolled", "controlled"]
    verdict: Literal["complies", "exceeds-limit", "needs-evaluation"]
    distance_cm: Annotated[FiniteFloat, Field(ge=0, le=1e30)]
    total_ratio: Annotated[FiniteFloat, Field(ge=0, le=1e50)] | None


class _Exhibit(BaseModel):
    name: str
    variant: str | None
    inputs: _Inputs
    evaluations: list[_Evaluation]
    manual: list[dict[str, Any]] | None


def _finite(text: str) -> float:
    if not abs(number := float(text)) < 1e100:
        raise ValueError(text)
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


def read_records(path: Path, source: Source) -> list[StoredRecord]:
    """The one exhibit of a NAME.json, or all those in the saved output of `check --json`."""
    text = decode(source.read(path, limits.RECORD_BYTES, "record"), str(path))
    advice = "Name a NAME.json that mpe-report wrote, or a spec."
    try:
        stored = json.loads(text, parse_float=_finite, parse_int=_whole, parse_constant=_finite)
    except (ValueError, RecursionError) as error:
        raise Invalid(f"This is not JSON. {advice}", Where(str(path), getattr(error, "lineno", 1))) from None
    top = Where(str(path), 1)
    if not isinstance(stored, dict) or "format" not in stored:
        raise Invalid(f"This is not a record. {advice}", top)
    if stored["format"] != FORMAT:
        raise Invalid(f"The record is not in format {FORMAT}. A newer release may read it.", top)
    entries = stored.get("exhibits", [stored])
    if not isinstance(entries, list) or not entries:
        raise Invalid(f"The record holds no exhibit. {advice}", top)
    records = []
    for entry in entries:
        try:
            exhibit = _Exhibit.model_validate_json(json.dumps(entry), strict=True)
        except ValidationError as error:
            place = ".".join(map(str, error.errors()[0]["loc"])) or "exhibits"
            raise Invalid(f'The record\'s "{place}" is missing or damaged. {advice}', top) from None
        records.append(StoredRecord(exhibit.name, exhibit.variant, entry))
    return records
