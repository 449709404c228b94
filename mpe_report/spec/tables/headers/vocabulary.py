"""The words by which a header names a key.

Patterns are matched in lower case, with no unit or punctuation, and the first that matches decides.
"""

from typing import NamedTuple

from ..schema import Role
from ..words import CHAIN, METER


class Meaning(NamedTuple):
    """No `key` means that the column is not read. With `unit`, the header's unit must match that too."""

    words: str
    key: str = ""
    role: Role = Role.PLAIN
    unit: str = ".*"


def _with(*choices: str) -> str:
    """Holds one word out of each choice, in any order."""
    return "^" + "".join(rf"(?=.*\b(?:{words})\b)" for words in choices)


_ANTENNA = "(?:(?:antenna|ant) )?"
_NUMBER = "(?:no|nr|num|number|#|id|code)"
_PEAK = "peak|pk|max|maximum|maximal|highest|crete"
_LESSER = "avg|av|ave|average|mean|moyen|min|minimum"
_AVERAGED = "avg|av|average|averaged"
_INCLUDING = "incl?|including|includes|with|w|plus|after"
_FREQUENCY = "freq|frequency|frequencies|frequences?"
_POWER = "power|pwr|output|pout|puissance|conducted"
_LOW, _HIGH = "low|lower|lowest|min|minimum|start|from", "high|higher|highest|upper|max|maximum|stop|end|to"
_DIAMETER = "diameter|diam|dia|diametre"
_RESULT = "measured|meas|reported|scaled"
_CHAINS = "chain|ant|antenna|port|path|core|connector|stream|polari[sz]ation"
_NET = f"net|effective|assembly|system|(?:{_INCLUDING}|less|minus) (?:cable|loss)"
_HERTZ, _WATTS = ".?hz", "db[mw]|.?w|.*watts?"
_GAINS = (
    Meaning(_with("gain", "lna|gps|gnss|amplifier|flatness|variation|ripple|tolerance|tol|uncertainty")),
    Meaning(_with("gain", "beam ?forming|bf|txbf|array|mimo|additional|extra"), "gain", Role.ADDED, "db|"),
    Meaning(_with("gain", _LESSER), "gain", Role.UNDERSTATED),
    Meaning(_with(_LESSER), "gain", Role.UNDERSTATED, "db[id]"),
    Meaning(_with("gain", _NET), "gain", Role.NET),
    Meaning(_with("gain", "allowed|allowable|permitted|permissible|limit"), "gain", Role.LAST_RESORT),
    Meaning(_with("gain", _PEAK), "gain", Role.PEAK),
    Meaning(_with("gain"), "gain"),
    Meaning(rf"^{_ANTENNA}(?:{_PEAK})$", "gain", Role.PEAK, "db[id]"),
    Meaning(rf"^{_ANTENNA}g?$", "gain", unit="db[id]"),
    Meaning(rf"^{_ANTENNA}(?:typ|typical)$", "gain", Role.ALTERNATIVE, "db[id]"),
    Meaning(r"[0-9]|\b(?:h|v|horizontal|vertical|main|aux)\b", "gain", Role.ALTERNATIVE, "db[id]"),
)
# Any other loss, such as return loss, is not the cable's and must not lower the exposure.
_LOSS = "loss|losses|attenuation|pertes?"
_CABLE = "cable|coax|feed|feeder|feedline|line"
_CABLE_LOSSES = (
    Meaning(_with(_LOSS, "return|path|mismatch|per")),
    Meaning(_with(_LOSS, _CABLE, "min|minimum"), "cable_loss", Role.LEAST),
    Meaning(_with(_LOSS, _CABLE, "max|maximum"), "cable_loss", Role.LAST_RESORT),
    Meaning(_with(_LOSS, _CABLE), "cable_loss"),
    Meaning(rf"^(?:{_LOSS}) (?:min|minimum)$|^(?:min|minimum) (?:{_LOSS})$", "cable_loss", Role.LEAST),
    Meaning(rf"^(?:(?:(?:min|max)(?:imum)?|typ\w*|total|required|insertion) )*(?:{_LOSS})$", "cable_loss"),
    Meaning(_with(_LOSS)),
)
_FREQUENCIES = (
    Meaning(_with(_FREQUENCY, "tolerance|error|stability|offset|spacing|step|rx|receive")),
    Meaning(_with(f"{_FREQUENCY}|band|uplink|downlink", _LOW), "frequency", Role.LOW_END),
    Meaning(_with(f"{_FREQUENCY}|band|uplink|downlink", _HIGH), "frequency", Role.HIGH_END),
    Meaning(rf"^(?:f ?)?(?:{_LOW})$", "frequency", Role.LOW_END, _HERTZ),
    Meaning(rf"^(?:f ?)?(?:{_HIGH})$", "frequency", Role.HIGH_END, _HERTZ),
    Meaning(r"^(?:(?:operating|tx|supported|freq\w*) )*bande?s?(?: s)?$", "frequency", Role.ALTERNATIVE),
    Meaning(_with(_FREQUENCY, "center|centre|resonant"), "frequency", Role.LAST_RESORT),
    Meaning(_with(_FREQUENCY), "frequency"),
    Meaning("^(?:uplink|downlink|ul|dl|tx|transmit)(?: (?:range|tx|rx))?$", "frequency", unit=_HERTZ),
    Meaning("^(?:uplink|downlink)$", "frequency", Role.LAST_RESORT),
    Meaning(r"^(?:f|fc|tx|channel|uplink|downlink|ul|dl)?$|\bband\b(?! width)", "frequency", unit=_HERTZ),
    Meaning("^(?:operating |tx )?range$", "frequency", Role.ALTERNATIVE, _HERTZ),
)
ANTENNA_HEADERS = (
    *_GAINS,
    *_CABLE_LOSSES,
    Meaning(_with("connector|connecteur"), "connector"),
    *_FREQUENCIES,
    Meaning(_with("cable|coax|mast|pole|mount|mounting|hole|host|eut|radio|device")),
    Meaning(rf"\b(?:p n|pn|mpn|part ?{_NUMBER})(?!\w)|^{_ANTENNA}part$", "part_number"),
    Meaning(rf"^{_ANTENNA}(?:modele?(?: ?{_NUMBER}| name)?|sku)$", "part_number", Role.ALTERNATIVE),
    Meaning(rf"\bmodel\b|^(?:reference|(?:order|product) {_NUMBER})$", "part_number", Role.LAST_RESORT),
    Meaning(rf"^{_ANTENNA}(?:type|kind|style)(?: of antenna| d antenne)?$", "type"),
    Meaning(_with("manufacturer|maker|make|brand|vendor|mfr|mfg|supplier|fabricant"), "manufacturer"),
    Meaning(rf"^{_ANTENNA}name$|^(?:antenna|antenne|nom)$", "name"),
    Meaning(_with("description|desc"), "name", Role.ALTERNATIVE),
    Meaning(rf"^(?:antenna|ant) ?{_NUMBER}?$|^id$", "name", Role.LAST_RESORT),
    Meaning(r"^(?:aperture |antenna |dish )?efficiency$", "efficiency"),
    Meaning(_with("feed|feedhorn|sub ?reflector|flange", _DIAMETER), "feed_diameter"),
    Meaning(r"^(?:integral|integrated|built(?: in)?|permanently attached)(?: antenna)?$", "integral"),
    Meaning(rf"\b(?:{_DIAMETER})\b|^(?:dish|reflector) size$|^aperture$", "diameter"),
)
MODE_HEADERS = (
    Meaning(_with("sar|field|density", "limit|estimated|threshold|exclusion|exemption|calculated")),
    Meaning(_with(_RESULT, "sar"), "measured_exposure", unit="w/kg|"),
    Meaning(_with(_RESULT), "measured_exposure", unit="m?w/c?m2|[av]/m"),
    Meaning(_with("sar"), "measured_exposure", Role.LAST_RESORT, "w/kg"),
    Meaning(r"^[eh] field(?: strength)?$", "measured_exposure", Role.LAST_RESORT, "[av]/m"),
    Meaning(_with("eirp", "limit"), "eirp_limit"),
    Meaning(_with("erp", "limit"), "erp_limit"),
    Meaning("^(?:test |final )?results?$", "power", Role.LAST_RESORT, _WATTS),
    Meaning(_with("margin|setting|density|psd|result|class|consumption|supply|reduction|backoff")),
    Meaning(r"(?<!chain )\bindex\b"),
    Meaning(_with("eirp", _AVERAGED), "eirp", Role.ALTERNATIVE),
    Meaning(_with("erp", _AVERAGED), "erp", Role.ALTERNATIVE),
    Meaning(_with("eirp"), "eirp"),
    Meaning(_with("erp"), "erp"),
    Meaning(_with("field strength"), "field_strength"),
    Meaning(_with("radiated")),  # it does not say whether it is an EIRP or an ERP
    *_GAINS,
    Meaning(_with("tune ?up|tolerance|tol", "lower|min|minimum|minus|neg|negative")),
    Meaning(_with("tune ?up"), "tolerance", unit="db|%"),
    Meaning("^(?:power|operating|test) mode$", "name"),
    Meaning(_with("limit", "fcc|ised|ic")),
    Meaning(r"^(?!.*\bmeas).*\b(?:per|each) (?:chain|port|antenna)\b", "power_per_chain"),
    Meaning(_with(f"(?:{_INCLUDING}) (?:tune ?up|tolerance|tol)"), "power", Role.TUNE_UP_LIMIT),
    Meaning(_with("tune ?up", f"{_PEAK}|limit|upper"), "power", Role.TUNE_UP_LIMIT, f"{_WATTS}|"),
    Meaning(_with("upper limit"), "power", Role.TUNE_UP_LIMIT, _WATTS),
    Meaning(_with("limit")),
    *_FREQUENCIES,
    Meaning(_with("tolerance|tol", "ppm")),
    Meaning(_with("tolerance|tol"), "tolerance"),
    Meaning(_with("measured|meas"), "measured"),
    Meaning(_with("tune ?up"), "power", Role.TUNE_UP),
    Meaning(r"^(?:(?:max|maximum|tx) )?duty\b", "duty_cycle", unit="%|"),
    Meaning(r"^(?:(?:max|maximum|tx) )?duty\b", "duty_cycle", Role.LAST_RESORT, "db"),
    Meaning("^usage$", "usage"),
    Meaning(_with(_POWER, _LOSS), "power", unit=_WATTS),
    *_CABLE_LOSSES,
    Meaning(_with(f"{CHAIN}|ch ?[0-9a-d]"), "power", Role.ONE_CHAIN, _WATTS),
    Meaning(_with(_POWER, "min|minimum"), "power", Role.UNDERSTATED),
    Meaning(_with("target|nominal|rated"), "power", Role.TARGET, _WATTS),
    Meaning(_with(_POWER, "target|nominal|rated"), "power", Role.TARGET),
    Meaning(_with("total|sum|combined"), "power", Role.TOTAL, _WATTS),
    Meaning(_with(_POWER, f"{_PEAK}|corrected"), "power", Role.PEAK),
    Meaning(rf"^(?:{_PEAK})$", "power", Role.PEAK, _WATTS),
    Meaning(_with(_POWER, "time|frame", _AVERAGED), "power", Role.ALTERNATIVE),
    Meaning(_with("time|frame", _AVERAGED), "power", Role.ALTERNATIVE, _WATTS),
    Meaning(_with(_POWER, "frame"), "power", Role.ALTERNATIVE),
    Meaning(_with(_POWER), "power"),
    Meaning("^(?:avg|av|average|p(?:max|avg|tx)?|tx|level|typ|typical|rms)?$", "power", unit=_WATTS),
    Meaning(_with(METER), "power", Role.UNDERSTATED, _WATTS),
    Meaning(_with("burst|modulated"), "power", unit=_WATTS),
    Meaning(r"^(?:(?:number|no|#) (?:of )?)?(?:tx |transmit |mimo )?(?:chains|ntx)$", "chains"),
    Meaning(r"^(?:(?:number|no|#) (?:of )?)?carriers$", "carriers"),
    Meaning("^correlated$", "correlated"),
    Meaning("^antennas?$", "antennas"),
    Meaning(rf"^(?:(?:tx|transmit|rf|test|antenna|ant) )?(?:{_CHAINS})(?: {_NUMBER}| index)?$", "chain"),
    Meaning("^source$", "source"),
    Meaning(r"\bmode\b|^name$", "name"),
    Meaning("^(?:radio |wireless )?(?:technology|standard|protocol|system|rat)$", "technology"),
    Meaning(rf"^(?:(?:tx|test|rf) )?(?:ch|chan|channels?|canal|[eu]?arfcn)(?: {_NUMBER})?$", "channel"),
    Meaning(rf"^(?:lte|nr|5g nr|wcdma|umts|gsm|e utra|3gpp|u nii) bands?$|^band {_NUMBER}$", "band"),
    Meaning("^(?:link|direction)$", "link"),
    Meaning("^modulation$", "name", Role.LAST_RESORT),
)
# The words that a key's header may hold and still be understood in full. Those under "" suit any key.
_OF_A_FIGURE = (
    rf"{_RESULT}|{CHAIN}|{_FREQUENCY}|{_INCLUDING}|tune ?up|tol|tolerance|limit|upper|range|typ|typical|min|"
    r"minimum|nom|nominal|certified|approved|tested|main|aux|[sm]i[sm]o|horizontal|vertical|pol|to|for|\d+|\w|"
    r"use|used|evaluat\w+|assess\w+|grant\w*|authori[sz]ed|allow\w+|permi\w+|applied|claimed|published|listed|"
    r"guaranteed|expected|possible|available|absolute|final|actual|calculated|calc|bands?|mode|fcc|ised|ic|"
    r"mpe|individual|single|eut|dut|device|product|lora\w*|zigbee|thread|wlan|lte|cellular|uwb|nfc|rfid|dect"
)
_OF_A_POWER = (
    rf"incl\w* cable loss|{_OF_A_FIGURE}|{_POWER}|av\w*|mean|rms|p(?:p|ep|max|avg|tx)|envelope|burst|frame|"
    r"level|target|transmi\w*|carrier|channel|ch|(?:un ?)?modulated|cw|fundamental|emission|sum|summed|all|"
    r"combined|aggregate|(?:per|each) (?:chain|port|antenna|carrier)|chains|ports?|connector|terminals?|"
    r"production|factory|units?|results?|test|measurements?|corrected|corr|duty|cycle|factor|time|source|op|"
    r"based|radio|module|forward|high|(?:amplifier|pa) output|delivered|into|input(?= to)|(?<=antenna )input|"
    r"normal|extreme|conditions?|tuned?|turn up|sortie|moyenne|mesuree|conduite|cond|out|\w+link|[ud]l"
)
UNDERSTOOD = {
    "": rf"{_PEAK}|maximale|worst case|declared|stated|specified|specs?|rated|value|total|overall|operating|"
    r"antennas?|ant|rf|tx|(?:per )?(?:manufacturer|vendor|datasheet|applicant|client)(?: s)?|by|from|of|the|"
    "in|at|as|and|de|l",
    "gain": rf"gains?|{_OF_A_FIGURE}|reali[sz]ed|isotropic|directional|free space|antenne|net|effective|3d|"
    r"less|loss|cable|assembly|radiated|boresight|direction|forward|beam|numeric|over|across|each|per|all|"
    r"polari[sz]ation|[rl]hcp|top|bottom|(?:in|ex)ternal|composite|(?:un)?correlated",
    "cable_loss": rf"{_LOSS}|{_CABLE}|min|minimum|typ|typical|nominal|required|insertion|supplied|"
    "connectors?|transmission|assembly|du",
    "duty_cycle": "duty|cycle|factor|ratio|source based|transmit|transmission|dc|x",
    "usage": "usage",
    **dict.fromkeys(("power", "power_per_chain", "measured"), _OF_A_POWER),
    **{key: rf"{key}|{_OF_A_POWER}|radiated|equivalent|effective|isotropic\w*" for key in ("eirp", "erp")},
}
