"""The lines among a table's rows that are no rows: subheadings, notes, page footers and repeats.

In doubt a line is a row, and is refused for its missing figures.
"""

import functools
import re
from collections.abc import Collection, Sequence
from enum import IntEnum

from ...quantities.band_names import round_bands
from ...quantities.technologies import plain_words, technology_in
from ..cells.grid import Cell, Line
from ..schema import NUMERIC_KEYS, TableSchema
from ..words import CHAIN, LEVEL
from .labels import split_label
from .table import Table, columns_for

_MARKED = re.compile(
    r"(?:[*†‡※#]+ ?[0-9]?\)?|[¹²³⁴-⁹]+|[(\[]?[0-9a-z][)\]]|[0-9]\.(?= ))"
    r"\W*(?=\S+\s+\S|[^\x00-\u2e7f])",
    re.I,
)
_LABELLED = re.compile(
    r"(?:foot)?notes?\b(?! ?book)|remarks?\b|n\.?b\.?[: ]|comments?\b|source ?:|page [0-9]|legend\b|"
    r"(?:test )?(?:results?|conclusion|verdict|date\b.{0,12}|engineer|site|temperature|humidity) ?:|"
    r"(?:measurement )?uncertainty|"
    r".*\bpage:? [0-9]+ ?(?:of|/) ?[0-9]|(?:test )?report (?:no|number)|fcc id|\W*continued|©|www\.|"
    r".*laborator.*\b(?:ltd|inc|gmbh)\b|- ?[0-9]+ ?-$|(?:test|measur|issu|print|updat)ed (?:on|at|in|with)\b|"
    r"\w+ed by\b|(?:grand )?total\b.*[0-9]|end of\b|[备備]?[注註][:：0-9]|備考|примечани",
    re.I,
)
_OPENING = re.compile(
    r"(?:all|the|these|this|see|refer|each|no|only|for|where|gains|values|figures|powers|data|measured)\s",
    re.I,
)
_VERB = re.compile(r"\b(?:is|are|was|were|must|shall|may|should|needs?|requires?|includes?)\b|\w\w\.$", re.I)
_SUBJECT = re.compile(
    r"(?:\w+ )?(?:gain|power|loss|antennas|tolerance) (?:\w+ )?(?:is|are|was|were|must|incl)", re.I
)
_WORDS_IN_SENTENCE, _WORDS_IN_SPLIT_NOTE, _WORDS_IN_NO_NAME = 3, 6, 12
_GROUP = re.compile(
    r"\b(?:antennas|antennes|dishes|yagis|panels|dipoles|omnis|whips|sectors|patches|monopoles|series|family|"
    r"types|models|products|options|accessories|others?|modes|bands|channels|radios|transmitters|results)\b|"
    r"^(?:table|section|group|part) ?[0-9a-z]\b|:$|^(?:in|out)door$|^(?:in|ex)ternal$"
)
_PART_NUMBER = re.compile(r"\S*[0-9]\S*")
_MODE = re.compile(r"\b(?:ble|le|br|edr)\b")


class Rank(IntEnum):
    """How much of the table a name can stand over: the earlier, the more."""

    TECHNOLOGY = 0
    BAND = 1
    MODE = 2
    OTHER = 3


NOTE, SUBHEADING, REPEAT = "a note", "a subheading", "a repeated title or header"


def rank_of(text: str) -> Rank:
    kinds = {part.kind for part in split_label(text).parts if not re.match("b[tl]", part.text, re.I)}
    if "mode" in kinds or _MODE.search(plain_words(text)):
        return Rank.MODE
    if kinds & {"band", "frequency"} or round_bands(text) or re.search(r"\bbands [0-9]", text, re.I):
        return Rank.BAND
    return Rank.TECHNOLOGY if technology_in(text) or "link" in kinds else Rank.OTHER


class NameColumn:
    """What the rows hold in one column, against which a lone cell there is judged."""

    def __init__(self, rows: Sequence[Line], index: int) -> None:
        self.texts = texts = {line.at(index).text for line in rows} - {""}
        self.has_descriptions = any(re.search(r"[^\W\d]{4}", text) for text in texts)
        self.has_group_words = any(_GROUP.search(plain_words(text)) for text in texts)
        self.ranks = set(map(rank_of, texts))
        self.has_only_codes = all(map(_PART_NUMBER.fullmatch, texts))
        self.has_only_numbers = all(re.fullmatch(r"[-0-9.,~ ]+", text) for text in texts)


