"""Ranges are those of 3GPP TS 36.101. Under 1500 MHz the FCC's limit is f/1500, so a lower band is worse."""

import pytest

from mpe_report import SpecError


@pytest.fixture
def evaluated(assess):
    """The lowest frequency of each evaluated mode, and whether the exhibit states a safer reading."""

    def found(keys, name="Radio", top="category: fixed", usual="power: 1 W, gain: 3 dBi"):
        assessment = assess(f"{top}\ntransmitters:\n  {name}: {{{usual}, {keys}}}\n")
        (radio,) = assessment.spec.transmitters
        stated = any(each.code == "safer-reading" and each.statement for each in assessment.findings)
        return [mode.frequency.low for mode in (*radio.modes, *radio.measured_modes)], stated

    return found


@pytest.mark.parametrize(
    ("name", "mhz"),
    [
        *((name, 729) for name in ("eNB", "gNB 1", "eNodeB", "LTE DL", "Down-link", "Base station")),
        *((name, 699) for name in ("Radio", "Uplink", "LTE DL CA", "Link to the base station", "Handle")),
    ],
)
@pytest.mark.parametrize("top", ["category: fixed", "category: mobile"])
def test_a_name_gives_the_link(evaluated, top, name, mhz):
    assert evaluated("frequency: LTE Band 12", name, top) == ([mhz], False)
    assert evaluated(f"modes: [{{name: {name}, frequency: LTE Band 12}}]", top=top) == ([mhz], False)


def test_the_nearest_word_for_the_link_counts(evaluated):
    modes = "[{frequency: LTE B13}, {frequency: LTE B13 uplink}, {name: UL, frequency: LTE B13}]"
    assert evaluated(f"modes: {modes}", "eNB") == ([746, 777, 777], False)


@pytest.mark.parametrize(
    ("frequency", "name", "top", "expected"),
    [
        ("LTE Band 13", "Radio", "category: fixed", ([746], True)),
        ("LTE Band 71", "Radio", "category: fixed", ([617], True)),
        ("LTE Band 13 uplink", "Radio", "category: fixed", ([777], False)),
        ("LTE Band 13", "Uplink", "category: fixed", ([777], False)),
        ("LTE Band 13 (777-787 MHz)", "Radio", "category: fixed", ([777], False)),
        ("LTE Band 13", "Radio", "category: mobile", ([777], False)),
        ("LTE Band 13", "UL and DL", "category: mobile", ([746], True)),
        ("LTE Band 4", "Radio", "category: fixed", ([1710], False)),
        ("LTE Band 41", "Radio", "category: fixed", ([2496], False)),
        ("LTE Band 24", "Radio", "category: fixed", ([1626.5], False)),
        ("LTE Band 24", "Radio", "category: fixed\nrules: [fcc, ised]", ([1525], True)),
    ],
)
def test_with_no_link_stated_the_worse_is_evaluated(evaluated, frequency, name, top, expected):
    assert evaluated(f"frequency: {frequency}", name, top) == expected


