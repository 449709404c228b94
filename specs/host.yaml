# A host with two certified modules. Each grant is set beside the host's use, and the modules' exposure is added.
product:
  name: Shelf hub
  model: SH-2
  applicant: Example Retail Systems Inc.
  hmn: Shelf hub
  installation: indoor
report:
  number: R-0017
  revision: A
  date: 2026-12-21
  style: table
  extra_rows: {Hardware version: Rev. C, Decision rule: Simple acceptance}
rules: [fcc, ised]
category: mobile
distance_step: 5 cm
transmitters:
  LTE:
    module:
      model: EX-LTE4
      fcc_id: 2AXYZ-LTE4
      ised_id: 12345-LTE4
      max_power: 25 dBm
      max_gain: {LTE Band 2: 8 dBi, LTE Band 12: 5.6 dBi}
      min_distance: 20 cm
    power: 23±2 dBm
    integral: true
    modes:
      - {frequency: LTE Band 2, gain: 3 dBi}
      - {frequency: LTE Band 12, gain: 1 dBi}
  Wi-Fi:
    module:
      model: EX-WF2
      fcc_id: 2AXYZ-WF2
      ised_id: 12345-WF2
      max_power: 200 mW
      max_gain: 4 dBi
      min_distance: 20 cm
    frequency: 2412-2462 MHz
    power: 21±1 dBm
    gain: [2.5 dBi, 3.2 dBi]
    cdd: true
    integral: true
simultaneous: all
