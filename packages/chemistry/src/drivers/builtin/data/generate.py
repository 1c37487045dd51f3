"""Writes the basis sets beside this file. It needs `pip install basis_set_exchange==0.12`."""

from importlib import import_module, metadata
from pathlib import Path

exchange = import_module("basis_set_exchange")

# Version 0 of each is the table that PySCF ships, digit for digit. Later ones mostly add digits.
VERSIONS = {"STO-3G": "0", "6-31G": "0", "cc-pVDZ": "0"}
ELEMENTS = list(range(1, 19))


def licence() -> str:
    files = metadata.files("basis_set_exchange") or []
    return next(file for file in files if file.name.startswith("LICENSE")).read_text().strip()


def table(name: str) -> str:
    """NWChem's format. A primitive that is also a function of its own is left out of the contracted ones."""
    text = exchange.get_basis(
        name, elements=ELEMENTS, version=VERSIONS[name], fmt="nwchem", header=False, optimize_general=name == "cc-pVDZ"
    )
    lines = (line.split() for line in text.splitlines() if line[:1] != "#" and line[:3] not in ("BAS", "END"))
    return "\n".join(" ".join(words if words[0].isalpha() else [f"{float(w):.12g}" for w in words]) for words in lines)


for name, version in VERSIONS.items():
    header = f"""{name} (version {version}) for H to Ar, from the Basis Set Exchange {exchange.version()},
https://www.basissetexchange.org. Written by generate.py. The data's licence:

{licence()}"""
    comment = "\n".join(f" * {line}".rstrip() for line in header.splitlines())
    Path(__file__).with_name(f"{name.lower()}.ts").write_text(
        f"/*!\n{comment}\n */\nexport default `\n{table(name)}\n` as string;\n"
    )
