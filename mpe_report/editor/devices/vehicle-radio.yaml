# Two-way radio in a vehicle
# The figures are typical ones. Replace each with the figure from your test report.
product:
  installation: vehicle
  occupational_use: true
rules: [fcc]
category: mobile
environment: both
transmitters:
  VHF:
    frequency: 150-174 MHz
    power: 25 W
    tolerance: 20 %
    gain: 3 dBd
    usage: 50 %
