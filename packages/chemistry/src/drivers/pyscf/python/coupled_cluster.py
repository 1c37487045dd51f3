"""CCSD from integrals and a reference determinant, whatever made them."""

from __future__ import annotations

from typing import Any

import numpy as np
from exchange import Array, Data, InputError, Session
from pyscf import ao2mo, gto, scf
from pyscf.cc import ccsd as restricted
from pyscf.cc import uccsd as unrestricted

# The spins of the pairs in the blocks αα, ββ and αβ.
PAIRS = ((0, 0), (1, 1), (0, 1))
NEGLIGIBLE = 1e-12


def transform(tensor: Array, *matrices: Array) -> Array:
    """Contracts each index with the rows of its matrix."""
    for matrix in matrices:
        tensor = np.tensordot(tensor, matrix, (0, 0))
    return tensor


def semicanonical(fock: Array, filled: Array) -> Array:
    """The filled orbitals and then the empty ones, each mixed to make their Fock matrix diagonal."""
    return np.hstack(
        [np.eye(len(fock))[:, own] @ np.linalg.eigh(fock[np.ix_(own, own)])[1] for own in (filled, ~filled)]
    )


def solver_of(one: Array, two: list[Array], fock: Array, orbitals: list[Array], counts: list[int]) -> tuple[Any, Any]:
    """PySCF's solver and its integrals. With one two-body block, the shell is closed."""
    n = len(one[0])
    mol = gto.M(verbose=0)
    mol.nelectron, mol.spin, mol.incore_anyway = sum(counts), counts[0] - counts[1], True
    filling = np.array([np.arange(n) < count for count in counts], dtype=float)
    closed = len(two) == 1
    field = scf.hf.RHF(mol) if closed else scf.uhf.UHF(mol)
    spins = 0 if closed else slice(None)
    field.get_hcore, field.get_ovlp = lambda *_: one[spins], lambda *_: np.eye(n)
    field.get_veff = lambda *_, **__: (fock - one)[spins]
    field.mo_coeff, field.mo_occ = np.array(orbitals)[spins], filling.sum(axis=0) if closed else filling
    if closed:
        field._eri = ao2mo.restore(8, two[0], n)
        solver = restricted.CCSD(field)
        return solver, solver.ao2mo()
    solver = unrestricted.UCCSD(field)
    # PySCF asks for the blocks in this order. It has no other way to take integrals that differ by spin.
    blocks = (transform(block, *(orbitals[spin] for spin in (s, s, t, t))) for block, (s, t) in zip(two, PAIRS))
    return solver, unrestricted._make_eris_incore(solver, ao2mofn=lambda _: np.ascontiguousarray(next(blocks)))


def excitations(solver: Any, orbitals: list[Array], filled: Array) -> list[Array]:
    """Rows of modes and an amplitude: for `a^ i`, then for `a^ b^ j i`, with a < b and i < j where spins are alike."""
    if isinstance(solver, unrestricted.UCCSD):
        singles, doubles = solver.t1, [solver.t2[block] for block in (0, 2, 1)]
    else:
        alike = solver.t2 - solver.t2.transpose(1, 0, 2, 3)
        singles, doubles = [solver.t1] * 2, [alike, alike, solver.t2]
    holes = [own[:, : mask.sum()].T for own, mask in zip(orbitals, filled)]
    particles = [own[:, mask.sum() :].T for own, mask in zip(orbitals, filled)]
    rows: list[list[Array]] = [[], []]
    for spin, block in enumerate(singles):
        values = transform(block, holes[spin], particles[spin])
        i, a = np.nonzero(abs(values) > NEGLIGIBLE)
        rows[0].append(np.column_stack([2 * a + spin, 2 * i + spin, values[i, a]]))
    for (s, t), block in zip(PAIRS, doubles):
        values = transform(block, holes[s], holes[t], particles[s], particles[t])
        i, j, a, b = np.nonzero(abs(values) > NEGLIGIBLE)
        table = np.column_stack([2 * a + s, 2 * b + t, 2 * j + t, 2 * i + s, values[i, j, a, b]])
        rows[1].append(table[(a < b) & (i < j)] if s == t else table)
    return [np.vstack(each) for each in rows]


def densities(solver: Any, orbitals: list[Array]) -> Data:
    one, two = solver.make_rdm1(), solver.make_rdm2()
    if isinstance(solver, unrestricted.UCCSD):
        two = [two[block] for block in (0, 2, 1)]
    else:
        # A singlet's blocks follow from their sum.
        exchanged = two.transpose(0, 3, 2, 1)
        one, two = [one / 2] * 2, [(two - exchanged) / 6] * 2 + [(2 * two + exchanged) / 6]
    back = [own.T for own in orbitals]
    return {
        "oneBody": [transform(block, own, own) for block, own in zip(one, back)],
        "twoBody": [transform(block, back[s], back[s], back[t], back[t]) for block, (s, t) in zip(two, PAIRS)],
    }


def uncorrelated(filled: Array) -> Data:
    """The answer where no electron can be excited."""
    one = [np.diag(1.0 * own) for own in filled]
    two = [np.einsum("pq,rs->pqrs", one[s], one[t]) for s, t in PAIRS]
    two[:2] = [block - block.transpose(0, 3, 2, 1) for block in two[:2]]
    return {"correlation": 0, "excitations": [], "rdms": {"oneBody": one, "twoBody": two}}


def ccsd(request: Data, _: Session) -> Data:
    filled = np.array(request["reference"], dtype=bool).reshape(-1, 2).T
    n, counts = filled.shape[1], filled.sum(axis=1).tolist()
    if all(count in (0, n) for count in counts):
        return uncorrelated(filled)
    one, fock = (np.reshape(request[key], (2, n, n)) for key in ("oneBody", "fock"))
    two = [block.reshape(n, n, n, n) for block in request["twoBody"]]
    if len(two) == 1 and (filled[0] != filled[1]).any():
        two *= 3
    orbitals = [semicanonical(matrix, own) for matrix, own in zip(fock, filled)]
    if len(two) == 1:
        # Rounding could give the two spins' orbitals different signs.
        orbitals[1] = orbitals[0]
    solver, integrals = solver_of(one, two, fock, orbitals, counts)
    solver.max_cycle, solver.conv_tol = request["maxIterations"], request["tolerance"]
    solver.conv_tol_normt = request["tolerance"] ** 0.5 / 100
    try:
        solver.kernel(eris=integrals)
        if solver.converged and request["whole"]:
            solver.solve_lambda(eris=integrals)
        converged = solver.converged and (solver.converged_lambda or not request["whole"])
    except (np.linalg.LinAlgError, ValueError):
        converged = False
    if not converged:
        raise InputError(
            f'CCSD did not converge in {solver.max_cycle} iterations; raise "maxIterations", '
            "or use FCI if the reference is a poor one"
        )
    if not request["whole"]:
        return {"correlation": solver.e_corr}
    return {
        "correlation": solver.e_corr,
        "excitations": excitations(solver, orbitals, filled),
        "rdms": densities(solver, orbitals),
    }
