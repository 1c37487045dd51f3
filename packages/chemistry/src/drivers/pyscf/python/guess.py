"""Where an SCF starts from, and the checkpoint files that let it start again."""

from __future__ import annotations

import os
from typing import Any

import h5py
import numpy as np
from exchange import Array, Data, InputError, Session
from pyscf import scf
from system import one_electron


def densities_of(mol: Any, sets: list[Array]) -> Array:
    """For each spin, from the first orbitals of its set. They may be another geometry's, and so not orthonormal."""
    overlap = one_electron(mol, "int1e_ovlp")
    densities = []
    for orbitals, count in zip((sets[0], sets[-1]), mol.nelec):
        if orbitals.size % mol.nao or orbitals.size < count * mol.nao:
            raise InputError(
                f'the size of "initialOrbitals" is wrong; give {mol.nao} rows, one for each basis function, '
                f"and at least {count} columns"
            )
        filled = orbitals.reshape(mol.nao, -1)[:, :count]
        metric = filled.T @ overlap @ filled
        if count and np.linalg.eigvalsh(metric)[0] <= 1e-10 * metric.max():
            raise InputError('the filled "initialOrbitals" are linearly dependent; give independent ones')
        densities.append(filled @ np.linalg.solve(metric, filled.T))
    return np.array(densities)


def read_checkpoint(path: str, mol: Any, session: Session) -> list[Array] | None:
    """Reads the arrays alone, since PySCF's own reader evaluates the molecule in the file as Python."""
    if not os.path.exists(path) or (os.path.isfile(path) and os.path.getsize(path) == 0):
        return None
    try:
        with h5py.File(path, "r") as file:
            orbitals, filling = (np.asarray(file[f"scf/{key}"], dtype=float) for key in ("mo_coeff", "mo_occ"))
        if orbitals.ndim == 2:
            orbitals, filling = np.array([orbitals, orbitals]), np.array([filling > 0, filling > 1])
        sets = [own[:, filled > 0] for own, filled in zip(orbitals, filling)]
    except (OSError, KeyError, ValueError, TypeError, IndexError) as error:
        raise InputError(f"{path} is not a PySCF checkpoint; remove it, or name another file") from error
    if [own.shape for own in sets] == [(mol.nao, count) for count in mol.nelec] and np.isfinite(orbitals).all():
        return sets
    session.warnings.append(f"the checkpoint {path} is for another basis or other electrons, so it is replaced")
    return None


def write_checkpoint(path: str, mol: Any, state: Data) -> None:
    """Replaces the file in one step, so that a worker that is killed leaves a whole one."""
    draft = f"{path}.{os.getpid()}.part"
    try:
        scf.chkfile.dump_scf(mol, draft, *(state[key] for key in ("e_tot", "mo_energy", "mo_coeff", "mo_occ")))
        os.replace(draft, path)
    except OSError as error:
        raise InputError(f"cannot write the checkpoint {path}; name a file in a folder that can be written") from error
