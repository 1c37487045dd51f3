"""What every peer's benchmark shares: the job's shape, and how it is timed."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]
Counts = dict[str, int]
# A way to do the job, and a way to turn its raw result into counts with bit 0 leftmost. Only the first is timed.
Method = tuple[Callable[[], Any], Callable[[Any], list[Counts]]]

THREADS = 2


def timed(action: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = action()
    return time.perf_counter() - start, result


def fastest(methods: dict[str, Method]) -> Json:
    """Tries each method, repeats those that could be the best, and gives the least median."""
    first = {name: timed(run) for name, (run, _) in methods.items()}
    best = min(seconds for seconds, _ in first.values())
    medians = {}
    for name, (run, _) in methods.items():
        # A first call can include start-up, so it counts only when it is long.
        times = [first[name][0]] if first[name][0] > 5 else []
        if first[name][0] <= (best if best > 5 else 2 * best + 0.5):
            while sum(times) < 2 or (len(times) < 3 and sum(times) < 45):
                times.append(timed(run)[0])
            medians[name] = statistics.median(times)
    winner = min(medians, key=lambda name: medians[name])
    return {"method": winner, "seconds": medians[winner], "counts": methods[winner][1](first[winner][1])}


def serve(answer: Callable[[Json], Json]) -> None:
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
