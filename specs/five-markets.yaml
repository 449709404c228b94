# One product for five markets. Its LoRa band and power differ by market, and each regulator gets its own file.
product:
  name: FS-5 field sensor hub
  model: FS-5
  applicant: Example Sensors Ltd.
  fcc_id: 2AXYZ-FS5
  ised_id: 12345-FS5
  pmn: Field sensor hub
  hvin: FS-5
  rule_parts: ["15.247", RSS-247, EN 300 220-2, EN 300 328, AS/NZS 4268]
report: {number: R-0030, revision: A, date: 2026-12-21, style: table, split: true}
rules: [fcc, ised, eu, uk, au]
category: mobile
distance: 20 cm
transmitters:
  LoRa:
    gain: 2 dBi
    integral: true
    tolerance: 1 dB
    modes:
      - {name: US915, frequency: 902-928 MHz, power: 26 dBm, rules: [fcc, ised]}
      - {name: EU868, frequency: 863-870 MHz, power: 13 dBm, rules: [eu, uk]}
      - {name: AU915, frequency: 915-928 MHz, power: 26 dBm, rules: [au]}
  Wi-Fi:
    frequency: 2412-2472 MHz
    gain: 3 dBi
    integral: true
    tolerance: 1 dB
    modes:
      - {name: 802.11n, frequency: 2412-2462 MHz, power: 19 dBm, rules: [fcc, ised]}
      - {name: 802.11n, power: 16 dBm, rules: [eu, uk, au]}
simultaneous: all