def sort_lines(
    table: Table, repeats: Collection[tuple[str, ...]], schema: TableSchema, is_last: bool
) -> tuple[list[Line], list[tuple[Line, str]], list[Line]]:
    """The rows, the other lines with what each is, and the next table's titles. `repeats` head each page."""
    rows, asides, headers = [], [], schema.headers(table.header)
    numeric = columns_for(table.header, NUMERIC_KEYS, schema)
    lines = [line for line in table.rows if any(cell.text.strip("-–— ") for cell in line.cells)]
    full = [line for line in lines if len(line.filled) > 1 and any(line.at(i).is_figure for i in numeric)]
    column = functools.cache(functools.partial(NameColumn, full))
    following, has_notes = iter(full), False
    next_row, headings, run = next(following, None), tuple[str, ...](), list[Line]()
    for line in lines:
        part, first, is_full = "", line.filled[0], line is next_row
        next_row = next(following, None) if is_full else next_row
        is_alone = len(line.filled) == 1 and not (first in numeric and _may_be_value(line.at(first)))
        is_value = first > 0 and first in headers and headers[first].key in schema.figures
        may_head = is_alone and not is_value and (next_row or not is_last)
        if line.texts in repeats:
            part = REPEAT
            run += [line] if is_alone and (headings or run) and rank_of(line.first) is not Rank.OTHER else []
        elif not is_full and _is_note(line, column(first), after_note=has_notes and not next_row):
            part, has_notes = NOTE, True
        elif may_head and _is_subheading(line, next_row, column(first), "gain" in schema.figures):
            part = SUBHEADING
            run.append(line)
        if part:
            asides.append((line, part))
        else:
            headings, run = _under(headings, list(map(str, run))) if run else headings, []
            rows.append(line._replace(headings=headings) if headings else line)
    return rows, asides, run


def _may_be_value(cell: Cell) -> bool:
    """Under "Frequency" or "Gain", a lone "915 MHz" is a row, and "2.4 GHz antennas" is not."""
    is_name = re.search(r"[^\W\d]{4}", cell.text) or round_bands(cell.text)
    return cell.width == 1 and cell.is_figure and not is_name


def _is_note(line: Line, column: NameColumn, after_note: bool) -> bool:
    """`column` is the one that the line starts in."""
    text, filled = str(line), line.filled
    if LEVEL.match(text) or _LABELLED.match(text):
        return not LEVEL.match(text)
    words, is_alone = len(text.split()), len(filled) == 1
    if _MARKED.match(text) and not any(map(_MARKED.match, column.texts)):
        # Commas part a note into several cells, which then stand side by side.
        are_adjacent = filled[-1] - filled[0] == len(filled) - 1
        return is_alone or (are_adjacent and (words >= _WORDS_IN_SPLIT_NOTE or len(line.first) < 4))
    # Where antennas go by their descriptions, a description can read like a sentence.
    has_verb = _VERB.search(text) and (words >= _WORDS_IN_NO_NAME or not column.has_descriptions)
    is_sentence = _OPENING.match(text) or _SUBJECT.match(text) or (after_note and text[0].islower())
    return is_alone and words >= _WORDS_IN_SENTENCE and bool(is_sentence or has_verb)


def _is_subheading(line: Line, following: Line | None, column: NameColumn, is_antenna: bool) -> bool:
    """`following` is the row that it would head. It is None where another header follows."""
    (index,) = line.filled
    cell, rank = line.at(index), rank_of(line.at(index).text)
    is_group = _GROUP.search(plain_words(cell.text)) and not column.has_group_words
    if is_group or (following and not following.at(index).text):
        return True
    is_code = bool(_PART_NUMBER.fullmatch(cell.text)) and rank is Rank.OTHER
    if cell.width > 1 or following is None:
        return not is_code
    if LEVEL.search(cell.text) and re.search(r"\bwith\b", cell.text):  # "WLAN with a 10 dBi antenna"
        return not is_antenna
    if not is_antenna and re.fullmatch(CHAIN, cell.text, re.I):
        return not any(re.fullmatch(CHAIN, text, re.I) for text in column.texts)
    if column.has_only_numbers:
        return bool(re.search(r"[^\W\d]", cell.text))
    if is_antenna:
        rest = split_label(cell.text).rest
        return not rest or (column.has_only_codes and not _PART_NUMBER.search(rest))
    # "LTE" may head "Band 12", but "802.11g" among other such modes has lost its power.
    own, other = technology_in(cell.text), technology_in(following.at(index).text)
    return rank < min(column.ranks) and (not own or other in (None, own))


def _under(headings: tuple[str, ...], run: Sequence[str]) -> tuple[str, ...]:
    """The headings after a `run` of new ones. "802.11n" leaves "5 GHz" standing, and "LTE" does not."""
    rank, technology = rank_of(run[0]), technology_in(run[0])
    wider = [each for each in headings if rank_of(each) < rank < Rank.OTHER]
    return (*(each for each in wider if not technology or technology_in(each) in (None, technology)), *run)
