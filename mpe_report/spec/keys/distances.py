"""The separation claimed: one for the device, or one for each regulator, environment or transmitter."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model import MOBILE_DISTANCE_CM, Environment, Quantity
from ..model.device import ENVIRONMENTS
from ..parse_context import ParseContext
from ..problems import Invalid, Where, listed, quoted
from ..quantities import units
from ..quantities.values import read_quantity
from ..reader import Values, as_scalar, read_choice
from ..text.nodes import Node, Pairs, Scalar
from ..text.spelling import folded
from .exposure import KnownRules, environments_of

ByEnvironment = dict[Environment, Quantity]


class _Claim(NamedTuple):
    """A blank regulator or environment stands for all of them. `length` is None for "min"."""

    length: Quantity | None
    where: Where
    regulator: str = ""
    environment: str = ""


def read_distances(known: Sequence[KnownRules], node: Node, context: ParseContext) -> list[_Claim]:
    regulators = {
        folded(spelling): each.regulator_name
        for each in known
        for spelling in (each.regulator_name, each.name, *each.spellings)
    }

    def split(claim: _Claim, key: str) -> _Claim:
        if folded(key) in regulators and not claim.regulator:
            return claim._replace(regulator=regulators[folded(key)])
        if claim.environment:
            raise Invalid(f"expected a length here, as in 30 cm, and not {quoted(key)}.")
        names = () if claim.regulator else dict.fromkeys(map(str.lower, regulators.values()), "")
        choices = ENVIRONMENTS | dict(names)
        return claim._replace(environment=read_choice(Scalar(key, claim.where), choices))

    def read(node: Node, claim: _Claim) -> list[_Claim]:
        if not isinstance(node, Pairs):
            return [claim._replace(length=_read_length(as_scalar(node)))]
        claims: list[_Claim] = []
        before = len(context.problems)
        for key, (where, value) in node.entries.items():
            with context.reporting(where, "distance"):
                for each in read(value, split(claim._replace(where=where), key)):
                    if any(_overlap(other, each) for other in claims):
                        raise Invalid(f"the {key} distance is given twice. Remove one.")
                    claims.append(each)
        return claims if len(context.problems) == before else []

    return read(node, _Claim(None, node.where))


def _read_length(cell: Scalar) -> Quantity | None:
    return None if folded(cell.text) in ("min", "minimum") else read_quantity(cell, units.LENGTH)


def _overlap(one: _Claim, other: _Claim) -> bool:
    """Whether both claims apply to the same regulator and environment."""
    pairs = ((one.regulator, other.regulator), (one.environment, other.environment))
    return all(first == second or not (first and second) for first, second in pairs)


def distances_of(
    values: Values, modes: Sequence[Values], context: ParseContext
) -> tuple[ByEnvironment, dict[str, ByEnvironment]]:
    """The distances that serve every regulator, or else the distances of each regulator."""
    environments, claims = environments_of(values), values.valid.get("distance", [])
    regulators = [each.regulator_name for each in values.valid.get("rules", ())]
    _check_claims(values, claims, regulators, context)
    for mode in (mode for mode in modes if "distance" in mode.valid):
        _check_length(values, mode.valid["distance"], mode.where["distance"], context)
    if "distance" not in values and values.valid.get("category") == "portable":
        claims = _implied(values, modes)
    chosen = {
        (regulator, tier): next(
            (c for c in claims if _overlap(c, _Claim(None, c.where, regulator, tier))), None
        )
        for regulator in regulators
        for tier in environments
    }
    is_unread = any(key in values and not values.valid.get(key) for key in ("distance", "environment"))
    if not (is_unread and context.problems):
        _check_needs(values, modes, list(chosen.values()), context)
    lengths = {key: claim.length for key, claim in chosen.items() if claim and claim.length}
    if not any(claim.regulator for claim in claims):
        return {tier: length for (_, tier), length in lengths.items()}, {}
    return {}, {
        regulator: {tier: length for (whose, tier), length in lengths.items() if whose == regulator}
        for regulator in regulators
    }


def _implied(values: Values, modes: Sequence[Values]) -> list[_Claim]:
    """An implant is at 0 mm. If every transmitter has its own distance, the least serves the device."""
    if values.valid.get("implant"):
        return [_Claim(Quantity(0.0, 0.0, "mm"), values.where["implant"])]
    if not modes or not all("distance" in mode for mode in modes):
        return []
    own = [mode.valid["distance"] for mode in modes if "distance" in mode.valid]
    return [_Claim(min(own, key=lambda each: each.value, default=None), values.where["transmitters"])]


def _check_claims(values: Values, claims: list[_Claim], regulators: list[str], context: ParseContext) -> None:
    for length, where, regulator, tier in claims:
        if tier and tier not in environments_of(values):
            advice = 'Set "environment: both".'
            context.report(where, f"distance: the {tier} environment is not evaluated. {advice}")
        if regulator and regulators and regulator not in regulators:
            advice = f'Add "{regulator.lower()}" to "rules", or remove this distance.'
            message = (
                f"The distance for {regulator} is not used: only {listed(regulators, 'and')} is evaluated."
            )
            context.warn("unused-value", where, f"{message} {advice}")
        if length:
            _check_length(values, length, where, context)
        elif values.valid.get("category") in ("fixed", "mobile"):
            advice = 'Leave "distance" out, and the least that passes is found.'
            context.report(where, f'distance: "min" is for a portable device. {advice}')
        elif values.valid.get("implant"):
            context.report(where, 'distance: the test for an implant has no distance to find. Remove "min".')


def _check_length(values: Values, length: Quantity, where: Where, context: ParseContext) -> None:
    if values.valid.get("category") in ("fixed", "mobile") and length.value < MOBILE_DISTANCE_CM:
        context.report(
            where,
            f"distance: {length.number:g} {length.unit} is under {MOBILE_DISTANCE_CM:g} cm, which makes the "
            f'device portable. Claim {MOBILE_DISTANCE_CM:g} cm or more, or set "category: portable".',
        )


def _check_needs(
    values: Values, modes: Sequence[Values], chosen: list[_Claim | None], context: ParseContext
) -> None:
    """Report what cannot be evaluated without a distance that is claimed."""
    is_portable = values.valid.get("category") == "portable"
    scope = "regulator" if any(each.regulator for each in values.valid.get("distance", [])) else "environment"
    if is_portable and not all(chosen):
        advice = 'the least separation from the body, as in 5 mm, or "min" to find it.'
        message = f'A portable device needs a "distance" for each {scope}: {advice}'
        context.report(values.where["category"].lacking("distance"), message)
    for mode in modes:
        is_solved = "distance" not in mode and not all(claim and claim.length for claim in chosen)
        if mode.valid.get("gain") == "max" and is_portable:
            message = 'gain: "max" rests on power density, which cannot clear a portable device.'
            context.report(mode.where["gain"], message)
        elif mode.valid.get("gain") == "max" and is_solved:
            message = f'gain: "max" needs a "distance" for each {scope}, as in distance: 20 cm.'
            context.report(mode.where["gain"], message)
        if "measured_exposure" in mode and is_solved and (all(chosen) or not is_portable):
            context.report(
                mode.where["measured_exposure"],
                "measured_exposure: a result holds only at the distance at which it was measured. Give that "
                f'as "distance", on this transmitter or at the top for each {scope}.',
            )
