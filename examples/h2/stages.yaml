# The readout-corrected energy with every stage written out. The gate noise is drawn into the circuits as Pauli errors,
# so the backend has only the readout errors.
version: 1
seed: 7
backends:
  device:
    type: simulator
    noise: { validate: false, readout: [{ qubit: any, p0: 0.01, p1: 0.03 }] }
tasks:
  ansatz: { use: circuit, file: ansatz.qasm }
  hamiltonian: { use: operator, file: hamiltonian.txt }
  state: { use: bind, circuit: $ansatz, values: { theta: -0.1072335 } }
  groups: { use: measurement-reduction, circuit: $state, operator: $hamiltonian }
  budget: { use: shot-allocation, tracker: $groups, shots: 50000 }
  noisy:
    use: pauli-noise
    experiments: $budget
    noise: { validate: false, rules: [{ gate: cx, qubits: 2, channel: { type: depolarizing, p: 0.01 } }] }
  runs: { use: execute, experiments: $noisy.experiments, backend: device }
  merged: { use: merge, distributions: $runs, pieces: $noisy.pieces }
  calibration: { use: readout-calibration, experiments: $budget, backend: device, shots: 100000 }
  corrected: { use: readout-correction, experiments: $budget, distributions: $merged, calibration: $calibration }
  energy: { use: estimate, tracker: $groups, distributions: $corrected }
