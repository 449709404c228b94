"""A cell's figure, without what a datasheet sets around it: a footnote mark, a description, a range."""

import functools
import re
from collections.abc import Sequence

from ... import limits
from ...model import POWER_KINDS
from ...quantities.numbers import NUMBER, UNSIGNED, tidy
from ..schema import Header
from ..words import UNIT, is_given

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ⁽⁾"
_MARK = re.compile(
    rf"(?<!/m)(?<!/cm)(?<![x×]10)[{_RAISED}][{_RAISED},]*|[*†‡※]+[0-9]?\)?(?![0-9.,]|\s*[0-9])|\[[0-9a-z]\]|"
    r"[(\[]? ?(?:see )?notes? ?[0-9][0-9, ]*[)\]]?",
    re.I,
)
_GAIN = re.compile(
    rf"(?:^|(?<=[\s,;:(]))(?:[<≤~≈]=? ?)?[-+]?{UNSIGNED}(?:[-~±]{UNSIGNED})? ?db(?:ic?|d)\b", re.I
)
_TWO_UNITS = re.compile(
    rf"([-+]?{UNSIGNED} ?(db[idmw]|m?w)) ?[/=,;] ?([-+]?{UNSIGNED} ?(db[idmw]|m?w))", re.I
)
# Words beside a gain that may change it.
_CHANGES_GAIN = re.compile(
    r"db|\b(?:min|minimum|avg?|average|mean|each|per|net|plus|add\w*|least|more|over|above|higher|less)\b|"
    r"\b(?:minus|without|excl|array|stack|to ?[0-9])|\b(?:incl|with|after).*(?:loss|cable)|[±+>≥]|"
    r"^\W*[x×] ?[0-9]|[0-9] ?[x×]$|^/ ?[0-9]|[-~] ?$",
    re.I,
)
# A number that counts nothing, as the 7 of "7 elements" does, may be another gain.
_COUNTED = r"[\w%°\"/-]| (?!(?:at|in|on|for|when|with|high|low|max|peak|typ)\b)[^\W\d]"
_LONE_NUMBER = re.compile(rf"(?<![\w./-])-?[0-9]++(?:[.,][0-9]+)?+(?!{_COUNTED})", re.I)
_LOSS_SPREAD = re.compile(r"([0-9]+(?:[.,][0-9]{1,2})?) ?(db)? ?± ?([0-9]+(?:[.,][0-9]{1,2})?) ?(db)?", re.I)
_PAIR = re.compile(rf"({NUMBER}) ?(?:/ ?({NUMBER})|\(({NUMBER})\))")
# Not the "GHz" of "Gain at 2.4/5 GHz (dBi)": there the second figure is another gain.
_LEVEL_UNIT = re.compile(r"db(?:ic?|d|m|w)|.?w|.*watts?|numeric\w*|linear", re.I)


def figure_of(header: Header, text: str, marks: Sequence[str]) -> str:
    """Text that is not understood is left as it is, for the key's own reader to refuse."""
    if not text.replace(".", "").isdigit() or not text.isascii():
        if len(text) > limits.QUANTITY_CHARACTERS:
            return text
        for mark in marks:
            text = re.sub(rf"(?<=\S) ?\({re.escape(mark)}\)$|(?<=[0-9]) {re.escape(mark)}\)$", "", text)
        text = _figure(header, text)
    takes_tolerance = header.tolerance and header.key in ("gain", *POWER_KINDS) and is_given(text)
    return f"{text} {header.tolerance}" if takes_tolerance and not re.search("[±+]", text[1:]) else text


@functools.lru_cache(maxsize=1024)
def _figure(header: Header, text: str) -> str:
    units = list(filter(_LEVEL_UNIT.fullmatch, UNIT.findall(header.text)))
    if len(units) == 2 and (pair := _PAIR.fullmatch(tidy(text))):  # "11 / 8.85" under "Gain (dBi/dBd)"
        return f"{pair[1]} {units[0]} ({pair[2] or pair[3]} {units[1]})"
    unmarked = _MARK.sub("", text).strip()
    text = unmarked if re.search("[0-9]", unmarked) or (unmarked and not is_given(unmarked)) else text
    if (both := _TWO_UNITS.fullmatch(tidy(text))) and both[2].lower() != both[4].lower():
        return f"{both[1]} ({both[3]})"
    if header.key == "cable_loss" and (found := _LOSS_SPREAD.fullmatch(tidy(text))):
        middle, spread = (float(each.replace(",", ".")) for each in (found[1], found[3]))
        return f"{max(0, middle - spread):.2f}-{middle + spread:.2f} {found[2] or found[4] or ''}".strip()
    return _without_description(text) if header.key == "gain" else text


def _without_description(text: str) -> str:
    """`11 dBi, 7 elements, N female`"""
    tidied = tidy(text)
    gain = _GAIN.search(tidied)
    if not gain:
        return text
    before, after = tidied[: gain.start()].strip(), tidied[gain.end() :].strip()
    is_described = re.search(r"[^\W\d]{2}", before + after)
    is_changed = any(each.search(side) for each in (_CHANGES_GAIN, _LONE_NUMBER) for side in (before, after))
    return gain[0] if is_described and not is_changed else text
