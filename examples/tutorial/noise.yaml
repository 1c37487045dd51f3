validate: false # one-qubit gates are noiseless here
rules:
  - { gate: cx, qubits: 2, channel: { type: depolarizing, p: 0.02 } }
readout:
  - { qubit: any, p0: 0.01, p1: 0.01 }
