"""Mitiq's representations of a depolarized gate, and its CDR on exact values."""

import json
import sys
from typing import Any

import cirq
import numpy as np
from mitiq import cdr
from mitiq.pec import representations


def letters(noisy: Any, qubits: list[Any]) -> str:
    """The Paulis that follow the gate."""
    added = {step.qubits[0]: str(step.gate) for step in list(noisy.circuit.all_operations())[1:]}
    return "".join(added.get(qubit, "I") for qubit in qubits)


def represent(width: int, level: float, local: bool) -> dict[str, Any]:
    qubits = cirq.LineQubit.range(width)
    gate = cirq.Circuit(cirq.CNOT(*qubits) if width == 2 else cirq.H(*qubits))
    kind = "local" if local else "global"
    found = getattr(representations, f"represent_operation_with_{kind}_depolarizing_noise")(gate, level)
    return {"norm": found.norm, "weights": {letters(noisy, qubits): weight for weight, noisy in found.basis_expansion}}


def regress(angles: list[float], p: float, gamma: float) -> float:
    """Z on a qubit that turns about X by each angle, and is then depolarized and damped."""
    qubit = cirq.LineQubit(0)
    circuit = cirq.Circuit(cirq.H(qubit), *(cirq.rz(angle)(qubit) for angle in angles), cirq.H(qubit))

    def simulate(state: Any) -> float:
        density = cirq.final_density_matrix(state, dtype=np.complex128)
        return float((density[0, 0] - density[1, 1]).real)

    def execute(state: Any) -> float:
        return simulate(state + cirq.depolarize(0.75 * p)(qubit) + cirq.amplitude_damp(gamma)(qubit))

    return float(cdr.execute_with_cdr(circuit, execute, simulator=simulate, fraction_non_clifford=0.4, random_state=1))


request = json.load(sys.stdin)
answers = {"gates": [represent(**gate) for gate in request["gates"]], "cdr": regress(**request["cdr"])}
json.dump(answers, sys.stdout)
