import pytest
from lxml import etree

from tests.printing.word.helpers import find, word

X, TWO = "<mi>x</mi>", "<mn>2</mn>"


def shape(element):
    """As in f(num(x)den(2))."""
    tag = etree.QName(element).localname
    if tag == "r":
        return find(element, "string(m:t)")
    return "" if tag.endswith("Pr") else f"{tag}({''.join(map(shape, element))})"


@pytest.mark.parametrize(
    ("mathml", "omml"),
    [
        (f"<mfrac>{X}{TWO}</mfrac>", "f(num(x)den(2))"),
        (f"<msqrt>{TWO}{X}</msqrt>", "rad(deg()e(2x))"),
        (f"<mroot>{X}{TWO}</mroot>", "rad(deg(2)e(x))"),
        (f"<msup>{X}{TWO}</msup>", "sSup(e(x)sup(2))"),
        (f"<msup><msub>{X}<mn>1</mn></msub>{TWO}</msup>", "sSubSup(e(x)sub(1)sup(2))"),
        (f"<mo>(</mo>{X}<mo>+</mo>{TWO}<mo>)</mo>{X}", "(x+2)x"),
        (f"<mo>(</mo><mfrac>{X}{TWO}</mfrac><mo>)</mo>{X}", "d(e(f(num(x)den(2))))x"),
        (f"<mo>(</mo><mfrac>{X}{TWO}</mfrac>", "(f(num(x)den(2))"),
        (f"<mfrac>{X}</mfrac><modd>{TWO} loose</modd>", "x2loose"),
        (f"<mtable><mtr>{X}</mtr>loose</mtable>", "eqArr(e(x)e(loose))"),
    ],
)
def test_each_structure_has_its_counterpart(mathml, omml, tmp_path):
    document = word(f"<p><math><mi>y</mi><mo>=</mo>{mathml}</math></p>")
    assert list(map(shape, document.find("//m:oMathPara/m:oMath"))) == [f"oMath(y={omml})"]
    assert document.errors(tmp_path) == []


def test_a_line_of_working_is_one_equation_with_upright_units():
    document = word("<math><mi>d</mi></math> <math><mo>=</mo><mn>20 cm</mn></math>")
    assert list(map(shape, document.find("//m:oMath"))) == ["oMath(d=20 cm)"]
    assert document.find("//m:r[m:rPr/m:nor]/m:t/text()") == [" cm"]


def test_a_long_equation_breaks_before_a_sign():
    terms = "<mo>+</mo>".join(f"<mn>{number}.125 mW</mn>" for number in range(20))
    lines = word(f"<math><mi>P</mi></math> <math><mo>=</mo>{terms}</math>").lines()
    assert len(lines) > 2 and all(line.startswith("+") for line in lines[1:])
    assert "".join(lines).replace(" ", "") == "P=" + "+".join(f"{number}.125mW" for number in range(20))


@pytest.mark.parametrize(
    ("mathml", "flat"),
    [("<msqrt>{}</msqrt>", "√({})"), (f"<mfrac>{TWO}<mrow>{{}}</mrow></mfrac>", "((2)/({}))")],
)
def test_a_root_or_fraction_wider_than_the_page_is_written_in_brackets(mathml, flat):
    terms = "<mo>+</mo>".join(["<mn>15.305</mn>"] * 30)
    lines = word(f"<math><mi>R</mi><mo>=</mo>{mathml.format(terms)}</math>").lines()
    assert len(lines) > 1
    assert "".join(lines).replace(" ", "") == "R=" + flat.format("+".join(["15.305"] * 30))


def test_a_short_expression_is_text():
    document = word(f"<math><mn>180</mn><mtext>/</mtext><msup><mi>f</mi>{TWO}</msup></math>")
    assert document.find("//w:t/text()") == ["180", "/", "f", "2"]
    assert document.find("//w:r[w:rPr/w:vertAlign/@w:val='superscript']/w:t/text()") == ["2"]


def test_a_bold_result_is_text_after_its_equation_whose_fractions_keep_their_size(tmp_path):
    working = f"<mi>d</mi><mo>=</mo><mfrac>{X}{TWO}</mfrac>"
    document = word(f"<math>{working}<mo>=</mo><mn class=r>20 cm</mn></math>", ".r { font-weight: 700 }")
    assert list(map(shape, document.find("//m:oMath"))) == ["oMath(d=f(num(box(e(x)))den(box(e(2)))))"]
    assert document.find("//m:box/m:e/m:argPr/m:argSz/@m:val") == ["1", "1"]
    assert document.find("//w:t/text()") == [" = ", "20\N{NO-BREAK SPACE}cm"]
    assert document.find("//w:r[w:rPr/w:rStyle/@w:val='Strong']/w:t/text()") == ["20\N{NO-BREAK SPACE}cm"]
    assert document.errors(tmp_path) == []
