"""The band, channel or mode that heads a column, as "2.4 GHz" does in "Gain at 2.4 GHz (dBi)"."""

import functools
import re
from typing import NamedTuple

from ...quantities.numbers import tidy
from ..cells.grid import BLANK, Line
from ..words import LONGEST, words_and_unit

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_TO = r" ?(?:[-~]|to) ?"
_SYSTEM = r"lte|nr|5g nr|w-?cdma|umts|gsm|e?gprs|pcs|dcs|cdma|nb-?iot|cat-?m1"
_MODES = (
    r"(?:ieee ?)?(?:802\.11|11(?=[abgn]))[a-z]{0,2}(?:/[a-z]{1,2})*(?: ?(?:20|40|80|160)(?! ?[0-9m]))?",
    r"(?:v?ht|he|eht) ?[0-9]{2,3}|mcs ?[0-9]+|sf ?[0-9]+|[1-4] ?(?:tx ?)?slots?",
    rf"(?:(?:pi/4|π/4|[0-9]+)[- ]?)?(?:d?[qb]psk|dpsk|g?fsk|qam)|{_NUMBER} ?[mk]bps",
)
_NO_FREQUENCY = r"(?![0-9]|[.,][0-9]| ?[-~] ?[0-9]| ?[mg]hz)"
_BANDS = (
    rf"(?:(?:{_SYSTEM})[- ]?(?:[ft]dd )?)?(?:band ?n?|b|n)[0-9]{{1,3}}{_NO_FREQUENCY}",
    rf"(?:{_SYSTEM})[- ]?(?:band )?(?:[0-9]{{1,4}}{_NO_FREQUENCY}|[ivx]+)",
    r"u-?nii[- ]?[1-8][ace]?|bluetooth|ble|bt|6e",
)
_BAND = "|".join(_BANDS)
_LIST_OR_SPAN = rf"(?:{_BAND})(?:(?:{_TO}| ?[/&+] ?)(?:{_BAND}|[0-9]{{1,2}}[ace]?{_NO_FREQUENCY}))*"
_FREQUENCIES = (
    rf"(?:{_NUMBER} ?(?:[kmg]hz)?{_TO})?{_NUMBER} ?(?:[kmg]hz|(?<![0-9]{{2}})g)",
    rf"[0-9]{{3,5}}(?:\.[0-9]+)?{_TO}[0-9]{{3,5}}(?:\.[0-9]+)?",
)
_POSITION = "low(?:est)?|mid(?:dle)?|high(?:est)?"
# The first kind that matches at a place decides.
_KINDS = {
    "mode": "|".join(_MODES),
    "band": _LIST_OR_SPAN,
    "frequency": "|".join(_FREQUENCIES),
    "channel": r"ch(?:annel)?[-. #]*[0-9]+",
    "link": r"(?:up|down)-?link|ul|dl",
    "position": rf"(?:{_POSITION})(?: (?:channel|ch|band)\b(?![. ]*[0-9])\.?)?|[lmh]ch",
}
_PART = re.compile(
    r"(?<![0-9a-z.])(?:"
    + "|".join(f"(?P<{kind}>{each})" for kind, each in _KINDS.items())
    + r")(?![0-9a-z])",
    re.I,
)
_NO_STUB = re.compile(rf"^(?:{_KINDS['mode']})|[a-z]{{5}}|%", re.I)  # "802.11b", "6 dB bandwidth", "99% OBW"
_LEFT_OVER = re.compile(
    r"@|\b(?:at|in|for|bands?|wi-?fi|wlan|bw|bandwidth|(?:data )?rates?|modulations?)\b", re.I
)
_LEVEL_UNIT = re.compile(r"\W*(?:db[idmw]|m?w)\W*|", re.I)
_AXIS = re.compile(r"\b(?:test |tx )?(?:channels?|ch|freq(?:uency|uencies)?)\b\.?|\b[kmg]hz\b", re.I)
_STUB = re.compile(
    r"(?:(?:tx|test|ul) )?(?:(?P<channel>ch|channels?)(?: no)?|(?:ch(?:annel)? )?freq(?:uency)?)"
)
_CHANNEL_AND_FREQUENCY = re.compile(
    r"(?:ch\.? ?)?([0-9]{1,6}) ?[/(\n] ?([0-9]{3,5}(?:[.,][0-9]+)?) ?(?:mhz)?\)?", re.I
)


class Part(NamedTuple):
    kind: str
    text: str


class Labelled(NamedTuple):
    """`rest` is what the header says without its label."""

    parts: tuple[Part, ...]
    rest: str


@functools.lru_cache(maxsize=1024)
def split_label(title: str) -> Labelled:
    text = tidy(title[:LONGEST]).replace("_", " ")
    text = re.sub(r"(?<=[0-9])-(?=[kmg]hz)", " ", text, flags=re.I)
    parts = tuple(Part(str(each.lastgroup), each[0].strip()) for each in _PART.finditer(text))
    if not parts:
        return Labelled((), title)
    rest = _LEFT_OVER.sub(" ", _PART.sub(" ", text))
    if any(part.kind in ("frequency", "channel") for part in parts):
        rest = _AXIS.sub(" ", rest)
    rest = re.sub(r"[(\[][\s/,]*[)\]]", " ", rest)
    return Labelled(parts, " ".join(rest.split()).strip(" /,:-"))


def is_label(text: str) -> bool:
    """Whether it is a label and no more, but for the unit of the figures under it."""
    parts, rest = split_label(text)
    return bool(parts) and bool(_LEVEL_UNIT.fullmatch(rest))


def is_plain_figure(line: Line, index: int) -> bool:
    return line.at(index).is_figure and not split_label(line.at(index).text).parts


def is_label_row(line: Line) -> bool:
    """Two labels of one kind side by side, and no figures."""
    kinds = [split_label(cell.text).parts[0].kind for cell in line.cells if is_label(cell.text)]
    return len(set(kinds)) < len(kinds) and not any(is_plain_figure(line, index) for index in line.filled)


def with_stub_applied(line: Line) -> Line:
    """`Channel, 1, 6, 11` as `CH 1, CH 6, CH 11`, and a row of frequencies likewise."""
    figures = [at for at in line.filled if line.at(at).is_figure and not _NO_STUB.search(line.at(at).text)]
    stub = max((index for index in line.filled if figures and index < figures[0]), default=None)
    if stub is None or len(figures) < 2:
        return line
    words, unit = words_and_unit(line.at(stub).text)
    if not (found := _STUB.fullmatch(words)):
        return line
    cells = list(line.cells)
    cells[stub] = BLANK
    for index in figures:
        label = as_label(cells[index].text, bool(found["channel"]) and not unit, unit)
        cells[index] = cells[index]._replace(text=label)
    return line._replace(cells=cells)


def as_label(figure: str, is_channel: bool, unit: str = "") -> str:
    if both := _CHANNEL_AND_FREQUENCY.fullmatch(figure):
        return f"CH {both[1]} {both[2]} MHz"
    if not figure[-1].isdigit():
        return figure
    return f"CH {figure}" if is_channel else f"{figure} {unit or 'MHz'}"
