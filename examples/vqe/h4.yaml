# H4: from an FCIDUMP file to the UCCSD ground state, beside the exact energy.
version: 1
backends:
  ideal: { type: simulator }
tasks:
  molecule: { use: molecule, fcidump: ../molecules/h4.fcidump }
  hamiltonian: { use: hamiltonian, molecule: $molecule }
  ansatz: { use: ansatz, molecule: $molecule, type: uccsd }
  vqe: { use: vqe, circuit: $ansatz, operator: $hamiltonian, backend: ideal, shots: exact }
  fci: { use: energy, molecule: $molecule, method: fci }
