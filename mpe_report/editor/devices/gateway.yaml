# Gateway with a choice of antennas
# The figures are typical ones. Replace each with the figure from your test report.
rules: [fcc]
category: fixed
antennas:
  Whip: {type: dipole, gain: 2 dBi}
  Panel: {type: panel, gain: 6 dBi}
transmitters:
  LoRa:
    frequency: 902-928 MHz
    power: 27 dBm
    tolerance: 1 dB
    antennas: [Whip, Panel]
  Bluetooth:
    frequency: Bluetooth
    power: 4 dBm
    tolerance: 1 dB
    gain: 0 dBi
simultaneous: all
