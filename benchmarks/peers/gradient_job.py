"""Times the energy and gradient of a product of fermionic excitations on one peer, in each way that suits it."""

import os
import re
import statistics
import tempfile
from collections.abc import Callable
from typing import Any

from timing import Json, serve, timed

Evaluate = Callable[[], tuple[float, Any]]
Ways = dict[str, Callable[[], Evaluate]]


def letters_of(string: str) -> dict[int, str]:
    return {int(qubit): letter for letter, qubit in re.findall(r"([XYZ])(\d+)", string)}


def ladders_of(product: str) -> list[tuple[int, bool]]:
    return [(int(mode), bool(dagger)) for mode, dagger in re.findall(r"(\d+)(\^?)", product)]


def rotations_of(job: Json) -> list[tuple[int, dict[int, str], float]]:
    """Each exp(-i·rate·angle·P/2), as the index of its angle, P and the rate."""
    return [
        (k, letters_of(string), -2 * weight[1])
        for k, factor in enumerate(job["factors"])
        for string, weight in factor["strings"].items()
    ]


def sparse_matrix(job: Json, bits: range) -> Any:
    """The Hamiltonian, with qubit q as bit `bits[q]` of the index."""
    import numpy as np
    from scipy.sparse import csr_matrix

    columns = np.arange(2 ** len(bits))
    sums: dict[int, Any] = {}
    for string, weight in job["terms"].items():
        letters = letters_of(string)
        flip, sign = (sum(1 << bits[q] for q, p in letters.items() if p in kinds) for kinds in ("XY", "YZ"))
        signs = 1.0 - 2.0 * (np.bitwise_count(columns & sign) % 2)
        sums[flip] = sums.get(flip, 0) + weight * 1j ** (flip & sign).bit_count() * signs
    kept = [(flip, np.flatnonzero(abs(entries) > 1e-14)) for flip, entries in sums.items()]
    places = np.concatenate([at ^ flip for flip, at in kept]), np.concatenate([at for _, at in kept])
    return csr_matrix((np.concatenate([sums[flip][at] for flip, at in kept]), places), shape=(len(columns),) * 2)


def qulacs_ways(job: Json) -> Ways:
    import numpy as np
    import qulacs

    width, rotations = len(job["reference"]), rotations_of(job)
    owners, rates = np.array([k for k, _, _ in rotations]), np.array([rate for _, _, rate in rotations])
    angles = np.array([factor["angle"] for factor in job["factors"]])

    def prepare(sparse: bool) -> Evaluate:
        circuit = qulacs.ParametricQuantumCircuit(width)
        for qubit in np.flatnonzero(job["reference"]):
            circuit.add_X_gate(qubit)
        for _, letters, _ in rotations:
            circuit.add_parametric_multi_Pauli_rotation_gate(
                list(letters), ["IXYZ".index(p) for p in letters.values()], 0
            )
        observable = qulacs.Observable(width)
        for string, weight in job["terms"].items():
            observable.add_operator(weight, " ".join(f"{p} {q}" for q, p in letters_of(string).items()))
        matrix = sparse_matrix(job, range(width)) if sparse else None
        state, costate = qulacs.QuantumState(width), qulacs.QuantumState(width)

        def evaluate() -> tuple[float, Any]:
            # Qulacs's Pauli rotations have the opposite sign.
            for i, angle in enumerate(-rates * angles[owners]):
                circuit.set_parameter(i, angle)
            state.set_zero_state()
            circuit.update_quantum_state(state)
            if matrix is None:
                value, slopes = observable.get_expectation_value(state), np.array(circuit.backprop(observable))
            else:
                vector = state.get_vector()
                product = matrix @ vector
                costate.load(2 * product)
                value, slopes = np.vdot(vector, product).real, np.array(circuit.backprop_inner_product(costate))
            return value, np.bincount(owners, -rates * slopes)

        return evaluate

    return {"backprop": lambda: prepare(False), "backprop with a sparse matrix": lambda: prepare(True)}


