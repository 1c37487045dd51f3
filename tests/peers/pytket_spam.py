"""Corrects counts with pytket's SpamCorrecter, which Qermit's SPAM techniques call, from given confusion matrices."""

import json
import sys
from collections import Counter
from typing import Any

import numpy as np
from pytket.backends.backendresult import BackendResult
from pytket.circuit import Bit, Node
from pytket.utils.outcomearray import OutcomeArray
from pytket.utils.spam import SpamCorrecter

Json = dict[str, Any]


def correct(request: Json) -> dict[str, float]:
    """The groups must list the qubits in rising order, the largest group first."""
    groups = [[Node(qubit) for qubit in group["qubits"]] for group in request["groups"]]
    correcter = SpamCorrecter(groups)
    correcter.characterisation_matrices = [np.array(group["matrix"]) for group in request["groups"]]
    correcter.node_index_dict = {node: (g, i) for g, group in enumerate(groups) for i, node in enumerate(group)}
    bits = {node: Bit(node.index[0]) for group in groups for node in group}
    counts = Counter(
        {OutcomeArray.from_readouts([[int(bit) for bit in outcome]]): n for outcome, n in request["counts"].items()}
    )
    result = BackendResult(counts=counts, c_bits=list(bits.values()))
    corrected = correcter.correct_counts(result, [bits], request["method"], request.get("options")).get_counts()
    total = sum(corrected.values())
    return {"".join(map(str, outcome)): float(count / total) for outcome, count in corrected.items()}


json.dump([correct(request) for request in json.load(sys.stdin)], sys.stdout)
