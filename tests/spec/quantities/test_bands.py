"""Expected ranges are from 3GPP TS 36.101 and TS 38.101, 47 CFR 15.407 and IEEE 802.11."""

import re
from pathlib import Path

import pytest

from mpe_report.spec.problems import Invalid, Where
from mpe_report.spec.quantities.bands import read_bands, read_frequency
from mpe_report.spec.text.nodes import Scalar


def cell(text):
    return Scalar(text, Where("spec.yaml"))


@pytest.mark.parametrize(
    ("spellings", "name", "low", "high"),
    [
        ("LTE Band 12|LTE B12|lte12|LTE FDD Band 12|Cat-M1 B12|B12|LTE Band 12 UL", "LTE Band 12", 699, 716),
        ("LTE Band 13 downlink|LTE B13 (DL)|LTE B13 down link", "LTE Band 13 downlink", 746, 756),
        ("LTE TDD Band 41", "LTE Band 41", 2496, 2690),
        ("n77|NR n77|5G NR Band n77|5G n77|NR Band 77", "NR n77", 3300, 4200),
        ("n260", "NR n260", 37000, 40000),
        ("WCDMA Band V|UMTS B5|WCDMA V|WCDMA 850|W-CDMA Band 5", "WCDMA Band V", 824, 849),
        ("WCDMA Band IV", "WCDMA Band IV", 1710, 1755),
        ("GSM 850|GSM850|GPRS 850", "GSM 850", 824, 849),
        ("PCS 1900|GSM 1900", "GSM 1900", 1850, 1910),
        ("CDMA BC1", "CDMA BC1", 1850, 1910),
        ("Bluetooth|BLE|Bluetooth LE|Bluetooth 5.2|BLE channel 37", "Bluetooth", 2402, 2480),
        ("U-NII-1|UNII 1|U-NII Band 1|U-NII-1 (W52)", "U-NII-1", 5150, 5250),
        ("U-NII-2A", "U-NII-2A", 5250, 5350),
        ("U-NII-2C|unii-2e", "U-NII-2C", 5470, 5725),
        ("U-NII-3|Wi-Fi 5.8 GHz|U-NII-3 11ax", "U-NII-3", 5725, 5850),
        ("Wi-Fi 2.4 GHz|WLAN 2.4G|2.4GHz WiFi|WLAN-2.4G|WLAN 2.4G 2x2", "2.4 GHz band", 2400, 2500),
        ("Wi-Fi channel 6|802.11b ch 6", "channel 6", 2437, 2437),
        ("802.11a channel 149|U-NII-3 channel 149", "channel 149", 5745, 5745),
        ("Wi-Fi 6 GHz channel 149", "channel 149", 6695, 6695),
        ("802.11g channels 1-11", "channels 1 to 11", 2412, 2462),
        ("BLE channel 19", "channel 19", 2440, 2440),
        ("Bluetooth EDR channel 39", "channel 39", 2441, 2441),
        ("Zigbee channel 26", "channel 26", 2480, 2480),
        ("802.11ah channel 6|Wi-Fi HaLow ch 6", "channel 6", 905, 905),
        ("802.11ad channel 2|802.11ay ch 2", "channel 2", 60480, 60480),
        ("5 GHz Band 3|Wi-Fi 5G B3", "U-NII-2C", 5470, 5725),
        ("5 GHz Band 4|Wi-Fi 5 GHz U-NII-3|WLAN 5.8G Band 4", "U-NII-3", 5725, 5850),
        ("U-NII Band 4", "U-NII Band 4", 5725, 5895),
        ("US915|LoRaWAN US 915", "US915", 902, 928),
        ("EU868", "EU868", 863, 870),
        ("LoRa AU915", "AU915", 915, 928),
        ("B47|LTE-V2X Band 47", "LTE Band 47", 5855, 5925),
        ("n47", "NR n47", 5855, 5925),
        ("n255|NR NTN n255", "NR n255", 1626.5, 1660.5),
        ("n256", "NR n256", 1980, 2010),
        (
            "LTE Band 13 (700 MHz)|LTE B13 - 700|LTE B13 ch 23230|LTE Cat 1 B13 10 MHz",
            "LTE Band 13",
            777,
            787,
        ),
        ("LTE Band 12 (704-716 MHz)", None, 704, 716),
    ],
)
def test_a_band_by_name(spellings, name, low, high):
    for text in spellings.split("|"):
        band = read_frequency(cell(text))
        assert (band.name, band.low, band.high) == (name, low, high), text


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Band 4", "which band"),
        ("B4", "which band"),
        ("LTE", "which band"),
        ("LTE 10 MHz", "which band"),
        ("Wi-Fi 6", "which band"),
        ("channel 6", "which band"),
        ("LTE Band 13 downlnk", "which band"),
        ("LTE Band 99", "do not know LTE Band 99"),
        ("LTE B2/99", "do not know LTE Band 99"),
        ("U-NII-1/9", "do not know U-NII-9"),
        ("CDMA BC0/BC10", "do not know CDMA BC10"),
        ("LTE B12~2", "more than LTE Band 12"),
        ("Wi-Fi 2.4 GHz / LTE", "more than 2.4 GHz band"),
        ("BLE, LoRa", "more than Bluetooth"),
        ("U-NII-5+", "more than U-NII-5"),
        ("U-NII-1 and above", "more than U-NII-1"),
        ("GSM 850/450", "more than GSM 850"),
        ("Wi-Fi 4.9/5 GHz", "which band"),
        ("Wi-Fi 2.4 GHz ch 6 / 5 GHz ch 36", "which band"),
        ("802.15.4g channel 11", "which band"),
        ("Wi-SUN channel 11", "which band"),
        ("802.11af channel 6", "which band"),
        ("802.11ah channel 149", "which band"),
        ("LTE Band 29 uplink", "LTE Band 29 downlink"),
        ("Wi-Fi channel 149", "5 GHz band or the 6 GHz band"),
        ("802.11b channel 36", "no channel 36"),
        ("915", "no unit"),
    ],
)
def test_a_name_that_leaves_a_doubt(text, says):
    with pytest.raises(Invalid, match=says):
        read_frequency(cell(text))


