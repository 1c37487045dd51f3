"""PySCF's SCF solvers, set up as a request asks and run to convergence."""

from __future__ import annotations

from typing import Any

from exchange import Array, Data, InputError, Session
from guess import densities_of, read_checkpoint, write_checkpoint
from pyscf import scf
from system import is_cell, make_fitting, plain

SOLVERS = {
    "rhf": (scf.hf.RHF, scf.hf_symm.RHF),
    "rohf": (scf.rohf.ROHF, scf.hf_symm.ROHF),
    "uhf": (scf.uhf.UHF, scf.uhf_symm.UHF),
}


def with_functional(solver: Any, name: str) -> Any:
    from pyscf.dft import libxc

    try:
        libxc.parse_xc(plain(name))
        dispersion = scf.dispersion.parse_dft(name)[2]
    except (KeyError, ValueError, IndexError, NotImplementedError) as error:
        raise InputError(
            f'unknown functional "{name}"; give hf, or one that PySCF has, such as pbe or b3lyp'
        ) from error
    if dispersion:
        raise InputError(f'the functional "{name}" has a dispersion correction; give it without one')
    solver.xc = name
    return solver


def gamma_solver(cell: Any, request: Data) -> Any:
    from cell import cell_fitting
    from pyscf import pbc
    from pyscf.pbc import dft

    closed = request["method"] == "rhf"
    if "functional" in request:
        solver = with_functional((dft.rks.RKS if closed else dft.roks.ROKS)(cell), request["functional"])
        if request["cell"]["fitting"] in ("gdf", "mdf"):
            solver.grids = dft.BeckeGrids(cell)
    else:
        solver = (pbc.scf.hf.RHF if closed else pbc.scf.rohf.ROHF)(cell)
    solver.with_df = cell_fitting(cell, request)
    return solver


def solver_of(mol: Any, request: Data) -> Any:
    if is_cell(mol):
        return controlled(gamma_solver(mol, request), request)
    if "functional" in request:
        from pyscf import dft

        kinds = {"rhf": (dft.rks.RKS, dft.rks_symm.RKS), "rohf": (dft.roks.ROKS, dft.rks_symm.ROKS)}
        solver = with_functional(kinds[request["method"]][bool(mol.symmetry)](mol), request["functional"])
    else:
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
    return controlled(solver, request)


def controlled(solver: Any, request: Data) -> Any:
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
    if is_cell(solver.mol):
        # A charged cell's own would spend seconds on a Makov-Payne correction that it only prints.
        solver._finalize = lambda: scf.hf.SCF._finalize(solver)
    return solver


def converge(solver: Any, request: Data, session: Session, what: str = "the SCF") -> int:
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
            f"{what} did not converge in {request['maxIterations']} iterations; "
            'raise "maxIterations", or try "levelShift", "secondOrder", "initialOrbitals" or a looser "tolerance"'
        )
    if path:
        write_checkpoint(path, mol, vars(solver))
    return iterations


def open_log(mol: Any, request: Data) -> None:
    if path := request.get("log"):
        try:
            # It is closed with the molecule.
            mol.stdout, mol.verbose = open(path, "a", buffering=1, encoding="utf-8"), 4  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot write the log {path}: {error.strerror}; name another file") from error
