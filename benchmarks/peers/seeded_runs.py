"""Times a mitigated estimate over several seeds, on Aer with depolarizing noise after cx."""

from collections.abc import Callable
from typing import Any

from qiskit_aer import noise
from timing import Json, timed

SECONDS = 8


def cx_noise(p: float) -> Any:
    model = noise.NoiseModel()
    model.add_all_qubit_quantum_error(noise.depolarizing_error(p, 2), ["cx"])
    return model


def over_seeds(estimate: Callable[[int], tuple[float, int]]) -> Json:
    """`estimate` gives a value and the shots spent. A first run that is short only warms up."""
    runs = [timed(lambda: estimate(0))]
    if runs[0][0] < SECONDS:
        runs.clear()
    while sum(seconds for seconds, _ in runs) < SECONDS:
        runs.append(timed(lambda: estimate(len(runs) + 1)))
    return {
        "seconds": [seconds for seconds, _ in runs],
        "values": [value for _, (value, _) in runs],
        "shots": runs[0][1][1],
    }
