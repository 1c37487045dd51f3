"""Times one job with Pauli errors after cx on Qermit's TranspilerBackend."""

from typing import Any

from pytket import OpType
from pytket.pauli import Pauli
from pytket.qasm import circuit_from_qasm_str
from qermit.noise_model import ErrorDistribution, NoiseModel, PauliErrorTranspile, TranspilerBackend
from timing import THREADS, Counts, Json, Method, fastest, serve


def read_counts(counts: Any) -> list[Counts]:
    return [{"".join(map(str, bits)): int(count) for bits, count in counts.items()}]


def answer(job: Json) -> Json:
    circuit = circuit_from_qasm_str(job["qasm"])
    errors = job["noise"]["twoQubit"]["probabilities"]
    distribution = {tuple(getattr(Pauli, letter) for letter in letters): p for letters, p in errors.items()}
    transpiler = PauliErrorTranspile(NoiseModel({OpType.CX: ErrorDistribution(distribution)}))

    def method(cores: int) -> Method:
        backend = TranspilerBackend(transpiler, n_cores=cores)
        return lambda: backend.run_circuit(circuit, job["shots"]).get_counts(), read_counts

    return fastest({"one process": method(1), "two processes": method(THREADS)})


if __name__ == "__main__":
    serve(answer)
