"""Nothing is lost, and nothing outside the folder is touched."""

import codecs
import errno
import os
import shutil
import sys
from pathlib import Path

import pytest

from mpe_report.editor.data import Refused
from mpe_report.editor.encoding import encoded_like
from mpe_report.editor.pages import OpenPages
from mpe_report.editor.workspace import Workspace
from mpe_report.spec import limits
from tests.editor.conftest import RADIO, SPECS

TABLE = b"Part No.,Gain (dBi)\nPRIVATE-1,2\n"
WITH_TABLE = RADIO.replace("    gain: 0 dBi\n", "antennas: ../list.csv\n")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links and permissions")


@pytest.mark.parametrize(
    ("mark", "codec"),
    [
        (b"", "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    ],
)
def test_the_encoding_and_each_line_end_are_kept(mark, codec):
    old, new = "a: café\r\nb: 1\nc: 2\r\nd: 3", "a: café\r\nb: 1\nc: 4\r\nd: 3"
    assert encoded_like(new.replace("\r", ""), mark + old.encode(codec)) == mark + new.encode(codec)


def test_a_character_that_the_encoding_lacks_makes_the_file_unicode():
    assert encoded_like("a: 天線\n", "a: café\r\n".encode("cp1252")) == "a: 天線\r\n".encode()


@pytest.mark.parametrize("change", [lambda path: path.write_text("# theirs\n"), Path.unlink])
def test_a_file_that_changed_on_disk_is_not_replaced_unasked(open_page, change):
    page = open_page()
    page.type("product.name", "Mine")
    change(page.path)
    answer = page.save()
    assert "conflict" in answer
    assert not page.path.exists() or page.path.read_text() == "# theirs\n"
    page.version = answer["version"]
    page.save()
    assert "Mine" in page.path.read_text()


def test_a_full_disk_leaves_the_old_file(open_page, monkeypatch):
    def write_half(path, data):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    page = open_page()
    monkeypatch.setattr(Path, "write_bytes", write_half)
    assert "No space left" in page.post("save", {"text": "new: text", "version": page.version}).text
    assert [each.read_text() for each in page.path.parent.iterdir()] == [RADIO]


@posix_only
def test_saving_keeps_a_link_and_the_permissions(open_page, tmp_path):
    (real := tmp_path / "real.yaml").write_text(RADIO)
    real.chmod(0o640)
    (link := tmp_path / "link.yaml").symlink_to(real)
    page = open_page(link)
    page.type("product.name", "Mine")
    page.save()
    assert link.is_symlink() and "Mine" in real.read_text() and real.stat().st_mode & 0o777 == 0o640


def test_a_spec_that_does_not_parse_opens_at_its_error(open_page):
    page = open_page(RADIO.replace("category: fixed", "category: fixed: yes"))
    assert (page.answer["shown"]["parses"], page.answer["shown"]["wrongLines"]) == (False, [3])


def test_every_route_needs_the_token_the_host_and_the_origin(open_page):
    page = open_page()
    good = {"token": page.editor.token}
    strangers = [
        {},
        {"query_string": {"token": "wrong-é"}},
        {"query_string": good, "headers": {"Host": "other.example"}},
        {"query_string": good, "headers": {"Origin": "http://other.example"}},
        {"query_string": good, "headers": {"Origin": "null"}},
    ]
    for rule in page.client.application.url_map.iter_rules():
        method = "POST" if "POST" in rule.methods else "GET"
        for options in strangers:
            assert page.client.open(rule.rule, method=method, **options).status_code == 403
    assert open_page().editor.token != page.editor.token


def test_a_file_outside_is_read_only_if_the_opened_spec_named_it(open_page, tmp_path):
    (tmp_path / "list.csv").write_bytes(TABLE)
    assert "PRIVATE-1" in open_page(WITH_TABLE).form.text_content()
    page = open_page()
    page.text = WITH_TABLE
    page.save()
    page.client.get("/", query_string={"token": page.editor.token})  # opening it again gains nothing
    page.update()
    assert "outside the folder" in page.verdict and "PRIVATE-1" not in page.form.text_content()
    assert page.build("txt").status_code == 422


@posix_only
def test_a_link_does_not_lead_out_of_the_folder(open_page, tmp_path):
    page = open_page()
    (tmp_path / "other.yaml").write_text(RADIO)
    (page.path.parent / "link.yaml").symlink_to(tmp_path / "other.yaml")
    (page.path.parent / "out").symlink_to(tmp_path)
    assert page.post("file", spec="link.yaml").status_code == 422
    assert page.build("txt").status_code == 422


@pytest.mark.parametrize(
    "name", ["../x.yaml", "..\\x.yaml", "C:x.yaml", "x.py", "nul.yaml", "../x.csv", ".x.csv"]
)
def test_only_a_plain_name_is_written(open_page, tmp_path, name):
    page = open_page()
    assert page.post("save", {"text": "a: 1", "version": ""}, spec=name).status_code == 422
    assert page.post("upload", data=TABLE, name=name).status_code == 422
    assert [each.name for each in tmp_path.rglob("*") if each.is_file()] == ["radio.yaml"]


def test_an_upload_replaces_no_file_and_has_the_readers_limit(open_page):
    page = open_page()
    names = [
        page.post("upload", data=data, name="list.csv").json["name"] for data in (TABLE, b"other", TABLE)
    ]
    assert names == ["list.csv", "list-2.csv", "list.csv"]
    assert "5 MB" in page.post("upload", data=bytes(limits.LOGO_BYTES + 1), name="logo.png").text


def test_the_last_page_to_close_ends_the_editor_but_a_reload_does_not():
    pages = OpenPages()

    def is_over_after(seconds):
        pages.wait(seconds)
        return pages.are_all_closed()

    pages.hear_from("a")
    pages.hear_from("b")
    pages.close("a")
    assert not is_over_after(3600)  # b is asleep
    pages.expect_one()
    pages.hear_from("b")  # while its next page is being drawn
    pages.close("b")
    assert not is_over_after(30)  # and is slow to load again
    pages.hear_from("c")
    pages.close("c")
    pages.hear_from("c")
    assert is_over_after(10)
    pages.hear_from("d")
    assert is_over_after(5 * 3600)  # its browser has crashed


def test_unsaved_work_is_offered_to_later_pages_until_it_is_saved(open_page):
    page = open_page()
    page.type("product.name", "Mine")
    mine = page.text
    for tab in ("second", "third"):
        page.open_in(tab)
        assert (page.text, page.left["text"]) == (RADIO, mine)
    assert list(page.path.parent.iterdir()) == [page.path]

    page.editor.drafts.write()
    later = open_page(page.path)
    assert later.left["text"] == mine
    later.type("product.name", "Newer")
    later.save()
    assert open_page(page.path).left is None
    assert list(page.path.parent.iterdir()) == [page.path]


def test_a_workbook_that_is_named_by_mistake_is_not_opened(tmp_path):
    workbook = Path(shutil.copy(SPECS / "bridge-antennas.xlsx", tmp_path))
    with pytest.raises(Refused, match="not a spec"):
        Workspace(tmp_path, workbook.name).open(workbook)


def test_a_spec_typed_in_another_letter_case_keeps_its_own_name(tmp_path, monkeypatch):
    (tmp_path / "radio.yaml").write_text(RADIO)
    if not (tmp_path / "RADIO.yaml").exists():  # then a link that no listing shows plays Windows' disk
        (tmp_path / "RADIO.yaml").symlink_to("radio.yaml")
        monkeypatch.setattr(os, "listdir", lambda at, real=os.listdir: sorted({*real(at)} - {"RADIO.yaml"}))
    assert Workspace(tmp_path, "RADIO.yaml").spec == "radio.yaml"
    assert Workspace(tmp_path).spec_path("RADIO.yaml").name == "radio.yaml"


def test_a_bases_table_on_another_drive_is_named_in_full(open_page, tmp_path, monkeypatch):
    def on_another_drive(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    (tmp_path / "list.csv").write_bytes(b"Part No.,Gain (dBi),Stock\nW-1,2,5\n")
    (tmp_path / "_base.yaml").write_text(WITH_TABLE.replace("../", ""))
    page = open_page("extends: ../_base.yaml\n")
    monkeypatch.setattr(os.path, "relpath", on_another_drive)
    page.update({"op": "column", "path": ["antennas"], "names": ["Stock"], "value": "skip", "keep": 0})
    assert (page.path.parent / "../list.csv").as_posix() in page.text
