#!/usr/bin/env bash
# A program for FFTW-MPI, relinked and unmodified, lists what it lists on FFTW.
# Usage: stand_in_test.sh MPIEXEC ON_FFTW RELINKED MPI_STAND_IN FFTW_MPI FFTW_MPI_H [OZFFT_COMMAND]
set -euo pipefail
here=$(dirname "$0")
start=("$here/../../scripts/mpirun-here.sh" "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

compare() { python3 "$here/../fftw/compare_listings.py" 1e-5 cat "$work/expected" -- "${start[@]}" 5 "$@"; }
exports() { nm --dynamic --defined-only --just-symbols "$1" | grep '^fftw_' | sort; }

# Every function of the header, and its twin for Fortran if FFTW has one.
grep -o 'XM([a-z0-9_]*)' "$6" | sed 's/XM(\(.*\))/fftw_mpi_\1/; p; s/$/_f03/' |
  sort -u | comm -12 - <(exports "$5") >"$work/public"
grep -q fftw_mpi_plan_many_transpose_f03 "$work/public"
exports "$4" | diff "$work/public" -

"${start[@]}" 5 "$2" >"$work/expected"
compare "$3"
if [[ $# -gt 6 ]]; then
  compare "$7" run --mpi "$2"
  "${start[@]}" 1 "$7" run "$2" 2>&1 >/dev/null | grep 'use: ozfft run --mpi'
fi
