# Wi-Fi access point
# The figures are typical ones. Replace each with the figure from your test report.
rules: [fcc]
category: mobile
transmitters:
  Wi-Fi 2.4 GHz:
    frequency: 2412-2462 MHz
    power: 22 dBm
    tolerance: 1 dB
    gain: 3 dBi
    chains: 2
  Wi-Fi 5 GHz:
    frequency: 5180-5825 MHz
    power: 22 dBm
    tolerance: 1 dB
    gain: 4 dBi
    chains: 2
simultaneous: all
