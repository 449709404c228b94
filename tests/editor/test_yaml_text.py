"""A change to YAML text touches only what it must."""

import pytest

from mpe_report.editor.data import Refused
from mpe_report.editor.yaml_text import YamlText

PUTS = [
    ("a: 1  # why\nb: 2\n", ("a",), "3 dB", "a: 3 dB  # why\nb: 2\n"),
    ("a: '1'\n", ("a",), "it's", "a: 'it''s'\n"),
    ("a:   # later\nb: 2\n", ("a",), "x", "a: x   # later\nb: 2\n"),
    ("a: { x: 1,  y: 2 }\n", ("a", "y"), "1,5 dB", 'a: { x: 1,  y: "1,5 dB" }\n'),
    ("a: {x: 1}  # c\n", ("a", "y"), "2", "a: {x: 1, y: 2}  # c\n"),
    ("a: {x: , y: 1}\n", ("a", "x"), "2", "a: {x: 2, y: 1}\n"),
    ("a:\n    x: 1 # c\n# d\n", ("a", "y", "z"), "2", "a:\n    x: 1 # c\n    y:\n        z: 2\n# d\n"),
    ("a: {}  # c\nb: 1", ("a", "x"), "2", "a:  # c\n  x: 2\nb: 1"),
    ("a:\n- 1\n- 2\nb: 1", ("a", 2), {"x": "3"}, "a:\n- 1\n- 2\n- {x: 3}\nb: 1"),
    ("a:\n  - x: 1\n  - x: 2\n", ("a", 0, "y"), "3", "a:\n  - x: 1\n    y: 3\n  - x: 2\n"),
    ("a: [1,  2,  3]\n", ("a",), ["1", "3"], "a: [1,  3]\n"),
    ("a: |  # c\n  x\n  y\n\nb: 1\n", ("a",), "z", "a: z  # c\n\nb: 1\n"),
    ("a: x\nb: 1\n", ("a",), "x\ny", "a: |\n  x\n  y\nb: 1\n"),
    ("a: x\n    # c\n", ("a",), "x\ny", 'a: "x\\ny"\n    # c\n'),
    ("a: 1\n", ("a",), "null", 'a: "null"\n'),
    ("a: 1\n", ("a",), None, "a: null\n"),
    ("a: 1\n", ("a",), "12 Main St #200: rear", 'a: "12 Main St #200: rear"\n'),
    ("# only this", ("a", "b"), "1", "# only this\na:\n  b: 1\n"),
    ("é📡: {x: 1, y: 2}\n", ("é📡", "y"), "3", "é📡: {x: 1, y: 3}\n"),
    ("a: &p 1\nb: *p\n", ("a",), "2", "a: &p 2\nb: *p\n"),
    ("a: &p {x: 1}\nb: *p\n", ("b", "y"), "2", "a: &p {x: 1}\nb:\n  x: 1\n  y: 2\n"),
    ("a: &p {x: 1}\nb:\n  <<: *p\n", ("b", "x"), "2", "a: &p {x: 1}\nb:\n  <<: *p\n  x: 2\n"),
]
REMOVALS = [
    ("a: 1\n# of b\nb:\n  x: 1\n# of c\nc: 3\n", ("b",), "a: 1\n# of b\n# of c\nc: 3\n"),
    ("a: {x: 1, y: 2, z: 3}\n", ("a", "x"), "a: {y: 2, z: 3}\n"),
    ("a: {x: 1, y: 2, z: 3}\n", ("a", "z"), "a: {x: 1, y: 2}\n"),
    ("a: {\n  x: 1,  # c\n  y: 2,  # d\n}\n", ("a", "y"), "a: {\n  x: 1,  # c\n}\n"),
    ("a:  # c\n  x: 1\nb: 2\n", ("a", "x"), "a: {}  # c\nb: 2\n"),
    ("a:\n  - x: 1\n    y: 2\n", ("a", 0, "x"), "a:\n  - y: 2\n"),
    ("a:\n  - 1  # a-b\n  # - c\n  - 2\n  - 3\n", ("a", 1), "a:\n  - 1  # a-b\n  # - c\n  - 3\n"),
    ("# c\na: 1\n", ("a",), "# c\n"),
    ("a: &p {x: 1, y: 2}\nb: {<<: *p}\n", ("b", "x"), "a: &p {x: 1, y: 2}\nb:\n  y: 2\n"),
]


@pytest.mark.parametrize(("before", "path", "value", "after"), PUTS)
def test_put(before, path, value, after):
    assert YamlText(before).put(path, value).text == after


@pytest.mark.parametrize(("before", "path", "after"), REMOVALS)
def test_remove(before, path, after):
    assert YamlText(before).remove(path).text == after


def test_a_renamed_key_keeps_its_place_and_its_comments():
    renamed = YamlText("a:\n  x:  # c\n    y: 1\n  z: 2\n").rename(("a", "x"), "No: 1")
    assert renamed.text == 'a:\n  "No: 1":  # c\n    y: 1\n  z: 2\n'


def test_a_change_that_would_break_the_file_is_refused():
    with pytest.raises(Refused, match="YAML view"):
        YamlText("a: &p 1\nb: *p\n").remove(("a",))
