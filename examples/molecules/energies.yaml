version: 1
tasks:
  water: { use: molecule, fcidump: h2o.fcidump }
  hf: { use: energy, molecule: $water, method: hf }
  mp2: { use: energy, molecule: $water, method: mp2 }
  fci: { use: energy, molecule: $water, method: fci }
