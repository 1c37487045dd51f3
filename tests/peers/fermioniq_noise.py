"""Answers the noise-format peer tests with Fermioniq's model classes: one JSON request in, one JSON answer out.

The emulator itself is a service. So the package says which channels each gate gets, and this script applies them by
the formulas that the package documents.
"""

import json
import random
import sys
import warnings
from collections.abc import Callable
from functools import reduce
from itertools import product
from typing import Any

import cirq
import numpy as np
from qcshared import noise_models as fq
from qcshared.json.decode import dejsonify
from qcshared.json.encode import jsonify, wrap_noise_model
from qcshared.serializers.circuit import SerializedCircuit
from qcshared.serializers.serializer import serialize_circuit
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, random_unitary

Json = dict[str, Any]
Matrices = list[Any]

WIDTH = 3
PAULIS = {"I": cirq.I, "X": cirq.X, "Y": cirq.Y, "Z": cirq.Z}
QISKIT_GATES = "h x sx t rx ry rz u cx cz ch swap crx rzz reset measure"
CIRQ_GATES = [
    *(cirq.H, cirq.X, cirq.Y, cirq.Z, cirq.S, cirq.T, cirq.X**0.5),
    *(cirq.rx(0.4), cirq.ry(1.1), cirq.rz(2.3), cirq.CNOT, cirq.CZ, cirq.SWAP),
]


def damping(a: float, b: float, e: float) -> Matrices:
    down = [[[1, 0], [0, 1 - a - b]], [[0, a], [0, 0]], [[0, 0], [0, b]]]
    ground = [np.sqrt(np.maximum(k, 0)) for k in down]
    return [np.sqrt(1 - e) * k for k in ground] + [np.sqrt(e) * k[::-1, ::-1] for k in ground]


def pauli_mixture(chances: dict[str, float]) -> Matrices:
    return [np.sqrt(p) * reduce(np.kron, [cirq.unitary(PAULIS[s]) for s in letters]) for letters, p in chances.items()]


def kraus_of(c: Any) -> Matrices:
    """The first target is the most significant."""
    match type(c).__name__:
        case "DepolarizingChannel":
            strings = map("".join, product("IXYZ", repeat=c.n_qubits))
            chances = dict.fromkeys(strings, c.p / 4**c.n_qubits)
            chances["I" * c.n_qubits] += 1 - c.p
            return pauli_mixture(chances)
        case "PauliChannel":
            return pauli_mixture(c.pauli_probs)
        case "BitFlipChannel":
            flips = [[[0, 0], [c.p0, 0]], [[0, c.p1], [0, 0]]]
            return [np.sqrt(k) for k in [np.diag([1 - c.p0, 1 - c.p1]), *flips]]
        case "PhaseDampingChannel":
            return damping(0, c.gamma_pd, 0)
        case "AmplitudeDampingChannel":
            return damping(c.gamma_ad, 0, c.excited_state_population)
        case "PhaseAmplitudeDampingChannel":
            return damping(c.gamma_ad, c.gamma_pd, c.excited_state_population)
    return list(c.kraus_ops)


def apply(rho: Any, operators: Matrices, qubits: list[int]) -> Any:
    tensors = [k.reshape((2,) * 2 * len(qubits)) for k in operators]
    columns = [WIDTH + q for q in qubits]
    return sum(
        cirq.targeted_left_multiply(k.conj(), cirq.targeted_left_multiply(k, rho, qubits), columns) for k in tensors
    )


def distribution(model: Any, circuit: Any, gates: list[Matrices], names: list[str]) -> list[float]:
    """`gates` holds the Kraus operators of each step, and `names` the circuit's qubits in order."""
    rho = np.zeros((2,) * 2 * WIDTH, dtype=complex)
    rho.flat[0] = 1
    overview = model.on_circuit(circuit)
    assert not overview["missing_noise"]
    for step, gate in zip(overview["noise_by_gate"], gates, strict=True):
        own = [names.index(name) for name in step["gate"]["qubits"]]
        for when in ("pre", "post"):
            if when == "post":
                rho = apply(rho, gate, own)
            for where, channel in step["noise"][when]:
                on = own if where == "same" else [names.index(str(q)) for q in where]
                for targets in [[q] for q in on] if channel.n_qubits == 1 else [on]:
                    rho = apply(rho, kraus_of(channel), targets)
    errors = [model.get_readout_error(name) for name in names]
    confusions = [np.array([[1 - e.p0, e.p1], [e.p0, 1 - e.p1]]) for e in errors]
    return list(reduce(np.kron, confusions) @ rho.reshape(2**WIDTH, -1).diagonal().real)


def qiskit_circuit(registers: dict[str, int], rng: random.Random) -> tuple[Any, list[Matrices]]:
    quantum = [QuantumRegister(size, name) for name, size in registers.items()]
    circuit = QuantumCircuit(*quantum, ClassicalRegister(WIDTH, "c"))
    gates = []
    names = QISKIT_GATES.split() * 2
    for name in [*rng.sample(names, len(names)), "h"]:
        sample = get_standard_gate_name_mapping()[name]
        gate = sample.base_class(*(rng.uniform(0, 3) for _ in sample.params))
        circuit.append(gate, rng.sample(range(WIDTH), gate.num_qubits), range(gate.num_clbits))
        if name in ("reset", "measure"):
            gates.append(damping(1, 0, 0) if name == "reset" else damping(0, 1, 0))
        else:
            gates.append([Operator(gate).reverse_qargs().data])
    circuit.measure(range(WIDTH), range(WIDTH))
    return circuit, gates


