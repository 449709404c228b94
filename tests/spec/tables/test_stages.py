"""A stage imports no later one."""

import re
from pathlib import Path

import pytest

import mpe_report.spec.tables

STAGES = ("cells", "layout", "headers", "values")


@pytest.mark.parametrize("stage", STAGES[:-1])
def test_a_stage_imports_no_later_one(stage):
    files = list((Path(mpe_report.spec.tables.__file__).parent / stage).glob("*.py"))
    imported = {name for file in files for name in re.findall(r"from \.\.(\w+)", file.read_text("utf-8"))}
    assert imported and imported.isdisjoint(STAGES[STAGES.index(stage) + 1 :])
