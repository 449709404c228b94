"""Most of a check's time is imports, so it loads nothing that only tables or documents need."""

import subprocess
import sys
from pathlib import Path

SPEC = Path(__file__).parents[2] / "scripts/bench/typical.yaml"
SLOW = {
    *("babel", "docx", "flask", "jinja2", "lxml", "openpyxl", "PIL", "pint", "rich", "weasyprint"),
    *("mpe_report.assessment.conditions", "mpe_report.editor", "mpe_report.exhibit"),
}


def test_a_check_of_an_ordinary_spec_imports_no_slow_module():
    program = "import sys; from mpe_report.cli.app import run; run(sys.argv[1:]); print(*sys.modules)"
    said = subprocess.check_output([sys.executable, "-c", program, "check", SPEC], text=True)
    assert "complies" in said
    assert SLOW & set(said.split()) == set()
