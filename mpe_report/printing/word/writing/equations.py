"""MathML as OMML, the markup of Word's equation editor."""

import re
from collections.abc import Sequence
from dataclasses import replace

from docx.oxml.ns import qn

from ..blocks import Equation, Font, Term
from .markup import Xml, element, font_properties, text_element, w

MATH_FONT = "Cambria Math"
# MathML's element: Word's, and the name and place of each of its arguments.
_STRUCTURES = {
    "mfrac": ("f", {"num": 0, "den": 1}),
    "msub": ("sSub", {"e": 0, "sub": 1}),
    "msup": ("sSup", {"e": 0, "sup": 1}),
    "msubsup": ("sSubSup", {"e": 0, "sub": 1, "sup": 2}),
    "munderover": ("sSubSup", {"e": 0, "sub": 1, "sup": 2}),
    "munder": ("limLow", {"e": 0, "lim": 1}),
    "mover": ("limUpp", {"e": 0, "lim": 1}),
    "mroot": ("rad", {"deg": 1, "e": 0}),
}
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_SIGNS = frozenset("=+−-×·<>≤≥≈±")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_QUANTITY = re.compile(rf"({_NUMBER.pattern})(\s.+)")


def m(tag: str, *children: Xml, **attributes: object) -> Xml:
    return element(f"m:{tag}", *children, **attributes)


def inline_equation(equation: Equation, base: Font) -> Xml:
    """Word shrinks a fraction that stands beside text, so a box sets each of its parts one size up again."""
    math = _math(equation, base)
    for argument in list(math.iter(qn("m:num"), qn("m:den"))):
        argument.append(m("box", m("e", m("argPr", m("argSz", val=1)), *argument)))
    return math


def displayed_equation(equation: Equation, base: Font, align: str) -> Xml:
    position = m("jc", val="left" if align == "both" else align)
    return m("oMathPara", m("oMathParaPr", position), _math(equation, base))


def _math(equation: Equation, base: Font) -> Xml:
    return m("oMath", *_Writer(base).row([term for part in equation.parts for term in part.terms]))


class _Writer:
    def __init__(self, base: Font) -> None:
        self._base = base

    def row(self, terms: Sequence[Term]) -> list[Xml]:
        written, at = [], 0
        while at < len(terms):
            term = terms[at]
            if (end := _closing(terms, at)) and any(map(_is_tall, terms[at:end])):
                pair = m("dPr", m("begChr", val=term.text), m("endChr", val=terms[end].text))
                written.append(m("d", pair, m("e", *self.row(terms[at + 1 : end]))))
                at = end
            elif term.text in _SIGNS and at in (0, len(terms) - 1):
                # LibreOffice shows an error for a sign that lacks an operand, unless it is text.
                written.append(self._run(replace(term, tag="mtext", text=f"{term.text} ")))
            else:
                written += self._term(term)
            at += 1
        return written

    def _term(self, term: Term) -> list[Xml]:
        if term.tag == "mn" and (quantity := _QUANTITY.fullmatch(term.text)):
            return [self._run(replace(term, text=each)) for each in quantity.groups()]
        if term.text:
            return [self._run(term)]
        if term.tag == "msqrt":
            return [m("rad", m("radPr", m("degHide", val=1)), m("deg"), m("e", *self.row(term.terms)))]
        if term.tag == "mtable":
            return [m("eqArr", *(m("e", *self.row([line])) for line in term.terms))] if term.terms else []
        if term.tag in ("mspace", "mtd"):
            return [*self.row(term.terms), self._run(Term("mtext", " ", font=term.font))]
        match term:
            case Term("msup", terms=[Term("msub", terms=[base, below]), above]):
                term = replace(term, tag="msubsup", terms=[base, below, above])
        tag, places = _STRUCTURES.get(term.tag, ("", {}))
        if tag and len(places) == len(term.terms):
            return [m(tag, *(m(name, *self.row([term.terms[at]])) for name, at in places.items()))]
        return self.row(term.terms)

    def _run(self, term: Term) -> Xml:
        """Words and units are "normal text", which Word leaves upright and does not space as a formula."""
        font = replace(term.font, family=MATH_FONT, italic=False)
        text = ", " if term.text == "," else term.text
        if term.font.italic or _NUMBER.fullmatch(text) or (text in _SIGNS and term.tag == "mo"):
            weight = ("bi" if term.font.italic else "b") if font.bold else None
            properties = m("rPr", m("sty", val=weight)) if weight else None
        else:
            properties = m("rPr", m("nor"))
        own = font_properties(font, replace(self._base, family=""))
        return m("r", properties, w("rPr", *own), text_element("m:t", text))


def _is_tall(term: Term) -> bool:
    return term.tag in ("mfrac", "mtable") or any(map(_is_tall, term.terms))


def _closing(terms: Sequence[Term], start: int) -> int:
    """Where the bracket at `start` closes, or 0."""
    opening, depth = terms[start].text, 0
    if opening in _BRACKETS:
        for at in range(start, len(terms)):
            depth += (terms[at].text == opening) - (terms[at].text == _BRACKETS[opening])
            if depth == 0:
                return at
    return 0
