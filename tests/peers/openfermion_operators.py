"""OpenFermion's qubit Hamiltonians for FCIDUMP files that PySCF reads, and its algebra on operators given as text."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import openfermion as of
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo
from pyscf.tools import fcidump


def mapped(operator: Any, modes: int) -> dict[str, str]:
    return {
        "jordan-wigner": str(of.jordan_wigner(operator)),
        "bravyi-kitaev": str(of.bravyi_kitaev(operator, modes)),
        "parity": str(of.binary_code_transform(operator, of.parity_code(modes))),
    }


def hamiltonian(file: str) -> dict[str, str]:
    with tempfile.NamedTemporaryFile("w") as copy:
        # PySCF needs a key on the header's first line.
        copy.write(Path(file).read_text().replace("&FCI\n", "&FCI "))
        copy.flush()
        data = fcidump.read(copy.name, verbose=False)
    chemists = ao2mo.restore(1, data["H2"], data["NORB"])
    one, two = spinorb_from_spatial(data["H1"], np.transpose(chemists, (0, 2, 3, 1)))
    operator = of.get_fermion_operator(of.InteractionOperator(data["ECORE"], one, two / 2))
    return mapped(of.normal_ordered(operator), 2 * data["NORB"])


def algebra(texts: list[str], modes: int) -> dict[str, Any]:
    a, b = (of.FermionOperator(text) for text in texts)
    return {
        "product": str(of.normal_ordered(a * b)),
        "commutator": str(of.normal_ordered(of.commutator(a, b))),
        "adjoint": str(of.hermitian_conjugated(a)),
        "mapped": mapped(a, modes),
    }


request = json.load(sys.stdin)
spins = [of.number_operator(6), of.sz_operator(3), of.s_squared_operator(3)]
answer = {
    "hamiltonians": [hamiltonian(file) for file in request["files"]],
    "algebra": [algebra(pair, request["modes"]) for pair in request["pairs"]],
    "spins": [str(operator) for operator in spins],
    "echo": str(of.QubitOperator(request["qubitText"])),
}
json.dump(answer, sys.stdout)
