"""Every example in the pages on the command line runs, in the order that it is given."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["commands.md", "families.md", "after-the-grant.md"])
def test_every_example_runs(cli, page):
    shutil.copytree(ROOT / "specs", "specs", ignore=shutil.ignore_patterns("filed"))
    examples = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)
    assert examples
    for language, text in examples:
        if language == "sh":
            printed = [follow(cli, line) for line in text.splitlines()]
        elif language == "text":
            assert printed[-1] == text
        elif language == "yaml":
            Path("specs/example.yaml").write_text(text)
            follow(cli, "mpe-report check specs/example.yaml")
        else:
            exec(text, {})


@pytest.mark.parametrize("page", ["README.md", "docs/after-the-grant.md"])
@pytest.mark.parametrize("is_edited", [False, True])
def test_a_revision_takes_three_commands(cli, page, is_edited):
    shutil.copytree(ROOT / "specs", "specs", ignore=shutil.ignore_patterns("filed"))
    example = re.search(r"```sh\n(mpe-report archive .*?)```", (ROOT / page).read_text("utf-8"), re.S)[1]
    archive, diff, build = example.splitlines()
    follow(cli, archive)
    if is_edited:
        antennas, base = Path("specs/sensor-antennas.csv"), Path("specs/_sensor-base.yaml")
        antennas.write_text(f"{antennas.read_text()}EX-P900,panel,902-928,5,\n")
        base.write_text(base.read_text().replace("revision: A", "revision: B, previous: filed"))
    assert ("Antennas added: EX-P900" in follow(cli, diff)) == is_edited
    follow(cli, build)
    assert ("Antennas added" in Path("out/sensor-family-s10.html").read_text("utf-8")) == is_edited


def follow(cli, line):
    words, _, file = line.partition(" > ")
    program, *arguments = shlex.split(words)
    without_pdf = ["--format", "html,json,txt"] if arguments[0] in ("build", "archive") else []  # it is slow
    done = cli(*arguments, *without_pdf)
    assert (program, done.status, done.err) == ("mpe-report", 0, "")
    if file:
        Path(file).write_text(done.out)
    return done.out
