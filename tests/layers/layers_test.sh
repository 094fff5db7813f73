#!/usr/bin/env bash
# The layers of src/ depend only downward, and the check of that can fail.
# Usage: layers_test.sh PYTHON
set -euo pipefail
top=$(dirname "$0")/../..
check=("${1:?usage: layers_test.sh PYTHON}" -B "$top/scripts/check_layers.py")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${check[@]}"

# notices FILE LINE WORDS: with the line added to a copy of the file, the check fails and says the words.
notices() {
  rm -rf "$work/src"
  cp -r "$top/src" "$work/src"
  mkdir -p "$(dirname "$work/src/$1")"
  echo "$2" >>"$work/src/$1"
  if "${check[@]}" "$work/src" >"$work/report" || ! grep -q "$3" "$work/report"; then
    echo "the check does not notice $2 in $1" >&2
    exit 1
  fi
}
notices support/arena.h '#include "plan/plan.h"' 'support uses plan'
notices ntt/ntt.cpp '#include "../api/handle.h"' 'ntt uses api'
notices api/generated/ozfft.cpp '# include <fftw/plan.h>' 'api uses fftw'
notices stray/stray.cpp '' 'no place among the layers'
