# DMET on a ring of ten hydrogen atoms and FMO on three hydrogen molecules, beside FCI on the whole of each.
version: 1
tasks:
  ring: { use: molecule, geometry: h10.xyz, basis: sto-3g }
  ring-hf: { use: energy, molecule: $ring, method: hf }
  ring-atoms: { use: dmet, molecule: $ring, fragments: [[0], [1], [2], [3], [4], [5], [6], [7], [8], [9]], solver: fci }
  ring-pairs: { use: dmet, molecule: $ring, fragments: &pairs [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9]], solver: fci }
  ring-fitted: { use: dmet, molecule: $ring, fragments: *pairs, solver: fci, correlationPotential: shared-blocks }
  ring-fci: { use: energy, molecule: $ring, method: fci }

  # Side by side, 2 angstroms apart.
  three: { use: molecule, geometry: "H 0 0 0; H 0 0 0.74; H 2 0 0; H 2 0 0.74; H 4 0 0; H 4 0 0.74", basis: sto-3g }
  three-hf: { use: energy, molecule: $three, method: hf }
  three-monomers:
    { use: fmo, molecule: $three, fragments: &molecules [[0, 1], [2, 3], [4, 5]], solver: fci, dimers: [] }
  three-dimers: { use: fmo, molecule: $three, fragments: *molecules, solver: fci }
  three-fci: { use: energy, molecule: $three, method: fci }
