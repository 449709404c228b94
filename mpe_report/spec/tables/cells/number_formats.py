"""A value as Excel's number format shows it, but not rounded. ECMA-376 part 1, 18.8.31."""

import functools
import operator
import re
from typing import NamedTuple

from .grid import Cell, Veil

DATE = "Excel turned this cell into a date. Format the column as text and type it again."
_UNCLEAR = "the cell's number format shows another figure than the cell holds. Set its format to General."

_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[(?P<option>[^\]]*)\]|(?P<sign>general|e[-+]|.)', re.I
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=) ?([-+]?[0-9.]+(?:e[-+]?[0-9]+)?)", re.I)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = "0#?"
_CODES = (*_DIGITS, ".", ",", "%", "/", "@", "general", "e+", "e-")


class _Section(NamedTuple):
    """One of a format's cases. `parts` are its codes and its literal text, in order."""

    parts: list[tuple[str, str]]
    condition: re.Match[str] | None
    has_colour: bool
    is_date: bool

    @property
    def code(self) -> str:
        return "".join(code for code, _ in self.parts)

    def holds_for(self, value: float) -> bool:
        return not self.condition or _COMPARISONS[self.condition[1]](value, float(self.condition[2]))


def shown_number(value: float, number_format: str) -> Cell:
    if number_format == "General":
        return Cell(f"{value:.15g}", is_number=True)
    section, is_for_negatives = _section_for(value, _sections(number_format))
    if section.is_date:
        return Cell(f"{value:.15g}", fault=DATE)
    places = [index for index, (code, _) in enumerate(section.parts) if code not in ("", ",", "%", "/")]
    literals = [literal for _, literal in section.parts]
    if not places:
        return _without_digits(value, "".join(literals))
    before, after = "".join(literals[: places[0]]), "".join(literals[places[-1] + 1 :])
    if is_for_negatives and not (section.has_colour or re.search("[-−–(▲△]", before + after)):
        return Cell(f"{value:.15g}", fault=_UNCLEAR)
    if value < 0:
        before, after = before.strip("+-−–(▲△ "), after.strip(")- ")
    digits = _digits(value, section, section.parts[places[0] : places[-1] + 1])
    if digits is None or after[:1].isdigit():
        return Cell(f"{value:.15g}", fault=_UNCLEAR)
    return Cell(f"{before}{digits} {'%' * ('%' in section.code)}{after.strip()}".strip(), is_number=True)


def shown_text(text: str, number_format: str) -> Cell:
    """A format such as `@ "dBd"` adds to text, and `;;;` hides it."""
    sections = _sections(number_format)
    section = next(iter(sections[3:] or (each for each in sections if "@" in each.code)), None)
    if section is None:
        return Cell(text)
    if "@" not in section.code:
        return Cell(text, veil=Veil.HIDDEN)
    return Cell("".join(text if code == "@" else literal for code, literal in section.parts).strip())


def changes_meaning(number_format: str) -> bool:
    """Whether it does more to a number than round it."""
    return any(shown_number(value, number_format) != shown_number(value, "General") for value in (12, 0.5))


def _without_digits(value: float, shown: str) -> Cell:
    """Accounting formats show zero as a dash. Any other value that is not shown is hidden."""
    text = f"{value:.15g}"
    if re.search("[0-9]", shown) and shown.strip() != text:
        return Cell(text, fault=_UNCLEAR)
    return Cell(text, is_number=True, veil=Veil.HIDDEN if value else None)


def _digits(value: float, section: _Section, parts: list[tuple[str, str]]) -> str | None:
    # Each comma after the last digit divides by a thousand.
    thousands = sum(map(len, re.findall(r"(?<=[0#?.]),+(?![,0#?])", section.code)))
    digits = f"{value * 100 ** section.code.count('%') / 1000**thousands:.15g}"
    code = "".join(code for code, _ in parts)
    digits = digits.zfill(len(code)) if re.fullmatch("0+", code) else digits
    if "/" in code or not any(literal.strip() for _, literal in parts):
        return digits
    if not (digits.isdigit() and set(code) <= set(_DIGITS)):
        return None
    # Text between the digits, as in 000"-"0000, which Excel fills from the right.
    left, shown = digits, ""
    for _, literal in reversed(parts):
        left, shown = (left, literal + shown) if literal else (left[:-1], left[-1:] + shown)
    return left + shown


def _section_for(value: float, sections: list[_Section]) -> tuple[_Section, bool]:
    """The section, and whether it is the one for negative numbers, to which Excel adds no minus sign."""
    sections = [each for each in sections[:3] if "@" not in each.code] or _sections("General")
    if any(each.condition for each in sections):
        return next((each for each in sections if each.holds_for(value)), _sections("General")[0]), False
    if value < 0 and len(sections) > 1:
        return sections[1], True
    return sections[2 if value == 0 and len(sections) > 2 else 0], False


@functools.lru_cache(maxsize=256)
def _sections(number_format: str) -> list[_Section]:
    groups: list[list[re.Match[str]]] = [[]]
    for part in _PART.finditer(number_format or "General"):
        if part["sign"] == ";":
            groups.append([])
        else:
            groups[-1].append(part)
    return list(map(_section, groups))


def _section(matches: list[re.Match[str]]) -> _Section:
    options = [each["option"] for each in matches if each["option"]]
    parts = []
    for each in matches:
        sign = each["sign"] or ""
        literal = each["quoted"] or each["escaped"] or sign
        parts.append((sign.lower(), "") if sign.lower() in _CODES else ("", literal))
    letters = {each["sign"].lower() for each in matches if each["sign"]}
    return _Section(
        parts,
        condition=next(filter(None, map(_CONDITION.fullmatch, options)), None),
        has_colour=any(re.fullmatch(r"[a-z]{3,}[0-9]*", each, re.I) for each in options),
        is_date=bool(letters & set("ymdhsge")) or any(re.fullmatch("[hms]+", each, re.I) for each in options),
    )
