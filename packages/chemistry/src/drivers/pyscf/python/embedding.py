"""Projection-based embedding (Manby, Stella, Goodpaster and Miller, J. Chem. Theory Comput. 8, 2564).

The subsystem is solved among orbitals orthogonal to the environment's filled ones. That is the limit of an infinite
level shift, without the rounding that a large one brings. With γ the subsystem's share of the whole density, and G and
g the outer theory's two-electron energy and potential,

    v = g[whole] - g[γ],    E = E(whole) - tr γ·(h + v) - G[γ] + ⟨h + v + repulsion⟩.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from active_space import Orbitals, project
from exchange import Array, Data, InputError, Session
from mean_field import Solved
from pyscf import gto, scf
from self_consistency import controlled, converge
from system import Hamiltonian, eigen_by_irrep, irreps_kept, one_electron, rebuild

DEGENERATE = 1e-6


def densities(orbitals: Orbitals) -> Array:
    return np.array(
        [(orbitals.coefficients * (orbitals.filling > least)) @ orbitals.coefficients.T for least in (0, 1)]
    )


def by_atoms(mol: Any, start: Orbitals, options: Data, session: Session) -> tuple[Orbitals, Array]:
    """Mixes orbitals of equal filling so that each lies as much, or as little, on the atoms' Löwdin orbitals as it can."""
    values, vectors = np.linalg.eigh(one_electron(mol, "int1e_ovlp"))
    root = (vectors * np.sqrt(values.clip(0))) @ vectors.T
    rows = root[[atom in options["atoms"] for atom, *_ in mol.ao_labels(fmt=False)]]
    projector, orbitals = rows.T @ rows, start.take(np.arange(len(start.filling)))
    if (irreps_kept(start.coefficients.T @ projector @ start.coefficients, start.irreps) != start.irreps).any():
        orbitals = orbitals.without_symmetry()
    inside = np.zeros(len(start.filling), dtype=bool)
    for filling, key in ((2, "pairs"), (1, "unpaired"), (0, "virtual")):
        own = np.flatnonzero(start.filling == filling)
        weights = orbitals.diagonalize(projector, own)
        count = options.get(key, int((weights >= options["threshold"]).sum()) if filling else len(own))
        if count > len(own):
            raise InputError(f'"embedding.{key}" is {count}, but the whole system has {len(own)}; ask for fewer')
        cut = len(own) - count
        if 0 < cut < len(own) and weights[cut] - weights[cut - 1] < DEGENERATE:
            session.warnings.append(f'"embedding.{key}" parts orbitals that lie equally on the atoms; change it')
        inside[own[cut:]] = True
    return orbitals, inside


def choose(solved: Solved, options: Data, session: Session) -> tuple[Orbitals, Array]:
    """The whole system's orbitals, and which are the subsystem's."""
    start = solved.sets[0]
    indices = np.arange(len(start.filling))
    if "atoms" in options:
        return by_atoms(solved.hamiltonian.mol, start, options, session)
    if "avas" in options:
        orbitals, partition = project(solved.hamiltonian, start, options["avas"], solved.request["atoms"])
        return orbitals, np.isin(indices, partition["active"])
    if (last := max(options["orbitals"])) > indices[-1]:
        raise InputError(f'there is no orbital {last}; give "embedding.orbitals" from 0 to {indices[-1]}')
    inside, empty = np.isin(indices, options["orbitals"]), start.filling == 0
    return start, inside if (inside & empty).any() else inside | empty


def outer_field(solved: Solved, density: Array) -> tuple[float, Array]:
    """G, and g for each spin. A cell's G leaves out the subsystem's own Madelung term, which so stays in the constant."""
    hamiltonian, solver = solved.hamiltonian, solved.solver
    if "functional" not in solved.request:
        potential = hamiltonian.fock(density) - hamiltonian.core
        return float(np.vdot(density, potential)) / 2, potential
    field = solver.get_veff(hamiltonian.mol, density.sum(axis=0) if solved.request["method"] == "rhf" else density)
    energy = float(np.real(field.ecoul + field.exc))
    if solved.madelung:
        electrons = np.vdot(density.sum(axis=0), one_electron(hamiltonian.mol, "int1e_ovlp"))
        energy += solved.madelung["constant"] * electrons / 2
    return energy, np.broadcast_to(np.asarray(field).real, density.shape)


