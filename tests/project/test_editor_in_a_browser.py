"""The editor in Chromium, from the installed wheel: the product's three jobs, and each way to lose work."""

import io
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from zipfile import ZipFile

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect, sync_playwright

import mpe_report
from tests.editor.conftest import RADIO, SPECS

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="there a command is a program, not a script")
SECONDS = 120  # only a failure waits so long
POWER = '[name="transmitters.Radio.power"]'


@pytest.fixture(scope="module")
def chromium(installed_browser):
    expect.set_options(timeout=SECONDS * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=installed_browser.path)


@contextmanager
def serving(installed, folder, *arguments):
    command = installed.command("mpe-report", "edit", "--no-browser", *arguments)
    with subprocess.Popen(
        command, cwd=folder, env=installed.environment, stdout=subprocess.PIPE, text=True
    ) as run:
        try:
            yield run.stdout.readline().strip(), run
        finally:
            run.terminate()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(SPECS, tmp_path_factory.mktemp("editor") / "specs")


@pytest.fixture(scope="module")
def address(installed, folder):
    with serving(installed, folder) as (address, _):
        yield address


@pytest.fixture
def visit(chromium):
    """Opens a tab. No script may fail, and nothing may be asked of another machine."""
    context, faults = chromium.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(SECONDS * 1000)
    context.on("weberror", lambda error: faults.append(error.error))
    context.on(
        "request", lambda r: re.match(r"(blob:)?http://127\.0\.0\.1:|data:", r.url) or faults.append(r.url)
    )
    context.on("dialog", lambda dialog: dialog.accept())

    def visited(url):
        page = context.new_page()
        page.goto(url)
        return page

    yield visited
    context.close()
    assert faults == []


@pytest.fixture
def radio(folder, address, request):
    """A spec of the test's own, and its address."""
    (path := folder / f"{request.node.name[5:30]}.yaml").write_text(RADIO)
    return path, f"{address}&spec={path.name}"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def says(page, text):
    expect(page.get_by_role("status")).to_contain_text(text)


def save(page):
    press(page, "Save")
    expect(page.locator("#state")).to_have_text(re.compile(r"(^|· )saved$"))


def test_a_first_exhibit_by_keyboard_alone(visit, address, folder, installed, tmp_path):
    page = visit(address)
    keys = page.keyboard

    def tab_to(selector):
        target = page.locator(selector).first
        expect(target).to_be_enabled()
        for _ in range(200):
            if target.evaluate("each => each === document.activeElement"):
                return
            keys.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("#new")
    keys.type("first\n")
    tab_to('[name="product.name"]')
    keys.type("First radio")
    tab_to('[name="category"]')
    keys.press("Space")
    says(page, "A radio is missing")
    tab_to("button:text('Add a radio')")
    keys.press("Enter")
    expect(page.get_by_label("Name of Radio 1")).to_be_focused()
    keys.type("Link")
    for key, value in {"frequency": "2450 MHz", "power": "1 W", "tolerance": "0 dB", "gain": "0 dBi"}.items():
        tab_to(f'[name^="transmitters."][name$=".{key}"]')
        keys.type(value)
    says(page, "19.89 % of the limit")  # 1000 mW / (4π 20²)
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("First radio")
    assert "allow-scripts" not in page.locator("iframe").get_attribute("sandbox")
    assert page.evaluate(
        "document.body.scrollWidth <= innerWidth && document.body.scrollHeight <= innerHeight"
    )

    tab_to("[data-job=pdf]")
    keys.press("Enter")
    with page.expect_download() as download:
        expect(page.get_by_role("button", name="Save and go on")).to_be_focused()
        keys.press("Enter")
    assert mpe_report.load(folder / "first.yaml")[0].transmitters[0].name == "Link"
    command = installed.command("mpe-report", "build", "first.yaml", "--format=pdf", "-o", tmp_path)
    subprocess.run(command, cwd=folder, env=installed.environment, check=True, capture_output=True)
    assert download.value.path().read_bytes() == (tmp_path / "first.pdf").read_bytes()


