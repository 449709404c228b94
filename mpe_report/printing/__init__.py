"""Finished HTML to PDF or Word. A PDF engine is chosen here, and imported only when it is needed."""

import io
import os
import sys
import threading
import zlib
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Protocol, cast

from . import messages

AUTO = "auto"
ENGINES = (AUTO, "weasyprint", "plutoprint")
VARIABLE = "MPE_REPORT_ENGINE"

# Only Homebrew's own Python looks for libraries where Homebrew puts them.
MAC_SEARCH_PATH, MAC_LIBRARIES = "DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib"
_WINDOWS_LIBRARIES = r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"
LARGEST_UPLOAD = 6_000_000
# In the order in which "auto" tries them.
MODULES = {"weasyprint": ".weasy", "plutoprint": ".pluto.engine", "browser": ".browser.engine"}

# Printing borrows the process's loggers, environment, error stream and garbage collector.
_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class Printed:
    """`warnings` say what is wrong with this PDF. `notice` says that a browser had to print it."""

    data: bytes
    warnings: tuple[str, ...] = ()
    notice: str | None = None


class NoPdfEngine(OSError):
    """Nothing on this machine can print a PDF. The message says what to install."""


def default_engine() -> str:
    """Raises `ValueError` if the environment names an engine that does not exist."""
    written = os.environ.get(VARIABLE, "")
    engine = written.strip().lower() or AUTO
    if engine not in ENGINES:
        raise ValueError(f'The variable {VARIABLE} is "{written}". Set it to one of: {", ".join(ENGINES)}.')
    return engine


@cache
def engine_fingerprint(engine: str) -> str:
    """Changes when another engine, or another version of it, would print. It takes milliseconds."""
    if engine != AUTO:
        return f"{engine} {_installed_copy(engine)}"
    return f"{' '.join(map(engine_fingerprint, ENGINES[1:]))} {_has_pango()}"


def _installed_copy(package: str) -> str:
    try:
        spec = find_spec(package)
        if spec is None or spec.origin is None:
            return "absent"
        start = Path(spec.origin)
        versions = sorted(each.name for each in start.parents[1].glob(f"{package}-*.dist-info"))
        return f"{versions} {zlib.crc32(start.read_bytes())}"
    except (ImportError, OSError, ValueError):
        return "absent"


def _has_pango() -> bool:
    """Looks where WeasyPrint does. Only loading WeasyPrint shows that it works, and that takes a second."""
    if sys.platform == "win32":
        return _holds_pango(os.environ.get("WEASYPRINT_DLL_DIRECTORIES", _WINDOWS_LIBRARIES))
    if sys.platform == "darwin":
        return _holds_pango(os.environ.get(MAC_SEARCH_PATH, MAC_LIBRARIES))
    import ctypes

    try:
        return bool(ctypes.CDLL("libpangoft2-1.0.so.0"))
    except OSError:
        return False


def _holds_pango(folders: str) -> bool:
    return any(any(Path(folder).glob("*pangoft2-1.0*")) for folder in folders.split(os.pathsep) if folder)


class Engine(Protocol):
    """A module, whose import fails on a machine that cannot run it."""

    def print_pdf(self, html: bytes) -> Printed: ...


def warm_up(engine: str = AUTO) -> None:
    """Loads the engine, which may take a second, ahead of the first PDF. Never raises."""
    with _one_at_a_time:
        name = _chosen(engine)
    if name == "plutoprint":  # it finds the machine's fonts only when it first prints
        with suppress(OSError):
            print_pdf(b"<h1>Ready</h1>", name)


def print_pdf(html: bytes, engine: str = AUTO) -> Printed:
    """Raises `OSError` if this PDF cannot be made, and `NoPdfEngine` if no PDF can."""
    with _one_at_a_time:
        name = _chosen(engine)
        loaded = _load(name)
        if isinstance(loaded, Exception):
            raise NoPdfEngine(messages.cannot_load(name, loaded))
        printed = loaded.print_pdf(html)
    if len(printed.data) > LARGEST_UPLOAD:
        warning = messages.too_large(len(printed.data), LARGEST_UPLOAD)
        return replace(printed, warnings=(*printed.warnings, warning))
    return printed


def loads(engine: str) -> bool:
    return not isinstance(_load(engine), Exception)


def _chosen(engine: str) -> str:
    candidates = list(MODULES) if engine == AUTO else [engine]
    return next(filter(loads, candidates), candidates[-1])


@cache
def _load(engine: str) -> Engine | Exception:
    from .quiet import collector_paused, environment_variable, library_logs

    # Without Pango, WeasyPrint prints a banner and raises OSError. A broken Pango raises other things.
    with (
        redirect_stdout(io.StringIO()),
        library_logs(),
        collector_paused(),
        environment_variable(MAC_SEARCH_PATH, os.environ.get(MAC_SEARCH_PATH, MAC_LIBRARIES)),
    ):
        try:
            return cast(Engine, import_module(MODULES[engine], __package__))
        except Exception as error:
            return error.with_traceback(None)
