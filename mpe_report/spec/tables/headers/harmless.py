"""The kinds of thing that cannot bear on exposure, in a header or in a sentence."""

import functools
import re
from typing import NamedTuple


class Harmless(NamedTuple):
    """`units` are the sorts of figure that belong to it. "12 dBi" under "Price" is not a price."""

    name: str
    words: str
    units: tuple[str, ...] = ()


_KINDS = (
    Harmless(
        "a limit",
        r"(?<!up )(?<!upper )limits?|margins?|thresholds?|allow(?:ed|able)|permi(?:tted|ssible)|exempt\w*|pth|exclusion",
        ("power", "decibels", "share", "field", "frequency"),
    ),
    Harmless(
        "of the receiver",
        r"rx|receiv\w+|sensitivity|gps|gnss|glonass|galileo|lna|noise|rssi",
        ("gain", "power", "decibels", "frequency"),
    ),
    Harmless(
        "a rating",
        r"input power|power (?:input|rating|capacity)|max\w* input|handling|consumption|supply|poe|dissipation",
        ("power",),
    ),
    Harmless(
        "a setting",
        r"(?<!gain )settings?|set|index|class|reduction|back ?off|mpr|psd|spectral|spurious|harmonics?",
        ("power", "decibels"),
    ),
    Harmless(
        "a property of the antenna",
        r"v?swr|return|s ?11|isolation|front|f b|fb|xpd|cross|axial|side ?lobes?|beam ?widths?|[hv]pbw|efficiency|"
        r"ripple|flatness|pim|intermod\w*|path loss|polari[sz]ation loss",
        ("decibels", "share"),
    ),
    Harmless(
        "a property of the signal",
        r"band ?widths?|[oe]?bw|spacing|separation|deviation|freq\w* (?:tol|err|stab|off)\w*|papr|par|evm|scs|[rv]bw|"
        r"uncertainty|humidity|rh",
        ("decibels", "share", "frequency"),
    ),
    Harmless(
        "a result",
        r"results?|verdict|pass|ratio|density|mpe|sar|pd|compl[iy]\w+|calculated",
        ("share", "field"),
    ),
    Harmless(
        "a size",
        r"size|length|width|height|depth|dim\w*|dia\w*|weight|mass|distance|range|radius|tilt|azimuth|elevation|wind",
    ),
    Harmless(
        "a price or a date", r"price|cost|msrp|qty|quantity|moq|stock|date|year|time|period|warranty|lead"
    ),
    Harmless(
        "a reference",
        r"no|nr|num|number|item|id|ref|reference|code|sku|ean|upc|serial|rev|revision|version|issue|page|sheet|table|"
        r"fig\w*|plot|clause|section|rule|part|report|notes?|remarks?|tel|phone|fax|project|job|order|sample|config\w*",
    ),
    Harmless(
        "a condition of the test",
        r"impedance|ohms?|temp\w*|volt\w*|current|pressure|ip|(?:data|bit|symbol) ?rate|rate|mcs|rb|ru|tones?|sf|dr|"
        r"slots?|packet|modulation|ch|channels?|[eu]?arfcn|bands?|elements|ports?|connectors?|nss|preamble|prf",
    ),
)
# With one of these, "No. of antennas" is no reference and "Cable loss at this length" no size.
_TRADE = re.compile(
    r"\b(?:gain|power|loss|factor|duty|antennas|tx|chains|carriers|transmitters|bays|stack\w*)\b"
)


@functools.lru_cache(maxsize=4096)
def harmless_kind(words: str, sort: str = "") -> Harmless | None:
    """The kind that `words` name, of those to which a figure of this `sort` belongs."""
    for kind in _KINDS:
        is_own = sort in kind.units if sort else kind.units or not _TRADE.search(words)
        if is_own and re.search(rf"\b(?:{kind.words})\b", re.sub(r"\W+", " ", words)):
            return kind
    return None
