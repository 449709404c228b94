"""Running a command. Each imports its own module when it runs, so that none pays for another."""

import warnings
from argparse import Namespace
from collections.abc import Sequence

from ..batch.result import Status
from ..spec.problems import Problem, Where
from . import reporting, terminal
from .arguments import UsageError, parse, request_of, typed_paths


def run(arguments: Sequence[str]) -> Status:
    terminal.prepare()
    try:
        with warnings.catch_warnings(action="ignore"):
            return _run_command(parse(arguments))
    except UsageError as error:
        terminal.remark("error", str(error))
        if "--json" in arguments:
            reporting.show_json([Problem(Where(""), str(error))], [])
        return Status.BAD_INPUT
    except terminal.OutputLost as error:
        terminal.remark("error", f"The output cannot be written ({error}).")
        return Status.MACHINE


def _run_command(given: Namespace) -> Status:
    match given.command:
        case "build":
            from . import build

            request = request_of(given, typed_paths(given.paths))
            return build.run(request, watch=given.watch, strict=given.strict)
        case "archive":
            from . import build

            return build.run_archive(request_of(given, (given.spec,)), strict=given.strict)
        case "check":
            from . import check

            return check.run(
                typed_paths(given.paths), as_json=given.json, strict=given.strict, tables=given.tables
            )
        case "diff":
            from . import diff

            return diff.run(given.old, given.new, as_json=given.json)
        case "edit":
            from . import edit

            return edit.run(given.spec, given.port, browser=not given.no_browser)
        case "new":
            from . import new

            return new.run(given.path)
        case "rules":
            from . import rules

            return rules.run(" ".join(given.frequency), given.distance)
        case _:
            from . import schema

            return schema.run()
