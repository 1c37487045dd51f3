"""Times Mitiq's PEC or CDR on Aer. Each batch of circuits is one Aer job, and equal circuits run together."""

from collections import Counter
from typing import Any

from mitiq import Executor, cdr, pec
from mitiq.pec.representations import represent_operation_with_global_depolarizing_noise
from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import Pauli, Statevector
from qiskit_aer import AerSimulator
from seeded_runs import cx_noise, over_seeds
from timing import THREADS, Json, serve

# Mitiq's default precision asks for about 2,700 here. Fewer are quicker, and leave a larger error.
PEC_SAMPLES = 1000


def answer(job: Json) -> Json:
    circuit = qasm2.loads(job["qasm"])
    width = circuit.num_qubits
    device = AerSimulator(method="density_matrix", noise_model=cx_noise(job["p"]), max_parallel_threads=THREADS)
    observable = Pauli("".join("Z" if qubit in job["read"] else "I" for qubit in reversed(range(width))))
    spent = [0]

    def measured(state: Any) -> Any:
        result = QuantumCircuit(width, len(job["read"])).compose(state)
        result.measure(job["read"], range(len(job["read"])))
        return result

    def run(circuits: list[Any], total: int) -> list[float]:
        keys = [qasm2.dumps(each) for each in circuits]
        repeats, distinct = Counter(keys), dict(zip(keys, circuits, strict=True))
        values = {}
        for count in set(repeats.values()):
            batch = [key for key in distinct if repeats[key] == count]
            shots = count * total // len(circuits)
            result = device.run([measured(distinct[key]) for key in batch], shots=shots).result()
            spent[0] += shots * len(batch)
            for i, key in enumerate(batch):
                values[key] = sum((-1) ** bits.count("1") * n for bits, n in result.get_counts(i).items()) / shots
        return [values[key] for key in keys]

    def cancel(seed: int) -> float:
        def execute(circuits: list[QuantumCircuit]) -> list[float]:
            return run(circuits, job["shots"])

        gate = QuantumCircuit(2)
        gate.cx(0, 1)
        # Mitiq's level is the chance of an error other than the identity.
        inverse = represent_operation_with_global_depolarizing_noise(gate, job["p"] * 15 / 16, is_qubit_dependent=False)
        executor = Executor(execute, max_batch_size=PEC_SAMPLES)
        options = {"representations": [inverse], "num_samples": PEC_SAMPLES, "random_state": seed}
        return float(pec.execute_with_pec(circuit, executor, **options))

    def regress(seed: int) -> float:
        def execute(circuits: list[QuantumCircuit]) -> list[float]:
            return run(circuits, job["shots"] * len(circuits) // (job["circuits"] + 1))

        def simulate(state: QuantumCircuit) -> float:
            return float(Statevector(state).expectation_value(observable).real)

        options = {"num_training_circuits": job["circuits"], "fraction_non_clifford": 0.5, "random_state": seed}
        return float(cdr.execute_with_cdr(circuit, Executor(execute), simulator=simulate, **options))

    def estimate(seed: int) -> tuple[float, int]:
        spent[0] = 0
        return (cancel if job["technique"] == "pec" else regress)(seed), spent[0]

    return over_seeds(estimate)


serve(answer)
