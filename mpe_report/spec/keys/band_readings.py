"""The bands that a mode may be meant for: either link of a cellular band, or a band named beside figures."""

from collections.abc import Callable
from dataclasses import replace

from ..model import Band, Interpretation, MeasuredMode, Mode
from ..parse_context import ParseContext
from ..quantities.band_names import bands_beside
from ..quantities.cellular import Link, NoUplink, links_of_radio
from .inheritance import ModeValues
from .safer_readings import safer_reading

AnyMode = Mode | MeasuredMode

# Above 5 GHz, reports list a wide channel under both of the bands that it straddles.
_STRADDLING_FROM_MHZ, _STRADDLING_MHZ = 5000, 60


def check_band_name(transmitter: str, values: ModeValues, context: ParseContext) -> None:
    if (band := values.valid.get("frequency")) is None:
        return
    where = values.where["frequency"]
    for each in band.parts or [band]:
        if each.lacks_uplink and _links(transmitter, values) != {"downlink"}:
            context.report(where, f"frequency: {NoUplink(each.name.removesuffix(' downlink')).message}")
        if each.leftover and not each.beside:  # a band beside it is a safer reading
            advice = "Remove it, or write it in full, as in LTE B2/B4 or LTE B2 20 MHz."
            context.warn(
                "unread", where, f'"{each.leftover}" beside {each.name or each} is not read. {advice}'
            )


def at_named_link(transmitter: str, values: ModeValues) -> ModeValues:
    """The band of a mode or transmitter that is called a downlink or a base station is its downlink."""
    band: Band | None = values.valid.get("frequency")
    if band and band.downlink and _links(transmitter, values) == {"downlink"}:
        return _at(values, replace(band.downlink, beside=band.beside))
    return values


def with_other_bands(
    transmitter: str,
    mode: AnyMode,
    values: ModeValues,
    is_fixed: bool,
    build: Callable[[ModeValues, ParseContext], AnyMode | None],
) -> AnyMode:
    """`build` gives the mode in another band, or None if it has no antenna there."""
    written, where, links = mode.frequency, mode.where["frequency"], _links(transmitter, values)
    # A user's device sends on the uplink. A fixed one may be a base station.
    possible = links or ({"uplink", "downlink"} if is_fixed else {"uplink"})
    findings = {}
    if named := _named_apart(transmitter, values, links):
        advice = "Correct the band or the frequency."
        for band in (written, *(each for one in named for each in _at_links(one, possible))):
            other_band = named[0] if band is written else band
            name = other_band.name or str(other_band)
            fault = (
                f"{written.name} and {name} may each be meant"
                if written.name
                else f"{written} is not in {name}"
            )
            evaluated = f"{fault}, so the worse of the two is evaluated: {band}."
            findings[band] = safer_reading(transmitter, where, evaluated, advice)
    elif written.downlink and len(possible) == 2:
        evaluated = f"the link of {written.name} is not stated, so the worse is evaluated: its downlink."
        advice = f'Write "{written.name} uplink" for a user\'s device, or "downlink" for a base station.'
        findings[written.downlink] = safer_reading(transmitter, where, evaluated, advice)
    if not findings:
        return mode
    choice = [Interpretation({}, findings.pop(written, ()))]
    for band, finding in findings.items():
        if other := build(_at(values, band), ParseContext()):
            key = "antenna_systems" if isinstance(other, Mode) else "stated"
            choice.append(Interpretation({"frequency": band, key: getattr(other, key)}, finding))
    return replace(mode, choices=(tuple(choice), *mode.choices))


def _links(transmitter: str, values: ModeValues) -> set[Link]:
    return links_of_radio(values.valid.get("name") or "") or links_of_radio(transmitter)


def _named_apart(transmitter: str, values: ModeValues, links: set[Link]) -> tuple[Band, ...]:
    """The bands of a name that stands beside the mode's frequency, if that frequency is in none of them."""
    written: Band = values.valid["frequency"]
    name = values.valid.get("name") or ("" if "modes" in values.transmitter else transmitter)
    margin = _STRADDLING_MHZ if written.low > _STRADDLING_FROM_MHZ else 0
    near = Band(written.low - margin, written.high + margin)
    for named in (written.beside, bands_beside([name], [transmitter])):
        ranges = [each for band in named for each in _at_links(band, links or {"uplink", "downlink"})]
        if named and not any(each.overlaps(near) for each in ranges):
            return named
    return ()


def _at_links(band: Band, links: set[Link]) -> list[Band]:
    if band.downlink is None:
        return [band]
    return [each for link, each in (("uplink", band), ("downlink", band.downlink)) if link in links]


def _at(values: ModeValues, band: Band) -> ModeValues:
    return replace(values, valid=values.valid | {"frequency": band})
