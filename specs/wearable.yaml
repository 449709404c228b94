# A portable device. It is cleared by exemption, and never by power density.
product:
  name: Pulse chest sensor
  model: PS-1
  applicant: Example Wearables Inc.
  fcc_id: 2AXYZ-PS1
  ised_id: 12345-PS1
  pmn: Pulse
  hvin: PS-1
  rule_parts: ["15.247", RSS-247]
report: {number: R-0006, revision: A, date: 2026-12-21}
rules: [fcc, ised]
category: portable
distance: 5 mm
antennas:
  Chip antenna: {type: ceramic chip, part_number: EX-2450C, gain: 0.5 dBi, integral: true}
transmitters:
  Bluetooth LE:
    frequency: 2402-2480 MHz
    tolerance: 1 dB
    source: Test report T-106
    modes:
      - {name: LE 1M, power: 2 dBm, measured: 2.31 dBm}
      - {name: LE 2M, power: 1.5 dBm, measured: 1.87 dBm}
