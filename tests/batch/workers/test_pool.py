import errno
import multiprocessing
import multiprocessing.context
import threading
from pathlib import Path

import pytest

from mpe_report.batch.folder.folder import is_marked
from mpe_report.batch.outputs import DEFAULT_FORMATS
from mpe_report.batch.resources import BuildResources


@pytest.fixture
def cold(project):
    """With no worker started yet."""
    with BuildResources() as project.resources:
        yield project


def test_a_serial_and_a_parallel_build_give_the_same_bytes(project):
    """With the built-in templates, whose files must also be known again without the manifest."""
    project.edit("specs/sensor.yaml", "  low: {}\n", "")
    project.build(formats=DEFAULT_FORMATS, templates=None, out="serial")
    with BuildResources() as project.resources:
        assert project.build(formats=DEFAULT_FORMATS, templates=None, out="parallel", jobs=2).status() == 0
    assert project.contents("serial") == project.contents("parallel")
    assert sum(name.endswith(".pdf") for name in project.contents("serial")) == 2
    unmarked = {name for name in project.contents("serial") if not is_marked(Path("serial", name))}
    assert unmarked == {"solo-manual.txt", "sensor-high-manual.txt"}


def test_a_worker_that_dies_costs_its_pdf_and_is_replaced(cold):
    others, is_over = set(multiprocessing.active_children()), threading.Event()

    def kill_workers():
        while not is_over.wait(0.01):
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()

    killer = threading.Thread(target=kill_workers)
    killer.start()
    result = cold.build("specs/solo.yaml", formats=DEFAULT_FORMATS)
    is_over.set()
    killer.join()
    assert (result.status(), [Path(each.file).name for each in result.errors]) == (3, ["solo.pdf"])
    assert cold.build("specs/solo.yaml", formats=DEFAULT_FORMATS).status() == 0
    assert cold.written == {"solo.pdf"}


def test_a_machine_that_starts_no_process_still_gets_the_other_formats(cold, monkeypatch):
    def refuse(process):
        raise OSError(errno.EAGAIN, "Resource temporarily unavailable")

    monkeypatch.setattr(multiprocessing.context.SpawnProcess, "start", refuse)
    result = cold.build("specs/solo.yaml", formats=DEFAULT_FORMATS)
    assert (result.status(), [Path(each.file).name for each in result.errors]) == (3, ["solo.pdf"])
    assert cold.rebuilt == {"solo"}


def test_with_nothing_to_print_with_the_other_formats_are_written(cold, monkeypatch):
    cold.write("hidden/weasyprint.py", "print('a banner'); raise OSError('cannot load library pango')")
    cold.write("hidden/plutoprint.py", "raise ImportError")
    monkeypatch.syspath_prepend(Path("hidden").resolve())
    monkeypatch.setenv("PATH", "")
    result = cold.build(formats=DEFAULT_FORMATS, engine="auto")
    if result.notes:
        pytest.skip("a browser is installed outside the PATH")
    (error,) = result.errors
    assert (result.status(), "Pango" in error.message, len(cold.rebuilt)) == (3, True, 3)
    assert not any(name.endswith(".pdf") for name in cold.contents())


def test_a_pdfs_warning_is_repeated_for_as_long_as_it_stands(project):
    project.edit("brief/exhibit.html", "<p>", '<img src="missing.png"><p>')
    for written in ({"solo.pdf", "solo-label.svg"}, set()):
        result = project.build("specs/solo.yaml", formats=("pdf",))
        (warning,) = result.warnings
        assert (Path(warning.file).name, "missing.png" in warning.message) == ("solo.pdf", True)
        assert (result.status(), result.status(strict=True), project.written) == (0, 1, written)
