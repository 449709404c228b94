# A spec for mpe-report. It builds as it is: put in your device's figures, each with its unit.
# To use a line that starts with "#", remove the "#" and the space after it.

product:  # what is left blank is not printed
  name: Unnamed device
  model:
  applicant:  # the company that files
  fcc_id:
  ised_id:  # for Canada: the number after "IC:" on the label
  pmn:  # for Canada: the product marketing name
  hvin:  # for Canada: the hardware version identification number
  # installation: indoor  # vehicle, outdoor, indoor or module: shapes the manual's text

report:
  style: worksheet  # or prediction, table, field-strength
  number:
  # date: 2026-12-21  # no date is printed unless you give one
  # cover: true

rules: [fcc]  # for Canada too: [fcc, ised]. The others are eu, uk and au
category: mobile  # fixed, mobile (20 cm or more from people) or portable (closer; it needs a distance, or "min")
environment: uncontrolled  # the general public; or controlled, or both
# distance: 20 cm  # the separation you claim; without it, the least that passes is found

# Or name a list, as in "antennas: antennas.csv" or an .xlsx file.
antennas:
  Whip: {type: dipole, gain: 2 dBi}
  Panel: {type: panel, gain: 6 dBi, cable_loss: 1.5 dB}

transmitters:
  LoRa:
    frequency: 902-928 MHz  # a range is judged where it is worst
    power: 27 dBm  # conducted; or give eirp, erp or field_strength instead
    tolerance: 1 dB  # tune-up tolerance; 0 dB if the power includes it
    # duty_cycle: 50 %  # only a limit that is built into the device; also 1/8 or -8.2 dB
    antennas: [Whip, Panel]
  # Wi-Fi:
  #   gain: 2.5 dBi
  #   tolerance: 1 dB
  #   modes:
  #     - {name: 802.11b, frequency: 2412-2462 MHz, power: 19 dBm}
  #     - {name: 802.11n, frequency: 5180-5825 MHz, power: 16 dBm}

# simultaneous: all  # which transmitters can be on together: all, none, or [[LoRa, Wi-Fi]]
