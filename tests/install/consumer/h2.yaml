tasks:
  ours: { use: molecule, geometry: H 0 0 0; H 0 0 0.74085, basis: sto-3g }
  theirs: { use: molecule, geometry: H 0 0 0; H 0 0 0.74085, basis: sto-3g, driver: pyscf }
  builtin: { use: energy, molecule: $ours, method: hf }
  pyscf: { use: energy, molecule: $theirs, method: hf }
