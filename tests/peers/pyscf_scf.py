"""Solves molecules with PySCF, from its own basis tables and its own guess."""

import json
import sys
from typing import Any

import numpy as np
from pyscf import gto, lib, mcscf, mp, scf

Json = dict[str, Any]
METHODS = {"rhf": scf.RHF, "rohf": scf.ROHF, "uhf": scf.UHF}
ABELIAN = {"Dooh": "D2h", "SO3": "D2h", "Coov": "C2v"}


def matrices(mol: Any) -> Json:
    second = mol.intor("int1e_rr")[[0, 1, 2, 4, 5, 8]]
    named = {"overlap": "int1e_ovlp", "kinetic": "int1e_kin", "nuclear": "int1e_nuc", "firstMoments": "int1e_r"}
    found = {name: mol.intor(integral).ravel().tolist() for name, integral in named.items()}
    return {**found, "secondMoments": second.ravel().tolist()}


def solve(case: Json) -> Json:
    basis, spin = case["basis"], case.get("multiplicity", 1) - 1
    mol = gto.M(atom=case["geometry"], basis=basis, charge=case.get("charge", 0), spin=spin, symmetry=True, verbose=0)
    if mol.groupname in ABELIAN:
        mol.build(symmetry_subgroup=ABELIAN[mol.groupname])
    method = case.get("method", "rohf" if spin else "rhf")
    field = METHODS[method](mol).run(conv_tol=1e-12, conv_tol_grad=1e-7, max_cycle=200)
    names = dict(zip(mol.irrep_id, mol.irrep_name, strict=True))
    symmetries = field.get_orbsym() if mol.groupname != "C1" else np.zeros_like(field.mo_occ)
    answer = {
        "converged": bool(field.converged),
        "hf": field.e_tot,
        "group": mol.groupname,
        "irreps": [names[irrep] for irrep in np.atleast_2d(symmetries)[0]],
        "energies": np.atleast_2d(field.mo_energy)[0].tolist(),
        "labels": [f"{atom} {level}{part}" for atom, _, level, part in mol.ao_labels(fmt=False)],
        "matrices": matrices(mol),
    }
    if method != "rohf":
        answer["mp2"] = field.e_tot + mp.MP2(field, frozen=case.get("frozenCore")).kernel()[0]
    if space := case.get("activeSpace"):
        solver = (mcscf.UCASCI if method == "uhf" else mcscf.CASCI)(field, space["orbitals"], space["electrons"])
        solver.fcisolver.conv_tol = 1e-13
        answer["casci"] = solver.kernel()[0]
        density = sum(solver.fcisolver.make_rdm1s(solver.ci, solver.ncas, solver.nelecas))
        answer["populations"] = np.diag(density).tolist()
    return answer


lib.num_threads(1)
json.dump([solve(case) for case in json.load(sys.stdin)], sys.stdout)
