"""Measures a circuit and its calibration circuits on Aer, and gives the counts in each form that Qiskit has."""

import json
import sys

from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError

request = json.load(sys.stdin)
circuit = qasm2.loads(request["qasm"])
qubits = request["qubits"]

noise = NoiseModel()
for error in request["readout"]:
    p0, p1 = error["p0"], error["p1"]
    noise.add_readout_error(ReadoutError([[1 - p0, p0], [p1, 1 - p1]]), [error["qubit"]])
device = AerSimulator(noise_model=noise, seed_simulator=1)


def preparing(state: str) -> QuantumCircuit:
    prepared = QuantumCircuit(circuit.num_qubits, len(qubits))
    for qubit, digit in zip(qubits, reversed(state), strict=True):
        if digit == "1":
            prepared.x(qubit)
    prepared.measure(qubits, range(len(qubits)))
    return prepared


result = device.run(circuit, shots=request["shots"]).result()
calibration = device.run([preparing(state) for state in request["prepared"]], shots=request["shots"]).result()
state = Statevector(circuit.remove_final_measurements(inplace=False))
answer = {
    "spaced": result.get_counts(),
    "hexadecimal": result.data()["counts"],
    "whole": result.to_dict(),
    "calibration": calibration.to_dict(),
    "ones": [state.probabilities([qubit])[1] for qubit in qubits],
}
json.dump(answer, sys.stdout, default=str)
