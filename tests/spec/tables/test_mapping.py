"""The mapping that settles a table. Each refusal's own mapping is pasted back, as a user would."""

import math

import pytest

import mpe_report


def figures(spec):
    """Each antenna's gain less its loss, or each mode's highest power."""
    if spec.antennas:
        return [
            round(a.ratings[0].gain.value - (a.cable.loss_db if a.cable else 0), 2) for a in spec.antennas
        ]
    return [
        round(10 * math.log10(mode.power.value) + (mode.tolerance.value if mode.tolerance else 0), 2)
        for mode in spec.transmitters[0].modes
    ]


def offered(message, key):
    _, found, mapping = message.rpartition(f"{key}: {{table: ")
    assert found, message
    return {key: f"{{table: {mapping}"}


LISTS = {
    "two gains": ("Model,Gain A (dBi),Gain B (dBi)\nY,11,9\nZ,3,5", [11, 5]),
    "two units that disagree": ("Model,Gain (dBi),Gain (dBd)\nY,11,11", [13.15]),
    "one header twice": ("Model,Gain (dBi),Gain (dBi)\nY,9,11", [11]),
    "two losses": ("Model,Gain (dBi),Cable loss A (dB),Cable loss B (dB)\nY,11,2,1", [10]),
    "an unknown header": ("Artikel,Gewinn\nY,11", [11]),
    "an unknown header with its unit": ("Artikel,Gewinn (dBd)\nY,9", [11.15]),
    "no header": ("Y,11\nZ,5", [11, 5]),
    "no unit": ("Model,Gain\nY,11", [11]),
    "decibels alone": ("Model,Gain (dB)\nY,11", [11]),
    "a header on two rows": ("Model,Gain (dBi),\n,Free space,On metal\nY,3,5", [5]),
    "quotes in a header": ('Model,"Gain ""A"": 1 (dBi)","Gain\nB (dBi)"\nY,3,5', [5]),
    "an average gain": ("Model,Average gain (dBi)\nY,11", [11]),
    "an array gain": ("Model,Gain (dBi),Array gain (dB)\nY,11,3", [11]),
    "half a range": ("Model,Start (MHz),Gain (dBi)\nY,902,11", [11]),
    "a column with no header": ("Model,Gain (dBi),,Type\nY,11,50,Yagi", [11]),
    "a row with no gain": ("Model,Gain (dBi)\nY,11\nZ-1,\nX,2", [11, 2]),
    "a row above the header": ("List,7\nModel,Gain (dBi)\nY,11", [11]),
    "a note": ("Model,Gain (dBi)\nY,11\nNote: older lists gave dBd.", [11]),
}
AT_915 = {
    "two powers": ("Power A (dBm),Power B (dBm)", "20,21", 21),
    "two kinds of power": ("Power (dBm),EIRP (dBm)", "20,23", 20),
    "an unknown header": ("Leistung (dBm)", "20", 20),
    "an unknown header over cells with units": ("Max.,Min.", "23 dBm ±2 dB,-40 dBm", 25),
    "a radiated power": ("Radiated power (dBm)", "20", 20),
    "a least power": ("Min power (dBm)", "20", 20),
    "chains with no total": ("Ant 1 (dBm),Ant 2 (dBm)", "15,16", 16),
    "a maximum and a tolerance": ("Max tune-up power (dBm),Tolerance (dB)", "20,1", 20),
    "two tolerances": ("Power (dBm),Tolerance A (dB),Tolerance B (dB)", "20,1,2", 22),
    "two frequencies": ("Frequency B (MHz),Power (dBm)", "868,20", 20),
}
POWERS = {
    name: (f"Mode,Frequency (MHz),{header}\nA,915,{row}", [dbm])
    for name, (header, row, dbm) in AT_915.items()
} | {
    "an unknown frequency": ("Mode,Frequenz (MHz),Power (dBm)\nA,915,20", [20]),
    "a row of limits": ("Mode,903 MHz (dBm),927 MHz (dBm)\nA,20,21\nLimit,30,30", [20, 21]),
    "a row that is no mode": ("Ref.,Frequency (MHz),Power (dBm)\n1,915,20\nSigned,,", [20]),
}


@pytest.mark.parametrize(
    ("key", "text", "expected"),
    [
        pytest.param(key, *case, id=f"{key}: {name}")
        for key, cases in (("antennas", LISTS), ("modes", POWERS))
        for name, case in cases.items()
    ],
)
def test_a_refusals_mapping_settles_it(table, spec_with, key, text, expected):
    keys = {"keys": "gain: 0 dBi, chains: 2"}
    with pytest.raises(mpe_report.SpecError) as raised:
        spec_with(**{key: table(text)}, **keys)
    (problem,) = raised.value.problems
    assert figures(spec_with(**offered(problem.message, key), **keys)) == expected


