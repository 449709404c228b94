import pytest

RADIO = "category: fixed\ntransmitters:\n  Radio: {frequency: 915 MHz, power: 1 W, gain: 0 dBi}\n"


def test_text_stays_as_typed(load):
    spec = load(f"product: {{name: NO, model: 1.10}}\nreport: {{number: 010, revision: 1e3}}\n{RADIO}")
    assert (spec.product.name, spec.product.model) == ("NO", "1.10")
    assert (spec.report.number, spec.report.revision) == ("010", "1e3")


def test_anchors_and_merge_keys(load):
    spec = load(RADIO.replace("Radio:", "A: &radio") + "  B: {power: 2 W, <<: *radio}\n")
    assert [radio.modes[0].power.value for radio in spec.transmitters] == [1000, 2000]


def test_pasted_spaces_and_stray_tabs(load):
    pasted = RADIO.replace("  ", "\u00a0\u00a0").replace(": fixed\n", ":\tfixed\t\n\t\n\t# note\n")
    assert load(f"---\n{pasted}").category == "fixed"


def test_a_number_sign_in_a_block_of_text_is_kept(load):
    spec = load(f"report:\n  notes: |\n    #1 is on the roof.\n    #2 is not.\n{RADIO}")
    assert spec.report.notes[0].text == "#1 is on the roof.\n#2 is not."


def test_comments(load):
    spec = load(f"product:\n  name: Radio # 2 of them\n  model: 'A #2'\ndistance: 30 cm #1 choice\n{RADIO}")
    assert (spec.product.name, spec.product.model) == ("Radio", "A #2")


def test_an_accent_is_the_same_however_it_is_stored(load):
    text = "antennas: {Dipo\u0302le: {gain: 2 dBi}}\n" + RADIO.replace(
        "gain: 0 dBi", "antennas: [Dip\u00f4le]"
    )
    assert load(text).antennas[0].name == "Dip\u00f4le"


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("product:\n\tname: A", 2, "tab"),
        ("product:\n  name: A\n  model:B\n  pmn: C", 3, "space after the colon"),
        ("product:\n  name: A\n  model B\n  pmn: C", 3, "no colon"),
        ("product:\n  name: A\n model: B", 3, "Line it up"),
        ("product:\n  name: Radio: mark 2", 2, "second colon"),
        ("product:\n  name: @home", 2, "quotes"),
        ("product: {name: A", 1, "not closed"),
        ('product:\n  name: "A', 2, "not closed"),
        ("product: {name: A, applicant: Example, Inc.}", 1, "comma splits"),
        ("product: {name: A}\nantennas: {A: {gain: 1,5-2,5 dBi}}", 2, '"1.5-2.5 dBi"'),
        ("product: {name: A, model:B}", 1, "space after the colon"),
        ("product:\n  name: A\n  address: 12 Main St #200", 3, '"#200" would be lost'),
        ("product:\n  name: A\n  name: B", 3, "repeated from line 2"),
        ("report:\n  notes:\n    - Fine.\n    - Note: on a roof", 4, "quotes"),
        ("```yaml\nproduct: {name: A}", 1, "not part of the spec"),
        ("product: *radio", 1, "&radio"),
        ("product: &a {name: *a}", 1, "&a"),
        ("product: !!python/object/apply:os.getcwd []", 1, "not allowed"),
        ("product: {name: A}\n---", 3, "second document"),
        ('product: {name: "A\\u202eB"}', 1, "U+202E"),
    ],
)
def test_a_mistake_in_the_engineers_words(load, refusal, text, line, says):
    problem = refusal(load, f"{text}\n{RADIO}")
    assert problem.line == line and says in problem.message