def spin_counts(own: Orbitals, options: Data) -> list[int]:
    electrons, size = int(own.filling.sum()), len(own.filling)
    if electrons == 0:
        raise InputError('the subsystem has no electrons; add atoms or filled orbitals, or lower "embedding.threshold"')
    possible = range(electrons % 2 + 1, min(electrons, 2 * size - electrons) + 2, 2)
    multiplicity = options.get("multiplicity", int((own.filling == 1).sum()) + 1)
    if multiplicity not in possible:
        raise InputError(f'"embedding.multiplicity" cannot be {multiplicity}; give {" or ".join(map(str, possible))}')
    return [(electrons + sign * (multiplicity - 1)) // 2 for sign in (1, -1)]


def relax(hamiltonian: Hamiltonian, own: Orbitals, counts: list[int], request: Data, session: Session) -> Orbitals:
    """RHF or ROHF among these orbitals, starting from the fullest of them."""
    basis, size = own.coefficients, len(own.filling)
    mol = gto.M(verbose=0)
    mol.nelectron, mol.spin, mol.nao = sum(counts), counts[0] - counts[1], size
    core = basis.T @ hamiltonian.core @ basis
    offset = np.zeros((2, size, size)) + basis.T @ hamiltonian.by_spin() @ basis - core

    def potential(_mol: Any, density: Array, *_: Any, **__: Any) -> Array:
        return basis.T @ hamiltonian.fock(basis @ np.asarray(density) @ basis.T) @ basis - core

    def energy(density: Array, _core: Array, field: Array) -> tuple[float, float]:
        return float(np.vdot(density, core + (field + offset) / 2)), 0.0

    solver = scf.rohf.ROHF(mol)
    solver.get_hcore, solver.get_ovlp = lambda *_: core, lambda *_: np.eye(size)
    solver.get_veff, solver.energy_elec = potential, energy
    solver._eigh = lambda matrix, *_, **__: eigen_by_irrep(np.asarray(matrix), own.irreps)[:2]
    rank = np.argsort(np.lexsort((own.energies, -own.filling)))
    solver.get_init_guess = lambda *_, **__: np.array([np.diag(1.0 * (rank < count)) for count in counts])
    settings = {key: request[key] for key in ("method", "maxIterations", "tolerance", "diisVectors", "levelShift")}
    converge(controlled(solver, settings), settings, session, "the subsystem's SCF")
    mixing, filling = np.array(solver.mo_coeff), solver.mo_occ
    found = Orbitals(basis @ mixing, np.zeros(size), filling, own.irreps[abs(mixing).argmax(axis=0)], own.symmetric)
    found.energies = found.expect(hamiltonian.fock(densities(found)).mean(axis=0))
    return found.take(np.lexsort((found.energies.round(9), -filling)))


def embed(options: Data, session: Session) -> Data:
    """Replaces the whole system that `solve` left by its subsystem."""
    solved: Solved = session.held
    whole, overlap = solved.hamiltonian, one_electron(solved.hamiltonian.mol, "int1e_ovlp")
    orbitals, inside = choose(solved, options, session)
    own, rest = orbitals.take(inside), orbitals.take(~inside)
    counts, density, environment = spin_counts(own, options), densities(own), densities(rest)
    dual = overlap @ solved.sets[0].coefficients
    own.energies = own.expect((dual * solved.sets[0].energies) @ dual.T)

    energy, field = outer_field(solved, density)
    potential = own.coefficients.T @ (outer_field(solved, density + environment)[1] - field) @ own.coefficients
    # A functional's grid need not have the molecule's symmetry.
    dual = overlap @ own.coefficients
    alpha, beta = dual @ (potential * (own.irreps[:, None] == own.irreps)) @ dual.T
    unrestricted = options.get("unrestricted", False)
    if (rest.filling == 1).any() and not unrestricted:
        session.warnings.append(
            "the environment has unpaired electrons, and their potential is averaged over the spins; "
            'set "embedding.unrestricted" to keep it whole'
        )
    inner = replace(whole, core=whole.core + (alpha + beta) / 2, splitting=(alpha - beta) / 2 if unrestricted else None)
    inner.constant = float(solved.solver.e_tot - energy - (density * inner.by_spin()).sum())

    found = relax(inner, own, counts, solved.request, session)
    solved.hamiltonian, solved.sets = inner, [found]
    return {
        **solved.describe(),
        "core": inner.core,
        "constant": inner.constant,
        "energy": inner.fold([found.coefficients[:, found.filling > least] for least in (0, 1)])[0],
        "environment": {"electrons": int(rest.filling.sum()), "density": list(environment)},
    }


def fold_core(request: Data, _: Session) -> Data:
    """The Hamiltonian between basis functions, once a molecule's frozen orbitals are part of its surroundings."""
    hamiltonian = rebuild(request)
    core = request["coefficients"]["core"][0].reshape(hamiltonian.mol.nao, -1)
    constant, fock = hamiltonian.fold([core, core])
    return {"constant": constant, "core": fock[0]}
