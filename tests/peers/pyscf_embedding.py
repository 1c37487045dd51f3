"""Projection-based embedding as first published, by a level shift in the whole basis, on PySCF's own solvers."""

import json
import sys
from typing import Any

import numpy as np
import scipy.linalg
from pyscf import cc, dft, gto, lib, mcscf, mrpt, scf
from pyscf.pbc import dft as cell_dft
from pyscf.pbc import gto as cell_gto
from pyscf.pbc import scf as cell_scf

SHIFT = 1e6


def solvers(case: dict[str, Any]) -> tuple[Any, Any]:
    """For the whole system and for the subsystem."""
    periodic = "a" in case["mol"]
    mol = (cell_gto if periodic else gto).M(verbose=0, **case["mol"])
    whole = getattr(cell_dft if periodic else dft, "ROKS" if mol.spin else "RKS")(mol, xc=case["functional"])
    inner = getattr(cell_scf if periodic else scf, "ROHF" if mol.spin else "RHF")(mol.copy())
    return whole.run(conv_tol=1e-11, chkfile=None), inner


def run(case: dict[str, Any]) -> dict[str, float]:
    whole, inner = solvers(case)
    mol, overlap, core = whole.mol, whole.get_ovlp(), whole.get_hcore()
    rows = [atom in case["atoms"] for atom, *_ in mol.ao_labels(fmt=False)]
    filled, single = (whole.mo_coeff[:, whole.mo_occ == count] for count in (2, 1))
    filled = filled @ np.linalg.svd((scipy.linalg.sqrtm(overlap).real @ filled)[rows])[2].T
    own, rest = filled[:, : case["pairs"]], filled[:, case["pairs"] :]
    density = np.array([own @ own.T + single @ single.T, own @ own.T]) if mol.spin else 2 * own @ own.T
    field = whole.get_veff(mol, density)
    potential = np.reshape(whole.get_veff(mol, np.array(whole.make_rdm1())) - field, (-1, *core.shape)).mean(axis=0)
    summed = np.reshape(density, (-1, *core.shape)).sum(axis=0)
    constant = whole.e_tot - field.ecoul - field.exc - np.vdot(summed, core + potential)
    inner.mol.nelectron = 2 * case["pairs"] + mol.spin
    inner.get_hcore = lambda *_: core + potential + SHIFT * overlap @ rest @ rest.T @ overlap
    inner.energy_nuc = lambda *_: constant
    inner.run(density, conv_tol=1e-9, chkfile=None)
    assert whole.converged and inner.converged
    answer = {"whole": whole.e_tot, "hf": inner.e_tot}
    if case.get("ccsd"):
        answer["ccsd"] = cc.CCSD(inner, frozen=list(range(mol.nao - rest.shape[1], mol.nao))).run(conv_tol=1e-9).e_tot
    if case.get("ccsd") and not mol.spin:
        active = mcscf.CASCI(inner, 2, 2).run()
        answer["nevpt2"] = active.e_tot + mrpt.NEVPT(active).kernel()
    return answer


lib.num_threads(1)
print(json.dumps([run(case) for case in json.load(sys.stdin)]))
