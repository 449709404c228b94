"""Printing through PlutoPrint. Importing this module needs its wheel."""

import re
from io import BytesIO

import plutoprint

from .. import Printed, messages
from ..quiet import collector_paused, library_logs, stderr_captured
from .draft import PlutoDraft
from .page import Page

# Links within the page work only if it has an address. This one leads nowhere.
_BASE = "exhibit:///"
_MOST_DRAFTS = 25
_BROKEN_PICTURE = re.compile(rb"Unable to load image 'data:")


class _NothingFetched(plutoprint.ResourceFetcher):
    """PlutoPrint reads data: addresses itself, so whatever it asks for lies outside the document."""

    def __init__(self) -> None:
        super().__init__()
        self.refused: list[str] = []

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        self.refused.append(url.removeprefix(_BASE))
        return plutoprint.ResourceData(b"")


def print_pdf(html: bytes) -> Printed:
    with collector_paused(), library_logs(), stderr_captured() as errors:
        try:
            data, warnings = _render(html.decode())
        except (OSError, MemoryError):
            raise
        except Exception as error:
            raise OSError(messages.LAYOUT_FAILED) from error
    if _BROKEN_PICTURE.search(errors):
        warnings.append(messages.BROKEN_PICTURE)
    return Printed(data, tuple(warnings))


def _render(html: str) -> tuple[bytes, list[str]]:
    page, fetcher = Page(html), _NothingFetched()
    draft = _final_draft(page, fetcher)
    warnings = [
        *messages.missing_characters(draft.undrawn(html)),
        *messages.refused(fetcher.refused),
        *map(messages.broken_font, page.broken_fonts),
    ]
    return draft.finished(html), warnings


def _final_draft(page: Page, fetcher: _NothingFetched) -> PlutoDraft:
    """Only a printed draft shows where the pages break. Most exhibits need one, and contents need two."""
    draft = _draft(page, fetcher)
    for _ in range(_MOST_DRAFTS):
        if not page.fix_a_break(draft.places):
            break
        page.number_links(draft.places)
        draft = _draft(page, fetcher)
    return _draft(page, fetcher) if page.number_links(draft.places) else draft


def _draft(page: Page, fetcher: _NothingFetched) -> PlutoDraft:
    book, output = plutoprint.Book(), BytesIO()
    book.custom_resource_fetcher = fetcher
    book.load_html(page.html(), base_url=_BASE)
    book.write_to_pdf_stream(output)
    return PlutoDraft(output.getvalue(), page.bookmarks, page.top_anchor)
