"""The density matrices of an active space, and from them the correlation energy that the space leaves out."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass
from types import SimpleNamespace

import h5py
import numpy as np
from exchange import Array, Data, InputError, Session
from pyscf import fci
from pyscf.mrpt import nevpt2 as classes
from system import Hamiltonian, eigen_by_irrep, irreps_kept, rebuild


def pdms(request: Data, _: Session) -> list[Array]:
    """The real parts of ⟨E(pq)⟩, ⟨E(pq)·E(rs)⟩ and so on, from the real and the imaginary part of a state."""
    n, electrons = request["orbitals"], tuple(request["electrons"])
    shape = [fci.cistring.num_strings(n, count) for count in electrons]
    places = tuple(fci.cistring.strs2addr(n, count, strings) for count, strings in zip(electrons, request["strings"]))
    sums = [np.zeros((n,) * (2 * order)) for order in (1, 2, 3, 4)]
    for amplitudes in filter(np.any, request["amplitudes"]):
        vector = np.zeros(shape)
        vector[places] = amplitudes
        for total, part in zip(sums, fci.rdm.make_dm1234("FCI4pdm_kern_sf", vector, vector, n, electrons)):
            total += part
    return sums


@dataclass
class Partitioned:
    """A molecule's orbitals, with those outside the active space canonical for the Fock matrix of a 1-RDM."""

    hamiltonian: Hamiltonian
    core: Array
    active: Array
    virtual: Array
    energies: Array
    # The one-electron part, with the core's field.
    folded: Array

    @property
    def orbitals(self) -> Array:
        return np.hstack([self.core, self.active, self.virtual])


def partitioned(request: Data, density: Array) -> Partitioned:
    solved = request["solved"]
    hamiltonian = rebuild(solved)
    size, [whole] = hamiltonian.mol.nao, solved["orbitals"]
    core, active = (solved["coefficients"][key][0].reshape(size, -1) for key in ("core", "active"))
    folded = hamiltonian.fold([core, core])[1][0]
    if abs((active.T @ folded @ active).ravel() - request["oneBody"]).max() > 1e-4:
        raise InputError("the molecule's integrals are not those of its orbitals; give one as its driver made it")
    fock = hamiltonian.fock([core @ core.T + active @ density @ active.T / 2] * 2)[0]
    orbitals, irreps = whole["coefficients"].reshape(size, -1), np.array(whole["irreps"])
    dual = orbitals.T @ solved["overlap"].reshape(size, size)
    on_core, on_active = (dual @ own @ own.T @ dual.T for own in (core, active))

    def canonical(projector: Array) -> Array:
        weights, vectors, kinds = eigen_by_irrep(projector, irreps_kept(projector, irreps))
        own = orbitals @ vectors[:, weights > 0.5]
        block = own.T @ fock @ own
        return own @ eigen_by_irrep(block, irreps_kept(block, kinds[weights > 0.5]))[1]

    core, virtual = canonical(on_core), canonical(np.eye(len(irreps)) - on_core - on_active)
    every = np.hstack([core, active, virtual])
    return Partitioned(hamiltonian, core, active, virtual, np.diag(every.T @ fock @ every), folded)


def nevpt2(request: Data, _: Session) -> float:
    """Strongly contracted. PySCF's own driver wants a CI vector, so its eight classes are called one by one."""
    n = math.isqrt(request["oneBody"].size)
    given = [pdm.reshape((n,) * (2 * order)) for order, pdm in enumerate(request["pdms"], 1)]
    space = partitioned(request, given[0])
    core, active, virtual, every = space.core, space.active, space.virtual, space.orbitals
    repulsion, size = space.hamiltonian.repulsion, core.shape[1] * virtual.shape[1]
    integrals = {
        "h1eff": every.T @ space.folded @ every,
        "ppaa": repulsion(every, every, active, active),
        "papa": repulsion(every, active, every, active),
        "pacv": repulsion(every, active, core, virtual),
        "cvcv": repulsion(core, virtual, core, virtual).reshape(size, size),
    }
    own = repulsion(active, active, active, active)
    matrices = {str(order): pdm for order, pdm in enumerate(given, 1)}
    # The 4-PDM enters through these two contractions alone.
    matrices["f3ca"] = np.einsum("kicj,rpqbajki->rpqbac", own, given[3], optimize=True)
    matrices["f3ac"] = np.einsum("ikja,rpqbjcik->rpqbac", own, given[3], optimize=True)
    cas = SimpleNamespace(
        mo_coeff=every, mo_energy=space.energies, ncore=core.shape[1], ncas=n, nelecas=None, fcisolver=None
    )
    parts = [classes.Sijrs(cas, integrals)] if size else []
    for function, needed in ((classes.Sr, virtual), (classes.Si, core)):
        parts += [function(cas, None, matrices, integrals)] if needed.size else []
    for function, count in (
        (classes.Srs, virtual.size),
        (classes.Sij, core.size),
        *((mixed, size) for mixed in (classes.Sijr, classes.Srsi, classes.Sir)),
    ):
        parts += [function(cas, matrices, integrals)] if count else []
    return float(sum(energy for _norm, energy in parts))


def ac0(request: Data, session: Session) -> float:
    extension = session.require("pyscf.cas_ac0.accas", "pyscf-ac0")
    n = math.isqrt(request["oneBody"].size)
    one, two = request["rdms"]["oneBody"].reshape(n, n), request["rdms"]["twoBody"].reshape(n, n, n, n)
    space = partitioned(request, one)
    negated, natural, _ = eigen_by_irrep(-one, irreps_kept(one, np.array(request["irreps"])))
    if negated[0] < -2.001 or negated[-1] > 0.001:
        raise InputError(
            f"the 1-RDM has occupations from {-negated[-1]:.4f} to {-negated[0]:.4f}; give one with them from 0 to 2"
        )
    space.active = space.active @ natural
    every, hamiltonian = space.orbitals, space.hamiltonian
    filling = [np.full(space.core.shape[1], 2.0), np.clip(-negated, 0, 2), np.zeros(space.virtual.shape[1])]
    contents = {
        "h_core": every.T @ hamiltonian.core @ every,
        "e_nuc": [hamiltonian.constant],
        "natural_orbitals": np.eye(every.shape[1]),
        "nat_occ": np.concatenate(filling),
        "ucas": np.eye(n),
        "cas_dimensions": [n, request["electrons"]],
        "dm2": np.einsum("pqrs,pi,qj,rk,sl->ijkl", two, *[natural] * 4, optimize=True),
        "integrals": hamiltonian.repulsion(every, every, every, every),
    }
    path = os.path.join(session.scratch, "ac0.h5")
    with h5py.File(path, "w") as file:
        file.update(contents)
    return float(extension.get_ac0_corr_energy_from_file(path))
