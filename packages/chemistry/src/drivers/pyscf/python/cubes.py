"""Orbitals and densities on a grid, as the text of Gaussian cube files."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from exchange import Array, Data, Session
from pyscf.tools import cubegen
from system import rebuild_mol


def cube(write: Callable[..., Any], mol: Any, values: Array, title: str, request: Data, session: Session) -> str:
    path = os.path.join(session.scratch, "grid.cube")
    write(mol, path, values, *request["sides"], resolution=None, margin=request["margin"])
    # PySCF's two lines of comment hold the time, and equal runs should give equal files.
    return f"{title}\nAtomic units\n" + Path(path).read_text().split("\n", 2)[2]


def orbital_cubes(request: Data, session: Session) -> list[str]:
    mol = rebuild_mol(request["solved"])
    sets = [each.reshape(mol.nao, -1) for each in request["sets"]]
    spins = [""] if len(sets) == 1 else [" alpha", " beta"]
    return [
        cube(cubegen.orbital, mol, own[:, p], f"Orbital {p}{spin}", request, session)
        for p in request["orbitals"]
        for own, spin in zip(sets, spins)
    ]


def density_cube(request: Data, session: Session) -> str:
    mol = rebuild_mol(request["solved"])
    title = "Spin density" if request["spin"] else "Electron density"
    return cube(cubegen.density, mol, request["density"].reshape(mol.nao, -1), title, request, session)
