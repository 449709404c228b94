"""Printing through an installed browser, for a machine that can run neither WeasyPrint nor PlutoPrint."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .. import NoPdfEngine, Printed, messages
from ..draft import PAGE_ATTRIBUTE, PAGE_OF_TARGET, Draft
from ..quiet import library_logs
from . import supervisor
from .installed import Browser, installed_browsers

SECONDS_ALLOWED = 120
OLDEST_VERSION = 131  # the first to print the margin boxes of @page
FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",  # a proxy would resolve hosts for it
    "--password-store=basic",  # this and the next: never ask to unlock the user's keys
    "--use-mock-keychain",
    "--do-not-de-elevate",  # this and the next: run by an administrator, it would hand over to a new process
    "--edge-skip-compat-layer-relaunch",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)
# On Windows, a new profile tests for an empty password by trying to log on, and ten tries can lock the
# user's account. This says that the test was done, and that the password has not changed since.
LOCAL_STATE = {"password_manager": {"os_password_blank": False, "os_password_last_changed": str(2**63 - 1)}}
REFUSAL = re.compile(r"""CONSOLE.*? "[^'\n]*'([^'\n]*)'[^\n]*Content Security Policy""")
POLICY = "default-src 'none'; style-src 'unsafe-inline' data:; img-src data:; font-src data:"
DOCTYPE = re.compile(r"\ufeff?\s*(<!doctype[^>]*>)?", re.I)
LEADER_TO_PAGE = re.compile(rf"leader\([^()]*\)\s*(attr\({PAGE_ATTRIBUTE}\))(?=\s*[;}}])")
LINK_WITHIN = re.compile(r'<a\b[^<>]*?\shref="#([^"]*)"')


class BrowserFailed(Exception):
    """This browser gave no PDF. Another may."""


def print_pdf(html: bytes) -> Printed:
    failures = []
    for browser in installed_browsers(sys.platform):
        try:
            return print_with_browser(html, browser)
        except BrowserFailed as failure:
            failures.append(str(failure))
    raise NoPdfEngine(messages.nothing_prints(failures))


def print_with_browser(html: bytes, browser: Browser) -> Printed:
    page = _confined(html.decode())
    with library_logs():
        draft, refused = _print(_with_page_numbers(page, {}), browser)
        if (version := re.fullmatch(r"Skia/PDF m(\d+)", draft.producer)) and int(version[1]) < OLDEST_VERSION:
            raise BrowserFailed(f"{browser.name} ({browser.path}) is too old to number pages. Update it.")
        if _needs_page_numbers(page):
            pages = {anchor: place.page for anchor, place in draft.places.items()}
            draft, refused = _print(_with_page_numbers(page, pages), browser)
        missing = draft.undrawn(page)
        warnings = (*messages.missing_characters(missing), *messages.refused(refused))
        notice = messages.browser_notice(browser.name, sys.platform)
        return Printed(draft.finished(page), warnings, notice)


def command(browser: Browser, page: Path, pdf: Path, profile: Path) -> list[str]:
    # Chromium will not start as root with its sandbox on.
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    files = [f"--user-data-dir={profile}", f"--print-to-pdf={pdf}", page.as_uri()]
    return [str(browser.path), *FLAGS, *as_root, *files]


def _print(html: str, browser: Browser) -> tuple[Draft, list[str]]:
    """The PDF, and the addresses that the page was not allowed to load."""
    with TemporaryDirectory(prefix="mpe-report-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        page, pdf, log = folder / "exhibit.html", folder / "exhibit.pdf", folder / "log.txt"
        page.write_text(html, encoding="utf-8-sig")  # the mark settles the encoding, whatever the page says
        profile = folder / "profile"
        profile.mkdir()
        (profile / "Local State").write_text(json.dumps(LOCAL_STATE), encoding="ascii")
        arguments = [*command(browser, page, pdf, profile), "--enable-logging", f"--log-file={log}"]
        with _supervised(arguments, pdf) as ending:
            data = pdf.read_bytes() if pdf.exists() else b""
            logged = log.read_text("utf-8", "replace") if log.exists() else ""
    if not supervisor.is_whole(data):
        raise BrowserFailed(f"{browser.name} ({browser.path}) was tried and wrote no PDF: {ending}.")
    return Draft(data), [url.removeprefix(f"{folder.as_uri()}/") for url in REFUSAL.findall(logged)]


@contextmanager
def _supervised(arguments: list[str], pdf: Path) -> Iterator[str]:
    """Runs the browser and yields how it ended. The supervisor removes the PDF's folder afterwards."""
    folder = pdf.parent
    # All that the browser writes goes to its working folder. A longer TMPDIR could overflow a socket's name.
    environment = os.environ | {"TMPDIR": ".", "XDG_CONFIG_HOME": str(folder), "XDG_CACHE_HOME": str(folder)}
    with subprocess.Popen(
        [sys.executable, "-I", "-S", supervisor.__file__, str(pdf), str(SECONDS_ALLOWED), *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
        # Out of the way of Ctrl-C, which must not stop it before it has cleared up.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        assert process.stdout
        yield process.stdout.readline().decode(errors="replace").strip()


def _confined(html: str) -> str:
    """Loads nothing and runs nothing, even if a lab's template has left out the exhibit's own policy."""
    # No policy stops a "refresh" to another file. Spelt this way it is no attribute, but the same as text.
    html = re.sub(r"(?i)(?<=http)-(?=equiv)", "&#45;", html)
    return DOCTYPE.sub(
        lambda start: f'{start[1] or ""}<meta http-equiv="Content-Security-Policy" content="{POLICY}">',
        html,
        1,
    )


def _needs_page_numbers(html: str) -> bool:
    return bool(PAGE_OF_TARGET.search(html) and LINK_WITHIN.search(html))


def _with_page_numbers(html: str, pages: dict[str, int]) -> str:
    """Browsers have no `target-counter`, so each link is told its page. A 0 holds the place until then."""
    html = PAGE_OF_TARGET.sub(f"attr({PAGE_ATTRIBUTE})", html)
    html = LEADER_TO_PAGE.sub(r"\1; float: right", html)  # nor have they leaders
    return LINK_WITHIN.sub(lambda link: f'{link[0]} {PAGE_ATTRIBUTE}="{pages.get(link[1], 0)}"', html)
