# Six models from a workbook, in two exhibits: one for each FCC ID. A blank cell keeps what is written here.
product: {name: Water meter, applicant: Example Metering Inc., rule_parts: ["15.247"]}
report: {revision: A, date: 2026-12-21, combine: true}
category: mobile
antennas:
  Internal: {type: PIFA, gain: 1 dBi}
  Whip: {type: dipole, gain: 3 dBi}
  Lid: {type: patch, gain: 6 dBi}
transmitters:
  Mesh: {frequency: 902-928 MHz, power: 20 dBm, tolerance: 1 dB, antennas: [Internal]}
  Bluetooth: {frequency: 2402-2480 MHz, power: 4 dBm, tolerance: 1 dB, gain: 0 dBi, integral: true}
simultaneous: [[Mesh, Bluetooth]]
variants: {table: meter-models.xlsx, skip: [Pipe size]}
