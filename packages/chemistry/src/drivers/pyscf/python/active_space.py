"""Orbitals for an active space: by projection on atomic orbitals (AVAS), and by optimisation (CASSCF)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from exchange import Array, Data, InputError
from pyscf import gto, lo, mcscf, scf
from system import Hamiltonian, eigen_by_irrep, irreps_kept, is_cell, make_mol, named_ecp, one_electron

MOST_DETERMINANTS = 2e8


@dataclass
class Orbitals:
    coefficients: Array
    energies: Array
    filling: Array
    # By PySCF's numbers, which multiply by exclusive or.
    irreps: Array
    symmetric: bool = True

    def take(self, chosen: Array) -> Orbitals:
        parts = (self.coefficients[:, chosen], self.energies[chosen], self.filling[chosen], self.irreps[chosen])
        return Orbitals(*parts, self.symmetric)

    def without_symmetry(self) -> Orbitals:
        return replace(self, irreps=0 * self.irreps, symmetric=False)

    def diagonalize(self, operator: Array, chosen: Array) -> Array:
        """Mixes the chosen orbitals, in place, into eigenvectors of an operator. Returns the rising eigenvalues."""
        own = self.coefficients[:, chosen]
        values, vectors, self.irreps[chosen] = eigen_by_irrep(own.T @ operator @ own, self.irreps[chosen])
        self.coefficients[:, chosen] = own @ vectors
        return values

    def expect(self, operator: Array) -> Array:
        return np.einsum("pi,pi->i", self.coefficients, operator @ self.coefficients)


def matching(mol: Any, labels: list[Data], basis: str) -> list[int]:
    found: set[int] = set()
    for label in labels:
        own = {
            index
            for index, (atom, element, shell, part) in enumerate(mol.ao_labels(fmt=False))
            if label.get("atom", atom) == atom
            and label.get("element", element) == element
            and label.get("orbital", shell) in (shell, shell + part)
        }
        if not own:
            shells = dict.fromkeys(f"{element} {shell}" for _, element, shell, _ in mol.ao_labels(fmt=False))
            raise InputError(f'no orbital of {basis} matches "{label["text"]}"; use some of: {", ".join(shells)}')
        found |= own
    return sorted(found)


def projector(mol: Any, atoms: list[Data], labels: list[Data], basis: str, filled: Array = None) -> Array:
    """Onto the labelled orbitals of a reference basis, or with `filled` onto its intrinsic atomic orbitals."""
    # The cores that the reference leaves out decide the numbers of its shells. Those of minao are cc-pVTZ-PP's.
    cores = {
        element: named_ecp("cc-pvtz-pp" if basis == "minao" and gto.charge(element) > 36 else basis, element)
        for element in mol.elements
    }
    reference = make_mol(atoms, dict.fromkeys(cores, basis), ecp={key: ecp for key, ecp in cores.items() if ecp})
    chosen = matching(reference, labels, basis)
    if is_cell(mol):
        from pyscf.pbc.gto.cell import intor_cross

        images = mol.copy()
        images.basis, images.exp_to_discard, images.rcut = reference._basis, None, None
        images.build(dump_input=False, parse_arg=False)
        cross = intor_cross("int1e_ovlp", images, mol)[chosen]
        metric = one_electron(images, "int1e_ovlp")[np.ix_(chosen, chosen)]
    elif filled is None:
        cross = gto.intor_cross("int1e_ovlp", reference, mol)[chosen]
        metric = reference.intor("int1e_ovlp")[np.ix_(chosen, chosen)]
    else:
        intrinsic = lo.iao.iao(mol, filled, basis)[:, chosen]
        cross = intrinsic.T @ mol.intor("int1e_ovlp")
        metric = cross @ intrinsic
    return cross.T @ np.linalg.solve(metric, cross)


def project(hamiltonian: Hamiltonian, start: Orbitals, options: Data, atoms: list[Data]) -> tuple[Orbitals, Data]:
    """AVAS: among the occupied and among the virtual orbitals, the projector's leading eigenvectors become active."""
    mol, filling, frozen = hamiltonian.mol, start.filling, options["frozen"]
    if any(p >= len(filling) or filling[p] == 1 for p in frozen):
        raise InputError(f'"avas.frozen" is {frozen}; give filled or empty orbitals from 0 to {len(filling) - 1}')
    free = ~np.isin(np.arange(len(filling)), frozen)
    dual = one_electron(mol, "int1e_ovlp") @ start.coefficients
    fock = (dual * start.energies) @ dual.T
    filled = start.coefficients[:, free & (filling > 0)] if options["intrinsic"] else None
    kept = (filling == 1) & (options["openShells"] == "active")
    sides = {"occupied": free & (filling > 0) & ~kept, "virtual": free & (filling == 0)}
    projectors = {
        side: projector(mol, atoms, options[side]["labels"], options[side]["basis"], filled) for side in sides
    }

    orbitals = start.take(np.arange(len(filling)))
    within = [start.coefficients.T @ each @ start.coefficients for each in projectors.values()]
    if any((irreps_kept(each, start.irreps) != start.irreps).any() for each in within):
        orbitals = orbitals.without_symmetry()
    active = kept.copy()
    for side, mask in sides.items():
        own = np.flatnonzero(mask)
        weights = orbitals.diagonalize(projectors[side], own)
        count = options[side].get("count", int((weights >= options[side]["threshold"]).sum()))
        if count > (weights > 1e-8).sum():
            raise InputError(
                f'"avas.{side}" is {count}, but the labels reach only {(weights > 1e-8).sum()} {side} orbitals; '
                "ask for fewer, or add labels"
            )
        chosen, rest = own[len(own) - count :], own[: len(own) - count]
        active[chosen] = True
        for block in (chosen, rest) if options["canonicalize"] else ():
            orbitals.diagonalize(fock, block)
    if not (active & (filling > 0)).any() or (~active & (filling == 1)).any():
        raise InputError('AVAS finds too few occupied orbitals to make active; lower "threshold", or add labels')
    orbitals.energies = orbitals.expect(fock)
    core = ~active & (filling == 2)
    order = np.concatenate([np.flatnonzero(mask) for mask in (core & ~free, core & free, active, ~active & ~core)])
    return orbitals.take(order), consecutive(int(core.sum()), int(active.sum()))


