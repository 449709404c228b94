"""Cross-references in a laboratory's header or footer. They point into its own text, which is left out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from docx.oxml.ns import qn

from .markup import Xml

_CROSS_REFERENCE = re.compile(r"\s*((?:STYLE|PAGE|NOTE)?REF)\b", re.I)
_CHARACTER, _INSTRUCTION, _TEXT = qn("w:fldChar"), qn("w:instrText"), qn("w:t")


@dataclass
class _Field:
    """`code` has the elements that make it a field, and `text` is the result that Word last showed."""

    code: list[Xml]
    instruction: str = ""
    text: str = ""
    is_at_result: bool = False


def freeze_cross_references(story: Xml) -> list[str]:
    """Turns each cross-reference into the text that it last showed, and gives a warning for each."""
    warnings = []
    for each in [*_simple_fields(story), *_complex_fields(story)]:
        if not (kind := _CROSS_REFERENCE.match(each.instruction)):
            continue
        for element in each.code:
            _unwrap(element)
        warnings.append(
            f"A {kind[1].upper()} field in the reference document's header or footer points to text that "
            f'is left out. It was kept as the plain text "{" ".join(each.text.split())}". Check that this is '
            "right for this exhibit, and replace the field with text in the reference document."
        )
    return warnings


def _simple_fields(story: Xml) -> Iterator[_Field]:
    for element in story.iter(qn("w:fldSimple")):
        text = "".join(each.text or "" for each in element.iter(_TEXT))
        yield _Field([element], element.get(qn("w:instr"), ""), text)


def _complex_fields(story: Xml) -> Iterator[_Field]:
    """Such a field is a row of marks: begin, its instruction, separate, its result, and end. Fields nest."""
    unended: list[_Field] = []
    for element in story.iter(_CHARACTER, _INSTRUCTION, _TEXT):
        mark = element.get(qn("w:fldCharType"))
        if mark == "begin":
            unended.append(_Field([]))
        if not unended:
            continue
        innermost = unended[-1]
        if mark or not innermost.is_at_result:
            innermost.code.append(element)
            innermost.instruction += element.text or ""
            innermost.is_at_result = mark == "separate"
        else:
            innermost.text += element.text or ""
        if mark == "end":
            yield unended.pop()


def _unwrap(element: Xml) -> None:
    """Removes an element, and keeps the runs that it holds."""
    for run in element.findall(qn("w:r")):
        element.addprevious(run)
    element.getparent().remove(element)
