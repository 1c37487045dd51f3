"""Qermit's DFSC on Aer, with depolarizing noise after cx."""

import json
import sys

from pytket import Circuit, Qubit
from pytket.extensions.qiskit import AerBackend
from pytket.pauli import Pauli, QubitPauliString
from pytket.utils import QubitPauliOperator
from qermit import AnsatzCircuit, ObservableExperiment, ObservableTracker, SymbolsDict
from qermit.clifford_noise_characterisation import gen_DFSC_MitEx
from qiskit_aer import noise
from sympy import Symbol

request = json.load(sys.stdin)
model = noise.NoiseModel()
for pair in [[0, 1], [1, 0], [1, 2], [2, 1], [0, 2], [2, 0]]:
    model.add_quantum_error(noise.depolarizing_error(request["p"], 2), ["cx"], pair)
turn = Symbol("t")
circuit = Circuit(3).Ry(turn, 0).CX(0, 1).CX(1, 2).Ry(turn, 1)
string = QubitPauliString({Qubit(1): Pauli.Z})
ansatz = AnsatzCircuit(circuit, request["shots"], SymbolsDict.symbols_from_dict({turn: request["halfTurns"]}))
experiment = ObservableExperiment(ansatz, ObservableTracker(QubitPauliOperator({string: 1.0})))
[result] = gen_DFSC_MitEx(AerBackend(model)).run([experiment])
json.dump(sum(complex(value).real for value in result.get_dict().values()), sys.stdout)
