import io
import sys

import pytest
from pypdf import PdfReader, PdfWriter

from mpe_report.printing import default_engine, engine_fingerprint
from mpe_report.printing.browser.installed import installed_browsers

TRY_TO_PRINT = """
    warm_up()
    try:
        print_pdf(html)
    except NoPdfEngine as error:
        print(error)
"""

NEITHER = {"hidden": ("weasyprint", "plutoprint")}

only_linux = pytest.mark.skipif(sys.platform != "linux", reason="browsers are found off the PATH elsewhere")


def program(path, script=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def test_importing_the_package_loads_no_engine(new_process):
    loaded = new_process("engine_fingerprint('auto'); print(*sys.modules)").split()
    assert not {b"weasyprint", b"plutoprint", b"pypdf", b"docx"} & set(loaded)


def test_without_pango_plutoprint_prints_and_no_banner_shows(new_process, page):
    pytest.importorskip("plutoprint")
    data = new_process(
        "sys.stdout.buffer.write(print_pdf(html).data)", page("<p>Radio"), without="pango", PATH=""
    )
    assert data.startswith(b"%PDF")
    assert "Radio" in PdfReader(io.BytesIO(data)).pages[0].extract_text()


@pytest.mark.parametrize(("name", "advice"), [("weasyprint", "brew install"), ("plutoprint", "Windows x64")])
def test_a_named_engine_that_cannot_load_is_not_replaced(new_process, name, advice):
    said = new_process(
        TRY_TO_PRINT.replace("(html)", f"(html, {name!r})").replace("warm_up()", ""), hidden=(name,)
    ).decode()
    assert said.startswith(f'No PDF can be written: the engine "{name}" cannot be loaded')
    assert advice in said


@pytest.mark.parametrize(("written", "meant"), [("", "auto"), (" PlutoPrint ", "plutoprint")])
def test_the_environment_names_the_default_engine(monkeypatch, written, meant):
    monkeypatch.setenv("MPE_REPORT_ENGINE", written)
    assert default_engine() == meant


def test_installing_pango_changes_what_auto_stands_for(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.platform", "win32")
    monkeypatch.setenv("WEASYPRINT_DLL_DIRECTORIES", str(tmp_path))
    before = engine_fingerprint.__wrapped__("auto")
    (tmp_path / "libpangoft2-1.0-0.dll").touch()
    assert engine_fingerprint.__wrapped__("auto") != before


def test_without_either_a_browser_prints_and_is_named(new_process, page, installed_browser):
    code = """
        printed = print_pdf(html)
        sys.stdout.buffer.write(printed.notice.encode() + b"\\0" + printed.data)
    """
    notice, data = new_process(code, page("<p>Radio"), **NEITHER).split(b"\0", 1)
    assert notice.decode().startswith(f"Pango is not installed, so {installed_browser.name} printed")
    assert "To install Pango" in notice.decode()
    assert "Radio" in PdfReader(io.BytesIO(data)).pages[0].extract_text()


@only_linux
def test_with_no_browser_either_the_error_says_what_to_install(new_process):
    said = new_process(TRY_TO_PRINT, **NEITHER, PATH="").decode()
    assert said.startswith("No PDF can be written")
    for step in ("Edge, Chrome or Chromium", "Windows: install MSYS2", "macOS: brew", "Linux: sudo apt"):
        assert step in said


@only_linux
def test_each_browser_that_fails_is_named(new_process, tmp_path):
    edge = program(tmp_path / "bin/microsoft-edge", "exit 7")
    chromium = program(tmp_path / "bin/chromium")
    chromium.write_bytes(b"\0not a program")
    said = new_process(TRY_TO_PRINT, **NEITHER, PATH=str(tmp_path / "bin")).decode()
    assert f"Microsoft Edge ({edge}) was tried and wrote no PDF: exit status 7." in said
    assert f"Chromium ({chromium}) was tried and wrote no PDF: Exec format error." in said
    assert ("company policy" in said, "or else Edge" in said) == (True, False)


@only_linux
def test_a_browser_too_old_to_print_the_header_is_refused(new_process, tmp_path):
    old = PdfWriter()
    old.add_metadata({"/Producer": "Skia/PDF m130"})
    old.write(tmp_path / "old.pdf")
    program(tmp_path / "bin/chromium", f"/bin/cp '{tmp_path}/old.pdf' exhibit.pdf")
    said = new_process(TRY_TO_PRINT, **NEITHER, PATH=str(tmp_path / "bin")).decode()
    assert "is too old to number pages" in said


def test_browsers_are_found_in_windows_program_folders(tmp_path, monkeypatch):
    edge = program(tmp_path / "x86/Microsoft/Edge/Application/msedge.exe")
    chrome = program(tmp_path / "user/Google/Chrome/Application/chrome.exe")
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path / "x86"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "user"))
    found = [(browser.name, browser.path) for browser in installed_browsers("win32")]
    assert found == [("Microsoft Edge", edge), ("Google Chrome", chrome)]


def test_browsers_are_found_among_a_mac_users_applications(tmp_path, monkeypatch):
    chrome = program(tmp_path / "Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    assert chrome in [browser.path for browser in installed_browsers("darwin")]
