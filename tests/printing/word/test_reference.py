"""A laboratory's own Word file as the source of styles, page set-up, header and footer."""

from io import BytesIO
from zipfile import ZipFile

import docx
import pytest
from docx.enum.section import WD_ORIENT
from docx.shared import Pt

from mpe_report.printing.word import BadReference, check_reference, is_ours
from tests.printing.word.helpers import WordFile, address, find, picture, word

BODY = f"""<h2><b>1</b> Device</h2><p>Text</p><ul><li>Item</ul><table><td>Cell</table>
<img src="{address(picture("blue"))}" alt="Plot">"""
CSS = """h2 { color: #16324f; font-family: Georgia } td { font-family: Georgia }
@page { @top-left { content: "Our header" } @bottom-left { content: "Our footer" }
        @bottom-center { content: "EXCEEDS THE LIMIT"; font-weight: 700 } }"""
COMPOUND_FILE = bytes.fromhex("D0CF11E0A1B11AE1") + bytes(504)


def saved(document):
    document.save(data := BytesIO())
    return data.getvalue()


def laboratory():
    document = docx.Document()
    document.styles["Heading 1"].font.size = Pt(19)
    document.add_paragraph("Another client's results")
    document.add_picture(BytesIO(picture("green")))
    section = document.sections[0]
    section.page_width, section.left_margin, section.right_margin = Pt(500), Pt(100), Pt(100)
    section.header.paragraphs[0].add_run("Example Test House").add_picture(BytesIO(picture("red")))
    section.footer.paragraphs[0].text = "Form 12"
    return document


def changed(*replacements, parts=None):
    """The laboratory's file with bytes replaced in every part, and whole parts replaced."""
    with ZipFile(data := BytesIO(), "w") as archive:
        for name, content in (WordFile(saved(laboratory())).parts | (parts or {})).items():
            for old, new in replacements:
                content = content and content.replace(old, new)
            if content is not None:
                archive.writestr(name, content)
    return data.getvalue()


def test_it_gives_styles_page_header_and_footer_and_nothing_else(tmp_path):
    reference = saved(laboratory())
    document = word(BODY, CSS, reference)
    assert find(document.style("Device"), "w:rPr/w:sz/@w:val") == ["38"]
    assert b"Georgia" not in document.parts["word/styles.xml"]
    assert document.find("//w:gridCol/@w:w") == ["6000"]
    assert document.lines() == ["Device", "Text", "Item", "Cell"]
    assert document.lines("header") == ["Example Test House"]
    assert sorted(each.getpixel((0, 0)) for each in document.pictures()) == [(0, 0, 255), (255, 0, 0)]
    assert document.errors(tmp_path) == []
    assert [name for name in document.parts if "custom" in name or "thumbnail" in name] == []
    assert is_ours(document.data) and not is_ours(reference)
    assert word(BODY, CSS, reference).data == document.data


def test_a_warning_on_every_page_is_added_to_its_footers():
    theirs = laboratory()
    theirs.sections[0].different_first_page_header_footer = True
    theirs.settings.odd_and_even_pages_header_footer = True
    lines = word(BODY, CSS, saved(theirs)).lines("footer")
    assert sorted(each.strip() for each in lines) == ["EXCEEDS THE LIMIT"] * 3 + ["Form 12"]


def test_with_no_header_or_footer_it_gets_ours():
    document = word(BODY, CSS, saved(docx.Document()))
    assert document.lines("header") + document.lines("footer") == [
        "Our header",
        "Our footer\tEXCEEDS THE LIMIT",
    ]


def test_of_several_sections_the_last_upright_one_counts(tmp_path):
    theirs = laboratory()
    theirs.add_section().left_margin = Pt(60)
    annex = theirs.add_section()
    annex.orientation, annex.left_margin = WD_ORIENT.LANDSCAPE, Pt(20)
    annex.header.is_linked_to_previous = False
    annex.header.paragraphs[0].text = "Annex"
    document = word(BODY, CSS, saved(theirs))
    assert document.find("//w:pgMar/@w:left") == ["1200"]
    assert document.lines("header") == ["Example Test House"]
    assert document.errors(tmp_path) == []


@pytest.mark.parametrize("name", ["heading 1", "Überschrift 1"])
def test_styles_are_found_in_another_language(name, tmp_path):
    ids = [(b'"Heading1"', b'"berschrift1"'), (b'"Normal"', b'"Standard"')]
    document = word(BODY, CSS, changed(*ids, (b'"heading 1"', f'"{name}"'.encode())))
    assert find(document.paragraph("Device"), "w:pPr/w:pStyle/@w:val") == ["berschrift1"]
    assert find(document.style("Cell"), "w:basedOn/@w:val") == ["Standard"]
    assert document.errors(tmp_path) == []


def test_its_own_heading_numbers_are_kept():
    theirs = laboratory()
    theirs.styles["Heading 1"].element.pPr.get_or_add_numPr().get_or_add_numId().val = 5
    assert find(word(BODY, CSS, saved(theirs)).style("Device"), "w:pPr/w:numPr/w:numId/@w:val") == ["5"]


