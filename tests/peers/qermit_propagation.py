"""Answers questions on Pauli noise with Qermit: one JSON request in, one JSON answer out."""

import json
import math
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pytket import Circuit, OpType, Qubit
from pytket.pauli import Pauli, QubitPauliString, QubitPauliTensor
from qermit.noise_model import Direction, ErrorDistribution, LogicalErrorDistribution, NoiseModel, QermitPauli

Json = dict[str, Any]

GATES = {
    name.lower(): getattr(OpType, name)
    for name in ["X", "Y", "Z", "H", "S", "Sdg", "Rx", "Rz", "CX", "CY", "CZ", "SWAP"]
} | {"rzz": OpType.ZZPhase}
PREFIXES = {1: "", 1j: "i", -1: "-", -1j: "-i"}


def circuit_of(data: Json) -> Circuit:
    circuit = Circuit(data["qubits"])
    for gate in data["operations"]:
        half_turns = [round(angle / math.pi, 9) for angle in gate["params"]]
        circuit.add_gate(GATES[gate["name"]], half_turns, gate["qubits"])
    return circuit


def pauli_of(data: Json) -> QermitPauli:
    letters = {Qubit(i): Pauli[letter] for i, letter in enumerate(data["letters"])}
    coefficient = list(PREFIXES)[data["phase"]]
    return QermitPauli(QubitPauliTensor(QubitPauliString(letters), coefficient))


def sparse(string: QubitPauliString) -> str:
    letters = sorted((qubit.index[0], p.name) for qubit, p in string.map.items())
    return " ".join(f"{name}{i}" for i, name in letters if name != "I") or "I"


def signed(pauli: QermitPauli) -> str:
    tensor = pauli.qubit_pauli_tensor
    return PREFIXES[tensor.coeff] + sparse(tensor.string)


def dense(letters: tuple[Pauli, ...]) -> str:
    return "".join(letter.name for letter in letters)


def errors_of(data: dict[str, float]) -> ErrorDistribution:
    return ErrorDistribution({tuple(Pauli[letter] for letter in key): p for key, p in data.items()})


def table(errors: ErrorDistribution) -> dict[str, float]:
    return {dense(key): p for key, p in errors.distribution.items()}


def propagate(case: Json) -> Json:
    circuit = circuit_of(case["circuit"])
    after, before = pauli_of(case), pauli_of(case)
    after.apply_circuit(circuit)
    for command in reversed(circuit.get_commands()):
        before.apply_gate(command.op.dagger, command.qubits)
    chosen = [Qubit(i) for i in case["chosen"]]
    return {
        "forward": signed(after),
        "backward": signed(before),
        "adjoint": signed(after.dagger),
        "measurable": after.is_measureable(chosen),
        "dropped": signed(after.reduce_qubits(chosen)),
    }


def transform(case: Json) -> Json:
    errors = errors_of(case["errors"])
    matrix, index = errors.to_ptm()
    order = [index[key] for key in sorted(index, key=dense)]
    other = errors_of(case["other"])
    return {
        "matrix": matrix[np.ix_(order, order)].tolist(),
        "scaled": table(errors.scale(case["factor"])),
        "mixed": table(ErrorDistribution.mixture([errors, other])),
        "identityRate": errors.identity_error_rate,
    }


def count(case: Json) -> Json:
    """`seconds` covers Qermit's one call, and neither its inputs nor their conversion."""
    circuit = circuit_of(case["circuit"])
    model = NoiseModel({GATES[name]: errors_of(e) for name, e in case["noise"].items()})
    model.reset_rng(np.random.default_rng(case["seed"]))
    direction = Direction[case["direction"]]
    start = time.perf_counter()
    counter = model.counter_propagate(circuit, case["trials"], direction=direction)
    seconds = time.perf_counter() - start
    answer = {"seconds": seconds, "counts": {signed(p): n for p, n in counter.items()}}
    if "ancillas" not in case:
        return answer
    everything = LogicalErrorDistribution(counter, total=case["trials"])
    kept = everything.post_select([Qubit(i) for i in case["ancillas"]])
    shares = {sparse(string): p for string, p in kept.distribution.items()}
    return answer | {"keptTrials": kept.total, "kept": shares}


TASKS: dict[str, Callable[[Json], Json]] = {"propagate": propagate, "transform": transform, "count": count}

if __name__ == "__main__":
    request = json.load(sys.stdin)
    json.dump({task: [TASKS[task](c) for c in cases] for task, cases in request.items()}, sys.stdout)