def lightning_ways(job: Json) -> Ways:
    import numpy as np
    import pennylane as qml

    width = len(job["reference"])

    def native(factor: Json) -> tuple[list[Any], float]:
        """One excitation gate, between CZ gates that give it the Jordan-Wigner sign, and the rate of its angle."""
        ladders = ladders_of(next(iter(factor["ladders"])))
        filled, emptied = ([mode for mode, creates in ladders if creates == wanted] for wanted in (True, False))
        entry = sum(
            complex(*weight) * np.prod([-1j if q in emptied else 1j for q, p in letters_of(string).items() if p == "Y"])
            for string, weight in factor["strings"].items()
        )
        between = [q for q, p in letters_of(next(iter(factor["strings"]))).items() if p == "Z"]
        signs = [qml.CZ([qubit, filled[0]]) for qubit in between]
        gate = qml.SingleExcitation if len(filled) == 1 else qml.DoubleExcitation
        rate = 2 * entry.real
        return [*signs, gate(rate * factor["angle"], filled + emptied), *signs], rate

    def prepare(excitations: bool, sparse: bool) -> Evaluate:
        gates = [qml.X(int(qubit)) for qubit in np.flatnonzero(job["reference"])]
        if excitations:
            made = [native(factor) for factor in job["factors"]]
            gates += [gate for own, _ in made for gate in own]
            owners, rates = list(range(len(made))), [rate for _, rate in made]
        else:
            rotations = rotations_of(job)
            for k, letters, rate in rotations:
                word = "".join(letters.values())
                gates += qml.PauliRot(rate * job["factors"][k]["angle"], word, list(letters)).decomposition()
            owners, rates = [k for k, _, _ in rotations], [rate for _, _, rate in rotations]
        words = {qml.pauli.PauliWord(letters_of(string)): weight for string, weight in job["terms"].items()}
        sentence = qml.pauli.PauliSentence(words)
        if sparse:
            observable = qml.SparseHamiltonian(sparse_matrix(job, range(width - 1, -1, -1)), range(width))
        else:
            observable = sentence.operation(range(width))
        names = [gate.name for gate in gates for _ in gate.data]
        trainable = [i for i, name in enumerate(names) if name != "RX"]
        tape = qml.tape.QuantumScript(gates, [qml.expval(observable)], trainable_params=trainable)
        device = qml.device("lightning.qubit", wires=width)
        config = device.setup_execution_config(qml.devices.ExecutionConfig(gradient_method="adjoint"))

        def evaluate() -> tuple[float, Any]:
            (value,), (slopes,) = device.execute_and_compute_derivatives([tape], config)
            return float(value), np.bincount(owners, np.array(rates) * np.array(slopes))

        return evaluate

    return {
        "adjoint, excitation gates, sparse matrix": lambda: prepare(True, True),
        "adjoint, excitation gates, Pauli sum": lambda: prepare(True, False),
        "adjoint, Pauli rotations, sparse matrix": lambda: prepare(False, True),
    }


def ffsim_ways(job: Json) -> Ways:
    """This product is none of ffsim's own ansatzes, so the adjoint method is written here on its linear operators."""
    import ffsim
    import numpy as np

    def prepare() -> Evaluate:
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(job["fcidump"])
            file.flush()
            data = ffsim.MolecularData.from_fcidump(file.name)
        hamiltonian = ffsim.linear_operator(data.hamiltonian, data.norb, data.nelec)
        occupied = [np.flatnonzero(job["reference"][spin::2]) for spin in (0, 1)]
        reference = ffsim.slater_determinant(data.norb, occupied)
        steps = []
        for factor in job["factors"]:
            terms = {
                tuple(ffsim.FermionAction(creates, bool(mode % 2), mode // 2) for mode, creates in ladders_of(key)): c
                for key, c in factor["ladders"].items()
            }
            steps.append((factor["angle"], ffsim.linear_operator(ffsim.FermionOperator(terms), data.norb, data.nelec)))

        def turn(generator: Any, angle: float, vector: Any) -> tuple[Any, Any]:
            """exp(angle·G)·vector, since G³ = -G, and G·vector."""
            once = generator @ vector
            return vector + np.sin(angle) * once + (1 - np.cos(angle)) * (generator @ once), once

        def evaluate() -> tuple[float, Any]:
            state = reference
            for angle, generator in steps:
                state, _ = turn(generator, angle, state)
            costate = hamiltonian @ state
            value, slopes = np.vdot(state, costate).real, []
            for angle, generator in reversed(steps):
                state, once = turn(generator, -angle, state)
                slopes.append(2 * np.vdot(costate, once).real)
                costate, _ = turn(generator, -angle, costate)
            return value, slopes[::-1]

        return evaluate

    return {"adjoint on its linear operators": prepare}


def answer(job: Json) -> Json:
    """The way with the least median. `preparation` is the least that any way takes to give its first answer."""
    for name in ("OMP", "QULACS", "RAYON", "OPENBLAS"):
        os.environ[f"{name}_NUM_THREADS"] = str(job["threads"])
    ways = {"Qulacs": qulacs_ways, "Lightning": lightning_ways, "ffsim": ffsim_ways}[job["peer"]](job)
    results, firsts = [], []
    for method, prepare in ways.items():
        preparing, evaluate = timed(prepare)
        first, (value, gradient) = timed(evaluate)
        firsts.append(preparing + first)
        times: list[float] = []
        while len(times) < 3 or sum(times) < 0.5:
            times.append(timed(evaluate)[0])
        results.append(
            {"method": method, "seconds": statistics.median(times), "value": value, "gradient": list(gradient)}
        )
    return min(results, key=lambda result: result["seconds"]) | {"preparation": min(firsts)}


serve(answer)
