"""mpe-report new"""

import os
from importlib.resources import files
from pathlib import Path

from ..batch.folder.disk import write_atomically
from ..batch.result import Status
from . import terminal


def run(path: Path | None) -> Status:
    starter = files(__package__).joinpath("starter.yaml").read_text(encoding="ascii")
    if path is None:
        terminal.say(*starter.splitlines())
        return Status.COMPLIES
    if os.path.isdir(path):  # noqa: PTH112 (never raises)
        terminal.remark("error", f"{path}: This is a folder. Name a file, as in {path / 'device.yaml'}.")
        return Status.BAD_INPUT
    if path.suffix.lower() not in (".yaml", ".yml"):
        path = path.with_name(f"{path.name}.yaml")
    if os.path.lexists(path):
        terminal.remark("error", f"{path}: This file exists, and was left as it is. Choose another name.")
        return Status.BAD_INPUT
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, starter.encode())
    except OSError as error:
        terminal.remark("error", f"{path}: This file cannot be written ({error.strerror}).")
        return Status.MACHINE
    terminal.say(f'Wrote {path}. Describe your device in it, then run: mpe-report build "{path}"')
    return Status.COMPLIES
