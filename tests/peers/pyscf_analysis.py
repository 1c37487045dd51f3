"""PySCF's properties, Löwdin systems, active spaces and SCF energies on given integrals."""

import json
import sys
from typing import Any

import numpy as np
from pyscf import ao2mo, cc, gto, lib, lo, mcscf, mp, scf

Json = dict[str, Any]

lib.num_threads(1)

METHODS = {"rhf": scf.RHF, "rohf": scf.ROHF, "uhf": scf.UHF}


def molecule_of(case: Json) -> Any:
    basis = {element: gto.basis.parse(case["basis"], element) for element in ("H", "O")}
    return gto.M(atom=case["geometry"], basis=basis, charge=case["charge"], spin=case["multiplicity"] - 1, verbose=0)


def properties(mf: Any, density: Any, origin: Any) -> Json:
    """`density` is [α, β] between basis functions."""
    mol = mf.mol
    total = density[0] + density[1]
    with mol.with_common_origin(origin):
        first, second = mol.intor("int1e_r"), mol.intor("int1e_rr")
    matrices = {
        "kinetic": mol.intor("int1e_kin"),
        "nuclear": mol.intor("int1e_nuc"),
        "core": mf.get_hcore(),
        "overlap": mf.get_ovlp(),
        **{f"first-moment {a}": first[i] for i, a in enumerate("xyz")},
        **{f"dipole {a}": -first[i] for i, a in enumerate("xyz")},
        **{f"second-moment {a}{b}": second[3 * i + j] for i, a in enumerate("xyz") for j, b in enumerate("xyz")},
    }
    populations, charges = scf.hf.mulliken_pop(mol, total, verbose=0)
    excess = scf.hf.mulliken_pop(mol, density[0] - density[1], verbose=0)[1]
    return {
        "expectations": {name: float((matrix * total).sum()) for name, matrix in matrices.items()},
        "dipole": scf.hf.dip_moment(mol, total, unit="AU", origin=origin, verbose=0).tolist(),
        "debye": float(np.linalg.norm(scf.hf.dip_moment(mol, total, origin=origin, verbose=0))),
        "populations": populations.tolist(),
        "charges": charges.tolist(),
        "spins": (mol.atom_charges() - excess).tolist(),
    }


def lowdin(mf: Any, density: Any) -> Json:
    mol = mf.mol
    orbitals = lo.orth_ao(mol, "lowdin", pre_orth_ao=None)
    back = orbitals.T @ mf.get_ovlp()
    return {
        "oneBody": (orbitals.T @ mf.get_hcore() @ orbitals).ravel().tolist(),
        "twoBody": ao2mo.restore(1, ao2mo.kernel(mol, orbitals), mol.nao).ravel().tolist(),
        "density": [(back @ each @ back.T).ravel().tolist() for each in density],
        "atoms": [label[0] for label in mol.ao_labels(fmt=False)],
    }


def analyse(case: Json) -> Json:
    mol = molecule_of(case)
    mf = METHODS[case["method"]](mol).run(conv_tol=1e-13, conv_tol_grad=1e-9, max_cycle=200)
    origin = np.array(case["origin"]) / lib.param.BOHR
    density = mf.to_uhf().make_rdm1()
    space = case["activeSpace"]
    casci = (mcscf.UCASCI if case["method"] == "uhf" else mcscf.CASCI)(mf, space["orbitals"], space["electrons"])
    casci.canonicalization = False
    casci.run()
    local = lowdin(mf, density)
    answer = {
        "energy": mf.e_tot,
        "meanField": properties(mf, density, origin),
        "lowdin": local,
        "casci": {"energy": casci.e_tot, **properties(mf, casci.make_rdm1s(), origin)},
        "eigenvalues": np.linalg.eigvalsh(np.reshape(local["twoBody"], (mol.nao**2, -1)))[::-1].tolist(),
    }
    if case["method"] == "rhf":
        t2 = mp.MP2(mf).kernel()[1]
        answer["orbitalEnergies"] = mf.mo_energy.tolist()
        # A pair's amplitude does not depend on the orbitals' signs.
        answer["pairAmplitudes"] = np.einsum("iiaa->ia", t2).tolist()
        coupled = cc.CCSD(mf, frozen=[0, 1, *range(7, mol.nao)]).run(conv_tol=1e-10, conv_tol_normt=1e-8)
        dipole = mf.dip_moment(mol, coupled.make_rdm1(ao_repr=True), unit="AU", verbose=0)
        answer["ccsd"] = {"energy": coupled.e_tot, "dipole": dipole.tolist()}
    return answer


def on_integrals(model: Json) -> float:
    one_body = np.array(model["oneBody"], dtype=float)
    n = len(one_body)
    mol = gto.M(verbose=0)
    mol.nelectron, mol.spin, mol.incore_anyway = model["electrons"], model["multiplicity"] - 1, True
    mf = (scf.ROHF if mol.spin else scf.RHF)(mol)
    mf.get_hcore = lambda *_: one_body
    mf.get_ovlp = lambda *_: np.eye(n)
    mf._eri = ao2mo.restore(8, np.array(model["twoBody"], dtype=float), n)
    mf.run(init_guess="1e", conv_tol=1e-12, max_cycle=200)
    assert mf.converged
    return float(mf.e_tot)


if __name__ == "__main__":
    request = json.load(sys.stdin)
    cases = [analyse(case) for case in request["cases"]]
    json.dump({"cases": cases, "models": [on_integrals(model) for model in request["models"]]}, sys.stdout)
