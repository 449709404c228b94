"""Random edits to every sample. The saved file holds what the form showed, and no other line changes."""

import difflib
import json
import random

import pytest
import yaml

import mpe_report
from tests.editor.conftest import SPECS

SAMPLES = sorted(file.relative_to(SPECS).as_posix() for file in SPECS.rglob("[!_]*.yaml"))
TEXTS = [
    "",
    "",
    "3 dB",
    "1,5 dBi",
    "null",
    "a: b",
    "No. #2",
    "[x]",
    "'é'",
    '"天線" \\',
    "- x",
    "*",
    "{",
    "010",
    "~",
]
EDITS = 8


def node_at(text, path):
    """By PyYAML's own composer: the key's node and the value's, as far down the path as is written."""
    key, node = None, yaml.compose(text)
    for step in path:
        if isinstance(node, yaml.MappingNode):
            found = [(k, v) for k, v in node.value if k.value == step]
        else:
            found = (
                [(v, v) for v in node.value[step : step + 1]] if isinstance(node, yaml.SequenceNode) else []
            )
        if not found:
            return key, node, False
        key, node = found[0]
    return key, node, True


def lines_lost(before, after):
    opcodes = difflib.SequenceMatcher(None, before.split("\n"), after.split("\n"), False).get_opcodes()
    return {line for tag, first, end, *_ in opcodes if tag != "equal" for line in range(first, end)}


def lines_of(text, path):
    key, node, _ = node_at(text, path)
    return set(range(key.start_mark.line, node.end_mark.line + bool(node.end_mark.column))) if key else set()


def comments(text):
    return [line for line in text.split("\n") if line.startswith("#")]


@pytest.mark.parametrize("sample", SAMPLES)
def test_random_edits(open_page, sample):
    page, choose = open_page(sample), random.Random(sample).choice
    original = page.text
    page.path.write_bytes(original.replace("\n", "\r\n").encode("utf-16"))
    page = open_page(page.path)
    for _ in range(EDITS):
        page.opened.append(choose(page.form.xpath("//@data-opens")))
        kind = choose(["input[@name][@type='text']"] * 3 + ["button", "*[@data-renames]"])
        element, before = choose(page.form.xpath(f"//{kind}[@data-edit]")), page.text
        value = (
            None
            if kind == "button"
            else choose([*TEXTS, element.get("placeholder", "").removeprefix("e.g. ")])
        )
        refusal, edit = page.use(element, value), json.loads(element.get("data-edit"))
        assert refusal is None or (edit["op"] == "rename" and "name" in refusal)
        if edit["op"] == "set" and value:
            assert page.field(element.get("name")).get("value") == value
            lost = lines_lost(before, page.text)
            assert lost <= lines_of(before, edit["path"])
            assert len(lost) <= 1 or node_at(before, edit["path"])[2]
        elif edit["op"] in ("set", "add", "put"):
            assert lines_lost(before, page.text) <= lines_of(before, edit["path"][: edit["keep"] + 1])

    page.save()
    saved = page.path.read_bytes().decode("utf-16")
    assert saved == page.text.replace("\n", "\r\n")
    assert comments(page.text) == comments(original)
    for field in page.form.xpath("//input[@name][@type='text'][not(contains(../@class, 'inherited'))]"):
        _, node, is_written = node_at(saved, json.loads(field.get("data-edit"))["path"])
        if is_written or "extends" not in saved:
            assert field.get("value") == (node.value if is_written and not node.tag.endswith("null") else "")
    try:
        verdicts = {mpe_report.evaluate(spec).verdict for spec in mpe_report.load(page.path)}
        assert page.verdict.startswith("Complies") == (verdicts == {"complies"})
    except mpe_report.SpecError:
        assert page.verdict.startswith("No verdict")
