"""Writes each table of keys in docs/spec.md from the declarations. The prose around them is left alone."""

import re
from pathlib import Path

from mpe_report.rules import RULE_SETS
from mpe_report.spec.declaration import Key, every_key, keys_of
from mpe_report.spec.model import Mode, Spec
from mpe_report.spec.problems import listed

PAGE = Path(__file__).parents[1] / "docs" / "spec.md"
MARKED_TABLE = re.compile(r"^<!-- keys of (\w+) -->\n\n?(?:\|.*\n)*", re.M)


def records() -> dict[str, type]:
    """Every class that declares keys."""
    kinds = (kind for key in every_key(Spec) for kind in (key.kind, *key.kind.also))
    found = filter(None, ((kind.item or kind).record for kind in kinds))
    return {each.__name__: each for each in (Spec, *found)}


def updated(page: str) -> str:
    return MARKED_TABLE.sub(lambda mark: f"<!-- keys of {mark[1]} -->\n\n{_table(records()[mark[1]])}", page)


def _table(record: type) -> str:
    # The keys that a mode inherits are listed once, under the transmitter.
    keys = [key for key in keys_of(record).values() if not (record is Mode and key.inherited)]
    columns = {
        "Key": [f"`{key.name}`" for key in keys],
        "Value": [_value(key) for key in keys],
        "Example": [key.example and f"`{key.example}`" for key in keys],
        "Default": [_default(key) for key in keys],
    }
    shown = [(title, "---", *cells) for title, cells in columns.items() if any(cells)]
    return "".join(re.sub(" +", " ", f"| {' | '.join(row)} |\n") for row in zip(*shown, strict=True))


def _value(key: Key) -> str:
    sentences = [re.sub(r'"(.+?)"', r"`\1`", key.help)]
    choices = (key.kind.item or key.kind).choices
    if key.kind.shape == "rules" and key.inherited:
        sentences.append("Write them as in the top-level `rules`.")
    elif key.kind.shape == "rules":
        sentences.append(f"Write {listed(f'`{name}` ({each.edition})' for name, each in RULE_SETS.items())}.")
    elif key.kind.shape == "flag":
        sentences.append("Write `true` or `false`.")
    elif any(f'"{each}"' not in key.help for each in choices):
        sentences.append(f"Write {listed(f'`{each}`' for each in choices)}.")
    if key.see:
        sentences.append(f"[More]({key.see}).")
    return " ".join(sentences)


def _default(key: Key) -> str:
    default = key.written_default
    if key.kind.shape == "rules" and not key.inherited:
        default = next(iter(RULE_SETS))
    return "required" if key.required else f"`{default}`" if default else key.otherwise


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text("utf-8")), "utf-8", newline="\n")
