"""Makes each call that OQC's guide to tasks shows, with OQC's own client, and prints what came back."""

import ipaddress
import json
import logging
import os
import sys
import time
import warnings
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any
from urllib.parse import urlparse

import qcaas_client.client as qcaas
from compiler_config.config import (
    CompilerConfig,
    ErrorMitigationConfig,
    MetricsType,
    QuantumResultsFormat,
    Tket,
    TketOptimizations,
)
from qcaas_client.client import ExperimentalConfig, OQCClient, QPUTask, ServerException
from qcshared.json.encode import jsonify
from qcshared.noise_models.channel import DepolarizingChannel, PhaseAmplitudeDampingChannel
from qcshared.noise_models.model import ANY, NoiseModel
from qiskit import QuantumCircuit, qasm2


def stay_on_loopback(url: str) -> None:
    """The client asks a public status page after some failures. Here it may reach our server and nothing else."""
    server = urlparse(url)
    if not ipaddress.ip_address(server.hostname or "").is_loopback:
        raise ValueError("the server must be on loopback")

    def audit(event: str, args: tuple[Any, ...]) -> None:
        address = {"socket.getaddrinfo": args, "socket.connect": args[-1] if args else None}.get(event)
        if address is not None and tuple(address[:2]) != (server.hostname, server.port):
            raise RuntimeError(f"the client tried to reach {address[:2]}")

    os.environ["no_proxy"] = "*"
    qcaas.check_status_page = lambda: None
    sys.addaudithook(audit)


def program(qubits: int, body: str) -> str:
    return f'OPENQASM 2.0; include "qelib1.inc"; qreg q[{qubits}]; creg c[{qubits}]; {body} measure q -> c;'


def counts() -> Any:
    return QuantumResultsFormat().binary_count()


def refusal(call: Callable[[], Any]) -> list[Any]:
    try:
        call()
    except ServerException as error:
        return [error.server_error_code, str(error)]
    return []


BELL = program(2, "h q[0]; cx q[0], q[1];")
UNIFORM = program(2, "h q; cx q[0], q[1];")


class Qpu:
    def __init__(self, client: Any, qpu: str) -> None:
        self.client, self.qpu = client, qpu

    def schedule(self, text: str, config: Any = None) -> str:
        task = QPUTask(program=text, qpu_id=self.qpu, config=config)
        return str(self.client.schedule_tasks(task, qpu_id=self.qpu)[0].task_id)

    def run(self, text: str, config: Any = None) -> dict[str, Any]:
        client, task = self.client, self.schedule(text, config)
        for _ in range(3000):
            status = client.get_task_status(task, qpu_id=self.qpu)
            if status not in ("SUBMITTED", "RUNNING"):
                break
            time.sleep(0.01)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            results = client.get_task_results(task, qpu_id=self.qpu)
        error = client.get_task_errors(task, qpu_id=self.qpu)
        timings = client.get_task_timings(task, qpu_id=self.qpu)
        return {
            "id": task,
            "status": status,
            "result": results and results.result,
            "error": error and [error.error_code, error.error_message],
            "warnings": [str(warning.message) for warning in caught],
            "metrics": client.get_task_metrics(task, qpu_id=self.qpu),
            "metadata": client.get_task_metadata(task, qpu_id=self.qpu),
            "events": sorted(timings, key=lambda event: datetime.fromisoformat(timings[event])),
        }


def hardware(device: Qpu) -> dict[str, Any]:
    client, qpu = device.client, device.qpu
    disabled, mapping = Tket(), Tket()
    disabled.disable()
    mapping.tket_optimizations = TketOptimizations.DefaultMappingPass
    names = ["One", "Two", "Empty", "DefaultMappingPass", "FullPeepholeOptimise", "ContextSimp", "DirectionalCXGates"]
    passes = {name: Tket(TketOptimizations[name]) for name in names} | {"disabled": disabled}
    custom = CompilerConfig(
        repeats=1000,
        repetition_period=90e-6,
        results_format=counts(),
        metrics=MetricsType.OptimizedInstructionCount,
        optimizations=mapping,
    )
    lopsided = program(3, "x q[0]; z q[0]; z q[0]; cx q[0], q[1];")
    batch = [QPUTask(program=text, config=custom, qpu_id=qpu) for text in (BELL, "no program", lopsided)]
    now = datetime.now(UTC)
    return {
        "plain": device.run(BELL),
        "custom": device.run(BELL, custom),
        "sent": custom.to_json(),
        "raw": device.run(lopsided, CompilerConfig(results_format=QuantumResultsFormat().raw())),
        "batched": device.run(lopsided, CompilerConfig(repeats=25_000, results_format=counts())),
        "passes": {
            name: device.run(lopsided, CompilerConfig(results_format=counts(), optimizations=chosen))
            for name, chosen in passes.items()
        },
        "mitigated": {
            method.name: device.run(
                lopsided, CompilerConfig(repeats=20_000, results_format=counts(), error_mitigation=method)
            )
            for method in (ErrorMitigationConfig.LinearMitigation, ErrorMitigationConfig.MatrixMitigation)
        },
        "executed": [
            {
                "result": done.result,
                "metrics": done.metrics,
                "code": done.error_details and done.error_details.error_code,
            }
            for done in client.execute_tasks(batch, qpu_id=qpu, include_metrics=True)
        ],
        "single": client.execute_tasks(QPUTask(program=BELL), qpu_id=qpu)[0].result,
        "uniform": client.execute_tasks(QPUTask(program=UNIFORM, config=custom), qpu_id=qpu)[0].result,
        "calibration": client.get_calibration(qpu_id=qpu, date_filter=now.date()),
        "features": client.get_features(qpu_id=qpu),
        "window": client.get_next_window(qpu_id=qpu),
        "system": client.get_system_status(qpu_id=qpu),
        "summary": client.get_tasks_summary(now - timedelta(days=1), now + timedelta(days=1), qpu_id=qpu),
    }


