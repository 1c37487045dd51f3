# A lean UCCSD circuit for H4, and its Hamiltonian, without the qubits that symmetry fixes.
version: 1
tasks:
  h4: { use: molecule, fcidump: h4.fcidump }
  circuit: { use: ansatz, molecule: $h4, type: chemically-aware-uccsd, taper: true }
  operator: { use: hamiltonian, molecule: $h4, taper: true }
outputs: [circuit]
