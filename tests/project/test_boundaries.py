"""Each folder keeps to its own job, and only mpe_report/rules/ knows one regulator from another."""

import ast
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

from mpe_report.rules import REGULATORS, RULE_SETS

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "mpe_report"
MAY_IMPORT = {
    "spec": set(),
    "equation": set(),
    "rules": {"equation"},
    "printing": set(),
    "exposure": {"spec", "rules", "equation"},
    "assessment": {"spec", "rules", "equation", "exposure"},
    "exhibit": {"spec", "rules", "equation", "exposure", "assessment"},
    "batch": {"spec", "rules", "equation", "exposure", "assessment", "exhibit", "printing"},
    "editor": {"spec", "rules", "assessment", "exhibit", "printing", "batch"},
    "cli": {"spec", "rules", "equation", "exposure", "assessment", "exhibit", "printing", "batch", "editor"},
}
NAMES = {*RULE_SETS, *(each.name.lower() for each in REGULATORS), *(each.folder for each in REGULATORS)}


def nodes_in(folder):
    for path in sorted((PACKAGE / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            yield path.relative_to(ROOT), node


def imports_in(folder):
    """The file, and the parts of each dotted name that it imports."""
    for path, node in nodes_in(folder):
        if isinstance(node, ast.Import):
            yield from ((path, each.name.split(".")) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), ".".join(path.parent.parts))
            yield from ((path, [*module.split("."), each.name]) for each in node.names)


def test_every_folder_has_its_place():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_those_before_it(folder):
    barred = [[PACKAGE.name, other] for other in MAY_IMPORT.keys() - MAY_IMPORT[folder] - {folder}]
    assert [(path, name) for path, name in imports_in(folder) if name[:2] in barred] == []


@pytest.mark.parametrize("folder", ["rules", "exposure", "assessment"])
def test_the_calculation_has_no_files_clock_or_markup(folder):
    barred = {"os", "io", "pathlib", "sys", "time", "random", "xml", "html", "jinja2"}
    assert [(path, name) for path, name in imports_in(folder) if name[0] in barred] == []


@pytest.mark.parametrize("folder", sorted(MAY_IMPORT.keys() - {"rules"}))
def test_no_other_folder_names_a_regulator(folder):
    texts = [(path, str(node.value)) for path, node in nodes_in(folder) if isinstance(node, ast.Constant)]
    assert [(path, text) for path, text in texts if text.lower() in NAMES] == []
    assert [(path, name) for path, name in imports_in(folder) if NAMES & set(name)] == []


def test_no_template_asks_which_regulator_it_serves():
    name = f"""["'](?:{"|".join(NAMES)})["']"""
    asking = re.compile(rf"(?:[=!]=|\bin|startswith)[\s(\[]*{name}|{name}\s*(?:[=!]=|(?:not )?in\b)", re.I)
    templates = [path for path in (ROOT / "templates").rglob("*") if path.suffix in (".html", ".txt", ".svg")]
    assert [path for path in templates if asking.search(path.read_text(encoding="utf-8"))] == []
