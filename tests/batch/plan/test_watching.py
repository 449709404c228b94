import os
import signal
import sys
import threading
from pathlib import Path

import pytest

from mpe_report.batch.watching import Watch


def waiting_after_a_build(project):
    watch = Watch(project.request())
    project.build(inputs=watch.inputs)
    waiter = threading.Thread(target=watch.wait, daemon=True)
    waiter.start()
    return waiter


@pytest.mark.parametrize(
    "file",
    [
        "specs/solo.yaml",
        "specs/_base.yaml",
        "specs/antennas.csv",
        "specs/new.yaml",
        "brief/deep/er/part.html",
    ],
)
def test_a_save_ends_the_wait(project, file):
    waiter = waiting_after_a_build(project)
    project.write(file, "# saved")
    waiter.join(60)
    assert not waiter.is_alive()


def test_a_list_that_was_missing_is_watched_for(project):
    project.edit("specs/_base.yaml", "antennas.csv", "../lists/antennas.csv")
    waiter = waiting_after_a_build(project)
    project.write("lists/antennas.csv", "")
    waiter.join(60)
    assert not waiter.is_alive()


def test_only_a_change_of_content_counts(project):
    waiter = waiting_after_a_build(project)
    project.write("specs/~$antennas.xlsx", "")
    project.write("specs/notes.txt", "")
    Path("specs/solo.yaml").touch()
    waiter.join(0.7)
    assert waiter.is_alive()
    Path("specs/solo.yaml").unlink()
    waiter.join(60)
    assert not waiter.is_alive()


@pytest.mark.skipif(sys.platform != "linux", reason="uses POSIX signals and /proc")
def test_the_command_survives_a_bad_edit_and_keeps_its_worker(project):
    process = project.start("--watch", "--force", "--jobs", "1")
    watchdog = threading.Timer(120, process.kill)
    watchdog.daemon = True
    watchdog.start()

    def next_build():
        lines = []
        while "Watching" not in (line := process.stdout.readline()):
            assert line, lines
            lines.append(line)
        return "".join(lines)

    def save(old, new):
        project.write("draft", Path("specs/solo.yaml").read_text().replace(old, new))
        Path("draft").replace("specs/solo.yaml")

    assert "3 built" in next_build()
    processes = project.running_with(process)
    save("1 W", "one watt")
    assert "solo.yaml:6" in (said := next_build()) and "out of date" in said
    save("one watt", "2 W")
    assert "1 built and 2 unchanged" in next_build()
    assert project.running_with(process) == processes
    assert project.record("solo")["evaluations"][0]["rows"][0]["average_power_mw"] == pytest.approx(2000)
    os.killpg(process.pid, signal.SIGINT)
    assert (process.stdout.read(), process.wait()) == ("Stopped.\n", 130)
    assert not project.survivors(process)
    watchdog.cancel()
