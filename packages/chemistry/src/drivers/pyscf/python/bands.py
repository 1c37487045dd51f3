"""Hartree-Fock on a mesh of k-points, and the complex integrals of its Bloch orbitals."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
from cell import cell_fitting, check_vacuum, madelung_of, make_cell
from exchange import Array, Data, InputError, Session
from pyscf import lib
from pyscf.pbc import scf
from self_consistency import controlled, converge, open_log

# Densities at k and -k that are conjugate to within this count as symmetric under time reversal.
REVERSIBLE = 1e-6


@dataclass
class Bands:
    """What `solve_bands` leaves for `band_integrals`. Each array's first index is the k-point."""

    solver: Any
    mesh: Array
    steps: Array
    coefficients: Array
    filling: Array
    constant: float

    def index(self, step: Array) -> int:
        return int(np.ravel_multi_index(tuple(step % self.mesh), self.mesh))


def with_phases(coefficients: Array) -> Array:
    """Makes the first of each orbital's largest coefficients real and positive."""
    sizes = abs(coefficients)
    leading = coefficients[np.argmax(sizes > sizes.max(axis=0) - 1e-4, axis=0), np.arange(sizes.shape[1])]
    return coefficients * abs(leading) / leading


def made_real(coefficients: Array, energies: Array, filling: Array, overlap: Array) -> Array:
    """The same bands at a point that is its own opposite, where degenerate ones may have come with complex mixing."""
    dual = overlap @ coefficients
    fock, result = ((dual * energies) @ dual.conj().T).real, np.zeros(coefficients.shape)
    for count in set(filling):
        own = filling == count
        parts = np.hstack([coefficients[:, own].real, coefficients[:, own].imag])
        weights, vectors = np.linalg.eigh(parts.T @ overlap.real @ parts)
        span = parts @ vectors[:, own.sum() :] / np.sqrt(weights[own.sum() :])
        result[:, own] = span @ np.linalg.eigh(span.T @ fock @ span)[1]
    return result


def fix_gauge(bands: Bands, energies: Array) -> bool:
    """Makes the orbitals at -k the conjugates of those at k, and returns whether the density allowed that."""
    orbitals, overlaps = bands.coefficients, bands.solver.get_ovlp()
    opposite = [bands.index(-step) for step in bands.steps]
    density = np.einsum("kpi,ki,kqi->kpq", orbitals, bands.filling, orbitals.conj())
    reversible = bool(abs(density - density[opposite].conj()).max() < REVERSIBLE * max(1, abs(density).max()))
    for k, other in enumerate(opposite):
        if reversible and other == k:
            orbitals[k] = made_real(orbitals[k], energies[k], bands.filling[k], overlaps[k])
        orbitals[k] = orbitals[other].conj() if reversible and other < k else with_phases(orbitals[k])
    return reversible


def madelung_on_grid(solver: Any) -> float:
    """The Madelung term as the SCF counted it. FFT exchange takes the orbitals' norms from its grid, a little off 1."""
    density = solver.make_rdm1()
    with lib.temporary_env(solver, exxdiv=None):
        return float(solver.e_tot - solver.energy_tot(density))


