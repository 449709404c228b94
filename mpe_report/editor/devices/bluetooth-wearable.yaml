# Bluetooth wearable
# The figures are typical ones. Replace each with the figure from your test report.
rules: [fcc]
category: portable
distance: 5 mm
transmitters:
  Bluetooth:
    frequency: Bluetooth
    power: 0 dBm
    tolerance: 1 dB
    gain: 0.5 dBi
    integral: true