def test_a_family_with_a_pasted_antenna_list(visit, address):
    page = visit(f"{address}&spec=sensor-family.yaml")
    says(page, "Complies: all 6 models")
    page.locator("#antennas").get_by_role("button", name="Paste from Excel").click()
    page.get_by_label("Copy the cells in Excel").fill("Part No.\tGain (dBi)\nPASTED-1\t2,5\n")
    press(page, "Use these cells")
    expect(page.get_by_label("What Gain (dBi) holds")).to_contain_text("Gain, dBi")
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("2.5 dBi")
    expect(page.locator(".tag.complies")).to_have_count(6)
    save(page)
    press(page, "Manual text")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download all 6").click()
    with ZipFile(download.value.path()) as archive:
        assert "sensor-family-s21-manual.txt" in archive.namelist()


def test_a_dropped_workbook_and_each_regulators_exhibit(visit, radio):
    path, address = radio
    path.write_text(RADIO.replace("    gain: 0 dBi\n", "rules: [fcc, ised]\nreport: {split: true}\n"))
    workbook, data = Workbook(), io.BytesIO()
    for row in (["Part No.", "Gain (dBi)"], ["DROPPED-1", 3]):
        workbook.active.append(row)
    workbook.save(data)
    page = visit(address)
    files = page.evaluate_handle(
        """bytes => {
            const files = new DataTransfer();
            files.items.add(new File([new Uint8Array(bytes)], "dropped.xlsx"));
            return files;
        }""",
        list(data.getvalue()),
    )
    page.locator("#antennas [data-drop]").dispatch_event("drop", {"dataTransfer": files})
    says(page, "39.69 % of the limit")  # 1000 mW × 10^0.3 / (4π 20²)
    assert (path.parent / "dropped.xlsx").read_bytes() == data.getvalue()
    exhibit = page.frame_locator("iframe").locator("body")
    expect(exhibit).to_contain_text("47 CFR 1.1310")
    page.get_by_label("The exhibit for").select_option("ISED")
    expect(exhibit).to_contain_text("RSS-102")


def test_a_revision_after_the_filing(visit, radio, folder):
    path, address = radio
    page = visit(address)
    press(page, "Keep as filed")
    press(page, "Keep it")
    expect(page.get_by_role("dialog")).to_contain_text("The filing is kept")
    press(page, "Close")
    assert (folder / "filed" / path.stem / "first" / f"{path.stem}.pdf").is_file()
    page.fill(POWER, "2 W")
    page.get_by_role("link", name="Changes").click()
    expect(page.locator("#changes")).to_contain_text(re.compile(r"19\.89 %.*39\.79 %"))
    press(page, "Start revision B")
    expect(page.locator('[name="report.revision"]')).to_have_value("B")
    save(page)
    assert mpe_report.load(path)[0].previous is not None


def test_unsaved_work_survives_a_reload_and_can_be_undone(visit, radio):
    path, address = radio
    page = visit(address)
    page.fill(POWER, "")
    says(page, "Power is missing")
    page.fill(POWER, "10 W")
    page.reload()
    says(page, "Exceeds the limit")
    expect(page.locator(POWER)).to_have_value("10 W")
    assert path.read_text() == RADIO
    press(page, "Undo")
    expect(page.locator(POWER)).to_have_value("1 W")
    page.fill(POWER, "")
    says(page, "Power is missing")
    page.fill(POWER, "2 W")
    save(page)
    assert path.read_text() == RADIO.replace("1 W", "2 W")  # with its comment, and in its place


