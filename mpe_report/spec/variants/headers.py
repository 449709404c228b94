"""What each header of a table of models sets: a path into the spec, found from the declared keys."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ..declaration import Key, Keys, find_key, key_called, keys_of
from ..model import Product, Report, Spec, Transmitter
from ..tables.words import words_and_unit
from ..text.spelling import folded

VARIANT, MODEL = ("variant",), ("product", "model")
_NOT_IN_A_CELL = ("product", "report", "antennas", "transmitters", "extends", "variants", "format")
_TOP = {name: key for name, key in keys_of(Spec).items() if name not in _NOT_IN_A_CELL}
_DOTTED = re.compile(
    r"((?:product|report|distance|antennas|transmitters)\.\S.*?)\s*([(\[][^()\[\]]*[)\]])?", re.S
)


class Target(NamedTuple):
    """With no `key`, the column holds the variant's name, or says whether a model has a transmitter."""

    path: tuple[str, ...]
    key: Key | None = None
    unit: str = ""

    def __str__(self) -> str:
        return ".".join(self.path)


def target_of(title: str, transmitters: Collection[str]) -> Target | None:
    if dotted := _DOTTED.fullmatch(title):
        target, (words, unit) = _at_path(dotted[1], transmitters), words_and_unit(dotted[2] or "")
        if target and not words:
            return target._replace(unit=unit)
    for name in sorted(transmitters, key=len, reverse=True):
        if start := re.match(r"[\W_]*".join(map(re.escape, ["", *re.sub(r"[\W_]", "", name)])), title, re.I):
            words, unit = words_and_unit(title[start.end() :])
            if words in ("", "y n", "yes no") and not unit:
                return Target(("transmitters", name))
            if key := _called(words, keys_of(Transmitter)):
                return Target(("transmitters", name, key.name), key, unit)
    return _of_the_device(*words_and_unit(title))


def headers_for(transmitters: Collection[str]) -> list[str]:
    """Those to offer for a header that is not understood."""
    own = [f"{name} {key.label.lower()}" for name in transmitters for key in keys_of(Transmitter).values()]
    return [*(key.label for key in (*_TOP.values(), *keys_of(Product).values())), *transmitters, *own]


def _of_the_device(words: str, unit: str) -> Target | None:
    """A bare "Number", "Date" or "Notes" is seldom the report's, so those need the word "Report"."""
    if folded(words) in ("variant", "variantname"):
        return Target(VARIANT)
    words = "model" if words == "model name" else words
    if key := key_called(words, _TOP):
        return Target((key.name,), key, unit)
    if key := key_called("name" if words == "product" else words.removeprefix("product "), keys_of(Product)):
        return Target(("product", key.name), key)
    if words.startswith("report ") or words == "revision":
        rest = re.sub(r"^(?:no|nr|#)$", "number", words.removeprefix("report "))
        if key := key_called(rest, keys_of(Report)):
            return Target(("report", key.name), key)
    return None


def _called(words: str, keys: Keys) -> Key | None:
    """A power, gain or duty cycle is the highest in any case, so "max" adds nothing."""
    plain = re.sub(r"^max(?:imum)? (?=(?:\w+ )?(?:power|gain|duty cycle)$)", "", words)
    return key_called(plain, keys) or key_called(f"{words}s", {"antennas": keys["antennas"]})


def _at_path(path: str, transmitters: Collection[str]) -> Target | None:
    section, _, rest = path.partition(".")
    if section == "transmitters" and rest in transmitters:
        return Target((section, rest))
    key = _TOP[section] if section == "distance" else find_key(Spec, path)
    if key and section in ("antennas", "transmitters"):
        # The user's own name may hold dots. It ends where the keys start.
        keys = keys_of((keys_of(Spec)[section].kind.item or key.kind).record)
        parts = rest.split(".")
        at = next(at for at, part in enumerate(parts) if at and part in keys)
        return Target((section, ".".join(parts[:at]), *parts[at:]), key)
    return Target(tuple(path.split(".")), key) if key else None