@pytest.mark.parametrize(
    ("usual", "expected"),
    [
        ("power: 1 W, gain: {777-787 MHz: 3 dBi}", ([777], False)),
        ("power: 1 W, gain: {777-787 MHz: 3 dBi, 746-756 MHz: 0 dBi}", ([777], False)),
        ("power: 1 W, gain: max", ([746], True)),
        ("measured_exposure: 1 W/m2, source: Report R-1", ([746], True)),
    ],
)
def test_each_link_is_evaluated_with_its_own_figures(evaluated, usual, expected):
    assert evaluated("frequency: LTE B13", top="category: fixed\ndistance: 1 m", usual=usual) == expected


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("frequency: LTE Band 12 (1880 MHz)", ([699], True)),
        ("frequency: LTE Band 12 (1850 MHz)", ([699], True)),
        ("frequency: LTE B2/B12 (1850-1910 MHz)", ([699], True)),
        ("frequency: LTE Band 2 (707 MHz)", ([707], True)),
        ("frequency: 1850 MHz (LTE Band 12)", ([699], True)),
        ("modes: [{name: LTE Band 12, frequency: 1850 MHz}]", ([699], True)),
        ("modes: [{name: n71, frequency: 3500 MHz}]", ([663], True)),
        ("modes: [{name: n20, frequency: 2437 MHz}]", ([2437], False)),
        ("modes: [{name: U-NII-1, frequency: 5745 MHz}]", ([5745], True)),
        ("modes: [{name: LTE Band 12, frequency: 737 MHz}]", ([737], False)),
        ("modes: [{name: LTE B2/B12, frequency: 1850 MHz}]", ([1850], False)),
        ("modes: [{name: LTE 20, frequency: 1860 MHz}]", ([1860], False)),
        ("modes: [{name: 802.11 n20, frequency: 2437 MHz}]", ([2437], False)),
        ("modes: [{name: U-NII-3, frequency: 5690 MHz}]", ([5690], False)),
    ],
)
def test_a_band_beside_a_frequency_outside_it(evaluated, keys, expected):
    assert evaluated(keys, top="category: mobile") == expected


def test_a_portable_device_is_worse_in_the_higher_band(evaluated):
    """At 5 mm the SAR-based threshold is 12 mW at 700 MHz, and 3.4 mW at 1900 MHz."""
    top = "category: portable\ndistance: 5 mm"
    assert evaluated("frequency: LTE Band 2 (707 MHz)", top=top, usual="power: 9 mW, gain: 0 dBi") == (
        [1850],
        True,
    )


def test_each_rule_sets_worst_is_kept(evaluated):
    """The FCC's limit is flat here, so the gain decides. ISED's is 2.7 dB lower at 2400 than at 5745 MHz."""
    usual = "power: 1 W, gain: {2400-2500 MHz: 3 dBi, 5150-5850 MHz: 4 dBi}"
    keys, top = "modes: [{name: Wi-Fi 2.4 GHz, frequency: 5745 MHz}]", "category: mobile\nrules: [fcc, ised]"
    assert evaluated(keys, top=top, usual=usual) == ([5745, 2400], True)


@pytest.mark.parametrize(
    ("antennas", "frequency", "used"),
    [
        ("A: {gain: {5925-6425 MHz: 4 dBi, 6425-6525 MHz: 1 dBi}}", "U-NII-6", [("A", 1)]),
        ("A: {gain: {5925-6425 MHz: 4 dBi, 6425-6525 MHz: 1 dBi}}", "6425 MHz", [("A", 4)]),
        ("A: {gain: {U-NII-5: 4 dBi}}, B: {gain: {U-NII-6: 1 dBi}}", "U-NII-6", [("B", 1)]),
        ("A: {gain: {U-NII-5: 4 dBi}}", "U-NII-6", [("A", 4)]),
    ],
)
def test_ranges_that_only_touch_count_if_nothing_else_does(load, antennas, frequency, used):
    radio = f"Radio: {{frequency: {frequency}, power: 1 W}}"
    spec = load(f"category: fixed\nantennas: {{{antennas}}}\ntransmitters: {{{radio}}}")
    systems = spec.transmitters[0].modes[0].antenna_systems
    assert [(each.antenna.name, each.gains[0].value) for each in systems] == used


