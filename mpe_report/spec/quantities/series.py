"""Lists and spans of bands, as in "B2/4/12" and "U-NII-1~3"."""

import contextlib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..problems import Invalid
from .figures import Band

_SPAN = r"[-~]|\.\.+|to|thr(?:u|ough)"
_LIST = r"(?:,? ?(?:and|or)|[/\\|,;&+、])(?: ?-)?"

# Takes the latest lead or prefix, and an item. Gives None for an item that is no band.
BandOf = Callable[[str, str], Band | None]


class Named(NamedTuple):
    """The bands that some words name, and the words that are left over."""

    bands: list[Band]
    rest: str


@dataclass(frozen=True)
class Series:
    """Patterns for the `lead` of the first item, the `prefix` that a later item may have, and an `item`.

    `between` gives the items inside a span, or None if its ends are in the wrong order.
    """

    lead: str
    prefix: str
    item: str
    between: Callable[[str, str], Sequence[str] | None]

    def read(self, words: str, band_of: BandOf) -> Named:
        bands: list[Band] = []
        rest, end = "", 0
        for first in re.finditer(rf"(?P<span>)(?P<prefix>{self.lead})(?P<item>{self.item})", words):
            if first.start() >= end:
                rest, end = f"{rest}{words[end : first.start()]} ", first.start()
                for band, read_to in self._from(first, band_of):
                    bands.append(band)
                    end = read_to
        return Named(list(dict.fromkeys(bands)), rest + words[end:])

    def _from(self, match: re.Match[str] | None, band_of: BandOf) -> Iterator[tuple[Band, int]]:
        def known(prefix: str, item: str) -> Band | None:
            with contextlib.suppress(Invalid):  # the numbering has gaps
                return band_of(prefix, item)
            return None

        following = rf" ?(?:(?P<span>{_SPAN})|{_LIST}) ?(?P<prefix>{self.prefix})?(?P<item>{self.item})"
        prefix = previous = ""
        while match:
            prefix = match["prefix"] or prefix
            inside = self.between(previous, match["item"]) if match["span"] else ()
            read = known if match["span"] else band_of  # "Band 13 - 700" is no span
            if inside is None or (band := read(prefix, match["item"])) is None:
                return
            for each in filter(None, (*(known(prefix, item) for item in inside), band)):
                yield each, match.end()
            previous, match = match["item"], re.compile(following).match(match.string, match.end())


def in_order(*items: str) -> Callable[[str, str], Sequence[str] | None]:
    """A `between` for items that are named in this order."""

    def between(first: str, last: str) -> Sequence[str] | None:
        later = items[items.index(first) + 1 :] if first in items else ()
        return later[: later.index(last)] if last in later else None

    return between
