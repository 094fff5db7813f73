#!/usr/bin/env bash
# Makes a virtual environment with the packages of the requirements files. It does nothing if they are there already.
# Usage: python-env.sh DIRECTORY REQUIREMENTS...   PYTHON names the interpreter of a new environment.
set -euo pipefail

environment=${1:?usage: python-env.sh DIRECTORY REQUIREMENTS...}
shift

if ! "$environment/bin/python" -m pip --version >/dev/null 2>&1; then
  "${PYTHON:-python3}" -m venv "$environment"
  rm -f "$environment"/installed-*
fi
for requirements in "$@"; do
  record=$environment/installed-${requirements//\//-}
  if cmp --silent "$requirements" "$record"; then continue; fi
  echo "Installing $requirements into $environment"
  if ! "$environment/bin/python" -m pip install --quiet --no-compile --disable-pip-version-check -r "$requirements"; then
    echo "That needs PyPI and Python 3.11 or later. To use another Python, remove $environment and give make" >&2
    echo "PYTHON=its-path. To leave the Python package out, give make an empty PYTHON=." >&2
    exit 1
  fi
  cp "$requirements" "$record"
done
