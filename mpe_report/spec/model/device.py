"""The keys at the top of a spec."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..declaration import Key, Kind, built_from, key
from ..kinds import FLAG, LENGTH, PATH, SIZE, TABLE, TEXT, choice, list_of, named, record, scalar
from ..problems import Finding, Invalid, Where, quoted
from ..quantities.figures import Quantity
from ..text.nodes import Scalar
from .antennas import Antenna
from .paperwork import Product, Report
from .radio import Transmitter

Category = Literal["fixed", "mobile", "portable"]
Environment = Literal["uncontrolled", "controlled"]

FORMAT = 1
MOBILE_DISTANCE_CM = 20.0  # 47 CFR 2.1091(b); RSS-102 draws the same line
ENVIRONMENTS = {
    "uncontrolled": "general population, general public, general, public, general population/uncontrolled, "
    "general public/uncontrolled, uncontrolled/general population, uncontrolled environment",
    "controlled": "occupational, occupational/controlled, controlled/occupational, controlled use, "
    "controlled environment",
}
_CATEGORY_HINTS = {
    "portable": "handheld, body-worn, worn, wearable, wrist-worn, implant, phone, tablet, laptop",
    "mobile": "vehicle, vehicular, vehicle-mounted, desktop, tabletop",
    "fixed": "base station, stationary, wall-mounted, installed",
}
_CATEGORY = choice("fixed", "mobile", "portable", hints=_CATEGORY_HINTS)._replace(
    answers={
        "portable": "It is held, worn or used within 20 cm of a person (portable)",
        "mobile": "It is used 20 cm or more from people, and can be moved (mobile)",
        "fixed": "It is fixed in one place, 20 cm or more from people (fixed)",
    }
)
_ENVIRONMENT = choice(hints=None, **ENVIRONMENTS, both="")._replace(
    answers={
        "uncontrolled": "Anyone: the general public",
        "controlled": "Only trained workers",
        "both": "Both, each with its own distance",
    }
)
_CLAIM = LENGTH._replace(choices=("min",))
_CLAIMS = named(_CLAIM._replace(also=(named(_CLAIM),)))._replace(
    offer="For each environment or regulator", noun="distance", suggestions=tuple(ENVIRONMENTS)
)
_GROUPS = list_of(list_of(TEXT)._replace(names_from="transmitters"))._replace(
    offer="Only some of them", noun="group"
)
_TOGETHER = Kind(
    "choice", choices=("all", "none"), also=(_GROUPS,), answers={"all": "All", "none": "Only one at a time"}
)


def _read_format(cell: Scalar) -> int:
    if cell.text != str(FORMAT):
        advice = "A newer release may read it."
        raise Invalid(f"this release reads format {FORMAT}, not {quoted(cell.text)}. {advice}")
    return FORMAT


@dataclass(frozen=True)
class StoredRecord:
    """One exhibit's JSON record, as it was stored. `content` has the record's own shape."""

    name: str
    variant: str | None
    content: Mapping[str, object]
    file: str = ""


# fmt: off
@dataclass(frozen=True, eq=False, kw_only=True)
class Spec:
    """One exhibit's input. `groups` covers every transmitter: one that is on alone is a group of one."""

    name: str
    where: Mapping[str, Where] = field(repr=False)
    product: Product = key(
        record(Product), "Product", "The product that you file.", "{name: Field gateway}",
        required=True, common=True, also_called="device, eut, dut, equipment", see="#product")
    report: Report = key(
        record(Report), "Report", "The report's number, date and look.", common=True, see="#report")
    rules: tuple[str, ...] = built_from(rules=Key(
        Kind("rules"), "Rules", "The rules of each market, one set for each regulator.", common=True,
        also_called="standard, standards, regulator, regulation, country, region",
        asks="Where will it be sold?"))
    category: Category = key(
        _CATEGORY, "Category",
        'The kind of device. A "portable" device is used within 20 cm of the body, a "mobile" one 20 cm or '
        'more away, and a "fixed" one is secured in one place.', required=True, common=True,
        also_called="device type, type, class, classification, exposure condition",
        asks="Is it used within 20 cm of a person? Is it fixed in place?")
    environments: tuple[Environment, ...] = built_from(environment=Key(
        _ENVIRONMENT, "Environment",
        'Who is exposed. "uncontrolled" is the general population, and "controlled" is occupational.',
        default="uncontrolled", also_called="exposure, exposure category, population, tier",
        common=True, asks="Who can come near it?"))
    distances: Mapping[Environment, Quantity] = built_from(distance=Key(
        _CLAIM._replace(also=(_CLAIMS,)), "Distance",
        'The separation that you claim. If left out, the shortest that passes is found. A portable device '
        'needs one, or "min". It may be given for each environment or regulator.', "30 cm",
        otherwise="solved", common=True, worse="lower", see="#distances",
        also_called="separation, separation distance, safe distance, test distance, min distance, r, d",
        asks="How far from people is the antenna?"))
    regulator_distances: Mapping[str, Mapping[Environment, Quantity]] = field(default_factory=dict)
    distance_step: Quantity | None = key(
        SIZE, "Distance step", "A solved separation is rounded up to a multiple of this length.", "5 cm",
        otherwise="1 cm, or 1 mm for a portable device", also_called="round up, rounding")
    reflection: str = key(
        choice(none="no", ground="", full=""), "Reflection", "The reflection to allow for.", default="none")
    extremity: bool = key(
        FLAG, "Extremity", "Whether a portable device is worn on a limb only.",
        default=False, also_called="limb, limb-worn, wrist-worn", topic="Worn or implanted")
    implant: bool = key(
        FLAG, "Implant",
        "Whether a portable device is a medical implant. Only the 1 mW test can exempt it, and it needs no "
        '"distance".', default=False, topic="Worn or implanted")
    antenna_spacing: Quantity | None = key(
        LENGTH, "Antenna spacing",
        "The least gap between the device's antennas. From 2 cm, the FCC exempts sources of up to 1 mW each "
        "that are on together.", "2 cm",
        otherwise="not known", worse="lower", also_called="antenna separation, antenna distance")
    antennas: tuple[Antenna, ...] = built_from(antennas=Key(
        named(record(Antenna))._replace(also=(TABLE,), noun="antenna"), "Antennas",
        "The antennas that the product is sold with. Give a name and a gain for each, or the path of a CSV "
        "or xlsx antenna list.",
        otherwise="no list", common=True, see="#antenna"))
    transmitters: tuple[Transmitter, ...] = built_from(transmitters=Key(
        named(record(Transmitter))._replace(noun="radio"), "Transmitters",
        "A name for each transmitter, with its frequency, power and gain under it.",
        required=True, common=True, also_called="radio, radios, tx, sources", see="#transmitter"))
    groups: tuple[tuple[str, ...], ...] = built_from(simultaneous=Key(
        _TOGETHER, "On together",
        'Which transmitters can be on together. It is "all", "none", or lists of their names.',
        default="all", common=True, see="#transmitters-on-together",
        also_called="co-located, colocation, collocated, collocation, concurrent, co-transmission",
        asks="Which radios can transmit at the same time?"))
    files: frozenset[Where] = built_from(default=frozenset(), extends=Key(
        PATH, "Base", "The path of a base spec that this file overrides.",
        otherwise="no base", also_called="include, inherits", see="families.md", topic="Base file"))
    variant: str | None = built_from(variants=Key(
        named(Kind("overlay"))._replace(noun="model", also=(TABLE,)), "Variants",
        "The models of a family, each with a name and with what differs. It may be the path of a CSV or xlsx "
        "table with one row for each.",
        otherwise="one exhibit", also_called="models", see="families.md"))
    file: str = built_from(format=Key(
        scalar("count", _read_format), "Format", "The version of the spec format.", default=FORMAT))
    previous: "Spec | StoredRecord | None" = None
    removed_models: tuple[str, ...] = ()  # of its combined exhibit, since the last filing
    findings: tuple[Finding, ...] = ()
    siblings_antennas: frozenset[str] = frozenset()  # listed antennas that only other variants use

    @property
    def used_antennas(self) -> set[str]:
        modes = (mode for radio in self.transmitters for mode in radio.modes_with_power)
        return {system.antenna.name for mode in modes for system in mode.antenna_systems if system.antenna}

    @property
    def is_consumer_device(self) -> bool:
        return self.category != "fixed" and not self.product.occupational_use

    def claimed_distance(self, regulator: str, environment: Environment) -> Quantity | None:
        """None where the distance is to be solved. For a portable device that is `distance: min`."""
        return self.regulator_distances.get(regulator, self.distances).get(environment)
