# Corrects counts in Qiskit's format. The numbers are made up: bit 0 was 1 and bit 1 was 0, before readout errors.
version: 1
tasks:
  calibration: { use: counts-calibration, file: prepared.json, order: qiskit }
  result: { use: counts, file: counts.json, order: qiskit, calibration: $calibration }
