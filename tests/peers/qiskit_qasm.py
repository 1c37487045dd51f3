"""Answers the OpenQASM peer tests with Qiskit: one JSON request in, one JSON answer out."""

import json
import sys
from collections.abc import Callable
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit import Parameter, ParameterVector
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, random_unitary
from qiskit_aer import AerSimulator

Json = dict[str, Any]
Rows = list[list[list[float]]]


def rows_of(subject: Any) -> Rows:
    """The matrix with qubit 0 as the most significant bit, which is the reverse of Qiskit's order."""
    matrix = Operator(subject).reverse_qargs().data
    return [[[entry.real, entry.imag] for entry in row] for row in matrix]


def outcome_of(circuit: QuantumCircuit) -> str:
    """The only outcome of a deterministic circuit, with bit 0 leftmost."""
    simulator = AerSimulator()
    compiled = transpile(circuit, simulator, optimization_level=0)
    (key,) = simulator.run(compiled, shots=4, seed_simulator=1).result().get_counts()
    return str(key).replace(" ", "")[::-1]


def gates(request: Json) -> dict[str, Rows]:
    makers = {name: gate.base_class for name, gate in get_standard_gate_name_mapping().items()}
    makers |= {custom.name: custom.constructor for custom in qasm2.LEGACY_CUSTOM_INSTRUCTIONS}
    return {name: rows_of(makers[name](*angles)) for name, angles in request["angles"].items()}


def random_exports(request: Json) -> list[Json]:
    answers = []
    for seed in range(request["count"]):
        circuit = random_circuit(4, 6, max_operands=4, seed=seed)
        circuit.unitary(random_unitary(4, seed=seed), [2, 0])
        circuit.mcp(0.3 + seed, [3, 1], 0)
        circuit.cx(1, 2, ctrl_state=0)
        texts = [qasm2.dumps(circuit), qasm3.dumps(circuit), qasm3.dumps(circuit, includes=(), basis_gates=("U", "id"))]
        answers.append({"texts": texts, "rows": rows_of(circuit)})
    return answers


def symbolic_export(_: Json) -> Json:
    vector, t = ParameterVector("θ", 2), Parameter("t")
    circuit = QuantumCircuit(2, global_phase=0.4)
    circuit.rzz(2 * vector[0] - t**2, 0, 1)
    circuit.ry(t.sin() / 3 + vector[1].arccos(), 1)
    circuit.crx(-(t + 1) * vector[1], 1, 0)
    values = [0.1 * (i + 1) for i in range(circuit.num_parameters)]
    rows = rows_of(circuit.assign_parameters(values))
    return {"text": qasm3.dumps(circuit), "values": values, "rows": rows}


def physical_export(_: Json) -> Json:
    circuit = QuantumCircuit(2)
    circuit.ry(0.4, 0)
    circuit.cx(0, 1)
    compiled = transpile(
        circuit,
        basis_gates=["rz", "sx", "x", "ecr"],
        coupling_map=[[0, 1], [1, 2]],
        initial_layout=[2, 1],
        seed_transpiler=1,
    )
    return {"text": qasm3.dumps(compiled), "rows": rows_of(compiled)}


def control_flow(start: int) -> QuantumCircuit:
    """Measures `start` into a register, and flips each other qubit under another kind of control."""
    c, out = ClassicalRegister(3, "c"), ClassicalRegister(8, "out")
    circuit = QuantumCircuit(QuantumRegister(11, "q"), c, out)
    for i in range(3):
        if start >> i & 1:
            circuit.x(i)
        circuit.measure(i, c[i])
    with circuit.if_test((c[0], 0)) as otherwise:
        circuit.x(3)
    with otherwise, circuit.if_test((c, 3)):
        circuit.x(4)
    either = expr.logic_or(expr.logic_and(c[0], expr.logic_not(c[1])), expr.equal(c, 6))
    with circuit.if_test(either):
        circuit.x(5)
    with circuit.if_test(expr.logic_and(expr.less(c, 6), expr.bit_xor(c[1], c[2]))):
        circuit.x(6)
    with circuit.if_test(expr.not_equal(expr.bit_and(c, 5), 1)):
        circuit.x(7)
    with circuit.for_loop(range(0, 5, 2)), circuit.if_test((c[2], 1)):
        circuit.cx(1, 8)
    with circuit.switch(c) as case:
        with case(1, 4):
            circuit.x(9)
        with case(case.DEFAULT):
            circuit.x(10)
    circuit.measure(range(3, 11), out)
    return circuit


def control_flow_exports(_: Json) -> list[Json]:
    circuits = [control_flow(start) for start in range(8)]
    return [{"text": qasm3.dumps(c), "outcome": outcome_of(c)} for c in circuits]


def load(text: str) -> QuantumCircuit:
    return (qasm2 if text.startswith("OPENQASM 2") else qasm3).loads(text)


def matrices(request: Json) -> list[Rows]:
    circuits = [load(text) for text in request["texts"]]
    values = request.get("values", {})
    return [rows_of(circuit.assign_parameters(values)) for circuit in circuits]


def outcomes(request: Json) -> list[str]:
    return [outcome_of(load(text)) for text in request["texts"]]


QUESTIONS: list[Callable[[Json], Any]] = [
    gates,
    random_exports,
    symbolic_export,
    physical_export,
    control_flow_exports,
    matrices,
    outcomes,
]


def main() -> None:
    request = json.load(sys.stdin)
    answer = {question.__name__: question for question in QUESTIONS}[request["ask"]]
    json.dump(answer(request), sys.stdout)


if __name__ == "__main__":
    main()
