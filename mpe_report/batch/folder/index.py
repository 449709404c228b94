"""The list of everything in an output folder, as index.html and index.csv."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ...source_digest import code_digest
from ...version import VERSION
from ..digests import digest
from ..outputs import INDEX, Output
from ..result import Result, Summary
from .folder import Folder

_PAGE, _TABLE = f"{INDEX}.html", f"{INDEX}.csv"
_HEADER = ("exhibit", "product", "model", "rules", "verdict", "distance_cm", "worst_ratio", "note")


@dataclass(frozen=True)
class Listing:
    """An exhibit that is out of date as a whole has no `summary`. `files` are keyed by their kinds."""

    name: str
    summary: Summary | None
    files: dict[str, str]
    out_of_date: tuple[str, ...]

    @property
    def rules(self) -> str:
        outcomes = self.summary.outcomes if self.summary else ()
        return ", ".join(dict.fromkeys(each.rules for each in outcomes))

    @property
    def rule_titles(self) -> str:
        from ...rules import RULE_SETS  # a build with nothing to do starts sooner without them

        outcomes = self.summary.outcomes if self.summary else ()
        return ", ".join(dict.fromkeys(RULE_SETS[each.rules].title for each in outcomes))


def listing_of(folder: Folder, name: str, is_current: bool) -> Listing:
    exhibit = folder.exhibits[name]
    held = {output: output.of(name) for output in Output if folder.has_output(output.of(name))}
    stale = [
        file
        for output, file in held.items()
        if not is_current or folder.files[file].fingerprint != exhibit.fingerprints.of(output)
    ]
    files = {output.name.lower(): file for output, file in held.items()}
    return Listing(name, exhibit.summary if is_current else None, files, tuple(stale))


def write_index(
    folder: Folder,
    listings: Iterable[Listing],
    render: Callable[..., bytes],
    result: Result,
    *,
    templates: str,
    force: bool,
) -> None:
    """A folder with one exhibit gets no index. `templates` is the digest of the template files."""
    shown = [each for each in listings if each.files]
    folder.adopt([_PAGE, _TABLE])
    # A finding's line may move without changing the index.
    facts = [(_row(each), each.files, each.summary and each.summary.worst) for each in shown]
    fingerprint = digest(code_digest(), templates, repr(facts))
    for name in (_PAGE, _TABLE):
        with result.catch_errors(folder.path / name):
            if len(shown) < 2:
                folder.remove(name)
            elif force or not folder.is_fresh(name, fingerprint):
                data = render(_PAGE, exhibits=shown, version=VERSION) if name == _PAGE else _table(shown)
                folder.write(name, data, fingerprint)


def _table(listings: Sequence[Listing]) -> bytes:
    from ...exhibit.spreadsheet import as_csv

    return as_csv([list(_HEADER), *map(_row, listings)])


def _row(listing: Listing) -> list[str | float | None]:
    summary = listing.summary
    note = f"out of date: {', '.join(listing.out_of_date)}" if listing.out_of_date else None
    if summary is None:
        return [listing.name, None, None, None, "out of date", None, None, note]
    worst = summary.worst
    return [
        *(listing.name, summary.product, summary.model, listing.rules),
        *(worst.verdict, worst.distance_cm, worst.ratio, note),
    ]