def solve_bands(request: Data, session: Session) -> Data:
    session.held = None
    mesh = np.array(request["kPoints"])
    steps = np.array(list(np.ndindex(*mesh)))
    cell = make_cell(request, len(steps))
    check_vacuum(cell, session)
    open_log(cell, request)
    points = cell.get_abs_kpts(steps / mesh)
    solver = (scf.khf.KRHF if request["method"] == "rhf" else scf.krohf.KROHF)(cell, points)
    solver.with_df = cell_fitting(cell, request, points)
    solver = controlled(solver, request)
    iterations = converge(solver, request, session)

    orbitals, energies, filling = (np.array(each) for each in (solver.mo_coeff, solver.mo_energy, solver.mo_occ))
    if abs(orbitals).max(axis=1).min() == 0 or orbitals.shape[2] < cell.nao:
        raise InputError('the basis is linearly dependent in this lattice; set "cell.leastExponent", such as to 0.1')
    electrons = cell.tot_electrons(len(steps))
    if filling.sum() != electrons or (filling == 1).sum() != cell.spin:
        raise InputError(
            'the electrons fill only part of a degenerate level, as in a metal; change "kPoints" or "multiplicity"'
        )
    order = np.lexsort((energies.round(9), -filling))
    energies, filling = (np.take_along_axis(each, order, 1) for each in (energies, filling))
    orbitals = np.take_along_axis(orbitals, order[:, None, :], 2).astype(complex)
    madelung, nuclei = madelung_of(cell, points, electrons), float(solver.energy_nuc())
    if request["cell"]["fitting"] == "fftdf":
        madelung["energy"] = madelung_on_grid(solver)
    session.held = bands = Bands(solver, mesh, steps, orbitals, filling, nuclei + madelung["energy"])
    reversible = fix_gauge(bands, energies)
    if not reversible:
        session.warnings.append(
            "the reference differs at k and -k, as in a metal or on a coarse grid; "
            'change "kPoints" or "multiplicity", or raise "cell.cutoff"'
        )
    return {
        "energy": float(solver.e_tot),
        "nuclearRepulsion": nuclei,
        "iterations": iterations,
        "madelung": madelung,
        "timeReversal": reversible,
        "nuclearCharges": cell.atom_charges().tolist(),
        "functions": [{"atom": atom, "label": shell + part} for atom, _, shell, part in cell.ao_labels(fmt=False)],
        "bands": [
            {"point": point, "energies": levels, "occupations": counts, "coefficients": [own.real, own.imag]}
            for point, levels, counts, own in zip(
                (steps / mesh).tolist(), energies.tolist(), filling.tolist(), orbitals
            )
        ],
    }


def folded(bands: Bands, active: list[int]) -> tuple[float, Array]:
    """The constant and each point's one-electron matrix, with the filled orbitals of the other bands frozen."""
    solver, frozen = bands.solver, bands.filling.copy()
    frozen[:, active] = 0
    core = np.asarray(solver.get_hcore())
    if not frozen.any():
        return bands.constant, core
    density = np.einsum("kpi,ki,kqi->kpq", bands.coefficients, frozen, bands.coefficients.conj())
    coulomb, exchange = solver.with_df.get_jk(density, kpts=solver.kpts, exxdiv=None)
    fock = core + coulomb - exchange / 2
    return bands.constant + np.einsum("kpq,kqp", density, core + fock).real / (2 * len(core)), fock


def band_integrals(request: Data, session: Session) -> Data:
    """For one cell. Block (a, b, c) of `twoBody` is (pq|rs) at the points a, b, c and `fourth`, which keeps momentum."""
    bands: Bands = session.held
    solver, steps, own = bands.solver, bands.steps, bands.coefficients[:, :, request["active"]]
    cells, n = len(steps), own.shape[2]
    constant, fock = folded(bands, request["active"])
    one = own.conj().transpose(0, 2, 1) @ fock @ own / cells
    triples = list(itertools.product(range(cells), repeat=3))
    fourth = [bands.index(steps[a] - steps[b] + steps[c]) for a, b, c in triples]
    two = np.zeros((cells,) * 3 + (n,) * 4, dtype=complex)
    for (a, b, c), d in zip(triples, fourth):
        # Of the four blocks that Hermiticity and the electrons' exchange relate, only the first is computed.
        if (a, b, c) > min((c, d, a), (b, a, d), (d, c, b)):
            continue
        four = [a, b, c, d]
        orbitals = [own[k] if own[k].imag.any() else own[k].real.copy() for k in four]
        block = solver.with_df.ao2mo(orbitals, solver.kpts[four], compact=False).reshape((n,) * 4) / cells**2
        two[a, b, c], two[c, d, a] = block, block.transpose(2, 3, 0, 1)
        two[b, a, d], two[d, c, b] = block.transpose(1, 0, 3, 2).conj(), block.transpose(3, 2, 1, 0).conj()
    one = (one + one.conj().transpose(0, 2, 1)) / 2
    return {"constant": constant, "oneBody": [one.real, one.imag], "twoBody": [two.real, two.imag], "fourth": fourth}
