#!/usr/bin/env bash
# The committed headers, definitions, Fortran interfaces and reference are what the description gives.
# Usage: generated_test.sh PYTHON
set -euo pipefail
generate=("${1:?usage: generated_test.sh PYTHON}" -B "$(dirname "$0")/../../scripts/generate_interface.py")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${generate[@]}" --check

# The check passes on fresh files, and names one that was edited.
"${generate[@]}" --top "$work" >/dev/null
"${generate[@]}" --top "$work" --check
sed -i 's/int sign/long sign/' "$work/include/ozfft.h"
if "${generate[@]}" --top "$work" --check >"$work/report"; then
  echo "the check does not notice an edited header" >&2
  exit 1
fi
grep -q '^include/ozfft.h is out of date' "$work/report"
