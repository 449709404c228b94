"""However a build ends, every output is whole, no worker is left, and the next run finishes the job."""

import errno
import sys
import threading
from pathlib import Path

import pytest

from mpe_report.batch.folder import lock
from mpe_report.batch.outputs import DEFAULT_FORMATS

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses POSIX signals and /proc")

# The worst moment: a file is written, and about to be put in place.
BEFORE_PUTTING = """
import os, signal, sys
def strike(event, arguments, done=[]):
    if event == "os.rename" and str(arguments[1]).endswith({ending!r}) and not done:
        done.append(True)
        {action}
sys.addaudithook(strike)
"""
CTRL_C, KILL = "os.killpg(0, signal.SIGINT)", "os.kill(os.getpid(), signal.SIGKILL)"


@pytest.fixture
def changed(project):
    """Built in every format, and then edited. `old` and `new` hold the files before and after a rebuild."""
    project.build(formats=DEFAULT_FORMATS)
    project.old = project.contents()
    project.edit("specs/_base.yaml", "Example sensor", "Example sender")
    project.edit("specs/solo.yaml", "1 W", "100 W")
    project.build(formats=DEFAULT_FORMATS, out="fresh")
    project.new = project.contents("fresh")
    return project


def assert_whole_and_then_finished(project):
    for name, content in project.contents().items():
        if not name.startswith((".", "index")):
            assert content in (project.old.get(name), project.new.get(name)), name
    assert project.build(formats=DEFAULT_FORMATS).status() == 1
    assert project.contents() == project.new


@on_linux
@pytest.mark.parametrize(
    ("action", "ending", "status"),
    [
        (CTRL_C, "sensor-low.json", 130),  # while the workers are starting
        (CTRL_C, ".pdf", 130),
        (KILL, ".pdf", -9),
        ("os.kill(os.getpid(), signal.SIGTERM)", "sensor-high.json", 143),
    ],
)
def test_a_signal(changed, action, ending, status):
    process = changed.start("--jobs", "2", prelude=BEFORE_PUTTING.format(ending=ending, action=action))
    output, _ = process.communicate(timeout=120)
    assert process.returncode == status
    assert "Traceback" not in output
    assert not changed.survivors(process)
    assert_whole_and_then_finished(changed)


@on_linux
def test_files_from_a_killed_first_build_are_known_as_ours(project):
    project.start(
        "--format", "txt", prelude=BEFORE_PUTTING.format(ending="solo-manual.txt", action=KILL)
    ).wait()
    assert "sensor-low-manual.txt" in project.contents()
    project.edit("specs/sensor.yaml", "  low: {}\n", "")
    project.edit("specs/sensor.yaml", "1 W", "100 W")
    assert project.build(formats=("txt",)).status() == 1
    assert set(project.contents()) == {"solo-manual.txt", "solo-label.svg"}


@pytest.mark.parametrize("writes_that_fit", [0, 1, 4])
def test_a_full_disk(changed, monkeypatch, writes_that_fit):
    write_bytes, room = Path.write_bytes, iter(range(writes_that_fit))

    def write_until_full(path, data):
        if next(room, None) is None:
            write_bytes(path, data[: len(data) // 2])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", write_until_full)
        result = changed.build(formats=DEFAULT_FORMATS)
    assert result.status() == 3
    assert all("Make room" in each.message for each in result.errors)
    assert set(changed.contents()) == set(changed.new)
    assert_whole_and_then_finished(changed)


def hold_open(patch, name):
    """As Windows does, refuses to replace or remove a file that a viewer has open."""

    def refusing(operation):
        def guarded(*paths, **options):
            if paths[-1].name == name:
                raise PermissionError(errno.EACCES, "Access is denied")
            return operation(*paths, **options)

        return guarded

    patch.setattr(Path, "replace", refusing(Path.replace))
    patch.setattr(Path, "unlink", refusing(Path.unlink))


def test_a_pdf_that_a_viewer_has_open(changed, monkeypatch):
    with monkeypatch.context() as patch:
        hold_open(patch, "solo.pdf")
        result = changed.build(formats=DEFAULT_FORMATS)
    (error,) = result.errors
    assert (result.status(), Path(error.file).name, "Close it" in error.message) == (3, "solo.pdf", True)
    assert changed.index()["solo"]["note"] == "out of date: solo.pdf"
    assert_whole_and_then_finished(changed)
    assert changed.written == {"solo.pdf"}


@pytest.mark.parametrize(
    ("file", "old", "new", "locked"),
    [("solo", "1 W", "100 W", "solo-manual.txt"), ("sensor", "  low: {}\n", "", "sensor-low.html")],
)
def test_a_locked_file_that_should_go_goes_on_the_next_run(built, monkeypatch, file, old, new, locked):
    built.edit(f"specs/{file}.yaml", old, new)
    with monkeypatch.context() as patch:
        hold_open(patch, locked)
        assert built.build(formats=("json",)).status() == 3
    assert locked in built.index()[locked.removesuffix("-manual.txt").removesuffix(".html")]["note"]
    assert not built.build(formats=("json",)).errors
    assert locked not in built.contents()


def test_a_second_build_waits_for_the_first(project):
    project.out.mkdir()
    is_waiting, results = threading.Event(), []
    project.waiting = lambda folder: is_waiting.set()
    second = threading.Thread(target=lambda: results.append(project.build(formats=("json",))))
    with lock.folder_lock(project.out, pytest.fail):
        second.start()
        assert is_waiting.wait(60)
        assert not project.written
    second.join()
    assert results[0].status() == 0
