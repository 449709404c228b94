"""The kinds of device that a new spec can start from. None has a name, so none can be filed as it is."""

from functools import cache
from pathlib import Path
from typing import NamedTuple


class Starter(NamedTuple):
    title: str
    text: str


@cache
def starters() -> dict[str, Starter]:
    """A file's first line is a comment with its title."""
    files = sorted(Path(__file__).with_name("devices").glob("*.yaml"))
    parts = {each.stem: each.read_text("utf-8").removeprefix("# ").split("\n", 1) for each in files}
    return {name: Starter(*each) for name, each in parts.items()}