@pytest.mark.parametrize(
    ("rows", "keys", "lows"),
    [
        ("Mode,Channel\n802.11ah,6", "", [905]),
        ("Mode,Channel\n802.11ah,1", "frequency: 863-868 MHz,", [863]),
        ("Mode,Channel\n802.11ad,2", "", [60480]),
        ("Mode,Channel\n802.15.4g,11", "frequency: 902-928 MHz,", [902]),
        ("Mode,Channel\nZigbee,11", "frequency: 902-928 MHz,", [902]),
        ("Mode,Band\n802.11a,Band 3", "", [5470]),
        ("Mode,Band\n802.11n,Band 4", "frequency: 5150-5850 MHz,", [5725]),
        ("Mode,Band\n802.11a,U-NII-1~3", "", [5150, 5250, 5470, 5725]),
        ("Mode,Frequency\nQPSK,LTE B12-14", "", [699, 777, 788]),
        ("Mode,Band\nSF7,US915", "", [902]),
    ],
)
def test_a_row_of_a_table_is_read_whole(evaluated, table, rows, keys, lows):
    header, row = rows.splitlines()
    name = table(f"{header},Power (dBm)\n{row},20")
    assert evaluated(f"{keys} modes: {name}", top="category: mobile", usual="gain: 0 dBi") == (lows, False)


@pytest.mark.parametrize(
    ("band", "expected"),
    [("LTE B2 4 12", ([699], True)), ("LTE B2 (12)", ([699], True)), ("LTE B4 15", ([1710], False))],
)
def test_a_loose_number_after_a_band_may_be_another_band(evaluated, table, band, expected):
    name = table(f"Band,Power (dBm)\n{band},20")
    assert evaluated(f"modes: {name}", top="category: mobile", usual="gain: 0 dBi") == expected
    assert evaluated(f"frequency: {band}", top="category: mobile") == expected


@pytest.mark.parametrize(
    "rows",
    ["Channel\n802.15.4g,11", "Channel\n802.11af,6", "Band\nGFSK,BLE / LoRa", "Band\nHE20,U-NII-5 and above"],
)
def test_a_row_that_cannot_be_read_whole_is_refused(problems, table, rows):
    header, row = rows.splitlines()
    name = table(f"Mode,{header},Power (dBm)\n{row},20")
    (problem,) = problems(f"category: mobile\ntransmitters: {{Radio: {{gain: 0 dBi, modes: {name}}}}}")
    assert problem.line == 2
    assert "which band" in problem.message


@pytest.mark.parametrize("span", ["U-NII-1 - U-NII-3", "U-NII-1~3", "U-NII-1/2A/3"])
def test_a_header_keeps_every_band_of_its_span(load, table, span):
    name = table(f"Model,Gain 2400-2500 MHz (dBi),Gain {span} (dBi)\nPanel,2,19")
    spec = load(
        f"category: fixed\nantennas: {name}\ntransmitters: {{R: {{frequency: 5300 MHz, power: 1 W}}}}"
    )
    assert spec.transmitters[0].modes[0].antenna_systems[0].gains[0].value == 19


@pytest.mark.parametrize(
    ("frequency", "mhz", "code"),
    [
        ("GSM 850 20", 824, "unread"),
        ("LTE B2 100", 1850, "unread"),
        ("n78 100M", 3300, "unread"),
        ("U-NII-3 80", 5725, "unread"),
        ("Wi-Fi 5 GHz 80", 5150, "unread"),
        ("LTE B2 900", 900, "safer-reading"),
        ("WCDMA V 4183", 824, "safer-reading"),
    ],
)
def test_a_leftover_number_is_neither_refused_nor_dropped(assess, frequency, mhz, code):
    radio = f"frequency: {frequency}, power: 20±1 dBm, gain: 0 dBi"
    assessment = assess(f"category: mobile\ntransmitters:\n  Radio: {{{radio}}}\n")
    assert assessment.spec.transmitters[0].modes[0].frequency.low == mhz
    assert [each.code for each in assessment.findings] == [code]


def test_a_band_with_no_uplink_needs_a_word_for_the_downlink(evaluated):
    assert evaluated("frequency: LTE Band 29", "eNB") == ([717], False)
    assert evaluated("frequency: LTE B2/B29", "eNB") == ([1930, 717], False)
    with pytest.raises(SpecError, match='Write "LTE Band 29 downlink"'):
        evaluated("frequency: LTE B2/B29", "Modem")
