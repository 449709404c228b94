"""Paragraphs, headings, lists, fields and the page."""

import pytest

from tests.printing.word.helpers import address, find, picture, word


@pytest.mark.parametrize(
    ("body", "lines"),
    [
        ("", []),
        ("a <odd>b</odd><odd><p>c</p> d</odd>", ["a b", "c", "d"]),
        ("<p>  one \n <b> two </b> three<br> four </p>", ["one two three\nfour"]),
        ('<p style="white-space: pre-line">a  b \n c</p><pre>d  e\tf</pre>', ["a b\nc", "d  e\tf"]),
        ('<p style="white-space: nowrap">20 cm</p>', ["20\N{NO-BREAK SPACE}cm"]),
        ('<p><span style="margin-right: 1em">12</span>34<i style="float: right">5</i>', ["12 34 5"]),
        (
            "<p>&lt;w:br/&gt; &amp; { PAGE } 天线 \x01</p>",
            ["<w:br/> & { PAGE } 天线 \N{REPLACEMENT CHARACTER}"],
        ),
        ("<p>a<!-- note -->b</p><p hidden>c</p><script>d</script>", ["ab"]),
        (
            "<dl><dt>Term<dd>Meaning</dl><details><summary>a</summary>b</details>",
            ["Term", "Meaning", "a", "b"],
        ),
        ('<p><input type="checkbox" checked> Mobile <input value="20"> <q>cm</q>', ["☒ Mobile 20 “cm”"]),
        ('<p style="color: ; margin: 1e9pt -1e9pt; font: x; font-size: 0; border: 900pt solid">a', ["a"]),
    ],
)
def test_text_is_as_a_browser_shows_it(body, lines, tmp_path):
    document = word(body)
    assert document.lines() == lines
    assert document.errors(tmp_path) == []


def test_only_the_css_for_print_counts():
    css = """
        @media screen { p { display: none } } ..broken { color: red }
        :root { --ink: #14532d } @media print { p { color: var(--ink) !important; font: 700 9pt Arial } }
        p::before { counter-increment: n; content: "Note " counter(n) ": " }
    """
    style = word('<p style="color: red">a</p>', css).style("Note 1: a")
    assert find(style, "w:rPr/w:color/@w:val | w:rPr/w:sz/@w:val | w:rPr/w:rFonts/@w:ascii") == [
        *("Arial", "14532D", "18")
    ]
    assert find(style, "w:rPr/w:b")


def test_a_class_with_a_look_of_its_own_becomes_a_style():
    document = word('<p class="small-print">a</p><p class="idle">b</p>', ".small-print { font-size: 8pt }")
    assert [document.style_name(each) for each in "ab"] == ["Small Print", "Body Text"]
    assert find(document.style("a"), "w:basedOn/@w:val") == ["BodyText"]


def test_a_class_does_not_take_the_name_of_a_built_in_style():
    document = word('<p>a</p><p class="title">b</p><h1>c</h1>', ".title { color: red }")
    assert [document.style_name(each) for each in "bc"] == ["Body Text Title", "Title"]


def test_word_counts_the_headings():
    document = word("<h1>Report</h1><h2><b>1</b> Device</h2><h3><b>1.1</b> Radio</h3><h4>2.4 GHz</h4>")
    names = [document.style_name(each) for each in ("Report", "Device", "Radio", "2.4 GHz")]
    assert names == ["Title", "heading 1", "heading 2", "heading 3"]
    assert document.find("//w:lvl[w:pStyle]/w:lvlText/@w:val", "numbering") == ["%1", "%1.%2"]


@pytest.mark.parametrize("heading", ["<b>7</b> Annex", "<b>A</b> Annex", "2 W amplifier"])
def test_a_number_that_word_would_not_give_stays_as_typed(heading, tmp_path):
    document = word(f"<h2><b>1</b> Device</h2><h2>{heading}</h2>")
    typed = heading.replace("<b>", "").replace("</b>", "")
    assert find(document.paragraph(typed), "w:pPr/w:numPr")
    assert "none" in document.find("//w:numFmt/@w:val", "numbering")
    assert document.errors(tmp_path) == []


def test_contents_captions_and_references_are_fields(tmp_path):
    document = word(
        """
        <nav><a href="#a"><b>1</b> Device</a><a href="#b"><b>2</b> Limits</a></nav>
        <h2 id="a"><b>1</b> Device</h2><p>See <a href="#b">section 2</a> or <a href="#lost">this</a>.</p>
        <figure><figcaption>Figure 1. Plan</figcaption></figure><h2 id="b"><b>2</b> Limits</h2>
        """,
        "nav a { display: block } #b { break-before: page }",
    )
    assert document.lines()[:5] == [
        "1\tDevice\t1",
        "2\tLimits\t2",
        "Device",
        "See section 2 or this.",
        "Figure 1. Plan",
    ]
    assert document.fields() == ["TOC", "PAGEREF", "PAGEREF", "REF", "SEQ"]
    assert set(document.find("//w:hyperlink/@w:anchor")) == set(document.find("//w:bookmarkStart/@w:name"))
    assert len(document.find("//w:fldChar[@w:fldCharType='end']")) == 5
    assert document.find("//w:updateFields", "settings")
    assert document.errors(tmp_path) == []


