"""Corrects counts with mthree, from each qubit's errors. Bit 0 is leftmost on both sides of this script."""

import json
import statistics
import sys
import time
from typing import Any

import mthree
import numpy as np

Json = dict[str, Any]


def correct(request: Json) -> Json:
    """The overhead is exact, from mthree's own matrix. With `rounds`, gives the median time of each solver."""
    mitigator = mthree.M3Mitigation()
    mitigator.cals_from_matrices(
        [np.array([[1 - e["p0"], e["p1"]], [e["p0"], 1 - e["p1"]]], dtype=np.float32) for e in request["errors"]]
    )
    counts = {outcome[::-1]: count for outcome, count in request["counts"].items()}
    qubits = list(range(len(request["errors"])))
    distance = request["distance"]
    quasi = mitigator.apply_correction(counts, qubits, distance, method="direct")
    matrix, _ = mitigator.reduced_cal_matrix(counts, qubits, distance)

    def seconds(method: str) -> float:
        start = time.perf_counter()
        mitigator.apply_correction(counts, qubits, distance, method=method).nearest_probability_distribution()
        return time.perf_counter() - start

    rounds = range(request.get("rounds", 0))
    methods = ["direct", "iterative"] if rounds else []
    return {
        "quasi": {outcome[::-1]: float(weight) for outcome, weight in quasi.items()},
        "nearest": {outcome[::-1]: float(p) for outcome, p in quasi.nearest_probability_distribution().items()},
        "overhead": float(np.linalg.norm(np.linalg.inv(matrix), 1) ** 2),
        "seconds": {method: statistics.median(seconds(method) for _ in rounds) for method in methods},
    }


json.dump([correct(request) for request in json.load(sys.stdin)], sys.stdout)
