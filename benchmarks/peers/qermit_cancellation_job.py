"""Times Qermit's learning-based PEC or its CDR on Aer, without needless compilation."""

from typing import Any

import numpy as np
from pytket import OpType, Qubit
from pytket.extensions.qiskit import AerBackend
from pytket.pauli import Pauli, QubitPauliString
from pytket.qasm import circuit_from_qasm_str
from pytket.utils import QubitPauliOperator
from qermit import AnsatzCircuit, MitEx, MitRes, ObservableExperiment, ObservableTracker, SymbolsDict
from qermit.clifford_noise_characterisation import gen_CDR_MitEx
from qermit.probabilistic_error_cancellation import gen_PEC_learning_based_MitEx
from seeded_runs import cx_noise, over_seeds
from timing import Json, serve

# Qermit's default.
CLIFFORDS = 10


def answer(job: Json) -> Json:
    circuit = circuit_from_qasm_str(job["qasm"])
    string = QubitPauliString({Qubit(qubit): Pauli.Z for qubit in job["read"]})
    ideal = AerBackend()
    device = AerBackend(simulation_method="density_matrix")
    # Given to the constructor, a model makes pytket place and route every circuit, which Qermit's PEC does not survive.
    device._noise_model = cx_noise(job["p"])
    spent = [0]
    submit = device.process_circuits

    def counting(circuits: list[Any], n_shots: Any = None, **options: Any) -> Any:
        spent[0] += n_shots * len(circuits) if isinstance(n_shots, int) else sum(n_shots)
        return submit(circuits, n_shots, **options)

    device.process_circuits = counting

    def plain(backend: Any, label: str) -> Any:
        return MitEx(backend, _label=label, mitres=MitRes(backend))

    def estimate(seed: int) -> tuple[float, int]:
        spent[0] = 0
        np.random.seed(seed)
        if job["technique"] == "cdr":
            graph = gen_CDR_MitEx(
                device,
                ideal,
                n_non_cliffords=circuit.n_gates_of_type(OpType.Rz) // 2,
                n_pairs=2,
                total_state_circuits=job["circuits"],
                states_simluator_mitex=plain(ideal, "Ideal"),
                states_device_mitex=plain(device, "Training"),
                experiment_mitex=plain(device, "Experiment"),
            )
            circuits = job["circuits"] + 1
        else:
            graph = gen_PEC_learning_based_MitEx(device, ideal, seed=seed, num_cliff=CLIFFORDS)
            circuits = (CLIFFORDS + 1) * (15 * circuit.n_gates_of_type(OpType.CX) + 1)
        ansatz = AnsatzCircuit(circuit.copy(), job["shots"] // circuits, SymbolsDict())
        [result] = graph.run([ObservableExperiment(ansatz, ObservableTracker(QubitPauliOperator({string: 1.0})))])
        return sum(complex(value).real for value in result.get_dict().values()), spent[0]

    return over_seeds(estimate)


serve(answer)