def test_a_closed_tabs_work_is_restored_but_replaces_no_newer_file_unasked(visit, radio):
    path, address = radio
    page = visit(address)
    page.fill(POWER, "10 W")
    says(page, "Exceeds the limit")
    page.close()
    path.write_text(RADIO.replace("1 W", "2 W"))
    page = visit(address)
    expect(page.locator(POWER)).to_have_value("2 W")
    press(page, "Restore them")
    expect(page.locator(POWER)).to_have_value("10 W")
    press(page, "Save")
    press(page, "Replace it with this page")
    expect(page.locator("#state")).to_have_text("saved")
    assert path.read_text() == RADIO.replace("1 W", "10 W")


def test_a_slow_answer_never_replaces_a_newer_one(visit, radio):
    page, held = visit(radio[1]), []
    page.route("**/update?*", lambda route: held.append(route))

    def next_request():
        deadline = time.monotonic() + SECONDS
        while not held and time.monotonic() < deadline:
            page.wait_for_timeout(20)
        return held.pop()

    page.fill(POWER, "2 W")
    slow = next_request()
    page.fill(POWER, "10 W")
    slow.continue_()
    newer = next_request()
    assert "39.79" not in page.get_by_role("status").inner_text()
    expect(page.locator("#result")).to_have_attribute("aria-busy", "true")
    newer.continue_()
    says(page, "Exceeds the limit")
    expect(page.locator(POWER)).to_have_value("10 W")


def test_another_tabs_save_is_not_overwritten_unasked(visit, radio):
    path, address = radio
    first, second = visit(address), visit(address)
    second.fill(POWER, "3 W")
    first.fill(POWER, "2 W")
    save(first)
    press(second, "Save")
    expect(second.get_by_role("dialog")).to_contain_text("2 W")
    assert "2 W" in path.read_text()
    press(second, "Use the file on disk")
    expect(second.locator(POWER)).to_have_value("2 W")
    press(second, "Undo")
    expect(second.locator(POWER)).to_have_value("3 W")
    save(second)
    expect(first.locator(POWER)).to_have_value("3 W")  # a page with nothing unsaved follows the file


def test_a_broken_spec_opens_at_its_error_and_a_lost_server_is_noticed(visit, installed, tmp_path):
    (tmp_path / "radio.yaml").write_text(RADIO.replace("category: fixed", "category: fixed: yes"))
    with serving(installed, tmp_path, "radio.yaml") as (address, server):
        page = visit(address)
        text = page.get_by_role("textbox", name="YAML")
        expect(text).to_be_focused()
        assert text.evaluate("each => each.value.slice(each.selectionStart)").startswith("category")
        text.fill(RADIO + "# mine\n")
        says(page, "Complies")
        server.send_signal(signal.SIGTERM)
        server.wait(SECONDS)
    says(page, "The editor has stopped")
    with page.expect_download() as download:
        press(page, "Download my work")
    assert download.value.path().read_text() == RADIO + "# mine\n"


def test_the_windowed_editor_ends_with_its_last_page(visit, installed, tmp_path):
    (browser := tmp_path / "browser").write_text(
        f'#!/bin/sh\necho "$1" > {tmp_path}/part; mv {tmp_path}/part {tmp_path}/address\n'
    )
    browser.chmod(0o755)
    environment = installed.environment | {"BROWSER": str(browser), "HOME": str(tmp_path)}
    with subprocess.Popen(installed.command("mpe-report-editor"), env=environment) as editor:
        try:
            while editor.poll() is None and not (tmp_path / "address").exists():
                time.sleep(0.05)
            page = visit("about:blank")
            with page.expect_response("**/pulse?*"):
                page.goto((tmp_path / "address").read_text().strip())
            expect(page.locator("main")).to_contain_text(str(tmp_path / "mpe-report"))
            page.fill("#new", "left")
            with page.expect_response("**/pulse?*spec=left*"):
                press(page, "Start")
            with page.expect_response("**/update?*"):
                page.fill('[name="product.name"]', "Never saved")
            with page.expect_event("close"):
                page.close(run_before_unload=True)
            assert editor.wait(SECONDS) == 0
            assert "Never saved" in (tmp_path / "mpe-report/.left.yaml.unsaved").read_text()
        finally:
            editor.kill()
