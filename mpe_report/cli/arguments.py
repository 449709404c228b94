"""The commands and their arguments.

This is argparse and not Typer, which loads pydantic to read them and so takes as long as a whole check.
"""

import argparse
import glob
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

from ..batch.outputs import DEFAULT_FORMATS, FORMATS
from ..batch.request import Request
from ..batch.spec_files import named_archive
from ..printing import ENGINES, default_engine
from ..spec.places import OUT
from ..spec.problems import listed, quoted, suggestion
from ..version import VERSION
from . import terminal

_COMMANDS = {
    "build": "Write each spec's exhibit, manual text and record.",
    "check": "Validate and evaluate specs, and write nothing.",
    "archive": "Build a spec, and keep its exhibits and inputs in filed/ beside it.",
    "diff": "Show what changed since the last archive, or between two specs or records.",
    "edit": "Make or change a spec in a form, in your browser.",
    "new": "Give a commented spec to start from.",
    "rules": "Show the limits at a frequency, with their sources.",
    "schema": "Print the JSON Schema of a spec, for an editor.",
}
_ABOUT = (
    "RF exposure exhibits for the FCC, ISED, the EU, the UK and Australia, from a YAML spec. "
    'Start with "mpe-report edit".'
)
_STATUSES = (
    "Exit status: 0 all comply; 1 something exceeds a limit or needs evaluation; 2 bad input; "
    "3 the machine is at fault."
)


