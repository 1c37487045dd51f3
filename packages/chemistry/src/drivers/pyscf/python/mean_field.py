"""Hartree-Fock, and the integrals of its orbitals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from active_space import Orbitals, optimize, project
from exchange import Array, Data, InputError, Session
from guess import densities_of, read_checkpoint, write_checkpoint
from pyscf import gto, scf, symm
from pyscf.lib.exceptions import PointGroupSymmetryError
from system import Hamiltonian, core_potential, electrons_in, make_fitting, make_mol, named_ecp

SOLVERS = {
    "rhf": (scf.hf.RHF, scf.hf_symm.RHF),
    "rohf": (scf.rohf.ROHF, scf.hf_symm.ROHF),
    "uhf": (scf.uhf.UHF, scf.uhf_symm.UHF),
}


def core_potentials(request: Data) -> Data:
    given = {element: core_potential(ecp, element) for element, ecp in request["ecp"].items()}
    found = {element: ecp for element, ecp in given.items() if ecp}
    if given and not found:
        raise InputError(f'the ECP has nothing for {" or ".join(given)}; remove "ecp", or give another')
    for element, basis in request["basis"].items():
        if isinstance(basis, str) and "gth" in basis.lower():
            raise InputError(f'the basis "{basis}" is for a pseudopotential; choose one for all electrons or an ECP')
        if element not in found and isinstance(basis, str) and named_ecp(basis, element):
            raise InputError(f'the basis "{basis}" leaves out the core of {element}; add ecp: {basis}')
    return found


def molecule_of(request: Data) -> Any:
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


def solver_of(mol: Any, request: Data) -> Any:
    solver = SOLVERS[request["method"]][bool(mol.symmetry)](mol)
    if fitting := make_fitting(mol, request.get("densityFit")):
        solver = solver.density_fit(with_df=fitting)
    if charges := request.get("pointCharges"):
        from pyscf import qmmm

        solver = qmmm.mm_charge(solver, [each["position"] for each in charges], [each["charge"] for each in charges])
    if dielectric := request.get("dielectric"):
        from pyscf import solvent

        solver = solvent.ddCOSMO(solver)
        solver.with_solvent.eps = dielectric
    solver.chkfile = None
    solver.max_cycle, solver.conv_tol = request["maxIterations"], request["tolerance"]
    solver.diis, solver.diis_space = request["diisVectors"] > 0, request["diisVectors"]
    solver.level_shift = request["levelShift"]
    # Correlated energies are first order in the gradient that is left.
    solver.conv_tol_grad = request["tolerance"] ** 0.5 / 100
    if request.get("secondOrder"):
        solver = solver.newton()
        solver.conv_tol_grad *= 10
        solver.ah_conv_tol = solver.ah_lindep = 1e-20
    return solver


def converge(solver: Any, request: Data, session: Session) -> int:
    """Returns the number of iterations."""
    mol, path = solver.mol, request.get("checkpoint")
    saved = read_checkpoint(path, mol, session) if path else None
    start = request.get("initialOrbitals") or saved
    density: Array = densities_of(mol, start) if start else None
    iterations = 0

    def step(state: Data) -> None:
        nonlocal iterations
        iterations = 1 + state["imacro" if "imacro" in state else "cycle"]
        if path:
            write_checkpoint(path, mol, state)

    solver.callback = step
    solver.kernel(dm0=density.sum(axis=0) if start and request["method"] == "rhf" else density)
    if not solver.converged:
        raise InputError(
            f"the SCF did not converge in {request['maxIterations']} iterations; "
            'raise "maxIterations", or try "levelShift", "secondOrder" or "initialOrbitals"'
        )
    if path:
        write_checkpoint(path, mol, vars(solver))
    return iterations


def hamiltonian_of(solver: Any, request: Data) -> Hamiltonian:
    """A solvent's reaction field is held at its value for the SCF's density, and the SCF's energy is kept."""
    core, constant = solver.get_hcore(), solver.energy_nuc()
    if request.get("dielectric"):
        density = solver.make_rdm1().reshape(-1, *core.shape).sum(axis=0)
        energy, potential = solver.with_solvent.kernel(density)
        core, constant = core + potential, constant + energy - np.vdot(potential, density)
    return Hamiltonian(solver.mol, core, float(constant), getattr(solver, "with_df", None), solver._eri)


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
    mol = molecule_of(request)
    if frame := request.get("frame"):
        adapt(mol, frame, session)
    if path := request.get("log"):
        try:
            # It is closed with the molecule.
            mol.stdout, mol.verbose = open(path, "a", buffering=1, encoding="utf-8"), 4  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot write the log {path}: {error.strerror}; name another file") from error
    solver = solver_of(mol, request)
    iterations = converge(solver, request, session)
    hamiltonian = hamiltonian_of(solver, request)
    session.held = solved = Solved(request, hamiltonian, orbitals_of(solver))
    return {
        **solved.describe(),
        "nuclearCharges": mol.atom_charges().tolist(),
        "functions": [{"atom": atom, "label": shell + part} for atom, _, shell, part in mol.ao_labels(fmt=False)],
        "matrices": matrices_of(hamiltonian),
        "nuclearRepulsion": hamiltonian.constant,
        "energy": solver.e_tot,
        "iterations": iterations,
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
    constant, fock = hamiltonian.fold([sets[spin][:, partition["core"]] for spin in (0, -1)])
    active = [each[:, partition["active"]] for each in sets]
    pairs = [(0, 0)] if len(sets) == 1 else [(0, 0), (1, 1), (0, 1)]
    return {
        "constant": constant,
        "oneBody": [own.T @ matrix @ own for own, matrix in zip(active, fock)],
        "twoBody": [hamiltonian.repulsion(active[s], active[s], active[t], active[t]) for s, t in pairs],
    }
