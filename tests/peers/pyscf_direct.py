"""Each feature of the PySCF driver, from PySCF called in its own usual way."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from pyscf import cc, fci, gto, lib, mcscf, mp, mrpt, qmmm, scf, solvent
from pyscf.cas_ac0 import accas
from pyscf.mcscf import avas
from pyscf.tools import cubegen

Data = dict[str, Any]


def mean_field(case: Data) -> Any:
    mol = gto.M(verbose=0, **case["mol"])
    field = getattr(scf, case.get("method", "RHF"))(mol)
    if "fit" in case:
        field = field.density_fit(auxbasis=case["fit"])
    if "charges" in case:
        field = qmmm.mm_charge(field, *case["charges"])
    if "eps" in case:
        field = solvent.ddCOSMO(field)
        field.with_solvent.eps = case["eps"]
    field.run(conv_tol=1e-12, conv_tol_grad=1e-8, max_cycle=200, chkfile=case.get("chkfile"))
    assert field.converged
    return field


def occupations(density: Any) -> Any:
    return np.linalg.eigvalsh(density)


def coupled_cluster(field: Any, options: Data) -> Data:
    solver = cc.CCSD(field, **options).run(conv_tol=1e-12, conv_tol_normt=1e-9, max_cycle=200)
    one, two = solver.make_rdm1(with_frozen=False), solver.make_rdm2(with_frozen=False)
    if isinstance(one, tuple):
        norm = sum(np.sum(t**2) * w for t, w in zip([*solver.t1, *solver.t2], [1, 1, 1 / 4, 1, 1 / 4]))
        return {
            "energy": solver.e_tot,
            "norm": norm,
            "one": [np.linalg.norm(x) for x in one],
            "ab": np.linalg.norm(two[1]),
        }
    alike = solver.t2 - solver.t2.transpose(1, 0, 2, 3)
    norm = 2 * np.sum(solver.t1**2) + np.sum(solver.t2**2) + np.sum(alike**2) / 2
    return {"energy": solver.e_tot, "norm": norm, "one": [np.linalg.norm(one) / 2] * 2, "summed": np.linalg.norm(two)}


def active_space(field: Any, case: Data) -> Data:
    if "avas" in case:
        size, electrons, orbitals = avas.avas(field, **case["avas"])
    else:
        (size, electrons), orbitals = case["cas"], field.mo_coeff
    solver = (mcscf.CASSCF if case.get("optimize") else mcscf.CASCI)(field, size, electrons)
    solver.conv_tol, solver.fcisolver.conv_tol, solver.natorb = 1e-12, 1e-14, case.get("ac0", False)
    if "ss" in case:
        solver.fix_spin_(ss=case["ss"])
    solver.kernel(orbitals)
    answer = {"size": size, "electrons": electrons, "cas": solver.e_tot}
    answer["occupations"] = occupations(solver.fcisolver.make_rdm1(solver.ci, size, solver.nelecas))[::-1]
    if case.get("pdms"):
        matrices = fci.rdm.make_dm1234("FCI4pdm_kern_sf", solver.ci, solver.ci, size, solver.nelecas)
        answer["pdms"] = [abs(each).ravel() for each in matrices]
    if case.get("ac0"):
        answer["ac0"] = accas.get_cas_ac0_correction(field, solver)
    if case.get("nevpt2"):
        answer["nevpt2"] = mrpt.NEVPT(solver).kernel()
    return answer


def cubes(field: Any, orbital: int) -> list[str]:
    alpha, beta = field.make_rdm1()
    jobs = [(cubegen.orbital, own[:, orbital]) for own in field.mo_coeff]
    texts = []
    with tempfile.TemporaryDirectory() as folder:
        for write, values in [*jobs, (cubegen.density, alpha + beta), (cubegen.density, alpha - beta)]:
            write(field.mol, f"{folder}/a.cube", values, resolution=0.5)
            texts.append(Path(f"{folder}/a.cube").read_text())
    return texts


def run(case: Data) -> Data:
    field = mean_field(case)
    answer = {"hf": field.e_tot, "functions": field.mol.nao}
    if case.get("mp2"):
        answer["mp2"] = mp.MP2(field).run().e_tot
    if "ccsd" in case:
        answer["ccsd"] = coupled_cluster(field, case["ccsd"])
    if "cas" in case or "avas" in case:
        answer |= active_space(field, case)
    if "cube" in case:
        answer["cubes"] = cubes(field, case["cube"])
    if "read" in case:
        answer["saved"] = scf.chkfile.load_scf(case["read"])[1]["e_tot"]
    return answer


lib.num_threads(1)
request = json.load(sys.stdin)
# AC0 prints from Fortran, so the answer goes to a file.
answers = [run(case) for case in request["cases"]]
Path(request["file"]).write_text(json.dumps(answers, default=lambda value: value.tolist()))
