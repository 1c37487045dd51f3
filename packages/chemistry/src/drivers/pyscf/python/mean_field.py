"""Hartree-Fock, and the integrals of its orbitals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from active_space import Orbitals, optimize, project
from exchange import Array, Data, InputError, Session
from pyscf import ao2mo, gto, scf, symm
from pyscf.lib.exceptions import PointGroupSymmetryError
from self_consistency import converge, open_log, solver_of
from system import Hamiltonian, core_potentials, electrons_in, is_cell, make_mol, one_electron


def molecule_of(request: Data, session: Session) -> Any:
    if "cell" in request:
        from cell import check_vacuum, make_cell

        cell = make_cell(request)
        check_vacuum(cell, session)
        return cell
    ecp, spin = core_potentials(request), request["multiplicity"] - 1
    electrons = electrons_in(request["atoms"], ecp) - request["charge"]
    if electrons < max(spin, 1) or (electrons + spin) % 2:
        raise InputError(
            f"the charge and the multiplicity disagree with the {electrons} electrons outside the ECP; change one"
        )
    mol = make_mol(request["atoms"], request["basis"], ecp=ecp, charge=request["charge"], spin=spin)
    if mol.nelec[0] > mol.nao:
        raise InputError(f"{mol.nao} basis functions cannot hold {mol.nelec[0]} α electrons; choose a larger basis")
    return mol


def adapt(mol: Any, frame: Data, session: Session) -> None:
    """Gives the molecule the point group and the axes that Node found."""
    group, origin, axes = frame["group"], np.array(frame["origin"]) / gto.param.BOHR, np.array(frame["axes"])
    try:
        mol.symm_orb, mol.irrep_id = symm.symm_adapted_basis(mol, group, origin, axes)
    except PointGroupSymmetryError:
        session.warnings.append(f"PySCF does not find the symmetry {group} in these atoms, so none is used")
        return
    mol.symmetry = mol.topgroup = mol.groupname = group
    mol._symm_orig, mol._symm_axes = origin, axes
    mol.irrep_name = [symm.irrep_id2name(group, irrep) for irrep in mol.irrep_id]


def hamiltonian_of(solver: Any, request: Data) -> Hamiltonian:
    """A solvent's reaction field is held at its value for the SCF's density, and the SCF's energy is kept."""
    core, constant = solver.get_hcore(), solver.energy_nuc()
    if request.get("dielectric"):
        density = solver.make_rdm1().reshape(-1, *core.shape).sum(axis=0)
        energy, potential = solver.with_solvent.kernel(density)
        core, constant = core + potential, constant + energy - np.vdot(potential, density)
    return Hamiltonian(solver.mol, core, float(constant), getattr(solver, "with_df", None), solver._eri)


def gamma_hamiltonian(solver: Any) -> tuple[Hamiltonian, Data]:
    """With the Madelung term, which is also in its constant."""
    from cell import gamma_repulsion, madelung_of

    cell = solver.mol
    madelung = madelung_of(cell, np.zeros((1, 3)), cell.nelectron)
    stored = gamma_repulsion(solver.with_df) if solver._eri is None else ao2mo.restore(8, solver._eri, cell.nao)
    constant = float(solver.energy_nuc()) + madelung["energy"]
    return Hamiltonian(cell, np.asarray(solver.get_hcore()).real, constant, None, stored), madelung


def orbitals_of(solver: Any) -> list[Orbitals]:
    mol, count = solver.mol, np.shape(solver.mo_occ)[-1]
    sets = []
    for coefficients, energies, filling in zip(
        np.reshape(solver.mo_coeff, (-1, mol.nao, count)),
        np.reshape(solver.mo_energy, (-1, count)),
        np.reshape(solver.mo_occ, (-1, count)),
    ):
        irreps = scf.hf_symm.get_orbsym(mol, np.array(coefficients)) if mol.symmetry else np.zeros(count, dtype=int)
        order = np.lexsort((energies.round(9), -filling))
        sets.append(Orbitals(np.array(coefficients), energies, filling, np.asarray(irreps)).take(order))
    return sets


