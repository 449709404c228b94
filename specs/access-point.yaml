# A 4×4 access point. Correlated chains add their amplitudes, so beamforming has the higher gain.
product:
  name: AP-44 access point
  model: AP-44
  applicant: Example Networks Inc.
  fcc_id: 2AXYZ-AP44
  rule_parts: ["15.247", "15.407"]
  installation: indoor
report: {number: R-0007, revision: A, date: 2026-12-21, style: table}
category: mobile
transmitters:
  Wi-Fi 2.4 GHz:
    frequency: 2412-2462 MHz
    chains: 4
    gain: 3 dBi
    tolerance: 1 dB
    modes:
      - {name: Beamforming, power_per_chain: 19 dBm}
      - {name: Four streams, power_per_chain: 22 dBm, correlated: false}
  Wi-Fi 5 GHz:
    bands_together: false
    chains: 4
    gain: [4.2 dBi, 4.8 dBi, 5.1 dBi, 4.5 dBi]
    tolerance: 1 dB
    modes:
      - {name: U-NII-1 beamforming, frequency: 5180-5240 MHz, power: 23 dBm}
      - {name: U-NII-3 beamforming, frequency: 5745-5825 MHz, power: 24 dBm}
      - {name: U-NII-3 four streams, frequency: 5745-5825 MHz, power: 28 dBm, correlated: false}
simultaneous: all
