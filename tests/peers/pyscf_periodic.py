"""Periodic mean fields and their correlation, from PySCF called directly."""

import json
import sys
from typing import Any

import numpy as np
from pyscf import lib
from pyscf.pbc import cc, df, gto, scf, tools


def run(case: dict[str, Any]) -> dict[str, float]:
    cell = gto.Cell(precision=1e-9, verbose=0, **case["cell"]).build()
    points = cell.make_kpts(case.get("mesh", [1, 1, 1]))
    if "mesh" in case:
        field = (scf.KROHF if cell.spin else scf.KRHF)(cell, points)
    else:
        field = (scf.ROHF if cell.spin else scf.RHF)(cell)
    field.with_df = getattr(df, case.get("fitting", "GDF"))(cell, points)
    if "auxiliary" in case:
        field.with_df.auxbasis = case["auxiliary"]
    # This skips a slow correction for charged cells, which is only printed.
    field._finalize = lambda: field
    field.run(conv_tol=1e-11, chkfile=None)
    assert field.converged
    answer = {"hf": field.e_tot, "madelung": tools.madelung(cell, points)}
    if "ccsd" in case:
        cluster = (cc.KRCCSD if "mesh" in case else cc.RCCSD)(field, frozen=case["ccsd"] or None)
        answer["ccsd"] = field.e_tot + cluster.run(conv_tol=1e-9).e_corr
    density, field.exxdiv = field.make_rdm1(), None
    return {**answer, "bare": field.energy_tot(density)}


lib.num_threads(1)
print(json.dumps([run(case) for case in json.load(sys.stdin)], default=np.real))
