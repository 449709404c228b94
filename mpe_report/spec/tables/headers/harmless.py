"""The kinds of thing that cannot bear on exposure, in a header or in a sentence."""

import functools
import re

# Each kind's words, and the sorts of figure that belong to it: "12 dBi" under "Price" is not a price.
_KINDS = {
    ("a limit", "power decibels share field frequency"): r"(?<!up )(?<!upper )limits?|thresholds?|exempt\w*|"
    "(?<!tion )(?<!up )margins?|allow(?:ed|able)|permi(?:tted|ssible)|not exceed",
    ("of the receiver", "gain power decibels frequency"): "sensitivity|lna|noise|rssi|"
    r"^(?!.*\b(?:tx|transmit|lte|wi ?fi|wlan|cell|combo)).*\b(?:rx|receiv\w+|gps|gnss)",
    ("a rating", "power"): r"input power|power (?:input|rating)|max\w* input|handling|consumption|supply",
    ("a setting", "power decibels"): "(?<!gain )(?<!max )settings?|^set(?! to)|set$|reduction|reduced by|"
    "back ?off|mpr|steps?",
    ("of the test equipment", "frequency"): r"analy[sz]er|meter|sensor|generator|chamber|cal\w*",
    ("a class", "decibels"): "class|index",
    (
        "no wanted power",
        "power decibels",
    ): "psd|spectral|spurious|harmonics?|pth|pim|intermodulation|adjacent",
    ("a property of the antenna", "decibels share"): "v?swr|return|s ?11|isolation|front|f ?b|xpd|cross|ecc|"
    "axial|side ?lobes?|beam ?widths?|[hv]pbw|efficiency|ripple|flatness|polari[sz]ation loss|xpi|"
    "suppression|rejection|av(?:g|erage) gain",
    ("a property of the signal", "decibels share frequency"): "band ?widths?|[oerv]?bw|spacing|separation|"
    r"freq\w* (?:tol|err|stab|off)\w*|pap?r|evm|scs|prf",
    ("a deviation", "share frequency"): "deviation",
    ("a result", "share field"): r"results?|verdict|pass|ratio|density|mpe|sar|pd|compl[iy]\w+|calculated",
    ("a condition of the test", "decibels share"): "uncertainty|humidity|rh",
    ("a size", ""): r"size|\w*length|width|height|depth|di[am]\w*|weight|distance|range|radius|\w*tilt|wind",
    ("a price or date", ""): "price|cost|msrp|qty|quantity|pcs|moq|stock|date|year|time|period|warranty|lead",
    ("a reference", ""): "(?:no|nr|num|number)(?! of)|item|id|ref|reference|code|sku|serial|rev|revision|tel|"
    r"version|issue|pages?|sheet|table|fig\w*|plot|clause|section|rule|part|report|notes?|phone|fax|project|"
    "job|samples?",
    ("a detail", ""): r"impedance|ohms?|temp\w*|volt\w*|current|pressure|ip|\w*rate|mcs|rb|ru|tones?|sf|gi|"
    r"slots?|packet|modulation|ch|channels?|[eu]?arfcn|bands?|elements|ports?|connectors?|nss|config\w*|[cd]r|"
    "azimuth|angle|preamble|spreading|^carrier$|software|firmware|payload|category|cat",
}
# With one of these, "No. of antennas" is no reference, and "Loss at this length" no size.
_TRADE = r"\b(?:gain|power(?! level)|loss|(?<!ing )factor|duty|antennas|tx|chains|carriers|array|bays|stack)"
_CORRECTION = r"\b(?:(?<!return )(?<!ation )loss|(?<!freq )(?<!quency )offset|correction|attenuat|pad\b)"


@functools.lru_cache(maxsize=4096)
def harmless_kind(text: str, sort: str = "") -> str:
    """The kind that `text` names, if any, of those to which a figure of this `sort` belongs."""
    words = re.sub(r"[\W_]+", " ", text.lower()).strip()
    if sort == "decibels" and re.search(_CORRECTION, words):
        return ""
    for (name, sorts), pattern in _KINDS.items():
        is_own = sort in sorts if sort else sorts or not re.search(f"{_TRADE}|^(?:at|with|high|low) ", words)
        if is_own and re.search(rf"\b(?:{pattern})\b", words):
            return name
    return ""
