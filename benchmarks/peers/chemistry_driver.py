"""Times PySCF from a geometry to its RHF energy, and on through OpenFermion to a qubit Hamiltonian."""

import statistics

import openfermion as of
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo, gto, lib, scf
from timing import THREADS, Json, serve, timed


def solve(job: Json) -> Json:
    field = scf.RHF(gto.M(atom=job["geometry"], basis=job["basis"], verbose=0))
    field.chkfile = None
    field.run()
    if "mapping" not in job:
        return {"energy": field.e_tot}
    orbitals = field.mo_coeff
    two = ao2mo.restore(1, ao2mo.kernel(field._eri, orbitals), orbitals.shape[1]).transpose(0, 2, 3, 1)
    one, two = spinorb_from_spatial(orbitals.T @ field.get_hcore() @ orbitals, two)
    terms = of.jordan_wigner(of.InteractionOperator(field.energy_nuc(), one, two / 2)).terms
    diagonal = {
        " ".join(f"Z{q}" for q, _ in key) or "I": c for key, c in terms.items() if all(p == "Z" for _, p in key)
    }
    return {"energy": field.e_tot, "diagonal": {key: complex(c).real for key, c in diagonal.items()}}


def answer(job: Json) -> Json:
    """PySCF keeps its default tolerance, which is looser than ours, and takes its better count of threads."""
    medians = []
    for threads in (1, THREADS):
        lib.num_threads(threads)
        runs = [timed(lambda: solve(job)) for _ in range(10)][1:]
        medians.append(statistics.median(seconds for seconds, _ in runs))
    return {"seconds": min(medians), **runs[0][1]}


serve(answer)
