"""The editor's documents are the command line's."""

import pytest

import mpe_report
from mpe_report.editor import builder
from mpe_report.editor.changes import following
from tests.editor.conftest import RADIO


@pytest.mark.parametrize("format", ["txt", "docx"])
def test_a_download_has_the_same_bytes(open_page, format):
    page = open_page()
    downloaded = page.client.get(page.build(format).json["download"]).data
    assert downloaded == mpe_report.render(mpe_report.evaluate(*mpe_report.load(page.path)), format)


def test_a_device_that_now_fails_has_no_manual_text_and_is_not_filed(open_page):
    page = open_page()
    address = page.build("txt").json["download"]
    page.type("transmitters.Radio.power", "10 W")
    page.save()
    report = page.build("txt").json
    assert report["download"] is None and "has no text for its manual" in report["html"]
    assert page.client.get(address).status_code == 404
    assert "Nothing was kept" in page.build("archive").json["html"]


def test_a_file_that_changed_on_disk_is_not_built_as_the_pages(open_page):
    page = open_page()
    page.path.write_text(RADIO.replace("1 W", "2 W"))
    assert "changed on disk" in page.build("txt").text


def test_a_familys_build_stops_and_the_next_finishes_it(open_page, monkeypatch):
    page, finished = open_page("sensor-family.yaml"), builder.Run.finished

    def stop_at_the_second(run, written):
        if run.done == 1:
            page.post("stop")
        finished(run, written)

    with monkeypatch.context() as patch:
        patch.setattr(builder.Run, "finished", stop_at_the_second)
        assert "Stopped" in page.build("txt").json["html"]
    assert len(list(page.path.parent.glob("out/*-manual.txt"))) == 2
    assert "Download all 6" in page.build("txt").json["html"]


@pytest.mark.parametrize(
    ("old", "new"), [("A", "B"), (None, "B"), ("Rev c", "Rev d"), ("1.9", "1.10"), ("01", "02"), ("Z", "Z2")]
)
def test_the_next_revision(old, new):
    assert following(old) == new
