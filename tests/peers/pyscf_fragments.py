"""DMET, impurity DMET and FMO from PySCF's parts, by other routes than mitflow's. JSON in and out."""

import itertools
import json
import sys
from typing import Any

import numpy as np
from pyscf import ao2mo, cc, fci, gto, lib, lo, mp, scf
from scipy.optimize import least_squares, newton

lib.num_threads(1)


def veff(eri: Any, density: Any) -> Any:
    return np.einsum("pqrs,rs->pq", eri, density) - np.einsum("psrq,rs->pq", eri, density) / 2


def rotate(eri: Any, basis: Any) -> Any:
    return np.einsum("pqrs,pi,qj,rk,sl->ijkl", eri, basis, basis, basis, basis, optimize=True)


def mean_field(h: Any, eri: Any, electrons: int, guess: Any) -> Any:
    mol = gto.M(verbose=0)
    mol.nelectron, mol.incore_anyway = electrons, True
    field = scf.RHF(mol).set(conv_tol=1e-13, conv_tol_grad=1e-9, max_cycle=200)
    field.get_hcore, field.get_ovlp = lambda *_: h, lambda *_: np.eye(len(h))
    field._eri = ao2mo.restore(8, eri, len(h))
    return field.run(guess)


def solve(solver: str, h: Any, eri: Any, electrons: int, guess: Any) -> tuple[float, Any, Any]:
    """The energy, the 1-RDM and the 2-RDM."""
    if solver == "fci":
        energy, vector = fci.direct_spin1.kernel(h, eri, len(h), electrons, tol=1e-13)
        return energy, *fci.direct_spin1.make_rdm12(vector, len(h), electrons)
    field = mean_field(h, eri, electrons, guess)
    method = mp.MP2(field).run() if solver == "mp2" else cc.CCSD(field).run(conv_tol=1e-11, conv_tol_normt=1e-9)
    return method.e_tot, method.make_rdm1(ao_repr=True), rotate(method.make_rdm2(), field.mo_coeff.T)


