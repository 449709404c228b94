"""Whatever is edited in a family, a rebuild gives the files that a fresh build gives."""

import copy
import dataclasses
import random
import shutil

import pytest
import yaml

import mpe_report
from mpe_report.batch.digests import spec_digest

BASE = {
    "product": {"name": "Example gateway"},
    "category": "fixed",
    "antennas": "antennas.csv",
    "transmitters": {
        "LoRa": {"frequency": "902-928 MHz", "power": "1 W"},
        "Wi-Fi": {"frequency": "2412-2462 MHz", "power": "20 dBm", "gain": "2 dBi"},
    },
}
# Each key with the values that it may be given. Some only spell out the default.
EDITS = {
    ("product", "model"): ["A", "B"],
    ("report", "style"): ["worksheet", "table"],
    ("rules",): ["fcc", ["fcc", "ised"]],
    ("distance",): ["20 cm", "1 m"],
    ("environment",): ["uncontrolled", "both"],
    ("simultaneous",): ["all", "none"],
    ("transmitters", "LoRa", "power"): ["0.5 W", "500 mW", "30 W"],
    ("transmitters", "LoRa", "tolerance"): ["0 dB", "1 dB"],
    ("transmitters", "LoRa", "cable_loss"): ["1 dB", "1 dB max"],
    ("transmitters", "LoRa", "duty_cycle"): ["50 %", "1/2"],
    ("transmitters", "LoRa", "carriers"): [1, 4],
    ("transmitters", "Wi-Fi", "chains"): [1, 2],
    ("transmitters", "Wi-Fi", "correlated"): [True, False],
    ("transmitters", "Wi-Fi", "losses"): [{"Filter": "1 dB"}, {"Filter": "2 dB max"}],
}


def edit(layers, chance):
    *parents, key = path = chance.choice(list(EDITS))
    layer = chance.choice(layers)
    for parent in parents:
        layer = layer.setdefault(parent, {})
    value = chance.choice([*EDITS[path], None])
    if value is not None:
        layer.pop(key, None)  # so that it moves to the end of its block
        layer[key] = copy.deepcopy(value)
    elif key != "power":
        layer.pop(key, None)


@pytest.mark.parametrize("seed", range(3))
def test_each_rebuild_equals_a_fresh_build(project, seed):
    chance, base, variants = random.Random(seed), copy.deepcopy(BASE), {"a": {}, "b": {}, "c": {}}
    kept = 0
    for _ in range(12):
        for _ in range(chance.randint(1, 2)):
            edit([base, *variants.values()], chance)
        remarks = "# a remark\n" * chance.randrange(3)
        project.write("specs/_base.yaml", remarks + yaml.safe_dump(base, sort_keys=False))
        family = {"extends": "_base.yaml", "variants": variants}
        project.write("specs/sensor.yaml", yaml.safe_dump(family, sort_keys=False))
        if chance.random() < 0.2:
            project.write("specs/antennas.csv", f"Part Number,Gain (dBi)\nW-1,{chance.randrange(6)}\n")
        assert not project.build("specs/sensor.yaml", templates=None).problems
        kept += len(variants) - len(project.rebuilt)
        shutil.rmtree("fresh", ignore_errors=True)
        project.build("specs/sensor.yaml", templates=None, out="fresh")
        assert project.contents() == project.contents("fresh")
    assert kept > 10


def test_every_field_of_a_spec_is_in_its_fingerprint(spec_file):
    (spec,) = mpe_report.load(spec_file(yaml.safe_dump(BASE | {"antennas": {"Whip": {"gain": "2 dBi"}}})))
    names = [each.name for each in dataclasses.fields(spec) if each.name != "file"]
    digests = {spec_digest(dataclasses.replace(spec, **{name: "other"})) for name in names}
    assert len(digests | {spec_digest(spec)}) == len(names) + 1


def test_where_a_key_is_written_counts_but_its_line_does_not():
    def digest_of(shared, own, remarks=""):
        modes = f"[{{name: A, {own}}}, {{name: B, {own}}}]"
        radio = f"{{frequency: 915 MHz, eirp: 1 W, modes: {modes}, {shared}}}"
        (spec,) = mpe_report.loads(
            f"{remarks}product: {{name: A}}\ncategory: fixed\ntransmitters: {{R: {radio}}}"
        )
        return spec_digest(spec)

    # A duty cycle on the transmitter is one allowance for all its modes. On each mode, it is one each.
    duty = "duty_cycle: 10 %"
    assert digest_of(duty, "") == digest_of(duty, "", "# a remark\n") != digest_of("", duty)
    assert digest_of("", "") != digest_of("correlated: true", "")
