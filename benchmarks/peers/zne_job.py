"""What the peers' ZNE benchmarks share: the device's noise, and how the seeds are run."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

from qiskit_aer import noise
from timing import Json, timed

# Takes Aer's simulation method and a seed. Gives the mitigated value and the shots spent.
Run = Callable[[str, int], tuple[float, int]]

METHODS = ["density_matrix", "statevector"]


def device_noise(job: Json, qubits: int) -> Any:
    """Listed qubit by qubit, because pytket reads the device's layout from it."""
    model = noise.NoiseModel()
    p0, p1 = job["p0"], job["p1"]
    for pair in permutations(range(qubits), 2):
        model.add_quantum_error(noise.depolarizing_error(job["p"], 2), ["cx"], pair)
    for qubit in range(qubits):
        model.add_readout_error(noise.ReadoutError([[1 - p0, p0], [p1, 1 - p1]]), [qubit])
    return model


def over_seeds(job: Json, run: Run) -> Json:
    """After one run to warm up, tries each method, and runs every seed with the fastest."""

    def attempt(method: str, seed: int) -> tuple[float, Any]:
        return timed(lambda: run(method, seed))

    attempt(METHODS[0], 0)
    best = min(METHODS, key=lambda method: attempt(method, 0)[0])
    seconds, results = zip(*(attempt(best, seed) for seed in range(job["seeds"])), strict=True)
    values, shots = zip(*results, strict=True)
    return {"method": best.replace("_", " "), "seconds": seconds, "values": values, "shots": max(shots)}
