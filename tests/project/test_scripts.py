import os
import subprocess
import sys

import pytest

import mpe_report
from scripts import see_to_pango
from scripts.bench import workloads


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
def test_without_a_recent_python_make_says_what_is_needed(checkout, tmp_path):
    command = ["sh", checkout / "scripts/make-venv.sh", ".venv/bin", "product"]
    environment = os.environ | {"PYTHON": str(tmp_path / "no-python")}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 1
    assert "needs Python 3.11 or later" in done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
@pytest.mark.parametrize(
    ("user", "programs", "asked"),
    [
        (0, ["apt-get"], ["apt-get -qq update", "apt-get -qq install"]),
        (1000, ["dnf", "sudo"], ["sudo --non-interactive dnf"]),
        (1000, ["brew"], ["brew install pango"]),
        (1000, ["apt-get"], []),
        (0, [], []),
    ],
)
def test_pango_is_installed_only_where_that_is_allowed(tmp_path, monkeypatch, user, programs, asked):
    log = tmp_path / "log"
    log.touch()
    for name in programs:
        (tmp_path / name).write_text(f"#!/bin/sh\necho {name} $1 $2 >> '{log}'\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(os, "geteuid", lambda: user)
    assert see_to_pango.install() == bool(asked)
    assert log.read_text().splitlines() == asked


def test_the_benchmarks_family_is_of_different_models_that_comply(checkout, tmp_path):
    specs = mpe_report.load(workloads.family(tmp_path, checkout / "scripts/bench/typical.yaml", 3))
    assert [spec.product.model for spec in specs] == ["M-0", "M-1", "M-2"]
    assert all(mpe_report.evaluate(spec).complies for spec in specs)


def test_the_benchmarks_table_gives_each_model_its_own_frequency(tmp_path):
    specs = mpe_report.load(workloads.table_of_models(tmp_path, 4))
    assert [spec.transmitters[0].modes[0].frequency.low for spec in specs] == [902, 908.5, 915, 921.5]


def test_the_benchmarks_antenna_list_gives_a_row_for_each_antenna(tmp_path):
    (spec,) = mpe_report.load(workloads.antenna_list(tmp_path, 12))
    (evaluation,) = mpe_report.evaluate(spec).evaluations
    assert len(evaluation.rows) == 12
