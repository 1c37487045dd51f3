"""Times Qermit's ZNE over measurement reduction and uncorrelated SPAM correction, on Aer."""

from typing import Any

import numpy as np
from pytket import Qubit
from pytket.extensions.qiskit import AerBackend
from pytket.partition import PauliPartitionStrat, measurement_reduction
from pytket.pauli import Pauli, QubitPauliString
from pytket.qasm import circuit_from_qasm_str
from pytket.utils import QubitPauliOperator
from qermit import AnsatzCircuit, MitEx, ObservableExperiment, ObservableTracker, SymbolsDict
from qermit.spam import gen_UnCorrelated_SPAM_MitRes
from qermit.taskgraph import gen_MeasurementReduction_MitEx
from qermit.zero_noise_extrapolation import Fit, gen_ZNE_MitEx
from timing import THREADS, Json, serve
from zne_job import device_noise, over_seeds

# The shots of each circuit that has reached the device in this run.
SPENT: list[int] = []


class Device(AerBackend):  # type: ignore[misc]
    """Seeds each batch and counts its shots. Qermit copies its graphs, and all of them keep this one device."""

    def process_circuits(self, circuits: Any, n_shots: Any = None, valid_check: bool = True, **options: Any) -> Any:
        SPENT.extend(n_shots)
        return super().process_circuits(circuits, n_shots, valid_check, **options, seed=np.random.randint(2**30))

    def __deepcopy__(self, memo: Any) -> "Device":
        return self


def pauli_string(name: str) -> Any:
    return QubitPauliString({Qubit(int(factor[1:])): getattr(Pauli, factor[0]) for factor in name.split()})


def answer(job: Json) -> Json:
    circuit = circuit_from_qasm_str(job["qasm"])
    model = device_noise(job, circuit.n_qubits)
    terms = {pauli_string(name): coefficient for name, coefficient in job["terms"].items() if name != "I"}
    groups = len(measurement_reduction(list(terms), PauliPartitionStrat.NonConflictingSets).measurement_circs)
    devices: dict[str, Device] = {}

    def run(method: str, seed: int) -> tuple[float, int]:
        if method not in devices:
            devices[method] = Device(model, simulation_method=method)
            devices[method]._qiskit_backend.set_options(max_parallel_threads=THREADS)
        device = devices[method]
        SPENT.clear()
        spam = gen_UnCorrelated_SPAM_MitRes(device, job["calibrationShots"] // 2, optimisation_level=0)
        inner = gen_MeasurementReduction_MitEx(device, mitex=MitEx(device, mitres=spam))
        graph = gen_ZNE_MitEx(device, job["scales"], experiment_mitex=inner, fit_type=Fit.richardson, seed=seed)
        ansatz = AnsatzCircuit(circuit.copy(), job["shots"] // (groups * len(job["scales"])), SymbolsDict())
        [result] = graph.run([ObservableExperiment(ansatz, ObservableTracker(QubitPauliOperator(terms)))])
        return float(sum(result.get_dict().values())) + job["terms"]["I"], sum(SPENT)

    return over_seeds(job, run)


serve(answer)
