"""Times Mitiq's ZNE over its readout inversion, with all the circuits of a run in one batch on Aer."""

from typing import Any

import numpy as np
from mitiq import MeasurementResult, Observable, PauliString, rem, zne
from qiskit import QuantumCircuit, qasm2
from qiskit_aer import AerSimulator
from timing import THREADS, Json, serve
from zne_job import device_noise, over_seeds


def pauli_string(name: str, coefficient: float) -> Any:
    factors = name.split()
    return PauliString("".join(f[0] for f in factors), coefficient, [int(f[1:]) for f in factors])


def measured(circuit: Any, group: Any) -> Any:
    """Every qubit is measured, so that one inverse confusion matrix serves all the groups."""
    turned = circuit.copy()
    letters = {q: p for string in group.elements for q, p in zip(sorted(string.support()), string.spec, strict=True)}
    for qubit, letter in letters.items():
        if letter == "Y":
            turned.sdg(qubit)
        if letter != "Z":
            turned.h(qubit)
    turned.measure_all()
    return turned


def answer(job: Json) -> Json:
    circuit = qasm2.loads(job["qasm"])
    width = circuit.num_qubits
    model = device_noise(job, width)
    strings = [pauli_string(name, coefficient) for name, coefficient in job["terms"].items() if name != "I"]

    def run(method: str, seed: int) -> tuple[float, int]:
        np.random.seed(seed)
        device = AerSimulator(method=method, noise_model=model, max_parallel_threads=THREADS)
        spent = []

        def execute(circuits: list[Any], total: int) -> list[dict[str, int]]:
            shots = total // len(circuits)
            spent.append(shots * len(circuits))
            # Aer seeds each shot from the one before, so nearby seeds would share their shots.
            result = device.run(circuits, shots=shots, seed_simulator=np.random.randint(2**31)).result()
            return [{key[::-1]: count for key, count in counts.items()} for counts in result.get_counts()]

        zeros, ones = QuantumCircuit(width), QuantumCircuit(width)
        ones.x(range(width))
        calibration = execute([c.measure_all(inplace=False) for c in (zeros, ones)], job["calibrationShots"])
        read_one = [
            [sum(n for key, n in counts.items() if key[q] == "1") / sum(counts.values()) for counts in calibration]
            for q in range(width)
        ]
        confusions = [np.array([[1 - a, 1 - b], [a, b]]) for a, b in read_one]
        inverse = rem.generate_tensored_inverse_confusion_matrix(width, confusions)

        observable = Observable(*strings)
        observable.partition(seed=0)
        folded = zne.construct_circuits(circuit, job["scales"], zne.scaling.fold_global)
        results = iter(execute([measured(c, group) for c in folded for group in observable.groups], job["shots"]))
        values = []
        for _ in folded:
            raw = [MeasurementResult.from_counts(next(results)) for _ in observable.groups]
            corrected = [rem.mitigate_measurements(result, inverse) for result in raw]
            values.append(np.real(observable._expectation_from_measurements(corrected)))
        value = zne.combine_results(job["scales"], values, zne.inference.RichardsonFactory.extrapolate)
        return float(value) + job["terms"]["I"], sum(spent)

    return over_seeds(job, run)


serve(answer)
