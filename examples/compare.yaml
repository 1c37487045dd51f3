# Ranks the default strategies on built-in circuits: mitflow compare examples/compare.yaml
version: 1
seed: 1
backends:
  device:
    type: simulator
    noise:
      rules:
        - { gate: any, qubits: 1, channel: { type: depolarizing, p: 0.001 } }
        - { gate: any, qubits: 2, channel: { type: depolarizing, p: 0.01 } }
      readout: [{ qubit: any, p0: 0.01, p1: 0.03 }]
compare:
  shots: 100000
  seeds: 10
  families:
    - { family: ghz, widths: [4] }
    - { family: mirror, widths: [3], depths: [2] }
    - { family: clifford, widths: [4], depths: [3] }
    - { family: ising, widths: [4], depths: [2, 4] }
