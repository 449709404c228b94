"""Whether a text says more than the rows that it speaks of."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ....dipole import DIPOLE_DBI
from ..headers.harmless import harmless_kind
from ..headers.vocabulary import UNDERSTOOD
from ..schema import NUMERIC_KEYS, POWER_KEYS, Role
from ..words import words_and_unit
from .columns import Column
from .levels import RESTATED_DB, ROUNDING_DB, decibels
from .section import Section
from .statements import Figure, figures_in, lower_case, sort_of, units_in

_BANDWIDTH = re.compile(r"1\.4|[1-58]|[1-4]5|[1-9]0|100|160|320")
EVALUATED = NUMERIC_KEYS - {"diameter", "feed_diameter", "efficiency"}  # those count only for a dish
_SAME_BAND = 1.2
_INCLUDED = r"^(?!.*\b(?:not|excl\w*|without)\b).*\b(?:includ|already|compensat|entered|into account)|log"
_NOT_DENIED = r"^(?!.*(?:\b(?:no|not|non|cannot|never|none|off|false|disabled|prohibited|voids?)\b|n't)).*"
_ERP = r"\berp\b"
_FORMULA = r"=.*[a-z]{3}.*[-+*×/]|=.*log"
_EXCLUDING = r"\b(?:exclud\w*|excl|without|not includ\w*\b(?! in\b)|before|plus|add)\b.*\b"
_CABLE = r"\b(?:cables?|coax\w*|feeder|pigtail|jumper|lengths|loss(?:es)?)\b"
# Words by which a figure holds only sometimes.
_HEDGE = (
    r"\b(?:option|may\b|can\b|could|might|if\b|when|unless|except|during|without|depend|var[iy]|assum|est\b|"
    r"estimat|default|adjust|configurable|remov|detach|separate|accessor|direct(?:ly)?\b|longest|short|up to|"
    r"recommend|(?:customer|user|installer).(?!must|shall)|only (?:for|with|in)|per (?:hour|day))"
)
# Any sentence on the cable or the duty cycle casts doubt on it, unless it describes it or says it is fixed.
_NOT_FIXED = (
    r"^(?=.*\b(?:is|are|was|were)\b)(?!.*(?:\b0 ?(?:[mc]?m|ft|in)\b|[a-z]-?0|\b(?:must|required|permanent|"
    r"fixed|integral|attached|minimum|least|declared|measured|inherent|limited|source.based|worst|max)))"
)
# Words by which there is more than was written.
_MORE = (
    r"\b(?:higher|greater|increas|rais|twice|additional|extra\b|reduced(?! by)|lowered|backed|"
    r"adjustable|provisional|preliminary|placeholder|estimate|outdated|incorrect|too low|low\w* power sett)"
)


class Objection(NamedTuple):
    """With a `key`, it falls away if the mode's own figure for that key comes to `level`.

    It casts doubt on the figures that it would `undo`. A note that `redefines` a column has no safe reading.
    """

    key: str = ""
    level: float = 0
    undo: tuple[str, ...] = ()
    redefines: bool = False
    is_unread: bool = True


UNREAD, WITHDRAWN, _REDEFINES = Objection(), Objection("withdrawn"), Objection(redefines=True)
_UNDO = {key: Objection(undo=(key,), is_unread=False) for key in ("cable_loss", "duty_cycle", "gain")}
_RADIATED = Objection(undo=("gain", "cable_loss"))
_CONDUCTED, _ANY = ("power", "measured"), ("gain", *POWER_KEYS)

# Words of the trade, and the keys on whose columns they bear.
_TERMS = {
    (("gain",), _REDEFINES): r"\b(?:average|avg|mean|minimum) (?:\w+ )?gain|\b(?:per|each) (?:element|bay)|"
    rf"\bgains?\b.*\b(?:average|avg|mean|minimum)\b|{_EXCLUDING}(?:gain|tolerance|reflector|amplifier)",
    (("gain",), UNREAD): r"^(?:remark|comment|note)s? (?:average|(?:\w+ )?minimum$)|element gain",
    (("gain",), _UNDO["gain"]): r"\bgains?\b.*\b(?:body|tissue|phantom|relative|normali[sz]ed)",
    (_CONDUCTED, _REDEFINES): rf"power.*\b(?:per|each) antenna|{_EXCLUDING}(?:tolerance|tune.?up)|"
    r"(?:\b(?:per|each|single|one) |/)(?:tx |rf |antenna |transmit )?(?:chain|port|carrier|path)",
    (_CONDUCTED, _RADIATED): r"^(?!.*(?:limit|exceed)).*\b(?:ei?rp|radiated|trp|ota|over.the.air)\b",
    (POWER_KEYS, UNREAD): rf"{_EXCLUDING}(?:loss|attenuat|offset|correction|factor|amplif|pa\b)|uncorrected|"
    r"\bone of (?:the )?(?:0|two|three|four) (?:tx|transmit|chain|port|path|sector|radio|output)|"
    r"(?:loss|attenuat|offset|factor|tolerance|array gain).*\b(?:not (?:incl|comp|corr|appl)|excl|be added)|"
    r"\braw\b|^(?!.*\b(?:includ|compensat|correct|entered|offset|account)).*\bthrough\b.*(?:attenuator|pad)|"
    rf"{_NOT_DENIED}(?:simultaneous|concurrent|at the same time|carrier aggregation)",
    (("gain", *_CONDUCTED), UNREAD): r"(?:gain|power|w)\)? [x×] ?[0-9]|(?:in dbm ?/|per) ?[0-9]* ?[km]hz|"
    r"gains? (?:are|is) (?:in )?numeric|relative to a (?:\S+ )?dipole",
    (("eirp",), UNREAD): _ERP,
    (("eirp", "erp"), UNREAD): r"\bconducted\b",
    (_CONDUCTED, UNREAD): r"^(?!.*\b(?:output|and|limit)\b).*(?:spectral density|\bpsd\b|spurious)",
    (POWER_KEYS, _UNDO["duty_cycle"]): r"\b(?:time|frame|source)\W*(?:based\W*)?av|"
    r"^(?=.*duty).*(?:includ|correct|already)|averaged? over",
    (
        ("duty_cycle",),
        _UNDO["duty_cycle"],
    ): rf"continuous|constantly|all the time|always on|{_NOT_FIXED}.*duty|"
    rf"^(?=\*|.*duty).*(?:{_HEDGE}|\b(?:test|typical|average|normal))",
    (POWER_KEYS, _UNDO["cable_loss"]): rf"\b(?:at|into) (?:the )?antenna\b(?! port| conn| term)|"
    rf"power.*\bafter\b.*{_CABLE}",
    (("cable_loss",), _UNDO["cable_loss"]): r"\bnet gain|(?:db ?/|\bper) ?[0-9]* ?(?:m|met\w+|f\w*t)\b|"
    rf"^(?=\*|.*{_CABLE}).*{_HEDGE}|extension|^(?:return|mismatch)$|{_NOT_FIXED}.*{_CABLE}|"
    rf"^(?=.*{_CABLE}).*\b(?:incl|net\b|max|test|not?\b|none|already)",
    (_ANY, UNREAD): rf"{_NOT_DENIED}(?:amplif|\bstack|\bboost\b|turbo|double[ds]\b|hpue|phased|"
    r"combiner|divider|\b(?:with|external) (?:\w+ )?(?:pa|fem|booster|reflector)\b|"
    r"\b0 ?(?:carriers|bays|radios)\b)|[x×] ?0 antennas|^(?=.*\b(?:gain|power|ei?rp|peak|figure|value)s?\b)"
    rf"(?!.*(?:equal or|worst|reported|limit))(?:{_NOT_DENIED}{_MORE}|.*\bnot (?:yet|final))",
    (_ANY, Objection("chains", 3)): rf"{_NOT_DENIED}(?:beam.?form|txbf|(?:array|directional) gain)",
    (_ANY, WITHDRAWN): rf"{_NOT_DENIED}(?:withdrawn|obsolete|discontinued|superseded|replaced by|\beol\b)|"
    r"(?<!are )\b(?:not|no longer) (?:approved|allowed|permitted|certified|sold|for use|use)\b|revoked|"
    r"\b(?:approved|certified|allowed|permitted|active|valid|in use)\W+(?:no?|false|non|✗|✘)$|end.of.life|"
    r"unapproved|^status (?:removed|deleted|cancell?ed|retir|rejected|expired|inactive|not used)",
}


class Scope:
    """Some rows, each as its section and its number there."""

    def __init__(self, rows: Sequence[tuple[Section, int]]) -> None:
        self.rows = rows
        self._sections = list(dict.fromkeys(section for section, _ in rows))
        self._columns = {key: column for each in self._sections for key, column in each.columns.items()}
        self._has_modes = self._sections[0].has_modes

    def to_text(self, words: str, title: str = "") -> list[Objection]:
        return [*self.to_figures(words), *self.to_words(words, title), *self.to_units(words)]

    def to_words(self, words: str, title: str = "") -> Iterator[Objection]:
        """Words of the trade that no header but their `title` says too. A doubt of a loss always stands."""
        for term, keys, objection in _terms_in(re.sub("[0-9]+", "0", words)):  # for the cache
            said = [each for each in self._titles if each != title and keys != objection.undo]
            pattern = f"{term}|conducted" if objection is _RADIATED else term
            if self._columns.keys() & keys and not any(re.search(pattern, each) for each in said):
                is_erp = objection is _RADIATED and re.search(_ERP, words)
                yield objection._replace(level=DIPOLE_DBI) if is_erp else objection
        if re.match("remark|comment|note|condition|cable", title):
            yield from self.to_hedges(words)

    def to_hedges(self, words: str) -> list[Objection]:
        keys = self._columns.keys() & {"cable_loss", "duty_cycle"}
        return [_UNDO[key] for key in sorted(keys) if re.search(_HEDGE, words)]

    def to_units(self, words: str) -> Iterator[Objection]:
        """A unit that stands alone, as in "gains are in dBd", must be one that a header gives."""
        for unit in () if re.search("=|2[.,]1[45]", words) else units_in(words):
            sort, used = sort_of(unit), [sort_of(each.unit.lower()) for each in self._columns.values()]
            is_said = unit in units_in(" ".join(self._titles))
            if sort in ("gain", "power") and sort in used and not (is_said or harmless_kind(words, sort)):
                yield _REDEFINES

    def to_figures(self, words: str, title: str = "") -> Iterator[Objection]:
        """`title` is the header over `words`, which speaks only of figures in its own sort of unit."""
        for figure in figures_in(words, "dbm" if self._has_modes else "dbi"):
            sort, level, own = figure.sort, figure.high, map(sort_of, units_in(title))
            is_own = next(own, "" if "(" in title else sort) == sort
            about = f"{title} {figure.context}" if is_own else figure.context
            radiated = sort == "power" and "eirp" not in self._columns and re.search(r"\bei?rp\b", about)
            is_harmless = harmless_kind(about, sort) or self._is_common(figure, words)
            if is_harmless or (not radiated and self._covers(figure)):
                continue
            if radiated:
                yield Objection("eirp", level + DIPOLE_DBI * bool(re.search(_ERP, about)))
            elif "toleran" in about and sort in ("decibels", "share"):
                rise = level if sort == "decibels" else decibels(1 + 10 ** (level / 10))
                if not any(each.role is Role.TUNE_UP_LIMIT for each in self._columns.values()):
                    yield Objection("tolerance", rise, redefines=sort == "decibels" and not self._has_modes)
            elif sort == "decibels":
                undo = ("cable_loss",) if "loss" in about else ()
                yield Objection(undo=undo, redefines=bool(re.search(r"\b(?:add|plus)\b.*[0-9] ?db\b", words)))
            else:
                yield Objection("duty_cycle" if sort == "share" else sort, level)

    def _is_common(self, figure: Figure, words: str) -> bool:
        """A bandwidth, a constant, a correction that is already made, a result, or an antenna's rating."""
        if figure.sort == "frequency":
            return figure.high < 1 or (self._has_modes and bool(_BANDWIDTH.fullmatch(f"{figure.low:g}")))
        if figure.sort in ("gain", "decibels") and abs(figure.high - DIPOLE_DBI) < 0.02 and "=" in words:
            return True
        if figure.sort == "gain":  # 47 CFR 15.247(b)(4) compares each gain with 6 dBi
            return figure.high == 6 and bool(re.search(r"[<>≤]|than|exceed|below|above", figure.context))
        if figure.sort == "decibels":
            return not figure.high or bool(re.search(_INCLUDED, words))
        is_rating = not (self._has_modes or "db" in figure.unit or "toleran" in figure.context)
        return is_rating or figure.unit.endswith("m2")

    def _covers(self, figure: Figure) -> bool:
        """Whether the figure is one that is used, or is under that of every row."""
        rows, (sort, low, high, *_) = self._used[figure.sort], figure
        used = [each for row in rows for each in row]
        if sort == "frequency":
            return not used or any(u.low <= high * _SAME_BAND and low <= u.high * _SAME_BAND for u in used)
        is_under = len(rows) == len(self.rows) and all(high <= each.high + RESTATED_DB for each in used)
        return (is_under and sort != "decibels") or any(abs(u.high - high) <= ROUNDING_DB for u in used)

    @cached_property
    def _titles(self) -> list[str]:
        return [lower_case(cell.text) for each in self._sections for cell in each.table.header.cells]

    @cached_property
    def _used(self) -> dict[str, list[list[Figure]]]:
        used = defaultdict(list)
        for section, row in self.rows:
            cells = (each.values[row] for key, each in section.columns.items() if key in EVALUATED)
            texts = [re.sub(r"(?<=[0-9])(?=\s*(?:$|[;@(\n]|, ))", f" {c.unit}", c.text) for c in cells if c]
            figures = list(figures_in(lower_case("; ".join([section.table.rows[row].label, *texts]))))
            for sort in {each.sort for each in figures}:
                used[sort].append([each for each in figures if each.sort == sort])
        return used


def header_objections(column: Column) -> list[Objection]:
    """A gain or a power is what its key says only if each word of its header is understood."""
    words = words_and_unit(column.title)[0] if column.key in POWER_KEYS else column.left_over
    terms = _terms_in(f"{column.key} {words.replace('per carrier', '')}") if words else []
    known = [objection for _, keys, objection in terms if column.key in keys and keys != _ANY]
    return known or [UNREAD] * bool(column.left_over and column.key in _ANY and column.key in UNDERSTOOD)


@functools.lru_cache(maxsize=1024)
def _terms_in(words: str) -> list[tuple[str, tuple[str, ...], Objection]]:
    """A formula says how one figure follows from others, and changes none."""
    clauses = [each for each in re.split(r"[;.] ", words) if not re.search(_FORMULA, each)]
    return [(term, *use) for use, term in _TERMS.items() if any(re.search(term, each) for each in clauses)]
