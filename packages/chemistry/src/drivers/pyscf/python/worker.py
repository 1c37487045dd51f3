"""The PySCF worker: answers Node's requests on descriptor 3, until its standard input closes.

It is two processes. One computes, and may sit for hours in native code where no Python thread or signal handler runs.
The other only waits to kill it, which it does when Node lets go of the worker or dies.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import shutil
import signal
import sys
import threading
import traceback

from exchange import Data, InputError, Session, receive, send

# Each operation's module. Its function has the same name, and goes from a request and the Session to plain data.
OPERATIONS = {
    "solve": "mean_field",
    "avas": "mean_field",
    "casscf": "mean_field",
    "integrals": "mean_field",
    "embed": "embedding",
    "fold_core": "embedding",
    "solve_bands": "bands",
    "band_integrals": "bands",
    "ccsd": "coupled_cluster",
    "pdms": "corrections",
    "nevpt2": "corrections",
    "ac0": "corrections",
    "orbital_cubes": "cubes",
    "density_cube": "cubes",
}


def answer(operation: str, request: Data, session: Session) -> Data:
    session.warnings = []
    try:
        session.require("pyscf", "pyscf")
        function = getattr(importlib.import_module(OPERATIONS[operation]), operation)
        return {"result": function(request, session), "warnings": session.warnings}
    except InputError as error:
        return {"fault": "input", "message": str(error)}
    except Session.MissingPackage as error:
        return {"fault": "missing", "package": error.args[0], "message": error.args[1]}
    except Exception as error:  # noqa: BLE001
        traceback.print_exc()
        return {"fault": "failed", "message": f"{type(error).__name__}: {error}"}


def serve(scratch: str) -> None:
    # PySCF runs a .pyscf_conf.py that it finds in its folder, and takes the name of a basis for a file there.
    empty = os.path.join(scratch, "empty")
    os.mkdir(empty)
    os.chdir(empty)
    os.environ["PYSCF_TMPDIR"] = scratch
    session = Session(scratch)
    with open(3, "rb", closefd=False) as requests, open(3, "wb", closefd=False) as answers:
        while message := receive(requests):
            send(answers, answer(message["operation"], message["request"], session))


def supervise(child: int, scratch: str) -> None:
    def kill(*_: object) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.kill(child, signal.SIGKILL)

    def watch() -> None:
        with contextlib.suppress(OSError):
            os.read(0, 1)
        kill()

    os.close(3)
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, kill)
    threading.Thread(target=watch, daemon=True).start()
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(128 - code if code < 0 else code)


if __name__ == "__main__":
    if process := os.fork():
        supervise(process, sys.argv[1])
    else:
        serve(sys.argv[1])
