"""Orbitals and densities on a grid, as the text of Gaussian cube files."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from exchange import Array, Data, Session
from pyscf.tools import cubegen
from system import rebuild


def cube(write: Callable[..., Any], mol: Any, values: Array, title: str, request: Data, session: Session) -> str:
    path = os.path.join(session.scratch, "grid.cube")
    write(mol, path, values, resolution=request["resolution"], margin=request["margin"])
    # PySCF's two lines of comment hold the time, and equal runs should give equal files.
    return f"{title}\nAtomic units\n" + Path(path).read_text().split("\n", 2)[2]


def orbital_cubes(request: Data, session: Session) -> list[str]:
    hamiltonian, sets = rebuild(request["solved"])
    spins = [""] if len(sets) == 1 else [" alpha", " beta"]
    return [
        cube(cubegen.orbital, hamiltonian.mol, own[:, p], f"Orbital {p}{spin}", request, session)
        for p in request["orbitals"]
        for own, spin in zip(sets, spins)
    ]


def density_cube(request: Data, session: Session) -> str:
    hamiltonian, sets = rebuild(request["solved"])
    partition = request["solved"]["partition"]
    by_spin = []
    for own, matrix in zip((sets[0], sets[-1]), request["density"]):
        core, active = own[:, partition["core"]], own[:, partition["active"]]
        by_spin.append(core @ core.T + active @ np.reshape(matrix, (active.shape[1], -1)) @ active.T)
    title, sign = ("Spin density", -1) if request["spin"] else ("Electron density", 1)
    return cube(cubegen.density, hamiltonian.mol, by_spin[0] + sign * by_spin[1], title, request, session)
