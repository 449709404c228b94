"""A table as text: CSV with any separator, Markdown, or columns that were pasted from a PDF."""

import contextlib
import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from ... import limits
from ...problems import Invalid, Where
from ..ledger import Position
from .grid import BLANK, HEADER_WITHIN, MOST_LINES, NAMES_TWO_COLUMNS, Cell, Line, Sheet

_SEPARATORS = "\t;,|"
_UNSPLIT_ROW = re.compile(r"[^0-9\s] *[\t;,|] *[-+]?[0-9][0-9.,]* ?db[idm]", re.I)
_SAMPLE_CHARACTERS = 100_000
_BLANK_OR_RULED = re.compile(r"\s*(?:(?::-|[-=_+]{3})[-=_+:\s]*|```\w*)?")
_SPACED_CELL = re.compile(r"\S+(?: \S+)*")
_UNIT = r"(?:db[idm]?|[kmg]hz|m?w|%)(?!\S)"
# Where one space parts the cells: a header with its qualifiers and unit, or a figure with its range and unit.
_HEADER_WORDS = re.compile(
    r"(?:(?:peak|max\.?|maximum|antenna|cable|part|tune-up|conducted|output|target|duty|measured) )*\S+"
    r"(?: (?:no\.|number|range|name|power)(?!\S))*(?: [(\[][^)\]]*[)\]])?",
    re.I,
)
_ROW_WORDS = re.compile(rf"\S+(?:(?<=[0-9]) (?:[-–~±]|to) [0-9]\S*| ±\S+| {_UNIT})*", re.I)

_Row = tuple[Where, list[str]]
Scorer = Callable[[Line], int]


def read_text(text: str, file: str, header_score: Scorer) -> Sheet:
    """The separator is the one that makes the best header."""
    if declared := re.match(r'"?sep=([^"\n ])"?[;,\t ]*(?=\n)', text, re.I):
        rows = _separated(text[declared.end() :], file, declared[1])
    else:
        # If none splits the header there is one column, and with the tab a comma stays a decimal comma.
        sample = text.lstrip("\n")[:_SAMPLE_CHARACTERS]
        scores = {each: _score(_separated(sample, file, each), header_score) for each in _SEPARATORS}
        best = max(scores, key=scores.__getitem__)
        spaced = _spaced(text, file, header_score) if scores[best][1] < 2 else None
        rows = spaced or _separated(text, file, best)
    kept = list(islice(rows, MOST_LINES + 1))
    is_too_long = len(kept) > MOST_LINES
    return Sheet([_line(*row) for row in kept[: HEADER_WITHIN if is_too_long else None]], is_too_long)


def _score(rows: Iterator[_Row], header_score: Scorer) -> tuple[int, int]:
    """With no header, it is whether most rows are split. A row that was left unsplit is no header."""
    best, splits = (0, 0), 0
    with contextlib.suppress(Invalid):
        for where, texts in islice(rows, HEADER_WITHIN):
            score = 0 if any(map(_UNSPLIT_ROW.search, texts)) else header_score(_line(where, texts))
            best, splits = max(best, (score, len(texts))), splits + (1 if len(texts) > 1 else -1)
    return best if best[0] else (0, splits >= 0 and best[1] > 1)


def _separated(text: str, file: str, separator: str) -> Iterator[_Row]:
    edge = re.escape(separator)
    text = re.sub(rf'" +(?={edge}|\n|$)', '"', text)
    if separator == "|" and re.search(r"^\| ?:?--", text, re.M):  # Markdown opens each row with a bar
        text = re.sub(r"^ *\|", "", text, flags=re.M)
    if separator == "|":
        text = re.sub(r"\*\*(\S[^|*\n]*)\*\*|`([^|`\n]*)`", r"\1\2", text).replace("<br>", " ")
    # A cell that is one quotation mark is a ditto mark, unless another mark of its line opens a cell.
    if not re.search(rf'(?:^|{edge}) *"[^{edge}\n]', text, re.M):
        text = re.sub(rf'(^|{edge}) *"(?={edge}|$)', r"\1〃", text, flags=re.M)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    start = 1
    try:
        for texts in reader:
            if any(texts) and not _BLANK_OR_RULED.fullmatch("".join(texts)):
                kept, beyond = texts[: limits.TABLE_COLUMNS], texts[limits.TABLE_COLUMNS :]
                kept += islice(filter(str.strip, beyond), 1)  # one too many is enough to refuse the table
                yield Where(file, start), kept
            start = reader.line_num + 1
    except csv.Error:
        advice = "Close each quotation mark where its cell ends, or remove it."
        raise Invalid(f"a cell in this row does not end. {advice}", Where(file, start)) from None


def _spaced(text: str, file: str, header_score: Scorer) -> Iterator[_Row] | None:
    """None unless spaces part a header, and a row of figures under it, into as many cells."""
    lines = [(Where(file, at), line) for at, line in enumerate(text.split("\n"), 1) if line.strip(" -=_+")]
    for in_header, in_row in ((_SPACED_CELL, _SPACED_CELL), (_HEADER_WORDS, _ROW_WORDS)):
        for at, (where, line) in enumerate(lines[:HEADER_WITHIN]):
            header = list(in_header.finditer(line[: limits.TABLE_COLUMNS * 10]))
            titles = [each[0] for each in header]
            below = (_under(header, row, in_row) for _, row in lines[at + 1 : at + 4])
            fits = (len(row) == len(titles) and any(Cell(each).is_figure for each in row) for row in below)
            if len(titles) > 1 and header_score(_line(where, titles)) >= NAMES_TWO_COLUMNS and any(fits):
                rest = [(n, titles if row == line else _under(header, row, in_row)) for n, row in lines[at:]]
                return iter([(n, [row]) for n, row in lines[:at]] + rest)
    return None


def _under(header: list[re.Match[str]], line: str, pattern: re.Pattern[str]) -> list[str]:
    """A line's cells. Where some are blank, each stands in the column whose header it is lined up with."""
    found = list(islice(pattern.finditer(line), limits.TABLE_COLUMNS + 1))
    texts = [each[0] for each in found]
    if pattern is _ROW_WORDS:
        return texts if len(texts) == len(header) and any(Cell(each).is_figure for each in texts) else [line]
    over = [[i for i, h in enumerate(header) if h.start() < c.end() and c.start() < h.end()] for c in found]
    placed = {place[0]: text for place, text in zip(over, texts, strict=True) if len(place) == 1}
    is_lined_up = 1 < len(placed) == len(texts) < len(header)
    return [placed.get(index, "") for index in range(len(header))] if is_lined_up else texts


def _line(where: Where, texts: list[str]) -> Line:
    return Line(where, [_cell(text, Position(None, where.line or 0, at)) for at, text in enumerate(texts)])


def _cell(text: str, position: Position) -> Cell:
    """Without the marks that keep Excel from reading text as a number: ="0600" and '0600."""
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1].strip()
    elif text.startswith("'") and re.fullmatch(r"'[-+0-9][^']*", text):
        text = text[1:]
    return Cell(text, (position,)) if text else BLANK
