"""What someone who wrote an unknown key or name most likely meant."""

import re
from collections.abc import Collection

from .declaration import Keys, key_called, keys_of
from .parse_context import ParseContext
from .problems import nearest, quoted, suggestion
from .text.nodes import Node, Pairs
from .text.spelling import folded


def unknown_key(written: str, keys: Keys, context: ParseContext) -> str:
    name = written.partition(":")[0]
    if name in keys:
        return f"{quoted(written)} needs a space after the colon."
    hint = ""
    if context.can_search(keys):
        meant = key_meant(name, keys) or nearest(name, keys, cutoff=0.75)
        hint = f'Did you mean "{meant}"?' if meant else _home_of(written) or suggestion(name, keys)
    return f"{quoted(written)} is not a key here. {hint}"


def key_meant(written: str, keys: Keys) -> str | None:
    """By its letters "antenna gain" is nearest to "antennas", but its last word says that it means "gain"."""
    name = written.partition(":")[0]
    if key := key_called(name, keys):
        return key.name
    words = re.split(r"[ _-]+", name.casefold())
    tails = ("_".join(words[start:]) for start in range(min(len(words), 4)))
    return next((each for each in tails if each in keys), None)


def _home_of(name: str) -> str | None:
    """Where a key belongs that was written in the wrong place."""
    from .model import Antenna, Product, Report, Spec, Transmitter  # the model imports the reader

    homes = {
        'under "product"': keys_of(Product),
        "on a transmitter": keys_of(Transmitter),
        "at the top of the file": keys_of(Spec),
        'under "report"': keys_of(Report),
        'on an antenna under "antennas"': keys_of(Antenna),
    }
    for home, keys in homes.items():
        if name in keys:
            return f"It belongs {home}."
    for home, keys in homes.items():
        if meant := key_meant(name, keys):
            return f'Did you mean "{meant}"? That belongs {home}.'
    return None


def misspelt_addition(names: Node, name: str, context: ParseContext) -> str | None:
    """Why an entry that an overlay added is incomplete, if it was meant to change an entry of the base."""
    if isinstance(names, Pairs) and name in names.added and context.can_search(names.entries):
        meant = near_miss(name, names.entries.keys() - names.added)
        return meant and f'{quoted(name)} is not in the base, and is not complete. Did you mean "{meant}"?'
    return None


def near_miss(name: str, names: Collection[str]) -> str | None:
    """Another of the user's own names, of which `name` may be a misspelling."""
    others = sorted(each for each in names if each != name)
    alike = (each for each in others if folded(each) == folded(name))
    return next(alike, None) or nearest(name, others, 0.75)
