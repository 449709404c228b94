"""The names of a power table's modes, with as much of their band and subheading as tells them apart."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..quantities.technologies import technology_in


class NameParts(NamedTuple):
    """`groups` are the technology, the band and the link. `label` is what headed the power's own column."""

    name: str
    headings: tuple[str, ...]
    groups: tuple[str, ...]
    label: str
    has_frequency: bool


def full_names(modes: Sequence[NameParts]) -> list[str]:
    if not any(mode.headings or mode.groups or mode.label for mode in modes):
        return [mode.name for mode in modes]
    places = defaultdict(set)
    for mode in modes:
        places[mode.name].add((mode.headings, mode.groups))
    technologies = (technology_in(*mode.groups, mode.name) for mode in set(modes))
    is_mixed = len({each.is_cellular for each in technologies if each}) > 1
    names = {mode: _full_name(mode, len(places[mode.name]) > 1, is_mixed) for mode in set(modes)}
    return [names[mode] for mode in modes]


def _full_name(mode: NameParts, is_repeated: bool, is_mixed: bool) -> str:
    lacks_technology = not technology_in(mode.name)
    is_alike = is_repeated or not mode.name
    headings = [h.rstrip(": ") for h in mode.headings if is_alike or (lacks_technology and technology_in(h))]
    # A row's own frequency tells it apart already, and stored records know it by its plain name.
    is_vague = not mode.has_frequency and (is_repeated or lacks_technology)
    needs_groups = is_vague or (is_mixed and lacks_technology)
    name = band_in_words(mode.name) if needs_groups and band_in_words(mode.name) in mode.groups else mode.name
    parts: list[str] = []
    for part in filter(None, (*headings, *(mode.groups if needs_groups else ()), name, mode.label)):
        if not any(_holds(each, part) for each in parts):
            parts = [*(each for each in parts if not _holds(part, each)), part]
    return " ".join(parts)


def _holds(text: str, words: str) -> bool:
    return f" {words.casefold()} " in f" {text.casefold()} "


def band_in_words(cell: str) -> str:
    """Under "Band", a bare "12" or "V" is "Band 12" or "Band V"."""
    return f"Band {cell}" if re.fullmatch(r"(?:[0-9]{1,4}|[IVX]+)(?: ?[/,&] ?[0-9IVX]+)*", cell) else cell
