"""Slips that are easy to make in a variant."""

import pytest

BASE = """\
category: fixed
antennas: {Whip: {gain: 2 dBi}, Panel: {gain: 6 dBi}}
transmitters:
  LoRa: {frequency: 915 MHz, power: 1 W, tolerance: 1 dB, antennas: [Whip, Panel]}
  BLE: {frequency: 2450 MHz, power: 1 mW}
"""


def variant(patch):
    return f"{BASE}simultaneous: [[LoRa, BLE]]\nvariants:\n  b: {patch}\n"


@pytest.mark.parametrize(
    ("patch", "says"),
    [
        ("{transmitters: {Lora: {power: 2 W}}}", 'Did you mean "LoRa"'),
        ("{antennas: {whip: {cable_loss: 1 dB}}}", 'Did you mean "Whip"'),
        ("{transmitters: {BLE: null}}", 'Give "simultaneous" again'),
        ("{antennas: {Panel: null}}", '"antennas" again'),
        ("{transmitters: {LoRa: {eirp: 2 W}}}", '"power: null"'),
        ("{transmitters: {LoRa: {gain: 2 dBi}}}", '"antennas: null"'),
    ],
)
def test_one_message_on_the_variants_line_says_what_to_write(load, refusal, patch, says):
    problem = refusal(load, variant(patch))
    assert (problem.line, says in problem.message) == (8, True)


@pytest.mark.parametrize(
    ("patch", "removed"),
    [
        ("transmitters:\n  BLE:\n    # power: 2 mW", ["transmitters: BLE"]),
        ("transmitters:\n  LoRa:\n    tolerance:", ["transmitters: LoRa: tolerance"]),
        ("transmitters:\n  BLE: null", []),
        ("transmitters:\n  BLE: ~", []),
        ("distance:", []),
    ],
)
def test_a_blank_that_removes_something_is_named(load, spec_file, patch, removed):
    spec_file(BASE, "base.yaml")
    indented = patch.replace("\n", "\n    ")
    for text in (patch, f"variants:\n  b:\n    {indented}"):
        doubts = load(f"extends: base.yaml\n{text}").findings
        assert [(each.code, each.message.split('"')[1]) for each in doubts] == [
            ("blank-removal", each) for each in removed
        ]


def test_a_blank_that_removes_a_variant_is_named(load, spec_file):
    spec_file(BASE + "variants: {a: {}, b: {}}", "base.yaml")
    assert [each.code for each in load("extends: base.yaml\nvariants:\n  a:").findings] == ["blank-removal"]
