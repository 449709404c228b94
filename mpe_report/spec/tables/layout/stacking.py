"""A header that is written on several lines, as "Gain" is over "Peak" and "Average"."""

import re
from collections import Counter

from ..cells.grid import BLANK, Cell, Line, origins_of
from ..schema import NUMERIC_KEYS, POWER_KEYS, Header, TableSchema
from ..words import CHAIN, is_called, stem, words_and_unit
from .labels import as_label, is_label, split_label, with_stub_applied

_QUALIFIER = re.compile(
    r"(?:(?:peak|pk|max|maximum|min|minimum|avg|av|ave|average|typ|typical|nominal|low|lower|mid|high|upper|"
    r"start|stop|from|to|target|measured|meas|tune ?up|tolerance|limit|total|sum|horizontal|vertical|h|v|pol|"
    r"burst|frame|tx|rx|transmit|receive|conducted|eirp|erp|main|aux|reading|siso|mimo|"
    rf"{CHAIN}(?: [0-9a-d])*)(?: |$))*"
)
_FILLER = re.compile(r"[-–—/]+|units?:?", re.I)
_OWN_HEADER = re.compile(r"swr|verdict|result|pass|remark|note|comment|status|rate|^tb[acd]$|^n a$")
_KINDS_OF_POWER = ("power_per_chain", "eirp", "erp")
_ENOUGH = 2
_LEAST_FREQUENCY = 100  # no gain or power in decibels is as high


def stacked(lines: list[Line], schema: TableSchema) -> tuple[Line, int]:
    """The header that starts on the first of `lines`, and how many of them it takes."""
    header, count = with_stub_applied(lines[0]), 1
    while count < len(lines) and (joined := _joined(header, with_stub_applied(lines[count]), schema)):
        header, count = joined, count + 1
    return header, count


def _joined(header: Line, below: Line, schema: TableSchema) -> Line | None:
    """None unless it is plain that `below` is no row, since a row must never be swallowed."""
    headers = schema.headers(header)
    written = map(below.at, range(max(len(header.cells), len(below.cells))))
    lowers = [BLANK if cell.is_merged or _FILLER.fullmatch(cell.text) else cell for cell in written]
    spans = _spans(header, lowers)
    widths = Counter(span for span, lower in zip(spans, lowers, strict=True) if lower.text)
    texts = [lower.text for lower in lowers if lower.text]
    # With no name beside them, and each another word, they are no row.
    is_under_one_header = len(widths) == 1 and len(set(texts)) == len(texts) and 0 not in widths
    cells, evidence = [], 0
    for index, (span, cell) in enumerate(zip(spans, lowers, strict=True)):
        upper, above, lower = header.at(index), header.at(span), cell.text
        is_spanned = widths[span] > 1
        if lower and is_spanned and cell.is_figure and not is_label(lower):
            lower = _as_label(lower, above.text)
        weight = _weight(above.text, headers.get(span), lower, is_spanned, schema) if lower else None
        is_unknown = weight is None and is_spanned and not schema.header(lower)
        if is_unknown and _is_subcolumn(cell, lowers[span], headers.get(span)):
            weight = int(is_under_one_header)
        if weight is not None and above.text:
            # One "max" or "2.4 GHz" beside other words could be a row.
            evidence += weight * (_ENOUGH if len(below.texts) == 1 else 1)
            unit = words_and_unit(lower)[1] and re.escape(words_and_unit(above.text)[1])  # the lower counts
            upper = above._replace(text=re.sub(rf"[(\[]?\b{unit}\b[)\]]?", "", above.text)) if unit else above
        elif lower and (cell.is_figure or (index in headers and headers[index].key in NUMERIC_KEYS)):
            if not (is_label(lower) and not upper.text):
                return None
            evidence += 1
        origins = origins_of((header.at(index), upper, cell))
        cells.append(Cell(f"{upper.text} {lower}".strip(), origins, veil=cell.veil if lower else upper.veil))
    return Line(header.where, cells) if evidence >= _ENOUGH else None


def _is_subcolumn(cell: Cell, first: Cell, upper: Header | None) -> bool:
    """Beside "Peak" under "Gain (dBi)", a word that means nothing here still heads a column of gains."""
    if not (upper and upper.key in ("gain", *POWER_KEYS) and stem(first.text) and stem(cell.text)):
        return False
    words, unit = words_and_unit(cell.text)
    return not (unit or cell.is_figure or _OWN_HEADER.search(words))


def _spans(header: Line, lowers: list[Cell]) -> list[int]:
    """For each column, the one whose header stands over it. A merged header is saved in its first alone."""
    spans: list[int] = []
    start, has_gap = 0, False
    for index, lower in enumerate(lowers):
        start, has_gap = (index, False) if header.at(index).text else (start, has_gap or not lower.text)
        width = header.at(start).width
        # A label that is itself merged across leaves a gap before the next.
        is_reached = index < start + width if width > 1 else not has_gap or is_label(lower.text)
        spans.append(start if lower.text and is_reached else index)
    return spans


def _weight(
    upper: str, meaning: Header | None, lower: str, is_spanned: bool, schema: TableSchema
) -> int | None:
    """How strongly `lower` shows itself to be part of a header. It is None if it does not qualify `upper`."""
    key = meaning.key if meaning else None
    if any(is_called(f"{upper} {lower}", name) and not is_called(upper, name) for _, name in schema.named):
        return _ENOUGH
    parts, rest = split_label(lower)
    words, unit = words_and_unit(rest)
    is_under_label = is_label(upper) and (is_spanned or not key)
    if parts and not words:
        if key == "frequency" and not is_spanned and any(part.kind != "position" for part in parts):
            return None
        return int(key in NUMERIC_KEYS or is_under_label or is_spanned)
    if not (words or unit) or Cell(rest).is_figure:
        return None
    if _QUALIFIER.fullmatch(words):
        return (key in NUMERIC_KEYS or is_under_label) * (_ENOUGH if unit else 1)
    named = schema.header(rest)
    if named and named.key == "power" and key in _KINDS_OF_POWER and len(upper.split()) <= 2:
        return _ENOUGH
    is_own = named and named.key in NUMERIC_KEYS and (is_under_label or (is_spanned and key == named.key))
    return 1 if is_own else None


def _as_label(figure: str, upper: str) -> str:
    """A bare number is a label where the header over it says of what, or where it is too high for a level."""
    words, unit = words_and_unit(upper)
    is_channel, is_frequency = bool(re.search(r"\bch(?:annels?)?\b", words)), "freq" in words
    hertz = re.search(r"\b[kmg]hz\b", upper, re.I)
    whole = re.match(r"[0-9]+", figure)
    is_high = bool(whole and int(whole[0][:9]) >= _LEAST_FREQUENCY)
    if is_channel or is_frequency or (hertz and is_high) or (is_high and unit.lower().startswith("db")):
        is_wifi_number = bool(whole and int(whole[0][:9]) < 2 * _LEAST_FREQUENCY + 34)
        is_number = is_wifi_number if is_channel == (is_frequency or bool(hertz)) else is_channel
        return as_label(figure, is_number, hertz[0] if hertz else "")
    return figure
