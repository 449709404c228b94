"""The wheel is built from the sdist, as an installer does it, and run away from the checkout."""

import subprocess
import sys
import tomllib
from zipfile import ZipFile

import pdfplumber
import pytest
from packaging.requirements import Requirement

from tests.wheel import SHIPPED


def is_required(checkout, package, system, machine, version=""):
    listed = tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    (required,) = (each for each in map(Requirement, listed) if each.name == package)
    return required.marker.evaluate(
        {"sys_platform": system, "platform_machine": machine, "platform_version": version}
    )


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
def test_installed_elsewhere_it_writes_a_pdf(installed, tmp_path):
    for command in (installed.command("mpe-report", each, "radio.yaml") for each in ("new", "build")):
        subprocess.run(command, cwd=tmp_path, env=installed.environment, check=True)
    with pdfplumber.open(tmp_path / "out/radio.pdf") as pdf:
        assert f"Page 1 of {len(pdf.pages)}" in pdf.pages[0].extract_text()