class UsageError(Exception):
    """A command line that cannot be followed."""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        if sys.version_info >= (3, 14):
            options["color"] = False  # the terminal passes on no escape codes
        super().__init__(allow_abbrev=False, **options)

    def _print_message(self, message: str, file: object = None) -> None:
        terminal.say(*message.splitlines())

    def error(self, message: str) -> NoReturn:
        raise UsageError(f'{message[0].upper()}{message[1:].rstrip(".?")}. See "{self.prog} --help".')


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Help and the version are printed here, and end the run."""
    top = _Parser(prog="mpe-report", description=_ABOUT, epilog=_STATUSES)
    top.add_argument("--version", action="version", version=f"mpe-report {VERSION}")
    choices = top.add_subparsers(title="commands", metavar="COMMAND")
    parsers = {name: choices.add_parser(name, help=job, description=job) for name, job in _COMMANDS.items()}
    _add_arguments(parsers)
    command, *rest = arguments or ["--help"]
    if command not in parsers:
        if command.startswith("-"):
            top.parse_args([command])
        advice = f'Try "mpe-report build {command}".' if os.path.lexists(command) else ""
        raise UsageError(f"{quoted(command)} is not a command. {advice or suggestion(command, parsers)}")
    return parsers[command].parse_intermixed_args(rest, argparse.Namespace(command=command))


def _add_arguments(parsers: Mapping[str, argparse.ArgumentParser]) -> None:
    build, check, diff, new, rules = (parsers[name] for name in ("build", "check", "diff", "new", "rules"))
    archive = parsers["archive"]
    _add_build_options(build)
    _add_build_options(archive)
    build.add_argument("--watch", action="store_true", help="rebuild whenever a file is saved")
    archive.add_argument("spec", type=typed_path, metavar="SPEC", help="the spec that you file")
    archive.add_argument("--strict", action="store_true", help="keep nothing if there is a warning")
    check.add_argument("--tables", action="store_true", help="also show how each table was read")
    for parser in (check, diff):
        parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    for parser in (build, check):
        parser.add_argument("paths", nargs="+", metavar="PATH", help="a spec, or a folder of them")
        parser.add_argument("--strict", action="store_true", help="exit with 1 if there is a warning")
    diff.add_argument(
        "old", nargs="?", type=typed_path, metavar="OLD", help="what was filed; the newest archive by default"
    )
    diff.add_argument("new", type=typed_path, metavar="NEW", help="the spec or record to compare with it")
    new.add_argument(
        "path", nargs="?", type=Path, metavar="PATH", help="a file to write, instead of printing"
    )
    add = parsers["edit"].add_argument
    add("spec", nargs="?", type=typed_path, metavar="SPEC", help="it need not exist; with none, choose one")
    add("--port", type=_port, default=0, metavar="N", help="any free port by default")
    add("--no-browser", action="store_true", help="only print the page's address")
    rules.add_argument("frequency", nargs="*", metavar="FREQUENCY", help="as in 915MHz, or a range")
    rules.add_argument("--distance", metavar="LENGTH", help="for the thresholds; 5 mm and 20 cm by default")


def _add_build_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--out", type=Path, default=OUT, metavar="DIR", help='where to write; "out" by default')
    add("--format", type=_formats, action="extend", metavar=",".join(FORMATS), help="all but docx by default")
    add("--jobs", type=_count, metavar="N", help="files to print at once; one for each core by default")
    add("--force", action="store_true", help="rebuild what has not changed too")
    add("--templates", type=_folder, metavar="DIR", help="templates that replace the built-in ones")
    add("--engine", type=_engine, metavar="|".join(ENGINES), help="what prints the PDF; auto by default")
    add("--reference-doc", type=typed_path, metavar="FILE", help="a Word file for docx to take its look from")


def request_of(given: argparse.Namespace, paths: tuple[Path, ...]) -> Request:
    """An archive is built again with its own templates and Word reference, unless others are named."""
    kept = named_archive(paths[0]) if len(paths) == 1 else None
    if kept and kept.templates and not given.templates:
        given.templates = kept.folder / kept.templates
    if kept and kept.reference_doc and not given.reference_doc and "docx" in (given.format or FORMATS):
        given.reference_doc = kept.folder / kept.reference_doc
    return Request(
        paths,
        given.out,
        _formats_of(given),
        jobs=given.jobs,
        force=given.force,
        templates=given.templates,
        engine=_engine_of(given),
        reference_doc=given.reference_doc,
    )


def _formats_of(given: argparse.Namespace) -> tuple[str, ...]:
    if not given.format:
        return FORMATS if given.reference_doc else DEFAULT_FORMATS
    if given.reference_doc and "docx" not in given.format:
        raise UsageError("--reference-doc is for the Word file. Add docx to --format.")
    return tuple(given.format)


def _engine_of(given: argparse.Namespace) -> str:
    try:
        return given.engine or default_engine()
    except ValueError as error:
        raise UsageError(str(error)) from None


def typed_path(written: str) -> Path:
    """A backslash separates folders on any system, unless a file really has one in its name."""
    return Path(written if os.path.lexists(written) else written.replace("\\", "/"))


def typed_paths(written: Sequence[str]) -> tuple[Path, ...]:
    """Windows leaves specs\\*.yaml for the program to expand, and so does any shell if it is in quotes."""
    return tuple(path for each in written for path in _matches(typed_path(each)))


def _matches(path: Path) -> list[Path]:
    """Only * and ? are wildcards, as on Windows, where a folder may well be called "[2026]"."""
    if os.path.lexists(path) or not {"*", "?"} & set(str(path)):
        return [path]
    found = glob.glob(str(path).replace("[", "[[]"))  # noqa: PTH207 (it may be absolute)
    return [Path(each) for each in sorted(found)] or [path]


def _engine(written: str) -> str:
    if written.lower() not in ENGINES:
        raise argparse.ArgumentTypeError(f"use {listed(ENGINES)}, not {quoted(written)}")
    return written.lower()


def _formats(written: str) -> list[str]:
    chosen = written.lower().replace(",", " ").split()
    if not chosen or set(chosen) - set(FORMATS):
        raise argparse.ArgumentTypeError(f"use {listed(FORMATS)}, with commas between, not {quoted(written)}")
    return chosen


def _count(written: str) -> int:
    if not written.isdecimal() or not 0 < len(written.lstrip("0")) < 5:
        raise argparse.ArgumentTypeError(f"use a whole number from 1 to 9999, not {quoted(written)}")
    return int(written)


def _port(written: str) -> int:
    if not (written.isdecimal() and len(written) <= 5 and int(written) < 2**16):
        raise argparse.ArgumentTypeError(f"use a whole number up to 65535, not {quoted(written)}")
    return int(written)


def _folder(written: str) -> Path:
    if not os.path.isdir(path := typed_path(written)):  # noqa: PTH112 (never raises)
        raise argparse.ArgumentTypeError(f'"{written}" is not a folder')
    return path
