"""A periodic cell as PySCF's objects: its lattice and pseudopotentials, its density fitting, and its Madelung term."""

from __future__ import annotations

from typing import Any

import numpy as np
from exchange import Array, Data, InputError, Session
from pyscf import ao2mo, lib
from pyscf.pbc import df, gto, tools
from system import core_potentials, known_basis, plain, shells

FITTINGS = {"gdf": df.GDF, "fftdf": df.FFTDF, "aftdf": df.AFTDF, "mdf": df.MDF}
MOST_FUNCTIONS = 150
MOST_PLANE_WAVES = 10**7


def pseudopotential(name: str, element: str) -> Any:
    name = plain(name)
    try:
        return gto.pseudo.load(name, element)
    except Exception as error:
        raise InputError(
            f'unknown pseudopotential "{name}" for {element}; give one that PySCF has, such as gth-pade or gth-hf-rev'
        ) from error


def make_cell(request: Data, cells: int = 1) -> Any:
    """The charge and the multiplicity are those of all `cells` cells together."""
    options, ecp = request["cell"], core_potentials(request)
    pseudo = {element: pseudopotential(name, element) for element, name in options["pseudo"].items()}
    for element in pseudo:
        if element in ecp:
            raise InputError(f'{element} has both an ECP and a pseudopotential; remove it from "ecp" or "cell.pseudo"')
    cell = gto.Cell(
        atom=[(atom["element"], atom["position"]) for atom in request["atoms"]],
        basis={element: shells(own, element) for element, own in request["basis"].items()},
        a=np.array(options["lattice"], dtype=float),
        ecp=ecp,
        pseudo=pseudo or None,
        dimension=options["dimension"],
        low_dim_ft_type="inf_vacuum" if options["dimension"] == 1 else None,
        precision=options["precision"],
        ke_cutoff=options.get("cutoff"),
        exp_to_discard=options.get("leastExponent"),
        spin=None,
        verbose=0,
    )
    if least := options.get("leastExponent"):
        for element, own in cell.format_basis(cell.basis).items():
            if all(row[0] < least for shell in own for row in shell[1:] if not isinstance(row, int)):
                raise InputError(f'"cell.leastExponent" leaves {element} no basis functions; lower it')
    cell.build(dump_input=False, parse_arg=False)
    cell.charge, cell.spin = request["charge"], request["multiplicity"] - 1
    electrons = cells * int(cell.atom_charges().sum()) - cell.charge
    if electrons < max(cell.spin, 1) or (electrons + cell.spin) % 2:
        raise InputError(f"the charge and the multiplicity disagree with the {electrons} valence electrons; change one")
    if electrons + cell.spin > 2 * cells * cell.nao:
        raise InputError(f"{cell.nao} basis functions a cell cannot hold the α electrons; choose a larger basis")
    if cell.nao > MOST_FUNCTIONS:
        raise InputError(f"{cell.nao} basis functions are past the limit of {MOST_FUNCTIONS} for a cell; use fewer")
    if options["fitting"] in ("fftdf", "aftdf") and np.prod(cell.mesh, dtype=float) > MOST_PLANE_WAVES:
        raise InputError(
            f"{options['fitting']} would pass the limit of {MOST_PLANE_WAVES:,} plane waves; "
            'use gdf, a pseudopotential and its basis, or a lower "cell.cutoff"'
        )
    return cell


def check_vacuum(cell: Any, session: Session) -> None:
    """A sheet's repulsion is cut off at half the third vector. PySCF itself only prints this warning."""
    wanted = 2 * cell.rcut
    if cell.dimension == 2 and cell.lattice_vectors()[2, 2] < 0.7 * wanted:
        length = np.ceil(wanted * lib.param.BOHR)
        session.warnings.append(f"the sheet may have too little vacuum; make the third vector {length:.0f} Å long")


def cell_fitting(cell: Any, request: Data, points: Array = None) -> Any:
    fitting = FITTINGS[request["cell"]["fitting"]](cell, np.zeros((1, 3)) if points is None else points)
    if isinstance(name := request.get("densityFit"), str):
        fitting.auxbasis = {element: known_basis(name, element, "auxiliary basis") for element in cell.elements}
    return fitting


def gamma_repulsion(fitting: Any) -> Array:
    """Between basis functions, packed, and without the divergent term that the Madelung constant stands for."""
    return ao2mo.restore(8, fitting.get_eri(compact=True), fitting.cell.nao)


def madelung_of(cell: Any, points: Array, electrons: int) -> Data:
    """Each electron's exchange with its own images adds minus half the constant. The energy is that of one cell."""
    constant = float(tools.madelung(cell, points))
    return {"constant": constant, "energy": -constant * electrons / (2 * len(points))}
