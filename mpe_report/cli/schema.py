"""mpe-report schema"""

from ..batch.result import Status
from ..rules import RULE_SETS
from ..spec.schema import json_schema
from . import terminal


def run() -> Status:
    terminal.say_json(json_schema(list(RULE_SETS)))
    return Status.COMPLIES
