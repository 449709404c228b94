# Link with a dish
# The figures are typical ones. Replace each with the figure from your test report.
product:
  installation: outdoor
rules: [fcc]
category: fixed
antennas:
  Dish: {type: dish, gain: 34.5 dBi, diameter: 60 cm}
transmitters:
  Link:
    frequency: 10700-11700 MHz
    power: 27 dBm
    tolerance: 1 dB
