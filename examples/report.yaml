# H2 on a noisy device, with every kind of plot: mitflow run examples/report.yaml --report report.html
version: 1
seed: 7
backends:
  ideal: { type: simulator }
  device: { type: simulator, noise: h2/noise.yaml }
tasks:
  ansatz: { use: circuit, file: h2/ansatz.qasm }
  hamiltonian: { use: operator, file: h2/hamiltonian.txt }
  minimum: { use: vqe, circuit: $ansatz, operator: $hamiltonian, backend: ideal, shots: exact }
  state: { use: bind, circuit: $ansatz, values: $minimum.parameters }

  ideal: { use: expectation, circuit: $state, operator: $hamiltonian, backend: ideal, shots: exact }
  raw: { use: expectation, circuit: $state, operator: $hamiltonian, backend: device, shots: 100000 }
  mitigated:
    use: expectation
    circuit: $state
    operator: $hamiltonian
    backend: device
    shots: 100000
    mitigation: [zne, readout]
  outcomes: { use: sample, circuit: $state, backend: device, shots: 100000, mitigation: [readout] }
outputs: [ideal, raw, mitigated, outcomes]
