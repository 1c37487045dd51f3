"""Answers the noise-format peer tests with Aer and IBM's offline snapshots: one JSON request in, one JSON answer out."""

import json
import random
import sys
from collections.abc import Callable
from functools import reduce
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from qiskit import QuantumCircuit, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, device
from qiskit_ibm_runtime import fake_provider

Json = dict[str, Any]


def snapshots(_: Json) -> list[str]:
    folder = Path(fake_provider.__file__).parent
    return sorted(str(path) for path in folder.glob("backends/*/props_*.json"))


def neighbourhood(properties: Any, start: int) -> list[int]:
    """Four connected qubits."""
    qubits = [start]
    pairs = [set(gate.qubits) for gate in properties.gates if len(gate.qubits) == 2]
    while len(qubits) < 4:
        reached = {q for pair in pairs if pair & set(qubits) for q in pair}
        qubits.append(min(reached - set(qubits)))
    return qubits


def starts(properties: Any) -> dict[str, int]:
    """Where to run: at qubit 0, and at the first instance of each oddity in the data."""
    found = {"first": 0}
    for qubit, entries in enumerate(properties.qubits):
        values = {entry.name: entry.value for entry in entries}
        if "T1" not in values:
            found.setdefault("no T1", qubit)
        elif values["T2"] > 2 * values["T1"]:
            found.setdefault("long T2", qubit)
    for gate in properties.gates:
        if any(p.name == "gate_error" and p.value == 1 for p in gate.parameters):
            found.setdefault("broken gate", gate.qubits[0])
    return found


def native_circuit(properties: Any, qubits: list[int], basis: list[str]) -> QuantumCircuit:
    """Every calibrated gate on these qubits, shuffled, and one reset. Many rotations keep the result uneven."""
    rng = random.Random(qubits[0])
    known = get_standard_gate_name_mapping()
    usable = [
        gate
        for gate in properties.gates
        if set(gate.qubits) <= set(qubits) and gate.gate in known and gate.gate in basis
    ]
    gates = [gate for gate in usable if gate.gate not in ("measure", "reset")]
    gates += 7 * [gate for gate in gates if len(gate.qubits) == 1]
    rng.shuffle(gates)
    gates[30:30] = [gate for gate in usable if gate.gate == "reset"][:1]
    circuit = QuantumCircuit(len(properties.qubits), len(qubits))
    for gate in gates:
        angles = [rng.uniform(0, 3) for _ in known[gate.gate].params]
        circuit.append(known[gate.gate].base_class(*angles), gate.qubits)
    return circuit


def distribution(circuit: QuantumCircuit, qubits: list[int], model: Any) -> list[float]:
    """The first of the qubits is the most significant bit of an index."""
    saving = circuit.copy()
    saving.save_probabilities(qubits[::-1])
    simulator = AerSimulator(method="density_matrix", noise_model=model)
    true = simulator.run(saving, shots=1).result().data()["probabilities"]
    errors = [model._local_readout_errors[(q,)].probabilities.T for q in qubits]
    return list(reduce(np.kron, errors) @ true)


def from_properties(properties: Any) -> Any:
    """Newer snapshots have no frequencies, and Aer then fails while it sets up delays. Its earlier steps still work."""
    if "frequency" in properties.qubit_property(0):
        return NoiseModel.from_backend_properties(properties)
    model = NoiseModel(basis_gates=list({gate.gate for gate in properties.gates}))
    for qubits, error in device.basic_device_readout_errors(properties):
        model.add_readout_error(error, qubits)
    for name, qubits, error in device.basic_device_gate_errors(properties):
        model.add_quantum_error(error, name, qubits)
    return model


def distributions(request: Json) -> Json:
    backend = getattr(fake_provider, request["backend"])()
    properties = backend.properties()
    models = {"fromProperties": from_properties(properties), "fromBackend": NoiseModel.from_backend(backend)}
    cases: dict[str, list[Json]] = {key: [] for key in models}
    for (key, model), place in product(models.items(), request["places"]):
        qubits = neighbourhood(properties, starts(properties)[place])
        # A backend leaves out the fractional gates, rx and rzz, that its properties list.
        circuit = native_circuit(properties, qubits, model.basis_gates)
        probabilities = distribution(circuit, qubits, model)
        circuit.measure(qubits, range(len(qubits)))
        cases[key].append({"qasm": qasm3.dumps(circuit), "probabilities": probabilities})
    return {
        "file": str(Path(backend.dirname, backend.props_filename)),
        "dumped": json.dumps(properties.to_dict(), default=str),
        "measureNoise": {k: "measure" in m._local_quantum_errors for k, m in models.items()},
        **cases,
    }


QUESTIONS: list[Callable[[Json], Any]] = [snapshots, distributions]


def main() -> None:
    request = json.load(sys.stdin)
    answer = {question.__name__: question for question in QUESTIONS}[request["ask"]]
    json.dump(answer(request), sys.stdout)


if __name__ == "__main__":
    main()
