import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import docx
import pytest

from mpe_report.batch import archiving
from mpe_report.spec.text.spelling import file_name

SPEC = """\
product: {name: Example sensor}
report: {revision: A}
category: mobile
distance: 20 cm
antennas: antennas.csv
transmitters:
  Radio: {frequency: 2450 MHz, power: 0.1 W, tolerance: 0 dB}
"""
LIST = "Name,Gain (dBi)\nWhip,0\n"
QUICK = ("--format", "html,txt")
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def revise(report, antennas=LIST):
    write("sensor.yaml", SPEC.replace("{revision: A}", f"{{{report}}}"))
    write("antennas.csv", antennas)


def files_in(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


@pytest.fixture(autouse=True)
def _sensor(_in_an_empty_folder):
    revise("revision: A")


def test_an_archive_holds_the_exhibit_the_record_and_the_inputs(cli):
    done = cli("archive", "sensor.yaml", *QUICK)
    kept = files_in("filed/sensor/A")
    assert (done.status, done.lines[-1]) == (0, f"Archived in {Path('filed/sensor/A')}")
    assert (kept["inputs/sensor.yaml"], kept["inputs/antennas.csv"]) == (SPEC.encode(), LIST.encode())
    for name in ("sensor.html", "sensor.json", "sensor-manual.txt"):
        assert kept[name] == Path("out", name).read_bytes()


def test_an_archive_is_never_replaced(cli):
    cli("archive", "sensor.yaml", *QUICK)
    before = files_in("filed")
    revise("revision: a", LIST + "Panel,6\n")
    again, into = cli("archive", "sensor.yaml", *QUICK), cli("build", "sensor.yaml", "-o", "filed/sensor/A")
    assert (again.status, into.status, files_in("filed")) == (2, 2, before)
    assert "sensor.yaml:2:" in again.err
    assert "never replaced" in again.err


def test_a_failing_device_is_not_archived(cli):
    revise("revision: A", "Name,Gain (dBi)\nHorn,20\n")  # 10 W EIRP is 1.99 mW/cm² at 20 cm
    done = cli("archive", "sensor.yaml", *QUICK)
    assert (done.status, Path("filed").exists()) == (1, False)
    assert "does not comply" in done.err


def test_with_no_revision_the_folder_is_first(cli):
    revise("")
    assert cli("archive", "sensor.yaml", *QUICK).status == 0
    assert os.listdir("filed/sensor") == ["first"]  # noqa: PTH208


@pytest.mark.parametrize(
    ("revision", "name"),
    [
        ("1.0", "1.0"),
        ("A/2: draft?", "A-2- draft-"),
        ("..", "_"),
        ("B.", "B"),
        ("nul", "nul_"),
        ("COM1.2", "COM1_.2"),
    ],
)
def test_a_revision_is_a_name_that_windows_allows(revision, name):
    assert file_name(revision) == name


def test_diff_compares_with_the_newest_archive_whatever_its_name_or_date(cli):
    assert "There is no archive" in cli("diff", "sensor.yaml").err
    for revision, antennas in (("9", LIST), ("10", LIST + "Panel,6\n")):
        revise(f"revision: {revision}", antennas)
        cli("archive", "sensor.yaml", *QUICK)
    os.utime("filed/sensor/10", (0, 0))
    revise("revision: 11", LIST + "Panel,6\nYagi,9\n")
    [changes] = cli("diff", "sensor.yaml", "--json").json["exhibits"]
    assert (changes["antennas"]["added"], changes["findings"]) == (["Yagi"], [])


def test_previous_is_the_newest_archive_of_another_revision(cli):
    cli("archive", "sensor.yaml", *QUICK)
    revise("revision: A, previous: filed")
    assert "is this revision itself" in cli("check", "sensor.yaml").err
    revise("revision: B, previous: filed", LIST + "Panel,6\n")
    assert cli("archive", "sensor.yaml", *QUICK).status == 0
    cli("build", "sensor.yaml", "--force", *QUICK)
    page = Path("out/sensor.html").read_text("utf-8")
    assert page == Path("filed/sensor/B/sensor.html").read_text("utf-8")
    assert "(revision A)" in page
    assert "Antennas added" in page


def test_a_new_archive_rebuilds_the_exhibit_that_compares_with_it(cli):
    cli("archive", "sensor.yaml", *QUICK)
    revise("revision: C, previous: filed")
    cli("build", "sensor.yaml", "-o", "draft", *QUICK)
    revise("revision: B")
    cli("archive", "sensor.yaml", *QUICK)
    revise("revision: C, previous: filed")
    cli("build", "sensor.yaml", "-o", "draft", *QUICK)
    assert "(revision B)" in Path("draft/sensor.html").read_text("utf-8")


@pytest.mark.parametrize("previous", ["filed", "../common/old.json", "../common/old.yaml", "filed/sensor/A"])
def test_an_archive_builds_again_after_every_original_is_gone(cli, tmp_path, previous):
    write("work/common/base.yaml", SPEC.replace("antennas.csv", "lists/antennas.csv"))
    write("work/common/lists/antennas.csv", LIST)
    write("work/common/old.yaml", SPEC.replace("antennas: antennas.csv", "antennas: {Stub: {gain: 1 dBi}}"))
    write("work/brand/logo.svg", LOGO)
    write("work/look/custom.css", "h1 { color: teal }")
    reference = docx.Document()
    reference.styles["Normal"].font.name = "Example Serif"
    reference.save("work/brand/lab.docx")
    write("work/specs/sensor.yaml", "extends: ../common/base.yaml\n")
    cli("archive", "work/specs/sensor.yaml", *QUICK)
    shutil.copy("out/sensor.json", "work/common/old.json")
    report = f"{{revision: B, previous: {previous}, logo: '{tmp_path / 'work/brand/logo.svg'}'}}"
    write("work/specs/sensor.yaml", f"extends: ..\\common\\base.yaml\nreport: {report}\n")
    look = ("--templates", "work/look", "--reference-doc", "work/brand/lab.docx")
    assert cli("archive", "work/specs/sensor.yaml", "--format", "html,docx", *look).status == 0
    shutil.move("work/specs/filed/sensor/B", "moved")
    shutil.rmtree("work")
    for number, path in enumerate(("moved", "moved/inputs/sensor.yaml")):
        assert cli("build", path, "-o", f"again{number}", "--format", "html,docx").status == 0
        for name in ("sensor.html", "sensor.docx"):
            assert Path(f"again{number}", name).read_bytes() == Path("moved", name).read_bytes()


def test_a_model_that_is_not_in_the_archive_is_called_new(cli):
    write("sensor.yaml", f"{SPEC}variants: {{old: {{}}}}\n")
    cli("archive", "sensor.yaml", *QUICK)
    revised = SPEC.replace("revision: A", "revision: B, previous: filed")
    write("sensor.yaml", f"{revised}variants: {{old: {{}}, new: {{}}}}\n")
    cli("build", "sensor.yaml", *QUICK)
    old, new = (Path(f"out/sensor-{each}.html").read_text("utf-8") for each in ("old", "new"))
    assert ("Unchanged" in old, "This model is new" in old) == (True, False)
    assert ("Unchanged" in new, "This model is new" in new) == (False, True)


def test_a_folder_build_passes_over_the_archives(cli):
    cli("archive", "sensor.yaml", *QUICK)
    for paths in (["."], ["sensor.yaml", "filed"]):
        assert [each["name"] for each in cli("check", *paths, "--json").json["exhibits"]] == ["sensor"]


def test_a_full_disk_leaves_no_archive(cli, monkeypatch):
    saves = iter([None, None])

    def fsync(_):
        if next(saves, "full"):
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        done = cli("archive", "sensor.yaml", *QUICK)
    assert (done.status, list(Path("filed").iterdir())) == (3, [])
    assert "Make room" in done.err
    assert cli("archive", "sensor.yaml", *QUICK).status == 0


def test_a_kill_leaves_no_archive_and_the_next_run_finishes(cli):
    dies = "import os, sys, mpe_report.cli.app as a; os.fsync = lambda _: os._exit(9); a.run(sys.argv[1:])"
    assert subprocess.run([sys.executable, "-c", dies, "archive", "sensor.yaml", *QUICK]).returncode == 9
    assert not Path("filed/sensor").exists()
    assert cli("archive", "sensor.yaml", *QUICK).status == 0
    assert [each.name for each in Path("filed").iterdir()] == ["sensor"]


def test_a_damaged_archive_is_a_located_error(cli):
    cli("archive", "sensor.yaml", *QUICK)
    contents = Path("filed/sensor/A/_archive.json")
    contents.write_text(json.dumps(json.loads(contents.read_text()) | {"records": [1]}))
    done = cli("diff", "sensor.yaml")
    assert done.status == 2
    assert "_archive.json:1: This file is damaged" in done.err


@pytest.mark.parametrize(("out", "has_manifest"), [("out", True), ("out", False), ("exhibits", True)])
def test_nothing_is_unchanged_beside_the_specs_own_output(cli, out, has_manifest):
    cli("build", "sensor.yaml", "-o", out, "--format", "json")
    if not has_manifest:
        Path(out, ".mpe-report.json").unlink()
    compared = cli("diff", f"{out}/sensor.json", "sensor.yaml").out
    assert "[shared-file]" in compared
    assert "the same" not in compared
    revise(f"revision: B, previous: {out}/sensor.json")
    assert "[shared-file]" in cli("build", "sensor.yaml", "-o", out, *QUICK).out
    page = Path(out, "sensor.html").read_text("utf-8")
    assert "Unchanged" not in page
    assert "may have been rebuilt" in page
    assert (cli("archive", "sensor.yaml", *QUICK).status, Path("filed").exists()) == (2, False)


def test_nothing_is_unchanged_after_the_spec_has_moved_away_from_its_output(cli):
    cli("build", "sensor.yaml", "-o", "exhibits", "--format", "json")
    revise("revision: B, previous: ../exhibits/sensor.json")
    Path("specs").mkdir()
    for name in ("sensor.yaml", "antennas.csv"):
        shutil.move(name, "specs")
    assert "[shared-file]" in cli("build", "specs", "-o", "exhibits", *QUICK).out
    assert "Unchanged" not in Path("exhibits/sensor.html").read_text("utf-8")


def test_a_copy_of_the_output_folder_is_a_sound_record(cli):
    cli("build", "sensor.yaml", "--format", "json")
    shutil.copytree("out", "kept")
    assert "shared-file" not in cli("diff", "kept/sensor.json", "sensor.yaml").out


def test_a_spec_typed_in_another_letter_case_is_archived_whole_under_its_own_name(cli, monkeypatch):
    if not Path("SENSOR.yaml").exists():  # then a link that no listing shows plays Windows' disk
        Path("SENSOR.yaml").symlink_to("sensor.yaml")
        monkeypatch.setattr(os, "listdir", lambda at, real=os.listdir: sorted({*real(at)} - {"SENSOR.yaml"}))
    assert cli("archive", "SENSOR.yaml", *QUICK).status == 0
    assert {"sensor/A/sensor.html", "sensor/A/sensor.json"} < set(files_in("filed"))
    assert cli("diff", "filed/sensor/A", "SENSOR.yaml", "--json").json["exhibits"][0]["name"] == "sensor"


def test_nothing_is_archived_without_its_record(cli, monkeypatch):
    def build_and_lose_the_record(*arguments, build=archiving.build):
        result = build(*arguments)
        Path("out/sensor.json").unlink()
        return result

    monkeypatch.setattr(archiving, "build", build_and_lose_the_record)
    assert (cli("archive", "sensor.yaml", *QUICK).status, Path("filed").exists()) == (3, False)


def test_an_archive_waits_for_a_virus_scanner_to_let_go(cli, monkeypatch):
    refusals = [PermissionError(errno.EACCES, "Access is denied")] * 2

    def replace(old, new, real=os.replace):
        if Path(old).is_dir() and refusals:
            raise refusals.pop()
        real(old, new)

    monkeypatch.setattr(os, "replace", replace)
    assert (cli("archive", "sensor.yaml", *QUICK).status, refusals) == (0, [])
    assert "sensor.json" in files_in("filed/sensor/A")
