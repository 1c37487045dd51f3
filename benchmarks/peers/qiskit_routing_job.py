"""Counts the two-qubit gates that Qiskit's transpiler leaves at level 1."""

import json
import statistics
import sys
import time
from typing import Any

from qiskit import QuantumCircuit, transpile
from qiskit.transpiler import CouplingMap

Json = dict[str, Any]

SEEDS = 5


def route(job: Json) -> Json:
    """The medians over several seeds, since its search is random."""
    circuit = QuantumCircuit.from_qasm_file(job["file"])
    coupling = CouplingMap(job["device"]["coupling"])
    coupling.make_symmetric()
    gates = [*job["device"]["gates"], "if_else"]
    counts, seconds = [], []
    for seed in range(SEEDS):
        start = time.perf_counter()
        routed = transpile(
            circuit, coupling_map=coupling, basis_gates=gates, optimization_level=1, seed_transpiler=seed
        )
        seconds.append(time.perf_counter() - start)
        counts.append(pair_count(routed))
    return {"pairs": statistics.median(counts), "seconds": statistics.median(seconds)}


def pair_count(circuit: QuantumCircuit) -> int:
    inner = [block for step in circuit.data for block in getattr(step.operation, "blocks", [])]
    return int(circuit.count_ops().get("cx", 0)) + sum(pair_count(block) for block in inner)


if __name__ == "__main__":
    json.dump([route(job) for job in json.load(sys.stdin)], sys.stdout)