@pytest.mark.parametrize(
    ("name", "uplink", "downlink"),
    [
        ("LTE Band 2", (1850, 1910), (1930, 1990)),
        ("LTE Band 4", (1710, 1755), (2110, 2155)),
        ("LTE Band 5", (824, 849), (869, 894)),
        ("LTE Band 7", (2500, 2570), (2620, 2690)),
        ("LTE Band 12", (699, 716), (729, 746)),
        ("LTE Band 13", (777, 787), (746, 756)),
        ("LTE Band 14", (788, 798), (758, 768)),
        ("LTE Band 17", (704, 716), (734, 746)),
        ("LTE Band 25", (1850, 1915), (1930, 1995)),
        ("LTE Band 26", (814, 849), (859, 894)),
        ("LTE Band 30", (2305, 2315), (2350, 2360)),
        ("LTE Band 38", (2570, 2620), (2570, 2620)),
        ("LTE Band 48", (3550, 3700), (3550, 3700)),
        ("LTE Band 66", (1710, 1780), (2110, 2200)),
        ("LTE Band 71", (663, 698), (617, 652)),
        ("n25", (1850, 1915), (1930, 1995)),
        ("n78", (3300, 3800), (3300, 3800)),
        ("WCDMA Band II", (1850, 1910), (1930, 1990)),
        ("GSM 850", (824, 849), (869, 894)),
    ],
)
def test_a_cellular_band_reaches_both_its_edges(name, uplink, downlink):
    bands = (read_frequency(cell(text)) for text in (name, f"{name} downlink"))
    assert [(band.low, band.high) for band in bands] == [uplink, downlink]


