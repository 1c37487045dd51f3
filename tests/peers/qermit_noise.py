"""Answers the noise-format peer tests with Qermit: one JSON request in, one JSON answer out."""

import json
import random
import sys
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
from pytket import Circuit, OpType
from pytket.circuit import Op
from pytket.pauli import Pauli
from pytket.qasm import circuit_to_qasm_str
from qermit.noise_model import ErrorDistribution, NoiseModel, PauliErrorTranspile

Json = dict[str, Any]

WIDTH = 3
PAULIS = [Pauli.I, Pauli.X, Pauli.Y, Pauli.Z]
BY_ANGLE_COUNT = [
    "X Y Z H S Sdg T Tdg SX SXdg noop CX CY CZ CH CSX SWAP ECR ISWAPMax",
    "Rx Ry Rz U1 CRx CRy CRz CU1 XXPhase YYPhase ZZPhase",
    "U2",
    "U3 CU3",
]
STANDARD = [
    Op.create(OpType.from_name(name), [0.31, 0.77, 1.13][:count])
    for count, names in enumerate(BY_ANGLE_COUNT)
    for name in names.split()
]
WIDE = [Op.create(OpType.CCX), Op.create(OpType.CSWAP)]
PYTKET_ONLY = [Op.create(OpType.V), Op.create(OpType.ZZMax), Op.create(OpType.FSim, [0.2, 0.4])]


def shuffled_circuit(ops: list[Any], rng: random.Random) -> Circuit:
    circuit = Circuit(WIDTH)
    for op in rng.sample(ops, len(ops)):
        circuit.add_gate(op, rng.sample(range(WIDTH), op.n_qubits))
    return circuit


def case(circuit: Circuit, probabilities: Any) -> Json:
    """Qubit 0 is the most significant bit of an index into the probabilities."""
    return {"qasm": circuit_to_qasm_str(circuit), "probabilities": list(probabilities)}


def looked_up(circuit: Circuit, model: NoiseModel) -> Json:
    """The exact distribution under the errors that the model gives each gate."""
    rho = np.zeros((2**WIDTH, 2**WIDTH), dtype=complex)
    rho[0, 0] = 1
    for command in circuit.get_commands():
        gate = Circuit(WIDTH).add_gate(command.op, command.args).get_unitary()
        rho = gate @ rho @ gate.conj().T
        if command.op.type not in model.noisy_gates:
            continue
        errors = model.get_error_distribution(command.op.type)
        mixed = errors.identity_error_rate * rho
        for paulis, chance in errors.distribution.items():
            error = Circuit(WIDTH)
            for pauli, qubit in zip(paulis, command.args, strict=True):
                if pauli != Pauli.I:
                    error.add_gate(OpType.from_name(pauli.name), [qubit])
            matrix = error.get_unitary()
            mixed += chance * matrix @ rho @ matrix.conj().T
        rho = mixed
    return case(circuit, rho.diagonal().real)


def random_model(ops: list[Any], chances: list[float], rng: random.Random) -> NoiseModel:
    """Leaves a quarter of `ops` unlisted. pytket's own gates are all listed, or their definitions would get noise."""
    errors = {}
    for op in rng.sample(ops, 3 * len(ops) // 4) + PYTKET_ONLY:
        strings = list(product(PAULIS, repeat=op.n_qubits))[1:]
        chosen = rng.sample(strings, len(chances))
        errors[op.type] = ErrorDistribution(dict(zip(chosen, chances, strict=True)))
    return NoiseModel(errors)


def written(request: Json) -> list[Json]:
    """Odd seeds have certain errors, so that Qermit's own pass gives the exact answer."""
    answers = []
    ops = STANDARD + WIDE
    for seed in range(request["count"]):
        rng = random.Random(seed)
        circuit = shuffled_circuit(ops + PYTKET_ONLY, rng)
        model = random_model(ops, [1.0] if seed % 2 else [0.02, 0.005], rng)
        if seed % 2:
            noisy = circuit.copy()
            PauliErrorTranspile(model).apply(noisy)
            answer = case(circuit, abs(noisy.get_statevector()) ** 2)
        else:
            answer = looked_up(circuit, model)
        answers.append({"text": json.dumps(model.to_dict()), **answer})
    return answers


def read(request: Json) -> list[Json]:
    model = NoiseModel.from_dict(request["model"])
    rngs = [random.Random(seed) for seed in range(request["count"])]
    return [looked_up(shuffled_circuit(STANDARD, rng), model) for rng in rngs]


def every_type(_: Json) -> Json:
    """A model of every gate type that has a fixed size."""
    errors = {}
    for kind, count in product(OpType.__members__.values(), range(4)):
        try:
            size = Op.create(kind, [0.1] * count).n_qubits
        except (RuntimeError, ValueError):
            continue
        if size > 0 and kind != OpType.Collapse:
            errors[kind] = ErrorDistribution({(Pauli.Y,) * size: 0.125})
    return dict(NoiseModel(errors).to_dict())


QUESTIONS: list[Callable[[Json], Any]] = [written, read, every_type]


def main() -> None:
    request = json.load(sys.stdin)
    answer = {question.__name__: question for question in QUESTIONS}[request["ask"]]
    json.dump(answer(request), sys.stdout)


if __name__ == "__main__":
    main()
