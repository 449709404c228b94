"""What a reviewer must be told beside the figures."""

from ...assessment.assessment import Assessment
from ...equation import plain_quantity, round_down
from ...exposure.distance import near_field_cm, near_field_rows
from ...exposure.results import Row
from ..filters import number
from ..typesetting import Digits
from . import phrases
from .view import view

_QUALIFIES_COMPLIANCE = {"usage-averaging", "inquiry", "one-field", "justified"}
_MOST_ABOVE_CAP = 12


@view
class NearField:
    transmitter: str
    mode: str
    reach: str


@view
class AboveCap:
    transmitter: str
    row: str
    gain: str
    allowed: str


@view
class Statements:
    """`on_compliance` and `of_findings` are the findings' own sentences."""

    on_compliance: list[str]
    of_findings: list[str]
    near_fields: list[NearField]
    above_cap: list[AboveCap]
    more_above_cap: int

    @property
    def has_notes(self) -> bool:
        return bool(self.of_findings or self.near_fields or self.above_cap)


def statements_view(assessment: Assessment, digits: Digits) -> Statements:
    codes = {each.statement: each.code for each in assessment.findings if each.statement}
    near = (row for each in assessment.evaluations for row in near_field_rows(each))
    longest = {row.transmitter: row.mode for row in sorted(near, key=lambda row: near_field_cm(row.mode))}
    rows: dict[object, Row] = {}
    for row in (row for each in assessment.evaluations for row in each.rows):
        rows.setdefault((row.transmitter, row.mode, row.system), row)
    above_cap = [
        AboveCap(
            row.transmitter,
            phrases.row_name(row),
            digits.quantity(row.emission.gain.directional),
            f"{number(round_down(row.max_gain.cap.value, 2))} dBi",
        )
        for row in rows.values()
        if row.max_gain.cap and row.is_above_cap
    ]
    return Statements(
        on_compliance=[text for text, code in codes.items() if code in _QUALIFIES_COMPLIANCE],
        of_findings=[text for text, code in codes.items() if code not in _QUALIFIES_COMPLIANCE],
        near_fields=[
            NearField(name, phrases.mode_name(mode), plain_quantity(near_field_cm(mode), "cm", 4))
            for name, mode in longest.items()
        ],
        above_cap=above_cap[:_MOST_ABOVE_CAP],
        more_above_cap=len(above_cap[_MOST_ABOVE_CAP:]),
    )