class System:
    """A molecule in Löwdin orbitals."""

    def __init__(self, case: dict[str, Any]) -> None:
        self.case = case
        self.mol = gto.M(atom=case["geometry"], basis=case["basis"], spin=case.get("spin", 0), verbose=0)
        overlap = self.mol.intor("int1e_ovlp")
        basis = lo.orth.lowdin(overlap)
        field = scf.RHF(self.mol).run(conv_tol=1e-13, conv_tol_grad=1e-9)
        self.h, self.eri = basis.T @ field.get_hcore() @ basis, rotate(self.mol.intor("int2e"), basis)
        self.density = basis.T @ overlap @ field.make_rdm1() @ overlap @ basis
        slices = self.mol.aoslice_by_atom()
        self.parts = [[p for atom in atoms for p in range(*slices[atom, 2:])] for atoms in case["fragments"]]

    def embed(self, density: Any, part: list[int]) -> tuple[Any, Any, int]:
        """The fragment with the environment's partly filled natural orbitals, the full ones' density, and electrons."""
        unit = np.eye(len(density))
        rest = np.delete(unit, part, axis=1)
        filling, vectors = np.linalg.eigh(rest.T @ density @ rest)
        bath, core = rest @ vectors[:, abs(filling - 1) < 1 - 1e-11], rest @ vectors[:, filling >= 2 - 1e-11]
        return np.hstack([unit[:, part], bath]), 2 * core @ core.T, self.mol.nelectron - 2 * core.shape[1]

    def tally(self, density: Any, potential: float) -> tuple[float, list[Any]]:
        """The energy, and each fragment's block of its own 1-RDM."""
        total, blocks = self.mol.energy_nuc(), []
        for part in self.parts:
            basis, core, electrons = self.embed(density, part)
            h, field, eri = basis.T @ self.h @ basis, basis.T @ veff(self.eri, core) @ basis, rotate(self.eri, basis)
            k = len(part)
            shift = potential * np.diag(np.arange(len(h)) < k)
            _, one, two = solve(self.case["solver"], h + field - shift, eri, electrons, basis.T @ density @ basis)
            two = (two + two.transpose(1, 0, 3, 2)) / 2
            total += np.sum(((h + field / 2) * one)[:k]) + np.sum((eri * two)[:k]) / 2
            blocks.append(one[:k, :k])
        return total, blocks

    def fitted(self, density: Any) -> tuple[float, float, list[Any]]:
        def excess(potential: float) -> float:
            return float(sum(map(np.trace, self.tally(density, potential)[1])) - self.mol.nelectron)

        potential = newton(excess, 0, x1=1e-3, tol=1e-8)
        return potential, *self.tally(density, potential)

    def dmet(self) -> dict[str, float]:
        potential, energy, _ = self.fitted(self.density)
        return {"value": energy, "chemicalPotential": potential}

    def self_consistent(self) -> dict[str, float]:
        """With a potential on every fragment's block, beside the Hartree-Fock solution's Fock matrix."""
        fock = self.h + veff(self.eri, self.density)
        entries = [pair for part in self.parts for pair in itertools.combinations_with_replacement(part, 2)]

        def density_at(values: Any) -> Any:
            potential = np.zeros_like(fock)
            for (p, q), value in zip(entries, values, strict=True):
                potential[p, q] = potential[q, p] = value
            filled = np.linalg.eigh(fock + potential)[1][:, : self.mol.nelectron // 2]
            return 2 * filled @ filled.T

        def misfit(values: Any, blocks: list[Any]) -> Any:
            density = density_at(values)
            own = [density[np.ix_(part, part)] - block for part, block in zip(self.parts, blocks, strict=True)]
            return np.concatenate([*own, 1e-5 * values], axis=None)

        values = np.zeros(len(entries))
        for _ in range(100):
            density = density_at(values)
            _, energy, blocks = self.fitted(density)
            values = least_squares(misfit, values, args=(blocks,), method="lm").x
            if abs(density_at(values) - density).max() < 1e-7:
                return {"value": energy}
        raise RuntimeError("the correlation potential did not converge")

    def impurity(self) -> dict[str, float]:
        density = self.density.sum(axis=0) if self.mol.spin else self.density
        basis, core, electrons = self.embed(density, self.parts[0])
        field = veff(self.eri, core)
        spins = ((electrons + self.mol.spin) // 2, (electrons - self.mol.spin) // 2)
        h = basis.T @ (self.h + field) @ basis
        energy, _ = fci.direct_spin1.kernel(h, rotate(self.eri, basis), len(h), spins, tol=1e-13)
        return {"value": energy + self.mol.energy_nuc() + np.sum((self.h + field / 2) * core)}

    def fmo(self) -> dict[str, float]:
        """Kitaura's sum, of internal energies and of the dimers' changes of density in the field."""
        counts = [int(self.mol.atom_charges()[atoms].sum()) for atoms in self.case["fragments"]]
        density = np.zeros_like(self.h)

        def piece(members: tuple[int, ...]) -> tuple[Any, Any, Any, int]:
            chosen = [p for i in members for p in self.parts[i]]
            block, others = np.ix_(chosen, chosen), density.copy()
            others[block] = 0
            eri = self.eri[np.ix_(chosen, chosen, chosen, chosen)]
            return block, veff(self.eri, others)[block], eri, sum(counts[i] for i in members)

        for _, i in itertools.product(range(15), range(len(counts))):
            block, field, eri, electrons = piece((i,))
            density[block] = mean_field(self.h[block] + field, eri, electrons, self.density[block]).make_rdm1()

        def energy(*members: int) -> float:
            block, field, eri, electrons = piece(members)
            found = solve(self.case["solver"], self.h[block] + field, eri, electrons, density[block])[0]
            return float(found - np.sum(field * density[block]))

        monomers = [energy(i) for i in range(len(counts))]
        pairs = itertools.combinations(range(len(counts)), 2)
        dimers = [energy(i, j) - monomers[i] - monomers[j] for i, j in pairs]
        return {"value": self.mol.energy_nuc() + sum(monomers) + sum(dimers)}


print(json.dumps([getattr(System(case), case["method"])() for case in json.load(sys.stdin)]))
