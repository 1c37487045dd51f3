"""FCIDUMP files of several kinds with PySCF's energies for them, and PySCF's FCI energy for a file of ours."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from pyscf import ao2mo, fci, gto, lib, mp, scf
from pyscf.tools import fcidump

Json = dict[str, Any]

lib.num_threads(1)


def converged(method: Any, case: Json) -> Any:
    mol = gto.M(atom=case["atom"], basis=case["basis"], spin=case["spin"], symmetry=case["symmetry"], verbose=0)
    return method(mol).run(conv_tol=1e-13, conv_tol_grad=1e-9, max_cycle=200)


def semicanonical_mp2(mf: Any) -> float:
    """UMP2 in semicanonical orbitals, with the singles that it leaves out."""
    uhf = mf.to_uhf()
    focks = uhf.get_fock(dm=uhf.make_rdm1())
    singles, orbitals, energies = 0.0, [], []
    for fock, occupations in zip(focks, uhf.mo_occ, strict=True):
        parts = [mf.mo_coeff[:, occupations == filled] for filled in (1, 0)]
        (low, u), (high, v) = (np.linalg.eigh(part.T @ fock @ part) for part in parts)
        filled, empty = parts[0] @ u, parts[1] @ v
        singles += ((filled.T @ fock @ empty) ** 2 / (low[:, None] - high)).sum()
        orbitals.append(np.hstack([filled, empty]))
        energies.append(np.hstack([low, high]))
    uhf.mo_coeff, uhf.mo_energy, uhf.mo_occ = orbitals, energies, -np.sort(-np.array(uhf.mo_occ))
    uhf.converged = True
    return float(mf.e_tot + singles + mp.UMP2(uhf).kernel()[0])


def restricted(case: Json, file: Path) -> Json:
    mf = converged(scf.RHF, case)
    fcidump.from_scf(mf, str(file), molpro_orbsym=case.get("molpro", False))
    solver = fci.addons.fix_spin_(fci.FCI(mf), ss=case["spin"] * (case["spin"] + 2) / 4)
    energy, vector = solver.run(conv_tol=1e-13, max_cycle=500).e_tot, solver.ci
    one, two = solver.make_rdm12(vector, mf.mol.nao, mf.mol.nelec)
    return {
        "texts": [file.read_text()],
        "energies": {"hf": mf.e_tot, "mp2": semicanonical_mp2(mf), "fci": energy},
        "rdms": {"oneBody": one.ravel().tolist(), "twoBody": two.ravel().tolist()},
    }


def unrestricted(case: Json) -> Json:
    """PySCF writes no unrestricted file, so the two layouts are written here."""
    mf = converged(scf.UHF, case)
    n, c = mf.mol.nao, mf.mo_coeff
    pairs = [(p, q) for p in range(n) for q in range(p + 1)]
    molpro = [f" &FCI NORB={n},NELEC={mf.mol.nelectron},MS2={case['spin']},\n ORBSYM={n}*1,ISYM=1,IUHF=1,\n /"]
    psi4 = [f"&FCI\nNORB={2 * n},\nNELEC={mf.mol.nelectron},\nMS2={case['spin']},\nUHF=.TRUE.,\n&END"]
    for x, y in [(0, 0), (1, 1), (0, 1)]:
        block = ao2mo.general(mf.mol, (c[x], c[x], c[y], c[y]))
        for (i, j), value in np.ndenumerate(block):
            (p, q), (r, s) = pairs[i], pairs[j]
            molpro.append(f"{value:.16E} {p + 1} {q + 1} {r + 1} {s + 1}")
            psi4.append(f"{value:.16E} {2 * p + 1 + x} {2 * q + 1 + x} {2 * r + 1 + y} {2 * s + 1 + y}")
        molpro.append("0.0 0 0 0 0")
    for x in (0, 1):
        h = c[x].T @ mf.get_hcore() @ c[x]
        molpro += [f"{h[p, q]:.16E} {p + 1} {q + 1} 0 0" for p, q in pairs] + ["0.0 0 0 0 0"]
        psi4 += [f"{h[p, q]:.16E} {2 * p + 1 + x} {2 * q + 1 + x} 0 0" for p, q in pairs]
        psi4 += [f"{mf.mo_energy[x][p]:.16E} {2 * p + 1 + x} 0 0 0" for p in range(n)]
    return {
        "texts": ["\n".join([*lines, f"{mf.energy_nuc():.16E} 0 0 0 0"]) for lines in (molpro, psi4)],
        "energies": {"hf": mf.e_tot, "mp2": mp.UMP2(mf).run().e_tot, "fci": fci.FCI(mf).run(conv_tol=1e-13).e_tot},
    }


def solve_ours(text: str, file: Path) -> float:
    file.write_text(text)
    data = fcidump.read(str(file), verbose=False)
    return float(fci.direct_spin1.kernel(data["H1"], data["H2"], data["NORB"], data["NELEC"], ecore=data["ECORE"])[0])


request = json.load(sys.stdin)
with tempfile.TemporaryDirectory() as folder:
    scratch = Path(folder) / "FCIDUMP"
    cases = [unrestricted(case) if case.get("uhf") else restricted(case, scratch) for case in request["cases"]]
    json.dump({"cases": cases, "ours": solve_ours(request["ours"], scratch)}, sys.stdout)
