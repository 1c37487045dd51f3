#!/usr/bin/env bash
# Installs the Python peers under .venvs/: one environment for each named file in requirements/, or for all of them.
# uv does it, because pip takes minutes to resolve some of them.
set -euo pipefail
cd "$(dirname "$0")/../.."
[ $# -gt 0 ] || set -- $(basename -s .txt tests/peers/requirements/*.txt)
uv=.venvs/uv/bin/uv
if [ ! -x $uv ]; then
  python3 -m venv .venvs/uv
  .venvs/uv/bin/pip install --quiet --disable-pip-version-check uv==0.13.15
fi
for name in "$@"; do
  wanted="tests/peers/requirements/$name.txt"
  venv=".venvs/$name"
  cmp -s "$wanted" "$venv/requirements.txt" && continue
  echo "Installing the $name peers into $venv" >&2
  $uv venv --quiet --clear --python python3 --no-python-downloads "$venv"
  $uv pip install --quiet --system-certs --python "$venv" --requirement "$wanted"
  cp "$wanted" "$venv/requirements.txt"
done