def test_a_second_mapping_keeps_the_first(table, spec_with, refusal):
    given = {"antennas": table("Model,Gain\nY,11\nZ-1,\nX,2")}
    for _ in range(2):
        given = offered(refusal(spec_with, **given).message, "antennas")
    assert figures(spec_with(**given)) == [11, 2]


@pytest.mark.parametrize(
    "text",
    [
        "Model,Gain (dBi),Gain tolerance (dB)\nY,11,1",
        "Model,Gain (dBi),Status\nY,11,Withdrawn",
        'Model,Gain (dBi),Remark\nY,11,"14 dBi: with\n""boom"" B"',
        "Model,Gain per element (dBi)\nY,11",
        "Up to 14 dBi\nModel,Gain (dBi)\nY,11",
        "Model,Gain (dBi)\nY,11\n* Needs 1.5 dB of cable loss.",
    ],
)
def test_a_warnings_mapping_ends_it(table, spec_with, text):
    (doubt,) = spec_with(table(text)).findings
    spec = spec_with(**offered(doubt.message, "antennas"))
    assert (figures(spec), list(spec.findings)) == ([11], [])


def test_an_encoding_that_cannot_be_told(written, spec_with, refusal):
    name = written("Name,Gain (dBi)\nΚεραία,2", encoding="cp1253")
    mapping = offered(refusal(spec_with, name).message, "antennas")["antennas"]
    assert spec_with(mapping.replace("cp1250", "cp1253")).antennas[0].name == "Κεραία"


def test_a_byte_order_mark_counts_before_the_encoding(written, spec_with):
    name = written("Name,Gain (dBi)\nFläche,2", encoding="utf-8-sig")
    assert spec_with(f"{{table: {name}, encoding: cp850}}").antennas[0].name == "Fläche"


@pytest.mark.parametrize(
    ("entry", "dbi"),
    [
        ("columns: {cable_loss: null}", 11),
        ("skip: Loss (dB)", 11),
        ("columns: {gain: other}", 3),
        ("columns: {gain: Column D (dBi)}", 3),
    ],
)
def test_a_column_is_named_or_left_unread(table, spec_with, entry, dbi):
    name = table("Model,Gain (dBi),Loss (dB),Other (dBi)\nY,11,2,5")
    assert figures(spec_with(f"{{table: {name}, {entry}}}")) == [dbi]


@pytest.mark.parametrize(
    ("entry", "says"),
    [
        ("colums: {gain: Gewinn}", 'Did you mean "columns"'),
        ("columns: {gian: Gewinn}", 'Did you mean "gain"'),
        ("columns: {name: Modell}", 'Did you mean "Model"'),
        ("columns: [Gewinn]", "a header for each key"),
        ("skip: [{a: b}]", "in quotes"),
        ("encoding: klingon", "is not an encoding"),
        ("encoding: hex", "is not an encoding"),
    ],
)
def test_a_wrong_mapping_is_refused_at_its_line(table, spec_with, refusal, entry, says):
    name = table("Model,Gain (dBi)\nY,11")
    problem = refusal(spec_with, f"{{table: {name}, {entry}}}")
    assert problem.file.endswith("device.yaml") and problem.line == 2 and says in problem.message


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("antennas", "Model,Cable loss (dB)\nY,2"),
        ("antennas", "Model,Efficiency (%),Weight\nY,70,12"),
        ("antennas", "Artikel,Preis,Menge\nY,11,3"),
        ("modes", "Frequency (MHz),Reading (dBµV)\n915,80"),
        ("modes", "Frequency (MHz),Limit (dBm),Margin (dB)\n915,30,4"),
    ],
)
def test_with_no_likely_column_all_are_listed(table, spec_with, refusal, key, text):
    message = refusal(spec_with, **{key: table(text)}).message
    assert "table:" not in message
    assert all(f'"{title}"' in message for title in text.split("\n")[0].split(","))


def test_a_loss_that_the_mapping_names_is_certain(table, spec_with):
    name = table("Model,Gain (dBi),Optional cable loss (dB)\nY,11,2")
    (doubt,) = spec_with(name).findings
    spec = spec_with(f"{{table: {name}, {doubt.message[doubt.message.index('columns:') :]}}}")
    assert (figures(spec), list(spec.findings)) == ([9], [])


def test_a_column_with_no_header_is_named_beside_those_that_have_one(written, spec_with):
    name = written("Mode,Frequency (MHz),Rate,\nFSK,915,1,20\n")
    (mode,) = spec_with(modes=f"{{table: {name}, columns: {{power: Column D (dBm)}}}}").transmitters[0].modes
    assert (mode.frequency.low, mode.power.value) == (915, pytest.approx(100))


def test_a_skipped_note_still_explains_its_mark(written, spec_with):
    name = written("Model,Gain (dBi)\nA,5 (1)\n(1) 8 dBi on a roof.\n")
    assert not spec_with(f"{{table: {name}, skip: (1) 8 dBi on a roof.}}").findings
