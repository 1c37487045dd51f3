# LiH with a frozen core: VQE from MP2's amplitudes, and the dipole of the state that it finds.
version: 1
backends:
  ideal: { type: simulator }
tasks:
  lih: { use: molecule, geometry: Li 0 0 0; H 0 0 1.6, basis: sto-3g, frozenCore: true }
  hf: { use: energy, molecule: $lih, method: hf }
  fci: { use: energy, molecule: $lih, method: fci }
  t: { use: amplitudes, molecule: $lih, method: mp2 }
  ansatz: { use: ansatz, molecule: $lih, type: uccsd, amplitudes: $t, taper: true }
  h: { use: hamiltonian, molecule: $lih, taper: true }
  start:
    { use: expectation, circuit: $ansatz.circuit, values: $ansatz.initial, operator: $h, backend: ideal, shots: exact }
  ground: { use: vqe, circuit: $ansatz.circuit, initial: $ansatz.initial, operator: $h, backend: ideal, shots: exact }
  z: { use: one-electron-operator, molecule: $lih, type: dipole, component: z, withNuclei: true, taper: true }
  measured:
    {
      use: expectation,
      circuit: $ansatz.circuit,
      values: $ground.parameters,
      operator: $z,
      backend: ideal,
      shots: exact,
    }
  rdm: { use: density, molecule: $lih, method: fci }
  dipole: { use: dipole, molecule: $lih, density: $rdm }
  mulliken: { use: mulliken, molecule: $lih, density: $rdm }
outputs: [hf, start, ground, fci, measured, dipole.total, mulliken.charges]
