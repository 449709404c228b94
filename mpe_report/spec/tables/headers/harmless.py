"""The kinds of thing that cannot bear on exposure, in a header or in a sentence."""

import functools
import re

# Each kind's words, and the sorts of figure that belong to it: "12 dBi" under "Price" is not a price.
_KINDS = {
    "a limit": (
        r"(?<!up )(?<!upper )limits?|(?<!tion )(?<!up )margins?|thresholds?|allow(?:ed|able)|"
        r"permi(?:tted|ssible)|exempt\w*|not exceed",
        "power decibels share field frequency",
    ),
    "of the receiver": (
        r"sensitivity|lna|noise|rssi|^(?!.*\b(?:tx|transmit|lte|wi ?fi|wlan|cell|combo)).*\b(?:rx|receiv\w+|"
        "gps|gnss)",
        "gain power decibels frequency",
    ),
    "a rating": (r"input power|power (?:input|rating)|max\w* input|handling|consumption|supply|poe", "power"),
    "a setting": (r"(?<!gain )(?<!max )settings?|^set(?! to)|set$|reduction|back ?off|mpr", "power decibels"),
    "of the test equipment": (r"analy[sz]er|meter|sensor|generator|chamber|cal\w*", "frequency"),
    "a class": ("class|index", "decibels"),
    "no wanted power": ("psd|spectral|spurious|harmonics?|pth|pim|intermodulation", "power decibels"),
    "a property of the antenna": (
        r"v?swr|return|s ?11|isolation|front|f ?b|xpd|cross|axial|side ?lobes?|beam ?widths?|[hv]pbw|"
        r"efficiency|ripple|flatness|polari[sz]ation loss|ecc|xpi|suppression|rejection",
        "decibels share",
    ),
    "a property of the signal": (
        r"band ?widths?|[oerv]?bw|spacing|separation|freq\w* (?:tol|err|stab|off)\w*|pap?r|evm|"
        "scs|prf",
        "decibels share frequency",
    ),
    "a deviation": ("deviation", "share frequency"),
    "a result": (r"results?|verdict|pass|ratio|density|mpe|sar|pd|compl[iy]\w+|calculated", "share field"),
    "a condition of the test": ("uncertainty|humidity|rh", "decibels share"),
    "a size": (r"size|\w*length|width|height|depth|di[am]\w*|weight|distance|range|radius|\w*tilt|wind", ""),
    "a price or date": ("price|cost|msrp|qty|quantity|pcs|moq|stock|date|year|time|period|warranty|lead", ""),
    "a reference": (
        r"(?:no|nr|num|number)(?! of)|item|id|ref|reference|code|sku|serial|rev|revision|version|issue|page|"
        r"sheet|table|fig\w*|plot|clause|section|rule|part|report|notes?|tel|phone|fax|project|job|sample",
        "",
    ),
    "a detail": (
        r"impedance|ohms?|temp\w*|volt\w*|current|pressure|ip|\w*rate|mcs|rb|ru|tones?|sf|slots?|packet|"
        r"modulation|ch|channels?|[eu]?arfcn|bands?|elements|ports?|connectors?|nss|config\w*|azimuth|angle|"
        "preamble|spreading|^carrier$|software|firmware|payload|gi|[cd]r|category|cat",
        "",
    ),
}
# With one of these, "No. of antennas" is no reference, and "Loss at this length" no size.
_TRADE = re.compile(
    r"\b(?:gain|power(?! level)|loss|(?<!ing )factor|duty|antennas|tx|chains|carriers|array|bays|stack)"
)


@functools.lru_cache(maxsize=4096)
def harmless_kind(text: str, sort: str = "") -> str:
    """The kind that `text` names, if any, of those to which a figure of this `sort` belongs."""
    words = re.sub(r"[\W_]+", " ", text.lower()).strip()
    for name, (pattern, sorts) in _KINDS.items():
        is_own = sort in sorts if sort else sorts or not _TRADE.search(words)
        if is_own and re.search(rf"\b(?:{pattern})\b", words):
            return name
    return ""
