"""For each circuit, the parities of bits that Stim finds fixed without noise, and how often they are odd with it."""

import json
import sys
from typing import Any

import numpy as np
import stim

Json = dict[str, Any]

GATES = {"sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG"}
PAIRS = [a + b for a in "IXYZ" for b in "IXYZ"][1:]


def translate(case: Json, noisy: bool) -> Any:
    """Bit b is written once, by measurement number b. A condition is one bit that must be 1, on a Pauli gate."""
    circuit = stim.Circuit()
    for step in case["operations"]:
        qubits = step["qubits"]
        if step["kind"] == "measure":
            circuit.append("M", qubits, case["misread"] if noisy else 0)
        elif step["kind"] == "reset":
            circuit.append("R", qubits)
        elif "condition" in step:
            back = step["condition"][0]["bits"][0] - circuit.num_measurements
            circuit.append("C" + step["name"].upper(), [stim.target_rec(back), *qubits])
        else:
            circuit.append(GATES.get(step["name"], step["name"].upper()), qubits)
            if noisy and len(qubits) == 2:
                circuit.append("PAULI_CHANNEL_2", qubits, [case["errors"].get(pair, 0) for pair in PAIRS])
    return circuit


def sample(case: Json, noisy: bool, shots: int) -> Any:
    return translate(case, noisy).compile_sampler(seed=1).sample(shots)


def fixed_parities(shots: Any) -> list[list[int]]:
    """A basis of the sets of bits whose parity is the same in all the shots."""
    reduced: dict[int, tuple[int, int]] = {}
    fixed = []
    for bit, column in enumerate((shots ^ shots[0]).T):
        value, members = int.from_bytes(np.packbits(column).tobytes(), "big"), 1 << bit
        while value.bit_length() in reduced:
            other, others = reduced[value.bit_length()]
            value, members = value ^ other, members ^ others
        if value:
            reduced[value.bit_length()] = (value, members)
        else:
            fixed.append([b for b in range(bit + 1) if members >> b & 1])
    return fixed


def answer(case: Json) -> Json:
    clean, noisy = sample(case, False, 2000), sample(case, True, case["shots"])
    parities = fixed_parities(clean)
    return {
        "parities": parities,
        "values": [int(clean[0, bits].sum() % 2) for bits in parities],
        "odd": [int((noisy[:, bits].sum(axis=1) % 2).sum()) for bits in parities],
    }


json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)
