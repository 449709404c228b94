# An antenna list in Excel, as its vendor laid it out. "check --tables" shows how it is read.
product:
  name: WB-25 Wi-Fi bridge
  model: WB-25
  applicant: Example Networks Inc.
  fcc_id: 2AXYZ-WB25
  rule_parts: ["15.247", "15.407"]
report: {number: R-0016, revision: A, date: 2026-12-21, style: table}
category: fixed
antennas: bridge-antennas.xlsx
transmitters:
  Wi-Fi:
    tolerance: 1 dB
    bands_together: false
    modes:
      - {name: 802.11n, frequency: 2412-2462 MHz, power: 22 dBm}
      - {name: 802.11ac, frequency: U-NII-3, power: 20 dBm}
