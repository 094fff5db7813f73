#!/usr/bin/env bash
# The example ends in one state on any number of ranks, which is near to FFTW's but not the same.
# Usage: turbulence_test.sh MPIEXEC ON_OZFFT ON_FFTW
set -euo pipefail
mpiexec=$1

run() { "$(dirname "$0")/../../scripts/mpirun-here.sh" "$mpiexec" "$1" "$2" 42 10; }
fail() {
  echo "$*" >&2
  exit 1
}

first=$(run 1 "$2")
[[ $first =~ ^time.*energy\ 0\.[0-9]{6}.*hash\ [0-9a-f]{16}$ ]] || fail "it printed: $first"
for ranks in 2 3 4; do
  state=$(run $ranks "$2")
  [[ $state == "$first" ]] || fail "one rank gave $first, and $ranks gave $state"
done
on_fftw=$(run 1 "$3")
[[ ${on_fftw:0:35} == "${first:0:35}" && $on_fftw != "$first" ]] || fail "ozfft gave $first, and FFTW $on_fftw"
