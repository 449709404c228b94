"""The one place where a header gets its key, its role and its unit."""

import functools
import re
from collections.abc import Callable

from ...quantities.numbers import tidy
from ..layout.labels import split_label
from ..schema import POWER_KEYS, Header, TableSchema
from ..words import LEVEL, LONGEST, spelt, words_and_unit
from .vocabulary import ANTENNA_HEADERS, MODE_HEADERS, UNDERSTOOD, Meaning

_PER_BANDWIDTH = re.compile(r"(?:dbm|w) ?/ ?(?:[0-9]* ?[kmg]?hz|c?m(?![2w]))", re.I)
_TOLERANCE = re.compile(r"[(\[,]? ?± ?([0-9]+(?:[.,][0-9]+)?) ?(dB[mi]?\b|%)?", re.I)


def _classify(meanings: tuple[Meaning, ...], text: str) -> Header:
    title = " ".join(text.split())
    if len(text) > LONGEST or LEVEL.match(text):
        return Header(title, "")
    # "Power (dBm) ±1 dB" gives its cells a tolerance, and "dB" is not their unit.
    found = _TOLERANCE.search(tidy(text)) if not re.search(r"incl|\bwith\b|\btol", text, re.I) else None
    rest = tidy(text).replace(found[0], " ") if found else text
    words, unit = words_and_unit(rest)
    unit = unit or (words_and_unit(text)[1] if found else "")
    for meaning in meanings if (words or unit) and not _PER_BANDWIDTH.search(spelt(text)) else ():
        if re.search(meaning.words, words) and re.fullmatch(meaning.unit, unit.lower()):
            known = f"{UNDERSTOOD.get(meaning.key, '')}|{UNDERSTOOD['']}"
            unlabelled = words_and_unit(split_label(rest).rest)[0]
            left_over = " ".join(re.sub(rf"\b(?:{known})\b", " ", unlabelled).split())
            tolerance = f"±{found[1]} {'%' if found[2] == '%' else 'dB'}" if found else ""
            return Header(title, unit, meaning.key, meaning.role, left_over, tolerance)
    return Header(title, unit)


def _reader(meanings: tuple[Meaning, ...]) -> tuple[tuple[str, ...], Callable[[str], Header]]:
    keys = tuple(dict.fromkeys(meaning.key for meaning in meanings if meaning.key))
    return keys, functools.lru_cache(maxsize=4096)(functools.partial(_classify, meanings))


ANTENNA_LIST = TableSchema("antenna list", "antennas", *_reader(ANTENNA_HEADERS), ("gain",), "dBi")
_POWERS, _TUNING = (*POWER_KEYS, "measured_exposure"), ("frequency", "channel")
POWER_TABLE = TableSchema("power table", "modes", *_reader(MODE_HEADERS), _POWERS, "dBm", _TUNING)
# Where the transmitter gives the power, a table may hold no more than a gain for each band.
GAIN_TABLE = POWER_TABLE._replace(also_needs=(*_TUNING, "gain", "duty_cycle", "cable_loss"))
