"""YAML syntax errors in the engineer's words, judged from the line itself and not from PyYAML's English."""

import re
from itertools import accumulate

import yaml

from .. import limits
from ..problems import Invalid, Where, quoted

OUT_OF_LINE = (
    'is one space out of line. Line it up with the keys beside it. If you removed a "#", remove the space '
    "after it too."
)
_VALUE = r"^\s*(?:- +)?[^:#]+: +"
_MISTAKES = (
    (r"^\s*```", "is not part of the spec. Delete it, and the one that closes it."),
    (r"^ *\t", "is indented with a tab. Indent with spaces."),
    (r'"[^"]*\\[^"]*"', "has a backslash inside double quotes. Use single quotes, or forward slashes."),
    (r"^\s*\w[\w -]*:[^\s/\\]", "needs a space after the colon."),
    (_VALUE + r"[@`%*&!|>?,-]", "has a value that starts with a sign that YAML reserves. Put it in quotes."),
    (
        _VALUE + r"[^\s{\[\"'][^#]*:(\s|$)",
        "has a second colon. Put the value in quotes, or start a new line.",
    ),
    (r"^\s*[^\s#{}\[\]-][^:]*$", 'has no colon. Write "key: value".'),
)


def explain(error: yaml.YAMLError, text: str, file: str) -> Invalid:
    lines = text.split("\n")
    if not isinstance(error, yaml.MarkedYAMLError):
        number = next((n for n, line in enumerate(lines, 1) if not line.replace("\t", "").isprintable()), 1)
        return Invalid("This line holds an invisible control character. Retype it.", Where(file, number))
    last = len(text.rstrip().split("\n")) - 1
    marks = [min(mark.line, last) for mark in (error.problem_mark, error.context_mark) if mark] or [0]
    noticed, began = marks[0], marks[-1]
    # The scanner looks ahead, and can give up on brackets before the walk has counted them.
    steps = (1 if sign in "[{" else -1 for sign in re.findall(r"[][{}]", lines[noticed][:5000]))
    if max(accumulate(steps), default=0) > limits.NESTING:
        return too_deep(Where(file, noticed + 1))
    if sign := _left_open(lines[began]):
        return _mistake(file, lines, began, f"opens a {sign} that is not closed, or lacks a comma inside it.")
    if (shifted := _one_space_too_far(lines, noticed)) is not None:
        return _mistake(file, lines, shifted, OUT_OF_LINE)
    for index in (noticed, began, max(noticed - 1, 0)):
        for pattern, advice in _MISTAKES:
            if re.search(pattern, lines[index][:500]):
                return _mistake(file, lines, index, advice)
    advice = "Line it up with the keys beside it, and check its colons, commas, brackets and quotes."
    return _mistake(file, lines, noticed, f"cannot be read as YAML. {advice}")


def too_deep(where: Where) -> Invalid:
    return Invalid(f"The nesting here is over the limit of {limits.NESTING} levels.", where)


def _one_space_too_far(lines: list[str], noticed: int) -> int | None:
    """The line, at or above `noticed`, whose key is indented one space more than the other keys."""
    indents = {
        n: len(key[1]) for n, line in enumerate(lines) if (key := re.match(r"( *)[^\s#:-][^#:]*:", line))
    }
    if noticed not in indents:
        return None
    above = [indent for n, indent in indents.items() if n < noticed]
    if indents[noticed] - 1 in above and indents[noticed] not in above:
        return noticed
    # The first key of a block sets its indentation, so YAML objects to the second.
    deeper = [n for n, indent in indents.items() if n < noticed and indent == indents[noticed] + 1]
    return deeper[-1] if len(deeper) == 1 and indents[deeper[0]] % 2 else None


def _left_open(line: str) -> str | None:
    for opening, closing in ("{}", "[]"):
        if line.count(opening) > line.count(closing):
            return f'"{opening}"'
    return "quote" if re.search(r"""[:-] +(["'])(?!.*\1)""", line[:500]) else None


def _mistake(file: str, lines: list[str], index: int, advice: str) -> Invalid:
    return Invalid(f"{quoted(lines[index])} {advice}", Where(file, index + 1))
