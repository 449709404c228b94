"""The wheel is built from the sdist, as an installer does it, and run away from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from zipfile import ZipFile

import pdfplumber
import pytest
from packaging.requirements import Requirement

SHIPPED = {"mpe_report": "mpe_report", "templates": "mpe_report/templates"}


def run(*command, **options):
    done = subprocess.run([sys.executable, *command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


def is_required(checkout, package, system, machine, version=""):
    listed = tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    (required,) = (each for each in map(Requirement, listed) if each.name == package)
    return required.marker.evaluate(
        {"sys_platform": system, "platform_machine": machine, "platform_version": version}
    )


@pytest.fixture(scope="module")
def source(checkout, tmp_path_factory):
    """A copy, since building leaves files beside the source."""
    copy = tmp_path_factory.mktemp("source")
    for folder in SHIPPED:
        shutil.copytree(checkout / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(checkout / file, copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source):
    run("-m", "build", "--no-isolation", cwd=source)
    (built,) = source.glob("dist/*.whl")
    return built


def test_the_wheel_holds_every_module_template_and_data_file_and_no_more(source, wheel):
    expected = {
        f"{place}/{file.relative_to(source / folder).as_posix()}"
        for folder, place in SHIPPED.items()
        for file in (source / folder).rglob("*")
        if file.is_file() and "__pycache__" not in file.parts
    }
    with ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert held == expected
    data = ("py.typed", "cli/starter.yaml", "templates/exhibit.html", "templates/locale/fr.po")
    assert held >= {f"mpe_report/{name}" for name in data}


@pytest.mark.parametrize(
    ("system", "machine", "version", "has_wheel"),
    [
        ("win32", "AMD64", "10.0.26100", True),
        ("win32", "ARM64", "10.0.26100", False),
        ("linux", "x86_64", "#1 SMP Debian 6.1.76-1", True),
        ("linux", "aarch64", "#1 SMP Debian 6.1.76-1", False),
        ("darwin", "arm64", "Darwin Kernel Version 24.1.0: Thu Oct 10", True),
        ("darwin", "arm64", "Darwin Kernel Version 23.6.0: Mon Jul 29", False),
        ("darwin", "x86_64", "Darwin Kernel Version 24.1.0: Thu Oct 10", False),
    ],
)
def test_plutoprint_is_required_only_where_it_has_a_wheel(checkout, system, machine, version, has_wheel):
    assert is_required(checkout, "plutoprint", system, machine, version) == has_wheel


def test_uharfbuzz_is_required_except_on_windows_on_arm(checkout):
    machines = [("win32", "ARM64"), ("win32", "AMD64"), ("darwin", "arm64"), ("linux", "aarch64")]
    assert [is_required(checkout, "uharfbuzz", *each) for each in machines] == [False, True, True, True]


@pytest.mark.skipif(sys.platform == "win32", reason="there the command is a program, not a script")
def test_installed_elsewhere_it_writes_a_pdf(wheel, tmp_path):
    site = tmp_path / "site"
    run("-m", "pip", "install", "--no-index", "--no-deps", "--no-compile", "--target", site, wheel)
    # -S leaves out the editable install, which would fill any gap in the wheel. The libraries are borrowed.
    libraries = os.pathsep.join([str(site), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")])
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": libraries}}
    run("-S", site / "bin/mpe-report", "new", "radio.yaml", **options)
    run("-S", site / "bin/mpe-report", "build", "radio.yaml", **options)
    with pdfplumber.open(tmp_path / "out/radio.pdf") as pdf:
        assert f"Page 1 of {len(pdf.pages)}" in pdf.pages[0].extract_text()
