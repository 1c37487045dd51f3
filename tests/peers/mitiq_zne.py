"""Mitiq's fits and foldings of the inputs in the request."""

import json
import sys
from typing import Any

from mitiq.zne import inference, scaling
from qiskit import qasm2

Json = dict[str, Any]


def fit(case: Json) -> float:
    options = case["options"]
    data = case["scales"], case["values"]
    # Without avoid_log, a known asymptote makes it fit logarithms, which is another least-squares problem.
    known = {"asymptote": options.get("asymptote"), "avoid_log": True}
    fits = {
        "linear": lambda: inference.LinearFactory.extrapolate(*data),
        "richardson": lambda: inference.RichardsonFactory.extrapolate(*data),
        "polynomial": lambda: inference.PolyFactory.extrapolate(*data, order=options["degree"]),
        "exponential": lambda: inference.ExpFactory.extrapolate(*data, **known),
        "poly-exponential": lambda: inference.PolyExpFactory.extrapolate(*data, order=options["degree"], **known),
    }
    return float(fits[options["fit"]]())


def fold(case: Json) -> str:
    circuit = qasm2.loads(case["qasm"])
    if case["folding"] == "circuit":
        return str(qasm2.dumps(scaling.fold_global(circuit, case["scale"])))
    if case["folding"] == "two-qubit-gate":
        return str(qasm2.dumps(scaling.fold_all(circuit, case["scale"], exclude=frozenset({"single"}))))
    return str(qasm2.dumps(scaling.fold_gates_at_random(circuit, case["scale"], seed=1)))


request = json.load(sys.stdin)
json.dump({"fits": list(map(fit, request["fits"])), "folds": list(map(fold, request["folds"]))}, sys.stdout)
