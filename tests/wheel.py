"""Fixtures for the wheel, which is built from the sdist as an installer does it, and installed once."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

SHIPPED = {"mpe_report": "mpe_report", "templates": "mpe_report/templates"}


def run(*command, **options):
    done = subprocess.run([sys.executable, *command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="session")
def source(checkout, tmp_path_factory):
    """A copy, since building leaves files beside the source."""
    copy = tmp_path_factory.mktemp("source")
    for folder in SHIPPED:
        shutil.copytree(checkout / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(checkout / file, copy)
    return copy


@pytest.fixture(scope="session")
def wheel(source):
    run("-m", "build", "--no-isolation", cwd=source)
    (built,) = source.glob("dist/*.whl")
    return built


class Installed(NamedTuple):
    site: Path

    def command(self, name, *arguments):
        """-S leaves out the editable install, which would fill any gap in the wheel."""
        return [sys.executable, "-S", self.site / "bin" / name, *arguments]

    @property
    def environment(self):
        """The libraries are borrowed."""
        libraries = [str(self.site), *(each for each in sys.path if each.endswith("-packages"))]
        return os.environ | {"PYTHONPATH": os.pathsep.join(libraries)}


@pytest.fixture(scope="session")
def installed(wheel, tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    run("-m", "pip", "install", "--no-index", "--no-deps", "--target", site, wheel)
    return Installed(site)