def test_only_a_web_or_mail_address_is_a_link():
    document = word('<a href="https://example.com/a b">a</a> <a href="file:///c:/report.doc">b</a>')
    related = document.parts["word/_rels/document.xml.rels"]
    assert b"https://example.com/a%20b" in related
    assert b"file:" not in related


def test_lists_are_lists():
    document = word(
        '<ol start="3"><li>a<ul><li>b</ul><li>c</ol><ol><li>d</ol><p>– <i>e</i></p>',
        'ul { list-style: "– " } p { margin-left: 9pt; text-indent: -9pt }',
    )
    a, b, c, d, e = (find(document.paragraph(each), "string(*/w:numPr/w:numId/@w:val)") for each in "abcde")
    assert a == c and len({a, b, d, e}) == 4
    assert [document.style_name(each) for each in "abe"] == ["List Number", "List Bullet 2", "List Bullet"]
    assert document.find("//w:lvl[@w:ilvl=0]/w:start/@w:val", "numbering")[0] == "3"
    assert set(document.find("//w:lvlText/@w:val", "numbering")) == {"%1.", "–"}


@pytest.mark.parametrize(
    "body",
    [
        '<p style="break-after: page">a</p><p>b</p>',
        '<p>a</p><section style="page-break-before: always"><p>b</p></section>',
        '<p>a</p><div style="break-before: page"></div>b',
    ],
)
def test_a_page_breaks_where_the_html_asks(body):
    assert word(body).find("//w:p[w:pPr/w:pageBreakBefore]//w:t/text()") == ["b"]


def test_what_the_html_keeps_together_stays_together():
    document = word('<div style="break-inside: avoid"><p>a<p>b</div><p>c<p style="break-before: avoid">d')
    assert document.find("//w:p[w:pPr/w:keepNext]//w:t/text()") == ["a", "c"]


@pytest.mark.parametrize(
    ("size", "twips"), [("letter", [12240, 15840]), ("A4", [11906, 16838]), ("A4 landscape", [16838, 11906])]
)
def test_the_page_is_that_of_the_html(size, twips):
    document = word("a", f"@page {{ size: {size}; margin: 1in 0.5in }}")
    assert list(map(int, document.find("//w:pgSz/@w:w | //w:pgSz/@w:h"))) == twips
    assert document.find("//w:pgMar/@w:top | //w:pgMar/@w:left") == ["1440", "720"]


def test_the_margins_text_is_the_header_and_footer():
    document = word(
        '<p>a<p style="break-before: page">b',
        r"""@page { @top-left { content: "A \3C b\3E  \"c\"" } @top-right { content: "ID" }
                    @bottom-right { content: "Page " counter(page) " of " counter(pages) } }
            @page :first { @top-left { content: none } }""",
    )
    assert document.lines("header") == ['A <b> "c"\tID', "\tID"]
    assert document.lines("footer") == ["\tPage 1 of 2"] * 2
    assert document.find("//w:titlePg")


def test_a_header_takes_pictures_and_text_from_the_page(tmp_path):
    document = word(
        '<div id="form">Form <b>12</b></div><h1>Report</h1><h2>Device</h2>',
        f"""#form {{ position: running(form) }}
        h1 {{ string-set: title content() }} h2 {{ string-set: part content() }}
        @page {{ @top-left {{ content: url({address(picture("red"))}) element(form) }}
                 @top-right {{ content: string(title) ": " string(part) }}
                 @left-middle {{ content: "Draft" }} }}""",
    )
    assert document.lines("header") == [" Form 12\tReport: Device"]
    assert document.find("//w:drawing", "header") and document.fields("header") == ["STYLEREF"]
    assert document.lines("footer") + document.lines() == ["Draft", "Report", "Device"]
    assert document.errors(tmp_path) == []


def test_a_crowded_header_takes_two_lines():
    css = f'@page {{ @top-left {{ content: "{"a" * 60}" }} @top-right {{ content: "{"b" * 30}" }} }}'
    assert word("", css).lines("header") == ["a" * 60 + "\n\t" + "b" * 30]


@pytest.mark.parametrize("name", ["משדר ראשי", "جهاز الإرسال 2"])
def test_a_right_to_left_name_has_a_run_of_its_own_without_the_figures_beside_it(name, tmp_path):
    document = word(f"<p lang=fr><b>\u200e{name}\u200e 902–928 MHz</b>")
    assert document.find("//w:r[w:rPr/w:rtl]/w:t/text()") == [name]
    assert document.lines() == [f"\u200e{name}\u200e 902–928 MHz"]
    assert document.errors(tmp_path) == []
