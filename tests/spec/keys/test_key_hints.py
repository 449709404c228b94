import pytest

import mpe_report


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("antenna gain", "gain"), ("output_power", "power"), ("Cable Loss", "cable_loss"), ("gian", "gain")],
)
def test_an_unknown_key_is_pointed_to_the_one_that_it_means(spec_file, typed, meant):
    radio = f"{{frequency: 915 MHz, eirp: 1 W, {typed}: 1 dB}}"
    with pytest.raises(mpe_report.SpecError, match=f'Did you mean "{meant}"'):
        mpe_report.load(spec_file(f"category: mobile\ntransmitters: {{Radio: {radio}}}"))


@pytest.mark.parametrize(
    ("top", "radio", "says"),
    [
        ("product: {name: A, IC: 123-A}", "", 'Did you mean "ised_id"?'),
        ("separation: 20 cm", "", 'Did you mean "distance"?'),
        ("", "Tune-up: 1 dB", 'Did you mean "tolerance"?'),
        ("", "SAR: 1 W/kg", 'Did you mean "measured_exposure"?'),
        ("fcc_id: 2AXYZ-A", "", 'It belongs under "product".'),
        ("IC: 123-A", "", '"ised_id"? That belongs under "product".'),
        ("", "modes: [{distance: 1 m}]", "It belongs on a transmitter."),
        ("", "diameter: 1 m", "It belongs on an antenna"),
    ],
)
def test_the_trades_words_and_keys_in_the_wrong_place(problems, top, radio, says):
    text = f"category: mobile\n{top}\ntransmitters: {{Radio: {{frequency: 915 MHz, eirp: 1 W, {radio}}}}}"
    assert says in problems(text)[0].message


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("category: handheld", 'Did you mean "portable"?'),
        ("category: Body worn", 'Did you mean "portable"?'),
        ("category: fixed\nrules: FCC Part 15.247", '"rule_parts"'),
        ("category: fixed\nrules: [fcc, RSS-247]", '"rule_parts"'),
        ("category: fixed\nvariants: {lite: {transmitters: {BLE: none}}}", 'write "null" in place of "none"'),
    ],
)
def test_a_first_mistake_leads_to_what_was_meant(problems, typed, says):
    radio = "{frequency: 2440 MHz, eirp: 1 mW}"
    (problem,) = problems(f"{typed}\ntransmitters: {{LoRa: {radio}, BLE: {radio}}}")
    assert says in problem.message


def test_several_antennas_need_brackets(load, refusal):
    text = """product: {name: A}
category: fixed
antennas: {Whip: {gain: 9 dBi}, Panel: {gain: 6 dBi}}
transmitters:
  Radio:
    frequency: 915 MHz
    power: 1 W
    antennas: Whip, Panel
"""
    assert "[Whip, Panel]" in refusal(load, text).message
