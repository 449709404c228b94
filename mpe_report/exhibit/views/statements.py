"""What a reviewer must be told beside the figures."""

from ...assessment.assessment import Assessment
from ...equation import Figure, plain_quantity, round_down
from ...exposure.distance import near_field_cm, near_field_rows
from ...exposure.results import Row
from ...spec.model import Mode
from ..filters import number
from ..typesetting import Digits
from . import phrases

_QUALIFIES_COMPLIANCE = {"usage-averaging", "inquiry", "one-field", "justified"}
_MOST_ABOVE_CAP = 12


class NearField:
    def __init__(self, transmitter: str, mode: Mode) -> None:
        self.transmitter = transmitter
        self.mode = phrases.mode_name(mode)
        self.reach = plain_quantity(near_field_cm(mode), "cm", 4)


class AboveCap:
    def __init__(self, row: Row, cap: Figure, digits: Digits) -> None:
        self.transmitter = row.transmitter
        self.row = phrases.row_name(row)
        self.gain = digits.quantity(row.emission.gain.directional)
        self.allowed = f"{number(round_down(cap.value, 2))} dBi"


class Statements:
    """`on_compliance` and `of_findings` are the findings' own sentences."""

    def __init__(self, assessment: Assessment, digits: Digits) -> None:
        codes = {each.statement: each.code for each in assessment.findings if each.statement}
        near = (row for each in assessment.evaluations for row in near_field_rows(each))
        longest = {row.transmitter: row.mode for row in sorted(near, key=lambda row: near_field_cm(row.mode))}
        rows: dict[object, Row] = {}
        for row in (row for each in assessment.evaluations for row in each.rows):
            rows.setdefault((row.transmitter, row.mode, row.system), row)
        above_cap = [
            AboveCap(row, row.max_gain.cap, digits)
            for row in rows.values()
            if row.max_gain.cap and row.is_above_cap
        ]
        self.on_compliance = [text for text, code in codes.items() if code in _QUALIFIES_COMPLIANCE]
        self.of_findings = [text for text, code in codes.items() if code not in _QUALIFIES_COMPLIANCE]
        self.near_fields = [NearField(name, mode) for name, mode in longest.items()]
        self.above_cap = above_cap[:_MOST_ABOVE_CAP]
        self.more_above_cap = len(above_cap[_MOST_ABOVE_CAP:])

    @property
    def has_notes(self) -> bool:
        return bool(self.of_findings or self.near_fields or self.above_cap)
