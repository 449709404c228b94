"""Reading an exhibit back, as a reviewer with a calculator would. None of the product's code is used."""

import html
import math
import re
from contextlib import closing
from decimal import Decimal
from xml.etree import ElementTree

import pypdfium2


def visible(markup):
    text = re.sub(r"<style\b.*?</style>", " ", markup.decode(), flags=re.S)
    text = re.sub(r"</?(?:span|b|i|sub)\b[^>]*>", "", text)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", text)).split())


def page_texts(pdf):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def number(text):
    return Decimal(text.split(" ")[0].replace("−", "-").replace(",", ""))


def last_digit(text):
    return 10.0 ** number(text).as_tuple().exponent


def steps(markup):
    """Each line of working as its label, and the sides of its equation."""
    for source in re.findall(r'<div class="step.*?</div>', markup.decode(), re.S):
        label, work, *_ = ElementTree.fromstring(source)
        sides = []
        for element in (element for math_ in work.findall("math") for element in math_):
            if element.text == "=":
                sides.append([])
            else:
                sides[-1].append(element)
        yield "".join(label.itertext()), sides


_IN_SI = {"mW": 1e-3, "kW": 1e3, "MW": 1e6, "GW": 1e9, "cm": 0.01, "cm²": 1e-4, "mW/cm²": 10, "cm·MHz": 0.01}


def si_factor(text):
    return _IN_SI.get(text.partition(" ")[2], 1)


def _python(element, in_si):
    parts = [_python(child, in_si) for child in element]
    match element.tag:
        case "mn" if element.text == "π":
            return "PI"
        case "mn":
            factor = 0.01 if element.text.endswith("%") else si_factor(element.text) if in_si else 1
            return f"({number(element.text)}*{factor})"
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return f"(({parts[0]})**({parts[1]}))"
        case "msqrt":
            return f"(sqrt({parts[0]}))"
        case "msub":
            return "log"
        case "mrow":
            return "".join(parts)
    return {"×": "*", "−": "-"}.get(element.text, element.text)


def redone(side, *, in_si=False):
    """What a calculator gives for a side that holds only numbers: as printed, or in watts and metres."""
    functions = {"PI": math.pi, "sqrt": math.sqrt, "log": math.log10}
    return eval("".join(_python(each, in_si) for each in side).replace(")PI", ")*PI"), functions)


def tables(markup):
    """Each table's rows, as a dictionary of cells by their column's heading."""
    for source in re.findall(r'<div class="scroll.*?>(<table.*?</table>)', markup.decode(), re.S):
        head, *rows = ElementTree.fromstring(source.replace("<br>", " ")).iter("tr")
        headings = ["".join(cell.itertext()) for cell in head]
        whole = (row for row in rows if len(row) == len(headings))
        yield [
            dict(zip(headings, (" ".join("".join(cell.itertext()).split()) for cell in row), strict=True))
            for row in whole
        ]
