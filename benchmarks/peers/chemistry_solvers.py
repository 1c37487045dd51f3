"""Makes hydrogen chains, and times OpenFermion's mapping and PySCF's FCI on them."""

import statistics
import tempfile
from pathlib import Path

import openfermion as of
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo, fci, gto, scf
from pyscf.tools import fcidump
from timing import Json, serve, timed


def answer(job: Json) -> Json:
    # Uneven spacing leaves no symmetry, so no integral vanishes.
    atoms = [("H", (0.3 * (k * k % 3), 0, k + 0.1 * (k * k % 5))) for k in range(job["atoms"])]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "FCIDUMP"
        fcidump.from_scf(scf.RHF(gto.M(atom=atoms, basis="sto-3g", verbose=0)).run(), str(file))
        text, data = file.read_text(), fcidump.read(str(file), verbose=False)
    if "mapping" in job:
        one, two = spinorb_from_spatial(data["H1"], ao2mo.restore(1, data["H2"], data["NORB"]).transpose(0, 2, 3, 1))
        operator = of.InteractionOperator(data["ECORE"], one, two / 2)
        # This is OpenFermion's fastest route, to any of the three mappings.
        seconds, mapped = timed(lambda: of.jordan_wigner(operator))
        terms = {" ".join(f"{p}{q}" for q, p in key) or "I": complex(c).real for key, c in mapped.terms.items()}
        return {"fcidump": text, "seconds": seconds, "terms": terms}
    solver = fci.direct_spin0.FCI()
    arguments = (data["H1"], data["H2"], data["NORB"], data["NELEC"])
    runs = [timed(lambda: solver.kernel(*arguments, ecore=data["ECORE"])[0]) for _ in range(3)]
    return {"fcidump": text, "seconds": statistics.median(seconds for seconds, _ in runs), "energy": runs[0][1]}


serve(answer)
