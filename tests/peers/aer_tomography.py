"""Runs circuits on Aer's density matrix under a mitflow noise model, and measures the result in every Pauli basis."""

import itertools
import json
import sys
from functools import reduce
from typing import Any

import numpy as np
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit.library import UnitaryGate
from qiskit.quantum_info import Operator
from qiskit_aer import AerSimulator, noise

Json = dict[str, Any]

TO_Z = {"X": np.array([[1, 1], [1, -1]]) / np.sqrt(2), "Y": np.array([[1, -1j], [1, 1j]]) / np.sqrt(2), "Z": np.eye(2)}


def aer_error(channel: Json, width: int) -> Any:
    """Aer's own channel. Its first qubit is the least significant, so it is applied to the targets reversed."""
    excited = channel.get("excitedPopulation", 0)
    match channel["type"]:
        case "depolarizing":
            return noise.depolarizing_error(channel["p"], channel.get("qubits", width))
        case "pauli":
            errors = channel["probabilities"]
            return noise.pauli_error([*errors.items(), ("I" * len(next(iter(errors))), 1 - sum(errors.values()))])
        case "bit-flip":
            p0, p1 = channel["p0"], channel["p1"]
            return noise.kraus_error(list(np.sqrt([[[1 - p0, 0], [0, 1 - p1]], [[0, 0], [p0, 0]], [[0, p1], [0, 0]]])))
        case "phase-damping":
            return noise.phase_damping_error(channel["gamma"])
        case "amplitude-damping":
            return noise.amplitude_damping_error(channel["gamma"], excited)
        case "phase-amplitude-damping":
            return noise.phase_amplitude_damping_error(channel["gammaAmplitude"], channel["gammaPhase"], excited)
        case "thermal-relaxation":
            return noise.thermal_relaxation_error(channel["t1"], channel["t2"], channel["time"], excited)
    operators = channel["operators"]
    return noise.kraus_error([np.array([[complex(*np.ravel(z)) for z in row] for row in rows]) for rows in operators])


def rules_for(rules: list[Json], name: str, qubits: list[int]) -> list[Json]:
    ranks: list[list[object]] = [[qubits], [len(qubits), "any"]]
    for gate, accepted in itertools.product([name, "any"], ranks):
        if found := [rule for rule in rules if rule["gate"] == gate and rule["qubits"] in accepted]:
            return found
    return []


def add_noise(circuit: Any, rules: list[Json], when: str, qubits: list[int]) -> None:
    for rule in rules:
        if rule.get("when", "post") == when:
            targets = rule.get("targets", qubits)
            error = aer_error(rule["channel"], len(targets))
            for group in [targets] if error.num_qubits == len(targets) else [[target] for target in targets]:
                circuit.append(error, group[::-1])


def density_matrix(case: Json) -> Any:
    """Qubit 0 is the most significant. Each gate comes as its own text, so that none is expanded on the way."""
    circuit = QuantumCircuit(case["qubits"])
    for gate in case["gates"]:
        parsed = qasm2.loads(gate["qasm"], custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
        rules = rules_for(case["model"]["rules"], gate["name"], gate["qubits"])
        add_noise(circuit, rules, "pre", gate["qubits"])
        circuit.append(UnitaryGate(Operator(parsed)), circuit.qubits)
        add_noise(circuit, rules, "post", gate["qubits"])
    circuit.save_density_matrix()
    simulator = AerSimulator(method="density_matrix", zero_threshold=0, enable_truncation=False)
    result = simulator.run(circuit, shots=1).result()
    return result.data()["density_matrix"].reverse_qargs().data


def confusion(entries: list[Json], qubit: int) -> Any:
    entry = next(entry for wanted in [qubit, "any"] for entry in entries if entry["qubit"] == wanted)
    return np.array([[1 - entry["p0"], entry["p1"]], [entry["p0"], 1 - entry["p1"]]])


def tomography(case: Json) -> dict[str, list[float]]:
    state = density_matrix(case)
    misread = reduce(np.kron, [confusion(case["model"]["readout"], qubit) for qubit in range(case["qubits"])])
    answer = {}
    for basis in itertools.product("XYZ", repeat=case["qubits"]):
        turn = reduce(np.kron, [TO_Z[letter] for letter in basis])
        answer["".join(basis)] = list(misread @ np.diag(turn @ state @ turn.conj().T).real)
    return answer


json.dump([tomography(case) for case in json.load(sys.stdin)], sys.stdout)
