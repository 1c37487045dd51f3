# A ring of six hydrogen atoms by DMET. Each atom and its bath make a problem of two qubits, which VQE solves on a noisy device.
version: 1
seed: 1
backends:
  device:
    type: simulator
    noise:
      validate: false
      rules:
        - { gate: cx, qubits: 2, channel: { type: depolarizing, p: 0.005 } }
      readout:
        - { qubit: any, p0: 0.01, p1: 0.03 }
tasks:
  ring: { use: molecule, geometry: h6.xyz, basis: sto-3g }
  hf: { use: energy, molecule: $ring, method: hf }
  fci: { use: energy, molecule: $ring, method: fci }
  dmet-fci: { use: dmet, molecule: $ring, fragments: &atoms [[0], [1], [2], [3], [4], [5]], solver: fci }
  dmet-raw:
    use: dmet
    molecule: $ring
    fragments: *atoms
    solver: &vqe
      type: vqe
      ansatz: { type: uccsd, compact: true }
      taper: true
      backend: device
      shots: 100000
      finalShots: 2000000
      maxIterations: 10
  dmet-mitigated:
    use: dmet
    molecule: $ring
    fragments: *atoms
    solver: { <<: *vqe, mitigation: [zne, readout] }
