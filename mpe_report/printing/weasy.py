"""Printing through WeasyPrint. Importing this module needs Pango."""

import os
import re
from base64 import b64decode
from contextlib import suppress
from logging import LogRecord
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from weasyprint import HTML
from weasyprint.text.ffi import ffi, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from . import Printed, messages
from .quiet import collector_paused, environment_variable, library_logs

EMBEDDED_FONT = re.compile(rb"""(?<=url\()(["']?)data:font/\w+;base64,([A-Za-z0-9+/]{1000,}=*)\1(?=\))""")


class _Embedded(URLFetcher):  # type: ignore[misc]
    """Serves what the document holds, and notes whatever else it asks for."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"})
        self.fonts: dict[str, bytes] = {}
        self.refused: list[str] = []

    def lift_fonts(self, html: bytes) -> bytes:
        """Gives each font a short address, since the CSS parser would read it one letter at a time."""

        def lift(match: re.Match[bytes]) -> bytes:
            address = f"data:font/{len(self.fonts)}"
            self.fonts[address] = match[2]
            return address.encode()

        return EMBEDDED_FONT.sub(lift, html)

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in self.fonts:
            return URLFetcherResponse(url, b64decode(self.fonts[url]))
        if not url.lower().startswith("data:"):
            self.refused.append(url)
        return super().fetch(url, headers)


def print_pdf(html: bytes) -> Printed:
    # The folder goes last: Windows cannot delete a font until the collector has closed it.
    with (
        _font_folder() as folder,
        collector_paused(),
        library_logs() as records,
        # fontTools, which stands in for HarfBuzz-Subset, would stamp each font with the time.
        environment_variable("SOURCE_DATE_EPOCH", "0"),
    ):
        try:
            data, refused = _render(html, Path(folder))
        except OSError:
            raise
        except Exception as error:
            raise OSError(messages.LAYOUT_FAILED) from error
        return Printed(data, _warnings(records, refused))


def _font_folder() -> TemporaryDirectory[str]:
    """WeasyPrint gives Fontconfig each font's path in two encodings, which agree only on ASCII."""
    for parent in (gettempdir(), os.environ.get("PROGRAMDATA"), os.environ.get("PUBLIC"), "/tmp"):
        if parent and parent.isascii():
            with suppress(OSError):
                return TemporaryDirectory(prefix="mpe-report-", dir=parent, ignore_cleanup_errors=True)
    return TemporaryDirectory(prefix="mpe-report-", ignore_cleanup_errors=True)


def _render(html: bytes, folder: Path) -> tuple[bytes, list[str]]:
    """The PDF and the addresses refused. All else is garbage by the time this returns."""
    embedded = _Embedded()
    # With a base, relative addresses reach the fetcher too, and so are reported.
    page = HTML(string=embedded.lift_fonts(html).decode(), base_url="about:blank", url_fetcher=embedded)
    # A new configuration each time, so that no document sees the fonts of an earlier one.
    fonts = FontConfiguration()
    fonts._folder = folder
    try:
        return page.write_pdf(font_config=fonts), embedded.refused
    finally:
        # Pango 1.50 would otherwise keep its list of the machine's fonts for ever, once for each document.
        pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", fonts.font_map), ffi.NULL)


def _warnings(records: list[LogRecord], refused: list[str]) -> tuple[str, ...]:
    """Only what a reader would miss. The rest of the log is about CSS that is meant for browsers."""
    characters, broken = [], []
    for record in records:
        message = str(record.msg)
        subject = str(record.args[0]) if isinstance(record.args, tuple) and record.args else ""
        if message.startswith(".notdef glyph"):
            characters.append(subject)
        elif message.startswith("Font-face"):
            broken.append(messages.broken_font(subject))
        elif (
            re.match("Failed to (load image|load inline SVG|render SVG)", message) and subject not in refused
        ):
            broken.append(messages.BROKEN_PICTURE)
    return (*messages.missing_characters(characters), *messages.refused(refused), *dict.fromkeys(broken))
