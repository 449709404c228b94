# Cellular module
# The figures are typical ones. Replace each with the figure from your test report.
product:
  installation: module
rules: [fcc]
category: mobile
distance: 20 cm
transmitters:
  LTE:
    power: 23 dBm
    tolerance: 2 dB
    gain: max
    modes:
      - {name: Band 2, frequency: LTE Band 2, eirp_limit: 2 W}
      - {name: Band 12, frequency: LTE Band 12, erp_limit: 3 W}