def random_channel(width: int, rng: random.Random) -> Any:
    a, b, e = rng.uniform(0, 0.1), rng.uniform(0, 0.1), rng.random()
    turn = random_unitary(2**width, seed=rng.randrange(1000)).data
    operators = [np.sqrt(1 - a) * np.eye(2**width), np.sqrt(a) * turn]
    return rng.choice(
        [
            fq.DepolarizingChannel(p=a, num_qubits=width),
            fq.DepolarizingChannel(p=a, num_qubits=1),
            fq.PauliChannel(pauli_probs={"I" * width: 1 - a - b, "XZ"[:width]: a, "YI"[:width]: b}),
            fq.KrausChannel(kraus_ops=[k.reshape((2,) * 2 * width) for k in operators]),
            fq.BitFlipChannel(p0=a, p1=b),
            fq.PhaseDampingChannel(gamma_pd=a),
            fq.AmplitudeDampingChannel(gamma_ad=a, excited_state_population=e),
            fq.PhaseAmplitudeDampingChannel(gamma_ad=a, gamma_pd=b, excited_state_population=e),
        ]
    )


def random_model(qubits: list[Any], circuit: Any, rng: random.Random) -> Any:
    """Rules at all four levels, before and after the gate, with cross-talk."""
    model = fq.NoiseModel(qubits=qubits, name="peer", description="A random model")
    for size in (1, 2):
        model.add(fq.ANY, size, random_channel(size, rng), "same")
    for gate in rng.choices(circuit.circuit, k=25):
        size = len(gate["qubits"])
        named = rng.random() < 0.7
        trigger = rng.choice([size, list(gate["qubits"])])
        targets = rng.choice(["same", rng.sample(qubits, rng.choice([1, 2]))])
        when = rng.choice(["pre", "post"])
        # These may reach a mid-circuit measurement, where only noise that follows it on its own qubit carries over.
        if gate["name"] == "QubitMeasurement" or (size == 1 and not named):
            targets, when = "same", "post"
        channel = random_channel(size if targets == "same" else len(targets), rng)
        model.add(gate["label"] if named else fq.ANY, trigger, channel, targets, when)
    model.add_readout_error(qubits[1], 0.03, 0.06)
    model.add_readout_error(fq.ANY, 0.01, 0.02)
    return model


def written_case(kind: str, rng: random.Random) -> Json:
    if kind.startswith("cirq"):
        line = kind == "cirq line"
        qubits = cirq.LineQubit.range(WIDTH) if line else cirq.GridQubit.rect(1, WIDTH)
        drawn = rng.sample(CIRQ_GATES * 2, 2 * len(CIRQ_GATES))
        steps = [g.on(*rng.sample(qubits, g.num_qubits())) for g in drawn]
        source = cirq.Circuit(cirq.Moment(step) for step in steps)
        gates = [[cirq.unitary(step)] for step in steps]
        qasm = source.to_qasm(precision=16)
    else:
        sizes = {"data": 2, "anc": 1} if kind == "qiskit registers" else {"q": WIDTH}
        source, gates = qiskit_circuit(sizes, rng)
        qubits, qasm = list(source.qubits), qasm2.dumps(source)
    circuit = serialize_circuit(source)
    if kind == "strings":
        qubits = ["left", "middle", "right"]
        plain = [
            {**g, "label": g["name"], "qubits": [qubits[int(q[2:])] for q in g["qubits"]]} for g in circuit.circuit
        ]
        circuit = SerializedCircuit(circuit=plain, type="dict_list")
    names = [str(fq.QubitInternal(object=qubit)) for qubit in qubits]
    model = random_model(qubits[::-1] if kind == "qiskit" else qubits, circuit, rng)
    data = jsonify(model)
    return {
        "texts": [json.dumps(data, indent=2), json.dumps(wrap_noise_model(data))],
        "qasm": qasm,
        "probabilities": distribution(model, circuit, gates, names),
    }


def written(request: Json) -> dict[str, list[Json]]:
    seeds = range(request["count"])
    return {kind: [written_case(kind, random.Random(f"{kind} {seed}")) for seed in seeds] for kind in request["kinds"]}


def read(request: Json) -> list[Json]:
    answers = []
    sizes = request["registers"]
    names = [f"{name}_{i}" for name, size in sizes.items() for i in range(size)]
    for data, seed in product(request["models"], range(request["count"])):
        circuit, gates = qiskit_circuit(sizes, random.Random(seed))
        probabilities = distribution(dejsonify(data), circuit, gates, names)
        answers.append({"qasm": qasm2.dumps(circuit), "probabilities": probabilities})
    return answers


QUESTIONS: list[Callable[[Json], Any]] = [written, read]


def main() -> None:
    warnings.filterwarnings("ignore", "Encountered measurements at the end")
    request = json.load(sys.stdin)
    answer = {question.__name__: question for question in QUESTIONS}[request["ask"]]
    json.dump(answer(request), sys.stdout)


if __name__ == "__main__":
    main()
