"""Atoms and basis sets as PySCF's objects, and the Hamiltonian between their functions.

PySCF evaluates a geometry, a basis or an ECP that comes as text, and opens a name as a path. So it is given numbers,
and names that `plain` has passed.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from exchange import Array, Data, InputError
from pyscf import ao2mo, df, gto
from pyscf.scf import hf


def plain(name: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9 _+*(),@.-]{0,59}", name):
        return name
    raise InputError(f'"{name[:40]}" is not the name of a basis or an ECP; give one such as def2-svp')


def known_basis(name: str, element: str, what: str = "basis") -> str:
    name = plain(name)
    try:
        gto.format_basis({element: name})
    except Exception as error:
        raise InputError(
            f'unknown {what} "{name}" for {element}; check the name, or give one that PySCF has for that element'
        ) from error
    return name


def named_ecp(name: str, element: str) -> Any:
    """Empty if the set has none for this element, and None if there is no such set."""
    name = plain(name)
    try:
        return gto.basis.load_ecp(name, element)
    except gto.basis.BasisNotFoundError as error:
        return [] if element in str(error).split() else None
    except (RuntimeError, OSError, TypeError):
        return None


def shells(basis: str | list[Data], element: str) -> Any:
    if isinstance(basis, str):
        return known_basis(basis, element)
    return [[shell["angularMomentum"], *zip(shell["exponents"], shell["coefficients"])] for shell in basis]


def core_potential(ecp: str | Data, element: str) -> Any:
    if isinstance(ecp, str):
        found = named_ecp(ecp, element)
        if found is None:
            raise InputError(f'unknown ECP "{ecp}"; give one that PySCF has, such as def2-svp or lanl2dz, or a file')
        return found
    channels: dict[int, list[list[list[float]]]] = {}
    for term in ecp["terms"]:
        by_power = channels.setdefault(term.get("angularMomentum", -1), [[] for _ in range(7)])
        by_power[term["power"]].append([term["exponent"], term["coefficient"]])
    return [ecp["electrons"], [[momentum, channels[momentum]] for momentum in sorted(channels)]]


def core_potentials(request: Data) -> Data:
    given = {element: core_potential(ecp, element) for element, ecp in request["ecp"].items()}
    found = {element: ecp for element, ecp in given.items() if ecp}
    if given and not found:
        raise InputError(f'the ECP has nothing for {" or ".join(given)}; remove "ecp", or give another')
    for element, basis in request["basis"].items():
        if not isinstance(basis, str) or element in request.get("cell", {}).get("pseudo", {}):
            continue
        if "gth" in basis.lower():
            remedy = 'add pseudo: gth-pade to "cell"' if "cell" in request else "choose one for all electrons or an ECP"
            raise InputError(f'the basis "{basis}" is for a pseudopotential; {remedy}')
        if element not in found and named_ecp(basis, element):
            raise InputError(f'the basis "{basis}" leaves out the core of {element}; add ecp: {basis}')
    return found


def make_mol(atoms: list[Data], basis: Data, **settings: Any) -> Any:
    """`basis` has a name or shells for each element. Without a spin, any number of electrons will do."""
    return gto.Mole().build(
        dump_input=False,
        parse_arg=False,
        verbose=0,
        atom=[(atom["element"], atom["position"]) for atom in atoms],
        basis={element: shells(own, element) for element, own in basis.items()},
        **{"spin": electrons_in(atoms, settings.get("ecp", {})) % 2, **settings},
    )


def electrons_in(atoms: list[Data], ecp: Data) -> int:
    """Those of the neutral atoms, less the ones that core potentials stand for."""
    return int(sum(gto.charge(atom["element"]) - ecp.get(atom["element"], [0])[0] for atom in atoms))


def make_fitting(mol: Any, density_fit: bool | str | None) -> Any:
    if not density_fit:
        return None
    if isinstance(density_fit, str):
        return df.DF(mol, {element: known_basis(density_fit, element, "auxiliary basis") for element in mol.elements})
    return df.DF(mol, df.make_auxbasis(mol))


def is_cell(mol: Any) -> bool:
    return hasattr(mol, "lattice_vectors")


def one_electron(mol: Any, name: str) -> Array:
    """For a cell, summed over its images at the Gamma point."""
    return np.asarray(mol.pbc_intor(name, hermi=1)) if is_cell(mol) else mol.intor(name)


def irreps_kept(matrix: Array, irreps: Array) -> Array:
    """These irreps if the matrix joins no two of them, and otherwise one irrep for all."""
    return irreps * bool(np.all(abs(matrix) * (irreps[:, None] != irreps) < 1e-7))


def eigen_by_irrep(matrix: Array, irreps: Array) -> tuple[Array, Array, Array]:
    """The rising eigenvalues, the eigenvectors and their irreps, with no mixing of irreps that are degenerate."""
    values, vectors = np.zeros(len(irreps)), np.zeros(matrix.shape)
    for irrep in set(irreps):
        own = np.flatnonzero(irreps == irrep)
        values[own], vectors[np.ix_(own, own)] = np.linalg.eigh(matrix[np.ix_(own, own)])
    order = np.argsort(values.round(9), kind="stable")
    return values[order], vectors[:, order], irreps[order]


@dataclass
class Hamiltonian:
    mol: Any
    # The one-electron part and the constant, with any core potentials and surroundings.
    core: Array
    constant: float
    fitting: Any
    # The repulsion integrals, if they are in memory already.
    stored: Array = None
    # What an embedding adds to `core` for α, and takes from it for β.
    splitting: Array = None

    def by_spin(self) -> Array:
        """The one-electron part: one matrix for both spins, or α then β."""
        if self.splitting is None:
            return self.core
        return np.array([self.core + self.splitting, self.core - self.splitting])

    def repulsion(self, *orbitals: Array) -> Array:
        """(pq|rs), over four sets of orbitals."""
        shape = [each.shape[1] for each in orbitals]
        if 0 in shape:
            return np.zeros(shape)
        if self.fitting:
            return self.fitting.ao2mo(orbitals, compact=False).reshape(shape)
        return ao2mo.general(self.mol if self.stored is None else self.stored, orbitals, compact=False).reshape(shape)

    def fock(self, densities: Sequence[Array]) -> Array:
        """For each spin, from the density of each."""
        both = np.array(densities)
        if self.fitting:
            coulomb, exchange = self.fitting.get_jk(both)
        elif self.stored is None:
            coulomb, exchange = hf.get_jk(self.mol, both)
        else:
            coulomb, exchange = hf.dot_eri_dm(self.stored, both, hermi=1)
        return self.by_spin() + coulomb[0] + coulomb[1] - exchange

    def fold(self, filled: Sequence[Array]) -> tuple[float, Array]:
        """The constant and each spin's one-electron part, once these α and β orbitals are frozen."""
        densities = [each @ each.T for each in filled]
        fock = self.fock(densities)
        return float(self.constant + np.vdot(densities, self.by_spin() + fock) / 2), fock


def rebuild_mol(solved: Data) -> Any:
    """The atoms and basis functions of a mean field that Node has kept."""
    if periodic := solved.get("periodic"):
        from cell import make_cell

        return make_cell({**solved, **periodic})
    mol, overlap = make_mol(solved["atoms"], solved["basis"]), solved["overlap"]
    if overlap.size != mol.nao**2 or abs(mol.intor("int1e_ovlp").ravel() - overlap).max() > 1e-5:
        raise InputError("PySCF's basis of this name is not the molecule's; build the molecule with the pyscf driver")
    return mol


def rebuild(solved: Data) -> Hamiltonian:
    mol = rebuild_mol(solved)
    core = solved["core"].reshape(mol.nao, mol.nao)
    if is_cell(mol):
        from cell import cell_fitting, gamma_repulsion

        fitting = cell_fitting(mol, {**solved, **solved["periodic"]})
        return Hamiltonian(mol, core, solved["constant"], None, gamma_repulsion(fitting))
    return Hamiltonian(mol, core, solved["constant"], make_fitting(mol, solved.get("densityFit")))