def consecutive(core: int, active: int) -> Data:
    return {"core": list(range(core)), "active": list(range(core, core + active))}


def optimize(hamiltonian: Hamiltonian, start: Orbitals, options: Data, partition: Data) -> tuple[Orbitals, Data]:
    """CASSCF: from `partition`, to natural orbitals in the active space and canonical ones outside it."""
    core, active = partition["core"], partition["active"]
    rest = [p for p in range(len(start.filling)) if p not in core + active]
    start = start.take(core + sorted(active, key=lambda p: -start.filling[p]) + rest)
    inside = np.arange(len(core), len(core) + len(active))
    electrons = [int((start.filling[inside] > least).sum()) for least in (0, 1)]
    if math.prod(math.comb(len(active), count) for count in electrons) > MOST_DETERMINANTS:
        raise InputError(f"CASSCF is past the limit of {MOST_DETERMINANTS:,.0f} determinants; take fewer orbitals")
    most = min(sum(electrons), 2 * len(active) - sum(electrons)) + 1
    possible = range(electrons[0] - electrons[1] + 1, most + 1, 2)
    multiplicity = options.get("multiplicity", possible[0])
    if multiplicity not in possible:
        raise InputError(f'"casscf.multiplicity" cannot be {multiplicity}; give {" or ".join(map(str, possible))}')

    # The highest Sz leaves no lower spin to fall into.
    electrons = [(sum(electrons) + sign * (multiplicity - 1)) // 2 for sign in (1, -1)]

    overlap, periodic = one_electron(hamiltonian.mol, "int1e_ovlp"), is_cell(hamiltonian.mol)
    mol = hamiltonian.mol.to_mol() if periodic else hamiltonian.mol.copy()
    # A subsystem has fewer electrons than its atoms, and a cell's repulsion cannot be computed again from them.
    mol.nelectron, mol.spin, mol.incore_anyway = int(start.filling.sum()), int((start.filling == 1).sum()), periodic
    mol.symmetry = mol.symmetry if start.symmetric else False
    field = (scf.hf_symm.ROHF if mol.symmetry else scf.rohf.ROHF)(mol)
    field = field.density_fit(with_df=hamiltonian.fitting) if hamiltonian.fitting else field
    field.get_hcore, field.energy_nuc = lambda *_: hamiltonian.core, lambda *_: hamiltonian.constant
    field.mo_coeff, field.mo_occ, field.mo_energy = start.coefficients, start.filling, start.energies
    field._eri, field.chkfile, field.get_ovlp = hamiltonian.stored, None, lambda *_: overlap
    solver = mcscf.CASSCF(field, len(active), electrons)
    solver.max_cycle_macro, solver.conv_tol = options["maxIterations"], options["tolerance"]
    # With PySCF's defaults, the steps stop short of so small a gradient.
    solver.ah_conv_tol = solver.ah_lindep = solver.fcisolver.lindep = 1e-20
    solver.fcisolver.conv_tol = options["tolerance"] / 100
    if mol.symmetry:
        solver.fcisolver.wfnsym = int(np.bitwise_xor.reduce(start.irreps[start.filling == 1], initial=0))
    solver.fix_spin_(ss=(multiplicity**2 - 1) / 4)
    solver.kernel(initial_orbitals(solver, options["initialOrbitals"]) if "initialOrbitals" in options else None)
    if not solver.converged:
        raise InputError(
            f'CASSCF did not converge in {options["maxIterations"]} iterations; raise "casscf.maxIterations", '
            "or choose other active orbitals"
        )
    found = solver.fcisolver.spin_square(solver.ci, len(active), electrons)[1]
    if abs(found - multiplicity) > 0.01:
        raise InputError(f"CASSCF found the multiplicity {found:.2f}, not {multiplicity}; choose other active orbitals")

    irreps = np.array(scf.hf_symm.get_orbsym(mol, solver.mo_coeff)) if mol.symmetry else start.irreps
    orbitals = replace(start, coefficients=np.array(solver.mo_coeff), irreps=irreps)
    fock = solver.get_fock()
    orbitals.diagonalize(-overlap @ solver.make_rdm1() @ overlap, inside)
    for block in (np.arange(len(core)), np.arange(inside[-1] + 1, len(irreps))):
        orbitals.diagonalize(fock, block)
    orbitals.energies = orbitals.expect(fock)
    return orbitals, consecutive(len(core), len(active))


def initial_orbitals(solver: Any, given: Array) -> Array:
    """Another geometry's orbitals, made orthonormal at this one."""
    rows, columns = solver.mo_coeff.shape
    if given.size % rows or not solver.ncore + solver.ncas <= given.size // rows <= columns:
        raise InputError(
            f'the size of "casscf.initialOrbitals" is wrong; give {rows} rows, '
            f"and from {solver.ncore + solver.ncas} to {columns} columns"
        )
    return mcscf.project_init_guess(solver, given.reshape(rows, -1))
