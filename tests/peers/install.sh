#!/usr/bin/env bash
# Installs the Python peers under .venvs/: one environment for each named file in requirements/, or for all of them.
set -euo pipefail
cd "$(dirname "$0")/../.."
[ $# -gt 0 ] || set -- $(basename -s .txt tests/peers/requirements/*.txt)
for name in "$@"; do
  wanted="tests/peers/requirements/$name.txt"
  venv=".venvs/$name"
  cmp -s "$wanted" "$venv/requirements.txt" && continue
  echo "Installing the $name peers into $venv" >&2
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$wanted"
  cp "$wanted" "$venv/requirements.txt"
done
