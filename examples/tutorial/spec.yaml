# H2 at one value of its one parameter: exact, sampled, noisy, and with symmetry verification (PMSV). Then its minimum.
version: 1
seed: 6
backends:
  ideal: { type: simulator }
  device: { type: simulator, noise: noise.yaml }
tasks:
  h2: { use: molecule, fcidump: ../molecules/h2.fcidump }
  hamiltonian: { use: hamiltonian, molecule: $h2 }
  ansatz: { use: ansatz, molecule: $h2, type: chemically-aware-uccsd }
  state: { use: bind, circuit: $ansatz, values: { d0: 0.4996755931358105 } }

  exact: { use: expectation, circuit: $state, operator: $hamiltonian, backend: ideal, shots: exact }
  sampled: { use: expectation, circuit: $state, operator: $hamiltonian, backend: ideal, shots: 1000000 }
  noisy: { use: expectation, circuit: $state, operator: $hamiltonian, backend: device, shots: 1000000 }
  pmsv:
    use: expectation
    circuit: $state
    operator: $hamiltonian
    backend: device
    shots: 1000000
    mitigation:
      - symmetry: { symmetries: { Z0 Z1: 1, Z0 Z2: -1, Z1 Z3: -1 } }

  minimum: { use: vqe, circuit: $ansatz, operator: $hamiltonian, backend: ideal, shots: exact }
  minimum-pmsv:
    use: vqe
    circuit: $ansatz
    operator: $hamiltonian
    backend: device
    shots: 10000
    finalShots: 1000000
    mitigation: [symmetry, readout]
outputs: [exact, sampled, noisy, pmsv, minimum, minimum-pmsv, ansatz]
