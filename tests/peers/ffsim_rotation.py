"""For each state and pair of orbital rotations, the state that ffsim makes of it."""

import json
import sys
from typing import Any

import ffsim
import numpy as np

Json = dict[str, Any]


def determinant(alpha: int, beta: int, orbitals: int) -> tuple[str, int]:
    """The bitstring with interleaved spins, and the sign of gathering each spin's creators together."""
    bits = "".join(f"{alpha >> p & 1}{beta >> p & 1}" for p in range(orbitals))
    crossings = sum((alpha >> p & 1) * (beta % (1 << p)).bit_count() for p in range(orbitals))
    return bits, 1 - 2 * (crossings % 2)


def answer(case: Json) -> Json:
    orbitals, electrons = len(case["alpha"]), tuple(case["electrons"])
    addresses = range(ffsim.dim(orbitals, electrons))
    alphas, betas = ffsim.addresses_to_strings(addresses, orbitals, electrons, concatenate=False)
    basis = [determinant(int(a), int(b), orbitals) for a, b in zip(alphas, betas, strict=True)]
    before = np.array([sign * case["state"].get(bits, 0) for bits, sign in basis], dtype=complex)
    matrices = (np.array(case["alpha"], dtype=float), np.array(case["beta"], dtype=float))
    after = ffsim.apply_orbital_rotation(before, matrices, orbitals, electrons)
    return {bits: [sign * value.real, sign * value.imag] for (bits, sign), value in zip(basis, after, strict=True)}


json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)
