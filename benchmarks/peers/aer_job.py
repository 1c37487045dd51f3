"""Times one job on Qiskit Aer, under each of the settings that the request lists."""

from typing import Any

from qiskit import qasm2, qasm3
from qiskit_aer import AerSimulator, noise
from timing import THREADS, Counts, Json, Method, fastest, serve, timed


def aer_error(channel: Json, width: int) -> Any:
    if channel["type"] == "depolarizing":
        return noise.depolarizing_error(channel["p"], width)
    error = noise.amplitude_damping_error(channel["gamma"])
    return error if width == 1 else error.tensor(error)


def noise_model(job: Json, circuit: Any) -> Any:
    model = noise.NoiseModel()
    for width, key in [(1, "oneQubit"), (2, "twoQubit")]:
        names = {step.name for step in circuit.data if len(step.qubits) == width} - {"measure", "barrier"}
        if key in job["noise"]:
            model.add_all_qubit_quantum_error(aer_error(job["noise"][key], width), sorted(names))
    if readout := job["noise"].get("readout"):
        p0, p1 = readout["p0"], readout["p1"]
        model.add_all_qubit_readout_error(noise.ReadoutError([[1 - p0, p0], [p1, 1 - p1]]))
    return model if job["noise"] else None


def read_counts(result: Any) -> list[Counts]:
    return [
        {key.replace(" ", "")[::-1]: count for key, count in result.get_counts(i).items()}
        for i in range(len(result.results))
    ]


def answer(job: Json) -> Json:
    if "bindings" in job:
        circuit = qasm3.loads(job["qasm"])
        binds = [{symbol: [values[symbol.name] for values in job["bindings"]] for symbol in circuit.parameters}]
    else:
        circuit = qasm2.loads(job["qasm"], custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
        binds = None
    model = noise_model(job, circuit)

    def method(settings: Json, shots: int) -> Method:
        simulator = AerSimulator(noise_model=model, max_parallel_threads=THREADS, precision="double", **settings)
        return lambda: simulator.run(circuit, shots=shots, parameter_binds=binds).result(), read_counts

    tried = job["settings"]
    # Under damping some settings take many minutes, so a tenth of the shots weeds them out.
    if any(channel.get("type") == "amplitude-damping" for channel in job["noise"].values()):
        trials = {name: timed(method(settings, job["shots"] // 10)[0])[0] for name, settings in tried.items()}
        tried = {name: settings for name, settings in tried.items() if trials[name] <= 1.5 * min(trials.values())}
    return fastest({name: method(settings, job["shots"]) for name, settings in tried.items()})


serve(answer)
