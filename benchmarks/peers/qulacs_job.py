"""Times one noiseless job on Qulacs, as written and after each of its fusion passes. It also scores our samples."""

import os
from collections import Counter
from typing import Any

from timing import THREADS, Counts, Json, Method, fastest, serve

os.environ["OMP_NUM_THREADS"] = os.environ["QULACS_NUM_THREADS"] = str(THREADS)

import numpy as np
import qulacs
from qulacs.circuit import QuantumCircuitOptimizer

GATES = {"h": "H", "cx": "CNOT", "rx": "RotX", "ry": "RotY", "rz": "RotZ", "u1": "U1", "u3": "U3"}


def answer(job: Json) -> Json:
    width, operations = job["circuit"]["qubits"], job["circuit"]["operations"]
    qubit_of = {step["bit"]: step["qubits"][0] for step in operations if step["kind"] == "measure"}
    written = qulacs.QuantumCircuit(width)
    for step in operations:
        if step["kind"] == "standard":
            getattr(written, f"add_{GATES[step['name']]}_gate")(*step["qubits"], *step["params"])

    def evolve(block: int | None) -> Any:
        circuit = written.copy() if block is not None else written
        if block == 0:
            QuantumCircuitOptimizer().optimize_light(circuit)
        elif block:
            QuantumCircuitOptimizer().optimize(circuit, block)
        state = qulacs.QuantumState(width)
        circuit.update_quantum_state(state)
        return state

    def read_counts(samples: list[int]) -> list[Counts]:
        bits = range(job["circuit"]["bits"])
        return [Counter("".join(str(s >> qubit_of[b] & 1) if b in qubit_of else "0" for b in bits) for s in samples)]

    def method(block: int | None) -> Method:
        return lambda: evolve(block).sampling(job["shots"]), read_counts

    blocks = {"no fusion": None, "light fusion": 0, "2-qubit fusion": 2, "3-qubit fusion": 3, "4-qubit fusion": 4}
    result = fastest({name: method(block) for name, block in blocks.items()})
    probabilities = np.abs(evolve(0).get_vector()) ** 2
    logs = np.log(np.maximum(probabilities, 1e-300))
    mean = float(probabilities @ logs)
    indices = [sum(int(key[bit]) << qubit for bit, qubit in qubit_of.items()) for key in job["ours"]]
    return result | {
        "likelihood": {
            "ours": float(np.average(logs[indices], weights=list(job["ours"].values()))),
            "expected": mean,
            "spread": float(np.sqrt(probabilities @ (logs - mean) ** 2)),
        }
    }


serve(answer)
