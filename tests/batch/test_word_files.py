"""A build treats a Word file like its other files."""

from pathlib import Path

import docx
import pytest
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

import mpe_report
from mpe_report.batch.watching import Watch

WORD = {"formats": ("docx",)}
LAB = {**WORD, "reference_doc": Path("lab.docx")}


def write_reference(header, path="lab.docx"):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = header
    document.save(path)


def header_of(path):
    return docx.Document(path).sections[0].header.paragraphs[0].text


def test_it_is_written_once_and_listed_in_the_index(project):
    assert project.build(**WORD).status() == 0
    assert project.written == {"solo.docx", "solo-label.svg", "sensor-low.docx", "sensor-high.docx"}
    assert b'href="./solo.docx">Word<' in project.contents()["index.html"]
    project.build(**WORD)
    assert project.written == set()


def test_the_function_gives_the_bytes_that_a_build_writes(project):
    project.build("specs/solo.yaml", templates=None, **WORD)
    (spec,) = mpe_report.load("specs/solo.yaml")
    assert mpe_report.render(mpe_report.evaluate(spec), "docx") == project.contents()["solo.docx"]


def test_it_is_called_out_of_date_and_goes_with_its_exhibit(project):
    project.build(**WORD)
    project.edit("specs/solo.yaml", "1 W", "2 W")
    project.edit("specs/sensor.yaml", "  low: {}\n", "")
    project.build(formats=("json",))
    assert "solo.docx" in project.index()["solo"]["note"]
    assert "sensor-low.docx" not in project.contents()


def test_without_the_manifest_ours_is_replaced_and_anothers_is_not(project):
    project.build(**WORD)
    (project.out / ".mpe-report.json").unlink()
    write_reference("By hand", "out/solo.docx")
    project.edit("specs/_base.yaml", "Example sensor", "Example sender")
    assert [Path(each.file).name for each in project.build(**WORD).errors] == ["solo.docx"]
    assert ("sensor-low.docx" in project.written, header_of("out/solo.docx")) == (True, "By hand")


def test_a_change_of_reference_writes_it_again(project):
    project.build("specs/solo.yaml", **WORD)
    for header in ("Example Test House", "Example Laboratory"):
        write_reference(header)
        for written in ({"solo.docx"}, set()):
            project.build("specs/solo.yaml", **LAB)
            assert (project.written, header_of("out/solo.docx")) == (written, header)
    assert project.build("specs/solo.yaml", formats=("json",)).notes == []


def test_the_reference_is_watched(project):
    write_reference("Before")
    watch = Watch(project.request(**LAB))
    project.build(inputs=watch.inputs, **LAB)
    assert Path("lab.docx") in watch.inputs.seen


@pytest.mark.parametrize("content", [None, "Not a Word file"])
def test_a_bad_reference_is_said_once_and_stops_no_other_format(project, content):
    if content:
        project.write("lab.docx", content)
    for _ in range(2):
        result = project.build(**LAB | {"formats": ("docx", "html")})
        assert (result.status(), [each.file for each in result.errors]) == (2, ["lab.docx"])
    assert {Path(name).suffix for name in project.contents()} == {".html", ".csv", ".svg"}


def test_an_output_that_serves_as_the_reference_is_not_replaced(project):
    project.build("specs/solo.yaml", **WORD)
    write_reference("Restyled", "out/solo.docx")
    before = project.contents()
    result = project.build("specs/solo.yaml", **WORD, reference_doc=Path("out/solo.docx"))
    assert (result.status(), project.contents()) == (2, before)


def test_a_warning_about_the_reference_is_repeated_while_the_file_stands(project):
    document = docx.Document()
    header = document.sections[0].header.paragraphs[0]
    field = OxmlElement("w:fldSimple", {qn("w:instr"): "REF Number"})
    field.append(header.add_run("R-17")._r)
    header._p.append(field)
    document.save("lab.docx")
    for _ in range(2):
        result = project.build("specs/solo.yaml", **LAB)
        assert ['"R-17"' in each.message for each in result.warnings] == [True]
        assert (result.status(), result.status(strict=True), header_of("out/solo.docx")) == (0, 1, "R-17")
