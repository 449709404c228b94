"""MathML."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ..blocks import Equation, Font, Inline, Term, Text
from ..measure import term_width
from .node import Node

RUN_ON = 24  # how far the later lines of an equation are set in
_TOKENS = ("mi", "mn", "mo", "mtext", "ms")
_SCRIPTS = {"msub": "subscript", "msup": "superscript"}
_RELATIONS = frozenset("=≈<>≤≥")


def read_term(node: Node) -> Term:
    font = node.style.font
    if node.tag in _TOKENS:
        text = re.sub(r"[ \t\r\n]+", " ", node.text)
        is_variable = node.tag == "mi" and len(text) == 1 and node.get("mathvariant") != "normal"
        return Term(node.tag, text, font=replace(font, italic=is_variable))
    shown = (each for each in node.children if isinstance(each, str) or "annotation" not in each.tag)
    terms = (read_term(each) if isinstance(each, Node) else _loose(each, font) for each in shown)
    return Term(node.tag, terms=[each for each in terms if each], font=font)


def _loose(text: str, font: Font) -> Term | None:
    return Term("mtext", " ".join(text.split()), font=font) if text.strip() else None


def split_into_lines(equation: Equation, room: float) -> list[list[Term]]:
    """The parts on each line. LibreOffice cannot break an equation, so a long one is broken here."""
    lines: list[list[Term]] = [[]]

    def fits(parts: list[Term], *, is_first: bool = False) -> bool:
        return sum(map(term_width, parts)) <= room - (0 if is_first else RUN_ON)

    for whole in equation.parts:
        lead = lines[0] if len(lines) == 1 and len(lines[0]) == 1 else []  # a symbol never stands alone
        pieces = (
            [whole] if fits([*lead, whole], is_first=bool(lead)) else _split_at_signs(whole, room - RUN_ON)
        )
        if len(pieces) > 1 and lines[-1] and not lead:
            lines.append([])
        for part in pieces:
            if len(lines[-1]) > (len(lines) == 1) and not fits([*lines[-1], part], is_first=len(lines) == 1):
                lines.append([])
            lines[-1].append(part)
    match lines:
        case [[_, _, *_, last] as first, [result]] if last in equation.parts and fits([last, result]):
            return [first[:-1], [last, result]]
    return lines


def _split_at_signs(part: Term, room: float) -> list[Term]:
    pieces = [replace(part, terms=[])]
    terms = _flattened_to_fit(part, room - 2 * part.font.size)  # less the sign that may lead the line
    for previous, term in zip([None, *terms], terms, strict=False):
        if previous and (previous.text == "," or term.text in (*_RELATIONS, "+", "−", "×")):
            pieces.append(replace(part, terms=[]))
        pieces[-1].terms.append(term)
    return pieces


def _flattened_to_fit(term: Term, room: float) -> list[Term]:
    """A root or fraction cannot break, so one that is too wide is written on the line, in brackets."""

    def signs(text: str) -> list[Term]:
        return [Term("mtext", each, font=term.font) for each in text]

    if term.tag != "math" and term_width(term) <= room:
        return [term]
    inner = [_flattened_to_fit(each, room) for each in term.terms]
    match term.tag, inner:
        case "math" | "mrow", _:
            return list(chain(*inner))
        case "msqrt", _:
            return [*signs("√("), *chain(*inner), *signs(")")]
        case "mfrac", [above, below]:
            return [*signs("(("), *above, *signs(")/("), *below, *signs("))")]
    return [term]


def with_result_as_text(parts: list[Term], like: Text) -> list[Inline]:
    """A bold result follows the equation as text, since LibreOffice draws nothing bold in an equation."""
    *working, result = [term for part in parts for term in part.terms] or [Term("mrow")]
    if result.tag != "mn" or not result.font.bold or like.font.bold:
        return [Equation(parts)]
    signs = [working.pop()] if working and working[-1].text in _RELATIONS else []
    texts = _texts(Term("mrow", terms=[*signs, result]), like)
    return [*([Equation([Term("math", terms=working)])] if working else []), *texts]


def as_text(equation: Equation, like: Text) -> list[Text]:
    """A symbol or a short expression, such as 180/f², needs no equation editor. Empty if this one does."""
    whole = Term("mrow", terms=equation.parts)
    return list(_texts(whole, like)) if _is_flat(whole, is_script=False) else []


def _is_flat(term: Term, *, is_script: bool) -> bool:
    if term.tag in _SCRIPTS:
        is_plain = len(term.terms) == 2 and not is_script
        return is_plain and all(_is_flat(each, is_script=True) for each in term.terms)
    is_row = term.tag in (*_TOKENS, "math", "mrow") and term.text not in _RELATIONS
    return is_row and all(_is_flat(each, is_script=is_script) for each in term.terms)


def _texts(term: Term, like: Text) -> Iterator[Text]:
    if term.text:
        text = term.text.replace(" ", "\N{NO-BREAK SPACE}")
        if term.tag == "mo":
            text = ", " if text == "," else text if text in "·/()[]" else f" {text} "
        yield replace(like, text=text, font=replace(like.font, bold=term.font.bold, italic=term.font.italic))
    for number, each in enumerate(term.terms):
        shift = _SCRIPTS.get(term.tag, like.font.shift) if number else like.font.shift
        yield from _texts(each, replace(like, font=replace(like.font, shift=shift)))