@pytest.mark.parametrize(
    ("spellings", "lows"),
    [
        (
            "U-NII-1~3|UNII-1-3|U-NII 1 to 3|U-NII-1 – U-NII-3|U-NII-1…3|U-NII-1, -2A, -2C and -3|"
            "U-NII-1/2A/C/3|5 GHz Band 1~4|WLAN 5.2G~5.8G",
            [5150, 5250, 5470, 5725],
        ),
        ("U-NII-1/2A/3|U-NII-1 & U-NII-2A & U-NII-3|U-NII-1、2A、3", [5150, 5250, 5725]),
        ("U-NII-5 through 8", [5925, 6425, 6525, 6875]),
        ("B2/4/12|LTE Bands 2, 4 and 12|LTE B2 B4 B12|LTE B2+B4+B12|LTE B2A-4A-12A", [1850, 1710, 699]),
        ("LTE B12~14|LTE Band 12-14", [699, 777, 788]),
        ("LTE B28-30", [703, 2305]),
        ("n77-79", [3300, 3300, 4400]),
        ("LTE B2/n77|B2-n77 LTE|LTE B2 + NR n77", [1850, 3300]),
        ("LTE B12, WCDMA II/V|LTE B12 WCDMA 1900/850|LTE B12 / GSM 1900/850", [699, 1850, 824]),
        ("Wi-Fi 2.4/5 GHz|WLAN 2.4, 5 GHz|802.11a/b/g/n 2.4 GHz & 5 GHz|BT/WLAN 2.4G/5G", [2400, 5150]),
        ("Wi-Fi 2.4 GHz + U-NII-3", [2400, 5725]),
        ("BLE / U-NII-3", [2402, 5725]),
        ("US915/EU868", [902, 863]),
    ],
)
def test_a_list_or_a_span_names_every_band_in_it(spellings, lows):
    for text in spellings.split("|"):
        parts = read_frequency(cell(text)).parts
        assert [band.low for band in parts] == lows, text
        assert set(parts) <= set(read_bands(cell(text))), text


def test_a_mode_is_evaluated_in_each_band_of_its_list(load):
    spec = load("category: mobile\ntransmitters: {Modem: {frequency: LTE B2/4/12, power: 1 W, gain: 0 dBi}}")
    assert [mode.frequency.low for mode in spec.transmitters[0].modes] == [1850, 1710, 699]


@pytest.mark.parametrize(
    ("text", "lows"),
    [
        ("2400-2500 MHz / U-NII-3", [2400, 5725]),
        ("U-NII-3 (5725-5875 MHz)", [5725]),
        ("LTE B2/B29 main antenna", [1850, 1930, 717]),
        ("LTE B41\n48", [2496, 3550]),
        ("LTE B41 48", [2496, 3550]),
        ("LTE Band 41 - 1 RB, Ant 2", [2496]),
    ],
)
def test_an_antenna_keeps_every_band_that_is_written(text, lows):
    assert [band.low for band in read_bands(cell(text))] == lows


def test_an_antenna_serves_both_links_of_each_band_named():
    found = [(band.low, band.high) for band in read_bands(cell("LTE B2/13/41"))]
    assert found == [(1850, 1910), (1930, 1990), (777, 787), (746, 756), (2496, 2690)]


@pytest.mark.parametrize("text", ["LTE B2 / ISM", "LTE Band 13 upper block", "Wi-Fi 2.4 GHz / LTE"])
def test_an_antenna_whose_band_is_partly_understood_serves_every_band(assess, table, text):
    listed = table(f"Model,Band,Gain (dBi)\nA,902-928 MHz,2\nA,{text},9")
    for antennas in (listed, f"{{A: {{gain: {{902-928 MHz: 2 dBi, {text}: 9 dBi}}}}}}"):
        radio = "Radio: {frequency: 915 MHz, power: 0.1 W}"
        found = assess(f"category: mobile\nantennas: {antennas}\ntransmitters: {{{radio}}}")
        assert max(each.gains[0].value for each in found.spec.transmitters[0].modes[0].antenna_systems) == 9
        assert any(each.code == "safer-reading" and text in each.message for each in found.findings)


def test_the_manual_lists_the_ranges_that_are_read():
    page = (Path(__file__).parents[3] / "docs" / "bands.md").read_text("utf-8")
    rows = re.findall(r"^\| (`.*`) \| ([0-9]+)–?([0-9]*) \|$", page, re.M)
    assert len(rows) > 15
    for names, low, high in rows:
        for name in re.findall("`(.*?)`", names):
            band = read_frequency(cell(name))
            assert (band.low, band.high) == (int(low), int(high or low)), name