def with_signs(coefficients: Array) -> Array:
    """Makes the first of each orbital's largest coefficients positive."""
    leading = np.argmax(abs(coefficients) > abs(coefficients).max(axis=0) - 1e-4, axis=0)
    return coefficients * np.sign(coefficients[leading, np.arange(len(leading))])


def matrices_of(hamiltonian: Hamiltonian) -> Data:
    mol = hamiltonian.mol
    if is_cell(mol):
        overlap, kinetic, core = one_electron(mol, "int1e_ovlp"), one_electron(mol, "int1e_kin"), hamiltonian.core
        moments: Data = {"firstMoments": [], "secondMoments": []}
        return {"overlap": overlap, "kinetic": kinetic, "nuclear": core - kinetic, "core": core, **moments}
    return {
        "overlap": mol.intor("int1e_ovlp"),
        "kinetic": mol.intor("int1e_kin"),
        "nuclear": mol.intor("int1e_nuc"),
        "core": hamiltonian.core,
        "firstMoments": list(mol.intor("int1e_r")),
        "secondMoments": list(mol.intor("int1e_rr")[[0, 1, 2, 4, 5, 8]]),
    }


@dataclass
class Solved:
    """What `solve` leaves for the requests that follow it."""

    request: Data
    hamiltonian: Hamiltonian
    sets: list[Orbitals]
    solver: Any
    madelung: Data | None

    def describe(self, partition: Data | None = None) -> Data:
        mol = self.hamiltonian.mol
        group = mol.groupname if mol.symmetry and self.sets[0].symmetric else "C1"
        for each in self.sets:
            each.coefficients = with_signs(each.coefficients)
        orbitals = [
            {
                "coefficients": each.coefficients,
                "energies": each.energies.tolist(),
                "occupations": each.filling.tolist(),
                "irreps": [symm.irrep_id2name(group, irrep) for irrep in each.irreps],
            }
            for each in self.sets
        ]
        return {"pointGroup": group, "orbitals": orbitals, **({"partition": partition} if partition else {})}


def solve(request: Data, session: Session) -> Data:
    session.held = None
    mol = molecule_of(request, session)
    if frame := request.get("frame"):
        adapt(mol, frame, session)
    open_log(mol, request)
    solver = solver_of(mol, request)
    iterations = converge(solver, request, session)
    hamiltonian, madelung = gamma_hamiltonian(solver) if is_cell(mol) else (hamiltonian_of(solver, request), None)
    session.held = solved = Solved(request, hamiltonian, orbitals_of(solver), solver, madelung)
    return {
        **solved.describe(),
        "nuclearCharges": mol.atom_charges().tolist(),
        "functions": [{"atom": atom, "label": shell + part} for atom, _, shell, part in mol.ao_labels(fmt=False)],
        "matrices": matrices_of(hamiltonian),
        "nuclearRepulsion": hamiltonian.constant,
        "energy": solver.e_tot,
        "iterations": iterations,
        **({"madelung": madelung} if madelung else {}),
    }


def avas(options: Data, session: Session) -> Data:
    solved: Solved = session.held
    solved.sets[0], partition = project(solved.hamiltonian, solved.sets[0], options, solved.request["atoms"])
    return solved.describe(partition)


def casscf(options: Data, session: Session) -> Data:
    solved: Solved = session.held
    solved.sets[0], partition = optimize(solved.hamiltonian, solved.sets[0], options, options["partition"])
    return solved.describe(partition)


def integrals(partition: Data, session: Session) -> Data:
    hamiltonian, sets = session.held.hamiltonian, [each.coefficients for each in session.held.sets]
    if hamiltonian.splitting is not None:
        sets *= 2
    constant, fock = hamiltonian.fold([sets[spin][:, partition["core"]] for spin in (0, -1)])
    active = [each[:, partition["active"]] for each in sets]
    pairs = [(0, 0)] if len(sets) == 1 else [(0, 0), (1, 1), (0, 1)]
    return {
        "constant": constant,
        "oneBody": [own.T @ matrix @ own for own, matrix in zip(active, fock)],
        "twoBody": [hamiltonian.repulsion(active[s], active[s], active[t], active[t]) for s, t in pairs],
    }