def test_a_bare_file_gets_our_styles_and_page(tmp_path):
    parts = {
        "word/_rels/document.xml.rels": None,
        "word/document.xml": b'<document xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
        b"<body/></document>",
    }
    document = word(BODY, CSS + "@page { size: letter }", changed(parts=parts))
    assert document.style_name("Device") == "heading 1"
    assert document.find("//w:pgSz/@w:w") == ["12240"]
    assert document.errors(tmp_path) == []


@pytest.mark.parametrize("width", [b"10000.0", b"500pt"])
def test_a_length_may_have_a_fraction_or_a_unit(width):
    assert word(BODY, CSS, changed((b"10000", width))).find("//w:gridCol/@w:w") == ["6000"]


def test_a_template_gives_a_plain_document_with_no_lock():
    lock = (
        b"<w:defaultTabStop",
        b'<w:trackRevisions/><w:documentProtection w:edit="forms"/><w:defaultTabStop',
    )
    document = word(BODY, CSS, changed((b"document.main+xml", b"template.main+xml"), lock))
    assert b"template" not in document.parts["[Content_Types].xml"]
    assert document.find("//w:trackRevisions | //w:documentProtection", "settings") == []


def test_an_earlier_exhibit_passes_on_its_edits_but_not_its_product_or_verdict(tmp_path):
    earlier = docx.Document(BytesIO(word(BODY, CSS).data))
    earlier.sections[0].header.paragraphs[0].add_run(", Example Test House")
    css = '@page { @top-left { content: "Another radio" } }'
    document = word(BODY, css, saved(earlier))
    assert document.lines("header") + document.lines("footer") == ["Another radio, Example Test House"]
    assert document.errors(tmp_path) == []
    assert word(BODY, css, word(BODY, CSS, saved(laboratory())).data).lines("footer") == ["Form 12"]


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: b"", "not a Word file. Give a .docx"),
        (lambda: b"%PDF-1.7", "not a Word file"),
        (
            lambda: changed((b"wordprocessingml.doc", b"spreadsheetml."), parts={"word/document.xml": None}),
            "not a",
        ),
        (lambda: COMPOUND_FILE + "Workbook".encode("utf-16-le"), "not a Word file"),
        (lambda: COMPOUND_FILE + "WordDocument".encode("utf-16-le"), r"old \.doc format.*Save As"),
        (lambda: COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "encrypted.*no password"),
        (lambda: rb"{\rtf1 text}", "RTF.*Save As"),
        (
            lambda: changed((b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml")),
            "Strict",
        ),
        (lambda: changed()[:5000], "damaged"),
        (lambda: changed(parts={"word/styles.xml": b"<styles"}), "damaged"),
        (lambda: changed(parts={"word/numbering.xml": b"<other/>"}), "damaged"),
        (lambda: changed(parts={"word/header1.xml": None}), "damaged"),
        (lambda: changed((b'w:w="10000"', b'w:w="wide"')), "damaged"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_with_advice(make, advice):
    with pytest.raises(BadReference, match=advice):
        check_reference(data := make())
    with pytest.raises(BadReference, match=advice):
        word(BODY, CSS, data)


def simple_field(instruction, text):
    return f"<w:fldSimple w:instr='{instruction}'><w:r><w:t>{text}</w:t></w:r></w:fldSimple>"


def complex_field(instruction, text):
    begin, separate, end = (f'<w:fldChar w:fldCharType="{each}"/>' for each in ("begin", "separate", "end"))
    code = (f"<w:instrText>{each}</w:instrText>" for each in (instruction[:3], instruction[3:]))
    return "".join(f"<w:r>{each}</w:r>" for each in (begin, *code, separate, f"<w:t>{text}</w:t>", end))


@pytest.mark.parametrize("field", [simple_field, complex_field])
@pytest.mark.parametrize("instruction", [r" REF ReportNumber \h", ' STYLEREF "Title"', "pageref End"])
def test_a_cross_reference_in_its_footer_keeps_its_text_with_a_warning(field, instruction, tmp_path):
    fields = field(instruction, "R-17") + field(" PAGE", "1")
    reference = changed((b"<w:r><w:t>Form 12</w:t></w:r>", fields.encode()))
    (warning,) = check_reference(reference)
    assert f"A {instruction.split()[0].upper()} field" in warning and '"R-17"' in warning
    document = word(BODY, reference=reference)
    assert document.lines("footer") == ["R-171"]
    assert "".join(document.find("//w:instrText/text() | //@w:instr", "footer")) == " PAGE"
    assert len(document.find("//w:fldChar", "footer")) == (3 if field is complex_field else 0)
    assert document.errors(tmp_path) == []


def test_our_own_running_heading_stays_a_field_when_an_exhibit_is_the_reference():
    css = "h2 { string-set: part content() } @page { @top-left { content: string(part) } }"
    reference = word(BODY, css).data
    assert check_reference(reference) == ()
    assert word(BODY, css, reference).fields("header") == ["STYLEREF"]