def emulation(emulator: Qpu) -> dict[str, Any]:
    client, qpu = emulator.client, emulator.qpu
    pair = QuantumCircuit(2)
    pair.h(0)
    pair.cx(0, 1)
    model = NoiseModel(qubits=pair.qubits, name="pair", description="Noise on two qubits")
    model.add_readout_error(qubit=ANY, p0=0.1, p1=0.2)
    model.add(gate_name=ANY, gate_qubits=2, channel=DepolarizingChannel(p=0.3, num_qubits=2), channel_qubits="same")
    damping = PhaseAmplitudeDampingChannel(gamma_pd=0.3, gamma_ad=0.3, excited_state_population=0.1)
    model.add(gate_name="h", gate_qubits=1, channel=damping, channel_qubits="same")

    def modelled(text: str, given: Any) -> dict[str, Any]:
        config = ExperimentalConfig(
            repeats=100_000, results_format=counts(), noise=True, bond_dimension=33, noise_model=given
        )
        return emulator.run(text, config)

    star = program(5, "h q[0];" + "".join(f"cx q[0], q[{k}];" for k in range(1, 5)))
    return {
        "plain": emulator.run(BELL),
        "uniform": emulator.run(UNIFORM),
        "configured": emulator.run(
            BELL, ExperimentalConfig(repeats=1000, results_format=counts(), noise=False, bond_dimension=50)
        ),
        "ghz": emulator.run(
            star, ExperimentalConfig(repeats=3000, results_format=counts(), noise=False, bond_dimension=30)
        ),
        "noisy": emulator.run(star, ExperimentalConfig(repeats=3000, noise=True)),
        "raw": emulator.run(BELL, ExperimentalConfig(results_format=QuantumResultsFormat().raw())),
        "models": [modelled(qasm2.dumps(pair), given) for given in (model, json.loads(json.dumps(jsonify(model))))],
        "narrow": modelled(star, model),
        "qir": emulator.run("QkPA3jUUAAAFAAAAYgwwJE1Z"),
        "unsupported": [
            refusal(lambda: client.get_calibration(qpu_id=qpu)),
            refusal(lambda: client.get_task_execution_estimates([emulator.schedule(BELL)], qpu_id=qpu)),
            refusal(lambda: client.get_qpu_execution_estimates(qpu)),
        ],
        "tooMany": refusal(lambda: emulator.schedule(BELL, ExperimentalConfig(repeats=100_001))),
    }


def queueing(device: Qpu, emulator: Qpu, slow: str) -> dict[str, Any]:
    """The server has one thread, which the slow program holds."""
    client = device.client
    blocker = emulator.schedule(slow, ExperimentalConfig(bond_dimension=200))
    waiting = [device.schedule(BELL) for _ in range(3)]
    estimates = client.get_task_execution_estimates(waiting, qpu_id=device.qpu)
    availability = client.get_qpu_execution_estimates(device.qpu)
    client.cancel_task(waiting[0], qpu_id=device.qpu)
    client.cancel_task(waiting[1:], qpu_id=device.qpu)
    client.cancel_task(blocker, qpu_id=emulator.qpu)
    statuses = [client.get_task_status(task, qpu_id=device.qpu) for task in waiting]
    return {**estimates, **availability, "statuses": [*statuses, client.get_task_status(blocker, qpu_id=emulator.qpu)]}


def main() -> None:
    request = json.load(sys.stdin)
    stay_on_loopback(request["url"])
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    client = OQCClient(url=request["url"], authentication_token=request["token"])
    device, emulator = Qpu(client, request["device"]), Qpu(client, request["emulator"])
    answer = {
        "authenticated": client.authenticate(),
        "default": client.default_qpu_id,
        "expiry": client.get_token_expiry_time(),
        "stranger": refusal(lambda: OQCClient(url=request["url"], authentication_token="wrong")),
        "hardware": hardware(device),
        "emulation": emulation(emulator),
        "queueing": queueing(device, emulator, request["slow"]),
    }
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
