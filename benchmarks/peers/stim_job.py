"""Times one Clifford job on Stim, from its circuit to bit-packed shots, in one process and in two."""

import multiprocessing
from collections import Counter
from typing import Any

import numpy as np
import stim
from timing import THREADS, Counts, Json, Method, fastest, serve

GATES = {"h": "H", "s": "S", "sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG", "cx": "CX"}

# Set before the workers are forked, so that they are sent nothing but a number of shots.
circuit = stim.Circuit()


def layers(operations: list[Json]) -> list[list[Json]]:
    """Runs of operations of one size on distinct qubits. Stim is quickest with one instruction for many targets."""
    result: list[list[Json]] = []
    busy: set[int] = set()
    for step in operations:
        if not result or busy & set(step["qubits"]) or len(step["qubits"]) != len(result[-1][0]["qubits"]):
            result.append([])
            busy = set()
        result[-1].append(step)
        busy |= set(step["qubits"])
    return result


def write_circuit(job: Json) -> None:
    operations, noise = job["circuit"]["operations"], job["noise"]
    for layer in layers([step for step in operations if step["kind"] == "standard"]):
        for name in sorted({step["name"] for step in layer}):
            circuit.append(GATES[name], [qubit for step in layer if step["name"] == name for qubit in step["qubits"]])
        width = len(layer[0]["qubits"])
        # Our depolarizing channel draws from all Paulis, and Stim's from those other than the identity.
        chance = noise["oneQubit" if width == 1 else "twoQubit"]["p"] * (1 - 4**-width)
        circuit.append(f"DEPOLARIZE{width}", [qubit for step in layer for qubit in step["qubits"]], chance)
    measured = sorted((step["bit"], step["qubits"][0]) for step in operations if step["kind"] == "measure")
    circuit.append("M", [qubit for _, qubit in measured], noise["readout"]["p0"])


def sample(shots: int, piece: int) -> list[Any]:
    sampler = circuit.compile_sampler()
    return [sampler.sample(min(piece, shots - done), bit_packed=True) for done in range(0, shots, piece)]


def read_counts(pieces: list[Any]) -> list[Counts]:
    bits = np.unpackbits(np.concatenate(pieces), axis=1, count=circuit.num_measurements, bitorder="little")
    return [Counter(row.tobytes().decode() for row in bits + ord("0"))]


def counted(method: Method) -> Method:
    run, read = method
    return lambda: read(run()), lambda counts: counts


def answer(job: Json) -> Json:
    write_circuit(job)
    shots = job["shots"]
    shares = [(shots + k) // THREADS for k in range(THREADS)]
    with multiprocessing.get_context("fork").Pool(THREADS) as pool:

        def alone(piece: int) -> Method:
            return lambda: sample(shots, piece), read_counts

        def shared(piece: int) -> Method:
            orders = [(share, piece) for share in shares]
            return lambda: [part for parts in pool.starmap(sample, orders) for part in parts], read_counts

        # Small pieces keep the frames in the cache.
        ways = {"one process": alone, "two processes": shared}
        sizes = {"all at once": shots, "4,096 shots at a time": 4096}
        methods = {f"{way}, {size}": ways[way](sizes[size]) for way in ways for size in sizes}
        return fastest(
            {name: counted(method) for name, method in methods.items()} if job.get("readsCounts") else methods
        )


serve(answer)
