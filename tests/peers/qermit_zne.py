"""Qermit's fits, foldings and spectral filter, of the inputs in the request."""

import json
import sys
from typing import Any

import numpy as np
from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str
from qermit.spectral_filtering import SmallCoefficientSignalFilter
from qermit.zero_noise_extrapolation import Fit, Folding

Json = dict[str, Any]


def fit(case: Json) -> float:
    options = case["options"]
    method = getattr(Fit, options["fit"].replace("-", "_"))
    return float(method(case["scales"], case["values"], False, options.get("degree")))


def fold(case: Json) -> str:
    method = getattr(Folding, case["folding"].replace("-", "_"))
    [folded] = method(circuit_from_qasm_str(case["qasm"]), case["scale"], _allow_approx_fold=True)
    return str(circuit_to_qasm_str(folded))


def filtered(case: Json) -> Any:
    """The grid after the filter, whose threshold is on the transform without its factor of 1/N."""
    grid = np.reshape(case["values"], case["shape"])
    kept = SmallCoefficientSignalFilter(tol=case["threshold"] * grid.size).filter(np.fft.fftn(grid))
    return np.fft.ifftn(kept).real.ravel().tolist()


request = json.load(sys.stdin)
steps = {"fits": fit, "folds": fold, "grids": filtered}
json.dump({name: list(map(step, request[name])) for name, step in steps.items()}, sys.stdout)
